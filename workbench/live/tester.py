"""Plays scenarios in real time against a bench.

A step that could not be done or seen is skipped, never passed. After a skipped action the bench is
not in the state that the scenario describes, so the later steps are skipped too.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field

from ...runtime.config.loader import Config, load_config
from ...runtime.messages import tr
from ...runtime.model.program_json import logic_hash
from ...runtime.scan.engine import Engine
from ..bench import Bench
from ..explain.labels import joined_phrases
from ..records.record import skips
from ..scenarios.files import Scenario
from ..scenarios.player import PASSED, SKIPPED, Result, StepResult
from ..scenarios.steps import operated_inputs
from ..scenarios.trace import Trace
from .connection import BenchConnection, NotDoneError, wait_until
from .play import BY_HAND_MS, LivePlay
from .rigs import ControllerRig, FieldRig, Rig, controller_wiring, field_wiring

REST_S = 3.0  # the time that the bench has to show its starting values


@dataclass
class Tester:
    """Plays scenarios in one role, `controller` or `field`. Close it after the last one.

    `ask` tells the person at the bench what to do. It is None if nobody is there.
    """

    role: str
    tolerance_ms: int
    prepare: Sequence[Scenario] = ()
    ask: Callable[[str], None] | None = None
    interrupted: bool = False
    _open: ExitStack = field(default_factory=ExitStack)
    _connection: BenchConnection | None = None

    def close(self) -> None:
        self._open.close()
        self._connection = None

    def play(self, scenario: Scenario) -> Result:
        result = Result(scenario, Trace(Engine(scenario.config.program)))
        try:
            if self.interrupted:
                raise KeyboardInterrupt
            if self.role == "field":
                bench, rig = self._start_as_field(scenario)
            else:
                bench, rig = self._start_as_controller(scenario)
            LivePlay(bench, rig, result, self.ask).run()
        except NotDoneError as error:
            _skip_rest(result, str(error))
        except KeyboardInterrupt:
            self.interrupted = True
            _skip_rest(result, tr("the test was interrupted"))
        finally:
            if self.role != "field":
                self.close()
        return result

    def _start_as_controller(self, scenario: Scenario) -> tuple[Bench, Rig]:
        """Starts our logic as the scenario says, and waits until the bench's inputs are at rest."""
        program = scenario.config.program
        operated = {
            p.slot for step in scenario.steps for p in operated_inputs(step.action, program)
        }
        wiring = controller_wiring(scenario.config.wiring, () if self.ask else operated)
        rig = ControllerRig(BenchConnection(program, wiring))
        bench = Bench(program, start=scenario.start, engine=rig, unwired=rig.lacking)
        self._open.enter_context(rig.connection).reach()
        rig.deliver()
        wanted = {slot: rig.state[slot] for slot in rig.set_by_bench}
        if wrong := self._wait_for_values(rig, wanted):
            raise NotDoneError(tr("the bench is not at rest: {differences}", differences=wrong))
        return bench, rig

    def _start_as_field(self, scenario: Scenario) -> tuple[Bench, Rig]:
        """Plays the preparation, and waits until the PLC shows the ready state.

        No state can be loaded into a PLC, so only its inputs can bring it to that state.
        """
        config = scenario.config
        program = config.program
        if scenario.start == "cold":
            raise NotDoneError(tr("it starts cold, and the PLC's power cannot be cut from here"))
        as_loaded = load_config(config.document, wiring=config.wiring.file, base=config.path.parent)
        if logic_hash(as_loaded.program) != logic_hash(program):
            raise NotDoneError(tr("its 'options:' or 'scan:' give other logic than the PLC has"))
        for preparation in self.prepare:
            self._play_preparation(preparation, config)
        bench, rig = self._plc_rig(config, "ready")
        rest = Engine(program)
        rest.state[:] = rig.state
        rest.scan()  # a PLC is never seen before its first scan
        wanted = {s: rest.state[s] for s in rig.connection.shown if not program.points[s].is_count}
        if wrong := self._wait_for_values(rig, wanted):
            raise NotDoneError(self._not_ready(wrong))
        rig.count_from_here()
        return bench, rig

    def _play_preparation(self, preparation: Scenario, config: Config) -> None:
        if logic_hash(preparation.config.program) != logic_hash(config.program):
            raise NotDoneError(
                tr("the preparation, {place}, is for another config", place=preparation.position)
            )
        result = Result(preparation, Trace(Engine(config.program)))
        bench, rig = self._plc_rig(config, preparation.start)
        LivePlay(bench, rig, result, self.ask).run()
        if result.status != PASSED:
            cause = result.failure or joined_phrases(skips(result))
            raise NotDoneError(tr("the preparation did not pass: {cause}", cause=cause))

    def _not_ready(self, differences: str) -> str:
        if self.prepare:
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
            connection = BenchConnection(config.program, wiring)
        rig = FieldRig(connection, self.tolerance_ms)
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

        if not wait_until(all_shown, REST_S) and self.ask:
            wrong = rig.describe(rig.differences(wanted))
            self.ask(tr("bring it to the ready state: {differences}", differences=wrong))
            wait_until(all_shown, BY_HAND_MS / 1000)
        return rig.describe(rig.differences(wanted))


def _skip_rest(result: Result, reason: str) -> None:
    """Skips each step that has no result yet.

    The first of them gets the reason, and the others refer to it. If no step was done, all get it.
    """
    now = result.trace.end_ms
    done = len(result.steps)
    for place, step in enumerate(result.scenario.steps[done:]):
        why = tr("step {number} was not done", number=done + 1) if done and place else reason
        result.steps.append(StepResult(step, SKIPPED, now, now, message=why))
