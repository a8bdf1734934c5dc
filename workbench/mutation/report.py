"""The text of a mutation report, and the scenarios that are written to catch survivors."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from ...runtime.messages import english, sentences, tr, tr_as, tr_english
from ...runtime.reading.durations import format_duration
from ..proof.report import claim_label
from ..proof.scenario_writer import save, scenario_text
from ..proof.subjects import Subject
from ..proof.verdicts import verdict_text
from .baseline import Baseline
from .mutants import REMOVED, Mutant
from .trial import Exposure, Fate, Judgement

_INDENT = " " * 4


def baseline_failures(baseline: Baseline, subject: Subject) -> Iterator[str]:
    """Yields what fails with no mutation, and then the advice."""
    yield from baseline.scenario_failures
    for claim, verdict, _ in baseline.bad:
        label = claim_label(claim, subject.program)
        yield tr_as("claim", "{verdict}: {label}", verdict=verdict_text(verdict), label=label)
    yield tr("These fail with no mutation. Fix them first.")


def heading(baseline: Baseline, subject: Subject, scenario_count: int) -> Iterator[str]:
    """Yields the lines that say what the mutants will be tried against."""
    for outcome in baseline.undecided:
        label = claim_label(outcome.claim, subject.program)
        yield tr("Left out, as undecided: {label}", label=label)
    if baseline.good:
        claims = tr(
            "Invariants and reachable states: {count}, at a {period} scan.",
            count=len(baseline.good),
            period=format_duration(subject.program.period_ms),
        )
    else:
        claims = tr("Invariants and reachable states: 0.")
    yield sentences(tr("Scenarios: {count}.", count=scenario_count), claims)


def survivor(mutant: Mutant, judgement: Judgement, saved: Path | None) -> Iterator[str]:
    """Yields a survivor and what is known about it. `saved` is a scenario that catches it."""
    yield str(mutant)
    if judgement.undecided:
        yield _INDENT + tr("a proof reached its time limit")
    if judgement.fate is Fate.HARMLESS:
        yield _INDENT + tr("proved: no inputs can make an output differ")
    if judgement.exposure:
        names = ", ".join(point.name for point in judgement.exposure.expected)
        yield _INDENT + tr("it can change {outputs}", outputs=names)
    if saved:
        yield _INDENT + tr("a scenario that catches it: {path}", path=saved)


def save_catching_scenario(
    mutant: Mutant, exposure: Exposure, subject: Subject, folder: Path
) -> Path:
    """Writes a scenario that passes on the original logic and fails on the mutant."""
    names = {"coil": mutant.coil, "contact": mutant.contact}
    if mutant.change == REMOVED:
        name = english("{coil}: {contact} is not removed", **names)
    else:
        name = english("{coil}: {contact} is not inverted", **names)
    doc = english("Found by blockpost mutate.")
    doc += " " + english("Check that what it expects is what you want.")
    text = scenario_text(
        subject, exposure.run, name, doc, folder, exposure.expected, zh=tr_english(name, "zh")
    )
    return save(text, name, folder)


def caught_count(fates: Counter[Fate]) -> int:
    return sum(count for fate, count in fates.items() if fate.caught)


def totals(fates: Counter[Fate], *, proofs: bool) -> str:
    """Returns the last line. The percentage is rounded down, so 100% means every mutant."""
    caught = caught_count(fates)
    first = tr(
        "{caught} of {total} mutants caught ({percent}%): "
        "{by_scenarios} by scenarios, {by_proofs} by proofs.",
        caught=caught,
        total=fates.total(),
        percent=1000 * caught // fates.total() / 10,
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
