"""The steps of a scenario, done on a bench."""

from __future__ import annotations

from collections.abc import Callable

from ...runtime.model.program import Point
from ...runtime.reading.durations import format_duration
from ..bench import Bench, InvariantError
from ..scenarios import steps
from ..scenarios.diagnosis import broken_invariant
from ..scenarios.player import FAILED, PASSED, Result, StepResult, play_step
from ..scenarios.trace import Trace
from .connection import NotDoneError
from .expectations import check_plc
from .obstacles import obstacle
from .rigs import FieldRig, Rig

BY_HAND_MS = 120_000
SHORTEST_PULSE_MS = 100  # or three scans: a PLC's own scan could miss anything shorter


class LivePlay:
    """The steps of one scenario, on a rig that stands at its start."""

    def __init__(
        self, bench: Bench, rig: Rig, result: Result, ask: Callable[[str], None] | None
    ) -> None:
        self.bench, self.rig, self.result, self.ask = bench, rig, result, ask
        self.trace = result.trace = Trace(rig)
        self.shortest_ms = max(SHORTEST_PULSE_MS, 3 * rig.program.period_ms)
        self.changed_at: dict[int, int] = {}
        self.released: set[int] = set()  # the buttons whose last change ended a press
        bench.after_scan.append(self.trace.sample)

    def run(self) -> None:
        """Raises NotDoneError at the first action that cannot be done."""
        self.rig.begin()
        try:
            for step in self.result.scenario.steps:
                outcome = self._play(step)
                if outcome.status == FAILED or step is self.result.scenario.steps[-1]:
                    self.rig.connection.confirm()  # no verdict rests on a device that has gone
                self.result.steps.append(outcome)
                if outcome.status == FAILED:
                    break
        finally:
            self.result.suspended = self.bench.suspended
            if isinstance(self.rig, FieldRig):  # the rest was only our own model
                wired = self.rig.connection.wiring.by_slot
                self.trace.changes = [each for each in self.trace.changes if each.slot in wired]

    def _play(self, step: steps.Step) -> StepResult:
        bench, rig, action, start = self.bench, self.rig, step.action, self.bench.time_ms
        if reason := obstacle(action, rig, self.ask is not None):
            raise NotDoneError(reason)
        if isinstance(action, steps.Expect) and isinstance(rig, FieldRig):
            return check_plc(step, action, bench, rig, self.trace)
        if not isinstance(action, steps.Press | steps.Set):
            outcome = play_step(bench, step, self.trace)
            if outcome.status == PASSED:
                rig.deliver()
            return outcome
        try:
            self._press(action) if isinstance(action, steps.Press) else self._set(action.values)
        except InvariantError as error:
            told = broken_invariant(error, rig, self.trace)
            return StepResult(step, FAILED, start, bench.time_ms, message=told)
        return StepResult(step, PASSED, start, bench.time_ms)

    def _press(self, press: steps.Press) -> None:
        bench, rig = self.bench, self.rig
        self._set(tuple((point, 1) for point in press.points))
        # A PLC times the press by its own clock, from when it got it.
        catching_up = rig.scans_behind if isinstance(rig, FieldRig) else 0
        bench.run(bench.scans_in(press.hold_ms) + catching_up)
        self._set(tuple((point, 0) for point in press.points))
        bench.scan()
        self.released.update(point.slot for point in press.points)

    def _set(self, values: tuple[tuple[Point, int], ...]) -> None:
        bench, rig = self.bench, self.rig
        if isinstance(rig, FieldRig):
            for point, raw in values:
                if rig.driven.get(point.slot, raw) != raw:
                    self._let_plc_see(point)
        for point, raw in values:
            if rig.driven.get(point.slot, raw) != raw:
                self.changed_at[point.slot] = bench.time_ms
            rig.set(point.slot, raw)
        self.trace.sample()
        rig.deliver()
        self._by_hand([(p, raw) for p, raw in values if p.slot in rig.benchs_own])

    def _let_plc_see(self, point: Point) -> None:
        """A button may stay up a little longer between presses. No other pulse is stretched."""
        lasted = self.bench.time_ms - self.changed_at.get(point.slot, -self.shortest_ms)
        if lasted < self.shortest_ms and point.slot not in self.released:
            raise NotDoneError(
                f"{point.name} changes again after {format_duration(lasted)}; a PLC could miss "
                f"anything shorter than {format_duration(self.shortest_ms)}"
            )
        self.bench.run(self.bench.scans_in(self.shortest_ms - lasted))
        self.released.discard(point.slot)

    def _by_hand(self, values: list[tuple[Point, int]]) -> None:
        def undone() -> list[str]:
            state = self.rig.state
            return [f"{p.name} {p.type.format(raw)}" for p, raw in values if state[p.slot] != raw]

        if self.ask and undone():
            self.ask(f"make {' and '.join(undone())}")
            if not self.bench.run(self.bench.scans_in(BY_HAND_MS), until=lambda: not undone()):
                raise NotDoneError(f"nobody made {' and '.join(undone())}")
