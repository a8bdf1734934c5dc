"""The point-to-point record of a tested PLC."""

from __future__ import annotations

from collections import defaultdict

from ...runtime.config.loader import Config
from ...runtime.config.wiring.io_map import Wire
from ...runtime.messages import tr, tr_as
from ...runtime.messages.errors import shorten
from ...runtime.model.program import Point
from ..explain.wording import place_words, point_words, value_words, wire_words
from ..iolist.columns import field_points
from ..scenarios import steps
from ..scenarios.player import FAILED, PASSED, SKIPPED
from ..scenarios.sentences import listed
from .record import Record
from .tables import SIGNS, Table, TableRow, number_heading, verdict_heading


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
        number_heading(),
        tr_as("report", "Point"),
        tr_as("report", "Input or output"),
        tr_as("report", "Address"),
        tr_as("report", "Values seen"),
        verdict_heading(),
    )
    note = tr(
        "An input is confirmed if it changed in a test that passed. An output is confirmed if it "
        "passed a check in two states, or is a carrier or a code that never changes. "
        "The tests see addresses, "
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
        return f"{SIGNS[PASSED]} {tr_as('wire', 'Confirmed')}", PASSED
    return (tr("Only one state checked") if levels else tr("Not confirmed")), SKIPPED


def _way(point: Point) -> str:
    return tr_as("report", "input") if point.is_input else tr_as("report", "output")
