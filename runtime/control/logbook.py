"""Watches an engine, and keeps its events, its alarms and the uses of its sealed buttons.

It uses no clock or file, so it serves both a real-time run and a simulated one.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Mapping

from ..messages import english
from ..model.program import Point
from ..scan.engine import Engine, changed_slots
from .property_labels import RESUMED, SUSPENDED
from .seals import seal_counts
from .snapshot import FORCED, Alarm, Command, Event, Snapshot

RECENT_EVENTS = 1000


def change_kind(point: Point) -> str:
    """Returns the kind of the event that records a change of this point."""
    if point.is_input:
        return "input"
    return "output" if point.is_output else "coil"


class Logbook:
    """The events and alarms of one engine. Call `observe` after each scan.

    A note, a command or an alarm takes the scan and the time of the next `observe`.
    """

    def __init__(self, engine: Engine, uses: Mapping[str, int] | None = None) -> None:
        self.uses = Counter(uses or {})  # of each sealed button
        self.seal_counts = seal_counts(engine.program)
        self._use_of = {each.button.slot: each.use.slot for each in self.seal_counts}
        self.alarms: dict[str, Alarm] = {}
        self._recent: deque[Event] = deque(maxlen=RECENT_EVENTS)
        self._listed: tuple[Event, ...] = ()
        self._waiting: list[tuple[str, str, str, str]] = []  # events with no scan or time yet
        self._raised: set[str] = set()  # alarms with no time yet
        self._reasons: dict[str, str] = {}  # of the presses since the last scan
        self._time = 0.0
        self._engine = engine
        self._seen = engine.state[:]
        self._violated = engine.watch.broken_assumptions.copy()
        points = engine.program.points
        self._unchecked_alarms = [
            rung.slot for rung in engine.program.rungs if points[rung.slot].notes.kind == "alarm"
        ]

    def note(self, kind: str, subject: str, value: str = "", detail: str = "") -> None:
        """Records an event. Make its detail with `english`, unless a user wrote it."""
        self._waiting.append((kind, subject, value, detail))

    def note_command(self, command: Command) -> None:
        """Records a command and its reason. Of the actions, it carries out only `acknowledge`."""
        action = command.action
        subject = command.subject
        if action == "acknowledge":
            self.acknowledge(subject)
        elif action == "force":
            self.note("force", subject, command.value, command.reason)
        elif action == "unforce":
            self.note("force", subject, "", command.reason)
        else:
            self.note("command", subject, f"{action} {command.value}".strip(), command.reason)
            if action in ("press", "hold"):
                self._reasons[subject] = command.reason

    def is_active(self, name: str) -> bool:
        """Tells whether this alarm has been raised and not yet cleared."""
        return name in self.alarms and self.alarms[name].active

    def raise_alarm(self, name: str, en: str, zh: str) -> None:
        """Raises an alarm, unless it is already active."""
        if not self.is_active(name):
            self.alarms.pop(name, None)  # so that it moves to the end of the list
            self.alarms[name] = Alarm(name, self._time, en, zh)
            self._raised.add(name)
            self.note("alarm", name, "raised", en)

    def clear_alarm(self, name: str) -> None:
        if name in self.alarms and self.alarms[name].active:
            self._keep(self.alarms[name]._replace(active=False))
            self.note("alarm", name, "cleared")

    def acknowledge(self, name: str = "") -> None:
        """Acknowledges one alarm, or all of them if no name is given."""
        for alarm in list(self.alarms.values()):
            if name in ("", alarm.name) and not alarm.acknowledged:
                self._keep(alarm._replace(acknowledged=True))
                self.note("alarm", alarm.name, "acknowledged")

    def observe(self, time: float) -> list[Event]:
        """Records what the scan changed. Returns all the events since the last call."""
        self._time = time
        engine = self._engine
        points = engine.program.points
        state = engine.state
        for slot in changed_slots(self._seen, state):
            self._seen[slot] = state[slot]
            if not points[slot].hidden:
                self._note_change(points[slot], state[slot])
        while self._unchecked_alarms:  # an alarm that is on from the start never changes to on
            slot = self._unchecked_alarms.pop()
            self._update_alarm(points[slot], state[slot])
        self._reasons.clear()
        if engine.watch.broken_assumptions.keys() != self._violated.keys():
            self._note_suspensions()
        if not self._waiting:
            return []
        for name in self._raised & self.alarms.keys():
            self.alarms[name] = self.alarms[name]._replace(time=time)
        events = [Event(engine.scans, time, *entry) for entry in self._waiting]
        self._waiting = []
        self._raised = set()
        self._recent += events
        self._listed = tuple(self._recent)
        return events

    def snapshot(self) -> Snapshot:
        """Returns a snapshot with the state that the last `observe` saw."""
        engine = self._engine
        alarms = tuple(self.alarms.values())
        return Snapshot(
            engine.scans, self._time, self._seen[:], dict(engine.forces), alarms, self._listed
        )

    def _note_suspensions(self) -> None:
        """Records each assumption that was violated, or has resumed, since the last call."""
        violated = self._engine.watch.broken_assumptions
        for name in self._violated:
            if name not in violated:
                detail = english("this assumption no longer suspends any invariant")
                self.note("run", name, RESUMED, detail)
        for name in violated:
            if name not in self._violated:
                detail = english("invariants that depend on this assumption are suspended")
                self.note("run", name, SUSPENDED, detail)
        self._violated = violated.copy()

    def _keep(self, alarm: Alarm) -> None:
        """Stores a changed alarm, or removes it if it is both cleared and acknowledged."""
        if alarm.acknowledged and not alarm.active:
            del self.alarms[alarm.name]
        else:
            self.alarms[alarm.name] = alarm

    def _note_change(self, point: Point, raw: int) -> None:
        self.note(change_kind(point), point.name, point.type.format(raw))
        if point.notes.sealed and raw and self._is_use(point):
            self.uses[point.name] += 1
            forced = FORCED if point.slot in self._engine.forces else ""
            reason = self._reasons.get(point.name, forced)
            self.note("sealed", point.name, str(self.uses[point.name]), reason)
        elif point.notes.kind == "alarm":
            self._update_alarm(point, raw)

    def _is_use(self, button: Point) -> bool:
        """If the button's count takes only a new press, so does the register."""
        slot = self._use_of.get(button.slot, button.slot)
        return bool(self._engine.state[slot]) or slot in self._engine.forces

    def _update_alarm(self, point: Point, raw: int) -> None:
        if raw:
            notes = point.notes
            label = notes.en or notes.doc or point.local_name
            self.raise_alarm(point.name, label, notes.zh or label)
        else:
            self.clear_alarm(point.name)
