"""`blockpost verify`: proves a config's invariants."""

from __future__ import annotations

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.messages import tr
from ..shared import status
from ..shared.options import ConfigArgument, LanguageOption, duration_ms
from ..shared.progress import Progress
from ..shared.proving import ProofScanOption, proving, world_that_fits

if TYPE_CHECKING:
    from ...workbench.proof.claims import Outcome
    from ...workbench.proof.subjects import Subject

HELP = tr("Prove the invariants, or find a scenario that breaks one.")


def command(
    config: ConfigArgument,
    scan: ProofScanOption = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", file_okay=False, help=tr("Write each counterexample here.")),
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="TEXT",
            help=tr("Prove only the properties whose name contains this text. May be repeated."),
        ),
    ] = None,
    timeout: Annotated[
        str, typer.Option(metavar="5min", help=tr("The time limit for the whole search."))
    ] = "5min",
    narrow: Annotated[
        bool,
        typer.Option(help=tr("Use the smaller option values that the system gives for proofs.")),
    ] = True,
    world: Annotated[
        bool, typer.Option(help=tr("Also prove the claims about trains, in the system's world."))
    ] = True,
    lang: LanguageOption = None,
) -> None:
    from ...workbench.proof import report
    from ...workbench.proof.checker import find_abc
    from ...workbench.proof.claims import chosen_claims
    from ...workbench.proof.prover import claims_of_all, outcomes_of_all, subject_of
    from ...workbench.proof.subjects import load_subject, load_world_subject

    timeout_s = duration_ms(timeout, "--timeout") / 1000
    scan_ms = None if scan is None else duration_ms(scan, "--scan")
    subject = load_subject(config, scan_ms, narrow=narrow)
    in_world, fits = world_that_fits(
        lambda: load_world_subject(config, subject, narrow=narrow) if world else None
    )
    subjects = [subject, in_world] if in_world else [subject]
    every_claim = claims_of_all(subjects)
    try:
        claims = chosen_claims(every_claim, only or [])
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--only") from None
    outcomes: list[Outcome] = []
    with proving() as progress:
        find_abc()  # a missing checker is reported before any result is printed
        progress.say(*report.basis(subject), *report.world_basis(in_world), "")
        progress.doing = _decided(0, len(claims))
        found = outcomes_of_all(subjects, claims, timeout_s=timeout_s, on_wait=progress.show)
        with closing(found):
            for outcome in found:
                outcomes.append(outcome)
                progress.doing = _decided(len(outcomes), len(claims))
                _show(outcome, subject_of(outcome.claim, subjects), out, progress)
    print("", *report.ending(outcomes, every_claim), sep="\n")
    if any(outcome.verdict.bad for outcome in outcomes):
        raise typer.Exit(status.FAILED)
    decided = fits and all(outcome.verdict.good for outcome in outcomes)
    if not decided or not any(claim.is_invariant for claim in every_claim):
        raise typer.Exit(status.UNDECIDED)


def _decided(count: int, total: int) -> str:
    return tr("{count} of {total} decided", count=count, total=total)


def _show(outcome: Outcome, subject: Subject, out: Path | None, progress: Progress) -> None:
    """Prints one outcome with its counterexample, if it has one, and saves that in `out`."""
    from ...workbench.proof import report
    from ...workbench.proof.scenario_writer import counterexample, save

    claim, _, run = outcome
    first, *rest = report.describe(outcome, subject)
    progress.say(f"{first}  [{progress.seconds:.1f}s]", *rest)
    if claim.is_invariant and run:
        text = counterexample(subject, claim, run, out or Path())
        progress.say(*(report.MARGIN + line for line in text.splitlines()))
        if out:
            path = save(text, claim.title, out)
            progress.say(report.MARGIN + tr("written to {path}", path=path))
