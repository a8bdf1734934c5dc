"""The questions about one mutant that random runs leave open, put to ABC one at a time.

Each search has a short limit of CPU time, so a busy computer gives the same results. A run counts
only if the real engine repeats it.
"""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from functools import cached_property
from typing import NamedTuple, TypeVar

from ...runtime.model.program import Program
from ..bench import STARTS
from ..proof.checker import Method, find_abc, solve
from ..proof.encoding import Model
from ..proof.induction import inductive_subset
from ..proof.lanes import Lanes
from ..proof.prover import DEFAULT_TIMEOUT_S
from ..proof.replay import runs_like
from ..proof.runs import Goal, Runner, Trajectory
from ..proof.timers import SKIPPING, timings
from ..proof.world_prover import facts_by_induction, reads_timer, without_unread_rungs
from .arena import Arena, for_comparison
from .mutants import Mutant
from .shadow import Pair

T = TypeVar("T")
_POLL_S = 0.01
_MAX_STATES = 3  # that ABC is asked about at one time
_MAX_WIDENINGS = 3  # of the shadows; after these, every rung gets one
_MAX_FRUITLESS = 8  # after so many undecided searches for a violation, one in so many is tried
_DEPTH = 2  # scans of induction; the lemmas are already proved, so few are needed
_Frames = list[dict[int, int]]


class SearchResult(NamedTuple):
    """A run that does what was asked. Without one, `decided` says that there is none."""

    decided: bool
    run: Trajectory | None = None


class _Established(NamedTuple):
    """The world's lemmas and invariants that induction proves of the original, and its cost."""

    slots: list[int]
    cpu_s: float


class Questions:
    def __init__(self, arena: Arena, timeout_s: float, on_wait: Callable[[], None]) -> None:
        self._arena = arena
        self._timeout_s = timeout_s
        self._on_wait = on_wait
        self._abc = find_abc()
        self._fruitless = 0  # how many searches for a violation in a row were undecided

    def is_unreachable(self, mutant: Mutant, goals: Iterable[Goal]) -> bool | None:
        """Tells whether the mutant cannot reach one of these states. None is undecided."""
        runner = self._arena.runner_of(mutant)
        lost = (goal for goal in goals if not runner.reaching(goal, self._arena.reaching[goal]))
        model = None
        answer: bool | None = False
        for number, goal in enumerate(lost):
            if number == _MAX_STATES:
                return None
            model = model or _relaxed(runner)
            possible, frames = self._ask(model, model.target(goal), Method.PDR)
            if possible is False:
                return True
            if possible is None:
                return None
            if not self._real(runner, [goal], model, frames):
                answer = None
        return answer

    def violation(self, mutant: Mutant) -> SearchResult:
        """Looks for a run in which the mutant violates an invariant."""
        runner = self._arena.runner_of(mutant)
        goals = self._arena.invariants
        if self._arena.world and self._original.cpu_s <= self._timeout_s:
            proved = self._by_induction(self._arena.mutator.mutated(mutant), self._timeout_s)
            goals = [goal for goal in goals if goal.slots not in proved]
        if not goals:
            return SearchResult(True)
        self._fruitless += 1
        if self._fruitless > _MAX_FRUITLESS and self._fruitless % _MAX_FRUITLESS:
            return SearchResult(False)
        for method in (Method.PDR, Method.BMC):
            model = _relaxed(runner) if method is Method.PDR else Model(runner, SKIPPING)
            target = model.circuit.any(map(model.target, goals))
            possible, frames = self._ask(model, target, method)
            run = self._real(runner, goals, model, frames)
            if run or possible is False:
                self._fruitless = 0
                return SearchResult(True, run)
            if possible is None:
                break
        return SearchResult(False)

    def excess(self, mutant: Mutant, differing: Iterable[int]) -> SearchResult:
        """Looks for a run in which the mutant is more permissive than the original.

        `differing` has the rungs that are known to differ. It adds others as ABC finds them.
        """
        shadows = self._arena.shadows_of(mutant)
        whole = shadows.whole()
        runner = Runner(for_comparison(whole, self._original.slots))
        shadowed = shadows.affected.intersection(differing)
        shadowed = shadowed.union(*(shadows.differing_in(runner.state_at(s)) for s in STARTS))
        facts = [slot for slot in self._original.slots if not reads_timer(runner.program, slot)]
        for attempt in range(_MAX_WIDENINGS + 1):
            shadowed = self._with_copies(shadowed) & shadows.affected
            if attempt == _MAX_WIDENINGS:
                shadowed = shadows.affected
            pair = shadows.pair(shadowed, shadows.next_to(shadowed))
            if not attempt and self._arena.world and self._is_inductive(pair, runner):
                return SearchResult(True)
            model = _relaxed(_smaller(pair, runner, facts))
            checks = (*pair.excess.slots, *pair.probes.values())
            goal = Goal(checks, False, (*pair.excess.assumptions, *facts))
            twins = [both for both in pair.twin_timers if model.timers.keys() >= set(both)]
            target = model.target(goal, twins=twins)
            possible, frames = self._ask(model, target, Method.PDR)
            if not possible:
                return SearchResult(possible is False)
            if run := self._real(runner, [whole.excess], model, frames):
                return SearchResult(True, run)
            if not (failed := _failed_probes(pair, model, frames)):
                break
            shadowed |= failed
        return SearchResult(False)

    @cached_property
    def _original(self) -> _Established:
        if not self._arena.world:
            return _Established([], 0)
        began = _cpu_s()
        proved = self._by_induction(self._arena.subject.program, None)
        return _Established(sorted(slot for group in proved for slot in group), _cpu_s() - began)

    def _by_induction(self, program: Program, cpu_s: float | None) -> set[tuple[int, ...]]:
        runner = Runner(without_unread_rungs(program))
        return self._wait(facts_by_induction(self._abc, runner, self._deadline(), cpu_s))

    def _with_copies(self, slots: set[int]) -> set[int]:
        """Adds the copies of these rungs at the other station and in the other sections."""
        points = self._arena.subject.program.points
        written = {(points[slot].position, points[slot].local_name) for slot in slots}
        return {p.slot for p in points if (p.position, p.local_name) in written}

    def _is_inductive(self, pair: Pair, whole: Runner) -> bool:
        model = Model(_smaller(pair, whole, self._original.slots))
        checks = {0: (*pair.excess.slots, *pair.probes.values())}
        assumed = (*pair.excess.assumptions, *self._original.slots)
        induction = inductive_subset(
            self._abc, model, checks, assumed, self._deadline(), depth=_DEPTH, cpu_s=self._timeout_s
        )
        return bool(self._wait(induction))

    def _ask(self, model: Model, target: int, method: Method) -> tuple[bool | None, _Frames]:
        """Returns whether the target can be high, and if so the circuit's inputs in such a run."""
        aiger, inputs = model.circuit.aiger(target)
        answer = self._wait(solve(self._abc, aiger, method, self._deadline(), self._timeout_s))
        frames = [dict(zip(inputs, frame, strict=True)) for frame in answer.frames]
        return answer.possible, (frames or [{}]) if answer.possible else []

    def _real(
        self, runner: Runner, goals: list[Goal], model: Model, frames: _Frames
    ) -> Trajectory | None:
        world = self._arena.world
        runs = runs_like(runner, model, frames, world.choices if world else ()) if frames else ()
        return next((part for run in runs for _, part in runner.meetings(goals, run)), None)

    def _deadline(self) -> float:
        """The limit in CPU time normally comes first."""
        return time.monotonic() + self._timeout_s + DEFAULT_TIMEOUT_S

    def _wait(self, work: Generator[None, None, T]) -> T:
        with closing(work):
            while True:
                try:
                    next(work)
                except StopIteration as ended:
                    result: T = ended.value
                    return result
                self._on_wait()
                time.sleep(_POLL_S)


def _cpu_s() -> float:
    """Returns the CPU time of this process and of its finished children."""
    return sum(os.times()[:4])


def _relaxed(runner: Runner) -> Model:
    return Model(runner, timings(runner.program)[0])


def _smaller(pair: Pair, whole: Runner, facts: Sequence[int]) -> Runner:
    """Gives a pair with fewer shadows the starting states of the whole pair."""
    starts = {start: whole.state_at(start) + [1] * len(pair.probes) for start in STARTS}
    return Runner(for_comparison(pair, facts), starts)


def _failed_probes(pair: Pair, model: Model, frames: _Frames) -> set[int]:
    """Returns the shared rungs that the mutant would calculate differently in the last frame."""
    signals = {slot: model.all_true([probe]) for slot, probe in pair.probes.items()}
    lanes = Lanes(model.circuit, signals.values())
    for frame in frames:
        lanes.clock(frame)
    return {slot for slot, signal in signals.items() if not lanes.read(signal)}
