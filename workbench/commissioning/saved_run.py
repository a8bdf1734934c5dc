"""Stores each result of a live plan as it comes, so that a later run can go on from there.

The file is JSON Lines. The first line has the format and a hash of all that the results depend on.
Each other line is one result, and a later line replaces an earlier one for the same test. A line
that a crash has cut short is ignored, so that test is played again.
"""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from typing import Any

from ...runtime.journal.location import file_identity, state_home
from ...runtime.messages import tr
from ...runtime.messages.errors import Position, mistake
from ...runtime.model.program_json import logic_hash
from ...runtime.scan.engine import Engine
from ..records.record import Record, scenarios_hash
from ..scenarios.player import FAILED, PASSED, SKIPPED, Result, StepResult
from ..scenarios.scenario import Scenario
from ..scenarios.steps import Step
from ..scenarios.trace import Change, Trace

FORMAT = 1


class SavedRun:
    """The results of the last live run of one config's plan, in one role."""

    def __init__(self, scenarios: Sequence[Scenario], record: Record) -> None:
        config = scenarios[0].config
        wiring = config.wiring
        self._scenarios = scenarios
        self._config = Position(str(config.path))
        name = _hashed([file_identity(config.path), record.role, record.stand_in])[:16]
        self.path = state_home() / "live-tests" / f"{name}.jsonl"
        devices = [] if record.stand_in else [(d.name, d.endpoint, d.unit) for d in wiring.devices]
        wires = [(wire.key, wire.target) for wire in wiring.wires]
        tested = [logic_hash(config.program), config.program.name, devices, wires]
        subject = _hashed([*tested, scenarios_hash(scenarios), record.tolerance_ms])
        self._heading = {"format": FORMAT, "subject": subject}
        self._is_started = False

    def read(self) -> dict[int, Result]:
        """Returns the results by the place of their tests. Raises InputError if none counts."""
        entries = []
        for line in self.path.read_bytes().splitlines() if self.path.is_file() else ():
            with suppress(ValueError):
                entries.append(json.loads(line))
        if not entries or not isinstance(entries[0], dict) or "format" not in entries[0]:
            message = tr("there is no earlier live run of this plan. Run the whole plan first.")
            raise mistake(self._config, message)
        if entries[0]["format"] != FORMAT:
            message = tr("this release reads format {format}. Upgrade blockpost.", format=FORMAT)
            raise mistake(Position(str(self.path)), message)
        if entries[0] != self._heading:
            message = tr(
                "the logic, the wiring, the plan or the tolerance has changed since the last run, "
                "so its results do not count. Run the whole plan."
            )
            raise mistake(self._config, message)
        self._is_started = True
        results = {}
        for entry in entries[1:]:
            with suppress(LookupError, TypeError, ValueError):
                results[entry["test"]] = _restored(entry, self._scenarios[entry["test"]])
        return results

    def add(self, place: int, result: Result) -> None:
        """Raises OSError. The first result of a new run replaces the earlier run."""
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self.path.open("a" if self._is_started else "w", encoding="ascii") as file:
            first = "" if self._is_started else json.dumps(self._heading)
            # The line break comes first, so that a line that was cut short stays apart.
            file.write(f"{first}\n{json.dumps(_stored(place, result))}")
            file.flush()
            os.fsync(file.fileno())
        self._is_started = True


def _hashed(data: object) -> str:
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()


def _stored(place: int, result: Result) -> dict[str, object]:
    trace, scenario = result.trace, result.scenario
    points = scenario.config.program.points
    entry: dict[str, object] = {
        "test": place,
        "at": datetime.now().astimezone().isoformat(timespec="seconds"),
        "steps": [_stored_step(each) for each in result.steps],
        "span_ms": [trace.start_ms, trace.end_ms],
        "initial": {points[s].name: int(trace.initial[s]) for s in scenario.config.wiring.by_slot},
        "changes": [[time_ms, points[slot].name, raw] for time_ms, slot, raw in trace.changes],
    }
    if result.unprepared and scenario.preparation:
        number = scenario.preparation.steps.index(result.unprepared.step)
        entry["unprepared"] = [number, _stored_step(result.unprepared)]
    return entry


def _stored_step(result: StepResult) -> dict[str, object]:
    return {name: value for name, value in result._asdict().items() if name != "step"}


def _restored(entry: dict[str, Any], scenario: Scenario) -> Result:
    program = scenario.config.program
    engine = Engine(program)
    for name, raw in entry["initial"].items():
        engine.state[program.point(name).slot] = raw
    trace = Trace(engine)
    trace.start_ms, end_ms = entry["span_ms"]
    trace.stop(end_ms)
    trace.changes = [
        Change(at, program.point(name).slot, raw) for at, name, raw in entry["changes"]
    ]
    steps = list(map(_restored_step, scenario.steps, entry["steps"]))
    result = Result(scenario, trace, steps, kept_from=datetime.fromisoformat(entry["at"]))
    if "unprepared" in entry and scenario.preparation:
        number, stored = entry["unprepared"]
        result.unprepared = _restored_step(scenario.preparation.steps[number], stored)
    if result.status == PASSED and len(steps) < len(scenario.steps):
        raise ValueError(entry["test"])
    return result


def _restored_step(step: Step, stored: dict[str, Any]) -> StepResult:
    if stored["status"] not in (PASSED, FAILED, SKIPPED):
        raise ValueError(stored["status"])
    return StepResult(step, **stored)._replace(seen=tuple(stored["seen"]))
