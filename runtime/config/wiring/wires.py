"""Reads one line of `io:`. A mistake raises ValueError with the cause."""

from __future__ import annotations

import re
from collections.abc import Collection

from ...messages import sentences, tr, tr_count
from ...messages.errors import Position, choices, shorten
from ...model.program import Point, Role
from ...model.values import BOOL, Enum, Type
from ...reading.text import plain
from .addresses import MODBUS_TABLES, READ_ONLY_TABLES, Address
from .io_map import Device, Wire


def split_key(text: str) -> tuple[str, str | None]:
    """Splits `A.FBD == green` into the point's name and the value, if there is one."""
    name, *value = re.split("[=\uff1d]{1,2}", text, maxsplit=1)
    return name.strip(), value[0].strip() if value else None


def split_target(text: str, devices: Collection[str]) -> tuple[bool, str, str]:
    """Splits `not bench di 3` into whether it is inverted, the device's name, and the address."""
    words = text.split()
    inverted = bool(words) and plain(words[0]) == "not"
    if inverted:
        del words[0]
    name, *address = words or [""]
    alike = (known for known in devices if plain(known) == plain(name))
    device = name if name in devices else next(alike, None)
    if device is None:
        if not address or plain(name) in MODBUS_TABLES:
            example = next(iter(devices), "bench")
            raise ValueError(
                tr("give a device and then an address, like '{device} di 0'.", device=example)
            )
        cause = tr("there is no device '{name}'.", name=shorten(name))
        if not devices:
            raise ValueError(sentences(cause, tr("Declare it under 'devices:'.")))
        raise ValueError(cause + choices(name, devices))
    if not address:
        raise ValueError(tr("an address is missing after {device}.", device=device))
    return inverted, device, " ".join(address)


def make_wire(
    point: Point, equals: int | None, device: Device, text: str, inverted: bool, where: Position
) -> Wire:
    """Makes the wire from a point to the address in `text`, and checks that the two fit.

    An input is read, except in a server's read-only tables, where it is shown to the master.
    """
    address = device.parse_address(text)
    shown = device.is_server and address.area in READ_ONLY_TABLES
    incoming = point.role is Role.INPUT and not shown
    wire = Wire(point, device.name, address, incoming, inverted, equals, where)
    if point.role is Role.OBSERVER:
        raise ValueError(
            tr(
                "{point} is an observer, which only observers and properties may read.",
                point=point.name,
            )
        )
    if not incoming and not device.can_write(address):
        raise ValueError(
            tr(
                "{point} is an output, but {target} can only be read. Use a coil or hr.",
                point=point.name,
                target=wire.target,
            )
        )
    if equals is None and point.type is not BOOL:
        _check_number(wire)
    return wire


def _check_number(wire: Wire) -> None:
    """Checks that the address can hold every value of a number or an enumeration."""
    point = wire.point
    if wire.inverted:
        raise ValueError(
            tr(
                "'not' needs a point that is true or false, but {point} is {type}.",
                point=point.name,
                type=point.type,
            )
        )
    if fits_in(point.type, wire.address.width):
        return
    cause = tr_count(
        "{point} is {type}, which does not fit {address} (one bit).",
        "{point} is {type}, which does not fit {address} ({count} bits).",
        wire.address.width,
        point=point.name,
        type=point.type,
        address=wire.address,
    )
    raise ValueError(sentences(cause, _cure_for_size(point, wire.address)))


def fits_in(kind: Type, bits: int) -> bool:
    """Says whether that many bits hold every value. Negative values need one bit for the sign."""
    if kind.low < 0:
        bits -= 1
    limit = 1 << bits
    return -limit <= kind.low and kind.high < limit


def _cure_for_size(point: Point, address: Address) -> str:
    if address.width == 32:
        return tr("No address is wider, so give its type a smaller range.")
    if address.width == 1 and isinstance(point.type, Enum):
        return tr(
            "Use a register or a word, or one bit per value: '{example}'.",
            example=f"{point.name} == {point.type.values[-1]}",
        )
    if address.area not in MODBUS_TABLES:
        return tr("Use a word or a double word.")
    if address.width == 1:
        return tr("Use a whole register.")
    return tr(
        "For two registers add the byte order, like '{example}'.",
        example=f"{address.area} {address.start} abcd",
    )
