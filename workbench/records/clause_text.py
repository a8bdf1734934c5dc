"""The traceability table as text, for a terminal or a spreadsheet."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from ...runtime.messages import tr, tr_as, tr_doc, tr_label
from ..proof.verdicts import in_world_text, verdict_text
from .clauses import ClaimName, ClauseRow

if TYPE_CHECKING:
    from rich.table import Table

_COLUMN_RATIOS = (4, 3, 4, 3)


def table_text(rows: Sequence[ClauseRow], verdicts: Mapping[ClaimName, str]) -> list[list[str]]:
    """Returns the header and the rows. `verdicts` has the prover's verdict for each name."""
    header = [
        tr_as("clause table", "Clause"),
        tr_as("clause table", "Subject"),
        tr_as("clause table", "Status"),
        tr_as("clause table", "Rungs"),
        tr_as("clause table", "Scenarios"),
        tr_as("clause table", "Proofs"),
    ]
    return [header, *(_cells(row, verdicts) for row in rows)]


def with_notes(text: list[list[str]], notes: Sequence[str]) -> list[list[str]]:
    """Returns the table with a row for each note below it, for a spreadsheet."""
    empty_cells = [""] * (len(text[0]) - 1)
    return text + [[note, *empty_cells] for note in notes]


def terminal_table(text: list[list[str]]) -> Table:
    """Lays the table out for a terminal. A clause's name, subject and status share one column."""
    from rich import box
    from rich.table import Column, Table
    from rich.text import Text

    header, *rows = text
    headings = (header[0], *header[3:])
    columns = (
        Column(heading, overflow="fold", ratio=ratio)
        for heading, ratio in zip(headings, _COLUMN_RATIOS, strict=True)
    )
    table = Table(*columns, box=box.SQUARE, show_lines=True, expand=True)
    for row in rows:
        clause = "\n".join(cell for cell in row[:3] if cell)
        table.add_row(Text(clause), *map(Text, row[3:]))
    return table


def summary(rows: Sequence[ClauseRow]) -> str:
    outside = len([row for row in rows if row.clause.outside])
    gaps = len([row for row in rows if row.gaps])
    return tr(
        "{total} clauses: {complete} with rungs and scenarios, {outside} that logic cannot meet, "
        "{gaps} with gaps.",
        total=len(rows),
        complete=len(rows) - outside - gaps,
        outside=outside,
        gaps=gaps,
    )


def _cells(row: ClauseRow, verdicts: Mapping[ClaimName, str]) -> list[str]:
    scenarios = (f"· {scenario.label}" for scenario in row.scenarios)
    proofs = (
        f"[{_verdict_word(verdicts.get(name))}] {in_world_text(label) if name.in_world else label}"
        for name, label in row.invariants.items()
    )
    return [
        row.clause.name,
        tr_label(row.clause.doc, row.clause.zh),
        _status(row),
        _rungs_text(row),
        "\n".join(scenarios),
        "\n".join(proofs),
    ]


def _status(row: ClauseRow) -> str:
    if row.clause.outside:
        return tr("OUTSIDE LOGIC: {reason}", reason=tr_doc(row.clause.outside))
    if row.gaps:
        return tr("GAP: {gaps}", gaps=tr_as("between gaps", ", ").join(row.gaps))
    return ""


def _rungs_text(row: ClauseRow) -> str:
    """Names the rungs that cite the clause, and says so if they need other options."""
    if row.other_rungs:
        return tr("Only with other options: {rungs}", rungs=", ".join(row.other_rungs))
    return ", ".join(row.rungs)


def _verdict_word(verdict: str | None) -> str:
    return tr_as("verdict", "not run") if verdict is None else verdict_text(verdict)
