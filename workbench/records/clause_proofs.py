"""Proves the properties that cite clauses, for the traceability table."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..proof import report
from ..proof.claims import Claim
from ..proof.prover import claims_of_all, outcomes_of_all, subject_of
from ..proof.subjects import Subject
from ..proof.verdicts import Verdict
from .clauses import ClaimName, ClauseRow


class ClauseProofs(NamedTuple):
    verdicts: dict[ClaimName, Verdict]  # for each name, the worst verdict of its copies
    notes: list[str]  # the conditions of the proofs, and each result with its assumptions


def cited_claims(subjects: Sequence[Subject], rows: Sequence[ClauseRow]) -> list[Claim]:
    """Returns the claims whose properties appear in the table."""
    cited = {name for row in rows for name in row.invariants}
    return [claim for claim in claims_of_all(subjects) if _name_of(claim) in cited]


def prove_clauses(
    subjects: Sequence[Subject], claims: list[Claim], timeout_s: float
) -> ClauseProofs:
    """Runs the prover on the claims. Raises CheckerError if the model checker cannot run."""
    found = outcomes_of_all(subjects, claims, timeout_s=timeout_s, on_wait=lambda: None)
    outcomes = sorted(found, key=lambda each: claims.index(each.claim))
    worst_last = sorted(outcomes, key=lambda each: (each.verdict.bad, not each.verdict.good))
    verdicts = {_name_of(each.claim): each.verdict for each in worst_last}
    notes = list(report.basis(subjects[0]))
    if any(claim.in_world for claim in claims):
        notes += filter(None, report.world_basis(subjects[-1]))
    for outcome in outcomes:
        notes += report.describe(outcome, subject_of(outcome.claim, subjects))
    return ClauseProofs(verdicts, notes)


def _name_of(claim: Claim) -> ClaimName:
    return ClaimName(claim.copies[0].name, claim.in_world)
