"""The devices of a bench, open for one piece of work, and real time to do it in."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Mapping
from datetime import datetime
from functools import partial

from ...adapters.devices.port import DevicePort
from ...adapters.devices.shared.tracing import Trace
from ...runtime.config.wiring.io_map import Wire, Wiring
from ...runtime.model.program import DEVICE_OK, Program
from ...runtime.realtime import clock
from ...runtime.realtime.pacing import Pace
from .readings import Shown

CONNECT_S = 5.0
_LOOK_S = 0.002


class NotDoneError(Exception):
    """The bench did not let something be done. That says nothing against the logic."""


class BenchConnection:
    """What is published stands until it closes, and then what it writes goes safe."""

    def __init__(self, program: Program, wiring: Wiring, trace: Trace | None = None) -> None:
        self.program, self.wiring = program, wiring
        self.port = DevicePort(program, wiring, silence_ms=None, trace=trace)
        self.shown: dict[int, Shown] = {}  # by slot, as of the last look
        self._levels: list[int | None] = []
        self._silent: list[str] = []  # the client devices that gave no value at that look

    def __enter__(self) -> BenchConnection:
        self.port.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.port.stop()

    def troubles(self) -> list[str]:
        """A line for each device that is not healthy."""
        return [
            f"{status.name} ({self.wiring.device(status.name).endpoint}): {status.detail}"
            for status in self.port.status()
            if not status.healthy
        ]

    def reach(self) -> None:
        """Raises NotDoneError unless every device works. A server gives its master time to come."""
        if self.port.wait(CONNECT_S):
            wait_until(lambda: not self.troubles(), CONNECT_S)
        if troubles := self.troubles():
            raise NotDoneError(f"cannot reach {'; '.join(troubles)}")
        self.port.inputs()  # so that an earlier failure is not taken for a new one

    def look(self) -> dict[int, Shown]:
        """The points whose wires are all fresh."""
        levels = self.port.levels()
        if list(levels.values()) != self._levels:
            lacking = [wire for wire, level in levels.items() if level is None]
            stale = {wire.point.slot for wire in lacking}
            self._silent = [w.device for w in lacking if not self.wiring.device(w.device).is_server]
            found: dict[int, list[tuple[Wire, int]]] = {}
            for wire, level in levels.items():
                if level is not None and wire.point.slot not in stale:
                    found.setdefault(wire.point.slot, []).append((wire, level))
            self._levels = list(levels.values())
            self.shown = {s: Shown(self.program.points[s], tuple(f)) for s, f in found.items()}
        return self.shown

    def look_or_give_up(self) -> dict[int, Shown]:
        """Raises NotDoneError if a device has failed."""
        shown = self.look()
        if troubles := self.troubles() or self._silent[:1]:
            raise NotDoneError(f"lost {'; '.join(troubles)}")
        return shown

    def confirm(self) -> None:
        """Waits for a whole exchange that begins after now. A device that has just frozen still
        looks healthy, and what was last published may not have been written yet."""
        polled = {device.name for device in self.wiring.clients().devices}

        def answered(since: float) -> bool:
            self.look_or_give_up()
            waited_ms = (clock.now() - since) * 1000
            return all(
                (s.age_ms or 0) + 1 < waited_ms for s in self.port.status() if s.name in polled
            )

        for _ in range(2):  # the exchange under way may have done its writing already
            wait_until(partial(answered, clock.now()), math.inf)

    def inputs(self) -> Mapping[int, int]:
        """Raises NotDoneError if a device has failed since the last call, however briefly."""
        values = self.port.inputs()
        for device in self.wiring.devices:
            contact = self.program.find(device.name, DEVICE_OK)
            if contact and not values[contact.slot]:
                cause = next(s.detail for s in self.port.status() if s.name == device.name)
                raise NotDoneError(f"lost {device.name} ({device.endpoint}): {cause}")
        return values


def wait_until(condition: Callable[[], object], limit_s: float) -> bool:
    deadline = clock.now() + limit_s
    while not condition():
        if clock.now() > deadline:
            return False
        time.sleep(_LOOK_S)
    return True


def next_tick(pace: Pace) -> int:
    """Sleeps until the next scan is due, and returns how many milliseconds late it is."""
    time.sleep(max(0.0, pace.due - clock.now()))
    now = clock.now()
    late_ms = int((now - pace.due) * 1000)
    pace.scanned(now, now)
    return late_ms


def time_of_day() -> str:
    return datetime.now().time().isoformat("milliseconds")
