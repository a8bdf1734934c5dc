"""The shipped scenarios as runs. A state that lies deep is found far sooner by one than by search.

A story is only a guess: it counts if the real engine reaches the state under the assumptions.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from ...runtime.messages.errors import InputError
from ...runtime.model.program import Point, Program
from ...runtime.reading.durations import to_scans
from ..bench import Bench
from ..scenarios.files import Scenario, load_scenarios, shipped_scenarios
from ..scenarios.player import FAILED, play_step
from .runs import Runner, Trajectory

_SLACK = 3  # scans; at a coarser period each exchange between the stations takes longer


def stories(runner: Runner) -> Iterator[Trajectory]:
    """The system's own come first. The others are for a copy of it under a new name."""
    program = runner.program
    folders = shipped_scenarios() if program.stations else {}
    for name in [program.system] if program.system in folders else folders:
        for file in sorted(folders[name].glob("*.yaml")):
            with suppress(InputError):
                for scenario in load_scenarios([file]):
                    yield from _retold(scenario, runner)


def _retold(scenario: Scenario, runner: Runner) -> Iterator[Trajectory]:
    source, target = scenario.config.program, runner.program
    twins = {
        p.slot: twin for p in source.points if p.is_input and (twin := _twin(p, source, target))
    }
    if len(twins) < sum(point.is_input for point in source.points):
        return
    steps, now, before = (
        [],
        dict(runner.at_rest),
        {slot: source.points[slot].ready for slot in twins},
    )
    for values, ms in _record(scenario, list(twins)):
        for slot, twin in twins.items():
            if twin.type == source.points[slot].type:
                now[twin.slot] = values[slot]
            elif values[slot] != before[slot]:
                # A narrowed total counts one for each change, so that a train still fits in it.
                now[twin.slot] = (
                    now[twin.slot] + 1 if now[twin.slot] < twin.type.high else twin.type.low
                )
        steps.append((dict(now), ms))
        before |= values
    for slack in (0,) if source.period_ms == target.period_ms else (0, _SLACK):
        stretches = (runner.stretch(v, to_scans(ms, target.period_ms) + slack) for v, ms in steps)
        yield Trajectory(scenario.start, tuple(stretches))


def _twin(point: Point, source: Program, target: Program) -> Point | None:
    """The stations may have other names."""
    head, dot, rest = point.name.partition(".")
    renamed = dict(zip(source.stations, target.stations, strict=False))
    twin = target.named.get(renamed.get(head, head) + dot + rest)
    return twin if twin and twin.is_input else None


def _record(scenario: Scenario, inputs: list[int]) -> list[tuple[dict[int, int], int]]:
    """The inputs that the scenario gives, each set with how long it stands."""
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
