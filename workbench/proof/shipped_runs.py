"""Makes runs from the shipped scenarios, for the search to try.

A scenario reaches a state that takes many scans much sooner than the model checker does. Such a run
is only a guess: it counts if the real engine reaches the state and keeps the assumptions.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from ...runtime.messages.errors import InputError
from ...runtime.model.program import Point, Program
from ...runtime.reading.durations import to_scans
from ..bench import Bench
from ..scenarios.files import load_scenarios, shipped_scenarios
from ..scenarios.player import FAILED, play_step
from ..scenarios.scenario import Scenario
from .runs import Runner, Trajectory

_IN_A_WORLD = b"world: true"  # such a file is slow to load, and drives no input of the logic
_SLACK = 3  # scans; at a coarser period each exchange between the stations takes longer


def shipped_runs(runner: Runner) -> Iterator[Trajectory]:
    """Yields runs from the shipped scenarios of the program's system.

    If the system is not a shipped one, it may be a renamed copy, so all the scenarios are tried.
    """
    program = runner.program
    if not program.stations:
        return
    folders = shipped_scenarios()
    systems = [program.system] if program.system in folders else list(folders)
    for system in systems:
        for file in sorted(folders[system].glob("*.yaml")):
            if _IN_A_WORLD in file.read_bytes():
                continue
            with suppress(InputError):
                for scenario in load_scenarios([file]):
                    yield from _runs_of(scenario, runner)


def _runs_of(scenario: Scenario, runner: Runner) -> Iterator[Trajectory]:
    """Copies a scenario's inputs to the runner's program. Yields nothing if one is missing."""
    source = scenario.config.program
    target = runner.program
    twins: dict[int, Point] = {}
    for point in source.points:
        if point.is_input:
            twin = _twin(point, source, target)
            if twin is None:
                return
            twins[point.slot] = twin
    steps = []
    now = dict(runner.at_rest)
    before = {slot: source.points[slot].ready for slot in twins}
    for values, ms in _record(scenario, list(twins)):
        for slot, twin in twins.items():
            if twin.type == source.points[slot].type:
                now[twin.slot] = values[slot]
            elif values[slot] != before[slot]:
                # A narrowed total counts one for each change, so that a train still fits in it.
                total = now[twin.slot]
                now[twin.slot] = total + 1 if total < twin.type.high else twin.type.low
        steps.append((dict(now), ms))
        before |= values
    slacks = (0,) if source.period_ms == target.period_ms else (0, _SLACK)
    for slack in slacks:
        stretches = (
            runner.stretch(inputs, to_scans(ms, target.period_ms) + slack) for inputs, ms in steps
        )
        yield Trajectory(scenario.start, tuple(stretches))


def _twin(point: Point, source: Program, target: Program) -> Point | None:
    """Finds the same input in the target program, whose stations may have other names."""
    head, dot, rest = point.name.partition(".")
    renamed = dict(zip(source.stations, target.stations, strict=False))
    twin = target.named.get(renamed.get(head, head) + dot + rest)
    return twin if twin and twin.is_input else None


def _record(scenario: Scenario, inputs: list[int]) -> list[tuple[dict[int, int], int]]:
    """Plays the scenario. Returns each set of input values, and how many milliseconds it lasts."""
    bench = Bench(scenario.config.program, start=scenario.start)
    changes: list[tuple[dict[int, int], int]] = []

    def sample() -> None:
        values = {slot: int(bench.engine.state[slot]) for slot in inputs}
        if not changes or values != changes[-1][0]:
            changes.append((values, bench.time_ms - bench.program.period_ms))

    bench.after_scan.append(sample)
    for step in scenario.steps:
        if play_step(bench, step, None).status == FAILED:
            break
    ends = [*(began for _, began in changes[1:]), bench.time_ms]
    return [(values, end - began) for (values, began), end in zip(changes, ends, strict=False)]
