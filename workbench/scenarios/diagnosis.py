"""The message of a failed step: the values, their last changes, and the reasons for them."""

from __future__ import annotations

from collections.abc import Iterator

from ...runtime.messages import sentences, tr, tr_as
from ...runtime.model.expressions import contacts
from ...runtime.model.program import Point
from ...runtime.reading.durations import format_duration
from ...runtime.scan.engine import Engine
from ..bench import InvariantError
from ..explain.reasons import explain, reason_lines, value_label
from .steps import Expect
from .trace import Trace

_CHANGES_SHOWN = 4
_POINTS_SHOWN = 12
_WHY_DEPTH = 3
_WHY_LINES = 14


def unmet_expectation(expect: Expect, engine: Engine, trace: Trace, *, scanned: bool = True) -> str:
    """Describes each point that does not have its expected value.

    `scanned` is false if no scan has read the latest inputs. Their values would then explain
    nothing, so the message says that in place of the reasons.
    """
    lines = []
    for point, raws in expect.unmet(engine.state)[:_POINTS_SHOWN]:
        lines.append(
            tr(
                "{name}: expected {expected}, actual {actual}",
                name=point.name,
                expected=tr_as("between values", " or ").join(value_label(point, r) for r in raws),
                actual=value_label(point, engine.state[point.slot]),
            )
        )
        lines.append(f"  {history(point, trace)}")
        if scanned:
            lines += why(point, engine)
        else:
            advice = tr(
                "why: no scan has run since the change above. Add 'within: 1s', or a 'wait:'."
            )
            lines.append(f"  {advice}")
    return "\n".join(lines)


def broken_invariant(error: InvariantError, engine: Engine, trace: Trace) -> str:
    """Describes a violated invariant, and each point that it reads."""
    program = engine.program
    slots = dict.fromkeys(ref.slot for ref in contacts(program.rung_of[error.invariant.slot].expr))
    lines = [str(error)]
    for slot in list(slots)[:_POINTS_SHOWN]:
        point = program.points[slot]
        lines.append(present_value(point, engine))
        lines.append(f"  {history(point, trace)}")
    lines += why(program.points[error.invariant.slot], engine)
    return "\n".join(lines)


def present_value(point: Point, engine: Engine) -> str:
    """Names a point and its value. The value is spelled as a scenario would give it."""
    value = point.type.format(engine.state[point.slot])
    return tr_as("typed value", "{name} is {value}", name=point.name, value=value)


def history(point: Point, trace: Trace) -> str:
    """Lists the last few changes of a point, on one line."""
    changes = []
    for change in list(trace.of(point.slot))[-_CHANGES_SHOWN:]:
        value = value_label(point, change.raw)
        time = format_duration(change.time_ms)
        changes.append(tr_as("change", "{value} at {time}", value=value, time=time))
    if not changes:
        return tr("last changes: none since the start")
    return tr("last changes: {changes}", changes=tr_as("between changes", ", ").join(changes))


def why(point: Point, engine: Engine, lead: str = "") -> Iterator[str]:
    """Yields the first reasons for a point's value. A translated `lead` replaces `why:`."""
    lead = lead or tr_as("before a reason", "why:")
    reason = explain(engine.program, engine.state, point.slot, engine.forces, depth=_WHY_DEPTH)
    lines = reason_lines(reason)
    yield f"  {sentences(lead, lines[0])}"
    yield from (f"  {line}" for line in lines[1:_WHY_LINES])
    if len(lines) > _WHY_LINES:
        yield "    ..."
