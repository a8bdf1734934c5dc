"""Proves a config's claims: those of its logic, and those of its world."""

from __future__ import annotations

import time
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, closing

from ...runtime.model.program import Program
from ...runtime.model.world import World
from .checker import Abc, find_abc
from .claims import Claim, Outcome, Verdicts, claims_of
from .encoding import Model
from .induction import inductive_subset
from .runs import Goal, Runner, Trajectory
from .search import Finding, Search
from .shipped_runs import shipped_runs
from .subjects import Subject
from .world_prover import time_left_after, world_steps

DEFAULT_TIMEOUT_S = 300
_POLL_S = 0.01
_IDLE_STEP_S = 0.003  # of CPU time; a step this short only looked at the processes of ABC
_AFTER_WORLD_S = 5  # dangerous logic can make its own invariants hard to decide
_MANY_COPIES = 24
_QUICK_S = 5  # of CPU time
_Steps = Generator[Outcome | None]


def prove(
    program: Program,
    claims: Sequence[Claim] | None = None,
    *,
    world: World | None = None,
    timeout_s: float = DEFAULT_TIMEOUT_S,
    on_wait: Callable[[], None] = lambda: None,
) -> list[Outcome]:
    """Returns one outcome for each claim, in order. The default is all the program's claims."""
    claims = claims_of(program, in_world=world is not None) if claims is None else claims
    outcomes = outcomes_of(program, claims, world=world, timeout_s=timeout_s, on_wait=on_wait)
    return sorted(outcomes, key=lambda outcome: claims.index(outcome.claim))


def outcomes_of(
    program: Program,
    claims: Sequence[Claim],
    *,
    world: World | None = None,
    hints: Sequence[Trajectory] = (),
    timeout_s: float,
    on_wait: Callable[[], None],
) -> Generator[Outcome]:
    """Yields each outcome as soon as it is known. `hints` are runs to try before any search.

    `world` is given if the program is joined to one.
    Raises CheckerError if ABC is missing or fails.
    """
    deadline = time.monotonic() + timeout_s
    steps = _steps(find_abc(), program, world, claims, hints, lambda: deadline)
    yield from _together([steps], on_wait)


def claims_of_all(subjects: Sequence[Subject]) -> list[Claim]:
    """Lists the claims of a config's logic, and those of its world if that is given too."""
    return [
        claim
        for subject in subjects
        for claim in claims_of(subject.program, in_world=subject.config.world is not None)
    ]


def subject_of(claim: Claim, subjects: Sequence[Subject]) -> Subject:
    return next(each for each in subjects if (each.config.world is not None) == claim.in_world)


def outcomes_of_all(
    subjects: Sequence[Subject],
    claims: Sequence[Claim],
    *,
    timeout_s: float,
    on_wait: Callable[[], None],
) -> Generator[Outcome]:
    """Like `outcomes_of`, for claims from `claims_of_all`. The searches run at the same time."""
    deadline = time.monotonic() + timeout_s
    abc = find_abc()
    searches = []

    def latest() -> float:
        return deadline

    for subject in subjects:
        its_claims = [claim for claim in claims if subject_of(claim, subjects) is subject]
        if its_claims:
            world = subject.config.world
            searches.append(_steps(abc, subject.program, world, its_claims, (), latest))
    with closing(_together(searches, on_wait)) as outcomes:
        for outcome in outcomes:
            deadline = min(deadline, time.monotonic() + time_left_after(outcome) + _AFTER_WORLD_S)
            yield outcome


def _together(searches: list[_Steps], on_wait: Callable[[], None]) -> Generator[Outcome]:
    """Takes one step of each search in turn, until all have ended."""
    with ExitStack() as stack:
        running = [stack.enter_context(closing(search)) for search in searches]
        while running:
            on_wait()
            began = time.thread_time()
            decided = False
            for search in list(running):
                try:
                    outcome = next(search)
                except StopIteration:
                    running.remove(search)
                    continue
                if outcome:
                    decided = True
                    yield outcome
            if not decided and time.thread_time() - began < _IDLE_STEP_S:
                time.sleep(_POLL_S)


def _steps(
    abc: Abc,
    program: Program,
    world: World | None,
    claims: Sequence[Claim],
    hints: Sequence[Trajectory],
    deadline: Callable[[], float],
) -> _Steps:
    if world:
        yield from world_steps(abc, program, world, claims, hints, deadline())
        return
    runner = Runner(program)
    verdicts = Verdicts(claims)
    at_rest = Trajectory("ready", (runner.stretch({}, 1),))
    search = Search(abc, runner, verdicts.goals, deadline())
    first = _copies_by_induction(abc, runner, search, verdicts.goals, deadline())
    with closing(search.steps([at_rest, *hints], shipped_runs(runner), first)) as steps:
        for finding in steps:
            search.end_by(deadline())
            yield from verdicts.after(finding) if finding else [None]
    yield from verdicts.undecided()


def _copies_by_induction(
    abc: Abc, runner: Runner, search: Search, goals: Sequence[Goal], deadline: float
) -> Generator[Finding | None]:
    """On a long line, one induction proves most invariants sooner than a search for each does."""
    candidates = {goal: goal.slots for goal in goals if not (goal.wanted or goal.assumptions)}
    if sum(map(len, candidates.values())) >= _MANY_COPIES:
        model = Model(runner)
        proved = yield from inductive_subset(abc, model, candidates, (), deadline, cpu_s=_QUICK_S)
        yield from search.accept_proofs(goal for goal in candidates if goal in proved)
