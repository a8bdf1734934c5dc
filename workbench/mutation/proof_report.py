"""The text of `mutate --proofs-only`, and the scenarios that show its survivors."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ...runtime.messages import sentences, tr
from ...runtime.model.program import Point
from ..explain.labels import joined_phrases
from ..proof.runs import Runner, Trajectory
from ..proof.shorten import shortened
from ..proof.story import events_of
from .arena import Arena, for_comparison
from .mutants import Mutant
from .proof_trial import Case, ProofTrial
from .report import INDENT, percent, save_catching_scenario
from .trial import Exposure

_SHORTENING_S = 1


class Figure(NamedTuple):
    """Of `total` mutants in a class, the proofs catch `caught`. `undecided` may not be in it."""

    label: str
    caught: int
    total: int
    undecided: int


def compared_outputs(arena: Arena) -> str:
    names = dict.fromkeys(each.point.local_name for each in arena.permissions)
    return tr("Outputs that can be more permissive: {names}.", names=joined_phrases(names))


def survivor(case: Case, trial: ProofTrial, folder: Path | None) -> Iterator[str]:
    """Yields a survivor and its class. With a folder, it saves a scenario that shows it."""
    yield str(case.mutant)
    arena, run = trial.free, case.with_any_inputs.run
    if trial.world and case.in_world.run:
        arena, run = trial.world, case.in_world.run
    shown = _Shown(arena, case.mutant, run, shorten=folder is not None) if run else None
    if shown and arena.world:
        yield INDENT + tr("more permissive in the world: {outputs}", outputs=shown.text())
    elif shown and not trial.world:
        yield INDENT + tr("more permissive: {outputs}", outputs=shown.text())
    elif shown:
        yield INDENT + tr("more permissive with other inputs: {outputs}", outputs=shown.text())
    else:
        yield INDENT + tr("undecided: no run was more permissive, and that is not proved")
    if trial.world and case.in_world.possible is False:
        yield INDENT + tr("proved: it is never more permissive in the world")
    elif trial.world and shown and not arena.world:
        yield INDENT + tr("undecided: it may also be more permissive in the world")
    if trial.free in case.undecided_in:
        yield INDENT + tr("a longer search of the logic's claims might catch it")
    if trial.world in case.undecided_in:
        yield INDENT + tr("a longer search of the world's claims might catch it")
    if shown and folder:
        yield INDENT + tr("a scenario that catches it: {path}", path=shown.save(folder))


class _Shown:
    """A run at whose end a mutant is more permissive."""

    def __init__(self, arena: Arena, mutant: Mutant, run: Trajectory, *, shorten: bool) -> None:
        pair = arena.shadows_of(mutant).whole()
        runner = Runner(for_comparison(pair))
        if shorten:
            choices = arena.world.choices if arena.world else ()
            run = shortened(runner, pair.excess, run, choices, _SHORTENING_S)
        state = runner.state_after(run)
        self._arena, self._mutant, self._run = arena, mutant, run
        self._values: dict[Point, tuple[int, int]] = {}  # of the original and the mutant
        for permission in arena.permissions:
            point = permission.point
            old, new = state[point.slot], state[point.slot + pair.offset]
            if point.slot + pair.offset in runner.program.rung_of and permission.is_exceeded(
                old, new
            ):
                self._values[point] = old, new

    def text(self) -> str:
        return joined_phrases(
            tr(
                "{name} is {new} in place of {old}",
                name=point.name,
                new=point.type.format(new),
                old=point.type.format(old),
            )
            for point, (old, new) in self._values.items()
        )

    def save(self, folder: Path) -> Path:
        arena, run = self._arena, self._run
        expected = {point: old for point, (old, _) in self._values.items()}
        story = list(events_of(arena.runner, arena.world, run)) if arena.world else []
        if arena.world:
            # The trains of a scenario obey the mutant, so they may never reach this state.
            state = Runner(arena.mutator.mutated(self._mutant)).state_after(run)
            if all(state[point.slot] == old for point, old in expected.items()):
                arena, run = arena.alone, arena.as_inputs(run)
        exposure = Exposure(run, expected)
        return save_catching_scenario(self._mutant, exposure, arena.subject, folder, story)


def figures(cases: Sequence[Case], *, in_world: bool) -> list[Figure]:
    """Returns the figure for each class. `--at-least` applies to the first."""
    counted = [case for case in cases if case.is_permissive or case.counts_against]

    def figure(label: str, members: Sequence[Case], undecided: int) -> Figure:
        return Figure(label, sum(case.caught for case in members), len(members), undecided)

    never_shown = sum(not case.is_permissive for case in counted)
    if not in_world:
        return [figure(tr("More permissive"), counted, never_shown)]
    shown = [case for case in counted if case.in_world.possible]
    open_cases = [c for c in counted if c.in_world.possible is None and not c.caught]
    placed = {case.mutant for case in shown + open_cases}
    others = [case for case in counted if case.mutant not in placed]
    return [
        figure(tr("More permissive in the world"), shown + open_cases, len(open_cases)),
        figure(tr("Only with other inputs"), others, sum(not c.is_permissive for c in others)),
        figure(tr("Both classes"), counted, never_shown),
    ]


def totals(cases: Sequence[Case], classes: Sequence[Figure]) -> Iterator[str]:
    left_out = [case for case in cases if not case.is_permissive and not case.counts_against]
    caught = sum(case.caught for case in left_out)
    yield tr(
        "Mutants: {total}. Not counted: {never} proved never to be more permissive, "
        "and {caught} caught but not seen to be.",
        total=len(cases),
        never=len(left_out) - caught,
        caught=caught,
    )
    for label, caught, total, undecided in classes:
        if not total:
            yield tr("{label}: no mutants.", label=label)
            continue
        line = tr(
            "{label}: {caught} of {total} caught by proofs ({percent}%).",
            label=label,
            caught=caught,
            total=total,
            percent=percent(caught, total),
        )
        if undecided:
            line = sentences(
                line, tr("Undecided, and counted as survivors: {count}.", count=undecided)
            )
        if 0 < undecided < total:
            without = percent(caught, total - undecided)
            line = sentences(line, tr("Without them: {percent}%.", percent=without))
        yield line
