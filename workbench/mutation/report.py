"""The text of a mutation report, and the scenarios that are written to catch survivors."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...runtime.messages import english, sentences, tr, tr_as, tr_english
from ...runtime.reading.durations import format_duration
from ..proof.prover import subject_of
from ..proof.report import marked_label
from ..proof.scenario_writer import save, scenario_text
from ..proof.subjects import Subject
from ..proof.verdicts import verdict_text
from .baseline import Baseline
from .mutants import REMOVED, Mutant
from .trial import Exposure, Fate, Judgement

INDENT = " " * 4


def baseline_failures(baseline: Baseline, subjects: Sequence[Subject]) -> Iterator[str]:
    """Yields what fails with no mutation, and then the advice."""
    yield from baseline.scenario_failures
    for claim, verdict, _ in baseline.bad:
        label = marked_label(claim, subject_of(claim, subjects).program)
        yield tr_as("claim", "{verdict}: {label}", verdict=verdict_text(verdict), label=label)
    yield tr("These fail with no mutation. Fix them first.")


def heading(baseline: Baseline, subjects: Sequence[Subject], scenario_count: int) -> Iterator[str]:
    """Yields the lines that say what the mutants will be tried against."""
    for claim, _, _ in baseline.undecided:
        label = marked_label(claim, subject_of(claim, subjects).program)
        yield tr("Left out, as undecided: {label}", label=label)
    if baseline.good:
        claims = tr(
            "Invariants and reachable states: {count}, at a {period} scan.",
            count=len(baseline.good),
            period=format_duration(subjects[0].program.period_ms),
        )
    else:
        claims = tr("Invariants and reachable states: 0.")
    yield sentences(tr("Scenarios: {count}.", count=scenario_count), claims)
    if world := subjects[-1].config.world:
        count = sum(each.claim.in_world for each in baseline.good)
        yield tr("Of these, in the world '{name}': {count}.", name=world.name, count=count)


def survivor(mutant: Mutant, judgement: Judgement, saved: Path | None) -> Iterator[str]:
    """Yields a survivor and what is known about it. `saved` is a scenario that catches it."""
    yield str(mutant)
    if judgement.undecided:
        yield INDENT + tr("a proof reached its time limit")
    if judgement.fate is Fate.HARMLESS:
        yield INDENT + tr("proved: no inputs can make an output differ")
    if judgement.exposure:
        names = ", ".join(point.name for point in judgement.exposure.expected)
        yield INDENT + tr("it can change {outputs}", outputs=names)
    if saved:
        yield INDENT + tr("a scenario that catches it: {path}", path=saved)


def save_catching_scenario(
    mutant: Mutant, exposure: Exposure, subject: Subject, folder: Path, comments: Sequence[str] = ()
) -> Path:
    """Writes a scenario that passes on the original logic and fails on the mutant."""
    name, doc = _name_and_doc(mutant)
    zh = tr_english(name, "zh")
    text = scenario_text(subject, exposure.run, name, doc, folder, exposure.expected, zh=zh)
    return save("".join(f"# {line}\n" for line in comments) + text, name, folder)


def _name_and_doc(mutant: Mutant) -> tuple[str, str]:
    names = {"coil": mutant.coil, "contact": mutant.contact}
    if mutant.change == REMOVED:
        name = english("{coil}: {contact} is not removed", **names)
    else:
        name = english("{coil}: {contact} is not inverted", **names)
    doc = english("Found by blockpost mutate.")
    doc += " " + english("Check that what it expects is what you want.")
    return name, doc


def caught_count(fates: Counter[Fate]) -> int:
    return sum(count for fate, count in fates.items() if fate.caught)


def percent(part: int, whole: int) -> float:
    """It is rounded down, so 100% means every mutant."""
    return 1000 * part // whole / 10


def totals(fates: Counter[Fate], *, proofs: bool) -> str:
    """Returns the last line."""
    caught = caught_count(fates)
    first = tr(
        "{caught} of {total} mutants caught ({percent}%): "
        "{by_scenarios} by scenarios, {by_proofs} by proofs.",
        caught=caught,
        total=fates.total(),
        percent=percent(caught, fates.total()),
        by_scenarios=fates[Fate.BY_SCENARIO],
        by_proofs=fates[Fate.BY_PROOF],
    )
    survived = fates.total() - caught
    if proofs:
        second = tr(
            "{count} survived; {harmless} of them can change no output.",
            count=survived,
            harmless=fates[Fate.HARMLESS],
        )
    else:
        second = tr("{count} survived.", count=survived)
    return sentences(first, second)


def plan_total(caught: int, total: int) -> str:
    """A survivor whose comparison is undecided counts as one that can change an output."""
    return tr(
        "The plan catches {caught} of the {total} mutants that may change an output ({percent}%).",
        caught=caught,
        total=total,
        percent=percent(caught, total) if total else 100.0,
    )
