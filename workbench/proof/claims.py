"""A program's claims, and how the findings of a search become their verdicts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...runtime.messages import tr
from ...runtime.messages.errors import did_you_mean
from ...runtime.model.program import Program, Property
from .runs import Goal, Trajectory
from .search import Finding
from .verdicts import Verdict


class Claim(NamedTuple):
    """What gets one verdict: all the copies of an invariant, or one copy of a reachable state."""

    title: str
    copies: tuple[Property, ...]
    goal: Goal
    in_world: bool = False
    assumed: tuple[int, ...] = ()  # the slots of its assumptions, with those that resume

    @property
    def is_invariant(self) -> bool:
        return not self.goal.wanted

    @property
    def assuming(self) -> tuple[str, ...]:
        return self.copies[0].assuming

    @property
    def added_by(self) -> str:
        return self.copies[0].added_by


class Outcome(NamedTuple):
    claim: Claim
    verdict: Verdict
    run: Trajectory | None = None  # the run that violates the invariant, or reaches the state


def claims_of(program: Program, *, in_world: bool = False) -> list[Claim]:
    """Lists the program's invariants, and then its reachable states."""
    invariants: dict[tuple[str, tuple[str, ...], str], list[Property]] = {}
    for item in program.properties_of("invariant"):
        invariants.setdefault((item.name, item.assuming, item.added_by), []).append(item)
    return [
        *(_claim(program, copies[0].name, copies, in_world) for copies in invariants.values()),
        *(
            _claim(program, item.title, [item], in_world)
            for item in program.properties_of("reachable")
        ),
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


def _claim(program: Program, title: str, copies: Sequence[Property], in_world: bool) -> Claim:
    assumed = [
        each for each in program.properties_of("assumption") if each.name in copies[0].assuming
    ]
    is_reachable = copies[0].kind == "reachable"
    # A run may violate an assumption that resumes. The invariant's own rung then waits for it.
    resuming = () if is_reachable else [each.name for each in program.properties_of("resumption")]
    always = [each for each in assumed if each.name not in resuming]
    goal = Goal(_slots(copies), is_reachable, _slots(always))
    return Claim(title, tuple(copies), goal, in_world, _slots(assumed))


def _slots(properties: Iterable[Property]) -> tuple[int, ...]:
    return tuple(item.slot for item in properties)


class Verdicts:
    """The goals that some claims need, and the outcome of each claim once they are decided."""

    def __init__(self, claims: Sequence[Claim]) -> None:
        self._waiting = list(claims)
        self._found: dict[Goal, Trajectory | None] = {}
        # An invariant counts as proved only once some scan is known to keep its assumptions.
        self._kept = {
            claim: Goal((), True, claim.assumed) for claim in claims if claim.is_invariant
        }
        self.goals = list(dict.fromkeys([*self._kept.values(), *(claim.goal for claim in claims)]))

    def after(self, finding: Finding) -> Iterator[Outcome]:
        """Yields the outcomes that this finding completes."""
        found = self._found
        found[finding.goal] = finding.run
        for claim in list(self._waiting):
            keeping = self._kept.get(claim, claim.goal)
            if claim.goal in found and keeping in found:
                self._waiting.remove(claim)
                yield _outcome(claim, found[claim.goal], found[keeping])

    def undecided(self) -> list[Outcome]:
        return [Outcome(claim, Verdict.UNDECIDED) for claim in self._waiting]


def _outcome(claim: Claim, run: Trajectory | None, keeping: Trajectory | None) -> Outcome:
    """Gives the verdict. `run` meets the claim's goal, and `keeping` keeps its assumptions."""
    if not claim.is_invariant:
        return Outcome(claim, Verdict.REACHED if run else Verdict.UNREACHABLE, run)
    if run:
        return Outcome(claim, Verdict.REFUTED, run)
    return Outcome(claim, Verdict.PROVED if keeping else Verdict.VACUOUS)
