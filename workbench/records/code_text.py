"""Code-sequence tables as text, for a terminal or a spreadsheet."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from ...runtime.reading.text import printable
from .codes import CodeTable

_GAP = 2  # between two columns


def sheet_rows(tables: Sequence[CodeTable]) -> list[list[str]]:
    """Returns the rows of all the tables, one table below the other."""
    return [row for table in tables for row in _rows(table)]


def terminal_text(tables: Sequence[CodeTable], width: int) -> str:
    """Lays the tables out for a terminal of that width."""
    return "\n\n".join(band for table in tables for band in _bands(table, width))


def _rows(table: CodeTable) -> Iterator[list[str]]:
    yield [table.title, *table.columns]
    for row in (table.carriers, table.at_rest, *table.changes):
        if row is not None:
            yield [row.label, *row.cells]


def _bands(table: CodeTable, width: int) -> Iterator[str]:
    """Cuts a table into bands, each with as many columns as fit in the width.

    If there are several bands, each omits the rows that equal the row at rest in its columns.
    """
    rows = [[printable(text) for text in row] for row in _rows(table)]
    sizes = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    per_band = max(1, (width - sizes[0]) // (max(sizes[1:]) + _GAP))
    is_cut = per_band < len(table.columns)
    at_rest = len(rows) - len(table.changes) - 1
    for first in range(1, len(sizes), per_band):
        band = slice(first, first + per_band)
        lines = []
        for number, row in enumerate(rows):
            if is_cut and number > at_rest and row[band] == rows[at_rest][band]:
                continue
            cells = "".join(map(_padded, row[band], sizes[band]))
            lines.append((_padded(row[0], sizes[0]) + cells).rstrip())
        yield "\n".join(lines)


def _padded(text: str, size: int) -> str:
    return text + " " * (size - cell_len(text) + _GAP)
