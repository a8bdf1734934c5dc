"""Settles goals by racing several attempts at each: the first to succeed stops the others."""

from __future__ import annotations

import math
import os
import time
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import NamedTuple

from ...adapters.system.stop_requests import uninterrupted
from .checker import Abc, Answer, Check, CheckerError, Method
from .encoding import Model
from .runs import Goal, Runner, Trajectory
from .timers import EXACT, Timing, timings

_HEAD_START_S = 3  # an attempt has a core to itself for so long, and then shares it
_FIRST_TURN_S = 15  # after which it gives way, if others wait; each turn is longer
_PATIENCE_S = 45  # until truer timers are tried even where nothing says that they are needed
_ATTEMPTS_PER_CORE = 3
_MAX_CORES = 4
_POLL_S = 0.005


class Finding(NamedTuple):
    """`run` meets the goal on the real engine. With None, it is proved that no run does."""

    goal: Goal
    run: Trajectory | None


@dataclass(frozen=True)
class _Attempt:
    goal: Goal
    slots: tuple[int, ...]  # the copies of an invariant may be easier one at a time
    timing: Timing
    method: Method = Method.PDR
    ordered: bool = False
    turn_s: float = _FIRST_TURN_S


class _Running(NamedTuple):
    attempt: _Attempt
    check: Check
    inputs: list[int]
    began: float

    @property
    def age_s(self) -> float:
        return time.monotonic() - self.began


class Search:
    def __init__(self, abc: Abc, runner: Runner, goals: Sequence[Goal], deadline: float) -> None:
        """The deadline is on the monotonic clock."""
        self._abc, self._runner, self._deadline = abc, runner, deadline
        self._model_of = cache(partial(Model, runner))
        self._open = {goal: set(goal.slots) for goal in goals}  # with the copies yet to prove
        loosest, *truer = timings(runner.program)
        self._queue = list(_first_attempts(goals, loosest))
        self._reserve = [_Attempt(goal, goal.slots, timing) for timing in truer for goal in goals]
        self._reserve_at = time.monotonic() + _PATIENCE_S
        self._running: list[_Running] = []
        self._tried: set[Goal] = set()
        self._failure: CheckerError | None = None
        self._cores = min(os.cpu_count() or 1, _MAX_CORES)

    def findings(
        self,
        hints: Iterable[Trajectory],
        stories: Iterator[Trajectory],
        waiting: Callable[[], None],
    ) -> Generator[Finding]:
        """Hints are tried first. Stories are tried between times."""
        with closing(self):
            for hint in hints:
                yield from self._try(hint)
            while (self._queue or self._running or self._reserve) and not _past(self._deadline):
                waiting()
                if _past(self._reserve_at) or not (self._queue or self._running):
                    self._queue, self._reserve = self._queue + self._reserve, []
                if ended := next((each for each in self._running if each.check.finished), None):
                    yield from self._collect(ended)
                elif self._queue and self._make_room():
                    self._begin(self._queue.pop(0))
                elif self._wants_stories() and (story := next(stories, None)):
                    yield from self._try(story)
                else:
                    time.sleep(_POLL_S)
        if self._open and self._failure and not _past(self._deadline):
            raise self._failure

    def close(self) -> None:
        for running in list(self._running):
            self._stop(running)

    def _wants_stories(self) -> bool:
        """For a state that is sought, or an invariant whose counterexample may lie deep."""
        is_slow = any(each.age_s > _HEAD_START_S for each in self._running)
        return is_slow or any(goal.wanted for goal in self._open)

    def _make_room(self) -> bool:
        if sum(each.age_s < _HEAD_START_S for each in self._running) >= self._cores:
            return False
        if len(self._running) < self._cores * _ATTEMPTS_PER_CORE:
            return True
        for running in self._running:
            if running.age_s > running.attempt.turn_s:
                self._stop(running)
                self._queue.append(replace(running.attempt, turn_s=running.attempt.turn_s * 4))
                return True
        return False

    def _begin(self, attempt: _Attempt) -> None:
        self._tried.add(attempt.goal)
        model = self._model_of(attempt.timing)
        target = model.target(attempt.goal._replace(slots=attempt.slots), ordered=attempt.ordered)
        aiger, inputs = model.circuit.aiger(target)
        seconds = math.ceil(self._deadline - time.monotonic()) + 1
        with uninterrupted():
            check = Check(self._abc, aiger, attempt.method, seconds)
            self._running.append(_Running(attempt, check, inputs, time.monotonic()))

    def _stop(self, running: _Running) -> None:
        running.check.close()
        self._running.remove(running)

    def _collect(self, running: _Running) -> Iterator[Finding]:
        attempt, goal = running.attempt, running.attempt.goal
        try:
            answer = running.check.answer()
        except CheckerError as error:  # it may have run out of memory, and another attempt may not
            answer, self._failure = Answer(None), error
        self._stop(running)
        if answer.possible is False:
            self._open[goal] -= set(attempt.slots)
            if not self._open[goal]:
                del self._open[goal]
                yield Finding(goal, None)
            self._drop_needless()
        elif answer.possible:
            frames = [dict(zip(running.inputs, frame, strict=True)) for frame in answer.frames]
            for run in self._runs_like(frames or [{}], self._model_of(attempt.timing)):
                yield from self._try(run)
            if goal in self._open and attempt.timing == EXACT:
                raise CheckerError("ABC found a run that the real engine does not repeat.")
            if goal in self._open:
                self._tighten(attempt)

    def _tighten(self, attempt: _Attempt) -> None:
        """Timing matters to this goal. Truer timers come next, once every goal has had one try."""
        truer = [each for each in self._reserve if each.goal == attempt.goal]
        self._reserve = [each for each in self._reserve if each.goal != attempt.goal]
        if not attempt.ordered and not attempt.goal.wanted:
            truer.insert(0, replace(attempt, ordered=True))
        place = len(self._open.keys() - self._tried)
        self._queue[place:place] = truer

    def _runs_like(self, frames: list[dict[int, int]], model: Model) -> Iterator[Trajectory]:
        """With loosened timers these are guesses: time passes at the ticks, always, or never."""
        cold, clock = frames[0].get(model.cold_start, 0), model.clock
        grain = clock.timing.grain
        for at_tick, otherwise in dict.fromkeys([(grain, 1), (grain, grain), (1, 1)]):
            stretches = (
                self._runner.stretch(
                    model.inputs_of(f), at_tick if f.get(clock.tick) else otherwise
                )
                for f in frames[cold:]
            )
            yield Trajectory("cold" if cold else "ready", tuple(stretches))

    def _try(self, run: Trajectory) -> Iterator[Finding]:
        for goal, part in self._runner.meetings(list(self._open), run):
            del self._open[goal]
            yield Finding(goal, part)
        self._drop_needless()

    def _drop_needless(self) -> None:
        def needed(attempt: _Attempt) -> bool:
            left = self._open.get(attempt.goal)
            return left is not None and (attempt.goal.wanted or not left.isdisjoint(attempt.slots))

        self._queue = list(filter(needed, self._queue))
        self._reserve = list(filter(needed, self._reserve))
        for running in [each for each in self._running if not needed(each.attempt)]:
            self._stop(running)


def _past(moment: float) -> bool:
    return time.monotonic() >= moment


def _first_attempts(goals: Sequence[Goal], timing: Timing) -> Iterator[_Attempt]:
    """The likeliest to be quick come first."""
    copies = [(goal, (slot,)) for goal in goals if not goal.wanted for slot in goal.slots]
    yield from (_Attempt(goal, goal.slots, timing) for goal in goals)
    yield from (_Attempt(goal, slots, timing, Method.INDUCTION) for goal, slots in copies)
    yield from (_Attempt(goal, slots, timing) for goal, slots in copies if slots != goal.slots)
