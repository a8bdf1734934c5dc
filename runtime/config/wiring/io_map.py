"""Devices and wires, as the controller uses them and as a bench or a test uses them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from ...messages.errors import Position
from ...model.program import Point, Program
from .addresses import READ_ONLY_TABLES, Address, parse_modbus, parse_s7

MODBUS_TCP = "modbus-tcp"
MODBUS_RTU = "modbus-rtu"
MODBUS_RTU_OVER_TCP = "modbus-rtu-over-tcp"
S7 = "s7"
SERVER = "-server"
PROTOCOLS = (
    MODBUS_TCP,
    MODBUS_RTU,
    MODBUS_RTU_OVER_TCP,
    MODBUS_TCP + SERVER,
    MODBUS_RTU + SERVER,
    S7,
)
S7_CONNECTIONS = {"pg": 1, "op": 2, "basic": 3}  # each with the first byte of the PLC's TSAP


@dataclass(frozen=True)
class Device:
    """One entry of `devices:`. It has the settings of every protocol, and uses only its own."""

    name: str
    protocol: str  # one of PROTOCOLS; `Wiring.mirrored` makes a server of any of them
    position: Position = field(default=Position("config"), compare=False)
    host: str = "127.0.0.1"
    port: int = 502
    serial_port: str = ""  # `port:` of an RTU device
    baud: int = 9600
    parity: str = "none"
    stop_bits: int = 1
    unit: int = 1
    rack: int = 0
    slot: int = 1
    timeout_ms: int = 400  # data older than this is stale
    reply_timeout_ms: int | None = None  # None: see `Line.reply_timeout_ms`
    poll_ms: int | None = None  # None: as fast as the scan needs
    pause_ms: int = 0  # the least silence before a request
    connect_delay_ms: int = 0
    refresh_ms: int | None = None  # None: every exchange writes every output
    single_writes: bool = False  # Modbus functions 5 and 6 only
    max_registers: int | None = None
    read_gaps: bool = False
    gateway: bool = False
    echo: bool = False
    connection: str = "pg"  # one of S7_CONNECTIONS
    local_tsap: int = 0x0100
    remote_tsap: int | None = None  # None: from `connection`, `rack` and `slot`
    heartbeat: Address | None = None  # we keep changing it
    sign_of_life: Address | None = None  # the device keeps changing it

    @property
    def is_server(self) -> bool:
        """True if we listen, and the other end sends the requests."""
        return self.protocol.endswith(SERVER)

    @property
    def family(self) -> str:
        """The protocol without `-server`."""
        return self.protocol.removesuffix(SERVER)

    @property
    def endpoint(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return self.serial_port or f"{host}:{self.port}"

    @property
    def has_rtu_frames(self) -> bool:
        return self.family in (MODBUS_RTU, MODBUS_RTU_OVER_TCP)

    @property
    def character_s(self) -> float:
        """How long one byte takes on its serial line."""
        parity_bits = 0 if self.parity == "none" else 1
        return (1 + 8 + parity_bits + self.stop_bits) / self.baud  # start, data, parity, stop

    @property
    def frame_gap_s(self) -> float:
        """The silence that Modbus requires between two RTU frames."""
        return max(3.5 * self.character_s, 0.00175)

    @property
    def called_tsap(self) -> int:
        """The S7 PLC's end of the connection."""
        if self.remote_tsap is not None:
            return self.remote_tsap
        return S7_CONNECTIONS[self.connection] << 8 | self.rack << 5 | self.slot

    @property
    def unit_number(self) -> int:
        """The number that selects it: its Modbus unit, or an S7 PLC's rack and slot in one byte."""
        return self.called_tsap & 0xFF if self.family == S7 else self.unit

    def parse_address(self, text: str) -> Address:
        return parse_s7(text) if self.family == S7 else parse_modbus(text)

    def can_write(self, address: Address) -> bool:
        return self.is_server or address.area not in READ_ONLY_TABLES


@dataclass(frozen=True)
class Wire:
    """One address of one line of `io:`, which is written `{key}: {target}`."""

    point: Point
    device: str
    address: Address
    incoming: bool  # we read it; otherwise we write it
    inverted: bool = False
    equals: int | None = None  # the raw value that this one bit represents
    position: Position = field(default=Position("config"), compare=False)

    @property
    def key(self) -> str:
        if self.equals is None:
            return self.point.name
        return f"{self.point.name} == {self.point.type.format(self.equals)}"

    @property
    def target(self) -> str:
        place = f"{self.device} {self.address}"
        return f"not {place}" if self.inverted else place

    def level(self, raw: int) -> int:
        """Returns the unsigned number at the address while the point has this raw value."""
        number = raw if self.equals is None else raw == self.equals
        return (number ^ self.inverted) & ((1 << self.address.width) - 1)

    def meaning(self, level: int) -> int | None:
        """Returns the point's raw value for the number at the address.

        Returns None if the number is out of range, or if this is one value's bit and it is off.
        """
        number = level ^ self.inverted
        if self.equals is not None:
            return self.equals if number == 1 else None
        kind = self.point.type
        width = self.address.width
        if kind.low < 0 and number >> (width - 1):
            number -= 1 << width
        return number if kind.low <= number <= kind.high else None


@dataclass(frozen=True)
class Wiring:
    """A config's devices and wires.

    As loaded, it says what the controller reads and writes. Its methods return changed copies for
    other uses: one station alone, a bench, a live test, or shadow mode.
    """

    devices: tuple[Device, ...] = ()
    wires: tuple[Wire, ...] = ()
    file: Path | None = field(default=None, compare=False)  # if it has a file of its own

    def device(self, name: str) -> Device:
        return next(device for device in self.devices if device.name == name)

    def on(self, device: str) -> list[Wire]:
        return [wire for wire in self.wires if wire.device == device]

    def addresses(self, device: Device, *, incoming: bool) -> list[Address]:
        """Lists the addresses that we read from the device, or those that we write to it."""
        wired = [wire.address for wire in self.on(device.name) if wire.incoming == incoming]
        health = device.sign_of_life if incoming else device.heartbeat
        return [*wired, health] if health else wired

    @cached_property
    def by_slot(self) -> dict[int, list[Wire]]:
        found: dict[int, list[Wire]] = {}
        for wire in self.wires:
            found.setdefault(wire.point.slot, []).append(wire)
        return found

    def lacking(self, program: Program) -> list[Point]:
        """Lists the inputs that have their `unwired:` value, because no wire supplies them."""
        return [
            point
            for point in program.points
            if point.unwired is not None
            and not any(wire.incoming for wire in self.by_slot.get(point.slot, ()))
        ]

    def stations_of(self, device: str) -> set[str]:
        """Returns the stations with points on the device. With none, it belongs to all of them."""
        return {wire.point.station for wire in self.on(device) if wire.point.station}

    def at(self, station: str | None) -> Wiring:
        """Returns what one station uses when it runs alone. None means both stations."""
        if station is None:
            return self
        here = self.only(
            device
            for device in self.devices
            if station in (self.stations_of(device.name) or {station})
        )
        wires = (wire for wire in here.wires if wire.point.station in (station, None))
        return replace(here, wires=tuple(wires))

    def only(self, devices: Iterable[Device]) -> Wiring:
        kept = {device.name: device for device in devices}
        wires = (wire for wire in self.wires if wire.device in kept)
        return replace(self, devices=tuple(kept.values()), wires=tuple(wires))

    def clients(self) -> Wiring:
        return self.only(device for device in self.devices if not device.is_server)

    def choose(self, *, read: Iterable[Wire] = (), write: Iterable[Wire] = ()) -> Wiring:
        """Keeps only these wires, and no heartbeat. What cannot be written is left out."""
        devices = {device.name: replace(device, heartbeat=None) for device in self.devices}
        wires = [replace(wire, incoming=True) for wire in read]
        wires += [
            replace(wire, incoming=False)
            for wire in write
            if devices[wire.device].can_write(wire.address)
        ]
        return replace(self, devices=tuple(devices.values()), wires=tuple(wires))

    def far_side(self) -> Wiring:
        """Returns the devices to ask about a PLC that runs the logic.

        A config with only servers describes that PLC itself, as when `blockpost run` is the PLC.
        """
        clients = self.clients()
        return clients if clients.devices else self.mirrored()

    def read_only(self) -> Wiring:
        """Returns wiring that reads the client devices' inputs and outputs, and writes nothing."""
        clients = self.clients()
        return clients.choose(read=clients.wires)

    def reversed(self) -> Wiring:
        """Returns wiring for devices that run the logic: we write inputs, and read outputs."""
        clients = self.clients()
        return clients.choose(
            read=(wire for wire in clients.wires if not wire.incoming),
            write=(wire for wire in clients.wires if wire.incoming),
        )

    def mirrored(self) -> Wiring:
        """Returns the other end of every wire: clients become servers, and servers clients."""
        devices = (
            replace(
                device,
                protocol=device.family if device.is_server else device.family + SERVER,
                heartbeat=device.sign_of_life,
                sign_of_life=device.heartbeat,
                echo=False,  # the other end has an adapter of its own
            )
            for device in self.devices
        )
        wires = (replace(wire, incoming=not wire.incoming) for wire in self.wires)
        return replace(self, devices=tuple(devices), wires=tuple(wires))
