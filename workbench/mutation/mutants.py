"""A program with one written contact removed or inverted, in every copy of its rung.

A contact is the largest condition that reads just one written name, such as `not ZDJ`, `rising(a)`
or `signal == red`; or else a comparison of several numbers.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ...runtime.messages.errors import Position
from ...runtime.model import expressions as x
from ...runtime.model.program import Program, Role
from ...runtime.model.values import BOOL

REMOVED, INVERTED = "removed", "inverted"


class Mutant(NamedTuple):
    position: Position
    change: str
    contact: str
    coil: str

    def __str__(self) -> str:
        return f"{self.position}: {self.contact} {self.change} in the rung of {self.coil}"


class Mutator:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._rungs_at: dict[Position, set[int]] = {}
        self.mutants: list[Mutant] = []
        for place, rung in enumerate(program.rungs):
            coil = program.points[rung.slot]
            for ref in _written(rung.expr) if coil.role is Role.COIL else ():
                if _place_of(ref.position) not in self._rungs_at:
                    contact = program.points[ref.slot].local_name
                    self.mutants += [
                        Mutant(ref.position, change, contact, coil.local_name)
                        for change in (REMOVED, INVERTED)
                    ]
                self._rungs_at.setdefault(_place_of(ref.position), set()).add(place)

    def has(self, mutant: Mutant) -> bool:
        """Options decide which rungs a program has."""
        return _place_of(mutant.position) in self._rungs_at

    def mutated(self, mutant: Mutant) -> Program:
        rungs = list(self._program.rungs)
        for place in self._rungs_at[_place_of(mutant.position)]:
            rungs[place] = replace(rungs[place], expr=_changed(rungs[place].expr, mutant, x.TRUE))
        return replace(self._program, rungs=tuple(rungs))


@cache
def _place_of(position: Position) -> Position:
    """Two configs may reach one file by different paths."""
    return position._replace(file=str(Path(position.file).resolve()))


def _as_contact(expr: x.Expr) -> x.Ref | None:
    """The name that this contact is known by, if the node is a contact."""
    refs = x.contacts(expr) if expr.type == BOOL else []
    if len({ref.position for ref in refs}) == 1:
        return refs[0]
    numbers = (ref for ref in refs if ref.type != BOOL)
    return next(numbers, None) if isinstance(expr, x.Compare) and expr.left.type != BOOL else None


def _written(expr: x.Expr) -> Iterator[x.Ref]:
    return filter(None, map(_as_contact, x.walk(expr)))


def _changed(expr: x.Expr, mutant: Mutant, gap: x.Const) -> x.Expr:
    """`gap` is what a removed contact leaves: a wire in series, and nothing in parallel."""

    def is_target(node: x.Expr) -> bool:
        ref = _as_contact(node)
        return ref is not None and _place_of(ref.position) == _place_of(mutant.position)

    if is_target(expr):
        return gap if mutant.change == REMOVED else x.Not(expr)
    parts = x.children(expr)
    if isinstance(expr, x.And | x.Or) and len(same := tuple(filter(is_target, parts))) > 1:
        # `a in [1, 2]` and `all(...)` were spread among their neighbours, but are one contact.
        parts = (x.with_children(expr, same), *(part for part in parts if not is_target(part)))
    gap = x.FALSE if isinstance(expr, x.Or) else x.TRUE
    return x.with_children(expr, tuple(_changed(part, mutant, gap) for part in parts))
