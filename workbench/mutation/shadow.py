"""A mutant that follows the original: it gets the same inputs, and drives nothing.

Only some rungs need a second copy, a shadow. A rung without one is shared, which is right as long
as the mutant's rung would calculate the same. A probe checks that in every scan. So if no probe is
ever false and no shadow is ever more permissive, the same is true of the whole mutant. With few
shadows, this is much easier to prove.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...runtime.model import expressions as x
from ...runtime.model.program import Point, Program, Role, Rung
from ...runtime.model.values import BOOL, Type
from ..proof.runs import Goal
from ..proof.world_prover import without_unread_rungs
from .difference import moved_expr, moved_rung
from .permissions import TURNS, Permission

_LOGIC = (Role.COIL, Role.LINK, Role.MEMORY)


class Pair(NamedTuple):
    """The original with its shadows. A shadow's slot is the original's plus `offset`."""

    program: Program
    offset: int
    excess: Goal  # a scan in which the mutant is more permissive
    probes: dict[int, int]  # by the slot of a rung: a slot that is true if both calculate the same
    twin_timers: list[tuple[int, int]]


class Shadows:
    """Joins a mutated program to the original. The two must have the same slots and order."""

    def __init__(
        self, original: Program, mutated: Program, permissions: Sequence[Permission]
    ) -> None:
        self._original = original
        self._mutated = mutated
        self._permissions = permissions
        self._reads = {
            rung.slot: {contact.slot for contact in x.contacts(rung.expr)}
            for rung in rungs_feeding(original, permissions)
            if original.points[rung.slot].role in _LOGIC
        }
        self._changed = {
            slot for slot in self._reads if original.rung_of[slot] is not mutated.rung_of[slot]
        }
        self.affected: set[int] = set()  # the rungs between the change and the outputs
        while more := self.next_to(self.affected):
            self.affected |= more

    def next_to(self, shadowed: set[int]) -> set[int]:
        """Returns the other rungs that are changed, or read one of these."""
        readers = {slot for slot, reads in self._reads.items() if not shadowed.isdisjoint(reads)}
        return (readers | self._changed) - shadowed

    def differing_in(self, state: Sequence[int]) -> set[int]:
        """Returns the rungs whose shadows hold something else, in a state of the whole pair."""
        offset = len(self._original.points)
        return {
            slot
            for slot in self.affected
            if any(state[each] != state[each + offset] for each in self._slots_of([slot]))
        }

    def whole(self) -> Pair:
        return self.pair(self.affected, ())

    def pair(self, shadowed: Collection[int], probed: Collection[int]) -> Pair:
        original = self._original
        offset = len(original.points)
        own = self._slots_of(shadowed)

        def moved(slot: int) -> int:
            return slot + offset if slot in own else slot

        points = [*original.points, *(_shadow(p, offset, p.slot in own) for p in original.points)]
        within = _add_check(points)
        comparison = self._comparison(within, points, own)
        probes = {}
        rungs = []
        for rung, mutated in zip(original.rungs, self._mutated.rungs, strict=True):
            if rung.slot in probed:
                probes[rung.slot] = _add_check(points)
                rungs.append(Rung(probes[rung.slot], _alike(rung, mutated, moved), rung.position))
            if rung.slot in shadowed:
                rungs.append(moved_rung(mutated, moved))
            rungs.append(rung)
        rungs += comparison
        restarts = tuple(
            each._replace(slots=(*each.slots, *map(moved, own.intersection(each.slots))))
            for each in original.restarts
        )
        program = replace(original, points=tuple(points), rungs=tuple(rungs), restarts=restarts)
        assumptions = tuple(item.slot for item in original.properties_of("assumption"))
        timers = (timer.slot for slot in shadowed for timer in original.rung_of[slot].timers)
        twins = [(slot, slot + offset) for slot in timers]
        return Pair(program, offset, Goal((within,), False, assumptions), probes, twins)

    def _comparison(self, within: int, points: list[Point], own: Collection[int]) -> list[Rung]:
        """Returns the rungs that keep `within` true until the mutant is more permissive.

        A mutant that changes the direction before the original is more permissive. One that fails
        to change it is not, and its outputs are then for other trains, so the comparison ends.
        """
        offset = len(self._original.points)
        position = points[within].position
        apart = x.Ref(_add_memory(points, BOOL), BOOL, position)
        excesses: list[x.Expr] = [x.FALSE]
        differences: list[x.Expr] = [x.FALSE]
        turns: list[x.Expr] = [x.FALSE]
        memories = []
        for permission in self._permissions:
            point = permission.point
            now = x.Ref(point.slot, point.type, position)
            excess = _excess_of(permission, offset) if point.slot in own else x.FALSE
            if permission.op != TURNS:
                excesses.append(excess)
                continue
            before = x.Ref(_add_memory(points, point.type), point.type, position)
            memories.append(Rung(before.slot, now, position))
            differences.append(excess)
            turns.append(x.And((excess, x.Compare("==", now, before))))
        differ = x.Or(tuple(differences))
        found = x.Or((*turns, x.And((x.Not(differ), x.Or(tuple(excesses))))))
        return [
            Rung(within, x.Or((apart, x.Not(found))), position),
            Rung(apart.slot, x.Or((apart, differ)), position),
            *memories,
        ]

    def _slots_of(self, coils: Iterable[int]) -> set[int]:
        """Returns all the slots that the mutant's rungs of these coils write."""
        rungs = [self._mutated.rung_of[slot] for slot in coils]
        parts = (each for rung in rungs for each in (*rung.timers, *x.memories(rung.expr)))
        return {rung.slot for rung in rungs} | {each.slot for each in parts}


def with_probes(
    original: Program, mutants: Sequence[Program]
) -> tuple[Program, list[tuple[int, ...]]]:
    """Adds to the original, for each mutant, slots that are true while its change has no effect."""
    points = list(original.points)
    probes: list[list[int]] = [[] for _ in mutants]
    rungs = []
    for place, rung in enumerate(original.rungs):
        for slots, mutant in zip(probes, mutants, strict=True):
            if (mutated := mutant.rungs[place]) is not rung:
                slots.append(_add_check(points))
                rungs.append(Rung(slots[-1], _alike(rung, mutated, int), rung.position))
        rungs.append(rung)
    return replace(original, points=tuple(points), rungs=tuple(rungs)), list(map(tuple, probes))


def rungs_feeding(program: Program, permissions: Sequence[Permission]) -> Sequence[Rung]:
    outputs = [each.point.slot for each in permissions]
    return without_unread_rungs(replace(program, properties=()), outputs).rungs


def _excess_of(permission: Permission, offset: int) -> x.Expr:
    point = permission.point
    original = x.Ref(point.slot, point.type, point.position)
    return permission.exceeded(original, replace(original, slot=point.slot + offset))


def _shadow(point: Point, offset: int, used: bool) -> Point:
    slot, ready = point.slot + offset, point.ready if used else None
    return Point(slot, "", "", None, Role.MEMORY, point.type, point.position, point.safe, ready)


def _add_check(points: list[Point]) -> int:
    points.append(Point(len(points), "", "", None, Role.PROPERTY, BOOL, points[0].position, 1))
    return points[-1].slot


def _add_memory(points: list[Point], kind: Type) -> int:
    points.append(Point(len(points), "", "", None, Role.MEMORY, kind, points[0].position, 0))
    return points[-1].slot


def _alike(rung: Rung, mutated: Rung, moved: Callable[[int], int]) -> x.Expr:
    """Returns the condition that both rungs get the same value, and remember the same."""
    operands = {node.slot: node.operand for node in x.memories(rung.expr)}
    pairs = [(operands[node.slot], node.operand) for node in x.memories(mutated.expr)]

    def reading(expr: x.Expr) -> x.Expr:
        """A probe must read the memories of edges, and not write them."""
        expr = x.with_children(expr, tuple(map(reading, x.children(expr))))
        if not isinstance(expr, x.Edge | x.Last):
            return expr
        before = x.Ref(expr.slot, expr.operand.type, rung.position)
        if isinstance(expr, x.Last):
            return before
        return x.Compare(">" if expr.rising else "<", expr.operand, before)

    return x.And(
        tuple(
            x.Compare("==", reading(one), reading(moved_expr(other, moved)))
            for one, other in [(rung.expr, mutated.expr), *pairs]
        )
    )
