"""Plays a scenario in simulated time."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from datetime import datetime
from typing import NamedTuple

from ...runtime.messages import tr
from ...runtime.messages.errors import shorten
from ...runtime.model.program import Program
from ...runtime.reading.durations import format_duration
from ...runtime.scan.engine import Engine
from ..bench import Bench, InvariantError
from ..explain.labels import property_label
from . import steps
from .diagnosis import broken_invariant, present_value, unmet_expectation
from .scenario import Scenario
from .steps import Step
from .trace import Trace

PASSED, FAILED, SKIPPED = "passed", "failed", "skipped"
UNWIRED = "unwired"  # in place of a value that was seen
_LONGEST_STEP = 200  # in a message; the lines below it name the wrong points


def worst_status(statuses: set[str]) -> str:
    return next((status for status in (FAILED, SKIPPED) if status in statuses), PASSED)


class StepResult(NamedTuple):
    step: Step
    status: str
    start_ms: int
    end_ms: int
    response_ms: int | None = None  # how long an `expect ... within` took to become true
    message: str = ""
    seen: tuple[int | str | None, ...] = ()  # the raw value of each point of an `expect`, if valid
    cause: str = ""  # of a failure that `seen` does not explain, as one short sentence


@dataclass
class Result:
    """The result of one scenario. Steps after a failed step are not played, and have no entry."""

    scenario: Scenario
    trace: Trace
    steps: list[StepResult] = field(default_factory=list)
    suspended: dict[str, str] = field(default_factory=dict)
    unprepared: StepResult | None = None  # the step at which the preparation of a PLC failed
    kept_from: datetime | None = None  # set if it is the result of an earlier run

    @property
    def status(self) -> str:
        return worst_status({step.status for step in (*self.steps, self.unprepared) if step})

    @property
    def failure(self) -> str:
        """The message that says where and why the scenario failed. It is empty if it did not."""
        if self.status != FAILED:
            return ""
        if self.unprepared:
            head = tr("the PLC could not be brought to the start of this test.")
            return "\n  ".join([head, *self.unprepared.message.splitlines()])
        last = self.steps[-1]
        head = tr(
            "{position}: step {number} failed at {time}: {step}",
            position=last.step.position,
            number=len(self.steps),
            time=format_duration(last.end_ms),
            step=shorten(last.step.text, _LONGEST_STEP),
        )
        return "\n  ".join([head, *last.message.splitlines()])


def unplayed(scenario: Scenario, reason: str) -> Result:
    skipped = [StepResult(step, SKIPPED, 0, 0, message=reason) for step in scenario.steps]
    return Result(scenario, Trace(Engine(scenario.config.program)), skipped)


class _UnmetError(Exception):
    """An `expect` or a `wait: trains` did not get its result."""


def play(scenario: Scenario, program: Program | None = None, *, quick: bool = False) -> Result:
    """Plays the steps in order, until one fails.

    `program` replaces the scenario's own program, and must have the same slots.
    A `quick` play records no trace and explains no failure.
    """
    bench = Bench(program or scenario.config.program, start=scenario.start)
    result = Result(scenario, Trace(bench.engine))
    if not quick:
        bench.after_scan.append(result.trace.sample)
    for step in scenario.steps:
        result.steps.append(play_step(bench, step, None if quick else result.trace))
        if result.steps[-1].status == FAILED:
            break
    result.suspended = bench.suspended
    return result


def play_step(bench: Bench, step: Step, trace: Trace | None) -> StepResult:
    """Plays one step. With a trace, a failure is explained in full.

    The caller must have added the trace's `sample` to `bench.after_scan`.
    """
    start = bench.time_ms
    status = PASSED
    response = None
    message = cause = ""
    try:
        bench.check_invariants()
        response = perform(bench, step.action)
    except InvariantError as error:
        status = FAILED
        message = broken_invariant(error, bench.engine, trace) if trace else str(error)
        cause = violation_sentence(error, bench.program)
    except _UnmetError as error:
        status = FAILED
        message = str(error)
        if isinstance(step.action, steps.WaitForTrains):
            cause = tr("A train did not arrive in time.")
        if isinstance(step.action, steps.Expect) and trace:
            scanned = bench.changed_at_ms != bench.time_ms
            message = unmet_expectation(step.action, bench.engine, trace, scanned=scanned)
    if bench.time_ms == start and not isinstance(step.action, steps.Expect):
        bench.changed_at_ms = start
    seen: tuple[int, ...] = ()
    if trace:
        trace.sample()
        if isinstance(step.action, steps.Expect):
            seen = tuple(int(bench.engine.state[point.slot]) for point, _ in step.action.values)
    return StepResult(step, status, start, bench.time_ms, response, message, seen, cause)


def violation_sentence(error: InvariantError, program: Program) -> str:
    name = property_label(program, error.invariant.name)
    return tr("This invariant was violated: {name}.", name=name)


def perform(bench: Bench, action: steps.Action) -> int | None:
    """Does the action on the bench. Returns the response time, if the step measures one."""
    match action:
        case steps.Press() if not action.is_needless(bench.engine.state):
            bench.press([point.name for point in action.points], hold=f"{action.hold_ms}ms")
        case steps.Set():
            for point, raw in action.values:
                bench.put(point, raw)
        case steps.Force():
            for point, raw in action.values:
                bench.engine.force(point.slot, raw)
        case steps.Unforce():
            bench.unforce(*(point.name for point in action.points))
        case steps.Wait():
            bench.run(bench.scans_in(action.duration_ms))
        case steps.SetLink(connected=True):
            bench.mend()
        case steps.SetLink(connected=False):
            bench.cut()
        case steps.PowerCycle():
            bench.power_cycle(*action.stations)
        case steps.SendTrain():
            bench.train(**asdict(action.plan))
        case steps.WaitForTrains():
            if not bench.wait_for_trains(f"{action.within_ms}ms"):
                raise _UnmetError("\n".join(map(str, bench.trains)))
        case steps.Inject():
            for fault in action.faults:
                bench.inject(fault.kind, fault.point.name)
        case steps.Clear():
            for fault in action.faults or bench.field.faults:
                bench.clear(fault.kind, fault.point.name)
        case steps.Expect():
            return _expect(bench, action)
    return None


def _expect(bench: Bench, expect: steps.Expect) -> int | None:
    def met() -> bool:
        return not expect.unmet(bench.engine.state)

    def unmet() -> _UnmetError:
        points = (point for point, _ in expect.unmet(bench.engine.state))
        return _UnmetError(", ".join(present_value(point, bench.engine) for point in points))

    start = bench.time_ms
    response = None
    if expect.within_ms:
        if not met() and not bench.run(bench.scans_in(expect.within_ms), until=met):
            raise unmet()
        response = bench.time_ms - start
    if expect.for_ms:
        bench.run(bench.scans_in(expect.for_ms), until=lambda: not met())
    if not met():
        raise unmet()
    return response
