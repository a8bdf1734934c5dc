"""The proof search: it decides goals by racing several attempts at each.

**Goals.** A goal is a kind of scan: one that violates an invariant, or one that reaches a state,
with the assumptions true in every scan until then. A goal is decided in one of two ways. Either a
run meets it, or ABC proves that no run can. `claims` turns these findings into verdicts.

**Attempts.** An attempt is one ABC process that works on one goal. No one method is quick for all
logic, so several run at once, and a decision stops the others for that goal. They are queued in
this order:

1. PDR on each whole goal, with the most relaxed timers: a long timer may end at any time.
2. Induction, and then PDR, on each copy of an invariant alone. The invariant is proved when all of
   its copies are, whichever attempts proved them.
3. PDR with the stricter timings of `timers.timings`, one of which is exact. These wait in reserve.
   A goal gets them early if ABC finds a run for it that the real engine does not repeat. An
   invariant then also gets the same attempt again, with equal timers held in order. Otherwise they
   start after `_PATIENCE_S`, or when nothing else is left to try.

While ABC works, this process plays the runs of the shipped scenarios, which can meet a goal too.

**In a world,** the runs are longer and every goal depends on the whole circuit. So this process
makes random runs (`walks`), and no attempt starts until the induction of `world_prover` has ended.
Step 2 is left out, a reachable state waits in reserve, and the reserve begins with a bounded search
that skips idle scans.

**What always holds.**

- A proof is valid for the real timers, whichever attempt made it. Every real run is also a run of
  the relaxed circuit (see `timers`), and real timers keep their order. So if no relaxed run meets
  the goal, no real run does.
- Every run that is reported has met its goal on the real engine: all runs go through `_try`. The
  relaxed circuit also has runs that cannot really happen, so a run from ABC is only a guess. With
  exact timers it must be a real run. If the engine does not repeat that one, the circuit or ABC is
  wrong, and the search raises CheckerError.
- An attempt that fails, gives no answer or is stopped decides nothing. A goal that is still open at
  the deadline has no finding.
- No ABC process is left running when `steps` ends or is closed.
"""

from __future__ import annotations

import math
import os
import time
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import NamedTuple

from ...adapters.system.stop_requests import uninterrupted
from ...runtime.messages import tr
from ...runtime.model.world import World
from .checker import Abc, Answer, Check, CheckerError, Method
from .encoding import Model
from .replay import runs_like
from .runs import Goal, Runner, Trajectory
from .timers import SKIPPING, Timing, timings
from .walks import Walks

_HEAD_START_S = 3  # an attempt has a core to itself for this long, and then shares it
_RUNGS_PER_S = 300  # in a large program, an attempt has its goal to itself for some time
_FIRST_TURN_S = 15  # after this, it may be stopped and queued again, with a longer turn
_PATIENCE_S = 45  # after this, stricter timers are tried for every open goal
_WALKS_ALONE_S = 25  # in a world, ABC looks for a reachable state only after this
_SLOW_S = 10  # after an attempt has taken this long, scenarios are tried against invariants too
_GUESSING_S = 0.02
_ATTEMPTS_PER_CORE = 3
_MAX_CORES = 4


class Finding(NamedTuple):
    """A decided goal. `run` meets it on the real engine; None means a proof that no run does."""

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
    """One search for some goals of one program. The deadline is a time on the monotonic clock."""

    def __init__(
        self,
        abc: Abc,
        runner: Runner,
        goals: Sequence[Goal],
        deadline: float,
        world: World | None = None,
    ) -> None:
        self._abc = abc
        self._runner = runner
        self._deadline = deadline
        self._world = world
        self._model_of = cache(partial(Model, runner))
        self._open = {goal: set(goal.slots) for goal in goals}  # with the copies yet to prove
        self._queue, self._reserve = _attempts(goals, timings(runner.program), world is not None)
        self._reserve_at = time.monotonic() + _PATIENCE_S
        self._known_true: tuple[int, ...] = ()
        self._running: list[_Running] = []
        self._tried: set[Goal] = set()
        self._failure: CheckerError | None = None
        self._alone_s = len(runner.program.rungs) / _RUNGS_PER_S
        self._expects_proofs = world is not None
        self._cores = min(os.cpu_count() or 1, _MAX_CORES)

    def seeks(self, goals: Iterable[Goal]) -> bool:
        return any(goal in self._open for goal in goals)

    def give_up(self, goals: Iterable[Goal]) -> None:
        for goal in goals:
            self._open.pop(goal, None)
        self._drop_needless()

    def doubt(self) -> None:
        """Lets random runs look for violations. Until then, the induction needs the core more."""
        self._expects_proofs = False

    def end_by(self, deadline: float) -> None:
        self._deadline = min(self._deadline, deadline)

    def assume(self, slots: Iterable[int]) -> None:
        """Tells later attempts that these slots are proved to be true in every run."""
        self._known_true += tuple(slots)

    def accept_proofs(self, goals: Iterable[Goal]) -> Iterator[Finding]:
        """Decides goals that were proved in another way."""
        for goal in goals:
            if self._open.pop(goal, None) is not None:
                yield Finding(goal, None)
        self._drop_needless()
        # Random runs find states sooner if they have a whole core.
        if all(goal.wanted for goal in self._open):
            self._reserve_at = time.monotonic() + _PATIENCE_S

    def steps(
        self,
        hints: Iterable[Trajectory],
        guesses: Iterator[Trajectory | None] | None = None,
        first: Generator[Finding | None] | None = None,
    ) -> Generator[Finding | None]:
        """Yields each goal as soon as it is decided, and None between small steps of the work.

        The `hints` are played before ABC starts, and the `guesses` while it works. The default
        guesses are random runs. No attempt starts until the work of `first` has ended.
        """
        guesses = guesses or self._random_runs()
        with ExitStack() as stack:
            stack.enter_context(closing(self))
            for hint in hints:
                yield from self._try(hint)
            for finding in stack.enter_context(closing(first)) if first else ():
                yield finding
                if _past(self._deadline):
                    return
                yield from self._guess(guesses)
            self.doubt()
            while (self._queue or self._running or self._reserve) and not _past(self._deadline):
                yield None
                if self._reserve_is_due():
                    self._queue += self._reserve
                    self._reserve = []
                ended = next((each for each in self._running if each.check.finished), None)
                if ended:
                    yield from self._collect(ended)
                elif (attempt := self._next_attempt()) and self._make_room():
                    self._queue.remove(attempt)
                    self._begin(attempt)
                else:
                    yield from self._guess(guesses)
        if self._open and self._failure and not _past(self._deadline):
            raise self._failure

    def _random_runs(self) -> Iterator[Trajectory | None]:
        walks = Walks(self._runner, self._model_of(SKIPPING), self._world)
        yield from walks.runs(lambda: self._open, lambda: not self._expects_proofs)

    def _guess(self, guesses: Iterator[Trajectory | None]) -> Iterator[Finding]:
        """Works on the guesses until one is ready to play, or for a short time."""
        until = time.thread_time() + _GUESSING_S
        for guess in guesses if self._guesses_may_help() else ():
            if guess:
                yield from self._try(guess)
            if guess or time.thread_time() > until:
                return

    def _reserve_is_due(self) -> bool:
        """In a world, random runs are still at work when nothing else is."""
        is_idle = not (self._queue or self._running)
        early = self._reserve_at - _PATIENCE_S + _WALKS_ALONE_S if self._world else 0
        return _past(self._reserve_at) or (is_idle and _past(early))

    def close(self) -> None:
        for running in list(self._running):
            self._stop(running)

    def _guesses_may_help(self) -> bool:
        """Tells whether a state is still sought, or ABC is slow, as for a long counterexample."""
        is_slow = any(each.age_s > _SLOW_S for each in self._running)
        if self._world and not self._expects_proofs:
            return bool(self._open)
        return is_slow or any(goal.wanted for goal in self._open)

    def _next_attempt(self) -> _Attempt | None:
        busy = {each.attempt.goal for each in self._running if each.age_s < self._alone_s}
        return next((attempt for attempt in self._queue if attempt.goal not in busy), None)

    def _make_room(self) -> bool:
        """Tells whether another attempt may start. It may stop one whose turn is over."""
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
        assumptions = attempt.goal.assumptions + self._known_true
        goal = Goal(attempt.slots, attempt.goal.wanted, assumptions)
        target = model.target(goal, ordered=attempt.ordered)
        aiger, inputs = model.circuit.aiger(target)
        seconds = math.ceil(self._deadline - time.monotonic()) + 1
        with uninterrupted():  # so that `close` knows of every process that was started
            check = Check(self._abc, aiger, attempt.method, seconds)
            self._running.append(_Running(attempt, check, inputs, time.monotonic()))

    def _stop(self, running: _Running) -> None:
        running.check.close()
        self._running.remove(running)

    def _collect(self, running: _Running) -> Iterator[Finding]:
        """Acts on the answer of a finished attempt."""
        attempt = running.attempt
        goal = attempt.goal
        try:
            answer = running.check.answer()
        except CheckerError as error:  # it may have run out of memory, and another attempt may not
            answer = Answer(None)
            self._failure = error
        self._stop(running)
        if answer.possible is False:
            self._open[goal] -= set(attempt.slots)
            if not self._open[goal]:
                del self._open[goal]
                yield Finding(goal, None)
            self._drop_needless()
        elif answer.possible:
            frames = [dict(zip(running.inputs, frame, strict=True)) for frame in answer.frames]
            model = self._model_of(attempt.timing)
            choices = self._world.choices if self._world else ()
            for run in runs_like(self._runner, model, frames or [{}], choices):
                yield from self._try(run)
            if goal in self._open and attempt.timing.grain == 1:
                raise CheckerError(tr("ABC found a run that the real engine does not repeat."))
            if goal in self._open:
                self._tighten(attempt)

    def _tighten(self, attempt: _Attempt) -> None:
        """Queues stricter timers for this goal, to start once every goal has had one attempt."""
        stricter = [each for each in self._reserve if each.goal == attempt.goal]
        self._reserve = [each for each in self._reserve if each.goal != attempt.goal]
        if not attempt.ordered and not attempt.goal.wanted:
            is_local = bool(stricter) and stricter[0].timing.local  # far quicker on a long line
            stricter.insert(is_local, replace(attempt, ordered=True))
        place = len(self._open.keys() - self._tried)
        self._queue[place:place] = stricter

    def _try(self, run: Trajectory) -> Iterator[Finding]:
        """Plays a run on the real engine, and decides every open goal that it meets."""
        for goal, part in self._runner.meetings(list(self._open), run):
            if self._open.pop(goal, None) is not None:
                yield Finding(goal, part)
        self._drop_needless()

    def _drop_needless(self) -> None:
        """Stops and removes the attempts at goals, or at copies, that are already decided."""

        def needed(attempt: _Attempt) -> bool:
            left = self._open.get(attempt.goal)
            return left is not None and (attempt.goal.wanted or not left.isdisjoint(attempt.slots))

        self._queue = list(filter(needed, self._queue))
        self._reserve = list(filter(needed, self._reserve))
        for running in [each for each in self._running if not needed(each.attempt)]:
            self._stop(running)


def _past(moment: float) -> bool:
    return time.monotonic() >= moment


def _attempts(
    goals: Sequence[Goal], choices: Sequence[Timing], in_world: bool
) -> tuple[list[_Attempt], list[_Attempt]]:
    """Returns the attempts that start the search, the quickest first, and those in reserve."""
    relaxed, *stricter = choices
    whole = [_Attempt(goal, goal.slots, relaxed) for goal in goals]
    reserve = [_Attempt(goal, goal.slots, timing) for timing in stricter for goal in goals]
    if in_world:
        bounded = [_Attempt(goal, goal.slots, SKIPPING, Method.BMC) for goal in goals]
        states = [attempt for attempt in whole if attempt.goal.wanted]
        return [each for each in whole if not each.goal.wanted], states + bounded + reserve
    copies = [(goal, (slot,)) for goal in goals if not goal.wanted for slot in goal.slots]
    inductions = [_Attempt(goal, slots, relaxed, Method.INDUCTION) for goal, slots in copies]
    parts = [_Attempt(goal, slots, relaxed) for goal, slots in copies if slots != goal.slots]
    return whole + inductions + parts, reserve
