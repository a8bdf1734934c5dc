"""`blockpost mutate`: shows which wrong contacts the scenarios and proofs would miss."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.messages import tr
from ..shared import status
from ..shared.options import ConfigArgument, LanguageOption, duration_ms
from ..shared.progress import Progress
from ..shared.proving import ProofScanOption, proving

if TYPE_CHECKING:
    from ...workbench.mutation.mutants import Mutant
    from ...workbench.mutation.trial import Judgement
    from ...workbench.proof.subjects import Subject

HELP = tr(
    "Find the wrong contacts that the tests would miss.\n\n"
    "Remove and invert each contact in turn, and list what no scenario or invariant catches."
)


def command(
    config: ConfigArgument,
    scenarios: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="SCENARIO",
            help=tr("The scenarios, as for 'test'. The default is a shipped system's own."),
        ),
    ] = None,
    scan: ProofScanOption = None,
    proofs: Annotated[
        bool, typer.Option(help=tr("Try the proofs on each mutant that the scenarios miss."))
    ] = True,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="COIL", help=tr("Only the contacts in this rung. May be repeated.")),
    ] = None,
    timeout: Annotated[
        str, typer.Option(metavar="1min", help=tr("The time limit for each mutant's proofs."))
    ] = "1min",
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", file_okay=False, help=tr("Write scenarios that catch survivors.")
        ),
    ] = None,
    at_least: Annotated[
        float,
        typer.Option(
            metavar="PERCENT",
            min=0,
            max=100,
            help=tr("Fail if a smaller percentage of the mutants is caught."),
        ),
    ] = 0,
    lang: LanguageOption = None,
) -> None:
    from ...workbench.mutation import report
    from ...workbench.mutation.baseline import check_baseline, scenarios_for
    from ...workbench.mutation.trial import Fate, Trial
    from ...workbench.proof.subjects import load_subject

    timeout_s = duration_ms(timeout, "--timeout") / 1000
    scan_ms = None if scan is None else duration_ms(scan, "--scan")
    subject = load_subject(config, scan_ms)
    played = scenarios_for(subject, config, scenarios or [])
    fates: Counter[Fate] = Counter()
    with proving() as progress:
        progress.doing = tr("the logic with no mutation")
        baseline = check_baseline(subject, played, timeout_s if proofs else None, progress.show)
        if baseline.failed:
            progress.say(*report.baseline_failures(baseline, subject))
            raise typer.Exit(status.FAILED)
        progress.say(*report.heading(baseline, subject, len(played)), "")
        trial = Trial(subject, played, baseline.good if proofs else None, timeout_s, progress.show)
        mutants = _chosen(trial.mutants(), only or [])
        for number, mutant in enumerate(mutants, 1):
            progress.doing = tr("mutant {number} of {total}", number=number, total=len(mutants))
            progress.show()
            judgement = trial.judge(mutant)
            fates[judgement.fate] += 1
            if not judgement.fate.caught:
                _show(mutant, judgement, subject, out, progress)
    print("", report.totals(fates, proofs=proofs), sep="\n")
    if 100 * report.caught_count(fates) < at_least * len(mutants):
        raise typer.Exit(status.FAILED)


def _chosen(mutants: list[Mutant], coils: list[str]) -> list[Mutant]:
    """Applies --only. It is a usage error if that leaves no mutant."""
    from ...workbench.mutation.mutants import chosen_mutants

    try:
        chosen = chosen_mutants(mutants, coils)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--only") from None
    if not chosen:
        raise typer.BadParameter(tr("its rungs have no contacts to change."), param_hint="CONFIG")
    return chosen


def _show(
    mutant: Mutant, judgement: Judgement, subject: Subject, out: Path | None, progress: Progress
) -> None:
    """Prints one survivor, and saves in `out` a scenario that catches it, if there is one."""
    from ...workbench.mutation import report

    saved = None
    if out and judgement.exposure:
        saved = report.save_catching_scenario(mutant, judgement.exposure, subject, out)
    progress.say(*report.survivor(mutant, judgement, saved))
