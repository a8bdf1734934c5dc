"""The only way for a scan's result to reach the devices, the other station, panels and the console.

Theory of operation
-------------------
A crash must not undo a count or a protection that somebody has already seen. So a change of
retained state must be on the disk before anything acts on it. But the scan must never wait for the
disk. The gate meets both needs: the scan continues, and only its result waits.

A ticket is the serial number of one request to store the retained coils. `JournalWriter` issues the
next ticket for the first scan, and for each scan that changes a retained coil or sees a sealed
button pressed. Each result carries the latest ticket, even if its own scan stored nothing, because
it may depend on the earlier change. A ticket is durable when its write is on the disk. All earlier
tickets are then durable too.

    scan                   1  2  3  4  5  6     Scan 4 changes a retained coil.
    ticket of its result   1  1  1  2  2  2     Results 4, 5 and 6 wait for ticket 2.

The scan's thread gives each result to `offer`. The journal's thread calls `release` when a ticket
becomes durable. Almost always the ticket is durable already, and the result passes at once.

What always holds:

1. A result passes only when its ticket is durable, and results pass in order. Of the waiting
   results that share a ticket, only the latest is kept, together with the events of them all.
2. While a result waits, the outputs keep their values. After `GRACE_S`, each point that the logic
   has changed takes its safe value until a result passes. So a slow disk cannot keep a signal clear
   after the logic has closed it. The loop halts if the wait is longer than `DISK_LIMIT_S`.
3. Rule 2 leaves out counts. A count keeps the last value that passed, because it is a record.
4. The link gets only results that passed, each with the time of its scan. It never gets the mixed
   state of rule 2, which no scan produced. If no result passes, the other station times out.
5. The runtime's own alarms and the health of devices are shown at once, so that the operator can
   see why the outputs wait. The events and alarms of points wait with their result.
6. After `close`, the devices have their safe values, counts included, and they and the link get no
   further result. Panels still see the counts.

One lock guards the gate, and no thread holds it while it waits for the disk.
"""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..control.snapshot import Event, Snapshot
from ..model.program import Program
from .ports import Port, StationLink

GRACE_S = 0.1  # how long outputs may keep their old values while a result waits for the disk


class _Held(NamedTuple):
    """The latest scan that needs this ticket, and the events of all that do."""

    ticket: int
    since: float  # when the first of those scans was offered
    snapshot: Snapshot
    scanned_at: float
    events: list[Event]


class OutputGate:
    """Holds each result until its ticket is durable. `shown` is the snapshot that panels see."""

    def __init__(
        self,
        program: Program,
        start: Snapshot,
        devices: Port,
        link: StationLink | None,
        report: Callable[[Event], None],
    ) -> None:
        self._program = program
        self._devices = devices
        self._link = link
        self._report = report
        self._safe = [point.safe for point in program.points]
        self._counts = [point.slot for point in program.points if point.is_count]
        self._lock = threading.Lock()
        self._held: deque[_Held] = deque()
        self._durable = 0
        self._closed = False
        self.shown = start._replace(state=self._with_counts(self._safe[:], start.state))

    def waited(self, now: float) -> float:
        """Returns how many seconds the oldest held result has waited."""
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
        """Passes the results that waited for this ticket or an earlier one.

        The journal's thread calls it, so that a result need not wait for the next scan.
        """
        with self._lock:
            self._durable = durable
            if self._held:
                self._pass()

    def close(self) -> None:
        """Sets the safe state permanently. The devices get no more states, so heartbeats stop."""
        with self._lock:
            if not self._closed:
                self._closed = True
                self._show(self.shown)
                self._devices.publish(self._safe)
                if self._link:
                    self._link.announce_stop()

    def _pass(self) -> None:
        """Passes each held result whose ticket is durable, and updates the outputs."""
        passed = None
        while self._held and self._held[0].ticket <= self._durable:
            passed = self._held.popleft()
            for event in passed.events:
                self._report(event)
        allowed = passed.snapshot if passed else self.shown
        if self._held:
            self._show(self._while_waiting(allowed))
        else:
            self._show(allowed)
        if passed and self._link and not self._closed:
            self._link.send(passed.snapshot.state, passed.scanned_at)

    def _while_waiting(self, allowed: Snapshot) -> Snapshot:
        """Returns what to show while newer results than `allowed` wait: rules 2, 3 and 5."""
        latest = self._held[-1].snapshot
        named = self._program.named
        state = allowed.state
        waited_s = self._held[-1].scanned_at - self._held[0].since
        if waited_s >= GRACE_S:
            values = zip(allowed.state, latest.state, self._safe, strict=True)
            unchanged_or_safe = [old if old == new else safe for old, new, safe in values]
            state = self._with_counts(unchanged_or_safe, allowed.state)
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
        """Copies the counts from `source` into `state`, and returns `state`."""
        for slot in self._counts:
            state[slot] = source[slot]
        return state
