"""Tries each mutant against the scenarios, and then against the proofs."""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from ...runtime.model.program import Point, Program
from ..proof.claims import Outcome
from ..proof.prover import outcomes_of, prove
from ..proof.runs import Runner, Trajectory
from ..proof.shorten import shortened
from ..proof.subjects import Subject
from ..proof.verdicts import Verdict
from ..scenarios.player import FAILED, play
from ..scenarios.scenario import Scenario
from .difference import outputs_of, side_by_side
from .mutants import Mutant, Mutator, mutants_in


class Fate(Enum):
    """How a mutant was caught, or that it survived."""

    BY_SCENARIO = auto()
    BY_PROOF = auto()
    HARMLESS = auto()  # it survived, and no inputs can make an output differ
    SURVIVED = auto()

    @property
    def caught(self) -> bool:
        return self in (Fate.BY_SCENARIO, Fate.BY_PROOF)


class Exposure(NamedTuple):
    """A run, and the outputs that the mutant gets wrong at its end, with their right values."""

    run: Trajectory
    expected: dict[Point, int]


class Judgement(NamedTuple):
    fate: Fate
    undecided: bool = False  # a proof reached its time limit, and might have caught the mutant
    exposure: Exposure | None = None


class Trial:
    """Judges the mutants of one config.

    With no mutation, the scenarios must pass and the outcomes must be good: see `baseline`.
    `subjects` has the logic alone, and then the logic in its world, if that is used.
    If `outcomes` is None, the model checker is not used.
    """

    def __init__(
        self,
        subjects: Sequence[Subject],
        scenarios: Sequence[Scenario],
        outcomes: Sequence[Outcome] | None,
        timeout_s: float,
        on_wait: Callable[[], None] = lambda: None,
    ) -> None:
        subject = self._subject = subjects[0]
        self._subjects = [(each, Mutator(each.program)) for each in subjects]
        self._scenarios = list(scenarios)
        self._outcomes = outcomes
        self._timeout_s = timeout_s
        self._on_wait = on_wait
        programs = dict.fromkeys([subject.program, *(each.config.program for each in scenarios)])
        self._mutators = {program: Mutator(program) for program in programs}

    def mutants(self) -> list[Mutant]:
        """Lists the mutants of the config's logic files, with its options or a scenario's."""
        return mutants_in(self._subject.config.files, self._mutators.values())

    def judge(self, mutant: Mutant) -> Judgement:
        mutated = cache(lambda program: self._mutators[program].mutated(mutant))
        for place, scenario in enumerate(self._scenarios):
            program = scenario.config.program
            if not self._mutators[program].has(mutant):
                continue
            if play(scenario, mutated(program), quick=True).status == FAILED:
                # The next mutant is often in the same rung, so this scenario is tried first.
                self._scenarios.insert(0, self._scenarios.pop(place))
                return Judgement(Fate.BY_SCENARIO)
        program = self._subject.program
        if self._outcomes is None or not self._mutators[program].has(mutant):
            return Judgement(Fate.SURVIVED)
        undecided = False
        for subject, mutator in self._subjects:
            if not mutator.has(mutant):
                continue
            outcomes = self._proofs(subject, mutator.mutated(mutant), self._outcomes)
            with closing(outcomes):
                for outcome in outcomes:
                    if outcome.verdict.bad:
                        return Judgement(Fate.BY_PROOF)
                    undecided |= outcome.verdict is Verdict.UNDECIDED
        judgement = compare_outputs(self._subject, mutated(program), self._timeout_s, self._on_wait)
        return judgement._replace(undecided=undecided)

    def _proofs(
        self, subject: Subject, mutated: Program, outcomes: Sequence[Outcome]
    ) -> Generator[Outcome]:
        world = subject.config.world
        known = [each for each in outcomes if each.claim.in_world == (world is not None)]
        return outcomes_of(
            mutated,
            [each.claim for each in known],
            world=world,
            hints=[each.run for each in known if each.run],
            timeout_s=self._timeout_s,
            on_wait=self._on_wait,
        )


def compare_outputs(
    subject: Subject, mutated: Program, timeout_s: float, on_wait: Callable[[], None]
) -> Judgement:
    """Searches for a run in which an output of a survivor differs from the original's."""
    program = subject.program
    outputs = outputs_of(subject.config)
    both = side_by_side(program, mutated, outputs)
    [(claim, verdict, run)] = prove(both, timeout_s=timeout_s, on_wait=on_wait)
    if run is None:
        return Judgement(Fate.HARMLESS if verdict.good else Fate.SURVIVED)
    runner = Runner(both)
    run = shortened(runner, claim.goal, run)
    state = runner.state_after(run)
    offset = len(program.points)
    wrong = {p: state[p.slot] for p in outputs if state[p.slot] != state[p.slot + offset]}
    return Judgement(Fate.SURVIVED, exposure=Exposure(run, wrong))
