"""The tables of a record, as text. The HTML page and the workbook both show these."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ...runtime.config.library import SHIPPED
from ...runtime.config.loader import Config
from ...runtime.config.wiring.io_map import Wire
from ...runtime.messages import current_lang, tr, tr_as, tr_doc, tr_label
from ...runtime.messages.errors import shorten
from ...runtime.model.program import Point
from ...runtime.model.values import Enum
from ..explain.labels import joined_phrases
from ..explain.wording import place_words, point_words, time_words, value_words, wire_words
from ..iolist.columns import field_points
from ..proof.verdicts import verdict_text
from ..scenarios import steps
from ..scenarios.player import FAILED, PASSED, SKIPPED, Result
from ..scenarios.sentences import action_sentence, choices_words, listed
from .clauses import ClauseRow, clause_table, written_name
from .record import Record
from .step_rows import UNPLAYED, seen_words, step_rows

_CODES_ACROSS = 10  # so many fit on a page
_SIGNS = {PASSED: "✓", FAILED: "✗", SKIPPED: "○", UNPLAYED: ""}


class TableRow(NamedTuple):
    cells: Sequence[str]
    status: str = ""


class Table(NamedTuple):
    title: str
    headings: Sequence[str]
    lines: Sequence[TableRow]
    notes: Sequence[str] = ()


def status_words(status: str) -> str:
    words = {
        PASSED: tr_as("report", "Passed"),
        FAILED: tr_as("report", "Failed"),
        SKIPPED: tr_as("report", "Skipped"),
        UNPLAYED: tr_as("report", "Not played"),
    }
    return f"{_SIGNS[status]} {words[status]}".strip()


def numbered(record: Record) -> list[tuple[int, Result]]:
    """Numbers the tests. The manual ones come last."""
    return list(enumerate([*record.results, *record.manual], 1))


def number_ranges(numbers: Sequence[int]) -> str:
    starts = [n for n in numbers if n - 1 not in numbers]
    ends = [n for n in numbers if n + 1 not in numbers]
    return listed(f"{a}–{b}" if a < b else str(a) for a, b in zip(starts, ends, strict=True))


def result_words(result: Result, record: Record) -> str:
    if not record.is_apart(result):
        return status_words(result.status)
    return tr("Done by hand, as expected") if result.status == PASSED else tr("Manual, not done")


def overview(record: Record) -> Table:
    headings = (
        _number(),
        tr_as("report", "Test"),
        _clause(),
        tr_as("report", "Duration"),
        _verdict(),
    )
    lines = []
    for number, result in numbered(record):
        scenario = result.scenario
        end_ms = result.steps[-1].end_ms if result.steps else 0
        time = time_words(round(end_ms, -2)) if round(end_ms, -2) else ""
        cells = (str(number), scenario.label, clause_names(scenario.clauses), time)
        lines.append(TableRow((*cells, result_words(result, record)), result.status))
    return Table(tr_as("report", "Results"), headings, lines)


def clause_names(names: Sequence[str]) -> str:
    """Names each standard once."""
    by_standard = defaultdict(list)
    for name in names:
        words = _clause_words(name).split()
        size = 2 if len(words) > 2 else 1
        by_standard[" ".join(words[:size])].append(" ".join(words[size:]))
    return joined_phrases(f"{each} {listed(parts)}".strip() for each, parts in by_standard.items())


def _clause_words(name: str) -> str:
    return name.replace(" annex ", f" {tr_as('part of a standard', 'annex')} ")


def steps_table(number: int, result: Result, record: Record) -> Table:
    """The table of a manual test that was not done has empty cells, to be filled in by hand."""
    scenario = result.scenario
    blank = record.is_apart(result) and all(each.status == SKIPPED for each in result.steps)
    lines = []
    for place, row in enumerate(step_rows(result), 1):
        outcome = ("", "") if blank else (row.measured, status_words(row.status))
        lines.append(TableRow((str(place), row.operation, row.expected, *outcome), row.status))
    notes = [clause_names(scenario.clauses), tr_doc(scenario.doc)]
    if result.kept_from:
        time = result.kept_from.isoformat(" ", "seconds")
        notes.append(tr("This result is from an earlier run, at {time}.", time=time))
    headings = (
        _number(),
        tr_as("report", "Operation"),
        tr_as("report", "Expected"),
        tr_as("report", "Measured"),
        _verdict(),
    )
    return Table(f"{number}. {scenario.label}", headings, lines, list(filter(None, notes)))


def point_table(record: Record, config: Config) -> Table:
    """The point-to-point record: what the tests showed of each wire."""
    right: dict[int, set[int]] = defaultdict(set)  # the raw values that passed, by slot
    seen: dict[int, set[int]] = defaultdict(set)
    due: dict[int, set[int]] = defaultdict(set)
    wrong: set[int] = set()
    for result in record.results:
        for change in result.trace.changes:
            both = {change.raw, int(result.trace.initial[change.slot])}
            seen[change.slot] |= both
            if result.status == PASSED and config.program.points[change.slot].is_input:
                right[change.slot] |= both
        for step in result.scenario.steps:
            for point, raws in step.action.values if isinstance(step.action, steps.Expect) else ():
                due[point.slot].update(raws)
        for outcome in filter(None, (*result.steps, result.unprepared)):
            check = outcome.step.action
            checked = check.values if isinstance(check, steps.Expect) else ()
            for (point, raws), raw in zip(checked, outcome.seen, strict=False):
                if isinstance(raw, int):
                    seen[point.slot].add(raw)
                    right[point.slot].update({raw} & set(raws))
                if outcome.status == FAILED and not isinstance(raw, str) and raw not in raws:
                    wrong.add(point.slot)
    wiring = config.wiring.far_side()
    lines = []
    for wire in wiring.wires:
        point = wire.point
        if point.slot in record.suspects:
            verdict = tr("Wiring fault suspected"), FAILED
        elif point.slot in wrong:
            verdict = tr("Wrong in a test"), FAILED
        else:
            verdict = _wire_verdict(wire, right[point.slot], due[point.slot])
        values = shorten(listed(value_words(point, raw) for raw in sorted(seen[point.slot])), 80)
        place = place_words(wire, wiring)
        if wire.inverted:
            place = tr("{address}, inverted", address=place)
        lines.append(
            TableRow((wire_words(wire), _way(point), place, values, verdict[0]), verdict[1])
        )
    for point in unwired_points(config):
        lines.append(TableRow((point_words(point), _way(point), "", "", tr("not wired")), SKIPPED))
    headings = (
        _number(),
        tr_as("report", "Point"),
        tr_as("report", "Input or output"),
        tr_as("report", "Address"),
        tr_as("report", "Values seen"),
        _verdict(),
    )
    note = tr(
        "An input is confirmed if it changed in a test that passed. An output is confirmed if it "
        "had two expected values, or the only one that the tests expect. The tests see addresses, "
        "and not the cables beyond them."
    )
    counted = [TableRow((str(n), *line.cells), line.status) for n, line in enumerate(lines, 1)]
    return Table(tr("Point-to-point record"), headings, counted, [note])


def unwired_points(config: Config) -> list[Point]:
    inputs, outputs = field_points(config.program)
    wired = config.wiring.far_side().by_slot
    return [point for point in (*inputs, *outputs) if point.slot not in wired]


def _wire_verdict(wire: Wire, right: set[int], due: set[int]) -> tuple[str, str]:
    levels = set(map(wire.level, right))
    if len(levels) > 1 or (levels and wire.point.notes.kind == "code" and len(due) == 1):
        return f"{_SIGNS[PASSED]} {tr_as('wire', 'Confirmed')}", PASSED
    return (tr("Only one state seen") if levels else tr("Not confirmed")), SKIPPED


def _way(point: Point) -> str:
    return tr_as("report", "input") if point.is_input else tr_as("report", "output")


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


def clause_rows(record: Record) -> list[ClauseRow]:
    scenarios = [result.scenario for _, result in numbered(record)]
    return clause_table((config.logic for config in record.configs), scenarios)


def tested_clauses(record: Record) -> Table:
    tests = {result.scenario: (number, result) for number, result in numbered(record)}
    lines = []
    for row in clause_rows(record):
        found = [tests[scenario] for scenario in row.scenarios]
        statuses = {result.status for _, result in found if not record.is_apart(result)}
        status = next((each for each in (FAILED, SKIPPED, PASSED) if each in statuses), "")
        if status:
            verdict = status_words(status)
        elif row.clause.outside:
            verdict = tr("Logic cannot meet it: {reason}", reason=tr_doc(row.clause.outside))
        else:
            verdict = tr("Manual tests only") if found else tr("No test in this record")
        content = tr_label(row.clause.doc, row.clause.zh)
        numbers = number_ranges([number for number, _ in found])
        cells = (
            _clause_words(row.clause.name),
            content,
            *_logic_cells(row, record),
            numbers,
            verdict,
        )
        lines.append(TableRow(cells, status or UNPLAYED))
    logic = () if record.is_plan else (tr_as("report", "Rungs"), tr_as("report", "Invariants"))
    headings = (
        _clause(),
        tr_as("report", "Requirement"),
        *logic,
        tr_as("report", "Tests"),
        _verdict(),
    )
    return Table(tr("Clause table"), headings, lines)


def _logic_cells(row: ClauseRow, record: Record) -> tuple[str, ...]:
    """Whoever writes scenarios also wants the rungs and the invariants that cite each clause."""
    if record.is_plan:
        return ()
    names = row.other_rungs or row.rungs
    programs = dict.fromkeys(result.scenario.config.program for result in record.results)
    citing = (p for each in programs for p in each.points if row.clause.name in p.notes.clauses)
    rungs = rung_names(
        list({written_name(p): p for p in citing if written_name(p) in names}.values())
    )
    if row.other_rungs:
        rungs = tr("Only with other options: {rungs}", rungs=rungs)
    return rungs, joined_phrases(row.invariants.values())


def proof_table(record: Record) -> Table | None:
    proof = record.proof
    if proof is None:
        return None
    lines = []
    for number, claim in enumerate(proof.claims, 1):
        verdict = claim.verdict
        about = (
            tr_as("proved of", "the world") if claim.in_world else tr_as("proved of", "the logic")
        )
        label = claim.label
        if claim.assuming:
            label = tr("{claim} (assuming: {names})", claim=label, names=claim.assuming)
        status = PASSED if verdict.good else FAILED if verdict.bad else SKIPPED
        lines.append(TableRow((str(number), label, about, verdict_text(verdict)), status))
    headings = (_number(), tr_as("report", "Claim"), tr_as("report", "Proved of"), _verdict())
    return Table(tr("Result of the proofs"), headings, lines, [proof.headline, *proof.conditions])


def rung_names(points: Sequence[Point]) -> str:
    """A Chinese record uses labels, and only counts the shipped rungs that have none."""
    if current_lang() != "zh":
        return listed(dict.fromkeys(map(written_name, points)))
    named = [p for p in points if p.notes.zh or not Path(p.position.file).is_relative_to(SHIPPED)]
    labels = list(dict.fromkeys(point.notes.zh or written_name(point) for point in named))
    if others := len(points) - len(named):
        labels.append(tr("{count} with no label", count=others))
    return listed(labels)


def _number() -> str:
    return tr_as("report", "No.")


def _clause() -> str:
    return tr_as("report", "Clause")


def _verdict() -> str:
    return tr_as("report", "Verdict")
