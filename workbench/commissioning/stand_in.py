"""A stand-in PLC: the config's own logic behind real Modbus and S7 servers on this computer.

It scans when the test scans, on a simulated clock. After each change of a wire, both wait until the
change has crossed the sockets. So a plan takes seconds, and a busy computer cannot make it fail.
"""

from __future__ import annotations

import socket
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import replace

from ...adapters.devices.port import DevicePort
from ...runtime.config.wiring.io_map import MODBUS_TCP, S7, Device, Wiring
from ...runtime.messages import tr, tr_english
from ...runtime.model.program import Program
from ...runtime.realtime import clock
from ...runtime.scan.engine import Engine
from ..explain.labels import joined_phrases
from ..live.connection import BenchConnection, NotDoneError

_PATIENCE_S = 30
_POLL_MS = 2
_LOOK_S = 0.0005


def on_this_computer(wiring: Wiring) -> Wiring:
    """Returns the same wires on devices at free ports of 127.0.0.1. No real device is left."""
    far = wiring.far_side()
    devices = []
    with ExitStack() as probes:
        for device in far.devices:
            probe = probes.enter_context(socket.socket())
            probe.bind(("127.0.0.1", 0))
            devices.append(
                Device(
                    device.name,
                    S7 if device.family == S7 else MODBUS_TCP,
                    port=probe.getsockname()[1],
                    timeout_ms=_PATIENCE_S * 1000,
                    poll_ms=_POLL_MS,
                    refresh_ms=_PATIENCE_S * 1000,
                    read_gaps=True,
                )
            )
    wires = tuple(replace(wire, incoming=wire.point.is_input) for wire in far.wires)
    return replace(far, devices=tuple(devices), wires=wires)


class StandInConnection(BenchConnection):
    """The connection of a live test, which brings its own PLC. That PLC starts cold."""

    def __init__(self, program: Program, wiring: Wiring) -> None:
        super().__init__(program, wiring)
        self._read = [wire for wire in wiring.wires if wire.incoming]
        self._written = [wire for wire in wiring.wires if not wire.incoming]
        served = replace(wiring, wires=tuple(self._read)).mirrored()
        self._server = DevicePort(program, served, silence_ms=None, take_writes=True)
        self._plc = Engine(program)
        self._plc.set_ready_inputs()
        self._plc.power_up(program.restarts)
        self._idle = 0
        self._inputs: list[int] = []  # the levels that the test last published
        self._crossed: list[int] = []  # the PLC's values at the last exchange
        self._is_open = False

    def __enter__(self) -> BenchConnection:
        self._server.publish(self._plc.state)
        self._server.start()
        if not self._server.wait(_PATIENCE_S):
            causes = joined_phrases(tr_english(each.detail) for each in self._server.status())
            self._server.stop()
            raise NotDoneError(tr("the stand-in PLC did not start: {cause}", cause=causes))
        return super().__enter__()

    def __exit__(self, *_: object) -> None:
        super().__exit__()
        self._server.stop()

    def reach(self) -> None:
        self.port.wait(_PATIENCE_S)
        super().reach()
        self._is_open = True
        self._exchange()

    def confirm(self) -> None:
        self.look_or_give_up()

    @property
    def time_ms(self) -> int:
        return self._plc.time_ms

    @property
    def scans_behind(self) -> int:
        return 0

    @property
    def idle_scans(self) -> int:
        return self._idle

    def next_scan(self) -> int:
        self._idle = self._plc.step()
        if self._values() != self._crossed:
            self._exchange()
        return 0

    def skip(self, scans: int) -> None:
        self._plc.skip(scans)
        self._idle = 0

    def wait_for(self, condition: Callable[[], object], limit_s: float) -> bool:
        end_ms = self.time_ms + limit_s * 1000
        while not condition():
            if self.time_ms > end_ms:
                return False
            self.next_scan()
        return True

    def publish(self, image: Sequence[int]) -> None:
        inputs = [wire.level(image[wire.point.slot]) for wire in self._written]
        if inputs != self._inputs:
            self._inputs = inputs
            self._idle = 0
            super().publish(image)
            if self._is_open:
                self._exchange()

    def _values(self) -> list[int]:
        state = self._plc.state
        return [state[wire.point.slot] for wire in self._read]

    def _exchange(self) -> None:
        """Waits until the PLC has the test's inputs, and the test has the PLC's values."""
        plc = self._plc
        deadline = clock.now() + _PATIENCE_S
        while True:
            for slot, raw in self._server.written().items():
                plc.set(slot, raw)
            self._server.publish(plc.state)
            taken = [wire.level(plc.state[wire.point.slot]) for wire in self._written]
            levels = self.port.levels().items()
            shown = all(level == wire.level(plc.state[wire.point.slot]) for wire, level in levels)
            if shown and taken == self._inputs:
                self._crossed = self._values()
                return
            if clock.now() > deadline:
                raise NotDoneError(tr("the stand-in PLC does not answer"))
            time.sleep(_LOOK_S)
