"""Performs the steps of a scenario on a bench."""

from __future__ import annotations

from collections.abc import Callable

from ...runtime.messages import tr, tr_as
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
    """Plays one scenario, on a rig that is already in the scenario's starting state."""

    def __init__(
        self, bench: Bench, rig: Rig, result: Result, ask: Callable[[str], None] | None
    ) -> None:
        self.bench = bench
        self.rig = rig
        self.result = result
        self.ask = ask
        self.trace = result.trace = Trace(rig)
        self.shortest_ms = max(SHORTEST_PULSE_MS, 3 * rig.program.period_ms)
        self.changed_at: dict[int, int] = {}
        self.released: set[int] = set()  # the buttons whose last change ended a press
        bench.after_scan.append(self.trace.sample)

    def run(self) -> None:
        """Plays the steps into `result`. Raises NotDoneError at an action that cannot be done."""
        self.rig.begin()
        try:
            for step in self.result.scenario.steps:
                outcome = self._play(step)
                if outcome.status == FAILED or step is self.result.scenario.steps[-1]:
                    # A result counts only if the devices still answer.
                    self.rig.connection.confirm()
                self.result.steps.append(outcome)
                if outcome.status == FAILED:
                    break
        finally:
            self.result.suspended = self.bench.suspended
            if isinstance(self.rig, FieldRig):  # unwired points came from our model, not the PLC
                wired = self.rig.connection.wiring.by_slot
                self.trace.changes = [each for each in self.trace.changes if each.slot in wired]

    def _play(self, step: steps.Step) -> StepResult:
        bench = self.bench
        rig = self.rig
        action = step.action
        start = bench.time_ms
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
            if isinstance(action, steps.Press):
                self._press(action)
            else:
                self._set(action.values)
        except InvariantError as error:
            message = broken_invariant(error, rig, self.trace)
            return StepResult(step, FAILED, start, bench.time_ms, message=message)
        return StepResult(step, PASSED, start, bench.time_ms)

    def _press(self, press: steps.Press) -> None:
        bench = self.bench
        rig = self.rig
        self._set(tuple((point, 1) for point in press.points))
        # A PLC measures the press by its own clock, so late scans must not shorten it.
        catching_up = rig.scans_behind if isinstance(rig, FieldRig) else 0
        bench.run(bench.scans_in(press.hold_ms) + catching_up)
        self._set(tuple((point, 0) for point in press.points))
        bench.scan()
        self.released.update(point.slot for point in press.points)

    def _set(self, values: tuple[tuple[Point, int], ...]) -> None:
        bench = self.bench
        rig = self.rig
        if isinstance(rig, FieldRig):
            for point, raw in values:
                if rig.driven.get(point.slot, raw) != raw:
                    self._let_plc_see(point)
        for point, raw in values:
            if rig.driven.get(point.slot, raw) != raw:
                self.changed_at[point.slot] = bench.time_ms
            bench.put(point, raw)
        self.trace.sample()
        rig.deliver()
        self._by_hand([(p, raw) for p, raw in values if p.slot in rig.set_by_bench])

    def _let_plc_see(self, point: Point) -> None:
        """Makes sure that an input's present value lasts long enough for a PLC to see it.

        It waits if a button is pressed again too soon. Any other short pulse raises NotDoneError,
        because a longer pulse would change the scenario.
        """
        lasted = self.bench.time_ms - self.changed_at.get(point.slot, -self.shortest_ms)
        if lasted < self.shortest_ms and point.slot not in self.released:
            raise NotDoneError(
                tr(
                    "{point} changes again after {lasted}; a PLC could miss "
                    "anything shorter than {shortest}",
                    point=point.name,
                    lasted=format_duration(lasted),
                    shortest=format_duration(self.shortest_ms),
                )
            )
        self.bench.run(self.bench.scans_in(self.shortest_ms - lasted))
        self.released.discard(point.slot)

    def _by_hand(self, values: list[tuple[Point, int]]) -> None:
        """Asks the person at the bench to set these inputs, and scans until that is done."""

        def remaining() -> list[tuple[Point, int]]:
            return [(point, raw) for point, raw in values if self.rig.state[point.slot] != raw]

        if not self.ask or not remaining():
            return
        self.ask(tr("make {settings}", settings=_settings_text(remaining())))
        if not self.bench.run(self.bench.scans_in(BY_HAND_MS), until=lambda: not remaining()):
            raise NotDoneError(tr("nobody made {settings}", settings=_settings_text(remaining())))


def _settings_text(values: list[tuple[Point, int]]) -> str:
    settings = (
        tr_as(
            "make a point take a value", "{point} {value}", point=p.name, value=p.type.format(raw)
        )
        for p, raw in values
    )
    return tr_as("between settings", " and ").join(settings)
