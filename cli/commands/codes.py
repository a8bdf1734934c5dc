"""`blockpost codes`: prints the code-sequence table of a line."""

from __future__ import annotations

import shutil
from pathlib import Path
from typing import Annotated

import typer

from ...runtime.messages import tr
from ...runtime.messages.errors import Position, choices, mistake
from ...runtime.reading.text import plain
from ..shared import status
from ..shared.options import ConfigArgument, LanguageOption
from ..shared.output import ForceOption, check_writable, write_new

HELP = tr(
    "Print the code-sequence table (码序表) of a line.\n\nThere is one table for each direction."
)


def command(
    config: ConfigArgument,
    show: Annotated[
        str,
        typer.Option(
            metavar="code|hz|signal", help=tr("Show codes, their frequencies, or aspects.")
        ),
    ] = "code",
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="FILE", help=tr("Write a .csv or .xlsx file instead.")),
    ] = None,
    force: ForceOption = False,
    lang: LanguageOption = None,
) -> None:
    from ...runtime.config.loader import load_config
    from ...workbench.bench import InvariantError
    from ...workbench.formats.sheets import sheet_bytes
    from ...workbench.records.code_text import sheet_rows, terminal_text
    from ...workbench.records.codes import Show, code_tables

    if plain(show) not in list(Show):
        raise typer.BadParameter(choices(show, list(map(str, Show))).strip(), param_hint="--show")
    check_writable(out, force)
    program = load_config(config).program
    try:
        tables = code_tables(program, Show(plain(show)))
    except ValueError as error:
        raise mistake(Position(config), str(error)) from None
    except InvariantError as error:
        typer.echo(f"{config}: {error}", err=True)
        raise typer.Exit(status.FAILED) from None
    if out:
        write_new(out, sheet_bytes(sheet_rows(tables), out), force)
    else:
        print(terminal_text(tables, shutil.get_terminal_size((120, 24)).columns))
