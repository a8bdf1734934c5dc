"""What a panel may do to a running program."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..messages import tr
from ..messages.errors import choices, shorten
from ..model.program import Point, Program, Role
from ..model.values import BOOL
from .snapshot import ACTIONS, Command

MAX_TEXT = 500
MAX_PRESS_MS = 60_000


@dataclass(frozen=True)
class Rules:
    """The commands that one panel may give. The panel and the runtime both check them."""

    program: Program
    wired: Mapping[int, str] = field(default_factory=dict)  # each wired point's address, by slot
    allow_force: bool = False
    station: str | None = None  # the only one that this panel operates
    view_only: bool = False

    def check(self, command: Command) -> None:
        """Checks a command. A refusal is a ValueError, with a sentence in the current language."""
        action = command.action
        if action not in ACTIONS:
            message = tr("'{name}' is not a command.", name=shorten(action))
            raise ValueError(message + choices(action, ACTIONS))
        if self.view_only:
            raise ValueError(tr("this panel is view-only."))
        if max(map(len, (command.subject, command.value, command.reason))) > MAX_TEXT:
            raise ValueError(
                tr("a reason, a name or a value is at most {limit} characters.", limit=MAX_TEXT)
            )
        if action in ("force", "unforce") and not self.allow_force:
            raise ValueError(
                tr("forcing is off. To allow it, start 'blockpost run --allow-force'.")
            )
        if action in ("acknowledge", "restart") or (action == "unforce" and not command.subject):
            return
        point = self.program.point(command.subject)
        if not self.operates(point):
            message = tr(
                "{name} is at station {station}, which is not this one.",
                name=point.name,
                station=point.station,
            )
            raise ValueError(message)
        if action in ("set", "force"):
            point.type.parse(command.value)
        if action == "set":
            self._check_setting(point)
        elif action in ("press", "hold"):
            self._check_button(point, command)

    def operates(self, point: Point) -> bool:
        """Tells whether the point is at a station that this panel operates."""
        station = self.station or self.program.only_station
        return station is None or point.station in (None, station)

    def _check_unwired(self, point: Point) -> None:
        if point.role is not Role.INPUT:
            message = tr(
                "{name} is not an input of the field, so it can only be forced.", name=point.name
            )
            raise ValueError(message)
        if point.slot in self.wired and point.notes.kind != "button":
            message = tr(
                "{name} is wired to {address}, so it can only be forced.",
                name=point.name,
                address=self.wired[point.slot],
            )
            raise ValueError(message)

    def _check_setting(self, point: Point) -> None:
        self._check_unwired(point)
        if point.notes.kind == "button" or point.notes.sealed:
            raise ValueError(tr("{name} is a button: press it or hold it.", name=point.name))

    def _check_button(self, point: Point, command: Command) -> None:
        self._check_unwired(point)
        if point.type != BOOL:
            raise ValueError(
                tr("{name} is {type}, so it cannot be pressed.", name=point.name, type=point.type)
            )
        if point.notes.sealed and not command.reason.strip():
            raise ValueError(
                tr("{name} is sealed. Give a reason for the seal register.", name=point.name)
            )
        if not 0 < command.hold_ms <= MAX_PRESS_MS:
            raise ValueError(tr("a press lasts from 1ms to {limit}s.", limit=MAX_PRESS_MS // 1000))
