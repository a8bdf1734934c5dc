"""Estimates how long scenarios take against a PLC, by playing them in simulated time."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from ...runtime.messages import tr
from ..bench import Bench
from ..live.rest import time_to_rest
from ..scenarios.player import FAILED, play_step
from ..scenarios.scenario import Scenario
from ..scenarios.steps import Expect

_RESPONSE_MS = 60  # the polling in both directions, for each `expect`
_START_MS = 500  # to write the inputs, and to confirm the result


def durations_ms(scenarios: Sequence[Scenario], role: str) -> list[int]:
    """Returns the time of each scenario, with the reset or the wait that comes before it."""
    durations = []
    rest_ms: int | None = None
    for scenario in scenarios:
        own_ms, then_rest_ms = _rehearse(scenario)
        preparation = scenario.preparation if role == "field" else None
        if preparation and not scenario.is_own_preparation:
            own_ms += _reset_ms(preparation) if rest_ms is None else rest_ms
        durations.append(own_ms)
        rest_ms = then_rest_ms
    return durations


def about(duration_ms: int) -> str:
    """Words a rough time, rounded up."""
    if duration_ms <= 90_000:
        return tr("about {count} s", count=-(-duration_ms // 5000) * 5)
    return tr("about {count} min", count=-(-duration_ms // 60_000))


@lru_cache(maxsize=1)
def _reset_ms(preparation: Scenario) -> int:
    return _rehearse(preparation)[0]


def _rehearse(scenario: Scenario) -> tuple[int, int | None]:
    bench = Bench(scenario.config.program, start=scenario.start)
    for step in scenario.steps:
        if play_step(bench, step, None).status == FAILED:
            break
    waits = sum(isinstance(s.action, Expect) and s.action.within_ms > 0 for s in scenario.steps)
    own_ms = _START_MS + bench.time_ms + waits * _RESPONSE_MS
    return own_ms, time_to_rest(scenario.config, bench.engine.state)
