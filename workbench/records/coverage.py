"""Rung coverage: the rungs whose coils changed in the scenarios.

A rung in a file has a copy at each station or section. A copy has worked if its coil changed in a
scenario that did not force it. A rung is covered if at least one of its copies has worked.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from ...runtime.messages.errors import Position
from ...runtime.model.program import Point, Role
from ..scenarios.player import Result
from ..scenarios.steps import Force


@dataclass
class RungCoverage:
    point: Point  # its first copy
    copies: set[str] = field(default_factory=set)
    worked: set[str] = field(default_factory=set)


def rung_coverage(results: Iterable[Result]) -> list[RungCoverage]:
    rungs: dict[Position, RungCoverage] = {}
    for result in results:
        changed = {change.slot for change in result.trace.changes} - _forced(result)
        for point in result.trace.program.points:
            if point.role is Role.COIL:
                rung = rungs.setdefault(point.position, RungCoverage(point))
                rung.copies.add(point.name)
                if point.slot in changed:
                    rung.worked.add(point.name)
    return list(rungs.values())


def _forced(result: Result) -> set[int]:
    actions = (each.step.action for each in result.steps)
    return {point.slot for each in actions if isinstance(each, Force) for point, _ in each.values}
