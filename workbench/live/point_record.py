"""The record of a point-to-point check: which wires were seen in both states.

It is a spreadsheet, and each check adds to it. Rows and columns that the user added are kept.
It is a stored format that later checks read, so nothing that is written to it is translated.
"""

from __future__ import annotations

from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

from ...runtime.config.wiring.io_map import Wire
from ...runtime.messages import tr
from ...runtime.messages.errors import Position, mistake
from ..formats.sheets import Row, read_sheets

TITLE = "blockpost point record, format 1"
_PAIR = "Pair name"
_IDENTITY = ("Point", "Device", "Address")
_COLUMNS = (*_IDENTITY, "Direction", "Seen", "Both states", "Confirmed", "Last news")
_MOST_VALUES = 20
_BETWEEN = " | "


class PointRecord:
    """The rows of the file at `path`, if it exists, and a new row for each wire that has none.

    Each named pair has its own rows. A row with no name goes to the first pair that has its wire.
    """

    def __init__(self, wires: Iterable[Wire], path: Path | None = None, pair: str = "") -> None:
        self._rows: list[dict[str, str]] = []
        if path and path.is_file() and path.stat().st_size:
            self._rows = _read(path)
        known = {
            tuple(row.get(key) for key in _IDENTITY): row
            for name in ("", pair)
            for row in self._rows
            if row.get(_PAIR, "") == name
        }
        self._row_of: dict[tuple[str, str, str], dict[str, str]] = {}
        for wire in wires:
            identity = _identity(wire)
            if identity not in known:
                known[identity] = dict(zip(_IDENTITY, identity, strict=True))
                known[identity] |= {
                    "Direction": "input" if wire.incoming else "output",
                    "Both states": "no",
                }
                self._rows.append(known[identity])
            if pair:
                known[identity][_PAIR] = pair
            self._row_of[identity] = known[identity]

    def see(self, wire: Wire, level: int) -> bool:
        """Records a value that was read. Returns True if the row changed."""
        row = self._row_of[_identity(wire)]
        value = value_text(wire, level)
        if value is None:
            value = f"invalid ({level})"
        seen = [each for each in row.get("Seen", "").split(_BETWEEN) if each]
        if value in seen or len(seen) >= _MOST_VALUES:
            return False
        row["Seen"] = _BETWEEN.join([*seen, value])
        row["Both states"] = "yes" if seen else "no"
        row["Last news"] = _now()
        return True

    def confirm(self, wire: Wire, right: bool) -> None:
        """Records whether the person at the bench saw the right result when the wire was driven."""
        self._row_of[_identity(wire)] |= {
            "Confirmed": "yes" if right else "no",
            "Last news": _now(),
        }

    def lacking(self, wires: Iterable[Wire]) -> list[Wire]:
        """Returns the wires that were not yet seen in both states."""
        return [w for w in wires if self._row_of[_identity(w)].get("Both states") != "yes"]

    def rows(self) -> list[list[str]]:
        """Returns the whole sheet: the title, the headings, and then the wires."""
        columns = list(dict.fromkeys([*_COLUMNS, *(key for row in self._rows for key in row)]))
        title = [TITLE] + [""] * (len(columns) - 1)
        return [title, columns, *([row.get(key, "") for key in columns] for row in self._rows)]


def value_text(wire: Wire, level: int) -> str | None:
    """Returns the value that a level means, the same in every language. None if it is invalid."""
    raw = wire.meaning(level)
    if wire.equals is not None:
        return "false" if raw is None else "true"
    return None if raw is None else wire.point.type.format(raw)


def _identity(wire: Wire) -> tuple[str, str, str]:
    """Returns the cells that identify a wire's row. A moved or inverted wire gets a new row."""
    address = f"not {wire.address}" if wire.inverted else str(wire.address)
    return wire.key, wire.device, address


def _now() -> str:
    return f"{datetime.now():%Y-%m-%d %H:%M:%S}"


def _is_header(row: Row) -> bool:
    return {cell.text for cell in row} >= set(_IDENTITY)


def _read(path: Path) -> list[dict[str, str]]:
    sheets = [sheet for sheet in read_sheets(path, _is_header) if sheet]
    sheet = sheets[0] if len(sheets) == 1 else []
    if len(sheet) < 2 or sheet[0][0].text != TITLE or not _is_header(sheet[1]):
        raise mistake(
            Position(str(path)),
            tr(
                "this is not a record that can be continued. A point record is one sheet, "
                "headed '{title}'. Choose another name.",
                title=TITLE,
            ),
        )
    headings = [cell.text for cell in sheet[1]]
    return [_cells_by_heading(row, headings) for row in sheet[2:]]


def _cells_by_heading(row: Row, headings: list[str]) -> dict[str, str]:
    """Reads one row. A column with no heading, or a repeated one, is named by its number."""
    cells: dict[str, str] = {}
    for place, cell in enumerate(row):
        heading = headings[place] if place < len(headings) else ""
        if not heading and not cell.text:
            continue
        if not heading or heading in cells:
            heading = f"Column {place + 1}"
        text = cell.text
        # A spreadsheet program changes a single true or false to capitals.
        if heading == "Seen" and text.lower() in ("true", "false"):
            text = text.lower()
        cells[heading] = text
    return cells
