"""The events that the panel has seen, for the log and the timing strip."""

from __future__ import annotations

from collections import defaultdict, deque
from itertools import takewhile

from ...runtime.control.logbook import RECENT_EVENTS
from ...runtime.control.snapshot import Event, Snapshot
from ...runtime.model.program import Point
from ...runtime.model.values import BOOL

MAX_EVENTS = 20_000
CHANGE_KINDS = ("input", "output", "coil")


class History:
    """Collects the events of one snapshot after another. A snapshot holds only the latest."""

    _start: Snapshot
    scan: int  # the last one followed

    def __init__(self, start: Snapshot) -> None:
        self._begin(start)

    def follow(self, now: Snapshot) -> None:
        """Adds the new events of a snapshot, or removes the later ones if time went back.

        The history begins again if events were missed, or if time went back before its start.
        """
        if now.scan < self._start.scan:
            self._begin(now)
        while self.events and self.events[-1].scan > now.scan:
            self._changes[self.events.pop().subject][-1:] = []
        # A halted runtime adds events without scanning, so the last scan is looked at again.
        seen = set(takewhile(lambda event: event.scan >= self.scan, reversed(self.events)))
        latest = takewhile(lambda event: event.scan >= self.scan, reversed(now.events))
        fresh = [event for event in latest if event not in seen]
        if len(fresh) >= RECENT_EVENTS or len(self.events) > MAX_EVENTS:
            self._begin(now, keep=len(fresh) < RECENT_EVENTS)
        else:
            self._add(fresh[::-1])
        self.scan = now.scan

    def levels(self, point: Point) -> list[tuple[int, int]]:
        """Lists the known raw values of a point, oldest first, as (first scan, value)."""
        events = self._changes.get(point.name, ())
        levels = [(e.scan, point.type.parse(e.value)) for e in events if e.kind in CHANGE_KINDS]
        since = min(self._start.scan, self.events[0].scan) if self.events else self._start.scan
        if not levels or levels[0][0] > self._start.scan:
            return [(since, self._start.state[point.slot]), *levels]
        return [(since, not levels[0][1]), *levels] if point.type == BOOL else levels

    def _begin(self, start: Snapshot, *, keep: bool = False) -> None:
        kept = list(self.events)[MAX_EVENTS // 2 :] if keep else []
        events = [*kept, *(e for e in start.events if not keep or e.scan > self.scan)]
        self._start = start._replace(state=list(start.state))
        self.scan = start.scan
        self.events: deque[Event] = deque()
        self._changes: dict[str, list[Event]] = defaultdict(list)
        self._add(events)

    def _add(self, events: list[Event]) -> None:
        self.events += events
        for event in events:
            self._changes[event.subject].append(event)
