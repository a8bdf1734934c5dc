from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.config.loader import Config, load_config
from ...runtime.messages import current_lang
from ..shared import status
from ..shared.options import ConfigArgument, LanguageOption, duration_ms
from ..shared.output import ForceOption, check_writable, write_new

if TYPE_CHECKING:
    from ...workbench.proof.prover import Verdict
    from ...workbench.scenarios.files import Scenario

_PIPED_WIDTH = 200


def command(
    config: ConfigArgument,
    scenarios: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PATH", help="Your scenarios, in place of the shipped ones. May be repeated."
        ),
    ] = None,
    prove: Annotated[
        bool, typer.Option("--prove", help="Run the prover, and show each verdict.")
    ] = False,
    scan: Annotated[
        str | None, typer.Option(metavar="200ms", help="Prove at another, coarser scan period.")
    ] = None,
    timeout: Annotated[str, typer.Option(metavar="10min", help="For the proofs.")] = "10min",
    out: Annotated[
        Path | None, typer.Option("--out", "-o", metavar="FILE", help="Write it as CSV or xlsx.")
    ] = None,
    lang: LanguageOption = None,
    force: ForceOption = False,
) -> None:
    """Print the table of clause, rungs, scenarios and proofs, with its gaps."""
    from ...workbench.formats.sheets import sheet_bytes
    from ...workbench.records.clauses import clause_table, summary, table_text

    if scan and not prove:
        raise typer.BadParameter("it needs --prove.", param_hint="--scan")
    language, loaded = current_lang(), load_config(config)
    check_writable(out, force)
    rows = clause_table([loaded.program], _scenarios(loaded, scenarios))
    if not rows:
        print(f"{config} has no clauses. List them under 'clauses:'; cite them with 'clause:'.")
        return
    cited = {name for row in rows for name in row.invariants}
    verdicts, basis = _prove(config, cited, scan, timeout) if prove and cited else ({}, [])
    text = table_text(rows, verdicts, language)
    if out:
        notes = [[line] + [""] * (len(text[0]) - 1) for line in basis]
        write_new(out, sheet_bytes(text + notes, out), force)
    else:
        _print(text)
    print(*basis, summary(rows, language), sep="\n")
    if not all(verdict.good for verdict in verdicts.values()):
        raise typer.Exit(
            status.FAILED if any(v.bad for v in verdicts.values()) else status.UNDECIDED
        )


def _scenarios(config: Config, given: list[str] | None) -> list[Scenario]:
    """A user's copy of a shipped system is not what the shipped scenarios test."""
    from ...runtime.config.library import SHIPPED
    from ...workbench.scenarios.files import load_scenarios, shipped_scenarios

    folders = shipped_scenarios()
    stems = [file.stem for file in config.files if file.resolve().is_relative_to(SHIPPED)]
    return load_scenarios(given or [folders[stem] for stem in stems if stem in folders])


def _prove(
    config: str, cited: set[str], scan: str | None, timeout: str
) -> tuple[dict[str, Verdict], list[str]]:
    """For each name the worst verdict of its copies, and what the proofs rest on."""
    from ...workbench.proof import prover, report
    from ...workbench.proof.checker import CheckerError

    timeout_s = duration_ms(timeout, "--timeout") / 1000
    subject = prover.load_subject(config, duration_ms(scan, "--scan") if scan else None)
    claims = [each for each in prover.claims_of(subject.program) if each.copies[0].name in cited]
    print(f"Proving {len(claims)} claims.", file=sys.stderr, flush=True)
    try:
        outcomes = prover.prove(subject.program, claims, timeout_s=timeout_s)
    except CheckerError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(status.UNDECIDED) from None
    worst_last = sorted(outcomes, key=lambda each: (each.verdict.bad, not each.verdict.good))
    verdicts = {each.claim.copies[0].name: each.verdict for each in worst_last}
    told = (line for each in outcomes for line in report.describe(each, subject))
    return verdicts, [*report.basis(subject), *told]


def _print(rows: list[list[str]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    ratios = (4, 3, 4, 3)
    columns = (
        Column(head, overflow="fold", ratio=ratio)
        for head, ratio in zip((rows[0][0], *rows[0][3:]), ratios, strict=True)
    )
    table = Table(*columns, box=box.SQUARE, show_lines=True, expand=True)
    for name, about, state, *rest in rows[1:]:
        table.add_row(Text("\n".join(filter(None, (name, about, state)))), *map(Text, rest))
    Console(width=None if sys.stdout.isatty() else _PIPED_WIDTH).print(table)
