"""The steps of a scenario, read and checked against a program before any is played."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

from ...adapters.field.equipment import Fault, fault_kind, find_fault
from ...adapters.field.simulator import Field
from ...adapters.field.trains import TRAIN_OPTIONS, TrainPlan
from ...runtime.messages import tr
from ...runtime.messages.errors import Position, Problems, choices
from ...runtime.model.program import Point, Program
from ...runtime.model.values import BOOL
from ...runtime.reading.document import Mapping, Node, Scalar, Sequence
from ...runtime.reading.text import plain
from ..bench import PRESS_MS, input_point, link_point, restarts_of

TRAINS_WITHIN_MS = 3_600_000
# Each verb, with the other keys that its step may have.
STEP_KEYS: dict[str, tuple[str, ...]] = {
    "press": ("for", "unless"),
    "set": (),
    "force": (),
    "unforce": (),
    "wait": ("within",),
    "expect": ("within", "for"),
    "cut": (),
    "mend": (),
    "power_cycle": (),
    "train": tuple(TRAIN_OPTIONS),
    "inject": (),
    "clear": (),
}


@dataclass(frozen=True)
class Press:
    points: tuple[Point, ...]
    hold_ms: int
    unless: Expect | None = None  # if this is met, the step does nothing

    def is_needless(self, state: list[int]) -> bool:
        return self.unless is not None and not self.unless.unmet(state)


@dataclass(frozen=True)
class Set:
    values: tuple[tuple[Point, int], ...]


@dataclass(frozen=True)
class Force:
    values: tuple[tuple[Point, int], ...]


@dataclass(frozen=True)
class Unforce:
    points: tuple[Point, ...]


@dataclass(frozen=True)
class Wait:
    duration_ms: int


@dataclass(frozen=True)
class Expect:
    """A check that each point has one of its listed values.

    The values must come within `within_ms`, and then stay for `for_ms`. If both times are zero,
    they are checked now.
    """

    values: tuple[tuple[Point, tuple[int, ...]], ...]
    within_ms: int = 0
    for_ms: int = 0

    def unmet(self, state: list[int]) -> list[tuple[Point, tuple[int, ...]]]:
        return [(point, raws) for point, raws in self.values if state[point.slot] not in raws]


@dataclass(frozen=True)
class SetLink:
    connected: bool


@dataclass(frozen=True)
class PowerCycle:
    stations: tuple[str, ...]


@dataclass(frozen=True)
class SendTrain:
    plan: TrainPlan


@dataclass(frozen=True)
class WaitForTrains:
    within_ms: int


@dataclass(frozen=True)
class Inject:
    faults: tuple[Fault, ...]


@dataclass(frozen=True)
class Clear:
    faults: tuple[Fault, ...]  # empty means every fault


Action = (
    Press
    | Set
    | Force
    | Unforce
    | Wait
    | Expect
    | SetLink
    | PowerCycle
    | SendTrain
    | WaitForTrains
    | Inject
    | Clear
)


class Step(NamedTuple):
    action: Action
    position: Position
    text: str  # as written, on one line


def operated_inputs(action: Action, program: Program) -> list[Point]:
    """Returns the inputs that the step changes."""
    match action:
        case Press():
            return list(action.points)
        case Set():
            return [point for point, _ in action.values]
        case Inject() | Clear():
            return [fault.point for fault in action.faults]
        case SendTrain():
            path = Field(program).path_from(action.plan.origin)
            inputs = list(path.moves())
            if action.plan.signallers:
                for desk in path.desks or ():
                    inputs += filter(None, (desk.block_button, desk.reset_button))
            return inputs
    return []


class StepReader:
    """Reads steps from YAML, and checks their names and values against a program."""

    def __init__(self, program: Program, problems: Problems) -> None:
        self.program = program
        self.problems = problems
        self._readers: dict[str, Callable[[dict[str, Node]], Action]] = {
            "press": self._press,
            "set": lambda f: Set(self._values(f["set"], input_point)),
            "force": lambda f: Force(self._values(f["force"], Program.point)),
            "unforce": lambda f: Unforce(self._points(f["unforce"], Program.point)),
            "wait": self._wait,
            "expect": self._expect,
            "cut": lambda f: self._link(f["cut"], False),
            "mend": lambda f: self._link(f["mend"], True),
            "power_cycle": self._power_cycle,
            "train": self._train,
            "inject": lambda f: Inject(self._faults(f["inject"])),
            "clear": self._clear,
        }

    @cached_property
    def _field(self) -> Field:
        return Field(self.program)

    def read(self, node: Node) -> Step:
        step = node.mapping()
        verbs = [plain(key.text) for key, _ in step.pairs if plain(key.text) in STEP_KEYS]
        if not verbs:
            first = step.pairs[0][0] if step.pairs else Scalar("", node.position)
            if plain(first.text) in ("within", "for", "unless", *TRAIN_OPTIONS):
                raise first.error(
                    tr("'{key}:' belongs to the step above. Remove its '-'.", key=first.text)
                )
            message = tr("'{key}' is not a step.", key=first.text)
            raise first.error(message + choices(first.text, STEP_KEYS))
        if len(verbs) > 1:
            raise node.error(
                tr(
                    "one step cannot both {first} and {second}. Start each with '-'.",
                    first=verbs[0],
                    second=verbs[1],
                )
            )
        verb = verbs[0]
        action = self._readers[verb](step.fields(self.problems, (verb, *STEP_KEYS[verb])))
        return Step(action, node.position, _one_line(step)[1:-1])

    def _points(self, node: Node, find: Callable[[Program, str], Point]) -> tuple[Point, ...]:
        if not node.listed():
            raise node.error(tr("name a point here."))
        return tuple(item.parsed(partial(find, self.program)) for item in node.listed())

    def _pairs(self, node: Node) -> list[tuple[Scalar, Node]]:
        if not node.mapping().pairs:
            raise node.error(
                tr("name a point and its value here, like {example}.", example="{A.BSA: true}")
            )
        return list(node.mapping().unique(self.problems))

    def _values(
        self, node: Node, find: Callable[[Program, str], Point]
    ) -> tuple[tuple[Point, int], ...]:
        values = []
        for key, value in self._pairs(node):
            with self.problems.gather():
                point = key.parsed(partial(find, self.program))
                values.append((point, int(value.parsed(point.type.parse))))
        return tuple(values)

    def _press(self, fields: dict[str, Node]) -> Action:
        points = self._points(fields["press"], input_point)
        for point in points:
            if point.type != BOOL:
                raise fields["press"].error(
                    tr("{name} is not a button. Use 'set'.", name=point.name)
                )
        unless = Expect(self._choices(fields["unless"])) if "unless" in fields else None
        return Press(points, fields["for"].duration() if "for" in fields else PRESS_MS, unless)

    def _wait(self, fields: dict[str, Node]) -> Action:
        within = fields.get("within")
        if "train" in plain(fields["wait"].scalar().text):
            fields["wait"].keyword(("trains",))
            return WaitForTrains(within.duration() if within else TRAINS_WITHIN_MS)
        if within:
            raise within.error(tr("'within:' goes with 'expect:' or 'wait: trains'."))
        return Wait(fields["wait"].duration())

    def _train(self, fields: dict[str, Node]) -> Action:
        plan = TrainPlan(fields["train"].parsed(self._field.path_from).origin)
        for name in fields.keys() & TRAIN_OPTIONS:
            with self.problems.gather():
                plan = fields[name].parsed(partial(plan.with_option, name))
        return SendTrain(plan)

    def _faults(self, node: Node) -> tuple[Fault, ...]:
        if not isinstance(node, Mapping) or not node.pairs:
            raise node.error(
                tr("name a fault and its place here, like {example}.", example="{failed_track: S3}")
            )
        faults = []
        for key, targets in node.unique(self.problems):
            find = partial(find_fault, self.program, key.parsed(fault_kind))
            faults += [target.parsed(find) for target in targets.listed() or [targets]]
        return tuple(faults)

    def _clear(self, fields: dict[str, Node]) -> Action:
        node = fields["clear"]
        if isinstance(node, Mapping):
            return Clear(self._faults(node))
        if plain(node.scalar().text) != "all":
            raise node.error(
                tr(
                    "write 'all', or a fault and its place, like {example}.",
                    example="{failed_track: S3}",
                )
            )
        return Clear(())

    def _choices(self, node: Node) -> tuple[tuple[Point, tuple[int, ...]], ...]:
        values = []
        for key, value in self._pairs(node):
            with self.problems.gather():
                point = key.parsed(self.program.point)
                raws = tuple(
                    int(item.parsed(point.type.parse)) for item in value.listed() or [value]
                )
                values.append((point, raws))
        return tuple(values)

    def _expect(self, fields: dict[str, Node]) -> Action:
        values = self._choices(fields["expect"])
        within_ms = fields["within"].duration() if "within" in fields else 0
        for_ms = fields["for"].duration() if "for" in fields else 0
        return Expect(values, within_ms, for_ms)

    def _link(self, node: Node, connected: bool) -> Action:
        node.keyword(("link",))
        node.parsed(lambda _: link_point(self.program))
        return SetLink(connected)

    def _power_cycle(self, fields: dict[str, Node]) -> Action:
        items = fields["power_cycle"].listed()
        for item in items:
            item.parsed(lambda name: restarts_of(self.program, [name]))
        return PowerCycle(tuple(item.scalar().text for item in items))


def _one_line(node: Node) -> str:
    if isinstance(node, Mapping):
        return "{" + ", ".join(f"{key.text}: {_one_line(value)}" for key, value in node.pairs) + "}"
    if isinstance(node, Sequence):
        return "[" + ", ".join(map(_one_line, node.items)) + "]"
    return node.scalar().text
