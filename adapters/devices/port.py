"""The field devices of a config, as one port. Every role comes in through here."""

from __future__ import annotations

import math
import time
from collections.abc import Mapping, Sequence

from ...runtime.ports import DeviceStatus
from ...runtime.program import DEVICE_OK, IO_OK, Point, Program, Role
from ...runtime.wiring.model import MODBUS_TCP, S7, Device, Wire, Wiring
from .images import Inputs, Outputs, Reading
from .polling import Client, Polled, Poller
from .serving import Server

SCAN_SILENCE_MS = 500
STOP_LIMIT_S = 3.0
_POLL_RANGE_MS = (5, 50)
_Images = Sequence[tuple[Inputs, Outputs]]


class DevicePort:
    """Reads the incoming wires, writes the others, and drives `DEVICE.ok` and `STATION.io_ok`.

    The wiring sets the role: `config.wiring.at(station)` for the controller, and see `Wiring` for
    the others. Outputs are safe until the first `publish`, and whenever one is `silence_ms` overdue
    (None: they hold until `stop`). With `take_writes`, masters may write what a server shows.
    """

    def __init__(
        self,
        program: Program,
        wiring: Wiring,
        *,
        silence_ms: int | None = SCAN_SILENCE_MS,
        take_writes: bool = False,
    ) -> None:
        self.wiring = wiring
        silence_s = math.inf if silence_ms is None else (silence_ms + program.period_ms) / 1000
        self._inputs: list[Inputs] = []
        groups: dict[object, list[tuple[Inputs, Outputs]]] = {}
        for device in wiring.devices:
            wires = wiring.on(device.name)
            inputs = Inputs(device, [wire for wire in wires if wire.incoming])
            outputs = Outputs(device, [wire for wire in wires if not wire.incoming], silence_s)
            self._inputs.append(inputs)
            shares = device.is_server or device.serial_port
            key = (device.protocol, device.endpoint) if shares else device.name
            groups.setdefault(key, []).append((inputs, outputs))
        self._tasks = [_task(images, program.period_ms, take_writes) for images in groups.values()]
        self._contacts = {
            point.slot: self._watched_by(point)
            for point in program.points
            if point.role is Role.SYSTEM and point.local_name in (DEVICE_OK, IO_OK)
            if point.source is None
            and point.station in (program.only_station or point.station, None)
        }
        self._readings = [inputs.stale for inputs in self._inputs]
        self._values = self._merge(self._readings)
        self.slots = frozenset(self._values)  # the keys of `inputs()`

    def start(self) -> None:
        """Never waits for a device, and never fails because of one."""
        for task in self._tasks:
            task.thread.start()

    def wait(self, timeout_s: float) -> bool:
        """Waits until each client device is healthy or has failed, and each server listens or
        cannot. True if all is well; otherwise `status` has the causes."""
        deadline = time.monotonic() + timeout_s
        while time.monotonic() < deadline and not all(task.settled() for task in self._tasks):
            time.sleep(0.005)
        return all(task.working() for task in self._tasks)

    def inputs(self) -> Mapping[int, int]:
        """Once per scan. Values and health contacts come from the same look at each device."""
        readings = [inputs.take() for inputs in self._inputs]
        if any(now is not before for now, before in zip(readings, self._readings, strict=True)):
            self._readings, self._values = readings, self._merge(readings)
        return self._values

    def levels(self) -> dict[Wire, int | None]:
        """The number at each incoming wire's address, as `Wire.level` gives it. None if stale."""
        return {
            wire: level
            for inputs in self._inputs
            for wire, level in zip(inputs.wires, inputs.peek().levels, strict=True)
        }

    def written(self) -> dict[int, int]:
        """With `take_writes`, the raw values that masters have given to outgoing points since the
        last call. They are shown only if the caller publishes them."""
        servers = (task for task in self._tasks if isinstance(task, Server))
        units = (unit for server in servers for unit in server.units.values())
        return {slot: raw for unit in units for slot, raw in unit.take_asked_for().items()}

    def publish(self, state: Sequence[int]) -> None:
        for task in self._tasks:
            task.publish(state)

    def status(self) -> Sequence[DeviceStatus]:
        """A device that is healthy again still has its last failure as the detail."""
        return [inputs.status() for inputs in self._inputs]

    def stop(self) -> None:
        for task in self._tasks:
            task.stop()
        deadline = time.monotonic() + STOP_LIMIT_S
        for task in self._tasks:
            if task.thread.is_alive():
                task.thread.join(max(0, deadline - time.monotonic()))

    def _watched_by(self, contact: Point) -> list[int] | None:
        """The devices that must all be healthy. None for a device that is not ours to watch."""
        devices = list(enumerate(self._inputs))
        if contact.local_name == DEVICE_OK:
            return [index for index, each in devices if each.device.name == contact.scope] or None
        return [
            index
            for index, each in devices
            if any(wire.point.station in (contact.station, None) for wire in each.wires)
        ]

    def _merge(self, readings: list[Reading]) -> dict[int, int]:
        """Where a point is read back from several devices, the first of them counts."""
        values: dict[int, int] = {}
        for reading in reversed(readings):
            values |= reading.values
        for slot, watched in self._contacts.items():
            values[slot] = int(watched is not None and all(readings[i].healthy for i in watched))
        return values


def _task(images: _Images, period_ms: int, take_writes: bool) -> Poller | Server:
    device = images[0][0].device
    if device.is_server:
        return _server(device)(images, take_writes)
    usual_ms = max(_POLL_RANGE_MS[0], min(period_ms / 2, _POLL_RANGE_MS[1]))
    polled = []
    for client, (inputs, outputs) in zip(_clients(device, images), images, strict=True):
        poll_ms = inputs.device.poll_ms or min(usual_ms, inputs.device.timeout_ms / 4)
        polled.append(Polled(client, inputs, outputs, poll_ms / 1000))
    return Poller(polled)


# Each protocol's library is slow to import, so only those in use are loaded.
def _server(device: Device) -> type[Server]:
    if device.family == S7:
        from .s7.server import S7Server

        return S7Server
    from .modbus.server import ModbusRtuServer, ModbusTcpServer

    return ModbusTcpServer if device.family == MODBUS_TCP else ModbusRtuServer


def _clients(first: Device, images: _Images) -> Sequence[Client]:
    wanted = [(inputs.device, inputs.addresses, outputs.addresses) for inputs, outputs in images]
    if first.family == S7:
        from .s7.client import S7Client

        return [S7Client(*each) for each in wanted]
    from .modbus.client import ModbusClient
    from .modbus.links import RtuLink, SerialLine, TcpLink

    line = SerialLine(first)
    return [
        ModbusClient(device, RtuLink(device, line) if first.serial_port else TcpLink(device), *more)
        for device, *more in wanted
    ]
