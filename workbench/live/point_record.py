"""The record of a point-to-point check: which wires were seen in both states. It is a spreadsheet
that grows from one sitting to the next, and keeps the rows and columns that it does not know."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

from ...runtime.config.wiring.io_map import Wire
from ...runtime.messages.errors import Position, mistake
from ..formats.sheets import Row, read_sheets

TITLE = "blockpost point record, format 1"
_IDENTITY = ("Point", "Device", "Address")
_COLUMNS = (*_IDENTITY, "Direction", "Seen", "Both states", "Confirmed", "Last news")
_MOST_VALUES = 20
_BETWEEN = " | "


class PointRecord:
    def __init__(self, wires: Iterable[Wire], path: Path | None = None) -> None:
        self._rows = _read(path) if path and path.is_file() and path.stat().st_size else []
        known = {tuple(row.get(key) for key in _IDENTITY): row for row in self._rows}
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
            self._row_of[identity] = known[identity]

    def see(self, wire: Wire, level: int) -> bool:
        """True if that is news."""
        row, value = self._row_of[_identity(wire)], level_text(wire, level)
        seen = [each for each in row.get("Seen", "").split(_BETWEEN) if each]
        if value in seen or len(seen) >= _MOST_VALUES:
            return False
        row["Seen"] = _BETWEEN.join([*seen, value])
        row["Both states"] = "yes" if seen else "no"
        row["Last news"] = _now()
        return True

    def confirm(self, wire: Wire, right: bool) -> None:
        """What the person at the bench saw when it was driven."""
        self._row_of[_identity(wire)] |= {
            "Confirmed": "yes" if right else "no",
            "Last news": _now(),
        }

    def lacking(self, wires: Iterable[Wire]) -> list[Wire]:
        """Those not yet seen in both states."""
        return [w for w in wires if self._row_of[_identity(w)].get("Both states") != "yes"]

    def rows(self) -> list[list[str]]:
        columns = list(dict.fromkeys([*_COLUMNS, *(key for row in self._rows for key in row)]))
        title = [TITLE] + [""] * (len(columns) - 1)
        return [title, columns, *([row.get(key, "") for key in columns] for row in self._rows)]


def level_text(wire: Wire, level: int) -> str:
    raw = wire.meaning(level)
    if wire.equals is not None:
        return "false" if raw is None else "true"
    return f"invalid ({level})" if raw is None else wire.point.type.format(raw)


def _identity(wire: Wire) -> tuple[str, str, str]:
    """A wire that was moved or inverted has not been checked."""
    return wire.key, wire.device, f"{'not ' if wire.inverted else ''}{wire.address}"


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
            f"this is not a record to go on with: that is one sheet, headed '{TITLE}'. "
            "Choose another name.",
        )
    headings = [cell.text for cell in sheet[1]]
    rows = []
    for row in sheet[2:]:
        cells: dict[str, str] = {}
        for place, cell in enumerate(row):
            heading = "".join(headings[place : place + 1])
            heading = heading if heading and heading not in cells else f"Column {place + 1}"
            # A spreadsheet turns a lone true or false into capitals.
            lone = heading == "Seen" and cell.text.lower() in ("true", "false")
            if cell.text or (place < len(headings) and headings[place]):
                cells[heading] = cell.text.lower() if lone else cell.text
        rows.append(cells)
    return rows
