"""What a proof rests on, and how it came out, in words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from ...runtime.model.program import NO_FORCE
from ...runtime.reading.durations import format_duration
from ..bench import Bench
from .prover import Outcome, Subject, Verdict

MARGIN = " " * 12


def basis(subject: Subject) -> Iterator[str]:
    program = subject.program
    period, own = format_duration(program.period_ms), format_duration(subject.own_period_ms)
    if program.period_ms == subject.own_period_ms:
        yield f"Scan period: {period}."
    else:
        how = "coarser" if program.period_ms > subject.own_period_ms else "finer"
        yield f"Scan period: {period} only, which is {how} than the config's own {own}."
    if subject.narrowed:
        values = ", ".join(f"{name} = {value}" for name, value in subject.narrowed.items())
        yield f"Narrowed options: {values}. The results hold for these values only."
    if len(program.stations) == 2:
        delay, timeout = map(format_duration, (program.link_delay_ms, program.link_timeout_ms))
        yield f"Link delay: {delay} each way, fixed, with both scans in step; time-out {timeout}."
    yield "Starting states: ready, and cold with retained coils at their safe values."
    yield "Inputs, link, power and I/O health: free on every scan, unless an assumption holds them."
    yield f"Assumptions: {NO_FORCE}, and those named with each result."


def describe(outcome: Outcome, subject: Subject) -> Iterator[str]:
    claim, verdict, _ = outcome
    yield f"{verdict.upper():{len(MARGIN)}}{claim.title}"
    if claim.assuming:
        yield f"{MARGIN}assuming: {'; '.join(claim.assuming)}"
    if verdict is Verdict.VACUOUS:
        yield f"{MARGIN}these cannot hold even for one scan, so nothing is proved"
    if verdict is Verdict.PROVED:
        lost = Bench(subject.program, start="cold").engine.watch.broken_assumptions
        if broken := [name for name in claim.assuming if name in lost]:
            yield f"{MARGIN}from the ready start only, as a cold start breaks '{broken[0]}'"


def ending(outcomes: Sequence[Outcome], subject: Subject) -> Iterator[str]:
    counts = Counter(outcome.verdict for outcome in outcomes)
    if not subject.program.properties_of("invariant"):
        yield "There are no invariants, so nothing is proved. Add them under 'invariants:'."
    elif counts[Verdict.PROVED] and not subject.program.properties_of("reachable"):
        yield "Logic that does nothing is safe too. Say what it must do under 'reachable:'."
    if counts[Verdict.UNDECIDED]:
        yield "Time ran out. Give a longer --timeout, a coarser --scan, or --only."
    if counts:
        yield ", ".join(f"{counts[verdict]} {verdict}" for verdict in Verdict if counts[verdict])
