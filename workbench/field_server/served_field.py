"""An engine for a Bench whose logic runs in another process or in a PLC.

The field is the other end of every wire. Where the controller is a client, the field serves the
device. Where the controller is a server with inputs, the field polls it. The state holds the
field's inputs and the outputs that the controller last gave. So trains, faults and scenario steps
work as on any Bench, but they see only the outputs that are wired.
"""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import replace

from ...adapters.devices.port import DevicePort
from ...adapters.field.line import line_paths
from ...runtime.config.wiring.io_map import Wiring
from ...runtime.control.snapshot import DeviceStatus
from ...runtime.model.program import Program, Role
from ...runtime.realtime import clock
from ...runtime.scan.engine import Engine
from ..bench import Bench

TICK_MS = 10
_OPEN_WITHIN_S = 10
_MAX_LAG_S = 0.2


class ServedField(Engine):
    """Exchanges I/O with the controller at each scan, in real time. It runs no rungs."""

    def __init__(self, program: Program, wiring: Wiring) -> None:
        super().__init__(_as_seen_from_the_field(program, wiring))
        self.set_ready_inputs()
        # A server without inputs is only for monitoring, so the field does not poll it.
        servers_with_inputs = (
            device
            for device in wiring.devices
            if device.is_server and any(wire.incoming for wire in wiring.on(device.name))
        )
        self.served = wiring.clients().mirrored()
        self.polled = wiring.only(servers_with_inputs).mirrored()
        self._ports = [
            DevicePort(program, part, silence_ms=None, take_writes=True)
            for part in (self.served, self.polled)
        ]
        self._output_slots = [
            {wire.point.slot for wire in part.wires if wire.incoming and not wire.point.is_input}
            for part in (self.served, self.polled)
        ]
        self._due = 0.0
        seen = _signals(self.program)
        self.unseen_signals = [name for name in _signals(program) if name not in seen]

    def open(self) -> bool:
        """Opens the ports. Returns False if one cannot be opened; `status` then has the cause."""
        for port in self._ports:
            port.publish(self.state)
            port.start()
        return self._ports[0].wait(_OPEN_WITHIN_S)

    def close(self) -> None:
        for port in self._ports:
            port.stop()

    def status(self) -> Sequence[DeviceStatus]:
        return [status for port in self._ports for status in port.status()]

    def bench(self) -> Bench:
        """Makes a Bench on this engine. A master's write to an input acts like the step `set`."""
        bench = Bench(self.program, engine=self)

        def take_writes() -> None:
            for slot, raw in self._ports[0].written().items():
                bench.put(self.program.points[slot], raw)

        bench.after_scan.append(take_writes)
        return bench

    def scan(self) -> None:
        for port in self._ports:
            port.publish(self.state)
        # After a long delay the field stays late. If it made up the time, its inputs would change
        # too quickly for the controller to see.
        self._due = max(self._due, clock.now() - _MAX_LAG_S) + TICK_MS / 1000
        time.sleep(max(0, self._due - clock.now()))
        for port, slots in zip(self._ports, self._output_slots, strict=True):
            values = port.inputs()
            for slot in slots:
                self.state[slot] = values[slot]
        self.scans += 1

    def step(self) -> int:
        """Scans once, and reports no idle scans: the controller can act at any time."""
        self.scan()
        return 0


def _signals(program: Program) -> list[str]:
    return [signal.name for path in line_paths(program) for signal in path.signals]


def _as_seen_from_the_field(program: Program, wiring: Wiring) -> Program:
    """Returns the program without rungs. Only inputs and wired coils can be found by name."""
    points = tuple(
        point
        if point.is_input or point.slot in wiring.by_slot
        else replace(point, role=Role.MEMORY)
        for point in program.points
    )
    return replace(
        program, period_ms=TICK_MS, points=points, rungs=(), properties=(), settles=False
    )
