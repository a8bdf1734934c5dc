"""The text of a proof's report: what the proof depends on, each result, and the totals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from rich.cells import set_cell_size

from ...runtime.messages import tr, tr_as, tr_label
from ...runtime.model.program import NO_FORCE, Program
from ...runtime.reading.durations import format_duration
from ..bench import Bench
from ..explain.labels import joined_phrases, property_label
from .prover import Claim, Outcome, Subject
from .verdicts import Verdict, verdict_text

MARGIN = " " * 12  # the width of the column of verdicts


def basis(subject: Subject) -> Iterator[str]:
    """Yields the lines that state the conditions under which the results hold."""
    program = subject.program
    yield _scan_period(subject)
    if subject.narrowed:
        values = ", ".join(f"{name} = {value}" for name, value in subject.narrowed.items())
        yield tr(
            "Narrowed options: {values}. The results hold for these values only.", values=values
        )
    if len(program.stations) == 2:
        yield tr(
            "Link delay: {delay} each way, fixed, with both stations scanning at the same time; "
            "time-out {timeout}.",
            delay=format_duration(program.link_delay_ms),
            timeout=format_duration(program.link_timeout_ms),
        )
    yield tr("Starting states: ready, and cold with retained coils at their safe values.")
    yield tr(
        "Inputs, link, power and I/O health: free to change on every scan, "
        "unless an assumption limits them."
    )
    yield tr("Assumptions: {no_force}, and those named with each result.", no_force=NO_FORCE)


def describe(outcome: Outcome, subject: Subject) -> Iterator[str]:
    """Yields a line with the verdict and the claim, and then any limits of that verdict."""
    claim, verdict, _ = outcome
    program = subject.program
    yield set_cell_size(verdict_text(verdict).upper(), len(MARGIN)) + claim_label(claim, program)
    if claim.assuming:
        labels = [property_label(program, name) for name in claim.assuming]
        names = joined_phrases(labels)
        yield MARGIN + tr("assuming: {names}", names=names)
    if verdict is Verdict.VACUOUS:
        yield MARGIN + tr("these cannot hold even for one scan, so nothing is proved")
    if verdict is Verdict.PROVED:
        violated = Bench(program, start="cold").engine.watch.broken_assumptions
        name = next((name for name in claim.assuming if name in violated), None)
        if name is not None:
            yield MARGIN + tr(
                "from the ready start only, as a cold start breaks '{name}'",
                name=property_label(program, name),
            )


def ending(outcomes: Sequence[Outcome], subject: Subject) -> Iterator[str]:
    """Yields advice, if there is any, and then the number of claims with each verdict."""
    counts = Counter(outcome.verdict for outcome in outcomes)
    if not subject.program.properties_of("invariant"):
        yield tr("There are no invariants, so nothing is proved. Add them under 'invariants:'.")
    elif counts[Verdict.PROVED] and not subject.program.properties_of("reachable"):
        yield tr("Logic that does nothing is safe too. Say what it must do under 'reachable:'.")
    if counts[Verdict.UNDECIDED]:
        yield tr(
            "The time limit was reached. Give a longer --timeout, a coarser --scan, or --only."
        )
    if counts:
        yield tr_as("between totals of verdicts", ", ").join(
            tr_as("total", "{count} {verdict}", count=counts[each], verdict=verdict_text(each))
            for each in Verdict
            if counts[each]
        )


def claim_label(claim: Claim, program: Program) -> str:
    """Names a claim for the reader. A Chinese label is followed by the title that --only takes."""
    label = tr_label(claim.title, program.points[claim.copies[0].slot].notes.zh)
    if label == claim.title:
        return label
    return tr_as("claim", "{label} ({title})", label=label, title=claim.title)


def _scan_period(subject: Subject) -> str:
    period_ms = subject.program.period_ms
    period = format_duration(period_ms)
    own = format_duration(subject.own_period_ms)
    if period_ms > subject.own_period_ms:
        return tr(
            "Scan period: {period} only, which is coarser than the config's own {own}.",
            period=period,
            own=own,
        )
    if period_ms < subject.own_period_ms:
        return tr(
            "Scan period: {period} only, which is finer than the config's own {own}.",
            period=period,
            own=own,
        )
    return tr("Scan period: {period}.", period=period)
