"""The code-sequence table of a record, from the codes that the tests measured."""

from __future__ import annotations

from collections.abc import Iterator

from ...runtime.messages import tr, tr_as
from ...runtime.model.program import Point
from ...runtime.model.values import Enum
from ..scenarios import steps
from ..scenarios.player import PASSED, Result
from ..scenarios.sentences import action_sentence, choices_words
from .record import Record
from .step_rows import seen_words, step_rows
from .tables import Table, TableRow, numbered

_CODES_ACROSS = 10  # so many fit on a page


def measured_code_tables(record: Record) -> Iterator[Table]:
    """Yields the codes that were measured in the tests of the code sequence."""
    for number, result in numbered(record):
        rows = list(_code_rows(result)) if result.scenario.code_table else []
        columns = list(dict.fromkeys(point for _, cells, _ in rows for point in cells))
        columns.sort(key=lambda point: point.slot)
        for first in range(0, len(columns), _CODES_ACROSS):
            part = columns[first : first + _CODES_ACROSS]
            lines = [
                TableRow((operation, *(cells.get(point, "") for point in part)), status)
                for operation, cells, status in rows
                if not cells.keys().isdisjoint(part)
            ]
            headings = (tr_as("report", "Operation"), *(point.scope for point in part))
            title = tr("Test {number}: {name}", number=number, name=result.scenario.label)
            yield Table(title, headings, lines)


def _code_rows(result: Result) -> Iterator[tuple[str, dict[Point, str], str]]:
    last: dict[Point, str] = {}
    for row in step_rows(result):
        check = row.check.step.action if row.check else None
        if row.check is None or not isinstance(check, steps.Expect):
            continue
        cells = {}
        for (point, raws), seen in zip(check.values, row.check.seen, strict=True):
            if point.local_name == "code" and isinstance(point.type, Enum):
                cells[point] = seen_words(point, seen)
                if seen not in raws:
                    due = choices_words(point, raws)
                    cells[point] = tr("✗ {seen}, not {due}", seen=cells[point], due=due)
        if cells and (cells != last or row.operation != action_sentence(check)):
            last = cells
            yield row.operation, cells, "" if row.status == PASSED else row.status
