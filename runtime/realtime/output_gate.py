"""The one way out for a scan's result: to the devices, the other station, the panels and the log.

Nothing that follows a change of retained state passes until that change is on the disk.
"""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..control.snapshot import Event, Snapshot
from ..journal.retained import is_count
from ..model.program import Program
from .ports import Port, StationLink

GRACE_S = 0.1  # how long outputs may stand as they were, while the disk is waited for


class _Held(NamedTuple):
    """The latest scan that needs this ticket, and the events of all that do."""

    ticket: int
    since: float
    snapshot: Snapshot
    scanned_at: float
    events: list[Event]


class OutputGate:
    """While a result is held, the last one stands. After `GRACE_S`, each point that has changed
    since is at its safe value, so a slow disk keeps nothing permissive alive."""

    def __init__(
        self,
        program: Program,
        start: Snapshot,
        devices: Port,
        link: StationLink | None,
        report: Callable[[Event], None],
    ) -> None:
        self._program, self._devices, self._link, self._report = program, devices, link, report
        self._safe = [point.safe for point in program.points]
        self._counts = [point.slot for point in program.points if is_count(point)]
        self._lock = threading.Lock()
        self._held: deque[_Held] = deque()
        self._durable = 0
        self._closed = False
        self.shown = start._replace(state=self._with_counts(self._safe[:], start.state))

    def waited(self, now: float) -> float:
        """How long the oldest result has been held."""
        with self._lock:
            return now - self._held[0].since if self._held else 0.0

    def offer(self, snapshot: Snapshot, events: Sequence[Event], ticket: int, now: float) -> None:
        """Takes a scan's result, with the journal's latest ticket."""
        with self._lock:
            entry = _Held(ticket, now, snapshot, now, [])
            if self._held and self._held[-1].ticket == ticket:
                entry = self._held.pop()._replace(snapshot=snapshot, scanned_at=now)
            self._held.append(entry)
            for event in events:
                if event.subject in self._program.named:
                    entry.events.append(event)
                else:
                    self._report(event)
            self._pass()

    def release(self, durable: int) -> None:
        """The journal's thread calls it, so that a result need not wait for the next scan."""
        with self._lock:
            self._durable = durable
            if self._held:
                self._pass()

    def close(self) -> None:
        """The safe state, for good. The devices then hear no more, so their heartbeats stop."""
        with self._lock:
            if not self._closed:
                self._closed = True
                self._show(self.shown)
                self._devices.publish(self._safe)
                if self._link:
                    self._link.fall_silent()

    def _pass(self) -> None:
        passed = None
        while self._held and self._held[0].ticket <= self._durable:
            passed = self._held.popleft()
            for event in passed.events:
                self._report(event)
        allowed = passed.snapshot if passed else self.shown
        self._show(self._stand_in(allowed) if self._held else allowed)
        if passed and self._link and not self._closed:
            self._link.send(passed.snapshot.state, passed.scanned_at)

    def _stand_in(self, allowed: Snapshot) -> Snapshot:
        """The runtime's own news is shown at once. Only what the logic did is held back."""
        latest, named, state = self._held[-1].snapshot, self._program.named, allowed.state
        if self._held[-1].scanned_at - self._held[0].since >= GRACE_S:
            triples = zip(state, latest.state, self._safe, strict=True)
            state = self._with_counts([a if a == b else safe for a, b, safe in triples], state)
        alarms = [alarm for alarm in allowed.alarms if alarm.name in named]
        alarms += [alarm for alarm in latest.alarms if alarm.name not in named]
        return latest._replace(state=state, alarms=tuple(alarms), events=allowed.events)

    def _show(self, snapshot: Snapshot) -> None:
        if self._closed:
            snapshot = snapshot._replace(state=self._with_counts(self._safe[:], snapshot.state))
        else:
            self._devices.publish(snapshot.state)
        self.shown = snapshot

    def _with_counts(self, state: list[int], source: Sequence[int]) -> list[int]:
        for slot in self._counts:
            state[slot] = source[slot]
        return state
