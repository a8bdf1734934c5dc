"""Finds the table in a spreadsheet: its header, and its rows by column."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ...runtime.messages.errors import Position, Problems, mistake, shorten
from ..formats.sheets import Cell, Row, read_sheets
from . import columns as c

_ONE_ONLY = (c.POINT, c.STATION, c.DEVICE, c.ADDRESS, c.INVERTED, c.CONNECTION)


class Entry(NamedTuple):
    """A row below the header. Its cells go by column, or by heading where that is the user's."""

    cells: dict[str, Cell]

    def text(self, column: str) -> str:
        return self.cells[column].text if column in self.cells else ""


class ListTable(NamedTuple):
    titles: list[str]  # what stood above the header
    entries: list[Entry]


def read_table(path: Path, problems: Problems) -> ListTable:
    """Every sheet that has a header is part of the table."""
    table, found = ListTable([], []), False
    sheets = [sheet for sheet in read_sheets(path, c.is_header) if sheet]
    for sheet in sheets:
        if not any(map(c.is_header, sheet)):
            where = Position(sheet[0][0].position.file)
            problems.warn(where, "this sheet has no Point and Address headings. It is left out.")
            continue
        found, keys = True, []
        for row in sheet:
            if c.is_header(row):  # it may be repeated, as on each printed page
                keys = _keys(row)
            elif keys:
                table.entries.append(Entry(dict(_cells(row, keys))))
            elif not row[0].text.startswith("sep="):  # Excel's own note of the delimiter
                table.titles.append(" ".join(dict.fromkeys(x.text for x in row if x.text)))
    if not found:
        raise mistake(*_no_header(path, [row for sheet in sheets for row in sheet[:50]]))
    return table


def _no_header(path: Path, rows: list[Row]) -> tuple[Position, str]:
    if not rows:
        return Position(str(path), 1, 1), "the list is empty."
    likeliest = max(rows, key=lambda row: sum(bool(c.column_of(cell.text)) for cell in row))
    has = {found[0] for cell in likeliest if (found := c.column_of(cell.text))}
    lacks = (" or ".join(c.HEADINGS[key][:2]) for key in (c.POINT, c.ADDRESS) if key not in has)
    shown = shorten(", ".join(cell.text for cell in likeliest))
    advice = " and one headed ".join(lacks)
    return likeliest[0].position, f"'{shown}' is not a header. It needs a column headed {advice}."


def _keys(header: Row) -> list[str]:
    meanings = [c.column_of(cell.text) for cell in header]
    keys: dict[str, Cell] = {}
    for cell, meaning in zip(header, meanings, strict=True):
        key = " ".join(cell.text.split()) or _unheaded(cell)
        if meaning and (meaning[1] or (meaning[0], True) not in meanings):
            if meaning[0] in keys and meaning[0] in _ONE_ONLY:
                rival = keys[meaning[0]]
                raise mistake(
                    cell.position,
                    f"'{shorten(cell.text)}' and '{shorten(rival.text)}' could both be the "
                    f"{meaning[0]}. Rename the one that is not.",
                )
            key = meaning[0] if meaning[0] not in keys else f"{key} {cell.position.column}"
        keys[key if key not in keys else f"{key} {cell.position.column}"] = cell
    return list(keys)


def _unheaded(cell: Cell) -> str:
    return f"Column {cell.position.column}"


def _cells(row: Row, keys: list[str]) -> Iterator[tuple[str, Cell]]:
    """A row that ends early gets empty cells, so that a message can point at them."""
    start = row[0].position
    blanks = [Cell("", start._replace(column=n + 1)) for n in range(len(row), len(keys))]
    for place, cell in enumerate(row + blanks):
        yield keys[place] if place < len(keys) else _unheaded(cell), cell
