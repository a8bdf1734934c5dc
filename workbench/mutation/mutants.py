"""A program with one written contact removed or inverted, in every copy of its rung.

A contact is the largest condition that reads just one written name, such as `not ZDJ`, `rising(a)`
or `signal == red`; or else a comparison of several numbers.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ...runtime.messages import tr
from ...runtime.messages.errors import Position, choices
from ...runtime.model import expressions as x
from ...runtime.model.program import Point, Program, Role, Rung
from ...runtime.model.values import BOOL

REMOVED = "removed"
INVERTED = "inverted"
_Change = Callable[[x.Expr, x.Const], x.Expr]  # from a contact, and what its removal would leave


class Mutant(NamedTuple):
    """One change, REMOVED or INVERTED, to the contact that is written at a position."""

    position: Position
    change: str
    contact: str
    coil: str

    def __str__(self) -> str:
        if self.change == REMOVED:
            text = tr(
                "{contact} removed in the rung of {coil}", contact=self.contact, coil=self.coil
            )
        else:
            text = tr(
                "{contact} inverted in the rung of {coil}", contact=self.contact, coil=self.coil
            )
        return f"{self.position}: {text}"


class Switchable(NamedTuple):
    """Many mutants in one program. Each has a switch: a slot that keeps its starting value."""

    original: Program  # with the same slots
    mutated: Program  # it is the original, or the one mutant whose switch is true
    switches: dict[Mutant, int]


class Mutator:
    """Lists the mutants of one program, and makes the changed program for each."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._rungs_at: dict[Position, set[int]] = {}
        self.mutants: list[Mutant] = []
        for place, rung in enumerate(program.rungs):
            coil = program.points[rung.slot]
            if coil.role is not Role.COIL:
                continue
            for ref in _written(rung.expr):
                if _place_of(ref.position) not in self._rungs_at:
                    contact = program.points[ref.slot].local_name
                    self.mutants += [
                        Mutant(ref.position, change, contact, coil.local_name)
                        for change in (REMOVED, INVERTED)
                    ]
                self._rungs_at.setdefault(_place_of(ref.position), set()).add(place)

    def has(self, mutant: Mutant) -> bool:
        """Tells whether this program has the mutant's contact. Options can leave a rung out."""
        return _place_of(mutant.position) in self._rungs_at

    def coils_of(self, mutant: Mutant) -> list[int]:
        """Returns the slots of the rungs that the mutant changes."""
        places = self._rungs_at[_place_of(mutant.position)]
        return [self._program.rungs[place].slot for place in places]

    def mutated(self, mutant: Mutant) -> Program:
        rungs = list(self._program.rungs)
        self._change(
            rungs, mutant, lambda contact, gap: gap if mutant.change == REMOVED else x.Not(contact)
        )
        return replace(self._program, rungs=tuple(rungs))

    def switchable(self, mutants: Sequence[Mutant]) -> Switchable:
        """Makes one program that can be any of these mutants."""
        points = list(self._program.points)
        switches: dict[Mutant, x.Ref] = {}
        rungs = list(self._program.rungs)
        for mutant in mutants:
            # With the contact's own position, the switch is a part of that contact.
            switch = switches[mutant] = x.Ref(len(points), BOOL, mutant.position)
            name = f"mutant#{switch.slot}"
            points.append(Point(switch.slot, name, "", None, Role.MEMORY, BOOL, switch.position, 0))
        for _, group in groupby(sorted(mutants), key=lambda mutant: mutant.position):
            both = list(group)
            self._change(rungs, both[0], partial(_switched, {m.change: switches[m] for m in both}))
        holding = [Rung(each.slot, each, each.position) for each in switches.values()]
        plain = replace(self._program, points=tuple(points), rungs=(*self._program.rungs, *holding))
        slots = {mutant: switch.slot for mutant, switch in switches.items()}
        return Switchable(plain, replace(plain, rungs=(*rungs, *holding)), slots)

    def _change(self, rungs: list[Rung], mutant: Mutant, change: _Change) -> None:
        for place in self._rungs_at[_place_of(mutant.position)]:
            expr = _changed(rungs[place].expr, _place_of(mutant.position), change, x.TRUE)
            rungs[place] = replace(rungs[place], expr=expr)


def mutants_in(files: Iterable[Path], mutators: Iterable[Mutator]) -> list[Mutant]:
    """Lists the mutants that are written in these files, each once."""
    wanted = {str(file.resolve()) for file in files}
    found: dict[tuple[Position, str], Mutant] = {}
    for mutator in mutators:
        for mutant in mutator.mutants:
            found.setdefault((_place_of(mutant.position), mutant.change), mutant)
    return sorted(mutant for (place, _), mutant in found.items() if place.file in wanted)


def chosen_mutants(mutants: Sequence[Mutant], coils: Sequence[str]) -> list[Mutant]:
    """Returns the mutants in the rungs of these coils, or all if no coil is given.

    Raises ValueError if a coil has no mutants.
    """
    known = dict.fromkeys(mutant.coil for mutant in mutants)
    for coil in coils:
        if coil not in known:
            message = tr("no rung named '{coil}' has contacts.", coil=coil)
            raise ValueError(message + choices(coil, known))
    return [mutant for mutant in mutants if not coils or mutant.coil in coils]


@cache
def _place_of(position: Position) -> Position:
    """Resolves the position's path, because two configs may reach one file by different paths."""
    return position._replace(file=str(Path(position.file).resolve()))


def _as_contact(expr: x.Expr) -> x.Ref | None:
    """Returns the reference that names this contact, or None if the node is not a contact."""
    refs = x.contacts(expr) if expr.type == BOOL else []
    if len({ref.position for ref in refs}) == 1:
        return refs[0]
    if isinstance(expr, x.Compare) and expr.left.type != BOOL:
        return next((ref for ref in refs if ref.type != BOOL), None)
    return None


def _written(expr: x.Expr) -> Iterator[x.Ref]:
    return filter(None, map(_as_contact, x.walk(expr)))


def _switched(switches: Mapping[str, x.Ref], contact: x.Expr, gap: x.Const) -> x.Expr:
    """Returns the contact with a switch for each kind of change."""
    if INVERTED in switches:
        contact = x.Compare("!=", contact, switches[INVERTED])
    if REMOVED not in switches:
        return contact
    removed = switches[REMOVED]
    return x.Or((contact, removed)) if gap.value else x.And((contact, x.Not(removed)))


def _changed(expr: x.Expr, place: Position, change: _Change, gap: x.Const) -> x.Expr:
    """Returns the expression with the change made to the contact that is written at a place.

    `gap` replaces a removed contact: true (a wire) in series, and false (no path) in parallel.
    """

    def is_target(node: x.Expr) -> bool:
        ref = _as_contact(node)
        return ref is not None and _place_of(ref.position) == place

    if is_target(expr):
        return change(expr, gap)
    parts = x.children(expr)
    if isinstance(expr, x.And | x.Or):
        targets = tuple(filter(is_target, parts))
        if len(targets) > 1:
            # `a in [1, 2]` and `all(...)` were expanded into several operands, but are one contact.
            others = [part for part in parts if not is_target(part)]
            parts = (x.with_children(expr, targets), *others)
    gap = x.FALSE if isinstance(expr, x.Or) else x.TRUE
    return x.with_children(expr, tuple(_changed(part, place, change, gap) for part in parts))
