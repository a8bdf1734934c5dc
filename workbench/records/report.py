"""The test record as one HTML file that needs nothing else, to be printed and signed."""

from __future__ import annotations

from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ...runtime.config.library import SHIPPED
from ...runtime.config.loader import Config
from ...runtime.model.program import Point, Role
from ...runtime.model.program_json import logic_hash
from ...runtime.reading.durations import format_duration
from ...runtime.reading.text import printable
from ..authoring.diff import option_text
from ..scenarios import steps
from ..scenarios.player import FAILED, SKIPPED, Result
from .clauses import GAPS, clause_table, written_name
from .coverage import rung_coverage
from .record import Record
from .timing import Mark, timing_svg
from .words import WORDS

MAX_LANES = 36


class _Subject(NamedTuple):
    """A config that was tested. Scenarios that spell out the same one share it."""

    config: Config
    logic_hash: str


def report_html(record: Record, language: str) -> str:
    chinese = language == "zh"
    subjects, numbers = _subjects(record)
    programs = [subject.config.program for subject in subjects]
    templates = Environment(
        loader=FileSystemLoader(Path(__file__).parent), autoescape=True, undefined=StrictUndefined,
        trim_blocks=True, lstrip_blocks=True,
    )  # fmt: skip
    templates.filters |= {
        "duration": format_duration,
        "written": written_name,
        "short": _short,
        "option": option_text,
    }
    page = templates.get_template("report.html.j2").render(
        record=record,
        chinese=chinese,
        say={key: texts[chinese] for key, texts in (WORDS | GAPS).items()},
        version=version("blockpost"),
        subjects=subjects,
        files={_short(str(path)): digest for path, digest in record.files.items()},
        subject_number=numbers,
        result_of={id(result.scenario): (n, result) for n, result in enumerate(record.results, 1)},
        identity=id,
        clauses=clause_table(programs, (result.scenario for result in record.results)),
        coverage=rung_coverage(record.results),
        diagram=lambda result: _diagram(result, _lanes(result, record.role), language),
    )
    return printable(page)


def _subjects(record: Record) -> tuple[list[_Subject], list[int]]:
    """The distinct configs, and for each result the number of its own, from 1."""
    configs = {id(result.scenario.config): result.scenario.config for result in record.results}
    subjects: dict[object, _Subject] = {}
    keys: dict[int, object] = {}
    for identity, config in configs.items():
        subject = _Subject(config, logic_hash(config.program))
        keys[identity] = (subject.logic_hash, config.wiring)
        subjects.setdefault(keys[identity], subject)
    number = {key: place for place, key in enumerate(subjects, 1)}
    return list(subjects.values()), [number[keys[id(r.scenario.config)]] for r in record.results]


def _short(file: str) -> str:
    """Where blockpost is installed is of no interest to the reader."""
    return (
        file.removeprefix(str(SHIPPED.parent)).lstrip("/\\")
        if file.startswith(str(SHIPPED))
        else file
    )


def _diagram(result: Result, points: list[Point], language: str) -> tuple[Markup, int]:
    """The SVG, and how many points that changed found no room in it."""
    if not points or not result.steps or result.steps[-1].end_ms == result.trace.start_ms:
        return Markup(), 0
    marks = [
        Mark(
            step.end_ms if step.status == FAILED else step.start_ms,
            str(number),
            step.status == FAILED,
        )
        for number, step in enumerate(result.steps, 1)
        if (step.status != SKIPPED and not isinstance(step.step.action, steps.Wait))
        or step.status == FAILED
    ]
    shown = sorted(points[:MAX_LANES], key=lambda point: (not point.is_input, point.slot))
    svg = timing_svg(result.trace, shown, marks, language)
    return Markup(svg), len(points[MAX_LANES:])


def _lanes(result: Result, role: str) -> list[Point]:
    """The points that the steps name, the last step's first, then inputs and outputs that moved."""
    points: list[Point] = []
    for each in reversed(result.steps):
        match action := each.step.action:
            case steps.Press():
                points += action.points
            case steps.Set() | steps.Force() | steps.Expect():
                points += (point for point, _ in action.values)
    moved = (result.trace.program.points[change.slot] for change in result.trace.changes)
    points += (p for p in moved if p.is_output or p.role in (Role.INPUT, Role.SYSTEM))
    if role == "field":
        wired = result.scenario.config.wiring.far_side().by_slot
        points = [point for point in points if point.slot in wired]
    return list({point.slot: point for point in points}.values())
