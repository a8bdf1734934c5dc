"""Reads one line of `io:`. Each function raises ValueError with the cause."""

from __future__ import annotations

import re
from collections.abc import Collection

from ...messages.errors import Position, choices, shorten
from ...model.program import Point, Role
from ...model.values import BOOL, Enum
from ...reading.text import plain
from .addresses import MODBUS_TABLES, READ_ONLY_TABLES
from .io_map import Device, Wire


def split_key(text: str) -> tuple[str, str | None]:
    """`A.FBD == green` as the point's name and the value, if there is one."""
    name, *value = re.split("[=\uff1d]{1,2}", text, maxsplit=1)
    return name.strip(), value[0].strip() if value else None


def split_target(text: str, devices: Collection[str]) -> tuple[bool, str, str]:
    """`not bench di 3` as whether it is inverted, the device's name, and the address."""
    words = text.split()
    inverted = bool(words) and plain(words[0]) == "not"
    name, *address = words[inverted:] or [""]
    alike = (known for known in devices if plain(known) == plain(name))
    device = name if name in devices else next(alike, None)
    if device is None:
        if not address or plain(name) in MODBUS_TABLES:
            example = next(iter(devices), "bench")
            raise ValueError(f"give a device and then an address, like '{example} di 0'.")
        advice = choices(name, devices) or " Declare it under 'devices:'."
        raise ValueError(f"there is no device '{shorten(name)}'.{advice}")
    if not address:
        raise ValueError(f"an address is missing after {device}.")
    return inverted, device, " ".join(address)


def make_wire(
    point: Point, equals: int | None, device: Device, text: str, inverted: bool, where: Position
) -> Wire:
    """An input is read, except on a server's read-only tables, where it is shown to the master."""
    address = device.parse_address(text)
    shown = device.is_server and address.area in READ_ONLY_TABLES
    incoming = point.role is Role.INPUT and not shown
    wire = Wire(point, device.name, address, incoming, inverted, equals, where)
    if point.role is Role.OBSERVER:
        raise ValueError(f"{point.name} is an observer, which only invariants may read.")
    if not incoming and not device.can_write(address):
        raise ValueError(
            f"{point.name} is an output, but {wire.target} can only be read. Use a coil or hr."
        )
    if equals is None and point.type is not BOOL:
        _check_number(wire)
    return wire


def _check_number(wire: Wire) -> None:
    point, address, kind = wire.point, wire.address, wire.point.type
    if wire.inverted:
        raise ValueError(f"'not' needs a point that is true or false, but {point.name} is {kind}.")
    room = 1 << (address.width - (kind.low < 0))
    if -room <= kind.low and kind.high < room:
        return
    if address.width == 1 and isinstance(kind, Enum):
        cure = (
            f"Use a register or a word, or one bit per value: '{point.name} == {kind.values[-1]}'."
        )
    elif address.area not in MODBUS_TABLES:
        cure = "Use a word or a double word."
    elif address.width == 1:
        cure = "Use a whole register."
    else:
        cure = f"For two registers add the byte order, like '{address.area} {address.start} abcd'."
    if address.width == 32:
        cure = "No address is wider, so narrow its type."
    size = "one bit" if address.width == 1 else f"{address.width} bits"
    raise ValueError(f"{point.name} is {kind}, which does not fit {address} ({size}). {cure}")
