"""The tables of a record as one xlsx workbook."""

from __future__ import annotations

from collections.abc import Iterable

from ...runtime.messages import tr, tr_as
from ..formats.printed_sheets import Printed, printed_workbook
from . import cover, tables
from .measured_codes import measured_code_tables
from .point_table import point_table
from .record import Record
from .tables import Table, TableRow


def record_workbook(record: Record) -> bytes:
    summary = [
        TableRow((tr_as("report", "Verdict"), cover.verdict_words(record))),
        TableRow((tr_as("report", "Results"), cover.counts_words(record))),
        *cover.facts(record),
        *(TableRow((tr("Not tested"), line)) for line in cover.not_tested(record)),
        *cover.versions(record),
    ]
    headings = (tr_as("report", "Item"), tr_as("report", "Value"))
    tests = (tables.steps_table(n, result, record) for n, result in tables.numbered(record))
    sheets: dict[str, Iterable[Table | None]] = {
        tr_as("sheet", "Summary"): [Table(tr_as("report", "Test record"), headings, summary)],
        tr_as("sheet", "Results"): [tables.overview(record)],
        tr_as("sheet", "Tests"): tests,
        tr_as("sheet", "Points"): [point_table(record, record.configs[0])],
        tr_as("sheet", "Codes"): measured_code_tables(record),
        tr_as("sheet", "Clauses"): [tables.tested_clauses(record)],
        tr_as("sheet", "Proofs"): [tables.proof_table(record)],
        tr_as("sheet", "Site data"): cover.site_data(record),
    }
    parts = {name: [_printed(each) for each in found if each] for name, found in sheets.items()}
    return printed_workbook(
        {name: each for name, each in parts.items() if each}, cover.warning(record)
    )


def _printed(table: Table) -> Printed:
    return Printed(
        table.title, table.notes, [table.headings, *(line.cells for line in table.lines)]
    )
