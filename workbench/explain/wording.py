"""Points, values, times and addresses as a record says them.

A Chinese record uses the Chinese labels, because many point names are English words. An English
record uses the names, which the reader also finds in the I/O list.
"""

from __future__ import annotations

import re

from ...runtime.config.wiring.addresses import Address
from ...runtime.config.wiring.io_map import Wire, Wiring
from ...runtime.messages import current_lang, tr_as
from ...runtime.model.program import Point, Program
from ...runtime.model.values import BOOL
from ...runtime.reading.durations import format_duration
from .reasons import value_label


def point_words(point: Point) -> str:
    """Names a point so that its value can follow."""
    label = point.notes.zh
    if current_lang() != "zh" or not label:
        return point.name
    if point.notes.kind == "track" or point.local_name.endswith("_ok"):
        # Such a label often ends with the word for its true state.
        label = label.removesuffix(value_words(point, True)) or label
    owner, *blocks = ("" if point.scope == "link" else point.scope).split(".")
    words = {
        "long": tr_as("logic block", "long"),
        "detector": tr_as("logic block", "detector"),
        "counter": "",
    }
    label = "".join(words.get(block, block) for block in blocks) + label
    return f"{owner} {label}" if owner and owner[-1].isascii() else owner + label


def value_words(point: Point, raw: int) -> str:
    if point.type == BOOL:
        return _two_states(point)[0 if raw else 1]
    text = value_label(point, raw)
    if text == "none" and point.notes.kind == "code":
        return tr_as("value of a point", "no code")
    return f"{text} Hz" if point.local_name.endswith("_hz") else text.replace("_", " ")


def _two_states(point: Point) -> tuple[str, str]:
    """Returns the words for true and for false."""
    kind, name = point.notes.kind, point.local_name
    if kind == "track":
        return tr_as("value of a point", "clear"), tr_as("value of a point", "occupied")
    if name.endswith("_ok"):
        return tr_as("value of a point", "working"), tr_as("value of a point", "failed")
    if kind == "relay" or re.fullmatch("[A-Z]+J", name):
        return tr_as("value of a point", "up"), tr_as("value of a point", "down")
    if name == "departure_route":
        return tr_as("value of a point", "set"), tr_as("value of a point", "not set")
    words = {
        "button": (tr_as("value of a point", "pressed"), tr_as("value of a point", "released")),
        "alarm": (tr_as("value of a point", "raised"), tr_as("value of a point", "not raised")),
        "lamp": (tr_as("value of a point", "lit"), tr_as("value of a point", "dark")),
        "bell": (tr_as("value of a point", "ringing"), tr_as("value of a point", "silent")),
    }
    return words.get(kind, (tr_as("value of a point", "true"), tr_as("value of a point", "false")))


def time_words(ms: int) -> str:
    return format_duration(ms).replace("ms", " ms") if 0 < ms < 1000 else f"{ms / 1000:.10g} s"


def address_words(address: Address) -> str:
    tables = {
        "coil": tr_as("Modbus table", "coil"),
        "di": tr_as("Modbus table", "di"),
        "hr": tr_as("Modbus table", "hr"),
        "ir": tr_as("Modbus table", "ir"),
    }
    return str(address).replace(address.area, tables.get(address.area, address.area), 1)


def place_words(wire: Wire, wiring: Wiring) -> str:
    """Returns a wire's address, with its device if there are several."""
    address = address_words(wire.address)
    return f"{wire.device} {address}" if len(wiring.devices) > 1 else address


def wire_words(wire: Wire) -> str:
    name = point_words(wire.point)
    return name if wire.equals is None else f"{name} = {value_words(wire.point, wire.equals)}"


def in_words(message: str, program: Program, wiring: Wiring) -> str:
    """Words a message for a record: without advice on flags, and with words for the points."""
    message = re.sub(
        r" ?[(（][^()（）]*--\w[^()（）]*[)）]|(?:\. |。)[^.。]*--\w[^.。]*", "", message
    )
    if current_lang() != "zh":
        return message
    words = {name: point_words(point) for name, point in program.named.items() if name in message}
    words |= {f"{w.device} {w.address}": place_words(w, wiring) for w in wiring.wires}
    found = sorted((text for text in words if text in message), key=len, reverse=True)
    if not found:
        return message
    pattern = rf"(?<![A-Za-z0-9_.])(?:{'|'.join(map(re.escape, found))})(?![A-Za-z0-9_])"
    return re.sub(pattern, lambda match: words[match[0]], message)
