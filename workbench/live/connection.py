"""The connection to the devices of a bench, and functions that wait in real time."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from functools import partial

from ...adapters.devices.port import DevicePort
from ...adapters.devices.shared.tracing import Trace
from ...runtime.config.wiring.io_map import Wire, Wiring
from ...runtime.control.snapshot import DeviceStatus
from ...runtime.messages import tr, tr_english
from ...runtime.model.program import DEVICE_OK, Program
from ...runtime.realtime import clock
from ...runtime.realtime.pacing import Pace
from ..explain.labels import joined_phrases
from .evidence import Evidence
from .readings import Shown

CONNECT_S = 5.0
_LOOK_S = 0.002


class NotDoneError(Exception):
    """Something could not be done on the bench. This does not mean that the logic is wrong."""


class BenchConnection:
    """The open devices of a bench, as a context manager.

    Published values stay until it closes. Then every wire that it writes takes its safe value.
    It also keeps the time of a test, so that a stand-in PLC can give it a simulated clock.
    """

    def __init__(self, program: Program, wiring: Wiring, trace: Trace | None = None) -> None:
        self.program = program
        self.wiring = wiring
        self.port = DevicePort(program, wiring, silence_ms=None, trace=trace)
        self.shown: dict[int, Shown] = {}  # by slot, as of the last look
        self._levels: list[int | None] = []
        self._silent: list[str] = []  # the client devices that gave no value at that look
        self.evidence: Evidence | None = None  # if set, it gets all that `look` sees
        self._pace = Pace(program.period_ms, 0)

    def __enter__(self) -> BenchConnection:
        self.port.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.port.stop()

    @property
    def time_ms(self) -> int:
        return round(clock.now() * 1000)

    def start_scans(self) -> None:
        self._pace = Pace(self.program.period_ms, clock.now() + self.program.period_ms / 1000)

    def next_scan(self) -> int:
        """Waits until the next scan is due, and returns how many milliseconds late it is."""
        return next_tick(self._pace)

    @property
    def scans_behind(self) -> int:
        return max(0, round((clock.now() - self._pace.due) * 1000 / self.program.period_ms))

    @property
    def idle_scans(self) -> int:
        """How many scans surely change no wire. A real bench can change at any time."""
        return 0

    def skip(self, scans: int) -> None:
        """Lets idle scans pass. `scans` must not be more than `idle_scans`."""

    def wait_for(self, condition: Callable[[], object], limit_s: float) -> bool:
        """Lets the bench work until the condition is true. Returns False at the time limit."""
        return wait_until(condition, limit_s)

    def publish(self, image: Sequence[int]) -> None:
        self.port.publish(image)

    def troubles(self) -> list[str]:
        """Returns a line for each device that is not healthy."""
        return [self._trouble(status) for status in self.port.status() if not status.healthy]

    def _trouble(self, status: DeviceStatus) -> str:
        endpoint = self.wiring.device(status.name).endpoint
        return f"{status.name} ({endpoint}): {tr_english(status.detail)}"

    def reach(self) -> None:
        """Waits until every device is healthy. Raises NotDoneError if one is not.

        For a server of ours, that includes the time until its master connects.
        """
        if self.port.wait(CONNECT_S):
            wait_until(lambda: not self.troubles(), CONNECT_S)
        if troubles := self.troubles():
            raise NotDoneError(tr("cannot reach {devices}", devices=joined_phrases(troubles)))
        self.port.inputs()  # forgets earlier failures, so that they are not reported later

    def look(self) -> dict[int, Shown]:
        """Reads the wires, and returns by slot the points that have no stale wire."""
        levels = self.port.levels()
        if self.evidence:
            self.evidence.see(self.time_ms, levels)
        if list(levels.values()) == self._levels:
            return self.shown
        self._levels = list(levels.values())
        stale = [wire for wire, level in levels.items() if level is None]
        self._silent = [w.device for w in stale if not self.wiring.device(w.device).is_server]
        stale_slots = {wire.point.slot for wire in stale}
        found: dict[int, list[tuple[Wire, int]]] = {}
        for wire, level in levels.items():
            if level is not None and wire.point.slot not in stale_slots:
                found.setdefault(wire.point.slot, []).append((wire, level))
        points = self.program.points
        self.shown = {slot: Shown(points[slot], tuple(wires)) for slot, wires in found.items()}
        return self.shown

    def look_or_give_up(self) -> dict[int, Shown]:
        """Works like `look`, but raises NotDoneError if a device has failed."""
        shown = self.look()
        troubles = self.troubles() or self._silent[:1]
        if troubles:
            raise NotDoneError(tr("lost {devices}", devices=joined_phrases(troubles)))
        return shown

    def confirm(self) -> None:
        """Waits until each polled device completes an exchange that starts after now.

        A device that has just stopped answering still looks healthy, and the last published values
        may not have been written yet. Raises NotDoneError if a device fails.
        """
        polled = {device.name for device in self.wiring.clients().devices}

        def answered(since: float) -> bool:
            self.look_or_give_up()
            waited_ms = (clock.now() - since) * 1000
            return all(
                (s.age_ms or 0) + 1 < waited_ms for s in self.port.status() if s.name in polled
            )

        for _ in range(2):  # the present exchange may have done its writing already
            wait_until(partial(answered, clock.now()), math.inf)

    def inputs(self) -> Mapping[int, int]:
        """Returns the raw values that were read, by slot.

        Raises NotDoneError if a device has failed since the last call, however briefly.
        """
        values = self.port.inputs()
        for device in self.wiring.devices:
            contact = self.program.find(device.name, DEVICE_OK)
            if contact and not values[contact.slot]:
                status = next(each for each in self.port.status() if each.name == device.name)
                raise NotDoneError(tr("lost {devices}", devices=self._trouble(status)))
        return values


def wait_until(condition: Callable[[], object], limit_s: float) -> bool:
    """Waits for the condition. Returns False if the time limit comes first."""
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


def time_of_day(seconds: float | None = None) -> str:
    """Formats a value of `time.time`, or the present time, like 09:30:01.250."""
    moment = datetime.now() if seconds is None else datetime.fromtimestamp(seconds)
    return moment.time().isoformat("milliseconds")
