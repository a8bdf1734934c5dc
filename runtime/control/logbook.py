"""Events, alarms and the register of sealed buttons, kept by watching an engine.

It knows no clock or file, so the same keeper serves a live run and a simulated one.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Mapping

from ..model.program import Point
from ..scan.engine import Engine, changed_slots
from .snapshot import Alarm, Command, Event, Snapshot

RECENT_EVENTS = 1000


def change_kind(point: Point) -> str:
    return "input" if point.is_input else "output" if point.is_output else "coil"


class Logbook:
    """Call `observe` after each scan. Whatever else it is told takes that call's scan and time."""

    def __init__(self, engine: Engine, uses: Mapping[str, int] | None = None) -> None:
        self.uses = Counter(uses or {})  # of each sealed button
        self.alarms: dict[str, Alarm] = {}
        self._recent: deque[Event] = deque(maxlen=RECENT_EVENTS)
        self._listed: tuple[Event, ...] = ()
        self._waiting: list[tuple[str, str, str, str]] = []
        self._raised: set[str] = set()
        self._reasons: dict[str, str] = {}
        self._time = 0.0
        self._engine, self._seen = engine, engine.state[:]
        self._suspensions = len(engine.watch.broken_assumptions)
        points = engine.program.points
        self._unjudged = [
            rung.slot for rung in engine.program.rungs if points[rung.slot].notes.kind == "alarm"
        ]

    def note(self, kind: str, subject: str, value: str = "", detail: str = "") -> None:
        self._waiting.append((kind, subject, value, detail))

    def note_command(self, command: Command) -> None:
        """Records a command and its reason. Of the actions, it carries out only `acknowledge`."""
        action, subject = command.action, command.subject
        if action == "acknowledge":
            self.acknowledge(subject)
        elif action in ("force", "unforce"):
            self.note("force", subject, command.value if action == "force" else "", command.reason)
        else:
            self.note("command", subject, f"{action} {command.value}".strip(), command.reason)
            if action in ("press", "hold"):
                self._reasons[subject] = command.reason

    def raise_alarm(self, name: str, en: str, zh: str) -> None:
        """Raising one that is already active changes nothing."""
        if name not in self.alarms or not self.alarms[name].active:
            self.alarms.pop(name, None)
            self.alarms[name] = Alarm(name, self._time, en, zh)
            self._raised.add(name)
            self.note("alarm", name, "raised", en)

    def clear_alarm(self, name: str) -> None:
        if name in self.alarms and self.alarms[name].active:
            self._keep(self.alarms[name]._replace(active=False))
            self.note("alarm", name, "cleared")

    def acknowledge(self, name: str = "") -> None:
        for alarm in list(self.alarms.values()):
            if name in ("", alarm.name) and not alarm.acknowledged:
                self._keep(alarm._replace(acknowledged=True))
                self.note("alarm", alarm.name, "acknowledged")

    def observe(self, time: float) -> list[Event]:
        """Returns the events since the last call."""
        engine, self._time = self._engine, time
        points, state = engine.program.points, engine.state
        for slot in changed_slots(self._seen, state):
            self._seen[slot] = state[slot]
            if not points[slot].hidden:
                self._note_change(points[slot], state[slot])
        while self._unjudged:  # an alarm that is on from the start never changes to on
            slot = self._unjudged.pop()
            self._judge_alarm(points[slot], state[slot])
        self._reasons.clear()
        if len(broken := engine.watch.broken_assumptions) > self._suspensions:
            for name in list(broken)[self._suspensions :]:
                self.note(
                    "run",
                    name,
                    "no longer holds",
                    "invariants that rest on this assumption are suspended",
                )
            self._suspensions = len(broken)
        if not self._waiting:
            return []
        for name in self._raised & self.alarms.keys():
            self.alarms[name] = self.alarms[name]._replace(time=time)
        events = [Event(engine.scans, time, *entry) for entry in self._waiting]
        self._waiting, self._raised = [], set()
        self._recent += events
        self._listed = tuple(self._recent)
        return events

    def snapshot(self) -> Snapshot:
        """As of the last `observe`."""
        engine, alarms = self._engine, tuple(self.alarms.values())
        return Snapshot(
            engine.scans, self._time, self._seen[:], dict(engine.forces), alarms, self._listed
        )

    def _keep(self, alarm: Alarm) -> None:
        if alarm.acknowledged and not alarm.active:
            del self.alarms[alarm.name]
        else:
            self.alarms[alarm.name] = alarm

    def _note_change(self, point: Point, raw: int) -> None:
        self.note(change_kind(point), point.name, point.type.format(raw))
        if point.notes.sealed and raw:
            self.uses[point.name] += 1
            forced = "forced" if point.slot in self._engine.forces else ""
            reason = self._reasons.get(point.name, forced)
            self.note("sealed", point.name, str(self.uses[point.name]), reason)
        elif point.notes.kind == "alarm":
            self._judge_alarm(point, raw)

    def _judge_alarm(self, point: Point, raw: int) -> None:
        if raw:
            notes = point.notes
            english = notes.en or notes.doc or point.local_name
            self.raise_alarm(point.name, english, notes.zh or english)
        else:
            self.clear_alarm(point.name)
