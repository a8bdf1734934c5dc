"""The Log view: the events that the panel has seen, newest first."""

from __future__ import annotations

from itertools import islice

from ...runtime.control.event_text import detail_text, kind_text, subject_text, value_text
from ...runtime.control.property_labels import labelled_event
from ...runtime.control.snapshot import Event
from ...runtime.messages import tr_as
from ..content.history import CHANGE_KINDS
from ..content.scene import Scene
from ..drawing import palette
from ..drawing.canvas import Canvas
from ..drawing.table import TableRow, table
from ..labels import full_label, panel_value

_KIND_STYLES = {"alarm": palette.RED, "sealed": palette.YELLOW, "force": palette.FORCED}


def draw(scene: Scene) -> Canvas:
    headings = [
        tr_as("panel column", "Time"),
        tr_as("panel column", "Kind"),
        tr_as("panel column", "Subject"),
        tr_as("panel column", "Value"),
        "",
    ]
    rows = (_row(scene, event) for event in reversed(scene.history.events))
    return table(headings, rows, scene.width, scene.focus.search.get("log", ""))


def latest_events(scene: Scene, count: int) -> Canvas:
    """Draws the latest events, without the changes of coils that are not outputs."""
    events = (event for event in reversed(scene.history.events) if event.kind != "coil")
    return table([], (_row(scene, event) for event in islice(events, count)), scene.width)


def _row(scene: Scene, event: Event) -> TableRow:
    point = scene.program.named.get(event.subject)
    target = point.slot if point else event
    event = labelled_event(event, scene.plan.property_labels)
    if point and event.kind in CHANGE_KINDS:
        value = panel_value(point, point.type.parse(event.value))
    else:
        value = value_text(event)
    if point and (event.kind in CHANGE_KINDS or event.kind == "alarm"):
        detail = full_label(point.notes)
    else:
        detail = detail_text(event)
    return target, [
        (scene.source.clock(event.time), palette.QUIET),
        (kind_text(event), _KIND_STYLES.get(event.kind, palette.QUIET)),
        (subject_text(event), palette.TEXT),
        (value, palette.BRIGHT),
        (detail, palette.QUIET),
    ]
