from __future__ import annotations

import sys
import time
from pathlib import Path
from textwrap import indent
from typing import TYPE_CHECKING, Annotated

import typer

from ..runtime.errors import did_you_mean
from . import status
from .options import ConfigArgument, duration_ms

if TYPE_CHECKING:
    from ..workbench.proof.prover import Claim


def command(
    config: ConfigArgument,
    scan: Annotated[
        str | None, typer.Option(metavar="200ms", help="Prove at another, coarser scan period.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write each counterexample here.")
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="TEXT", help="Only what has this in its name. May be repeated."),
    ] = None,
    timeout: Annotated[str, typer.Option(metavar="10min", help="For the whole run.")] = "10min",
    narrow: Annotated[
        bool, typer.Option(help="Use the smaller option values that the system gives for proofs.")
    ] = True,
) -> None:
    """Prove the invariants, or find a scenario that breaks one."""
    from ..workbench.proof import report
    from ..workbench.proof.checker import CheckerError
    from ..workbench.proof.counterexample import counterexample, save
    from ..workbench.proof.prover import Outcome, Verdict, claims_of, load_subject, prove

    timeout_s = duration_ms(timeout, "--timeout") / 1000
    subject = load_subject(config, duration_ms(scan, "--scan") if scan else None, narrow=narrow)
    claims = _chosen(claims_of(subject.program), only or [])
    print(*report.basis(subject), "", sep="\n", flush=True)
    began = time.monotonic()

    def show(outcome: Outcome) -> None:
        first, *rest = report.describe(outcome, subject)
        print(f"{first}  [{time.monotonic() - began:.1f}s]", *rest, sep="\n", flush=True)
        if outcome.verdict is Verdict.REFUTED and outcome.run:
            text = counterexample(subject, outcome.claim, outcome.run, out or Path())
            print(indent(text, " " * 12), end="", flush=True)
            if out:
                print(f"{'':12}written to {save(text, outcome.claim.title, out)}")

    try:
        outcomes = prove(subject.program, claims, timeout_s=timeout_s, on_outcome=show)
    except CheckerError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(status.UNDECIDED) from None
    print(report.summary(outcomes))
    if any(outcome.verdict.bad for outcome in outcomes):
        raise typer.Exit(status.FAILED)
    if not subject.program.properties_of("invariant"):
        print(f"{config} has no invariants, so there is nothing to prove.")
        raise typer.Exit(status.UNDECIDED)
    raise typer.Exit(
        status.GOOD if all(each.verdict.good for each in outcomes) else status.UNDECIDED
    )


def _chosen(claims: list[Claim], texts: list[str]) -> list[Claim]:
    for text in texts:
        if not any(text.casefold() in claim.title.casefold() for claim in claims):
            advice = did_you_mean(text, (claim.title for claim in claims))
            message = f"no invariant or reachable state has '{text}' in its name.{advice}"
            raise typer.BadParameter(message, param_hint="--only")
    return [c for c in claims if any(t.casefold() in c.title.casefold() for t in texts or [""])]
