"""Track circuits, counting heads, lamps and buttons, and the ways in which they fail."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from ...runtime.messages import sentences, tr, tr_as, tr_later
from ...runtime.messages.errors import choices, shorten
from ...runtime.model.program import Point, Program, Role
from ...runtime.model.values import BOOL, Integer
from ...runtime.reading.text import plain
from .moment import Moment

BROKEN_WIRE = "broken_wire"


def _is_track(point: Point) -> bool:
    named_as_track = point.local_name.endswith("_clear") and point.notes.kind in ("", "track")
    return point.type == BOOL and named_as_track


def _is_lamp(point: Point) -> bool:
    return point.type == BOOL and point.local_name.endswith("lamp_ok")


def _is_unit(point: Point) -> bool:
    return point.type == BOOL and point.local_name.endswith("_ok") and not _is_lamp(point)


def _is_head(point: Point) -> bool:
    return isinstance(point.type, Integer) and "axles" in point.local_name


def _is_button(point: Point) -> bool:
    return point.type == BOOL and (point.notes.kind == "button" or point.notes.sealed)


def _has_wire(point: Point) -> bool:
    return not isinstance(point.type, Integer)  # a number comes in a register


class FaultKind(NamedTuple):
    en: str  # the message that `label` translates
    zh: str  # a second name that users may write for the fault, in every language
    applies_to: Callable[[Point], bool]
    stuck_at: bool | None = None  # the value that the input keeps while the fault is active

    @property
    def label(self) -> str:
        """The name of the fault, in the reader's language."""
        return tr(self.en)


FAULT_KINDS = {
    "failed_track": FaultKind(tr_later("Failed track circuit"), "轨道电路故障", _is_track, False),
    "lost_shunt": FaultKind(tr_later("Lost shunt"), "分路不良", _is_track, True),
    "failed_lamp": FaultKind(tr_later("Failed lamp"), "灯丝断丝", _is_lamp, False),
    "failed_unit": FaultKind(tr_later("Failed unit"), "设备故障", _is_unit, False),
    "miscount": FaultKind(tr_later("Missed axle"), "漏计轴", _is_head),
    "stray_axle": FaultKind(tr_later("Stray axle"), "干扰计轴", _is_head),
    "stuck_button": FaultKind(tr_later("Stuck button"), "按钮卡阻", _is_button, True),
    BROKEN_WIRE: FaultKind(tr_later("Broken wire"), "断线", _has_wire),
}


class Fault(NamedTuple):
    kind: str
    point: Point

    @property
    def stuck_at(self) -> int | None:
        """The raw value that the input keeps while the fault is active, if it keeps one."""
        return self.point.safe if self.kind == BROKEN_WIRE else FAULT_KINDS[self.kind].stuck_at

    def __str__(self) -> str:
        return f"{self.kind} {self.point.name}"


def possible_faults(program: Program) -> list[Fault]:
    inputs = [point for point in program.points if point.role is Role.INPUT]
    return [
        Fault(name, point)
        for name, kind in FAULT_KINDS.items()
        for point in inputs
        if kind.applies_to(point)
    ]


def fault_kind(text: str) -> str:
    """Returns the key in `FAULT_KINDS` for an English or Chinese name. Raises ValueError."""
    word = plain(text).replace("-", "_").replace(" ", "_")
    for name, kind in FAULT_KINDS.items():
        if word in (name, kind.zh):
            return name
    unknown = tr("'{word}' is not a fault.", word=shorten(text))
    raise ValueError(unknown + choices(word, FAULT_KINDS))


def find_fault(program: Program, kind: str, target: str) -> Fault:
    """Finds the fault that a user names. Raises ValueError.

    `target` is an input, or a track, section or station with only one input that can have it.
    """
    kind = fault_kind(kind)
    points = [point for point in program.points if point.role is Role.INPUT]
    fitting = {point.name: point for point in points if FAULT_KINDS[kind].applies_to(point)}
    found = [point for point in fitting.values() if target in (point.name, point.scope)]
    if len(found) == 1:
        return Fault(kind, found[0])
    if found:
        names = tr_as("between values", " or ").join(point.name for point in found)
        raise ValueError(tr("say which: {names}.", names=names))
    refusal = tr("'{target}' cannot have the fault {kind}.", target=shorten(target), kind=kind)
    if fitting:
        raise ValueError(refusal + choices(target, fitting))
    raise ValueError(sentences(refusal, tr("Nothing in this config can.")))


class Equipment:
    """Sets the inputs that detect trains, and applies the active faults.

    While a fault is active, it overrides the value that trains and `set` give. That value is
    remembered, and the input takes it when the fault is cleared.
    """

    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self._trains_on: Counter[int] = Counter()
        self.overridden: dict[int, int] = {}  # by slot, the values without the faults
        self._stuck: dict[int, tuple[Point, int]] = {}
        self._repaired: list[Point] = []
        self._strays: list[Point] = []

    def inject(self, fault: Fault) -> None:
        """Starts a fault. It replaces any other fault of the same input."""
        if fault.kind == "stray_axle":  # it happens once, and leaves nothing to clear
            self._strays.append(fault.point)
            return
        self.clear([each for each in self.faults if each.point is fault.point])
        self.faults.append(fault)
        value = fault.stuck_at
        if value is not None:
            self._stuck[fault.point.slot] = fault.point, value

    def clear(self, faults: list[Fault]) -> None:
        for fault in faults:
            if fault in self.faults:
                self.faults.remove(fault)
                if self._stuck.pop(fault.point.slot, None):
                    self._repaired.append(fault.point)

    def hides(self, point: Point) -> bool:
        """Returns True if a fault hides the true value of this input from the logic."""
        return point.slot in self._stuck

    def overrules(self, point: Point, raw: int) -> bool:
        """Returns True if a fault overrides this input, and then remembers `raw` for later."""
        if point.slot in self._stuck:
            self.overridden[point.slot] = raw
        return point.slot in self._stuck

    def shunt(self, moment: Moment, detector: Point, trains: int) -> None:
        """Records that a train enters a track (1) or leaves it (-1), and sets the detector."""
        self._trains_on[detector.slot] += trains
        moment.write(detector, not self._trains_on[detector.slot])

    def count(self, moment: Moment, total: Point, *, leading: bool = False) -> None:
        """Adds one axle to a total. A head with `miscount` misses a train's leading axle."""
        if not (leading and Fault("miscount", total) in self.faults):
            raw = moment.read(total)
            moment.write(total, raw + 1 if raw < total.type.high else total.type.low)

    def advance(self, moment: Moment) -> None:
        """Applies the faults. Call it last, because a fault overrides trains and operators."""
        while self._strays:
            self.count(moment, self._strays.pop())
        while self._repaired:
            point = self._repaired.pop()
            if not self.hides(point):
                moment.write(point, moment.read(point))
                self.overridden.pop(point.slot, None)
        for slot, (point, value) in self._stuck.items():
            self.overridden[slot] = moment.read(point)
            if moment.sensed(point) != value:
                moment.write(point, value)
