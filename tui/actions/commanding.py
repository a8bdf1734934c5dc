"""Works the controls of a source on the user's behalf, asking first where it must."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Protocol

from textual.screen import ModalScreen

from ...adapters.field.equipment import FAULT_KINDS, possible_faults
from ...runtime.control.snapshot import Command
from ...runtime.model.program import LINK_CONNECTED, Point
from ...runtime.model.values import BOOL, Integer
from ...workbench.bench import PRESS_MS
from ..content.plan import is_button
from ..content.scene import Scene
from ..sources.script import Step
from ..sources.simulation import Simulation
from ..widgets.dialogs import Choice, Chooser, Question

_TRAIN = {"speed": 160, "length": 200}  # a trip that is short enough to watch


class DialogHost(Protocol):
    def open_dialog(self, dialog: ModalScreen[None]) -> None: ...

    def tell(self, text: str) -> None: ...


class Operator:
    """Made for one moment. A command is checked again by the source when it is sent."""

    def __init__(self, scene: Scene, window: DialogHost) -> None:
        self._scene, self._window = scene, window
        self._say, self._source, self._held = scene.say, scene.source, scene.focus.held

    def send(self, command: Command) -> bool:
        try:
            self._source.send(command)
        except ValueError as error:
            self._window.tell(self._say("Refused: ", "已拒绝：") + str(error))
            return False
        if command.action == "hold":
            self._held[self._source.program.point(command.subject).slot] = self._scene.now.time
        elif command.action == "release":
            self._held.pop(self._source.program.point(command.subject).slot, None)
        return True

    def work(self, point: Point, *, hold: bool = False, quickly: bool = False) -> None:
        """`quickly` turns a signal between stop and proceed, instead of offering every aspect."""
        raw = self._scene.now.state[point.slot]
        if not self._scene.may_work(point):
            self._window.tell(self._obstacle(point))
        elif point.slot in self._held:
            self.send(Command("release", point.name))
        elif point.notes.sealed:
            self._break_seal(point, "hold" if hold or not is_button(point) else "press")
        elif is_button(point):
            self.send(Command("hold" if hold else "press", point.name, hold_ms=PRESS_MS))
        elif point.type == BOOL:
            self.send(Command("set", point.name, point.type.format(not raw)))
        elif quickly and (proceed := self._proceed_aspect(point)):
            value = proceed if raw == point.safe else point.type.format(point.safe)
            self.send(Command("set", point.name, value))
        else:
            self._ask_value(point, "set", self._say(f"Set {point.name}", f"设置 {point.name}"))

    def let_go(self) -> None:
        for point in [self._source.program.points[slot] for slot in self._held]:
            if is_button(point):
                self.send(Command("release", point.name))

    def force(self, point: Point) -> None:
        say = self._say
        if not self._source.rules.allow_force or self._source.rules.view_only:
            advice = "'blockpost run --allow-force'"
            self._window.tell(
                say(f"Forcing is off. It needs {advice}.", f"不允许强制，需以 {advice} 启动。")
            )
        elif point.slot in self._scene.now.forces:
            self.send(Command("unforce", point.name))
        else:
            title = say(
                f"FORCE {point.name}, overriding the logic", f"强制 {point.name}（不再受逻辑控制）"
            )
            self._ask_value(point, "force", title)

    def send_train(self, origin: str = "", *, unattended: bool = False) -> None:
        """Whoever has set a train's first route by hand sets its others too."""
        paths, say = self._scene.plan.paths, self._say
        if origin not in paths:
            choices = [
                Choice(
                    f"{name}: {' '.join(track.name for track in path.tracks[:12])}",
                    partial(self.send_train, name, unattended=unattended),
                )
                for name, path in paths.items()
            ]
            self._window.open_dialog(Chooser(say, say("Send a train", "发一列车"), choices))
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
        say, program, active = self._say, self._source.program, self._source.faults()
        choices = []

        def offer(text: str, step: Step) -> None:
            choices.append(Choice(text, partial(self._do, step)))

        def named(kind: str, point: Point) -> str:
            return f"{say(FAULT_KINDS[kind].en, FAULT_KINDS[kind].zh)}  {point.name}"

        for kind, point in active:
            offer(say("Repair: ", "修复：") + named(kind, point), {"clear": {kind: point.name}})
        if link := program.named.get(LINK_CONNECTED):
            if self._scene.now.state[link.slot]:
                offer(say("Cut the link", "切断站间通道"), {"cut": "link"})
            else:
                offer(say("Repair: the link", "修复：站间通道"), {"mend": "link"})
        for station in program.stations:
            offer(say(f"Power cut at {station}", f"{station} 停电后恢复"), {"power_cycle": station})
        if not program.stations:
            offer(say("Power cut", "停电后恢复"), {"power_cycle": "all"})
        chosen = self._scene.focus.point
        for fault in sorted(possible_faults(program), key=lambda f: f.point.scope != chosen.scope):
            if fault not in active:
                offer(named(*fault), {"inject": {fault.kind: fault.point.name}})
        self._window.open_dialog(Chooser(say, say("Faults", "故障"), choices))

    def save(self) -> None:
        say, source = self._say, self._source

        def write(name: str) -> None:
            path = Path(name if name.lower().endswith((".yaml", ".yml")) else f"{name}.yaml")
            if not name:
                raise ValueError(say("Give a file name.", "请输入文件名。"))
            try:
                if isinstance(source, Simulation):
                    source.script.save(path.expanduser())
            except FileExistsError:
                raise ValueError(
                    say(f"{path} exists. Give another name.", f"{path} 已存在，请换一个名字。")
                ) from None
            except (OSError, RuntimeError) as error:
                raise ValueError(f"{path}: {getattr(error, 'strerror', None) or error}") from None
            self._window.tell(
                say("Saved. To play it: ", "已保存。重放：") + f"blockpost test {path}"
            )

        about = say(
            "What you did, and what the desk showed, as a file for 'blockpost test'.",
            "把所做的操作和控制台的表示保存为文件，供 blockpost test 使用。",
        )
        title = say("Save as a scenario", "保存为场景")
        self._window.open_dialog(Question(say, title, about, write, "session.yaml"))

    def _do(self, step: Step) -> None:
        try:
            if isinstance(self._source, Simulation):
                self._source.do(step)
        except ValueError as error:
            self._window.tell(str(error))

    def _obstacle(self, point: Point) -> str:
        say, rules, name = self._say, self._source.rules, point.name
        if rules.view_only:
            return say("This panel only shows.", "本面板只能查看。")
        if not rules.works(point):
            return say(f"{name} is at the other station.", f"{name} 在对方站。")
        address = rules.wired[point.slot]
        return say(f"{name} comes from {address}.", f"{name} 由 {address} 输入。")

    def _proceed_aspect(self, point: Point) -> str:
        routes = (route for path in self._scene.plan.paths.values() for route in path.routes)
        return next((route.proceed for route in routes if route.signal.aspect == point), "")

    def _break_seal(self, point: Point, action: str) -> None:
        say = self._say

        def confirm(reason: str) -> None:
            if not reason:
                raise ValueError(say("The register needs a reason.", "必须填写原因。"))
            self.send(Command(action, point.name, reason=reason, hold_ms=PRESS_MS))

        label = say.notes(point.notes) or point.local_name
        about = say(
            f"{label} is sealed. {point.notes.doc} Give your reason, for the register:",
            f"{label}加有铅封，每次使用都要登记。请填写原因：",
        )
        title = say(f"Break the seal of {point.name}?", f"破封使用 {point.name}？")
        self._window.open_dialog(Question(say, title, " ".join(about.split()), confirm))

    def _ask_value(self, point: Point, action: str, title: str) -> None:
        say, kind = self._say, point.type

        def command(value: str) -> Callable[[], bool]:
            return partial(self.send, Command(action, point.name, kind.format(kind.parse(value))))

        if isinstance(kind, Integer):
            bounds = f"{kind.format(kind.low)} … {kind.format(kind.high)}"
            now = self._scene.value(point)
            self._window.open_dialog(Question(say, title, bounds, lambda v: command(v)(), now))
        else:
            raws = range(kind.high + 1)
            choices = [Choice(say.value(point, raw), command(kind.format(raw))) for raw in raws]
            self._window.open_dialog(Chooser(say, title, choices))
