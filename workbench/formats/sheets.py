"""Reads and writes spreadsheets as rows of text. Nothing here knows what the columns mean.

CSV and xlsx are read as Excel and WPS save them, and written so that no cell becomes a formula.
"""

from __future__ import annotations

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from ...runtime.messages import tr
from ...runtime.messages.errors import InputError, Position, mistake, too_big
from ...runtime.reading.text import decode, read_bytes

MAX_ROWS = 20_000
MAX_CELLS = 500_000
MAX_UNPACKED_BYTES = 16 * 1024 * 1024

_EXCEL_ROWS = 2**20
_DELIMITERS = ",;\t，；|"
_MERGE = re.compile(rb"mergeCell\s+ref=[\"']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})")
# A leading apostrophe is itself guarded, so that removing one on reading is always right.
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]|'*[\t\r]")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


class Cell(NamedTuple):
    text: str
    position: Position  # the line is the row that a spreadsheet shows
    literal: bool = False  # known to be stored as text, so no digit of it was lost
    flaw: str = ""  # why the text may not be what was meant


Row = list[Cell]
Sheet = list[Row]  # without its empty rows


def read_sheets(path: Path, is_header: Callable[[Row], bool]) -> list[Sheet]:
    """Reads every sheet of a file. The content decides the format, whatever the suffix is.

    The delimiter of a CSV file is the first one that gives a row that `is_header` accepts.
    """
    data = read_bytes(path)
    where = Position(str(path))
    if data.startswith(b"PK\x03\x04"):
        return _read_workbook(data, where)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise mistake(
            where,
            tr(
                "this is an old .xls or .et workbook, or one with a password. "
                "Save it as .xlsx or CSV, with no password."
            ),
        )
    return [_read_csv(decode(data, where.file), where.file, is_header)]


def _read_csv(text: str, file: str, is_header: Callable[[Row], bool]) -> Sheet:
    nul = text.find("\0")
    if nul >= 0:
        where = Position(file, text.count("\n", 0, nul) + 1, 1)
        raise mistake(where, tr("this is neither CSV nor xlsx. Save it as one of them."))
    for delimiter in _DELIMITERS:
        if any(map(is_header, _csv_rows(text[:20_000], delimiter, file, strict=False))):
            return _limited(_csv_rows(text, delimiter, file, strict=True))
    return _limited(_csv_rows(text, max(_DELIMITERS, key=text.count), file, strict=False))


def _csv_rows(text: str, delimiter: str, file: str, strict: bool) -> Iterator[Row]:
    split = partial(csv.reader, delimiter=delimiter, skipinitialspace=True)
    lines = io.StringIO(text)
    number = 1
    start = 0
    try:
        for texts in split(lines):
            if strict and any("\n" in each for each in texts):
                # An unclosed quote would silently join the rows below it to this cell.
                source = re.sub('" +', '"', text[start : lines.tell()])
                next(split(io.StringIO(source), strict=True))
            if len(texts) > MAX_CELLS:
                raise _too_many(Position(file, number, 1))
            yield [
                Cell(_unguard(each.strip()), Position(file, number, column))
                for column, each in enumerate(texts, 1)
            ]
            number += 1
            start = lines.tell()
    except csv.Error:
        cause = tr('a quote (") in this row is not closed, or a cell is far too long.')
        raise mistake(Position(file, number, 1), cause) from None


def _unguard(text: str) -> str:
    """Undoes the two ways in which a CSV cell is marked as text: '=x and ="00001"."""
    if quoted := re.fullmatch(r'="([^"]*)"', text):
        return quoted[1]
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def _too_many(where: Position) -> InputError:
    return too_big(
        where,
        tr(
            "the list is over the limit of {rows} rows or {cells} cells.",
            rows=MAX_ROWS,
            cells=MAX_CELLS,
        ),
    )


def _limited(rows: Iterable[Row]) -> Sheet:
    """Keeps the rows that are not empty, and refuses a sheet that is too large."""
    kept = []
    cells = 0
    for row in rows:
        cells += len(row)
        if any(cell.text or cell.flaw for cell in row):
            kept.append(row)
        if len(kept) > MAX_ROWS or cells > MAX_CELLS:
            raise _too_many(row[0].position)
    return kept


def _read_workbook(data: bytes, where: Position) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                limit = MAX_UNPACKED_BYTES // 2**20
                raise too_big(
                    where,
                    tr("unpacked, the workbook is over the limit of {limit} MiB.", limit=limit),
                )
            values, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=cached).worksheets
                for cached in (True, False)
            )
            return [
                _read_worksheet(
                    sheet,
                    twin,
                    archive,
                    f"{where.file}[{sheet.title}]" if len(values) > 1 else where.file,
                )
                for sheet, twin in zip(values, formulas, strict=True)
            ]
    except InputError:
        raise
    except Exception:  # openpyxl passes on any error of zipfile, expat and its own code
        raise mistake(
            where,
            tr("this is not an xlsx workbook, or it is damaged. Save it again as .xlsx or CSV."),
        ) from None


def _read_worksheet(sheet: Any, formulas: Any, archive: zipfile.ZipFile, file: str) -> Sheet:
    # This uses a private name, so openpyxl is pinned. Its read-only mode hides merged cells, and
    # its other mode builds every cell before the limits on size can refuse the workbook.
    xml = archive.read(sheet._worksheet_path)
    uncalculated = set()
    if re.search(rb"<(\w+:)?f[ >/]", xml):
        uncalculated = {
            (number, column)
            for number, cells in _stored_rows(formulas, file)
            for column, cell in enumerate(cells, 1)
            if cell.data_type == "f"
        }
    rows = _limited(
        [
            _cell(cell, Position(file, number, column), (number, column) in uncalculated)
            for column, cell in enumerate(cells, 1)
        ]
        for number, cells in _stored_rows(sheet, file)
    )
    _fill_merged(rows, [found.decode() for found in _MERGE.findall(xml)])
    return rows


def _stored_rows(sheet: Any, file: str) -> Iterator[tuple[int, Sequence[Any]]]:
    sheet.reset_dimensions()  # WPS and others state a size that is wrong
    total = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        total += len(cells)
        if number > _EXCEL_ROWS or total > MAX_CELLS:
            raise _too_many(Position(file, number, 1))
        if cells:
            yield number, cells


def _cell(cell: Any, position: Position, formula: bool) -> Cell:
    from openpyxl.utils.escape import unescape

    value = cell.value
    flaw = ""
    if value is None:
        if formula and cell.data_type == "n":
            flaw = tr("this formula has no stored result. Open the workbook and save it again.")
        return Cell("", position, flaw=flaw)
    if cell.data_type == "e":
        flaw = tr("this cell shows the error {error}.", error=value)
    elif isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        flaw = tr(
            "the spreadsheet changed this cell into a date. Format it as text and type it again."
        )
    elif cell.font and cell.font.strike:
        flaw = tr("this cell is struck through. Delete the row, or remove the line through it.")
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = unescape(str(value)).encode(errors="replace").decode()
    return Cell(text.strip(), position, isinstance(value, str), flaw)


def _fill_merged(rows: Sheet, ranges: list[str]) -> None:
    """Copies a cell that is merged downwards, as a device's name often is, into all its rows."""
    from openpyxl.utils.cell import range_boundaries

    by_number = {row[0].position.line: row for row in rows}
    work = 0
    for text in ranges:
        column, top, _, bottom = (edge or 0 for edge in range_boundaries(text))
        if top not in by_number or column > len(by_number[top]):
            continue
        first = by_number[top][column - 1]
        for number in range(top + 1, min(bottom, rows[-1][0].position.line) + 1):
            row = by_number.get(number, [])
            work += 1 + max(0, column - len(row))
            if work > MAX_CELLS:
                raise _too_many(first.position)
            if row:
                here = row[0].position
                row += (Cell("", here._replace(column=n + 1)) for n in range(len(row), column))
                row[column - 1] = first._replace(position=here._replace(column=column))


def guarded(text: str) -> str:
    """Puts an apostrophe before text that a spreadsheet would run as a formula from a CSV file."""
    return f"'{text}" if _FORMULA.match(text) else text


def sheet_bytes(rows: Sequence[Sequence[str]], path: Path | None) -> bytes:
    """Returns the rows as xlsx if the path ends in .xlsx, or else as CSV. Row 1 is the header."""
    suffix = path.suffix.lower() if path else ""
    if suffix in (".xls", ".et", ".ods", ".xlsm"):
        raise mistake(
            Position(str(path)), tr("{suffix} cannot be written. Use .xlsx or .csv.", suffix=suffix)
        )
    if suffix == ".xlsx":
        return _workbook_bytes(rows)
    text = io.StringIO()
    csv.writer(text).writerows([guarded(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")  # without the BOM, Excel misreads Chinese


def put_text(cell: Any, text: str) -> None:
    """Stores text in a workbook's cell, so that it is never read as a formula."""
    if text:
        cell.value = _NOT_IN_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
        cell.data_type = "s"


def _workbook_bytes(rows: Sequence[Sequence[str]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter
    from rich.cells import cell_len

    book = Workbook()
    sheet = book.worksheets[0]
    for number, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            cell = sheet.cell(number, column)
            cell.number_format = "@"  # so that an address typed later keeps its zeros
            put_text(cell, text)
    for cell in sheet[1]:
        cell.font = Font(bold=True)
    for column, texts in enumerate(zip(*rows, strict=True), 1):
        width = min(50, max(map(cell_len, texts)) + 2)
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.freeze_panes = "A2"
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
