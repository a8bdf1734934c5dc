"""Everything that a view draws from."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...runtime.control.snapshot import Snapshot
from ...runtime.model.program import Point, Program, Role
from ..labels import panel_value
from ..sources.base import Source
from .history import History
from .plan import Plan, is_button

_CHARTED_AT_FIRST = 16


class Key(NamedTuple):
    """The target of a spot that acts like a key when it is clicked."""

    name: str


class AlarmRow(NamedTuple):
    """The target of a row in the list of alarms."""

    name: str


class GoTo(NamedTuple):
    """The target of a spot that goes to a place when it is clicked."""

    place: str


@dataclass
class Focus:
    """What the user has chosen to look at. It is shared by all the views."""

    point: Point
    place: str
    asked: Point  # the one that the Why view explains
    charted: list[Point]
    span_s: int = 30  # the time that the timing diagram shows
    search: dict[str, str] = field(default_factory=dict)  # by view
    held: dict[int, float] = field(default_factory=dict)  # when each hold began, by slot
    following: bool = True  # the diagram keeps the newest train in view
    line_left: int = 0  # how far the diagram is scrolled


def first_focus(plan: Plan) -> Focus:
    """Selects the first signal, and charts the buttons, tracks, arrows, signals and codes."""
    here = plan.program.only_station
    points = [point for place in plan.places.values() for point in place.points]
    known = [point for point in points if here is None or point.station in (None, here)]
    own = [point for point in known if point.role in (Role.INPUT, Role.COIL)] or known
    coils = [point for point in own if point.role is Role.COIL]
    first = ([point for point in coils if point.slot in plan.layout.posts] or coils or own)[0]
    important = [
        point
        for point in own
        if (point.notes.kind in ("button", "track", "arrow") and not point.notes.sealed)
        or (point.is_output and (point.slot in plan.layout.posts or point.local_name == "code"))
    ]
    charted = (important if plan.paths else own)[:_CHARTED_AT_FIRST]
    return Focus(first, plan.place_of(first.scope).name, first, charted)


class Scene(NamedTuple):
    """One moment of a source, what the user has chosen, and the size of the view in cells."""

    plan: Plan
    source: Source
    now: Snapshot
    history: History
    focus: Focus
    hinted: Sequence[Hashable] = ()  # the target that the first hint names
    width: int = 80
    height: int = 19

    @property
    def program(self) -> Program:
        return self.plan.program

    def raw(self, point: Point) -> int | None:
        """Returns the raw value of a point, or None if its station runs in another process."""
        here = self.program.only_station
        known = here is None or point.station in (None, here)
        known = known and (point.is_input or point.slot in self.program.rung_of)
        return self.now.state[point.slot] if known else None

    def shows(self, scope: str, name: str) -> str:
        """Returns a value as files write it, or "" if the point is missing or is not known."""
        point = self.program.find(scope, name)
        raw = self.raw(point) if point else None
        return "" if point is None or raw is None else point.type.format(raw)

    def value(self, point: Point) -> str:
        raw = self.raw(point)
        return "?" if raw is None else panel_value(point, raw)

    def may_operate(self, point: Point) -> bool:
        """Says whether this panel may operate an input. A wired input must be a button."""
        rules = self.source.rules
        unwired = point.slot not in rules.wired or is_button(point)
        return unwired and rules.operates(point) and not rules.view_only
