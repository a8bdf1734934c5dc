"""`blockpost clauses`: prints the traceability table."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.config.loader import load_config
from ...runtime.messages import tr, tr_count
from ..shared import status
from ..shared.options import ConfigArgument, LanguageOption, duration_ms
from ..shared.output import ForceOption, check_writable, write_new
from ..shared.proving import world_that_fits

if TYPE_CHECKING:
    from ...workbench.proof.verdicts import Verdict
    from ...workbench.records.clause_proofs import ClauseProofs
    from ...workbench.records.clauses import ClaimName, ClauseRow

HELP = tr(
    "Print the traceability table of a standard's clauses.\n\n"
    "It shows the rungs, scenarios and proofs of each clause, and the gaps."
)
_PIPED_WIDTH = 200


def command(
    config: ConfigArgument,
    scenarios: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PATH",
            help=tr("Your scenarios, in place of the shipped ones. May be repeated."),
        ),
    ] = None,
    prove: Annotated[
        bool, typer.Option("--prove", help=tr("Run the prover, and show each verdict."))
    ] = False,
    scan: Annotated[
        str | None,
        typer.Option(metavar="200ms", help=tr("Prove with another, longer scan period.")),
    ] = None,
    timeout: Annotated[
        str, typer.Option(metavar="10min", help=tr("The time limit for the proofs."))
    ] = "10min",
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="FILE", help=tr("Write a .csv or .xlsx file instead.")),
    ] = None,
    lang: LanguageOption = None,
    force: ForceOption = False,
) -> None:
    from ...runtime.config.world_loader import load_in_world
    from ...workbench.explain.labels import pair_lines
    from ...workbench.formats.sheets import sheet_bytes
    from ...workbench.records.clause_text import summary, table_text, terminal_table, with_notes
    from ...workbench.records.clauses import clause_table
    from ...workbench.scenarios.files import load_scenarios, load_shipped, shipped_sets_for

    if scan and not prove:
        raise typer.BadParameter(tr("it needs --prove."), param_hint="--scan")
    loaded = load_config(config)
    check_writable(out, force)
    in_world, _ = world_that_fits(lambda: load_in_world(loaded, config))
    played = load_scenarios(scenarios) if scenarios else load_shipped(shipped_sets_for(loaded))
    rows = clause_table([loaded.program], played, in_world.program if in_world else None)
    if not rows:
        print(
            tr(
                "{config} has no clauses. List them under 'clauses:'; cite them with 'clause:'.",
                config=config,
            )
        )
        return
    verdicts: dict[ClaimName, Verdict] = {}
    notes = pair_lines(loaded.program)  # the notes of a proof begin with the same
    if prove and any(row.invariants for row in rows):
        verdicts, notes = _prove(config, rows, scan, timeout)
    text = table_text(rows, verdicts)
    if out:
        write_new(out, sheet_bytes(with_notes(text, notes), out), force)
    else:
        from rich.console import Console

        Console(width=None if sys.stdout.isatty() else _PIPED_WIDTH).print(terminal_table(text))
    print(*notes, summary(rows), sep="\n")
    if any(verdict.bad for verdict in verdicts.values()):
        raise typer.Exit(status.FAILED)
    if not all(verdict.good for verdict in verdicts.values()):
        raise typer.Exit(status.UNDECIDED)


def _prove(config: str, rows: list[ClauseRow], scan: str | None, timeout: str) -> ClauseProofs:
    from ...workbench.proof.checker import CheckerError
    from ...workbench.proof.subjects import load_subject, load_world_subject
    from ...workbench.records.clause_proofs import cited_claims, prove_clauses

    timeout_s = duration_ms(timeout, "--timeout") / 1000
    subject = load_subject(config, duration_ms(scan, "--scan") if scan else None)
    in_world, _ = world_that_fits(lambda: load_world_subject(config, subject))
    subjects = [subject, in_world] if in_world else [subject]
    claims = cited_claims(subjects, rows)
    notice = tr_count("Proving {count} property.", "Proving {count} properties.", len(claims))
    print(notice, file=sys.stderr, flush=True)
    try:
        return prove_clauses(subjects, claims, timeout_s)
    except CheckerError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(status.UNDECIDED) from None
