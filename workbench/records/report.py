"""The test record as one HTML file that needs nothing else, to be printed and signed.

The template escapes every value, also the result of `tr`. So users' text is safe in a placeholder,
and a message cannot contain HTML. Only the SVG is inserted as it is: `timing` escapes its text.
"""

from __future__ import annotations

from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ...runtime.config.library import SHIPPED
from ...runtime.config.loader import Config
from ...runtime.messages import current_lang, tr, tr_as, tr_count, tr_doc, tr_label
from ...runtime.model.program import Point, Role
from ...runtime.model.program_json import logic_hash
from ...runtime.reading.durations import format_duration
from ...runtime.reading.text import printable
from ..authoring.diff import option_text
from ..explain.labels import joined_phrases
from ..scenarios import steps
from ..scenarios.player import FAILED, SKIPPED, Result
from .clause_text import rungs_text
from .clauses import clause_table, written_name
from .coverage import rung_coverage
from .record import Record, suspended_invariants
from .timing import Mark, timing_svg

MAX_LANES = 36


class _TestedConfig(NamedTuple):
    """A config that was tested. Scenarios with the same name, logic and wiring share one."""

    config: Config
    logic_hash: str


def report_html(record: Record) -> str:
    subjects, numbers = _subjects(record)
    programs = [subject.config.logic for subject in subjects]
    template = _environment().get_template("report.html.j2")
    page = template.render(
        record=record,
        html_lang="zh-CN" if current_lang() == "zh" else "en",
        version=version("blockpost"),
        subjects=subjects,
        files={_short(str(path)): digest for path, digest in record.files.items()},
        subject_number=numbers,
        result_of={id(result.scenario): (n, result) for n, result in enumerate(record.results, 1)},
        identity=id,
        clauses=clause_table(programs, (result.scenario for result in record.results)),
        coverage=rung_coverage(record.results),
        suspended_invariants=suspended_invariants,
        diagram=lambda result: _diagram(result, _lanes(result, record.role)),
    )
    return printable(page)


def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        tr=tr, tr_as=tr_as, tr_count=tr_count, tr_doc=tr_doc, tr_label=tr_label
    )
    environment.filters |= {
        "duration": format_duration,
        "written": written_name,
        "short": _short,
        "option": option_text,
        "phrases": joined_phrases,
        "rungs": rungs_text,
    }
    return environment


def _subjects(record: Record) -> tuple[list[_TestedConfig], list[int]]:
    """Returns the distinct configs, and for each result the number of its config, from 1."""
    configs = {id(result.scenario.config): result.scenario.config for result in record.results}
    subjects: dict[object, _TestedConfig] = {}
    keys: dict[int, object] = {}
    for identity, config in configs.items():
        subject = _TestedConfig(config, logic_hash(config.logic))
        keys[identity] = (config.program.name, subject.logic_hash, config.wiring)
        subjects.setdefault(keys[identity], subject)
    number = {key: place for place, key in enumerate(subjects, 1)}
    return list(subjects.values()), [number[keys[id(r.scenario.config)]] for r in record.results]


def _short(file: str) -> str:
    """Removes the installation folder from the path of a shipped file."""
    if not file.startswith(str(SHIPPED)):
        return file
    return file.removeprefix(str(SHIPPED.parent)).lstrip("/\\")


def _diagram(result: Result, points: list[Point]) -> tuple[Markup, int]:
    """Returns the timing diagram as SVG, and the number of points that did not fit in it."""
    if not points or not result.steps or result.steps[-1].end_ms == result.trace.start_ms:
        return Markup(), 0
    shown = sorted(points[:MAX_LANES], key=lambda point: (not point.is_input, point.slot))
    svg = timing_svg(result.trace, shown, _marks(result))
    return Markup(svg), len(points[MAX_LANES:])


def _marks(result: Result) -> list[Mark]:
    """Marks the end of a failed step, and the start of each passed step that is not a wait."""
    marks = []
    for number, each in enumerate(result.steps, 1):
        if each.status == FAILED:
            marks.append(Mark(each.end_ms, str(number), alarming=True))
        elif each.status != SKIPPED and not isinstance(each.step.action, steps.Wait):
            marks.append(Mark(each.start_ms, str(number)))
    return marks


def _lanes(result: Result, role: str) -> list[Point]:
    """Chooses the points of a timing diagram, with the most important first.

    These are the points that the steps name, from the last step back, and then the inputs and
    outputs that changed.
    """
    points: list[Point] = []
    for each in reversed(result.steps):
        action = each.step.action
        match action:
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
