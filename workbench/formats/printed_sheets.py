"""A workbook of tables that are laid out for A4 paper."""

from __future__ import annotations

import io
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from .sheets import put_text

_WIDEST = 44  # characters in a column


class Printed(NamedTuple):
    title: str
    notes: Sequence[str]
    rows: Sequence[Sequence[str]]  # the first has the headings


def printed_workbook(sheets: Mapping[str, Sequence[Printed]], warning: str) -> bytes:
    """Returns the xlsx file. A warning stands at the top of each sheet and of each printed page."""
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.worksheets[0])
    for name, tables in sheets.items():
        _fill(book.create_sheet(name), tables, warning)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _fill(sheet: Any, tables: Sequence[Printed], warning: str) -> None:
    from openpyxl.styles import Alignment, Border, Font, Side
    from openpyxl.utils import get_column_letter
    from rich.cells import cell_len

    edge = Side("thin")
    border, wrapped = Border(edge, edge, edge, edge), Alignment(vertical="top", wrap_text=True)
    bold = Font(bold=True)
    widths: dict[int, int] = {}
    number = 0
    if warning:
        number += 1
        put_text(sheet.cell(number, 1), warning)
        sheet.cell(number, 1).font = Font(bold=True, color="B00020")
        sheet.print_title_rows = "1:1"
    for table in tables:
        for text in (table.title, *table.notes):
            number += 1
            put_text(sheet.cell(number, 1), text)
        sheet.cell(number - len(table.notes), 1).font = bold
        for place, row in enumerate(table.rows):
            number += 1
            for column, text in enumerate(row, 1):
                cell = sheet.cell(number, column)
                put_text(cell, text)
                cell.border, cell.alignment = border, wrapped
                if not place:
                    cell.font = bold
                widths[column] = max(widths.get(column, 0), cell_len(text))
        number += 1
    for column, width in widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = min(_WIDEST, width) + 2
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
