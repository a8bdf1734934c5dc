"""An `expect` step, judged on what a PLC shows."""

from __future__ import annotations

from ...runtime.model.program import Point
from ..bench import Bench
from ..scenarios.diagnosis import history, why
from ..scenarios.player import FAILED, PASSED, SKIPPED, StepResult
from ..scenarios.steps import Expect, Step
from ..scenarios.trace import Trace
from .rigs import FieldRig

_POINTS_TOLD = 12


def check_plc(step: Step, expect: Expect, bench: Bench, rig: FieldRig, trace: Trace) -> StepResult:
    """The values may come late by the tolerance. They may end early by it, if ours do too."""
    wired = [each for each in expect.values if each[0].slot in rig.connection.wiring.by_slot]
    unwired = Expect(tuple(each for each in expect.values if each not in wired))
    vague: dict[str, None] = {}

    def wrong() -> list[tuple[Point, tuple[int, ...]]]:
        return [(p, raws) for p, raws in wired if not any(map(rig.shown(p.slot).fits, raws))]

    def come() -> bool:
        return not wrong() and not unwired.unmet(rig.state)

    def ended() -> bool:
        vague.update(
            (p.name, None) for p, raws in wired if not rig.shown(p.slot).rules_out_all_but(raws)
        )
        return bool(wrong())

    start = bench.time_ms
    if not come():
        bench.run(bench.scans_in(expect.within_ms + rig.tolerance_ms), until=come)
    response = bench.time_ms - start if expect.within_ms else None
    failed = ended()
    end = start + (response or 0) + expect.for_ms
    if not failed and bench.run(bench.scans_in(end - bench.time_ms), until=ended):
        failed = end - bench.time_ms > rig.tolerance_ms or not expect.unmet(rig.model.state)
        vague.clear()
    if failed:
        told = (line for each in wrong()[:_POINTS_TOLD] for line in _told(*each, rig, trace))
        return StepResult(step, FAILED, start, bench.time_ms, None, "\n".join(told))
    doubts = [f"{', '.join(p.name for p, _ in unwired.values)} not wired"] if unwired.values else []
    doubts += (f"the wires of {name} do not tell that value from another" for name in vague)
    if doubts:
        return StepResult(step, SKIPPED, start, bench.time_ms, None, "; ".join(doubts))
    return StepResult(step, PASSED, start, bench.time_ms, response)


def _told(point: Point, raws: tuple[int, ...], rig: FieldRig, trace: Trace) -> list[str]:
    wanted = " or ".join(map(point.type.format, raws))
    return [
        f"{point.name}: expected {wanted}, the PLC shows {rig.shown(point.slot)}",
        f"  {history(point, trace)}",
        *why(point, rig.model, "in our logic,"),
    ]
