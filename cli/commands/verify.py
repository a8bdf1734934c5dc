from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...adapters.system.stop_requests import on_ending
from ...runtime.messages.errors import did_you_mean
from ..shared import status
from ..shared.options import ConfigArgument, LanguageOption, duration_ms
from ..shared.progress import Progress

if TYPE_CHECKING:
    from ...workbench.proof.prover import Claim, Outcome, Subject

ScanOption = Annotated[
    str | None, typer.Option(metavar="200ms", help="Prove at another, coarser scan period.")
]


def command(
    config: ConfigArgument,
    scan: ScanOption = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", file_okay=False, help="Write each counterexample here."),
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="TEXT", help="Only what has this in its name. May be repeated."),
    ] = None,
    timeout: Annotated[str, typer.Option(metavar="5min", help="For the whole run.")] = "5min",
    narrow: Annotated[
        bool, typer.Option(help="Use the smaller option values that the system gives for proofs.")
    ] = True,
    lang: LanguageOption = None,
) -> None:
    """Prove the invariants, or find a scenario that breaks one."""
    from ...workbench.proof import report
    from ...workbench.proof.checker import find_abc
    from ...workbench.proof.prover import claims_of, load_subject, outcomes_of

    timeout_s = duration_ms(timeout, "--timeout") / 1000
    scan_ms = None if scan is None else duration_ms(scan, "--scan")
    subject = load_subject(config, scan_ms, narrow=narrow)
    claims = _chosen(claims_of(subject.program), only or [])
    outcomes: list[Outcome] = []
    with proving() as progress:
        find_abc()
        progress.say(*report.basis(subject), "")
        progress.doing = f"0 of {len(claims)} decided"
        found = outcomes_of(subject.program, claims, timeout_s=timeout_s, on_wait=progress.show)
        with closing(found):
            for outcome in found:
                outcomes.append(outcome)
                progress.doing = f"{len(outcomes)} of {len(claims)} decided"
                _show(outcome, subject, out, progress)
    print("", *report.ending(outcomes, subject), sep="\n")
    if any(outcome.verdict.bad for outcome in outcomes):
        raise typer.Exit(status.FAILED)
    decided = all(outcome.verdict.good for outcome in outcomes)
    if not decided or not subject.program.properties_of("invariant"):
        raise typer.Exit(status.UNDECIDED)


@contextmanager
def proving() -> Iterator[Progress]:
    """However the command ends, the model checker's processes are stopped on the way out."""
    from ...workbench.proof.checker import CheckerError

    on_ending(lambda caught: sys.exit(128 + caught))
    progress = Progress()
    try:
        yield progress
    except CheckerError as error:
        progress.clear()
        print(error, file=sys.stderr)
        raise typer.Exit(status.UNDECIDED) from None
    finally:
        progress.clear()


def _show(outcome: Outcome, subject: Subject, out: Path | None, progress: Progress) -> None:
    from ...workbench.proof import report
    from ...workbench.proof.scenario_writer import counterexample, save

    claim, _, run = outcome
    first, *rest = report.describe(outcome, subject)
    progress.say(f"{first}  [{progress.seconds:.1f}s]", *rest)
    if claim.is_invariant and run:
        text = counterexample(subject, claim, run, out or Path())
        progress.say(*(report.MARGIN + line for line in text.splitlines()))
        if out:
            progress.say(f"{report.MARGIN}written to {save(text, claim.title, out)}")


def _chosen(claims: list[Claim], texts: list[str]) -> list[Claim]:
    for text in texts:
        if not any(text.casefold() in claim.title.casefold() for claim in claims):
            advice = did_you_mean(text, (claim.title for claim in claims))
            message = f"no invariant or reachable state has '{text}' in its name.{advice}"
            raise typer.BadParameter(message, param_hint="--only")
    return [c for c in claims if any(t.casefold() in c.title.casefold() for t in texts or [""])]
