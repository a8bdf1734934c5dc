"""Proves a config's invariants, and finds the states that it declares reachable."""

from __future__ import annotations

import time
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple

from ...runtime.config.loader import Config, Source, load_config
from ...runtime.messages import tr
from ...runtime.messages.errors import InputError, Problem, did_you_mean
from ...runtime.model.program import Program, Property
from .checker import find_abc
from .runs import Goal, Runner, Trajectory
from .search import Search
from .shipped_runs import shipped_runs
from .verdicts import Verdict as Verdict

DEFAULT_TIMEOUT_S = 300


class Claim(NamedTuple):
    """What gets one verdict: all the copies of an invariant, or one copy of a reachable state."""

    title: str
    copies: tuple[Property, ...]
    goal: Goal

    @property
    def is_invariant(self) -> bool:
        return not self.goal.wanted

    @property
    def assuming(self) -> tuple[str, ...]:
        return self.copies[0].assuming


class Outcome(NamedTuple):
    claim: Claim
    verdict: Verdict
    run: Trajectory | None = None  # the run that violates the invariant, or reaches the state


@dataclass(frozen=True)
class Subject:
    """A config as it is proved, and how that differs from the config as it runs."""

    config: Config
    own_period_ms: int
    narrowed: dict[str, str] = field(default_factory=dict)

    @property
    def program(self) -> Program:
        return self.config.program


def load_subject(source: Source, scan_ms: int | None = None, *, narrow: bool = True) -> Subject:
    """Loads a config for proof: at `scan_ms`, and narrowed if its `narrow:` changes the logic."""
    own = load_config(source)
    period_ms = own.program.period_ms
    try:
        full = own if scan_ms in (None, period_ms) else load_config(source, scan_ms=scan_ms)
    except InputError as error:
        advice = tr("the config has no errors at its own scan period. Prove at one nearer to that.")
        raise InputError(*error.problems, Problem(own.document.position, advice)) from None
    if narrow and own.narrow:
        small = load_config(source, scan_ms=scan_ms, options=own.narrow)
        if (small.program.points, small.program.rungs) != (full.program.points, full.program.rungs):
            return Subject(small, period_ms, own.narrow)
    return Subject(full, period_ms)


def claims_of(program: Program) -> list[Claim]:
    """Lists the program's invariants, and then its reachable states."""
    invariants: dict[tuple[str, tuple[str, ...]], list[Property]] = {}
    for item in program.properties_of("invariant"):
        invariants.setdefault((item.name, item.assuming), []).append(item)
    return [
        *(_claim(program, copies[0].name, copies) for copies in invariants.values()),
        *(_claim(program, item.title, [item]) for item in program.properties_of("reachable")),
    ]


def chosen_claims(claims: Sequence[Claim], texts: Sequence[str]) -> list[Claim]:
    """Returns the claims whose title contains one of the texts, or all if there are no texts.

    Raises ValueError if a text matches no claim.
    """
    if not texts:
        return list(claims)
    for text in texts:
        if not any(_matches(claim, text) for claim in claims):
            message = tr("no invariant or reachable state has '{text}' in its name.", text=text)
            raise ValueError(message + did_you_mean(text, (claim.title for claim in claims)))
    return [claim for claim in claims if any(_matches(claim, text) for text in texts)]


def _matches(claim: Claim, text: str) -> bool:
    return text.casefold() in claim.title.casefold()


def _claim(program: Program, title: str, copies: Sequence[Property]) -> Claim:
    assumed = [
        each for each in program.properties_of("assumption") if each.name in copies[0].assuming
    ]
    goal = Goal(_slots(copies), copies[0].kind == "reachable", _slots(assumed))
    return Claim(title, tuple(copies), goal)


def _slots(properties: Iterable[Property]) -> tuple[int, ...]:
    return tuple(item.slot for item in properties)


def prove(
    program: Program,
    claims: Sequence[Claim] | None = None,
    *,
    timeout_s: float = DEFAULT_TIMEOUT_S,
    on_wait: Callable[[], None] = lambda: None,
) -> list[Outcome]:
    """Returns one outcome for each claim, in order. The default is all the program's claims."""
    claims = claims_of(program) if claims is None else claims
    outcomes = outcomes_of(program, claims, timeout_s=timeout_s, on_wait=on_wait)
    return sorted(outcomes, key=lambda outcome: claims.index(outcome.claim))


def outcomes_of(
    program: Program,
    claims: Sequence[Claim],
    *,
    hints: Sequence[Trajectory] = (),
    timeout_s: float,
    on_wait: Callable[[], None],
) -> Generator[Outcome]:
    """Yields each outcome as soon as it is known. `hints` are runs to try before any search.

    Raises CheckerError if ABC is missing or fails.
    """
    deadline = time.monotonic() + timeout_s
    abc = find_abc()
    runner = Runner(program)
    # An invariant counts as proved only once some scan is known to keep its assumptions.
    kept = {claim: Goal((), True, claim.goal.assumptions) for claim in claims if claim.is_invariant}
    goals = list(dict.fromkeys([*kept.values(), *(claim.goal for claim in claims)]))
    at_rest = Trajectory("ready", (runner.stretch({}, 1),))
    found: dict[Goal, Trajectory | None] = {}
    waiting = list(claims)
    search = Search(abc, runner, goals, deadline)
    with closing(search.findings([at_rest, *hints], shipped_runs(runner), on_wait)) as findings:
        for goal, run in findings:
            found[goal] = run
            for claim in list(waiting):
                keeping = kept.get(claim, claim.goal)
                if claim.goal in found and keeping in found:
                    waiting.remove(claim)
                    yield _outcome(claim, found[claim.goal], found[keeping])
    yield from (Outcome(claim, Verdict.UNDECIDED) for claim in waiting)


def _outcome(claim: Claim, run: Trajectory | None, keeping: Trajectory | None) -> Outcome:
    """Gives the verdict. `run` meets the claim's goal, and `keeping` keeps its assumptions."""
    if not claim.is_invariant:
        return Outcome(claim, Verdict.REACHED if run else Verdict.UNREACHABLE, run)
    if run:
        return Outcome(claim, Verdict.REFUTED, run)
    return Outcome(claim, Verdict.PROVED if keeping else Verdict.VACUOUS)
