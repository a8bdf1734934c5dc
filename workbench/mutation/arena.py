"""Where mutants are tried: in the logic with free inputs, or in the logic's world."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache

from ...runtime.config.loader import load_config
from ...runtime.model.program import Program
from ..bench import STARTS
from ..proof.claims import Outcome
from ..proof.encoding import Model
from ..proof.guides import Guide, guide_of
from ..proof.runs import Runner, Stretch, Trajectory
from ..proof.subjects import Subject
from ..proof.world_prover import without_unread_rungs
from .mutants import Mutant, Mutator
from .permissions import permissions_of
from .shadow import Pair, Shadows, rungs_feeding

_CLAIMS = ("assumption", "invariant", "reachable")


class Arena:
    """One subject, with those of its claims that hold with no mutation."""

    def __init__(self, subject: Subject, good: Sequence[Outcome], free: Arena | None = None):
        """`free` is given with a world. It is the arena of the logic alone."""
        self.subject = subject
        self.world = subject.config.world
        self.mutator = Mutator(subject.program)
        self.permissions = permissions_of(subject.config)
        self._feeding = {rung.slot for rung in rungs_feeding(subject.program, self.permissions)}
        ours = [each for each in good if each.claim.in_world == (self.world is not None)]
        self.invariants = [each.claim.goal for each in ours if each.claim.is_invariant]
        self.reaching = {each.claim.goal: each.run for each in ours if each.run}
        self.runner = Runner(subject.program)
        self.alone: Arena = free or self  # the logic with no world, and with the same options
        if free and free.subject.narrowed != subject.narrowed:
            config = load_config(
                subject.config.path, scan_ms=subject.program.period_ms, options=subject.narrowed
            )
            self.alone = Arena(replace(subject, config=config), ())
        self._starts: dict[Mutant, dict[str, list[int]]] = {}  # they take long to calculate
        self.leads: dict[Mutant, list[Guide]] = defaultdict(list)  # in which its change shows
        self.start_changes = cache(self._start_changes)
        self.runner_of = lru_cache(maxsize=2)(self._runner_of)

    @cached_property
    def guides(self) -> list[Guide]:
        runner = Runner(self.for_random_runs(self.subject.program))
        model = Model(runner)
        return [guide_of(runner, model, run) for run in self.reaching.values()]

    def for_random_runs(self, program: Program, also: Iterable[int] = ()) -> Program:
        """Keeps the same timers for every search, so that the same frames give the same run."""
        claims = [p.slot for p in self.subject.program.properties if p.kind in _CLAIMS]
        outputs = [each.point.slot for each in self.permissions]
        return without_unread_rungs(_keeping(program, ()), [*claims, *outputs, *also])

    @cached_property
    def _read_by_claims(self) -> set[int]:
        program = without_unread_rungs(_keeping(self.subject.program, _CLAIMS))
        return {rung.slot for rung in program.rungs}

    def shadows(self, original: Program, mutated: Program) -> Shadows:
        """With free inputs nothing is assumed. In a world, all of its assumptions are."""
        return Shadows(
            original if self.world else _keeping(original, ()), mutated, self.permissions
        )

    def reaches_an_output(self, mutant: Mutant) -> bool:
        """Tells whether an output that can permit something depends on the mutant's rung."""
        return not self._feeding.isdisjoint(self.mutator.coils_of(mutant))

    def shadows_of(self, mutant: Mutant) -> Shadows:
        return self.shadows(self.subject.program, self.mutator.mutated(mutant))

    def violates(self, mutant: Mutant, run: Trajectory) -> bool:
        """Plays the run on the real engine. A run of the world is tried on the logic alone too."""
        if self.invariants and any(self.runner_of(mutant).meetings(self.invariants, run)):
            return True
        return self.alone is not self and self.alone.violates(mutant, self.as_inputs(run))

    def as_inputs(self, run: Trajectory) -> Trajectory:
        """Converts a run in the world to the inputs that the logic gets in it."""
        alone = self.alone.runner
        changes: list[
            tuple[int, Mapping[int, int]]
        ] = []  # the scans until then, and the new inputs
        for state, done, last in self.runner.scans(run):
            inputs = alone.stretch({slot: int(state[slot]) for slot in alone.at_rest}, 1).inputs
            if last and (not changes or inputs != changes[-1][1]):
                changes.append((sum(each.scans for each in (*done, *last)) - 1, inputs))
        ends = [*(began for began, _ in changes[1:]), sum(each.scans for each in run.stretches)]
        spans = zip(changes, ends, strict=False)
        return Trajectory(
            run.start, tuple(Stretch(new, end - began) for (began, new), end in spans)
        )

    def _runner_of(self, mutant: Mutant) -> Runner:
        mutated = self.mutator.mutated(mutant)
        if self.world:
            rungs = tuple(rung for rung in mutated.rungs if rung.slot in self._read_by_claims)
            mutated = replace(_keeping(mutated, _CLAIMS), rungs=rungs)
        runner = Runner(mutated, self._starts.get(mutant))
        self._starts[mutant] = {start: runner.state_at(start) for start in STARTS}
        return runner

    def _start_changes(self, mutant: Mutant) -> dict[str, dict[int, int]]:
        """Returns, for each start, the slots in which the mutant differs from the original."""
        if not self.world:
            return {start: self._differences(mutant, start, 0) for start in STARTS}
        logic = self.alone.start_changes(mutant)
        if not any(logic.values()):
            return logic
        world_begins = len(self.alone.subject.program.points)
        return {s: logic[s] | self._differences(mutant, s, world_begins) for s in STARTS}

    def _differences(self, mutant: Mutant, start: str, first_slot: int) -> dict[int, int]:
        old, new = self.runner.state_at(start), self.runner_of(mutant).state_at(start)
        slots = range(first_slot, len(old))
        return {slot: int(new[slot]) for slot in slots if new[slot] != old[slot]}


def for_comparison(pair: Pair, also: Collection[int] = ()) -> Program:
    """Leaves out of a pair what neither the comparison nor the slots in `also` need."""
    needed = [*pair.excess.slots, *pair.probes.values(), *also]
    return without_unread_rungs(_keeping(pair.program, ["assumption"]), needed)


def _keeping(program: Program, kinds: Collection[str]) -> Program:
    return replace(program, properties=tuple(p for p in program.properties if p.kind in kinds))
