"""Runs a journal's inputs through an engine again."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from itertools import groupby, takewhile
from operator import attrgetter
from typing import NamedTuple

from ..control.logbook import RECENT_EVENTS
from ..control.property_labels import own_alarm_in_chinese, property_labels
from ..control.snapshot import Alarm, Event, Snapshot
from ..model.expressions import contacts
from ..model.program import Point, Program
from ..scan.engine import Engine, changed_slots
from .reader import Journal, Run


class Playback:
    """An engine that is driven by the recorded inputs and forces of one run.

    It starts at the run's first checkpoint, or at the last one before scan `near`.
    With another `program`, points are matched by name, and one that the run did not have starts
    at its `unwired:` value, or else at its safe value.
    """

    def __init__(
        self, journal: Journal, run: Run, program: Program | None = None, *, near: int = 0
    ) -> None:
        self.run = run
        self.recorded_program = journal.program(run)
        self.start, self._after = journal.checkpoint(run, near)
        self.engine = Engine(program or self.recorded_program)
        self.engine.scans = self.start.scan
        self._journal = journal
        if program is None:
            self.engine.state[:] = self.start.state
            self.engine.forces.update(self.start.forces)
        else:
            self._carry_over(program)

    def unrecorded_inputs(self) -> list[Point]:
        """Lists the inputs that the logic reads but the run did not have.

        An input with an `unwired:` value is not listed, because the logic works without it.
        """
        program = self.engine.program
        known = self.recorded_program.named
        read = {contact.slot for rung in program.rungs for contact in contacts(rung.expr)}
        needed = (p for p in program.points if p.is_input and p.unwired is None)
        return [point for point in needed if point.slot in read and point.name not in known]

    def scans(self, until: int | None = None) -> Iterator[list[Event]]:
        """Yields after each scan in which anything can change, with the events recorded in it."""
        end = self.run.last_scan if until is None else min(until, self.run.last_scan)
        events = self._journal.events(self.run, after=self._after)
        until_end = takewhile(lambda event: event.scan <= end, events)
        for scan, group in groupby(until_end, attrgetter("scan")):
            yield from self._pass_to(scan - 1)
            recorded = list(group)
            if scan > self.engine.scans:
                for event in recorded:
                    self._apply(event)
                self.engine.scan()
            yield recorded
        yield from self._pass_to(end)

    def _pass_to(self, scan: int) -> Iterator[list[Event]]:
        engine = self.engine
        while engine.scans < scan:
            idle = engine.step()
            yield []
            engine.skip(min(idle, scan - engine.scans))

    def _apply(self, event: Event) -> None:
        """Applies a recorded input or force. A recorded input already includes any force on it."""
        point = self.engine.program.named.get(event.subject)
        if point is None:
            return
        if event.kind == "input" and point.is_input:
            self.engine.state[point.slot] = _parse(point, event.value)
        elif event.kind == "force" and not event.value:
            self.engine.forces.pop(point.slot, None)
        elif event.kind == "force":
            raw = _parse(point, event.value)
            self.engine.forces[point.slot] = raw
            if not point.is_input:
                self.engine.state[point.slot] = raw

    def _carry_over(self, program: Program) -> None:
        """Copies the checkpoint's values and forces to the points of another program, by name."""
        by_name = {point.name: point for point in program.points}
        for point in program.points:
            if point.unwired is not None:
                self.engine.state[point.slot] = point.unwired
        for old in self.recorded_program.points:
            if new := by_name.get(old.name):
                raw = _parse(new, old.type.format(self.start.state[old.slot]))
                self.engine.state[new.slot] = raw
                if old.slot in self.start.forces:
                    self.engine.forces[new.slot] = raw


def _parse(point: Point, text: str) -> int:
    try:
        return point.type.parse(text)
    except ValueError:
        return point.safe


def snapshot_at(journal: Journal, run: Run, scan: int) -> Snapshot:
    """Returns the snapshot just after that scan, or after the nearest that the journal holds."""
    playback = Playback(journal, run, near=scan)
    program = playback.recorded_program
    engine = playback.engine
    alarms = {alarm.name: alarm for alarm in playback.start.alarms}
    for events in playback.scans(scan):
        for event in events:
            if event.kind == "alarm":
                _follow_alarm(alarms, event, program)
    earlier = journal.checkpoint(run, playback.start.scan).last_event
    recent = deque(
        takewhile(lambda event: event.scan <= engine.scans, journal.events(run, after=earlier)),
        maxlen=RECENT_EVENTS,
    )
    anchor = recent[-1] if recent else playback.start
    time = anchor.time + (engine.scans - anchor.scan) * program.period_ms / 1000
    listed = tuple(alarm for alarm in alarms.values() if alarm.active or not alarm.acknowledged)
    return Snapshot(engine.scans, time, engine.state, engine.forces, listed, tuple(recent))


def _follow_alarm(alarms: dict[str, Alarm], event: Event, program: Program) -> None:
    """Updates the alarms with one recorded event. The event holds only the English text."""
    name = event.subject
    if event.value == "raised":
        if name in program.named:
            chinese = program.named[name].notes.zh or event.detail
        else:
            chinese = own_alarm_in_chinese(event.detail, property_labels(program))
        alarms[name] = Alarm(name, event.time, event.detail, chinese)
    elif name in alarms and event.value == "cleared":
        alarms[name] = alarms[name]._replace(active=False)
    elif name in alarms:
        alarms[name] = alarms[name]._replace(acknowledged=True)


class ReplayMismatch(NamedTuple):
    """A difference that starts at this scan: the run had `recorded`, and the replay `replayed`."""

    scan: int
    point: Point
    recorded: str
    replayed: str


def differences(playback: Playback) -> Iterator[ReplayMismatch]:
    """Yields each difference between the replay and the record, in coils that both programs have.

    While the caller holds a difference, the engine is at that difference's scan.
    """
    old = playback.recorded_program
    engine = playback.engine
    points = engine.program.points
    recorded = {
        name: point.type.format(playback.start.state[point.slot])
        for name, point in old.named.items()
        if name in engine.program.named and not engine.program.named[name].is_input
    }
    seen = engine.state[:]
    for events in playback.scans():
        touched = set(changed_slots(seen, engine.state))
        seen[:] = engine.state
        for event in events:
            if event.kind in ("input", "output", "coil") and event.subject in recorded:
                recorded[event.subject] = event.value
                touched.add(engine.program.named[event.subject].slot)
        for slot in sorted(touched):
            point = points[slot]
            if point.name in recorded and not point.hidden:
                replayed = point.type.format(engine.state[slot])
                if replayed != recorded[point.name]:
                    yield ReplayMismatch(engine.scans, point, recorded[point.name], replayed)
