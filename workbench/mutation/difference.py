"""Two programs side by side on the same inputs, to ask whether their outputs can ever differ."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ...runtime.config.loader import Config
from ...runtime.messages.errors import Position
from ...runtime.model import expressions as x
from ...runtime.model.program import Point, Program, Property, Role, Rung
from ...runtime.model.values import BOOL


def outputs_of(config: Config) -> list[Point]:
    """Lists the coils that are outputs or are wired. If there are none, it lists every coil."""
    coils = [point for point in config.program.points if point.role is Role.COIL]
    return [p for p in coils if p.is_output or p.slot in config.wiring.by_slot] or coils


def moved_expr(expr: x.Expr, moved: Callable[[int], int]) -> x.Expr:
    """Returns the same expression over other slots."""
    expr = x.with_children(expr, tuple(moved_expr(part, moved) for part in x.children(expr)))
    has_slot = x.Ref | x.Edge | x.Last
    return replace(expr, slot=moved(expr.slot)) if isinstance(expr, has_slot) else expr


def moved_rung(rung: Rung, moved: Callable[[int], int]) -> Rung:
    timers = tuple(timer._replace(slot=moved(timer.slot)) for timer in rung.timers)
    return Rung(moved(rung.slot), moved_expr(rung.expr, moved), rung.position, timers)


def side_by_side(program: Program, other: Program, outputs: list[Point]) -> Program:
    """Makes one program that runs both. Its only invariant is that their outputs are equal.

    `other` must have the same slots as `program`. The two share their inputs, and each other slot
    of `other` is moved up by the number of points in `program`.
    """
    offset = len(program.points)
    nowhere = Position(program.system)

    def moved(slot: int) -> int:
        return slot if program.points[slot].is_input else slot + offset

    twins = [
        replace(p, slot=p.slot + offset, role=Role.MEMORY, ready=None if p.is_input else p.ready)
        for p in program.points
    ]
    rungs = [moved_rung(rung, moved) for rung in other.rungs]
    alike = [
        x.Compare("==", x.Ref(p.slot, p.type, nowhere), x.Ref(moved(p.slot), p.type, nowhere))
        for p in outputs
    ]
    agree = Point(2 * offset, "agree", "", None, Role.PROPERTY, BOOL, nowhere, safe=1)
    return replace(
        program,
        points=(*program.points, *twins, agree),
        rungs=(*program.rungs, *rungs, Rung(agree.slot, x.And(tuple(alike)), nowhere)),
        restarts=tuple(
            restart._replace(slots=(*restart.slots, *map(moved, restart.slots)))
            for restart in program.restarts
        ),
        properties=(Property("invariant", agree.name, "", agree.slot),),
    )
