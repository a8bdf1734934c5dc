"""Track circuits, counting heads, lamps and buttons, and the ways in which they fail."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from ...runtime.messages.errors import choices, shorten
from ...runtime.model.program import Point, Program, Role
from ...runtime.model.values import BOOL, Integer
from ...runtime.reading.text import plain
from .moment import Moment


def _is_track(point: Point) -> bool:
    named_so = point.local_name.endswith("_clear") and point.notes.kind in ("", "track")
    return point.type == BOOL and named_so


def _is_lamp(point: Point) -> bool:
    return point.type == BOOL and point.local_name.endswith("lamp_ok")


def _is_unit(point: Point) -> bool:
    return point.type == BOOL and point.local_name.endswith("_ok") and not _is_lamp(point)


def _is_head(point: Point) -> bool:
    return isinstance(point.type, Integer) and "axles" in point.local_name


def _is_button(point: Point) -> bool:
    return point.type == BOOL and (point.notes.kind == "button" or point.notes.sealed)


class FaultKind(NamedTuple):
    en: str
    zh: str
    befalls: Callable[[Point], bool]
    holds: bool | None = None  # the value at which the input sticks


FAULT_KINDS = {
    "failed_track": FaultKind("Failed track circuit", "轨道电路故障", _is_track, False),
    "lost_shunt": FaultKind("Lost shunt", "分路不良", _is_track, True),
    "failed_lamp": FaultKind("Failed lamp", "灯丝断丝", _is_lamp, False),
    "failed_unit": FaultKind("Failed unit", "设备故障", _is_unit, False),
    "miscount": FaultKind("Missed axle", "漏计轴", _is_head),
    "stray_axle": FaultKind("Stray axle", "干扰计轴", _is_head),
    "stuck_button": FaultKind("Stuck button", "按钮卡阻", _is_button, True),
}


class Fault(NamedTuple):
    kind: str
    point: Point

    def __str__(self) -> str:
        return f"{self.kind} {self.point.name}"


def possible_faults(program: Program) -> list[Fault]:
    inputs = [point for point in program.points if point.role is Role.INPUT]
    return [
        Fault(name, point)
        for name, kind in FAULT_KINDS.items()
        for point in inputs
        if kind.befalls(point)
    ]


def fault_kind(text: str) -> str:
    """Raises ValueError, as `find_fault` does."""
    word = plain(text).replace("-", "_").replace(" ", "_")
    for name, kind in FAULT_KINDS.items():
        if word in (name, kind.zh):
            return name
    raise ValueError(f"'{shorten(text)}' is not a fault.{choices(word, FAULT_KINDS)}")


def find_fault(program: Program, kind: str, target: str) -> Fault:
    """`target` is an input, or a track, section or station that has only one such input."""
    kind = fault_kind(kind)
    points = [point for point in program.points if point.role is Role.INPUT]
    fitting = {point.name: point for point in points if FAULT_KINDS[kind].befalls(point)}
    found = [point for point in fitting.values() if target in (point.name, point.scope)]
    if len(found) == 1:
        return Fault(kind, found[0])
    if found:
        raise ValueError(f"say which: {' or '.join(point.name for point in found)}.")
    advice = choices(target, fitting) or " Nothing in this config can."
    raise ValueError(f"'{shorten(target)}' cannot have the fault {kind}.{advice}")


class Equipment:
    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self._trains_on: Counter[int] = Counter()
        self._stuck: dict[int, tuple[Point, bool]] = {}
        self._behind: dict[int, tuple[Point, int]] = {}  # what a stuck input would be otherwise
        self._strays: list[Point] = []

    def inject(self, fault: Fault) -> None:
        if fault.kind == "stray_axle":  # it happens once, and leaves nothing to clear
            self._strays.append(fault.point)
            return
        self.clear([each for each in self.faults if each.point is fault.point])
        self.faults.append(fault)
        if (value := FAULT_KINDS[fault.kind].holds) is not None:
            self._stuck[fault.point.slot] = fault.point, value

    def clear(self, faults: list[Fault]) -> None:
        for fault in faults:
            if fault in self.faults:
                self.faults.remove(fault)
                self._stuck.pop(fault.point.slot, None)

    def overrules(self, point: Point, raw: int) -> bool:
        if point.slot in self._stuck:
            self._behind[point.slot] = point, raw
        return point.slot in self._stuck

    def shunt(self, moment: Moment, detector: Point, trains: int) -> None:
        """A train comes onto a track (1) or leaves it (-1)."""
        self._trains_on[detector.slot] += trains
        moment.write(detector, not self._trains_on[detector.slot])

    def count(self, moment: Moment, total: Point, *, leading: bool = False) -> None:
        if not (leading and Fault("miscount", total) in self.faults):
            raw = moment.read(total)
            moment.write(total, raw + 1 if raw < total.type.high else total.type.low)

    def advance(self, moment: Moment) -> None:
        """It acts last, since a fault overrules trains and people."""
        while self._strays:
            self.count(moment, self._strays.pop())
        for slot in self._behind.keys() - self._stuck.keys():
            point, raw = self._behind.pop(slot)
            moment.write(point, moment.changes.get(slot, raw))
        for slot, (point, value) in self._stuck.items():
            if slot in moment.changes or slot not in self._behind:
                self._behind[slot] = point, moment.read(point)
            if moment.read(point) != value:
                moment.write(point, value)
