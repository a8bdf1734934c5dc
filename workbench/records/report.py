"""The test record as one HTML file that needs nothing else, to be printed and signed.

The template escapes every value, also the result of `tr`. So users' text is safe in a placeholder,
and a message cannot contain HTML. Only the SVG is inserted as it is: `timing` escapes its text.
"""

from __future__ import annotations

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ...runtime.messages import current_lang, tr, tr_as, tr_count
from ...runtime.model.program import Point, Role
from ...runtime.reading.text import printable
from ..scenarios import steps
from ..scenarios.player import FAILED, PASSED, Result
from . import cover, tables
from .coverage import rung_coverage
from .measured_codes import measured_code_tables
from .point_table import point_table
from .record import Record, suspended_invariants
from .step_rows import step_rows
from .timing import Mark, timing_svg

MAX_LANES = 36


def report_html(record: Record) -> str:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    page = environment.get_template("report.html.j2").render(
        tr=tr,
        tr_as=tr_as,
        tr_count=tr_count,
        cover=cover,
        tables=tables,
        point_table=point_table,
        measured_code_tables=measured_code_tables,
        record=record,
        html_lang="zh-CN" if current_lang() == "zh" else "en",
        coverage=[] if record.is_plan else rung_coverage(record.results),
        suspended_invariants=suspended_invariants,
        diagram=lambda result: _diagram(result, record.role),
    )
    return printable(page)


def _diagram(result: Result, role: str) -> tuple[Markup, int]:
    """Returns the timing diagram as SVG, and the number of points that did not fit in it.

    A plan is long, so only its failed tests have one.
    """
    wanted = result.status == FAILED or not result.scenario.preparation
    if not wanted or not result.steps or result.steps[-1].end_ms == result.trace.start_ms:
        return Markup(), 0
    points = _lanes(result, role)
    shown = sorted(points[:MAX_LANES], key=lambda point: (not point.is_input, point.slot))
    svg = timing_svg(result.trace, shown, _marks(result)) if shown else ""
    return Markup(svg), len(points[MAX_LANES:])


def _marks(result: Result) -> list[Mark]:
    """Marks the start of each passed row of the table, and the end of a failed one."""
    marks = []
    for number, row in enumerate(step_rows(result), 1):
        if row.status == FAILED:
            marks.append(Mark(result.steps[-1].end_ms, str(number), alarming=True))
        elif row.status == PASSED and row.start_ms is not None:
            marks.append(Mark(row.start_ms, str(number)))
    return marks


def _lanes(result: Result, role: str) -> list[Point]:
    """Chooses the points of a timing diagram, with the most important first.

    These are the wrong points, then those that the steps name, from the last step back, and then
    the inputs and outputs that changed. For a plan, a named point must have changed too.
    """
    wrong: list[Point] = []
    named: list[Point] = []
    for each in reversed(result.steps):
        action = each.step.action
        match action:
            case steps.Press():
                named += action.points
            case steps.Set() | steps.Force() | steps.Expect():
                named += (point for point, _ in action.values)
        if isinstance(action, steps.Expect) and each.status == FAILED:
            pairs = zip(action.values, each.seen, strict=False)
            wrong += (point for (point, raws), seen in pairs if seen not in raws)
    changed = dict.fromkeys(change.slot for change in result.trace.changes)
    if result.scenario.preparation:
        named = [point for point in named if point.slot in changed]
    moved = (result.trace.program.points[slot] for slot in changed)
    points = [
        *wrong,
        *named,
        *(p for p in moved if p.is_output or p.role in (Role.INPUT, Role.SYSTEM)),
    ]
    if role == "field":
        wired = result.scenario.config.wiring.far_side().by_slot
        points = [point for point in points if point.slot in wired]
    return list({point.slot: point for point in points}.values())
