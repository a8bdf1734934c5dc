"""Turns operators' commands into inputs and forces, between one scan and the next."""

from __future__ import annotations

from collections.abc import Hashable, Mapping

from ..model.program import IO_OK, LINK_CONNECTED, Role
from ..reading.durations import to_scans
from ..scan.engine import FOREVER, Engine
from .logbook import Logbook
from .snapshot import AS_REGISTERED, PANEL_LOST, Command


class OperatorInputs:
    """Sets an engine's inputs from the field and from commands that `Rules` has accepted.

    A panel's button is in parallel with the field's button: either one presses it.
    """

    def __init__(self, engine: Engine, logbook: Logbook) -> None:
        self._engine = engine
        self._logbook = logbook
        program = engine.program
        # The value of each input while no panel presses it.
        self._levels = {point.slot: point.safe for point in program.points if point.is_input}
        self._held: dict[tuple[int, Hashable], int] = {}  # the last scan of each panel's press
        self._unseen: set[int] = set()  # pressed since the last scan
        self._pressed: set[int] = set()  # pressed in the last scan
        # Values for the next scan. These start true, because unwired inputs cannot be stale and
        # one process has no link to lose. A value from the field overrides them.
        self._inputs = {
            point.slot: 1
            for point in program.points
            if point.role is Role.SYSTEM
            and program.only_station in (None, point.station)
            and (point.local_name == IO_OK or point.name == LINK_CONNECTED)
        }
        for point in program.points:
            if point.unwired is not None and program.only_station in (None, point.station):
                self._inputs[point.slot] = point.unwired

    def carry_out(self, command: Command, panel: Hashable) -> None:
        engine = self._engine
        action = command.action
        if action == "unforce" and not command.subject:
            for slot in list(engine.forces):
                self.carry_out(command._replace(subject=engine.program.points[slot].name), panel)
            return
        self._logbook.note_command(command)
        if action in ("acknowledge", "restart"):
            return
        point = engine.program.point(command.subject)
        if action == "press":
            scans = to_scans(command.hold_ms, engine.program.period_ms)
            self._held[point.slot, panel] = engine.scans + scans
            self._unseen.add(point.slot)
        elif action == "hold":
            self._held[point.slot, panel] = FOREVER
            self._unseen.add(point.slot)
        elif action == "release":
            self._held.pop((point.slot, panel), None)
        elif action == "set":
            self._inputs[point.slot] = point.type.parse(command.value)
        elif action == "force":
            engine.force(point.slot, point.type.parse(command.value))
        else:
            engine.unforce(point.slot)
            self._correct_counts()

    def _correct_counts(self) -> None:
        """Returns each count of a sealed button to the register's number, after a force.

        It is recorded as a force that lasts for no scan, so that a replay does the same.
        """
        engine = self._engine
        for each in self._logbook.seal_counts:
            count = each.coil
            right = each.value(self._logbook.uses[each.button.name])
            if count.slot not in engine.forces and engine.state[count.slot] != right:
                engine.state[count.slot] = right
                self._logbook.note("force", count.name, count.type.format(right), AS_REGISTERED)
                self._logbook.note("force", count.name)

    def release_buttons(self, panel: Hashable) -> None:
        """Releases every button of a panel that has closed or stopped answering."""
        for slot, holder in list(self._held):
            if holder == panel:
                name = self._engine.program.points[slot].name
                self.carry_out(Command("release", name, reason=PANEL_LOST), panel)

    def set_inputs(self, field: Mapping[int, int]) -> None:
        """Gives the engine its inputs. Call it once before each scan.

        Even the shortest press lasts one scan.
        """
        engine = self._engine
        levels = self._levels
        changes = self._inputs
        self._inputs = {}
        if engine.scans < 2:  # the first scan is the one after power returns
            changes |= {restart.trigger: engine.scans == 0 for restart in engine.program.restarts}
        for slot in changes.keys() & field.keys():  # the field overrides every other source
            changes[slot] = field[slot]
        changed_in_field = field.items() - levels.items()
        changes.update(changed_in_field)
        levels.update(changes)
        self._held = {key: last for key, last in self._held.items() if last > engine.scans}
        pressed = {slot for slot, _ in self._held} | self._unseen
        pressed_or_released = pressed ^ self._pressed
        for slot in changes.keys() | pressed_or_released:
            engine.set(slot, 1 if slot in pressed else levels[slot])
        self._pressed = pressed
        self._unseen = set()
