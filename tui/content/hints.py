"""What can be done next: the logic's own `hints`, and what the simulated trains are waiting for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ...runtime.messages import tr, tr_label
from ...runtime.model.program import Point, Property, Role
from ..sources.simulation import Simulation
from .plan import TRAIN_KEY, NewTrain, Plan, is_button
from .scene import Scene

HOLD_KEY = "="
GO_KEY = "n"
FAULT_KEY = "x"
_SENDS_TRAIN = re.compile(r"\bsend\b.*\btrain\b", re.IGNORECASE)


class Hint(NamedTuple):
    """One line of advice, the keys that follow it, and the control that it names."""

    place: str
    text: str
    keys: tuple[str, ...] = ()
    target: int | NewTrain | None = None


class Hints:
    """Chooses the hints to show, and finds their keys.

    The keys are found from the name of a hint, whatever the language of the panel. That name
    mentions its control by the name of the point or by its `en` label.
    """

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        declared = plan.program.properties_of("hint")
        # A hint is repeated for every place. The hint that is declared first is the most urgent.
        order = {name: n for n, name in enumerate(dict.fromkeys(each.name for each in declared))}
        self._declared = sorted(declared, key=lambda each: order[each.name])
        inputs = (point for point in plan.program.points if point.role is Role.INPUT)
        self._not_safe_at_rest = [p for p in inputs if p.ready != p.safe and p.unwired is None]
        self._controls: dict[int, Point | None] = {}

    def now(self, scene: Scene) -> list[Hint]:
        """Lists the first true hint of each place. Hints that name a control come first."""
        firsts: dict[str, Hint] = {}
        for declared in self._declared:
            place = self._plan.place_of(declared.scope).name
            if not scene.now.state[declared.slot] or place in firsts:
                continue
            station = self._plan.program.points[declared.slot].station
            here = scene.source.rules.station in (None, station) or station is None
            hint = self._hint(scene, declared, place) if here else None
            if hint:
                firsts[place] = hint
        hints = [*islice(self._of_unwired(scene), 1), *firsts.values()]
        if isinstance(scene.source, Simulation):
            named = {hint.target for hint in hints if hint.target is not None}
            hints += [hint for hint in self._of_trains(scene) if hint.target not in named]
        return sorted(hints, key=lambda hint: hint.target is None) or self._by_default(scene)

    def _hint(self, scene: Scene, declared: Property, place: str) -> Hint | None:
        notes = self._plan.program.points[declared.slot].notes
        text = tr_label(notes.en or declared.name, notes.zh)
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
            text = tr("{hint} (at the bench, or in the I/O view)", hint=text)
        faulty = "the fault" in declared.name and simulated
        return Hint(place, text, (FAULT_KEY,) if faulty else ())

    def _for_control(self, scene: Scene, place: str, text: str, point: Point, hold: bool) -> Hint:
        if not scene.may_operate(point):
            if point.slot in scene.source.rules.wired:
                text = tr("{hint} (at the bench: {name})", hint=text, name=point.name)
            return Hint(place, text)
        if key := self._plan.key_of.get(point.slot):
            return Hint(place, text, (HOLD_KEY, key) if hold else (key,), point.slot)
        return Hint(place, text, (GO_KEY, "space" if hold else "enter"), point.slot)

    def _control(self, declared: Property) -> Point | None:
        if declared.slot not in self._controls:
            self._controls[declared.slot] = self._find_control(declared)
        return self._controls[declared.slot]

    def _find_control(self, declared: Property) -> Point | None:
        """Finds the control that a hint names first.

        A control with a circuit name such as BSA is not found by its label, because a label such
        as "Block" is too common a word.
        """
        found = []
        for point in self._plan.place_of(declared.scope).controls:
            names = [point.name.removeprefix(f"{declared.scope}.")]
            if point.notes.en and not names[0].isupper():
                names.append(point.notes.en)
            pattern = rf"(?<![\w.])({'|'.join(map(re.escape, names))})(?!\w)"
            if match := re.search(pattern, declared.name, re.IGNORECASE):
                found.append((match.start(), -match.end(), point.slot))
        return self._plan.program.points[min(found)[2]] if found else None

    def _of_unwired(self, scene: Scene) -> Iterator[Hint]:
        """Names the unwired inputs of a live run. Each keeps its safe value until it is set."""
        if isinstance(scene.source, Simulation):
            return
        wired = scene.source.rules.wired
        for point in self._not_safe_at_rest:
            untouched = scene.raw(point) == point.safe and len(scene.history.levels(point)) < 2
            if untouched and scene.may_operate(point) and point.slot not in wired:
                text = tr("{name} is not wired. Set it by hand", name=point.name)
                yield self._for_control(scene, "", text, point, hold=False)

    def _of_trains(self, scene: Scene) -> Iterator[Hint]:
        """Describes the first train that waits, or else the newest train."""
        trains = scene.source.trains()
        waiting = [train for train in trains if train.waiting_at]
        for train in waiting[:1] or trains[-1:]:
            number = train.number
            signal = scene.program.named.get(train.waiting_at)
            if signal is None or scene.raw(signal) != signal.safe:
                text = tr("Train {number} is running. Speed up time", number=number)
                yield Hint("", text, (">",))
            elif signal.is_input:
                text = tr("Clear the signal for train {number}", number=number)
                yield self._for_control(scene, signal.scope, text, signal, hold=False)
            else:
                text = tr("Train {number} waits at {signal}", number=number, signal=signal.name)
                yield Hint("", text)

    def _by_default(self, scene: Scene) -> list[Hint]:
        if isinstance(scene.source, Simulation) and self._plan.paths and not self._declared:
            return [Hint("", tr("Send a train"), (TRAIN_KEY,))]
        if self._declared or scene.source.rules.view_only:
            return [Hint("", tr("Select with the arrows, and ask why"), ("w",))]
        return [Hint("", tr("Select a control with the arrows, and operate it"), ("enter",))]
