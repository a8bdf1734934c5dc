"""Proves a config's invariants, and finds the states that it declares reachable."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from ...runtime.config import Config, Source, load_config
from ...runtime.program import Program, Property
from .checker import find_abc
from .runs import Goal, Run, Runner
from .search import search

DEFAULT_TIMEOUT_S = 600


class Verdict(StrEnum):
    PROVED = "proved"
    REFUTED = "refuted"
    VACUOUS = "vacuous"  # its assumptions never hold, so nothing was proved
    REACHED = "reached"
    UNREACHABLE = "unreachable"
    UNDECIDED = "undecided"

    @property
    def good(self) -> bool:
        return self in (Verdict.PROVED, Verdict.REACHED)

    @property
    def bad(self) -> bool:
        return not self.good and self is not Verdict.UNDECIDED


class Claim(NamedTuple):
    """All the copies of an invariant, or one copy of a reachable state."""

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
    run: Run | None = None  # that breaks the invariant, or reaches the state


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
    own = load_config(source)
    narrowed = own.narrow if narrow else {}
    changed = narrowed or scan_ms not in (None, own.program.period_ms)
    config = load_config(source, scan_ms=scan_ms, options=narrowed) if changed else own
    return Subject(config, own.program.period_ms, narrowed)


def claims_of(program: Program) -> list[Claim]:
    invariants: dict[tuple[str, tuple[str, ...]], list[Property]] = {}
    for item in program.properties_of("invariant"):
        invariants.setdefault((item.name, item.assuming), []).append(item)
    return [
        *(_claim(program, copies[0].name, copies) for copies in invariants.values()),
        *(_claim(program, item.title, [item]) for item in program.properties_of("reachable")),
    ]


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
    on_outcome: Callable[[Outcome], None] = lambda outcome: None,
    on_wait: Callable[[], None] = lambda: None,
) -> list[Outcome]:
    """One outcome for each claim, in order. Raises CheckerError if ABC is missing or fails."""
    deadline = time.monotonic() + timeout_s
    abc, runner = find_abc(), Runner(program)
    claims = claims_of(program) if claims is None else claims
    # An invariant counts as proved only once some scan is known to keep its assumptions.
    kept = {claim: Goal((), True, claim.goal.assumptions) for claim in claims if claim.is_invariant}
    at_rest = Run("ready", (runner.stretch({}, 1),))
    found: dict[Goal, Run | None] = {
        goal: at_rest for goal in kept.values() if runner.reaching(goal, at_rest)
    }
    goals = [*kept.values(), *(claim.goal for claim in claims)]
    open_goals = [goal for goal in dict.fromkeys(goals) if goal not in found]
    outcomes: dict[Claim, Outcome] = {}
    for finding in search(abc, runner, open_goals, deadline, on_wait):
        found[finding.goal] = finding.run
        for claim in claims:
            if claim not in outcomes and {claim.goal, kept.get(claim, claim.goal)} <= found.keys():
                run = found[claim.goal]
                if not claim.is_invariant:
                    verdict = Verdict.REACHED if run else Verdict.UNREACHABLE
                elif run:
                    verdict = Verdict.REFUTED
                else:
                    verdict = Verdict.PROVED if found[kept[claim]] else Verdict.VACUOUS
                outcomes[claim] = Outcome(claim, verdict, run)
                on_outcome(outcomes[claim])
    for claim in claims:
        if claim not in outcomes:
            outcomes[claim] = Outcome(claim, Verdict.UNDECIDED)
            on_outcome(outcomes[claim])
    return [outcomes[claim] for claim in claims]
