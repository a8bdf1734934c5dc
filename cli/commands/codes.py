from __future__ import annotations

import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.messages import current_lang
from ...runtime.messages.errors import Position, choices, mistake
from ...runtime.reading.text import plain, printable
from ..shared import status
from ..shared.options import ConfigArgument, LanguageOption
from ..shared.output import ForceOption, check_writable, write_new

if TYPE_CHECKING:
    from ...workbench.records.codes import CodeTable

_GAP = 2


def command(
    config: ConfigArgument,
    show: Annotated[
        str, typer.Option(metavar="code|hz|signal", help="Codes, their frequencies, or aspects.")
    ] = "code",
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="FILE", help="Write a .csv or .xlsx file instead."),
    ] = None,
    force: ForceOption = False,
    lang: LanguageOption = None,
) -> None:
    """Print the code-sequence table (码序表) of a line, in both directions."""
    from ...runtime.config.loader import load_config
    from ...workbench.bench import InvariantError
    from ...workbench.formats.sheets import sheet_bytes
    from ...workbench.records.codes import Show, code_tables

    if plain(show) not in list(Show):
        raise typer.BadParameter(choices(show, list(map(str, Show))).strip(), param_hint="--show")
    language = current_lang()
    check_writable(out, force)
    program = load_config(config).program
    try:
        tables = code_tables(program, Show(plain(show)), language)
    except ValueError as error:
        raise mistake(Position(config), str(error)) from None
    except InvariantError as error:
        typer.echo(f"{config}: {error}", err=True)
        raise typer.Exit(status.FAILED) from None
    if out:
        write_new(out, sheet_bytes([row for table in tables for row in _sheet(table)], out), force)
    else:
        width = shutil.get_terminal_size((120, 24)).columns
        print("\n\n".join(band for table in tables for band in _bands(table, width)))


def _sheet(table: CodeTable) -> Iterator[list[str]]:
    yield [table.title, *table.columns]
    for row in filter(None, (table.carriers, table.at_rest, *table.changes)):
        yield [row.label, *row.cells]


def _bands(table: CodeTable, width: int) -> Iterator[str]:
    """As many columns at a time as fit. A long line's bands omit rows that change nothing there."""
    from rich.cells import cell_len

    def padded(text: str, size: int) -> str:
        return text + " " * (size - cell_len(text) + _GAP)

    rows = [[printable(text) for text in row] for row in _sheet(table)]
    label, *sizes = (max(map(cell_len, column)) for column in zip(*rows, strict=True))
    at_rest = len(rows) - len(table.changes) - 1
    count = max(1, (width - label) // (max(sizes) + _GAP))
    for start in range(0, len(sizes), count):
        band = slice(1 + start, 1 + start + count)
        yield "\n".join(
            (padded(row[0], label) + "".join(map(padded, row[band], sizes[start:]))).rstrip()
            for number, row in enumerate(rows)
            if count >= len(sizes) or number <= at_rest or row[band] != rows[at_rest][band]
        )
