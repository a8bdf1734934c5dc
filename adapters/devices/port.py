"""Joins all the field devices of a config into one port, and chooses the protocol of each."""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress

from ...runtime.config.wiring.io_map import MODBUS_TCP, S7, Wire, Wiring
from ...runtime.config.wiring.lines import Line, lines_of
from ...runtime.control.snapshot import DeviceStatus
from ...runtime.messages import english
from ...runtime.model.program import DEVICE_OK, IO_OK, Point, Program, Role
from .shared.failures import joined
from .shared.images import Inputs, Outputs, Reading
from .shared.listening import Server
from .shared.polling import Client, Polled, Poller
from .shared.tracing import Trace

SCAN_SILENCE_MS = 500
STOP_LIMIT_S = 3.0
_SHORTEST_POLL_MS = 5
_LONGEST_POLL_MS = 50
_FILES_FOR_A_TASK = 4  # its connection, and its event loop
_Images = Mapping[str, tuple[Inputs, Outputs]]


class DevicePort:
    """Reads the incoming wires, writes the others, and drives `DEVICE.ok` and `STATION.io_ok`.

    The wiring sets the role: `config.wiring.at(station)` for the controller, and see `Wiring` for
    the others. Outputs are safe until the first `publish`, and whenever the next is `silence_ms`
    overdue. If that is None, they keep their values until `stop`. With `take_writes`, masters may
    write what a server shows. `trace` is called with every frame.
    """

    def __init__(
        self,
        program: Program,
        wiring: Wiring,
        *,
        silence_ms: int | None = SCAN_SILENCE_MS,
        take_writes: bool = False,
        trace: Trace | None = None,
    ) -> None:
        self.wiring = wiring
        silence_s = math.inf if silence_ms is None else (silence_ms + program.period_ms) / 1000
        images: dict[str, tuple[Inputs, Outputs]] = {}
        servers: dict[object, list[tuple[Inputs, Outputs]]] = {}
        for device in wiring.devices:
            wires = wiring.on(device.name)
            inputs = Inputs(device, [wire for wire in wires if wire.incoming])
            outputs = Outputs(device, [wire for wire in wires if not wire.incoming], silence_s)
            images[device.name] = inputs, outputs
            if device.is_server:
                servers.setdefault((device.protocol, device.endpoint), []).append((inputs, outputs))
        self._inputs = [inputs for inputs, _ in images.values()]
        lines = lines_of(wiring.devices)
        self._tasks: list[Poller | Server] = [
            *(_server(group, take_writes, trace) for group in servers.values()),
            *(_poller(line, lines, images, program.period_ms, trace) for line in lines),
        ]
        self.connect_delay_s = max((line.connect_delay_ms for line in lines), default=0) / 1000
        self._contacts = {
            point.slot: self._watched_by(point)
            for point in program.points
            if _is_health_contact(point, program)
        }
        self._readings = [inputs.stale for inputs in self._inputs]
        self._values = self._merge(self._readings)
        self.slots = frozenset(self._values)  # the keys of `inputs()`

    def start(self) -> None:
        """Starts the tasks. It never waits for a device, and never fails because of one."""
        _allow_open_files(_FILES_FOR_A_TASK * len(self._tasks))
        for task in self._tasks:
            task.thread.start()

    def wait(self, timeout_s: float) -> bool:
        """Waits for the first result from each client device and each server.

        Returns True if every client device is healthy and every server listens. Otherwise `status`
        has the causes.
        """
        deadline = time.monotonic() + self.connect_delay_s + timeout_s
        while time.monotonic() < deadline and not all(task.settled() for task in self._tasks):
            time.sleep(0.005)
        return all(task.working() for task in self._tasks)

    def inputs(self) -> Mapping[int, int]:
        """Returns the raw value of each input and health contact, by slot. Call it once per scan.

        A device's values and its health contacts come from the same reading.
        """
        readings = [inputs.take() for inputs in self._inputs]
        if any(now is not before for now, before in zip(readings, self._readings, strict=True)):
            self._readings = readings
            self._values = self._merge(readings)
        return self._values

    def levels(self) -> dict[Wire, int | None]:
        """Returns the number at each incoming wire's address, or None if it is not known."""
        return {
            wire: level
            for inputs in self._inputs
            for wire, level in zip(inputs.wires, inputs.peek().levels, strict=True)
        }

    def written(self) -> dict[int, int]:
        """Returns the raw values that masters have written to outgoing points since the last call.

        It needs `take_writes`. The server shows these values only if the caller publishes them.
        """
        servers = (task for task in self._tasks if isinstance(task, Server))
        units = (unit for server in servers for unit in server.units.values())
        return {slot: raw for unit in units for slot, raw in unit.take_asked_for().items()}

    def publish(self, state: Sequence[int]) -> None:
        for task in self._tasks:
            task.publish(state)

    def status(self) -> Sequence[DeviceStatus]:
        """Returns each device's status. After a recovery, the detail is still the last failure."""
        return [inputs.status() for inputs in self._inputs]

    def stop(self) -> None:
        """Stops the tasks, and waits up to `STOP_LIMIT_S` while they write the safe outputs."""
        for task in self._tasks:
            task.stop()
        deadline = time.monotonic() + STOP_LIMIT_S
        for task in self._tasks:
            if task.thread.is_alive():
                task.thread.join(max(0, deadline - time.monotonic()))

    def _watched_by(self, contact: Point) -> list[int] | None:
        """Returns the indexes of the devices that must all be healthy for this contact.

        None means that the contact's device is not in this wiring, so the contact stays false.
        """
        devices = list(enumerate(self._inputs))
        if contact.local_name == DEVICE_OK:
            named = [index for index, each in devices if each.device.name == contact.scope]
            return named or None
        return [
            index
            for index, each in devices
            if any(wire.point.station in (contact.station, None) for wire in each.wires)
        ]

    def _merge(self, readings: list[Reading]) -> dict[int, int]:
        """Joins the readings and adds the health contacts. If two give a point, the first wins."""
        values: dict[int, int] = {}
        for reading in reversed(readings):
            values |= reading.values
        for slot, watched in self._contacts.items():
            values[slot] = int(watched is not None and all(readings[i].healthy for i in watched))
        return values


def _is_health_contact(point: Point, program: Program) -> bool:
    """True for a `DEVICE.ok` or an `io_ok` whose value this process must give."""
    if point.role is not Role.SYSTEM or point.local_name not in (DEVICE_OK, IO_OK):
        return False
    runs_here = not program.only_station or point.station in (program.only_station, None)
    return point.source is None and runs_here


def _allow_open_files(count: int) -> None:
    """Raises the limit on open files. The usual limit is too low for hundreds of connections."""
    if sys.platform != "win32":
        import resource

        usual, highest = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 < usual < 2 * count:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (usual + count, highest))


def _poller(
    line: Line, lines: Sequence[Line], images: _Images, period_ms: int, trace: Trace | None
) -> Poller:
    usual_ms = max(_SHORTEST_POLL_MS, min(period_ms / 2, _LONGEST_POLL_MS))
    gateway_advice = _gateway_advice(line, lines)
    polled = []
    for device, client in zip(line.devices, _clients(line, images, trace), strict=True):
        poll_ms = device.poll_ms or min(usual_ms, device.timeout_ms / 4)
        polled.append(Polled(client, *images[device.name], poll_ms / 1000, gateway_advice))
    return Poller(polled)


def _gateway_advice(line: Line, lines: Sequence[Line]) -> str:
    """Suggests `gateway: true` if several lines go to this line's Modbus TCP endpoint."""
    device = line.devices[0]
    count = sum(each.devices[0].endpoint == device.endpoint for each in lines)
    if count == 1 or device.family != MODBUS_TCP:
        return ""
    return joined(
        english(
            "{number} devices here each open a connection to {endpoint}.",
            number=count,
            endpoint=device.endpoint,
        ),
        english("If it is a gateway that takes fewer, try 'gateway: true'."),
    )


# `_server` and `_clients` import a protocol only if it is used, because its library loads slowly.
def _server(
    images: Sequence[tuple[Inputs, Outputs]], take_writes: bool, trace: Trace | None
) -> Server:
    first_inputs, _ = images[0]
    device = first_inputs.device
    if device.family == S7:
        from .s7.server import S7Server

        return S7Server(images, take_writes, trace)
    from .modbus.server.servers import ModbusRtuServer, ModbusTcpServer

    if device.serial_port:
        return ModbusRtuServer(images, take_writes, trace)
    return ModbusTcpServer(images, take_writes, trace)


def _clients(line: Line, images: _Images, trace: Trace | None) -> Sequence[Client]:
    wanted = []
    for device in line.devices:
        inputs, outputs = images[device.name]
        wanted.append((device, inputs.addresses, outputs.addresses))
    if line.devices[0].family == S7:
        from .s7.client import S7Client

        return [S7Client(device, reads, trace) for device, reads, _ in wanted]
    from .modbus.client.master import Master
    from .modbus.client.unit import ModbusClient

    master = Master(line, trace)
    return [ModbusClient(device, master, reads, writes) for device, reads, writes in wanted]
