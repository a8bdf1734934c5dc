"""The actions that operate the source: buttons, forces, alarms, trains and faults."""

from __future__ import annotations

from ...runtime.control.snapshot import Command
from ...runtime.messages import tr
from ...runtime.model.program import Role
from ..content.plan import NewTrain, is_button
from ..content.scene import AlarmRow
from ..sources.simulation import Simulation
from ..views import VIEWS
from .commanding import Commander
from .navigating import NavigatingActions


class OperatingActions(NavigatingActions):
    holds_next = False  # the next key of a button holds that button down

    @property
    def commander(self) -> Commander:
        assert self.scene is not None
        return Commander(self.scene, self)

    def action_enter(self) -> None:
        """Operates what is selected. If it cannot be operated here, goes to its rung or causes."""
        target = self.selected
        point = self.point_of(target)
        if isinstance(target, NewTrain):
            self.action_train(origin=target.origin)
        elif isinstance(target, AlarmRow):
            self.commander.send(Command("acknowledge", target.name))
        elif point and point.role is Role.INPUT and VIEWS[self.view].operates:
            self.commander.operate(point)
        elif point and self.view == "ladder" and not point.is_input:
            sent = self.point_of(point.source)
            self.show_view("ladder", sent or point)
        elif point:
            self.show_view("why", point)
        elif target is None:
            self.board.step(0, 0)

    def action_hold(self) -> None:
        point = self.point_of(self.selected)
        if point and is_button(point):
            self.commander.operate(point, hold=True)

    def action_hold_next(self) -> None:
        self.holds_next = True
        self.tell(tr("Now type the key of the button to hold."))

    def action_back(self) -> None:  # type: ignore[override]
        if any(is_button(self.plan.program.points[slot]) for slot in self.looking.held):
            self.commander.release_buttons()
        else:
            self.go_back()

    def action_force(self) -> None:
        if VIEWS[self.view].searchable and self.point_of(self.selected) is None:
            self.board.step(0, 0)  # the point that was chosen before may not be in this list
            if point := self.point_of(self.selected):
                self.commander.force(point)
        else:
            self.commander.force(self.looking.point)

    def action_unforce(self) -> None:
        self.commander.send(Command("unforce"))

    def action_acknowledge(self) -> None:
        self.commander.send(Command("acknowledge"))

    def action_restart(self) -> None:
        self.commander.send(Command("restart"))

    def action_train(self, unattended: bool = False, origin: str = "") -> None:
        if isinstance(self.source, Simulation) and self.plan.paths:
            self.looking.following = True
            self.commander.send_train(origin, unattended=unattended)
        else:
            self.tell(tr("No simulated train can run here."))

    def action_fault(self) -> None:
        self.commander.choose_fault()
