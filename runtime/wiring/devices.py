"""Reads `devices:`, and writes a device back as the keys that give it."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from ..document import Node, Scalar
from ..durations import format_duration
from ..errors import Problems, shorten
from ..text import plain
from .model import MODBUS_RTU, MODBUS_TCP, PROTOCOLS, S7, SERVER, Device

MAX_DEVICES = 500
MAX_TIMEOUT_MS = 60_000
_PARITIES = ("none", "even", "odd")
_HEALTH = ("timeout", "heartbeat", "sign_of_life")
_NETWORK = ("host", "port")
_SERIAL = ("port", "baud", "parity", "stop_bits")
DEVICE_KEYS = {
    MODBUS_TCP: (*_NETWORK, "unit", "poll", "writes", *_HEALTH),
    MODBUS_RTU: (*_SERIAL, "unit", "poll", "writes", "reply_timeout", *_HEALTH),
    MODBUS_TCP + SERVER: (*_NETWORK, "unit", *_HEALTH),
    MODBUS_RTU + SERVER: (*_SERIAL, "unit", *_HEALTH),
    S7: (*_NETWORK, "rack", "slot", "poll", *_HEALTH),
}


class _Key(NamedTuple):
    attribute: str
    read: Callable[[Node], object]
    show: Callable[[Any], str | int] = lambda value: value


def _host(node: Node) -> str:
    host = plain(node.scalar().text)
    if re.fullmatch(r"[^:]+:[0-9]+", host):
        raise node.error("give the port by itself, like {host: 127.0.0.1, port: 502}.")
    if re.fullmatch(r"[0-9.]+", host):
        numbers = host.split(".")
        valid = len(numbers) == 4 and all(0 < len(n) <= 3 and int(n) < 256 for n in numbers)
        # The system would read a number with a leading zero as octal.
        host = ".".join(str(int(n)) for n in numbers) if valid else ""
    if not re.fullmatch(r"[a-z0-9_-]{1,63}(\.[a-z0-9_-]{1,63})*|[0-9a-f]*:[0-9a-f:]+", host):
        raise node.error(f"'{shorten(node.scalar().text)}' is not an IP address or a host name.")
    return host


def _serial_port(node: Node) -> str:
    text = node.scalar().text.strip()
    if not text or text.isdigit() or "://" in text or not text.isprintable():
        raise node.error("name the serial port here, like /dev/ttyUSB0 or COM3.")
    return text


def _parity(node: Node) -> str:
    initials = {word[0]: word for word in _PARITIES}
    return initials.get(plain(node.scalar().text)) or node.keyword(_PARITIES)


def _time(node: Node) -> int:
    if node.duration() > MAX_TIMEOUT_MS:
        raise node.error(f"this time is at most {format_duration(MAX_TIMEOUT_MS)}.")
    return node.duration()


def _keys(device: Device) -> dict[str, _Key]:
    def address(node: Node) -> object:
        own_name = re.compile(rf"^\s*{re.escape(device.name)}\s+")
        return node.parsed(lambda text: device.parse_address(own_name.sub("", text)))

    serial = device.family == MODBUS_RTU
    keys = {
        "host": _Key("host", _host),
        "port": _Key("serial_port", _serial_port)
        if serial
        else _Key("port", lambda node: node.integer(1, 65535)),
        "baud": _Key("baud", lambda node: node.integer(300, 4_000_000)),
        "parity": _Key("parity", _parity),
        "stop_bits": _Key("stop_bits", lambda node: node.integer(1, 2)),
        "unit": _Key("unit", lambda node: node.integer(*((1, 247) if serial else (0, 255)))),
        "rack": _Key("rack", lambda node: node.integer(0, 7)),
        "slot": _Key("slot", lambda node: node.integer(0, 31)),
        "timeout": _Key("timeout_ms", _time, format_duration),
        "reply_timeout": _Key("reply_timeout_ms", _time, format_duration),
        "poll": _Key("poll_ms", _time, format_duration),
        "writes": _Key(
            "single_writes",
            lambda node: node.keyword(("multiple", "single")) == "single",
            lambda single: "single" if single else "multiple",
        ),
        "heartbeat": _Key("heartbeat", address, str),
        "sign_of_life": _Key("sign_of_life", address, str),
    }
    return {word: keys[word] for word in DEVICE_KEYS[device.protocol]}


def _default(name: str, protocol: str) -> Device:
    return Device(name, protocol, port=102 if protocol == S7 else 502)


def read_device(key: Scalar, node: Node, problems: Problems) -> Device:
    """Raises InputError if not even its protocol is known. Other mistakes go to `problems`."""
    name, mapping = key.name(), node.mapping()
    if not re.fullmatch(r"[^\s.@#=]+", name) or plain(name) == "not":
        raise key.error(f"'{name}' cannot be a device's name. Use one word, with no dots.")
    stated = mapping.get("protocol")
    if stated is None:
        mapping.fields(problems, {"protocol"}.union(*DEVICE_KEYS.values()))
        raise node.error(f"'protocol:' is missing here. Use one of: {', '.join(PROTOCOLS)}.")
    device = replace(_default(name, stated.keyword(PROTOCOLS)), position=key.position)
    keys = _keys(device)
    fields = mapping.fields(problems, ("protocol", *keys))
    values: dict[str, Any] = {}
    for word in keys.keys() & fields.keys():
        with problems.gather():
            values[keys[word].attribute] = keys[word].read(fields[word])
    device = replace(device, **values)
    if device.family == MODBUS_RTU and "port" not in fields:
        problems.error(
            node.position, "'port:' is missing here. Name one like /dev/ttyUSB0 or COM3."
        )
    if device.poll_ms and device.poll_ms * 2 > device.timeout_ms:
        problems.error(
            fields["poll"].position,
            f"the data would go stale between polls. Make 'timeout:' (now "
            f"{format_duration(device.timeout_ms)}) at least twice 'poll:'.",
        )
    if device.heartbeat and not device.can_write(device.heartbeat):
        problems.error(
            fields["heartbeat"].position, f"{device.heartbeat} cannot be written. Use a coil or hr."
        )
    if device.is_server and device.sign_of_life and device.sign_of_life.area in ("di", "ir"):
        problems.error(
            fields["sign_of_life"].position,
            f"a master cannot write {device.sign_of_life}. Use a coil or hr.",
        )
    return device


def device_fields(device: Device) -> dict[str, str | int]:
    """Its keys under `devices:`: where it is, and whatever else differs from the default."""
    default = _default(device.name, device.protocol)
    fields: dict[str, str | int] = {"protocol": device.protocol}
    for word, key in _keys(device).items():
        value = getattr(device, key.attribute)
        if word in (*_NETWORK, "unit", "rack", "slot") or value != getattr(default, key.attribute):
            fields[word] = key.show(value)
    return fields
