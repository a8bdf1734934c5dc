"""The Alarms view: each alarm, newest first, until it has ended and has been acknowledged."""

from __future__ import annotations

from ...runtime.control.snapshot import Alarm
from ...runtime.messages import tr, tr_as, tr_label
from ..content.scene import AlarmRow, Scene
from ..drawing import palette
from ..drawing.canvas import Canvas
from ..drawing.table import TableRow, table


def draw(scene: Scene) -> Canvas:
    if not scene.now.alarms:
        page = Canvas()
        page.put(1, 0, tr("No alarms."), palette.QUIET)
        return page
    headings = [
        tr_as("panel column", "Time"),
        tr_as("panel column", "State"),
        "",
        tr_as("panel column", "Where"),
        tr_as("panel column", "Alarm"),
    ]
    rows = [_row(scene, alarm) for alarm in reversed(scene.now.alarms)]
    return table(headings, rows, scene.width)


def _row(scene: Scene, alarm: Alarm) -> TableRow:
    if alarm.active:
        state = (tr_as("panel alarm", "active"), palette.RED)
    else:
        state = (tr_as("panel alarm", "over"), palette.QUIET)
    if alarm.acknowledged:
        seen = (tr_as("panel alarm", "acknowledged"), palette.QUIET)
    else:
        seen = (tr_as("panel alarm", "NEW"), palette.ALARM)
    point = scene.program.named.get(alarm.name)
    return AlarmRow(alarm.name), [
        (scene.source.clock(alarm.time), palette.TEXT),
        state,
        seen,
        (point.scope if point else "", palette.TEXT),
        (tr_label(alarm.en, alarm.zh), palette.BRIGHT),
    ]
