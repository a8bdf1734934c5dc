"""Finds the table in a spreadsheet: its header, and its rows by column."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ...runtime.messages import sentences, tr, tr_as
from ...runtime.messages.errors import InputError, Position, Problems, mistake, shorten
from ..formats.sheets import Cell, Row, read_sheets
from . import columns as c

_ONE_ONLY = (c.POINT, c.STATION, c.DEVICE, c.ADDRESS, c.INVERTED, c.CONNECTION)


class Entry(NamedTuple):
    """A row below the header. A cell's key is its column, or else the user's own heading."""

    cells: dict[str, Cell]

    def text(self, column: str) -> str:
        return self.cells[column].text if column in self.cells else ""


class ListTable(NamedTuple):
    titles: list[str]  # the rows above the header
    entries: list[Entry]


def read_table(path: Path, problems: Problems) -> ListTable:
    """Reads all the sheets that have a header into one table."""
    table = ListTable([], [])
    found = False
    sheets = [sheet for sheet in read_sheets(path, c.is_header) if sheet]
    for sheet in sheets:
        if not any(map(c.is_header, sheet)):
            where = Position(sheet[0][0].position.file)
            problems.warn(
                where, tr("this sheet has no Point and Address headings. It is left out.")
            )
            continue
        found = True
        keys: list[str] = []
        for row in sheet:
            if c.is_header(row):  # it may be repeated, as on each printed page
                keys = _keys(row)
            elif keys:
                table.entries.append(Entry(dict(_cells(row, keys))))
            elif not row[0].text.startswith("sep="):  # Excel's own note of the delimiter
                table.titles.append(" ".join(dict.fromkeys(x.text for x in row if x.text)))
    if not found:
        raise _no_header(path, [row for sheet in sheets for row in sheet[:50]])
    return table


def _no_header(path: Path, rows: list[Row]) -> InputError:
    """Says what is missing from the row that is most like a header."""
    if not rows:
        return mistake(Position(str(path), 1, 1), tr("the list is empty."))
    likeliest = max(rows, key=lambda row: sum(1 for cell in row if c.column_of(cell.text)))
    missing = [key for key in (c.POINT, c.ADDRESS) if key not in c.columns_in(likeliest)]
    headings = [tr_as("heading", "{en} or {zh}", **c.HEADINGS[key]) for key in missing]
    cause = tr("'{row}' is not a header.", row=shorten(", ".join(cell.text for cell in likeliest)))
    if len(headings) == 1:
        cure = tr("It needs a column headed {heading}.", heading=headings[0])
    else:
        cure = tr(
            "It needs a column headed {point} and one headed {address}.",
            point=headings[0],
            address=headings[1],
        )
    return mistake(likeliest[0].position, sentences(cause, cure))


def _keys(header: Row) -> list[str]:
    """Gives each cell of the header a different key: its column, or else its own text."""
    matches = [c.column_of(cell.text) for cell in header]
    sure = {match.column for match in matches if match and match.sure}
    keys: dict[str, Cell] = {}
    for cell, match in zip(header, matches, strict=True):
        key = " ".join(cell.text.split()) or _unheaded(cell)
        if match and (match.sure or match.column not in sure):
            if match.column not in keys:
                key = match.column
            elif match.column in _ONE_ONLY:
                raise _two_headings(cell, keys[match.column], match.column)
            else:
                key = f"{key} {cell.position.column}"
        if key in keys:
            key = f"{key} {cell.position.column}"
        keys[key] = cell
    return list(keys)


def _two_headings(cell: Cell, earlier: Cell, column: str) -> InputError:
    return mistake(
        cell.position,
        tr(
            "'{one}' and '{other}' could both be the {column} column. Rename the one that is not.",
            one=shorten(cell.text),
            other=shorten(earlier.text),
            column=c.heading_of(column).lower(),
        ),
    )


def _unheaded(cell: Cell) -> str:
    """Names a column that has no heading. The name is stored, so it is not translated."""
    return f"Column {cell.position.column}"


def _cells(row: Row, keys: list[str]) -> Iterator[tuple[str, Cell]]:
    """Pairs the cells with their keys. A short row gets empty cells, for messages to point at."""
    start = row[0].position
    blanks = [Cell("", start._replace(column=n + 1)) for n in range(len(row), len(keys))]
    for place, cell in enumerate(row + blanks):
        yield keys[place] if place < len(keys) else _unheaded(cell), cell
