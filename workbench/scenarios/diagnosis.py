"""What a failed step tells its reader: the values, their last changes, and why they are so."""

from __future__ import annotations

from collections.abc import Iterator

from ...runtime.model.expressions import contacts
from ...runtime.model.program import Point
from ...runtime.reading.durations import format_duration
from ...runtime.scan.engine import Engine
from ..bench import InvariantError
from ..explain.reasons import explain, lines_of
from .steps import Expect
from .trace import Trace

_CHANGES_SHOWN = 4
_POINTS_SHOWN = 12
_WHY_DEPTH = 3
_WHY_LINES = 14
_NOT_SCANNED = "  why: no scan has run since the change above. Add 'within: 1s', or a 'wait:'."


def unmet_expectation(expect: Expect, engine: Engine, trace: Trace, *, scanned: bool = True) -> str:
    """Unless a scan has seen the latest inputs, their values would explain nothing."""
    lines = []
    for point, raws in expect.unmet(engine.state)[:_POINTS_SHOWN]:
        wanted = " or ".join(map(point.type.format, raws))
        actual = point.type.format(engine.state[point.slot])
        lines.append(f"{point.name}: expected {wanted}, actual {actual}")
        lines.append(f"  {history(point, trace)}")
        lines += why(point, engine) if scanned else [_NOT_SCANNED]
    return "\n".join(lines)


def broken_invariant(error: InvariantError, engine: Engine, trace: Trace) -> str:
    program = engine.program
    slots = dict.fromkeys(ref.slot for ref in contacts(program.rung_of[error.invariant.slot].expr))
    lines = [str(error)]
    for slot in list(slots)[:_POINTS_SHOWN]:
        point = program.points[slot]
        lines.append(f"{point.name} is {point.type.format(engine.state[slot])}")
        lines.append(f"  {history(point, trace)}")
    lines += why(program.points[error.invariant.slot], engine)
    return "\n".join(lines)


def history(point: Point, trace: Trace) -> str:
    changes = list(trace.of(point.slot))[-_CHANGES_SHOWN:]
    if not changes:
        return "last changes: none since the start"
    told = (f"{point.type.format(c.raw)} at {format_duration(c.time_ms)}" for c in changes)
    return "last changes: " + ", ".join(told)


def why(point: Point, engine: Engine, lead: str = "why:") -> Iterator[str]:
    reason = explain(engine.program, engine.state, point.slot, engine.forces, depth=_WHY_DEPTH)
    lines = lines_of(reason)
    yield f"  {lead} {lines[0]}"
    yield from (f"  {line}" for line in lines[1:_WHY_LINES])
    if len(lines) > _WHY_LINES:
        yield "    ..."
