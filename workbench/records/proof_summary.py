"""Proves a config, and words the result for a record."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from ...runtime.messages import tr, tr_label
from ...runtime.model.world import ONE_FAULT
from ..explain.labels import joined_phrases, property_label
from ..explain.wording import point_words, time_words
from ..proof.checker import CheckerError
from ..proof.prover import claims_of_all, outcomes_of_all, subject_of
from ..proof.story import fault_label
from ..proof.subjects import Subject
from .record import ProofSummary, ProvedClaim


def prove_for_record(
    subjects: Sequence[Subject], timeout_s: float, on_wait: Callable[[], None], *, world_fits: bool
) -> ProofSummary:
    claims = claims_of_all(subjects)
    try:
        found = list(outcomes_of_all(subjects, claims, timeout_s=timeout_s, on_wait=on_wait))
    except CheckerError:
        return ProofSummary(tr("the model checker failed"), is_whole=False)
    worst: dict[tuple[str, bool], ProvedClaim] = {}
    for claim, verdict, _ in sorted(found, key=lambda outcome: claims.index(outcome.claim)):
        program = subject_of(claim, subjects).program
        first = claim.copies[0]
        label = tr_label(first.name, program.points[first.slot].notes.zh)
        names = claim.assuming if claim.is_invariant and not claim.in_world else ()
        assuming = joined_phrases(property_label(program, name) for name in names)
        before = worst.get((label, claim.in_world))
        if before is None or verdict.bad or (before.verdict.good and not verdict.good):
            worst[label, claim.in_world] = ProvedClaim(label, claim.in_world, assuming, verdict)
    conditions = [line for subject in subjects for line in _conditions(subject)]
    if not world_fits:
        conditions.append(tr("The world is too large, so it is left out."))
    return ProofSummary("", tuple(worst.values()), tuple(dict.fromkeys(conditions)), world_fits)


def _conditions(subject: Subject) -> Iterator[str]:
    config, program = subject.config, subject.program
    yield tr("The proofs are about the logic of this config, and not about the program in a PLC.")
    yield tr("Scan period: {period}.", period=time_words(program.period_ms))
    if len(program.stations) == 2:
        yield tr("Link delay: {delay}, fixed.", delay=time_words(program.link_delay_ms))
    if subject.narrowed:
        values = joined_phrases(
            f"{tr_label(name, config.parameters[name].zh)} = {value}"
            for name, value in subject.narrowed.items()
        )
        yield tr(
            "Narrowed options: {values}. The results hold for these values only.", values=values
        )
    if config.wiring.wires and (lacking := config.wiring.lacking(program)):
        yield tr(
            "The wiring lacks {names}. The results assume that these inputs are wired.",
            names=joined_phrases(map(point_words, lacking)),
        )
    if config.world is None:
        return
    yield from (tr_label(sentence.en, sentence.zh) for sentence in config.world.allows)
    faults = joined_phrases(dict.fromkeys(map(fault_label, config.world.faults)))
    yield tr("One fault, at any moment and for any time: {faults}.", faults=faults)
    for item in program.properties_of("assumption"):
        if item.name != ONE_FAULT:
            yield tr("Assumed: {limit}.", limit=property_label(program, item.name))
