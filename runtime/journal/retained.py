"""Retained coils. They are stored by name and as text, so they survive a change of the config."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..model.program import Point, Program


class Kept(NamedTuple):
    """The stored form of one retained coil."""

    value: str
    is_count: bool


Retained = Mapping[str, Kept]


def retained_points(program: Program) -> list[Point]:
    coils = (program.points[rung.slot] for rung in program.rungs)
    return [point for point in coils if point.retain]


def is_count(point: Point) -> bool:
    """Tells whether a point is a retained count.

    A count is a record and not a protection, so an old value is better than none.
    """
    return point.retain and point.notes.kind == "counter"


def counts_in(retained: Retained) -> Retained:
    return {name: kept for name, kept in retained.items() if kept.is_count}


def to_retained(points: Sequence[Point], state: Sequence[int]) -> Retained:
    return {p.name: Kept(p.type.format(state[p.slot]), is_count(p)) for p in points}


def restore(program: Program, retained: Retained, state: list[int]) -> list[str]:
    """Puts the stored values into `state`. Returns the names of coils with no usable value."""
    unknown = []
    for point in retained_points(program):
        try:
            state[point.slot] = point.type.parse(retained[point.name].value)
        except (KeyError, ValueError):
            unknown.append(point.name)
    return unknown
