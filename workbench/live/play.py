"""Performs the steps of a scenario on a bench."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ...runtime.messages import tr, tr_as
from ...runtime.model.program import Point
from ...runtime.reading.durations import format_duration
from ..bench import Bench, InvariantError, link_point, restarts_of
from ..scenarios import steps
from ..scenarios.diagnosis import broken_invariant
from ..scenarios.player import FAILED, PASSED, Result, StepResult, play_step, violation_sentence
from ..scenarios.sentences import action_sentence
from ..scenarios.trace import Trace
from .connection import NotDoneError
from .expectations import check_plc
from .obstacles import manual_part, obstacle
from .rigs import FieldRig, Rig

BY_HAND_MS = 120_000
SHORTEST_PULSE_MS = 100  # or three scans: a PLC's own scan could miss anything shorter


class CannotOperateError(NotDoneError):
    """The wiring does not allow a step. The devices still work."""


class Assistant(NamedTuple):
    """The person at the bench."""

    tell: Callable[[str], None]  # asks for something that the wires will show
    do: Callable[[str], bool]  # asks for something else, and returns whether it was done


class _Write(NamedTuple):
    time_ms: int
    steps_before: int  # the steps that have their results without it


class LivePlay:
    """Plays one scenario, on a rig that is already in the scenario's starting state."""

    def __init__(self, bench: Bench, rig: Rig, result: Result, assistant: Assistant | None) -> None:
        self.bench = bench
        self.rig = rig
        self.result = result
        self.assistant = assistant
        self.trace = result.trace = Trace(rig)
        self.shortest_ms = max(SHORTEST_PULSE_MS, 3 * rig.program.period_ms)
        self.changed_at: dict[int, int] = {}
        self.released: set[int] = set()  # the buttons whose last change ended a press
        self._unconfirmed: _Write | None = None
        bench.after_scan.append(self.trace.sample)

    def run(self, *, to_the_end: bool = False) -> None:
        """Plays the steps into `result`. Raises NotDoneError at an action that cannot be done.

        With `to_the_end`, a PLC still gets the inputs of the steps after a failed one.
        """
        self.rig.begin()
        try:
            for step in self.result.scenario.steps:
                outcome = self._play(step)
                if outcome.status == FAILED or step is self.result.scenario.steps[-1]:
                    # A result counts only if the devices still answer.
                    self._confirm_write()
                    self.rig.connection.confirm()
                self.result.steps.append(outcome)
                if outcome.status == FAILED:
                    break
        finally:
            self.result.suspended = self.bench.suspended
            self.bench.after_scan.remove(self.trace.sample)
            self.trace.stop()
            if isinstance(self.rig, FieldRig):  # unwired points came from our model, not the PLC
                wired = self.rig.connection.wiring.by_slot
                self.trace.changes = [each for each in self.trace.changes if each.slot in wired]
        if to_the_end and self.result.status == FAILED:
            self._play_blind(len(self.result.steps))

    def run_blind(self) -> None:
        """Gives a PLC the inputs of every step, and checks nothing."""
        self.rig.begin()
        self._play_blind(0)

    def _play_blind(self, first: int) -> None:
        """What the PLC does with these inputs is evidence for the diagnosis."""
        if not isinstance(self.rig, FieldRig):
            return
        self.rig.blind = True
        self.trace = Trace(self.rig)
        for step in self.result.scenario.steps[first:]:
            if isinstance(step.action, steps.Expect):
                play_step(self.bench, step, None)
                # The PLC is later than the model, and must have changed before the next input.
                if step.action.within_ms:
                    self.bench.run(self.bench.scans_in(self.shortest_ms))
            elif obstacle(step.action, self.rig, manual=False):
                return
            else:
                self._play(step)

    def _play(self, step: steps.Step) -> StepResult:
        bench = self.bench
        rig = self.rig
        action = step.action
        start = bench.time_ms
        role = "field" if isinstance(rig, FieldRig) else "controller"
        if self.assistant and self.result.scenario.manual and (part := manual_part(action, role)):
            self._have_done(action, part, self.assistant)
            return StepResult(step, PASSED, start, bench.time_ms)
        if reason := obstacle(action, rig, self.assistant is not None):
            raise CannotOperateError(reason)
        if isinstance(action, steps.Expect) and isinstance(rig, FieldRig):
            return check_plc(step, action, bench, rig, self.trace)
        if not isinstance(action, steps.Press | steps.Set):
            outcome = play_step(bench, step, self.trace)
            if outcome.status == PASSED:
                self._write()
            return outcome
        try:
            if isinstance(action, steps.Press):
                self._press(action)
            else:
                self._set(action.values)
        except InvariantError as error:
            message = broken_invariant(error, rig, self.trace)
            cause = violation_sentence(error, rig.program)
            return StepResult(step, FAILED, start, bench.time_ms, message=message, cause=cause)
        return StepResult(step, PASSED, start, bench.time_ms)

    def _have_done(self, action: steps.Action, part: steps.Action, assistant: Assistant) -> None:
        """Asks for a step that only a person can do. The test's time stands still meanwhile."""
        rig = self.rig
        if not isinstance(rig, FieldRig):
            raise NotDoneError(tr("it can be done only with a PLC, in the role 'field'"))
        self._confirm_write()
        self.changed_at.clear()  # a person takes long enough for the PLC to see every input
        if not assistant.do(action_sentence(part)):
            raise NotDoneError(tr("this manual step was not done"))
        rig.connection.reach()
        rig.deliver()
        rig.connection.start_scans()
        match action:
            case steps.Set():
                self._set(action.values)
            case steps.SetLink():
                rig.set(link_point(rig.program).slot, action.connected)
            case steps.PowerCycle():
                rig.model.power_up(restarts_of(rig.program, action.stations))
        self.bench.scan()

    def _press(self, press: steps.Press) -> None:
        bench = self.bench
        rig = self.rig
        if press.is_needless(rig.state):
            return
        self._set(tuple((point, 1) for point in press.points))
        # A PLC measures the press by its own clock, so late scans must not shorten it.
        catching_up = rig.connection.scans_behind if isinstance(rig, FieldRig) else 0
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
        if self._unconfirmed and self._unconfirmed.time_ms != bench.time_ms:
            self._confirm_write()
        for point, raw in values:
            if rig.driven.get(point.slot, raw) != raw:
                self.changed_at[point.slot] = bench.time_ms
            bench.put(point, raw)
        self.trace.sample()
        self._write()
        self._by_hand([(p, raw) for p, raw in values if p.slot in rig.set_by_bench])

    def _write(self) -> None:
        """Writes the inputs.

        With a PLC it does not wait until they read back, because each wait would shorten the times
        that follow. They are confirmed before the next change, and before the result.
        """
        if not isinstance(self.rig, FieldRig):
            self.rig.deliver()
            return
        self.rig.publish()
        if self._unconfirmed is None and self.rig.differences(self.rig.driven):
            self._unconfirmed = _Write(self.bench.time_ms, len(self.result.steps))

    def _confirm_write(self) -> None:
        write, self._unconfirmed = self._unconfirmed, None
        if write is None:
            return
        try:
            self.rig.deliver()
        except NotDoneError:
            if self.result.status != FAILED:
                del self.result.steps[write.steps_before :]
            raise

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

        if not self.assistant or not remaining():
            return
        self.assistant.tell(tr("make {settings}", settings=_settings_text(remaining())))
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
