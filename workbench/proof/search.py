"""Settles goals: several attempts at each, a few at a time, with more time in every round."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from .checker import Check, CheckerError
from .model import Model
from .runs import Goal, Run, Runner
from .timers import EXACT_UP_TO

_FIRST_ROUND_S = 3
_POLL_S = 0.005
_MAX_PROCESSES = 4


class Finding(NamedTuple):
    """`run` meets the goal on the real engine. With None, it is proved that no run does."""

    goal: Goal
    run: Run | None


@dataclass
class _Attempt:
    goal: Goal
    grain: int
    engine: str
    seconds: int = _FIRST_ROUND_S


def search(
    abc: str,
    runner: Runner,
    goals: Sequence[Goal],
    hints: Sequence[Run],
    deadline: float,
    waiting: Callable[[], None],
) -> Generator[Finding]:
    """Yields each goal as it is settled, until the deadline on the monotonic clock."""
    model_of = cache(partial(Model, runner))
    left = []
    for goal in goals:
        if run := next(filter(None, (runner.reaching(goal, hint) for hint in hints)), None):
            yield Finding(goal, run)
        else:
            left.append(goal)
    queue = [_Attempt(goal, grain, "pdr") for grain in _grains(runner) for goal in left]
    running: dict[Check, tuple[_Attempt, list[int]]] = {}
    processes = min(os.cpu_count() or 1, _MAX_PROCESSES)
    try:
        while (queue or running) and time.monotonic() < deadline:
            if queue and len(running) < processes:
                attempt = queue.pop(0)
                model = model_of(attempt.grain)
                aiger, inputs = model.circuit.aiger(model.target(attempt.goal))
                running[Check(abc, aiger, f"{attempt.engine} -T {attempt.seconds}")] = (
                    attempt,
                    inputs,
                )
            check = next((check for check in running if check.finished), None)
            if check is None:
                waiting()
                time.sleep(_POLL_S)
                continue
            answer = check.answer()
            attempt, inputs = running.pop(check)
            check.close()
            if answer.possible is None:
                attempt.seconds *= 4
                queue.append(attempt)
                continue
            run = None
            if answer.possible:
                frames = [dict(zip(inputs, frame, strict=True)) for frame in answer.frames]
                run = _confirmed(runner, model_of(attempt.grain), attempt.goal, frames)
                if run is None:
                    continue
            queue = [other for other in queue if other.goal != attempt.goal]
            for rival in [each for each in running if running[each][0].goal == attempt.goal]:
                del running[rival]
                rival.close()
            yield Finding(attempt.goal, run)
    finally:
        for check in running:
            check.close()


def _grains(runner: Runner) -> list[int]:
    presets = [timer.scans for rung in runner.program.rungs for timer in rung.timers]
    longest = max(presets, default=0)
    if longest <= EXACT_UP_TO:
        return [1]
    middle = [
        grain for grain in (longest // 8, 200 // runner.program.period_ms) if 1 < grain < longest
    ]
    return list(dict.fromkeys([longest + 1, 1, *middle]))


def _confirmed(
    runner: Runner, model: Model, goal: Goal, frames: list[dict[int, int]]
) -> Run | None:
    frames = frames or [{}]
    cold = frames[0].get(model.cold_start, 0)
    stretches = [
        runner.stretch(
            model.inputs_of(frame), model.clock.grain if frame.get(model.clock.tick) else 1
        )
        for frame in frames[cold:]
    ]
    run = runner.reaching(goal, Run("cold" if cold else "ready", tuple(stretches)))
    if run is None and model.clock.grain == 1:
        raise CheckerError("ABC found a run that the real engine does not repeat.")
    return run
