"""The operators' side of an engine: commands become inputs and forces at a scan boundary."""

from __future__ import annotations

from collections.abc import Hashable, Mapping

from ..model.program import IO_OK, LINK_CONNECTED, Role
from ..reading.durations import to_scans
from ..scan.engine import FOREVER, Engine
from .logbook import Logbook
from .snapshot import Command


class OperatorInputs:
    """Takes commands that `Rules` has passed. A panel's button is in parallel with the field's."""

    def __init__(self, engine: Engine, logbook: Logbook) -> None:
        self._engine, self._logbook = engine, logbook
        program = engine.program
        self._levels = {point.slot: point.safe for point in program.points if point.is_input}
        self._held: dict[tuple[int, Hashable], int] = {}  # the last scan of each panel's press
        self._unseen: set[int] = set()  # pressed since the last scan
        self._pressed: set[int] = set()
        # Where nothing is wired nothing can be stale, and one process has no link to lose.
        self._inputs = {
            point.slot: 1
            for point in program.points
            if point.role is Role.SYSTEM
            and program.only_station in (None, point.station)
            and (point.local_name == IO_OK or point.name == LINK_CONNECTED)
        }

    def carry_out(self, command: Command, panel: Hashable) -> None:
        engine, action = self._engine, command.action
        if action == "unforce" and not command.subject:
            for slot in list(engine.forces):
                self.carry_out(command._replace(subject=engine.program.points[slot].name), panel)
            return
        self._logbook.note_command(command)
        if action in ("acknowledge", "restart"):
            return
        point = engine.program.point(command.subject)
        if action in ("press", "hold"):
            scans = to_scans(command.hold_ms, engine.program.period_ms)
            self._held[point.slot, panel] = FOREVER if action == "hold" else engine.scans + scans
            self._unseen.add(point.slot)
        elif action == "release":
            self._held.pop((point.slot, panel), None)
        elif action == "set":
            self._inputs[point.slot] = point.type.parse(command.value)
        elif action == "force":
            engine.force(point.slot, point.type.parse(command.value))
        else:
            engine.unforce(point.slot)

    def let_go(self, panel: Hashable) -> None:
        """Releases every button of a panel that has gone or frozen."""
        for slot, holder in list(self._held):
            if holder == panel:
                name = self._engine.program.points[slot].name
                self.carry_out(Command("release", name, reason="the panel fell silent"), panel)

    def set_inputs(self, field: Mapping[int, int]) -> None:
        """Call it once before each scan. Even the briefest press lasts one scan."""
        engine, levels = self._engine, self._levels
        changes, self._inputs = self._inputs, {}
        if engine.scans < 2:  # the first scan is the one after power returns
            changes |= {restart.trigger: engine.scans == 0 for restart in engine.program.restarts}
        changes |= {slot: field[slot] for slot in changes.keys() & field.keys()}
        changes.update(field.items() - levels.items())
        levels.update(changes)
        self._held = {key: last for key, last in self._held.items() if last > engine.scans}
        pressed = {slot for slot, _ in self._held} | self._unseen
        for slot in changes.keys() | (pressed ^ self._pressed):
            engine.set(slot, 1 if slot in pressed else levels[slot])
        self._pressed, self._unseen = pressed, set()
