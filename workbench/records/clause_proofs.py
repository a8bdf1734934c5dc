"""Proves the properties that cite clauses, for the traceability table."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..proof import report
from ..proof.claims import Claim, claims_of
from ..proof.prover import prove
from ..proof.subjects import Subject
from ..proof.verdicts import Verdict
from .clauses import ClauseRow


class ClauseProofs(NamedTuple):
    verdicts: dict[str, Verdict]  # for each property's name, the worst verdict of its copies
    notes: list[str]  # the conditions of the proofs, and each result with its assumptions


def cited_claims(subject: Subject, rows: Sequence[ClauseRow]) -> list[Claim]:
    """Returns the claims whose properties appear in the table."""
    cited = {name for row in rows for name in row.invariants}
    return [claim for claim in claims_of(subject.program) if claim.copies[0].name in cited]


def prove_clauses(subject: Subject, claims: list[Claim], timeout_s: float) -> ClauseProofs:
    """Runs the prover on the claims. Raises CheckerError if the model checker cannot run."""
    outcomes = prove(subject.program, claims, timeout_s=timeout_s)
    worst_last = sorted(outcomes, key=lambda each: (each.verdict.bad, not each.verdict.good))
    verdicts = {each.claim.copies[0].name: each.verdict for each in worst_last}
    notes = list(report.basis(subject))
    for outcome in outcomes:
        notes += report.describe(outcome, subject)
    return ClauseProofs(verdicts, notes)
