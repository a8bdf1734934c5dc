"""Plays scenarios in real time against a bench.

A step that could not be done or seen is skipped, never passed. After a skipped action the bench is
not in the state that the scenario describes, so the later steps are skipped too.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field

from ...runtime.config.loader import Config, load_config
from ...runtime.config.wiring.io_map import Wiring
from ...runtime.messages import tr
from ...runtime.model.program import Program
from ...runtime.model.program_json import logic_hash
from ...runtime.scan.engine import Engine
from ..bench import Bench
from ..explain.labels import joined_phrases
from ..records.record import skips
from ..scenarios.player import FAILED, PASSED, SKIPPED, Result, StepResult
from ..scenarios.scenario import Scenario
from ..scenarios.sentences import cold_start_sentence
from ..scenarios.steps import operated_inputs
from ..scenarios.trace import Trace
from .connection import BenchConnection, NotDoneError
from .evidence import Evidence
from .play import BY_HAND_MS, Assistant, CannotOperateError, LivePlay
from .rest import time_to_rest
from .rigs import ControllerRig, FieldRig, Rig, controller_wiring, field_wiring

REST_S = 3.0  # the time that the bench has to show its starting values


@dataclass
class Tester:
    """Plays scenarios in one role, `controller` or `field`. Close it after the last one.

    `prepare` replaces the scenarios' own preparation. `assistant` is None if nobody is at the
    bench. `connect` makes the connection to a PLC.
    """

    role: str
    tolerance_ms: int
    prepare: Sequence[Scenario] = ()
    assistant: Assistant | None = None
    connect: Callable[[Program, Wiring], BenchConnection] = BenchConnection
    interrupted: bool = False
    late_ms: int = 0  # how far this computer fell behind the clock in the last test of a PLC
    lost_a_device: bool = False  # in the last test
    evidence: Evidence = field(default_factory=Evidence)
    _open: ExitStack = field(default_factory=ExitStack)
    _connection: BenchConnection | None = None
    _rig: FieldRig | None = None  # of the last steps that a PLC was given
    _left_as_model: bool = False  # the last test passed, so the PLC is in the state of the model
    _has_failed: bool = False
    _checked: Config | None = None

    def close(self) -> None:
        self._open.close()
        self._connection = None

    def play(self, scenario: Scenario) -> Result:
        result = Result(scenario, Trace(Engine(scenario.config.program)))
        self.late_ms, self.lost_a_device = 0, False
        last, self._rig = self._rig, None
        try:
            if self.interrupted:
                raise KeyboardInterrupt
            if self.role == "field":
                self._play_as_field(result, last if self._left_as_model else None)
            else:
                LivePlay(*self._start_as_controller(scenario), result, self.assistant).run()
        except NotDoneError as error:
            _skip_rest(result, str(error))
            if self._connection and self._connection.troubles():
                self.lost_a_device = True
                # The PLC's inputs are not known for that time, so only one side of it can be used.
                if self._has_failed:
                    self.evidence.close_after_last_test()
                else:
                    self.evidence = Evidence()
        except KeyboardInterrupt:
            self.interrupted = True
            _skip_rest(result, tr("the test was interrupted"))
        finally:
            if self.role != "field":
                self.close()
            elif self._connection:
                self.evidence.look_away(self._connection.time_ms)
        self._note_lateness()
        self._has_failed |= result.status == FAILED
        self._left_as_model = result.status == PASSED and not scenario.manual
        return result

    def _note_lateness(self) -> None:
        self.late_ms = max(self.late_ms, self._rig.worst_late_ms if self._rig else 0)

    def _start_as_controller(self, scenario: Scenario) -> tuple[Bench, Rig]:
        """Starts our logic as the scenario says, and waits until the bench's inputs are at rest."""
        program = scenario.config.program
        operated = {
            p.slot for step in scenario.steps for p in operated_inputs(step.action, program)
        }
        wiring = controller_wiring(scenario.config.wiring, () if self.assistant else operated)
        rig = ControllerRig(BenchConnection(program, wiring))
        bench = Bench(program, start=scenario.start, engine=rig, unwired=rig.lacking)
        self._open.enter_context(rig.connection).reach()
        rig.deliver()
        wanted = {slot: rig.state[slot] for slot in rig.set_by_bench}
        if wrong := self._wait_for_values(rig, wanted):
            raise NotDoneError(tr("the bench is not at rest: {differences}", differences=wrong))
        return bench, rig

    def _play_as_field(self, result: Result, last: FieldRig | None) -> None:
        """Brings the PLC to the start, and plays the scenario.

        No state can be loaded into a PLC, so only its inputs can bring it to that state. `last`
        is the rig of the test before, if the PLC is still in the state of its model.
        """
        scenario = result.scenario
        self._check_logic(scenario.config)
        self.evidence.closed |= scenario.manual  # the wires do not show what a person does
        own = None if self.prepare else scenario.preparation
        prepared = False
        if scenario.start == "cold":
            self._have_started_cold(scenario)
        elif own and not scenario.is_own_preparation:
            prepared = self._comes_to_rest(last, scenario) or self._reset(own, result)
        for preparation in self.prepare if scenario.start != "cold" else ():
            self._play_preparation(preparation, scenario.config)
        bench, rig = self._plc_rig(scenario.config, scenario.start)
        if result.unprepared:
            LivePlay(bench, rig, Result(scenario, result.trace), None).run_blind()
            return
        resets = own is not None and scenario.is_own_preparation
        must_be_ready = not (prepared or resets or scenario.start == "cold")
        if must_be_ready and (wrong := self._wait_for_values(rig, _ready_values(rig))):
            raise NotDoneError(self._not_ready(wrong, has_reset=bool(own or self.prepare)))
        rig.count_from_here()
        LivePlay(bench, rig, result, self.assistant).run(to_the_end=own is not None)
        if resets:
            self.evidence.prepared(rig.connection.time_ms)

    def _check_logic(self, config: Config) -> None:
        if config is self._checked:
            return
        as_loaded = load_config(config.document, wiring=config.wiring.file, base=config.path.parent)
        if logic_hash(as_loaded.program) != logic_hash(config.program):
            raise NotDoneError(tr("its 'options:' or 'scan:' give other logic than the PLC has"))
        self._checked = config

    def _have_started_cold(self, scenario: Scenario) -> None:
        if not (scenario.manual and self.assistant):
            raise NotDoneError(tr("it starts cold, and the PLC's power cannot be cut from here"))
        self._plc_rig(scenario.config, "ready")
        if not self.assistant.do(cold_start_sentence()):
            raise NotDoneError(tr("this manual step was not done"))

    def _reset(self, preparation: Scenario, result: Result) -> bool:
        """Plays a scenario's own preparation. A wrong output fails the result.

        Returns False if the wiring does not allow the preparation.
        """
        config = result.scenario.config
        outcome = Result(preparation, result.trace)
        bench, rig = self._plc_rig(config, "ready")
        rig.count_from_here()
        with suppress(CannotOperateError):
            LivePlay(bench, rig, outcome, self.assistant).run(to_the_end=True)
            self.evidence.prepared(rig.connection.time_ms)
            if outcome.status == FAILED:
                result.unprepared = outcome.steps[-1]
            return True
        return False

    def _comes_to_rest(self, last: FieldRig | None, scenario: Scenario) -> bool:
        if last is None or last.program is not scenario.config.program:
            return False
        wait_ms = time_to_rest(scenario.config, last.model.state)
        if wait_ms is None:
            return False
        if wait_ms:
            limit_s = (wait_ms + last.tolerance_ms) / 1000
            last.connection.wait_for(lambda: not last.connection.look_or_give_up(), limit_s)
        rest = Bench(last.program).engine.state
        shown = last.connection.look_or_give_up()
        return all(each.fits(rest[slot]) for slot, each in shown.items() if not each.point.is_count)

    def _play_preparation(self, preparation: Scenario, config: Config) -> None:
        if logic_hash(preparation.config.program) != logic_hash(config.program):
            raise NotDoneError(
                tr("the preparation, {place}, is for another config", place=preparation.position)
            )
        result = Result(preparation, Trace(Engine(config.program)))
        bench, rig = self._plc_rig(config, preparation.start)
        LivePlay(bench, rig, result, self.assistant).run()
        if result.status != PASSED:
            cause = result.failure or joined_phrases(skips(result))
            raise NotDoneError(tr("the preparation did not pass: {cause}", cause=cause))

    def _not_ready(self, differences: str, *, has_reset: bool) -> str:
        if has_reset:
            return tr("the PLC is not in the ready state: {differences}", differences=differences)
        return tr(
            "the PLC is not in the ready state (give --prepare a scenario that resets it): "
            "{differences}",
            differences=differences,
        )

    def _plc_rig(self, config: Config, start: str) -> tuple[Bench, FieldRig]:
        """Makes a rig for the PLC, and writes the starting inputs.

        It uses the last connection again if it can. Otherwise the PLC would lose its inputs
        between two scenarios.
        """
        wiring = field_wiring(config.wiring)
        connection = self._connection
        if (
            connection is None
            or connection.wiring != wiring
            or connection.program.points != config.program.points
        ):
            self.close()
            connection = self.connect(config.program, wiring)
            self.evidence = Evidence()
        connection.evidence = self.evidence
        self._note_lateness()
        rig = self._rig = FieldRig(connection, self.tolerance_ms)
        bench = Bench(config.program, start=start, engine=rig, unwired=rig.lacking)
        rig.publish()
        if self._connection is None:
            self._connection = self._open.enter_context(connection)
        connection.reach()
        rig.deliver()
        return bench, rig

    def _wait_for_values(self, rig: Rig, wanted: dict[int, int]) -> str:
        """Waits for these raw values by slot. Returns what still differs, in words, or nothing."""

        def all_shown() -> bool:
            return not rig.differences(wanted)

        if not rig.connection.wait_for(all_shown, REST_S) and self.assistant:
            wrong = rig.describe(rig.differences(wanted))
            request = tr("bring it to the ready state: {differences}", differences=wrong)
            self.assistant.tell(request)
            rig.connection.wait_for(all_shown, BY_HAND_MS / 1000)
        return rig.describe(rig.differences(wanted))


def _ready_values(rig: FieldRig) -> dict[int, int]:
    rest = Engine(rig.program)
    rest.state[:] = rig.state
    rest.scan()  # a PLC is never seen before its first scan
    shown = rig.connection.look_or_give_up()
    return {slot: rest.state[slot] for slot in shown if not rig.program.points[slot].is_count}


def _skip_rest(result: Result, reason: str) -> None:
    """Skips each step that has no result yet.

    The first of them gets the reason, and the others refer to it. If no step was done, all get it.
    """
    if result.status == FAILED:
        return
    now = result.trace.end_ms
    done = len(result.steps)
    for place, step in enumerate(result.scenario.steps[done:]):
        why = tr("step {number} was not done", number=done + 1) if done and place else reason
        result.steps.append(StepResult(step, SKIPPED, now, now, message=why))
