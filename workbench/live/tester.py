"""Plays scenarios in real time against a bench.

What could not be done or seen is skipped, never passed. Once an action is skipped, the steps after
it would test some other story, so they are skipped too.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field

from ...runtime.config.loader import Config, load_config
from ...runtime.model.program_json import logic_hash
from ...runtime.scan.engine import Engine
from ..bench import Bench
from ..records.record import skips
from ..scenarios.files import Scenario
from ..scenarios.player import PASSED, SKIPPED, Result, StepResult
from ..scenarios.steps import worked_inputs
from ..scenarios.trace import Trace
from .connection import BenchConnection, NotDoneError, wait_until
from .play import BY_HAND_MS, LivePlay
from .rigs import ControllerRig, FieldRig, Rig, controller_wiring, field_wiring, is_tally

REST_S = 3.0  # for the bench to come to rest
INTERRUPTED = "the test was interrupted"


@dataclass
class Tester:
    """`ask` tells the person at the bench what to do; without it there is nobody there."""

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
            bench, rig = (
                self._face_plc(scenario) if self.role == "field" else self._control(scenario)
            )
            LivePlay(bench, rig, result, self.ask).run()
        except NotDoneError as error:
            _skip_rest(result, str(error))
        except KeyboardInterrupt:
            self.interrupted = True
            _skip_rest(result, INTERRUPTED)
        finally:
            if self.role != "field":
                self.close()
        return result

    def _control(self, scenario: Scenario) -> tuple[Bench, Rig]:
        """Our logic starts as the scenario says, once the bench's inputs are at rest."""
        program = scenario.config.program
        worked = {p.slot for step in scenario.steps for p in worked_inputs(step.action, program)}
        wiring = controller_wiring(scenario.config.wiring, () if self.ask else worked)
        rig = ControllerRig(BenchConnection(program, wiring))
        bench = Bench(program, start=scenario.start, engine=rig)
        self._open.enter_context(rig.connection).reach()
        rig.deliver()
        self._await_rest(
            rig, {slot: rig.state[slot] for slot in rig.benchs_own}, "the bench is not at rest"
        )
        return bench, rig

    def _face_plc(self, scenario: Scenario) -> tuple[Bench, Rig]:
        """No state can be loaded into a PLC: it can only be worked, and then seen to be ready."""
        config, program = scenario.config, scenario.config.program
        if scenario.start == "cold":
            raise NotDoneError("it starts cold, and the PLC's power cannot be cut from here")
        as_loaded = load_config(config.document, wiring=config.wiring.file, base=config.path.parent)
        if logic_hash(as_loaded.program) != logic_hash(program):
            raise NotDoneError("its 'options:' or 'scan:' make other logic than the PLC was given")
        for preparation in self.prepare:
            if logic_hash(preparation.config.program) != logic_hash(program):
                raise NotDoneError(
                    f"the preparation, {preparation.position}, is for another config"
                )
            result = Result(preparation, Trace(Engine(program)))
            LivePlay(*self._plc_rig(config, preparation.start), result, self.ask).run()
            if result.status != PASSED:
                cause = result.failure or "; ".join(skips(result))
                raise NotDoneError(f"the preparation did not go through: {cause}")
        bench, rig = self._plc_rig(config, "ready")
        rest = Engine(program)
        rest.state[:] = rig.state
        rest.scan()  # a PLC is never seen before its first scan
        wanted = {s: rest.state[s] for s in rig.connection.shown if not is_tally(program.points[s])}
        cure = "" if self.prepare else " (give --prepare a scenario that resets it)"
        self._await_rest(rig, wanted, f"the PLC is not in the ready state{cure}")
        rig.count_from_here()
        return bench, rig

    def _plc_rig(self, config: Config, start: str) -> tuple[Bench, FieldRig]:
        """The connection outlasts a scenario, or the PLC would lose its inputs between two."""
        wiring, connection = field_wiring(config.wiring), self._connection
        if connection is None or (connection.wiring, connection.program.points) != (
            wiring,
            config.program.points,
        ):
            self.close()
            connection = BenchConnection(config.program, wiring)
        rig = FieldRig(connection, self.tolerance_ms)
        bench = Bench(config.program, start=start, engine=rig)
        rig.publish()
        if self._connection is None:
            self._connection = self._open.enter_context(connection)
        connection.reach()
        rig.deliver()
        return bench, rig

    def _await_rest(self, rig: Rig, wanted: dict[int, int], complaint: str) -> None:
        def unlike() -> str:
            return rig.unlike(wanted.items())

        if not wait_until(lambda: not unlike(), REST_S) and self.ask:
            self.ask(f"bring it to rest: {unlike()}")
            wait_until(lambda: not unlike(), BY_HAND_MS / 1000)
        if wrong := unlike():
            raise NotDoneError(f"{complaint}: {wrong}")


def _skip_rest(result: Result, reason: str) -> None:
    """The reason stands at the first step that has no result yet."""
    now, done = result.trace.end_ms, len(result.steps)
    for place, step in enumerate(result.scenario.steps[done:]):
        why = f"step {done + 1} was not done" if done and place else reason
        result.steps.append(StepResult(step, SKIPPED, now, now, message=why))
