"""What a proof rests on, and how it came out, in words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from ...runtime.durations import format_duration
from ...runtime.watch import NO_FORCE
from ..bench import Bench
from .prover import Outcome, Subject, Verdict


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
        yield f"Link delay: {delay} each way, fixed; time-out {timeout}."
    yield "Starting states: ready, and cold with retained coils at their safe values."
    yield "Inputs, link, power and I/O health: free on every scan, unless an assumption holds them."
    yield f"Assumptions: {NO_FORCE}, and those named below."


def describe(outcome: Outcome, subject: Subject) -> Iterator[str]:
    claim, verdict, _ = outcome
    program = subject.program
    yield f"{verdict.upper():12}{claim.title}"
    notes = []
    if verdict is Verdict.VACUOUS:
        notes.append("its assumptions cannot hold even for one scan, so nothing is proved")
    if claim.assuming:
        everything = {item.name for item in program.properties_of("assumption")}
        in_short = not claim.is_invariant and set(claim.assuming) == everything
        if not in_short or not verdict.good:
            notes.append(f"assuming: {'; '.join(claim.assuming)}")
    if verdict is Verdict.PROVED:
        lost = Bench(program, start="cold").engine.watch.broken_assumptions
        if broken := [name for name in claim.assuming if name in lost]:
            notes.append(f"from the ready start only, as a cold start breaks '{broken[0]}'")
    yield from (f"{'':12}{note}" for note in notes)


def summary(outcomes: Sequence[Outcome]) -> str:
    counts = Counter(outcome.verdict for outcome in outcomes)
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in Verdict if counts[verdict])
