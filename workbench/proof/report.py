"""The text of a proof's report: what the proof depends on, each result, and the totals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from rich.cells import set_cell_size

from ...runtime.messages import tr, tr_as, tr_label
from ...runtime.model.program import NO_FORCE, Program
from ...runtime.model.world import ONE_FAULT
from ...runtime.reading.durations import format_duration
from ..bench import Bench
from ..explain.labels import joined_phrases, pair_lines, property_label
from .claims import Claim, Outcome
from .story import fault_label
from .subjects import Subject
from .verdicts import Verdict, in_world_text, verdict_text, world_mark

MARGIN = " " * 12  # the width of the column of verdicts


def basis(subject: Subject) -> Iterator[str]:
    """Yields the lines that state the conditions under which the results hold."""
    program = subject.program
    yield from pair_lines(program)
    yield _scan_period(subject)
    if subject.narrowed:
        yield _narrowed(subject)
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
    yield from _lacking_inputs(subject)


def _lacking_inputs(subject: Subject) -> Iterator[str]:
    wiring = subject.config.wiring
    if wiring.wires and (lacking := wiring.lacking(subject.program)):
        yield tr(
            "The wiring lacks {names}. The results assume that these inputs are wired.",
            names=", ".join(point.name for point in lacking),
        )


def world_basis(in_world: Subject | None) -> Iterator[str]:
    """Yields the lines that say what the world allows, or that there is no world."""
    world = in_world.config.world if in_world else None
    if in_world is None or world is None:
        yield tr("No world: the results are about inputs and outputs, and not about trains.")
        return
    program = in_world.program
    yield ""
    yield tr(
        "The results marked '{mark}' are about trains, in the world '{name}':",
        mark=world_mark(),
        name=world.name,
    )
    lines = [tr_label(sentence.en, sentence.zh) for sentence in world.allows]
    faults = joined_phrases(dict.fromkeys(map(fault_label, world.faults)))
    lines.append(tr("One fault, at any moment and for any time: {faults}.", faults=faults))
    names = dict.fromkeys(item.name for item in program.properties_of("assumption"))
    limits = (property_label(program, name) for name in names if name != ONE_FAULT)
    lines += [tr("Assumed: {limit}.", limit=limit) for limit in limits]
    if in_world.narrowed:
        lines.append(_narrowed(in_world))
    yield from (f"- {line}" for line in lines)
    for name in dict.fromkeys(item.added_by for item in program.properties if item.added_by):
        yield tr(
            "The results marked '{name}' are the claims that 'world_claims:' adds to that world.",
            name=name,
        )


def _narrowed(subject: Subject) -> str:
    values = ", ".join(f"{name} = {value}" for name, value in subject.narrowed.items())
    return tr("Narrowed options: {values}. The results hold for these values only.", values=values)


def describe(outcome: Outcome, subject: Subject) -> Iterator[str]:
    """Yields a line with the verdict and the claim, and then any limits of that verdict."""
    claim, verdict, _ = outcome
    program = subject.program
    resumptions = {item.name for item in program.properties_of("resumption")}
    yield set_cell_size(verdict_text(verdict).upper(), len(MARGIN)) + marked_label(claim, program)
    if claim.assuming and not claim.in_world:
        labels = [property_label(program, name) for name in claim.assuming]
        names = joined_phrases(labels)
        yield MARGIN + tr("assuming: {names}", names=names)
    resuming = [name for name in claim.assuming if name in resumptions]
    if verdict is Verdict.PROVED and resuming:
        names = joined_phrases([property_label(program, name) for name in resuming])
        yield MARGIN + tr("also after a violation, once it resumes: {names}", names=names)
    if verdict is Verdict.VACUOUS:
        yield MARGIN + tr("these cannot hold even for one scan, so nothing is proved")
    if verdict is Verdict.PROVED:
        violated = Bench(program, start="cold").engine.watch.broken_assumptions
        name = next((n for n in claim.assuming if n in violated and n not in resuming), None)
        if name is not None:
            yield MARGIN + tr(
                "from the ready start only, as a cold start breaks '{name}'",
                name=property_label(program, name),
            )


def ending(outcomes: Sequence[Outcome], claims: Sequence[Claim]) -> Iterator[str]:
    """Yields advice, if there is any, and then the number of claims with each verdict.

    `claims` are all the claims of the config, whether they were chosen or not.
    """
    counts = Counter(outcome.verdict for outcome in outcomes)
    if not any(claim.is_invariant for claim in claims):
        yield tr("There are no invariants, so nothing is proved. Add them under 'invariants:'.")
    elif counts[Verdict.PROVED] and all(claim.is_invariant for claim in claims):
        yield tr("Logic that does nothing is safe too. Say what it must do under 'reachable:'.")
    refuted = [each.claim for each in outcomes if each.verdict is Verdict.REFUTED]
    if refuted and all(claim.added_by for claim in refuted):
        yield tr(
            "Only claims of '{name}' are refuted. If your logic works differently on purpose, "
            "remove that name from 'world_claims:' in the logic file.",
            name=refuted[0].added_by,
        )
    if any(claim.in_world for claim in refuted):
        if counts[Verdict.UNDECIDED]:
            yield tr("The search of a world ends soon after a refutation. Correct that first.")
    elif counts[Verdict.UNDECIDED]:
        yield tr(
            "The time limit was reached. Give a longer --timeout, a coarser --scan, or --only."
        )
    if counts:
        yield tr_as("between totals of verdicts", ", ").join(
            tr_as("total", "{count} {verdict}", count=counts[each], verdict=verdict_text(each))
            for each in Verdict
            if counts[each]
        )


def marked_label(claim: Claim, program: Program) -> str:
    """Names a claim, and says so if it is a claim of the world."""
    label = claim_label(claim, program)
    return in_world_text(label, claim.added_by) if claim.in_world else label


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
