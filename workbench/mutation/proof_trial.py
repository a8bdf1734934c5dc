"""Measures the proofs alone, against the mutants that can be more permissive than the original.

Two things are decided for each mutant: whether a claim catches it, and whether it can be more
permissive, in the world or only with other inputs. Random runs of all the mutants decide most of
that. ABC then gets each mutant that is not caught.

What is left open never favours the proofs. A mutant is caught only by a run of the real engine, or
by a proof that a state is unreachable. A caught mutant is counted only if a run shows that it is
more permissive. Any other mutant is counted unless it is proved not to be.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random

from ...runtime.messages import tr
from ..proof.claims import Outcome
from ..proof.runs import Goal, Runner, Trajectory
from ..proof.subjects import Subject
from .arena import Arena, for_comparison
from .hunt import Hit, Hunt
from .mutants import Mutant
from .questions import Questions

_WORTH = 5e6  # gate calculations to decide one mutant: about a second, and less than ABC needs
_TRIES_PER_CATCH = 6  # an early pass over the reachable states ends if it needs more
_LARGER_SHARE = 4  # of the lanes, for a mutant that may count against the proofs


@dataclass
class Excess:
    """Whether a mutant can be more permissive in one arena. None is undecided."""

    possible: bool | None = None
    run: Trajectory | None = None  # not kept for a mutant that was already caught


@dataclass
class Case:
    """What is known about one mutant."""

    mutant: Mutant
    caught: bool = False
    undecided_in: set[Arena] = field(default_factory=set)  # a longer search there might catch it
    in_world: Excess = field(default_factory=Excess)
    with_any_inputs: Excess = field(default_factory=Excess)

    @property
    def is_permissive(self) -> bool:
        return bool(self.in_world.possible or self.with_any_inputs.possible)

    @property
    def counts_against(self) -> bool:
        return not self.caught and (self.is_permissive or self.with_any_inputs.possible is None)


class _Side:
    """The searches of one arena."""

    def __init__(self, arena: Arena, timeout_s: float, on_wait: Callable[[], None]) -> None:
        self.arena = arena
        self.violations = Hunt(arena, comparing=False)
        self.excesses = Hunt(arena, comparing=True)
        self.questions = Questions(arena, timeout_s, on_wait)

    def excess_of(self, case: Case) -> Excess:
        return case.in_world if self.arena.world else case.with_any_inputs

    def missed_states(self, mutant: Mutant) -> tuple[list[Goal], list[Goal]]:
        """Returns the states that its random runs missed: those most mutants met, and the rest."""
        met = self.violations.met
        counts = Counter(goal for goals in met.values() for goal in goals)
        missed = [goal for goal in self.arena.reaching if goal not in met.get(mutant, ())]
        missed.sort(key=lambda goal: -counts[goal])
        usual = [goal for goal in missed if counts[goal] > max(counts.values(), default=0) / 2]
        return usual, missed[len(usual) :]


class ProofTrial:
    """`subjects` has the logic alone, and then the logic in its world, if that is used.

    `good` has the outcomes with no mutation. `on_wait` is told what is being done.
    """

    def __init__(
        self,
        subjects: Sequence[Subject],
        good: Sequence[Outcome],
        timeout_s: float,
        on_wait: Callable[[str], None] = lambda _: None,
    ) -> None:
        self.free = Arena(subjects[0], good)
        self.world = Arena(subjects[1], good, self.free) if subjects[1:] else None
        self._own_states_tried: set[Mutant] = set()
        self._doing = ""
        self._on_wait: Callable[[], None] = lambda: on_wait(self._doing)
        arenas = filter(None, (self.free, self.world))
        self._sides = [_Side(arena, timeout_s, self._on_wait) for arena in arenas]

    def judge(self, mutants: Sequence[Mutant]) -> Iterator[Case]:
        """Yields the case of each mutant, in order."""
        cases = {mutant: Case(mutant) for mutant in mutants}
        for case in cases.values():
            if not self.free.reaches_an_output(case.mutant):
                case.with_any_inputs.possible = False
            if not (self.world and self.world.mutator.has(case.mutant)):
                case.in_world.possible = False
        sought = {mutant: case for mutant, case in cases.items() if case.counts_against}
        self._hunt_violations(self._sides[0], sought, _WORTH / 4)
        for side in self._sides[1:]:
            self._hunt_violations(side, sought, _WORTH)
        self._drop_those_without_service(sought.values())
        for side in reversed(self._sides):
            self._hunt_excesses(side, sought, _WORTH if side.arena.world else _WORTH / 4)
        for side in self._sides:  # this time with the leads that the comparison has found
            self._hunt_violations(side, sought, _WORTH * 2 if side.arena.world else _WORTH / 4)
        for case in self._counting(cases.values()):
            if case.counts_against:
                self._ask_about(case)
            yield case

    def _counting(self, cases: Collection[Case]) -> Iterator[Case]:
        for number, case in enumerate(cases, 1):
            self._doing = tr("mutant {number} of {total}", number=number, total=len(cases))
            self._on_wait()
            yield case

    def _drop_those_without_service(self, cases: Collection[Case]) -> None:
        """Tries the logic's own reachable states early, if that often frees a mutant's lanes."""
        waiting = [case for case in cases if not case.caught]
        Random(0).shuffle(waiting)
        caught = 0
        for number, case in enumerate(self._counting(waiting), 1):
            caught += self._loses_an_own_state(case)
            if number > _TRIES_PER_CATCH * (caught + 3):
                return

    def _loses_an_own_state(self, case: Case) -> bool:
        if case.mutant in self._own_states_tried:
            return False
        self._own_states_tried.add(case.mutant)
        return self._loses_a_state(self._sides[0], case, list(self.free.reaching))

    def _hunt_violations(self, side: _Side, cases: Mapping[Mutant, Case], worth: float) -> None:
        def wanted() -> dict[Mutant, int]:
            return {
                mutant: _LARGER_SHARE if side.excess_of(case).possible else 1
                for mutant, case in cases.items()
                if not case.caught
            }

        for mutant, run in self._hits(side.violations, wanted, worth):
            cases[mutant].caught = side.arena.violates(mutant, run())

    def _hunt_excesses(self, side: _Side, cases: Mapping[Mutant, Case], worth: float) -> None:
        def wanted() -> dict[Mutant, int]:
            return {
                mutant: 1 if case.caught else _LARGER_SHARE
                for mutant, case in cases.items()
                if not case.is_permissive
            }

        for mutant, run in self._hits(side.excesses, wanted, worth):
            excess = side.excess_of(cases[mutant])
            if cases[mutant].caught:
                excess.possible = True
                continue
            pair = side.arena.shadows_of(mutant).whole()
            excess.run = Runner(for_comparison(pair)).reaching(pair.excess, run())
            if excess.run:
                excess.possible = True
                cases[mutant].caught = side.arena.violates(mutant, excess.run)

    def _hits(
        self, hunt: Hunt, wanted: Callable[[], Mapping[Mutant, int]], worth: float
    ) -> Iterator[Hit]:
        def counted() -> Mapping[Mutant, int]:
            shares = wanted()
            self._doing = tr("random runs of {count} mutants", count=len(shares))
            return shares

        for hit in hunt.hits(counted, worth):
            self._on_wait()
            if hit:
                yield hit

    def _ask_about(self, case: Case) -> None:
        """Asks the quick and the likely questions first, and stops when the rest are needless."""
        mutant = case.mutant
        sides = [side for side in self._sides if side.arena.mutator.has(mutant)]
        usual, rare = sides[-1].missed_states(mutant) if sides[-1].arena.world else ([], [])
        if self._loses_an_own_state(case) or self._loses_a_state(sides[-1], case, usual):
            return
        for side in sides:
            excess = side.excess_of(case)
            if excess.possible is None and not case.in_world.possible:
                differing = (goal.slots[0] for goal in side.excesses.met[mutant])
                decided, excess.run = side.questions.excess(mutant, differing)
                excess.possible = excess.run is not None if decided else None
                case.caught = excess.run is not None and side.arena.violates(mutant, excess.run)
            if not case.counts_against:
                return
        for side in sides:
            if side.excess_of(case).possible is False:  # no train gets more than from the original
                continue
            decided, run = side.questions.violation(mutant)
            if not decided:
                case.undecided_in.add(side.arena)
            case.caught = run is not None
            if case.caught or (side.arena.world and self._loses_a_state(side, case, rare)):
                return

    def _loses_a_state(self, side: _Side, case: Case, goals: Sequence[Goal]) -> bool:
        answer = side.questions.is_unreachable(case.mutant, goals) if goals else False
        if answer is None:
            case.undecided_in.add(side.arena)
        case.caught = bool(answer)
        return case.caught
