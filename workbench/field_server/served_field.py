"""A Bench whose logic runs elsewhere: its field is served on the config's own I/O map."""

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
    """In place of the rungs, a scan exchanges I/O with the controller, in real time."""

    def __init__(self, program: Program, wiring: Wiring) -> None:
        super().__init__(_as_seen_from_the_field(program, wiring))
        self.set_ready_inputs()
        # A feed for monitoring has no inputs, and so no part in the field.
        fed = (
            device
            for device in wiring.devices
            if device.is_server and any(wire.incoming for wire in wiring.on(device.name))
        )
        self.served, self.polled = wiring.clients().mirrored(), wiring.only(fed).mirrored()
        self._ports = [
            DevicePort(program, part, silence_ms=None, take_writes=True)
            for part in (self.served, self.polled)
        ]
        self._heard = [
            {wire.point.slot for wire in part.wires if wire.incoming and not wire.point.is_input}
            for part in (self.served, self.polled)
        ]
        self._due = 0.0
        seen = _signals(self.program)
        self.unseen_signals = [name for name in _signals(program) if name not in seen]

    def open(self) -> bool:
        """False if a port cannot be opened; `status` then has the cause."""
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
        """On it, an input that a master writes is set as if by hand."""
        bench = Bench(self.program, engine=self)

        def take_writes() -> None:
            for slot, raw in self._ports[0].written().items():
                bench.put(self.program.points[slot], raw)

        bench.after_scan.append(take_writes)
        return bench

    def scan(self) -> None:
        for port in self._ports:
            port.publish(self.state)
        # After a stall the field runs late: catching up would flash inputs past the controller.
        self._due = max(self._due, clock.now() - _MAX_LAG_S) + TICK_MS / 1000
        time.sleep(max(0, self._due - clock.now()))
        for port, heard in zip(self._ports, self._heard, strict=True):
            values = port.inputs()
            for slot in heard:
                self.state[slot] = values[slot]
        self.scans += 1

    def step(self) -> int:
        self.scan()
        return 0


def _signals(program: Program) -> list[str]:
    return [signal.name for path in line_paths(program) for signal in path.signals]


def _as_seen_from_the_field(program: Program, wiring: Wiring) -> Program:
    """No rungs, and no names but those of the inputs and of the coils that are wired."""
    points = tuple(
        point
        if point.is_input or point.slot in wiring.by_slot
        else replace(point, role=Role.MEMORY)
        for point in program.points
    )
    return replace(
        program, period_ms=TICK_MS, points=points, rungs=(), properties=(), settles=False
    )
