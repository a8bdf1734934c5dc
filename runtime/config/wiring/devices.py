"""Reads `devices:`, and writes a device back as the keys that give it."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from ...messages import tr
from ...messages.errors import Problems, shorten
from ...reading.document import Node, Scalar
from ...reading.durations import format_duration, parse_duration
from ...reading.text import plain
from .io_map import (
    MODBUS_RTU,
    MODBUS_RTU_OVER_TCP,
    MODBUS_TCP,
    PROTOCOLS,
    S7,
    S7_CONNECTIONS,
    SERVER,
    Device,
)

MAX_DEVICES = 500
MAX_TIMEOUT_MS = 60_000
_PARITIES = ("none", "even", "odd")
_HEALTH = ("timeout", "heartbeat", "sign_of_life")
_NETWORK = ("host", "port")
_SERIAL = ("port", "baud", "parity", "stop_bits")
_CLIENT = ("poll", "pause", "connect_delay", "refresh")
_MODBUS_CLIENT = (*_CLIENT, "writes", "reply_timeout", "max_registers", "read_gaps")
_S7_PLACE = ("rack", "slot", "connection")
DEVICE_KEYS = {
    MODBUS_TCP: (*_NETWORK, "unit", "gateway", *_MODBUS_CLIENT, *_HEALTH),
    MODBUS_RTU: (*_SERIAL, "unit", "echo", *_MODBUS_CLIENT, *_HEALTH),
    MODBUS_RTU_OVER_TCP: (*_NETWORK, "unit", "gateway", "echo", *_MODBUS_CLIENT, *_HEALTH),
    MODBUS_TCP + SERVER: (*_NETWORK, "unit", *_HEALTH),
    MODBUS_RTU + SERVER: (*_SERIAL, "unit", "echo", *_HEALTH),
    S7: (*_NETWORK, *_S7_PLACE, "local_tsap", "remote_tsap", *_CLIENT, *_HEALTH),
}


class _Key(NamedTuple):
    """One key of a device: its attribute in `Device`, and how it is read and written."""

    attribute: str
    read: Callable[[Node], object]
    show: Callable[[Any], str | int] = lambda value: value


def _host(node: Node) -> str:
    host = plain(node.scalar().text)
    if re.fullmatch(r"[^:]+:[0-9]+", host):
        raise node.error(
            tr("give the port by itself, like {example}.", example="{host: 127.0.0.1, port: 502}")
        )
    if re.fullmatch(r"[0-9.]+", host):
        numbers = host.split(".")
        valid = len(numbers) == 4 and all(0 < len(n) <= 3 and int(n) < 256 for n in numbers)
        # The system would read a number with a leading zero as octal.
        host = ".".join(str(int(n)) for n in numbers) if valid else ""
    if not re.fullmatch(r"[a-z0-9_-]{1,63}(\.[a-z0-9_-]{1,63})*|[0-9a-f]*:[0-9a-f:]+", host):
        raise node.error(
            tr("'{text}' is not an IP address or a host name.", text=shorten(node.scalar().text))
        )
    return host


def _serial_port(node: Node) -> str:
    text = node.scalar().text.strip()
    if not text or text.isdigit() or "://" in text or not text.isprintable():
        raise node.error(tr("name the serial port here, like /dev/ttyUSB0 or COM3."))
    return text


def _parity(node: Node) -> str:
    initials = {word[0]: word for word in _PARITIES}
    return initials.get(plain(node.scalar().text)) or node.keyword(_PARITIES)


def _time(node: Node) -> int:
    if node.duration() > MAX_TIMEOUT_MS:
        raise node.error(tr("this time is at most {limit}.", limit=format_duration(MAX_TIMEOUT_MS)))
    return node.duration()


def _wait(node: Node) -> int:
    """Reads a time that may be zero."""
    if node.parsed(lambda text: parse_duration(text, allow_zero=True)) == 0:
        return 0
    return _time(node)


def _tsap(text: str) -> int:
    """Reads a TSAP: the two bytes that name one end of an S7 connection.

    One digit after the dot is refused, because a spreadsheet changes 10.10 to 10.1.
    """
    found = re.fullmatch(r"(?:0x|16#)([0-9a-f]{3,4})|([0-9a-f]{1,2})\.([0-9a-f]{2})", plain(text))
    if found is None:
        raise ValueError(
            tr(
                "'{text}' is not a TSAP. Write two bytes in hex, as Siemens's tools do, "
                "like 03.00 or 10.01.",
                text=shorten(text),
            )
        )
    return int("".join(found.groups("")), 16)


def format_tsap(tsap: int) -> str:
    return f"{tsap >> 8:02X}.{tsap & 0xFF:02X}"


def _keys(device: Device) -> dict[str, _Key]:
    """Returns the keys that the device's protocol has."""

    def address(node: Node) -> object:
        own_name = re.compile(rf"^\s*{re.escape(device.name)}\s+")
        return node.parsed(lambda text: device.parse_address(own_name.sub("", text)))

    if device.family == MODBUS_RTU:
        port = _Key("serial_port", _serial_port)
    else:
        port = _Key("port", lambda node: node.integer(1, 65535))
    first_unit = 1 if device.has_rtu_frames else 0  # on a serial line, 0 is the broadcast
    keys = {
        "host": _Key("host", _host),
        "port": port,
        "baud": _Key("baud", lambda node: node.integer(300, 4_000_000)),
        "parity": _Key("parity", _parity),
        "stop_bits": _Key("stop_bits", lambda node: node.integer(1, 2)),
        "unit": _Key("unit", lambda node: node.integer(first_unit, 255)),
        "rack": _Key("rack", lambda node: node.integer(0, 7)),
        "slot": _Key("slot", lambda node: node.integer(0, 31)),
        "timeout": _Key("timeout_ms", _time, format_duration),
        "reply_timeout": _Key("reply_timeout_ms", _time, format_duration),
        "poll": _Key("poll_ms", _time, format_duration),
        "pause": _Key("pause_ms", _wait, format_duration),
        "connect_delay": _Key("connect_delay_ms", _wait, format_duration),
        "refresh": _Key("refresh_ms", Node.duration, format_duration),
        "max_registers": _Key("max_registers", lambda node: node.integer(1, 2000)),
        "read_gaps": _Key("read_gaps", Node.boolean),
        "gateway": _Key("gateway", Node.boolean),
        "echo": _Key("echo", Node.boolean),
        "connection": _Key("connection", lambda node: node.keyword(S7_CONNECTIONS)),
        "local_tsap": _Key("local_tsap", lambda node: node.parsed(_tsap), format_tsap),
        "remote_tsap": _Key("remote_tsap", lambda node: node.parsed(_tsap), format_tsap),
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
    """Reads one entry of `devices:`.

    Raises InputError if its name or protocol cannot be read. Other mistakes go to `problems`.
    """
    name = key.name()
    mapping = node.mapping()
    if not re.fullmatch(r"[^\s.@#=]+", name) or plain(name) == "not":
        raise key.error(
            tr("'{name}' cannot be a device's name. Use one word, with no dots.", name=name)
        )
    stated = mapping.get("protocol")
    if stated is None:
        mapping.fields(problems, {"protocol"}.union(*DEVICE_KEYS.values()))
        raise node.error(
            tr("'protocol:' is missing here. Use one of: {names}.", names=", ".join(PROTOCOLS))
        )
    device = replace(_default(name, stated.keyword(PROTOCOLS)), position=key.position)
    keys = _keys(device)
    fields = mapping.fields(problems, ("protocol", *keys))
    values: dict[str, Any] = {}
    for word in keys.keys() & fields.keys():
        with problems.gather():
            values[keys[word].attribute] = keys[word].read(fields[word])
    device = replace(device, **values)
    _check_keys_together(device, node, fields, problems)
    return device


def _check_keys_together(
    device: Device, node: Node, fields: dict[str, Node], problems: Problems
) -> None:
    if device.family == MODBUS_RTU and "port" not in fields:
        problems.error(
            node.position, tr("'port:' is missing here. Name one like /dev/ttyUSB0 or COM3.")
        )
    if device.poll_ms and device.poll_ms * 2 > device.timeout_ms:
        problems.error(
            fields["poll"].position,
            tr(
                "the data would become stale between polls. Make 'timeout:' (now {timeout}) "
                "at least twice 'poll:'.",
                timeout=format_duration(device.timeout_ms),
            ),
        )
    if device.heartbeat and not device.can_write(device.heartbeat):
        problems.error(
            fields["heartbeat"].position,
            tr("{address} cannot be written. Use a coil or hr.", address=device.heartbeat),
        )
    if device.is_server and device.sign_of_life and device.sign_of_life.area in ("di", "ir"):
        problems.error(
            fields["sign_of_life"].position,
            tr("a master cannot write {address}. Use a coil or hr.", address=device.sign_of_life),
        )
    if device.remote_tsap is not None:
        for word in _S7_PLACE:
            if word in fields:
                problems.warn(
                    fields[word].position,
                    tr("'{key}:' is not used, since 'remote_tsap:' is given.", key=word),
                )


def device_fields(device: Device) -> dict[str, str | int]:
    """Returns the device's keys for `devices:`: its address, and the values that were changed."""
    default = _default(device.name, device.protocol)
    fields: dict[str, str | int] = {"protocol": device.protocol}
    place = (*_NETWORK, "unit", "rack", "slot") if device.remote_tsap is None else _NETWORK
    for word, key in _keys(device).items():
        value = getattr(device, key.attribute)
        if word in place or value != getattr(default, key.attribute):
            fields[word] = key.show(value)
    return fields
