"""Everything that a view draws from."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...runtime.control.snapshot import Snapshot
from ...runtime.model.program import Point, Program, Role
from ..labels import Say
from ..sources.base import Source
from .history import History
from .plan import Plan, is_button

_CHARTED_AT_FIRST = 16


class Key(NamedTuple):
    """A spot that does what the key does."""

    name: str


class AlarmRow(NamedTuple):
    name: str


class GoTo(NamedTuple):
    """A spot that turns to a place."""

    place: str


@dataclass
class Focus:
    """What the user has chosen to look at. It is shared by all the views."""

    point: Point
    place: str
    asked: Point  # the one that the Why view explains
    charted: list[Point]
    span_s: int = 30  # of the timing strip
    search: dict[str, str] = field(default_factory=dict)  # by view
    held: dict[int, float] = field(default_factory=dict)  # since when, by slot
    following: bool = True  # the diagram keeps the newest train in sight
    line_left: int = 0  # how far the diagram is scrolled


def first_focus(plan: Plan) -> Focus:
    """The first signal, and a timing strip of the buttons, tracks, arrows, signals and codes."""
    here = plan.program.only_station
    points = [point for place in plan.places.values() for point in place.points]
    known = [point for point in points if here is None or point.station in (None, here)]
    own = [point for point in known if point.role in (Role.INPUT, Role.COIL)] or known
    coils = [point for point in own if point.role is Role.COIL]
    first = ([point for point in coils if point.slot in plan.layout.posts] or coils or own)[0]
    telling = [
        point
        for point in own
        if (point.notes.kind in ("button", "track", "arrow") and not point.notes.sealed)
        or (point.is_output and (point.slot in plan.layout.posts or point.local_name == "code"))
    ]
    charted = (telling if plan.paths else own)[:_CHARTED_AT_FIRST]
    return Focus(first, plan.place_of(first.scope).name, first, charted)


class Scene(NamedTuple):
    plan: Plan
    source: Source
    now: Snapshot
    history: History
    focus: Focus
    say: Say
    hinted: Sequence[Hashable] = ()
    width: int = 80
    height: int = 19

    @property
    def program(self) -> Program:
        return self.plan.program

    def raw(self, point: Point) -> int | None:
        """None for a station that runs elsewhere: its slots here mean nothing."""
        here = self.program.only_station
        known = here is None or point.station in (None, here)
        known = known and (point.is_input or point.slot in self.program.rung_of)
        return self.now.state[point.slot] if known else None

    def shows(self, scope: str, name: str) -> str:
        """The value of a point that may not exist, or not be known, as its type writes it."""
        point = self.program.find(scope, name)
        raw = self.raw(point) if point else None
        return "" if point is None or raw is None else point.type.format(raw)

    def value(self, point: Point) -> str:
        raw = self.raw(point)
        return "?" if raw is None else self.say.value(point, raw)

    def may_work(self, point: Point) -> bool:
        """A wired button can be pressed here too, but any other wired input is the field's."""
        rules = self.source.rules
        unwired = point.slot not in rules.wired or is_button(point)
        return unwired and rules.works(point) and not rules.view_only
