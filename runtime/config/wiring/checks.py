"""Finds wiring that cannot work as a whole, though each line is good by itself."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...messages.errors import Position, Problems
from ...model.program import Point, Program, Role
from .addresses import MODBUS_TABLES, Address
from .io_map import Device, Wiring

_MAX_NAMES_LISTED = 12


class _Use(NamedTuple):
    name: str
    address: Address
    incoming: bool
    position: Position
    device: str


def check_wiring(wiring: Wiring, problems: Problems) -> None:
    _check_sources(wiring, problems)
    stations = {device.name: wiring.stations_of(device.name) for device in wiring.devices}

    def together(one: str, other: str) -> bool:
        """Two stations may run on two machines, each with its own loopback and serial ports."""
        return not (stations[one] and stations[other] and stations[one].isdisjoint(stations[other]))

    lines: dict[str, list[Device]] = {}
    taken: dict[object, list[_Use]] = {}
    for device in wiring.devices:
        for other in lines.setdefault(device.endpoint, []):
            if together(device.name, other.name) and (cause := _cannot_share(device, other)):
                problems.error(
                    device.position,
                    f"{device.name} and {other.name} share {device.endpoint}, {cause}",
                )
                break
        lines[device.endpoint].append(device)
        unit = device.unit_number
        for use in _uses(wiring, device):
            if use.address.length > (device.max_registers or use.address.length):
                problems.error(
                    use.position,
                    f"the two registers of {use.name} must travel in one request. "
                    f"Raise 'max_registers:' of {device.name} to 2 or more.",
                )
            for cell in use.address.cells:
                place = (device.protocol, device.endpoint, unit, use.address.area, cell)
                earlier = taken.setdefault(place, [])
                rivals = (each for each in earlier if together(use.device, each.device))
                if clash := next(filter(None, (_clash(use, each) for each in rivals)), None):
                    problems.error(use.position, clash)
                    break
                earlier.append(use)


def _check_sources(wiring: Wiring, problems: Problems) -> None:
    for wires in wiring.by_slot.values():
        sources = [wire for wire in wires if wire.incoming]
        for index, wire in enumerate(sources[1:], 1):
            first = sources[0]
            repeated = any(each.equals == wire.equals for each in sources[:index])
            if repeated or wire.equals is None or first.equals is None:
                cause = "An input has one source. To show it to a master, use a server's di or ir."
            elif wire.device != first.device:
                cause = "Put all the bits of one input on one device."
            else:
                continue
            problems.error(
                wire.position, f"{wire.point.name} is already read from {first.target}. {cause}"
            )


def _cannot_share(device: Device, other: Device) -> str:
    if device.serial_port:
        if device.is_server or other.is_server:
            return "but an RTU server needs a line of its own."
        if any(getattr(device, k) != getattr(other, k) for k in ("baud", "parity", "stop_bits")):
            return "so they need the same baud, parity and stop_bits."
    elif device.is_server and other.is_server and device.unit == other.unit:
        return f"both as unit {device.unit}. Give each its own port or unit."
    elif device.family != other.family:
        return "but speak different protocols. Check the ports."
    return ""


def _uses(wiring: Wiring, device: Device) -> Iterator[_Use]:
    name = device.name
    if device.heartbeat:
        yield _Use(f"the heartbeat of {name}", device.heartbeat, False, device.position, name)
    if device.sign_of_life:
        yield _Use(f"the sign of life of {name}", device.sign_of_life, True, device.position, name)
    for wire in wiring.on(name):
        yield _Use(wire.key, wire.address, wire.incoming, wire.position, name)


def _clash(use: _Use, other: _Use) -> str:
    both, number = f"{use.name} and {other.name}", use.address.manual_number
    place = f"{use.device} {use.address}" + (f" ({number})" if number else "")
    if use.address.mask & other.address.mask:
        kind = "point" if use.incoming != other.incoming else "input" if use.incoming else "output"
        cure = f"Give each {kind} its own address."
        if (use.device, use.address) == (other.device, other.address):
            return f"{both} are both wired to {place}. {cure}"
        return f"{both} overlap, at {place} and {other.device} {other.address}. {cure}"
    if use.incoming != other.incoming and use.address.area in MODBUS_TABLES:
        return (
            f"{both} share the register of {place}, but Modbus writes a register whole. "
            "Keep inputs and outputs in separate registers."
        )
    return ""


def warn_of_unwired(wiring: Wiring, program: Program, where: Position, problems: Problems) -> None:
    """One warning for each kind of input, so that a long line does not flood the screen."""
    wired = {wire.point.slot for wire in wiring.wires if wire.incoming}
    unwired: dict[str, list[Point]] = {}
    for point in program.points:
        if point.role is Role.INPUT and point.slot not in wired:
            unwired.setdefault(point.local_name, []).append(point)
    for points in unwired.values():
        names = ", ".join(point.name for point in points[:_MAX_NAMES_LISTED])
        if len(points) > _MAX_NAMES_LISTED:
            names += f" and {len(points) - _MAX_NAMES_LISTED} more"
        safe = points[0].type.format(points[0].safe)
        problems.warn(
            where,
            f"unwired input: {names}. What is not wired stays {safe} unless a panel works it.",
        )
    for device in wiring.devices:
        if not (wiring.on(device.name) or device.heartbeat or device.sign_of_life):
            problems.warn(device.position, f"nothing is wired to the device {device.name}.")
