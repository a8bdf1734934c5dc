"""What can be done next: the logic's own `hints`, and what the simulated trains are waiting for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ...runtime.model.program import Point, Property, Role
from ..sources.simulation import Simulation
from .plan import TRAIN_KEY, NewTrain, Plan, is_button
from .scene import Scene

HOLD_KEY, GO_KEY, FAULT_KEY = "=", "n", "x"
_SENDS_TRAIN = re.compile(r"\bsend\b.*\btrain\b", re.IGNORECASE)


class Hint(NamedTuple):
    place: str
    text: str
    keys: tuple[str, ...] = ()
    target: int | NewTrain | None = None


class Hints:
    """A hint's English text names its control, by point name or by label."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        declared = plan.program.properties_of("hint")
        # Each is repeated at every place, so their order of urgency is that of first mention.
        order = {name: n for n, name in enumerate(dict.fromkeys(each.name for each in declared))}
        self._declared = sorted(declared, key=lambda each: order[each.name])
        inputs = (point for point in plan.program.points if point.role is Role.INPUT)
        self._not_safe_at_rest = [point for point in inputs if point.ready != point.safe]
        self._controls: dict[int, Point | None] = {}

    def now(self, scene: Scene) -> list[Hint]:
        """The first that holds at each place. Those that can be acted on come first."""
        firsts: dict[str, Hint] = {}
        for declared in self._declared:
            place = self._plan.place_of(declared.scope).name
            if scene.now.state[declared.slot] and place not in firsts:
                station = self._plan.program.points[declared.slot].station
                here = scene.source.rules.station in (None, station) or station is None
                if here and (hint := self._hint(scene, declared, place)):
                    firsts[place] = hint
        hints = [*islice(self._of_unwired(scene), 1), *firsts.values()]
        if isinstance(scene.source, Simulation):
            named = {hint.target for hint in hints if hint.target is not None}
            hints += [hint for hint in self._of_trains(scene) if hint.target not in named]
        return sorted(hints, key=lambda hint: hint.target is None) or self._by_default(scene)

    def _hint(self, scene: Scene, declared: Property, place: str) -> Hint | None:
        text = scene.say(declared.name, self._plan.program.points[declared.slot].notes.zh)
        simulated = isinstance(scene.source, Simulation)
        if control := self._control(declared):
            holds = is_button(control) and re.search(r"\bhold\b", declared.name, re.IGNORECASE)
            return self._for_control(scene, place, text, control, hold=bool(holds))
        if _SENDS_TRAIN.search(declared.name) and simulated and self._plan.paths:
            if any(train.origin == place and not train.tracks for train in scene.source.trains()):
                return None
            target = NewTrain(place if place in self._plan.paths else "")
            return Hint(place, text, (self._plan.key_of.get(target, TRAIN_KEY),), target)
        if _SENDS_TRAIN.search(declared.name):
            text += scene.say(
                " (at the bench, or in the I/O view)", "（在试验台或 I/O 视图中操作）"
            )
        faulty = "the fault" in declared.name and simulated
        return Hint(place, text, (FAULT_KEY,) if faulty else ())

    def _for_control(self, scene: Scene, place: str, text: str, point: Point, hold: bool) -> Hint:
        if not scene.may_work(point):
            wired = point.slot in scene.source.rules.wired
            where = scene.say(f" (at the bench: {point.name})", f"（在试验台操作 {point.name}）")
            return Hint(place, text + where * wired)
        if key := self._plan.key_of.get(point.slot):
            return Hint(place, text, (HOLD_KEY, key) if hold else (key,), point.slot)
        return Hint(place, text, (GO_KEY, "space" if hold else "enter"), point.slot)

    def _control(self, declared: Property) -> Point | None:
        """The one that is named first. A label such as "Block" is too common a word to count."""
        if declared.slot not in self._controls:
            found = []
            for point in self._plan.place_of(declared.scope).controls:
                names = [point.name.removeprefix(f"{declared.scope}.")]
                names += [point.notes.en] if point.notes.en and not names[0].isupper() else []
                pattern = rf"(?<![\w.])({'|'.join(map(re.escape, names))})(?!\w)"
                if match := re.search(pattern, declared.name, re.IGNORECASE):
                    found.append((match.start(), -match.end(), point.slot))
            self._controls[declared.slot] = (
                self._plan.program.points[min(found)[2]] if found else None
            )
        return self._controls[declared.slot]

    def _of_unwired(self, scene: Scene) -> Iterator[Hint]:
        """In a live run, an input with no wire stays at its safe value until somebody sets it."""
        for point in () if isinstance(scene.source, Simulation) else self._not_safe_at_rest:
            untouched = scene.raw(point) == point.safe and len(scene.history.levels(point)) < 2
            if untouched and scene.may_work(point) and point.slot not in scene.source.rules.wired:
                text = scene.say(
                    f"{point.name} is not wired. Set it by hand", f"{point.name} 未接线，请手动设置"
                )
                yield self._for_control(scene, "", text, point, hold=False)

    def _of_trains(self, scene: Scene) -> Iterator[Hint]:
        say = scene.say
        trains = scene.source.trains()
        for train in [train for train in trains if train.waiting_at][:1] or trains[-1:]:
            number, signal = train.number, scene.program.named.get(train.waiting_at)
            if signal is None or scene.raw(signal) != signal.safe:
                text = say(
                    f"Train {number} is on its way. Speed up time",
                    f"{number} 次列车运行中，可加快时间",
                )
                yield Hint("", text, (">",))
            elif signal.is_input:
                text = say(f"Clear the signal for train {number}", f"为 {number} 次列车开放信号")
                yield self._for_control(scene, signal.scope, text, signal, hold=False)
            else:
                yield Hint(
                    "",
                    say(
                        f"Train {number} waits at {signal.name}",
                        f"{number} 次列车在 {signal.name} 前等待",
                    ),
                )

    def _by_default(self, scene: Scene) -> list[Hint]:
        say = scene.say
        if isinstance(scene.source, Simulation) and self._plan.paths and not self._declared:
            return [Hint("", say("Send a train", "发一列车"), (TRAIN_KEY,))]
        if self._declared or scene.source.rules.view_only:
            return [
                Hint(
                    "", say("Select with the arrows, and ask why", "用方向键选择，查看原因"), ("w",)
                )
            ]
        return [
            Hint(
                "",
                say("Select a control with the arrows, and work it", "用方向键选择，然后操作"),
                ("enter",),
            )
        ]
