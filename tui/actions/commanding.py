"""Sends commands to the source. Where needed, it first asks for a reason or a value."""

from __future__ import annotations

from functools import partial

from ...adapters.field.equipment import FAULT_KINDS, Fault, possible_faults
from ...runtime.control.snapshot import Command
from ...runtime.messages import sentences, tr, tr_as, tr_doc
from ...runtime.model.program import LINK_CONNECTED, Point
from ...runtime.model.values import BOOL, Integer
from ...workbench.bench import PRESS_MS
from ..content.plan import is_button
from ..content.scene import Scene
from ..labels import full_label, panel_value
from ..sources.script import Step
from ..sources.simulation import Simulation
from ..widgets.dialogs import Choice, Chooser, Question
from ..window import Window

_TRAIN = {"speed": 160, "length": 200}  # a trip that is short enough to watch


class Commander:
    """Makes commands from one scene.

    The scene may be old when a dialog closes, so the source checks each command again.
    """

    def __init__(self, scene: Scene, window: Window) -> None:
        self._scene = scene
        self._window = window
        self._source = scene.source
        self._held = scene.focus.held

    def send(self, command: Command) -> None:
        """Sends a command. If it is refused, shows the reason."""
        try:
            self._source.send(command)
        except ValueError as error:
            self._window.tell(tr("Refused: {reason}", reason=error))
            return
        if command.action == "hold":
            self._held[self._source.program.point(command.subject).slot] = self._scene.now.time
        elif command.action == "release":
            self._held.pop(self._source.program.point(command.subject).slot, None)

    def operate(self, point: Point, *, hold: bool = False, quickly: bool = False) -> None:
        """Presses, holds, releases or sets an input, as suits its kind.

        With `quickly`, a signal changes between stop and proceed, and no aspects are offered.
        """
        raw = self._scene.now.state[point.slot]
        proceed = self._proceed_aspect(point) if quickly else ""
        if not self._scene.may_operate(point):
            self._window.tell(self._why_not(point))
        elif point.slot in self._held:
            self.send(Command("release", point.name))
        elif point.notes.sealed:
            self._break_seal(point, "hold" if hold or not is_button(point) else "press")
        elif is_button(point):
            self.send(Command("hold" if hold else "press", point.name, hold_ms=PRESS_MS))
        elif point.type == BOOL:
            self.send(Command("set", point.name, point.type.format(not raw)))
        elif proceed:
            value = proceed if raw == point.safe else point.type.format(point.safe)
            self.send(Command("set", point.name, value))
        else:
            self._ask_value(point, "set", tr("Set {name}", name=point.name))

    def release_buttons(self) -> None:
        """Releases the held buttons. A sealed switch stays as it is."""
        for point in [self._source.program.points[slot] for slot in self._held]:
            if is_button(point):
                self.send(Command("release", point.name))

    def force(self, point: Point) -> None:
        """Asks for a value and forces the point, or removes its force if it has one."""
        if not self._source.rules.allow_force or self._source.rules.view_only:
            self._window.tell(tr("Forcing is off. It needs 'blockpost run --allow-force'."))
        elif point.slot in self._scene.now.forces:
            self.send(Command("unforce", point.name))
        else:
            title = tr("FORCE {name}, overriding the logic", name=point.name)
            self._ask_value(point, "force", title)

    def send_train(self, origin: str = "", *, unattended: bool = False) -> None:
        """Sends a simulated train. It asks where the train starts if `origin` does not say.

        If the user has set the train's first route, the user must also set its other routes.
        """
        paths = self._scene.plan.paths
        if origin not in paths:
            choices = [
                Choice(
                    f"{name}: {' '.join(track.name for track in path.tracks[:12])}",
                    partial(self.send_train, name, unattended=unattended),
                )
                for name, path in paths.items()
            ]
            self._window.open_dialog(Chooser(tr("Send a train"), choices))
            return
        step: Step = {"train": origin, **_TRAIN}
        locked = paths[origin].routes[0].locked
        first = not any(train.origin == origin for train in self._source.trains())
        if unattended:
            step["signallers"] = True
        elif locked and self._scene.raw(locked) and first:
            step["routes"] = False
        self._do(step)

    def choose_fault(self) -> None:
        """Offers the repairs, then the link and the power cuts, then the faults of equipment."""
        program = self._source.program
        active = self._source.faults()
        choices = []

        def offer(text: str, step: Step) -> None:
            choices.append(Choice(text, partial(self._do, step)))

        for fault in active:
            text = tr("Repair: {fault}", fault=_fault_label(fault))
            offer(text, {"clear": {fault.kind: fault.point.name}})
        if link := program.named.get(LINK_CONNECTED):
            if self._scene.now.state[link.slot]:
                offer(tr("Cut the link"), {"cut": "link"})
            else:
                offer(tr("Repair: the link"), {"mend": "link"})
        for station in program.stations:
            offer(tr("Power cut at {station}", station=station), {"power_cycle": station})
        if not program.stations:
            offer(tr_as("panel fault", "Power cut"), {"power_cycle": "all"})
        chosen = self._scene.focus.point
        for fault in sorted(possible_faults(program), key=lambda f: f.point.scope != chosen.scope):
            if fault not in active:
                offer(_fault_label(fault), {"inject": {fault.kind: fault.point.name}})
        self._window.open_dialog(Chooser(tr_as("panel key", "Faults"), choices))

    def _do(self, step: Step) -> None:
        try:
            if isinstance(self._source, Simulation):
                self._source.do(step)
        except ValueError as error:
            self._window.tell(str(error))

    def _why_not(self, point: Point) -> str:
        """Says why this panel may not operate an input."""
        rules = self._source.rules
        if rules.view_only:
            return tr("This panel only shows the state. It cannot operate anything.")
        if not rules.operates(point):
            return tr("{name} is at the other station.", name=point.name)
        return tr("{name} comes from {address}.", name=point.name, address=rules.wired[point.slot])

    def _proceed_aspect(self, point: Point) -> str:
        routes = (route for path in self._scene.plan.paths.values() for route in path.routes)
        return next((route.proceed for route in routes if route.signal.aspect == point), "")

    def _break_seal(self, point: Point, action: str) -> None:
        def confirm(reason: str) -> None:
            if not reason:
                raise ValueError(tr("The seal register needs a reason."))
            self.send(Command(action, point.name, reason=reason, hold_ms=PRESS_MS))

        about = sentences(
            tr("{label} is sealed.", label=full_label(point.notes) or point.local_name),
            " ".join(tr_doc(point.notes.doc).split()),
            tr("Give your reason, for the seal register:"),
        )
        title = tr("Break the seal of {name}?", name=point.name)
        self._window.open_dialog(Question(title, about, confirm))

    def _ask_value(self, point: Point, action: str, title: str) -> None:
        kind = point.type

        def send_value(text: str) -> None:
            self.send(Command(action, point.name, kind.format(kind.parse(text))))

        if isinstance(kind, Integer):
            bounds = f"{kind.format(kind.low)} … {kind.format(kind.high)}"
            self._window.open_dialog(Question(title, bounds, send_value, self._scene.value(point)))
        else:
            choices = [
                Choice(panel_value(point, raw), partial(send_value, kind.format(raw)))
                for raw in range(kind.high + 1)
            ]
            self._window.open_dialog(Chooser(title, choices))


def _fault_label(fault: Fault) -> str:
    kind = FAULT_KINDS[fault.kind]
    return f"{kind.label}  {fault.point.name}"
