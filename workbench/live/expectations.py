"""Checks an `expect` step on the wires of a PLC."""

from __future__ import annotations

from ...runtime.messages import tr, tr_as
from ...runtime.model.program import Point
from ..bench import Bench
from ..explain.labels import joined_phrases
from ..explain.reasons import value_label
from ..scenarios.diagnosis import history, why
from ..scenarios.player import FAILED, PASSED, SKIPPED, UNWIRED, StepResult
from ..scenarios.steps import Expect, Step
from ..scenarios.trace import Trace
from .rigs import FieldRig

_POINTS_EXPLAINED = 12


def check_plc(step: Step, expect: Expect, bench: Bench, rig: FieldRig, trace: Trace) -> StepResult:
    """Waits for the expected values, and checks that they last as long as the step requires.

    They may come late by the tolerance. They may end early by it, but only if they end in our own
    logic too. If nothing is wrong but the wires cannot confirm a value, the step is skipped.
    """
    wired = [each for each in expect.values if each[0].slot in rig.connection.wiring.by_slot]
    slots = {point.slot for point, _ in wired}
    unwired = Expect(tuple(each for each in expect.values if each[0].slot not in slots))
    ambiguous: dict[str, None] = {}  # the points whose wires fit an unexpected value too

    def wrong() -> list[tuple[Point, tuple[int, ...]]]:
        return [(p, raws) for p, raws in wired if not any(map(rig.shown(p.slot).fits, raws))]

    def met() -> bool:
        return not wrong() and not unwired.unmet(rig.state)

    def ended() -> bool:
        for point, raws in wired:
            if not rig.shown(point.slot).rules_out_all_but(raws):
                ambiguous[point.name] = None
        return bool(wrong())

    def readings() -> tuple[int | str | None, ...]:
        points = (point for point, _ in expect.values)
        return tuple(rig.shown(p.slot).value if p.slot in slots else UNWIRED for p in points)

    start = bench.time_ms
    if not met():
        bench.run(bench.scans_in(expect.within_ms + rig.tolerance_ms), until=met)
    response = bench.time_ms - start if expect.within_ms else None
    failed = ended()
    seen = readings()
    end = start + (response or 0) + expect.for_ms
    if not failed and bench.run(bench.scans_in(end - bench.time_ms), until=ended):
        failed = end - bench.time_ms > rig.tolerance_ms or not expect.unmet(rig.model.state)
        ambiguous.clear()
    if failed:
        lines = []
        for point, raws in wrong()[:_POINTS_EXPLAINED]:
            lines += _explanation(point, raws, rig, trace)
        return StepResult(step, FAILED, start, bench.time_ms, None, "\n".join(lines), readings())
    doubts = []
    if unwired.values:
        names = ", ".join(point.name for point, _ in unwired.values)
        doubts.append(tr("{names} not wired", names=names))
    for name in ambiguous:
        doubts.append(tr("the wires of {point} do not tell whether it has that value", point=name))
    if doubts:
        return StepResult(step, SKIPPED, start, bench.time_ms, None, joined_phrases(doubts), seen)
    return StepResult(step, PASSED, start, bench.time_ms, response, seen=seen)


def _explanation(point: Point, raws: tuple[int, ...], rig: FieldRig, trace: Trace) -> list[str]:
    headline = tr(
        "{point}: expected {expected}, the PLC shows {shown}",
        point=point.name,
        expected=tr_as("between values", " or ").join(value_label(point, raw) for raw in raws),
        shown=rig.shown(point.slot),
    )
    return [headline, f"  {history(point, trace)}", *why(point, rig.model, tr("in our logic,"))]
