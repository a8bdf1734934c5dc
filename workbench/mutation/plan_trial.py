"""Measures a test plan against the mutants that can change an output.

A probe shows whether a mutant's rung would ever calculate something else than the original's. One
run of each test with all the probes finds the few tests that can catch each mutant. Afterwards, one
proof of the survivors' probes finds most of the contacts that are redundant.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ...runtime.model import expressions as x
from ...runtime.model.program import Point, Program, Property, Role, Rung
from ...runtime.model.values import BOOL
from ..bench import Bench
from ..proof.prover import prove
from ..proof.subjects import Subject
from ..scenarios.player import FAILED, play, play_step
from ..scenarios.scenario import Scenario
from .mutants import Mutant, Mutator
from .shadow import with_probes
from .trial import Fate, Judgement, compare_outputs

OnWait = Callable[[], None]


def tests_with_effect(
    plan: Sequence[Scenario], mutants: Sequence[Mutant], on_wait: OnWait
) -> dict[Mutant, list[Scenario]]:
    """Lists for each mutant the tests in which its change makes a rung differ."""
    probed, unchanged = _probed(plan[0].config.program, mutants)
    found: dict[Mutant, list[Scenario]] = {mutant: [] for mutant in mutants}
    for test in plan:
        bench = Bench(probed, start=test.start)
        for step in test.steps:
            play_step(bench, step, None)
            on_wait()
        for mutant, slot in unchanged.items():
            if not bench.engine.state[slot]:
                found[mutant].append(test)
    return found


def catching_test(mutated: Program, tests: Sequence[Scenario]) -> Scenario | None:
    return next((t for t in tests if play(t, mutated, quick=True).status == FAILED), None)


def survivors_of(
    plan: Sequence[Scenario], mutants: Sequence[Mutant], on_wait: OnWait
) -> Iterator[tuple[Mutant, bool]]:
    """Yields each mutant, and whether it survives the plan."""
    mutator = Mutator(plan[0].config.program)
    last: Scenario | None = None
    for mutant, tests in tests_with_effect(plan, mutants, on_wait).items():
        # The next mutant is often in the same rung, so the test that caught the last is first.
        tests.sort(key=lambda test: (test is not last, len(test.steps)))
        caught_by = catching_test(mutator.mutated(mutant), tests) if tests else None
        last = caught_by or last
        yield mutant, caught_by is None


def judge_survivors(
    subject: Subject, survivors: Sequence[Mutant], timeout_s: float, on_wait: OnWait
) -> Iterator[tuple[Mutant, Judgement]]:
    """Asks the model checker which survivors can change an output."""
    mutator = Mutator(subject.program)
    present = [mutant for mutant in survivors if mutator.has(mutant)]
    redundant = _never_differing(subject.program, present, timeout_s * len(present), on_wait)
    for mutant in survivors:
        if mutant in redundant:
            yield mutant, Judgement(Fate.HARMLESS)
        elif mutant in present:
            yield mutant, compare_outputs(subject, mutator.mutated(mutant), timeout_s, on_wait)
        else:
            yield mutant, Judgement(Fate.SURVIVED)


def _never_differing(
    program: Program, mutants: Sequence[Mutant], timeout_s: float, on_wait: OnWait
) -> set[Mutant]:
    if not mutants:
        return set()
    probed, unchanged = _probed(program, mutants)
    claims = {str(slot): mutant for mutant, slot in unchanged.items()}
    properties = tuple(Property("invariant", name, "", int(name)) for name in claims)
    outcomes = prove(replace(probed, properties=properties), timeout_s=timeout_s, on_wait=on_wait)
    return {claims[each.claim.copies[0].name] for each in outcomes if each.verdict.good}


def _probed(program: Program, mutants: Sequence[Mutant]) -> tuple[Program, dict[Mutant, int]]:
    """Adds a slot for each mutant, which stays true until its change has had an effect."""
    mutator = Mutator(program)
    probed, probes = with_probes(program, [mutator.mutated(mutant) for mutant in mutants])
    points, rungs = list(probed.points), list(probed.rungs)
    unchanged = {}
    for mutant, slots in zip(mutants, probes, strict=True):
        slot = unchanged[mutant] = len(points)
        where = mutant.position
        points.append(Point(slot, f"unchanged#{slot}", "", None, Role.PROPERTY, BOOL, where, 1))
        contacts = tuple(x.Ref(each, BOOL, where) for each in (slot, *slots))
        rungs.append(Rung(slot, x.And(contacts), where))
    return replace(probed, points=tuple(points), rungs=tuple(rungs)), unchanged
