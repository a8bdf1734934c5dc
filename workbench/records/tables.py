"""The tables of a record, as text. The HTML page and the workbook both show these."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ...runtime.config.library import SHIPPED
from ...runtime.messages import current_lang, tr, tr_as, tr_doc, tr_label
from ...runtime.model.program import Point
from ..explain.labels import joined_phrases
from ..explain.wording import time_words
from ..proof.verdicts import verdict_text
from ..scenarios.player import FAILED, PASSED, SKIPPED, Result
from ..scenarios.sentences import listed
from .clauses import ClauseRow, clause_table, written_name
from .record import Record
from .step_rows import UNPLAYED, step_rows

SIGNS = {PASSED: "✓", FAILED: "✗", SKIPPED: "○", UNPLAYED: ""}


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
    return f"{SIGNS[status]} {words[status]}".strip()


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
        number_heading(),
        tr_as("report", "Test"),
        _clause(),
        tr_as("report", "Duration"),
        verdict_heading(),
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
    for place, row in enumerate(step_rows(result, by_hand=blank), 1):
        outcome = ("", "") if blank else (row.measured, status_words(row.status))
        lines.append(TableRow((str(place), row.operation, row.expected, *outcome), row.status))
    notes = [clause_names(scenario.clauses), tr_doc(scenario.doc)]
    if result.kept_from:
        time = result.kept_from.isoformat(" ", "seconds")
        notes.append(tr("This result is from an earlier run, at {time}.", time=time))
    headings = (
        number_heading(),
        tr_as("report", "Operation"),
        tr_as("report", "Expected"),
        tr_as("report", "Measured"),
        verdict_heading(),
    )
    return Table(f"{number}. {scenario.label}", headings, lines, list(filter(None, notes)))


def clause_rows(record: Record) -> list[ClauseRow]:
    scenarios = [result.scenario for _, result in numbered(record)]
    return clause_table((config.logic for config in record.configs), scenarios)


def tested_clauses(record: Record) -> Table:
    tests = {result.scenario: (number, result) for number, result in numbered(record)}
    lines = []
    for row in clause_rows(record):
        found = [tests[scenario] for scenario in row.scenarios]
        verdict, status = _clause_verdict(row, [result for _, result in found], record)
        content = tr_label(row.clause.doc, row.clause.zh)
        numbers = number_ranges([number for number, _ in found])
        cells = (
            _clause_words(row.clause.name),
            content,
            *_logic_cells(row, record),
            numbers,
            verdict,
        )
        lines.append(TableRow(cells, status))
    logic = () if record.is_plan else (tr_as("report", "Rungs"), tr_as("report", "Invariants"))
    headings = (
        _clause(),
        tr_as("report", "Requirement"),
        *logic,
        tr_as("report", "Tests"),
        verdict_heading(),
    )
    return Table(tr("Clause table"), headings, lines)


def _clause_verdict(row: ClauseRow, results: list[Result], record: Record) -> tuple[str, str]:
    """A clause has passed only if every test of it was done."""
    if not results and row.clause.outside:
        return tr("Logic cannot meet it: {reason}", reason=tr_doc(row.clause.outside)), UNPLAYED
    if not results:
        return tr("No test in this record"), UNPLAYED
    statuses = [result.status for result in results]
    if FAILED in statuses or SKIPPED not in statuses:
        status = FAILED if FAILED in statuses else PASSED
        return status_words(status), status
    passed = sum(each.status == PASSED and not record.is_apart(each) for each in results)
    words = tr(
        "Incomplete: {passed} passed, {left} not done", passed=passed, left=statuses.count(SKIPPED)
    )
    return f"{SIGNS[SKIPPED]} {words}", SKIPPED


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
    headings = (
        number_heading(),
        tr_as("report", "Claim"),
        tr_as("report", "Proved of"),
        verdict_heading(),
    )
    terms = tr(
        "The world is a model of the trains and the faults. A state is reached if the logic can "
        "get there, which shows that the logic does its work."
    )
    notes = [proof.headline, *proof.conditions, *([terms] if lines else [])]
    return Table(tr("Result of the proofs"), headings, lines, notes)


def rung_names(points: Sequence[Point]) -> str:
    """A Chinese record uses labels, and only counts the shipped rungs that have none."""
    if current_lang() != "zh":
        return listed(dict.fromkeys(map(written_name, points)))
    named = [p for p in points if p.notes.zh or not Path(p.position.file).is_relative_to(SHIPPED)]
    labels = list(dict.fromkeys(point.notes.zh or written_name(point) for point in named))
    if others := len(points) - len(named):
        labels.append(tr("{count} with no label", count=others))
    return listed(labels)


def number_heading() -> str:
    return tr_as("report", "No.")


def _clause() -> str:
    return tr_as("report", "Clause")


def verdict_heading() -> str:
    return tr_as("report", "Verdict")
