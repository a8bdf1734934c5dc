"""The faults of a world, and the rule that a run has only one of them.

A world file lists the faults of its own equipment. This module adds those that any logic can have:
a broken wire and a stuck button for the inputs that the world drives, a lost link, lost I/O and a
power cut.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..messages import english, tr_english
from ..model import expressions as x
from ..model.program import IO_OK, LINK_CONNECTED, POWERING_UP, Notes, Point, Role, Rung
from ..model.values import BOOL, Integer
from ..model.world import WORLD, FaultInput
from . import simplify
from .layout import Layout
from .meanings import Namespace

_LABELS = {
    "broken_wire": english("broken wire"),
    "stuck_button": english("stuck button"),
    "lost_link": english("lost link"),
    "lost_io": english("lost I/O"),
    "power_cut": english("power cut"),
}


def world_space(scope: str, station: str | None = None) -> Namespace:
    """Returns the namespace that gives the world's points in a scope their full names."""
    return Namespace(f"{WORLD}.{scope}" if scope else WORLD, station, None)


def _any(operands: Sequence[x.Expr]) -> x.Expr:
    return simplify.junction("or", operands)


def _all(*operands: x.Expr) -> x.Expr:
    return simplify.junction("and", operands)


class Faults:
    """Collects the faults, and makes the rungs that remember which of them have occurred."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.inputs: list[FaultInput] = []
        self.rungs: list[Rung] = []  # they run first in the scan
        self._memories: dict[FaultInput, x.Ref] = {}
        self._affecting: dict[int, list[x.Ref]] = {}  # the memories, by the slot of an input
        self._active: list[x.Expr] = []
        self._started = self._observer("started")
        self.active = self._observer("fault_active")
        for station, space in (layout.station_spaces or {"": layout.root}).items():
            for name, kind in ((POWERING_UP, "power_cut"), (IO_OK, "lost_io")):
                self._add_built_in(space.entries[name], kind, station, f"{station} supply")
        for point in layout.points:
            if point.name == LINK_CONNECTED:
                self._add_built_in(point, "lost_link", "", point.name)
                break

    def add(self, point: Point, place: str) -> None:
        """Adds a fault that the world file declares."""
        notes = point.notes._replace(en=point.notes.en or point.local_name)
        self._add(FaultInput(point.slot, point.local_name, notes, place, point.name), point)

    def as_read(self, point: Point, true_value: x.Expr) -> x.Expr:
        """Returns what the logic reads at an input, with the faults of its wire and its I/O."""
        space = self._layout.station_spaces.get(point.station or "", self._layout.root)
        io_ok = space.entries[IO_OK]
        assert isinstance(io_ok, Point)
        unread: list[x.Expr] = [x.Not(self._ref(io_ok))]
        if not isinstance(point.type, Integer):  # a number comes in a register, not on a wire
            unread.append(self._wire_fault(point, "broken_wire"))
        if point.type == BOOL and point.notes.kind == "button":
            stays_down = _all(self._wire_fault(point, "stuck_button"), self._ref(point))
            true_value = _any([true_value, stays_down])
        safe = simplify.constant(point.safe, point.type)
        return simplify.selection([(_any(unread), safe)], true_value)

    def had(self, point: Point) -> x.Expr | None:
        """Returns whether this fault, or one of this input, has occurred. None if it has none."""
        memories = self._affecting.get(point.slot)
        return _any(memories) if memories else None

    def had_kinds(self) -> dict[str, x.Expr]:
        """Returns, for each kind of fault, whether one of that kind has occurred."""
        kinds: dict[str, list[x.Expr]] = {}
        for fault, memory in self._memories.items():
            kinds.setdefault(fault.kind, []).append(memory)
        return {kind: _any(memories) for kind, memories in kinds.items()}

    def at_most_one(self) -> x.Expr:
        sites: dict[str, list[x.Expr]] = {}
        for fault, memory in self._memories.items():
            sites.setdefault(fault.site, []).append(memory)
        return simplify.negation(_two_of([_any(memories) for memories in sites.values()]))

    def finish(self) -> None:
        """Adds the last rungs. Call it after every fault is known."""
        origin = self._layout.origin
        self.rungs.append(Rung(self.active.slot, _any(self._active), origin))
        self.rungs.append(Rung(self._started.slot, x.TRUE, origin))

    def _wire_fault(self, point: Point, kind: str) -> x.Ref:
        notes = _built_in_notes(kind)
        space = world_space(point.name, point.station)
        fault = self._layout.add(
            space, kind, Role.INPUT, BOOL, point.position, ready=0, notes=notes
        )
        memory = self._add(FaultInput(fault.slot, kind, notes, point.name, fault.name), fault)
        self._affecting.setdefault(point.slot, []).append(memory)
        return self._ref(fault)

    def _add_built_in(self, point: object, kind: str, place: str, site: str) -> None:
        assert isinstance(point, Point)
        self._add(FaultInput(point.slot, kind, _built_in_notes(kind), place, site), point)

    def _add(self, fault: FaultInput, point: Point) -> x.Ref:
        active: x.Expr = x.Not(self._ref(point)) if point.ready else self._ref(point)
        if fault.kind == "power_cut":  # the power-up of a cold start is not a fault
            active = _all(active, self._ref(self._started))
        memory = self._observer(f"had#{len(self.inputs)}")
        self.rungs.append(Rung(memory.slot, _any([active, self._ref(memory)]), point.position))
        self.inputs.append(fault)
        self._active.append(active)
        self._memories[fault] = self._ref(memory)
        self._affecting[point.slot] = [self._ref(memory)]
        return self._ref(memory)

    def _observer(self, name: str) -> Point:
        role = Role.MEMORY if "#" in name else Role.OBSERVER
        return self._layout.add(world_space(""), name, role, BOOL, self._layout.origin)

    def _ref(self, point: Point) -> x.Ref:
        return x.Ref(point.slot, point.type, self._layout.origin)


def _built_in_notes(kind: str) -> Notes:
    return Notes(en=_LABELS[kind], zh=tr_english(_LABELS[kind], "zh"))


def _two_of(operands: Sequence[x.Expr]) -> x.Expr:
    """Returns whether two or more are true. It halves the list, which keeps the result small."""
    if len(operands) < 2:
        return x.FALSE
    left, right = operands[: len(operands) // 2], operands[len(operands) // 2 :]
    return _any([_two_of(left), _two_of(right), _all(_any(left), _any(right))])
