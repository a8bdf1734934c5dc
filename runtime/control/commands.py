"""What a panel may do to a running program."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..messages.errors import choices, shorten
from ..model.program import Point, Program, Role
from ..model.values import BOOL
from .snapshot import ACTIONS, Command

MAX_TEXT = 500
MAX_PRESS_MS = 60_000


@dataclass(frozen=True)
class Rules:
    program: Program
    wired: Mapping[int, str] = field(default_factory=dict)  # each wired point's address, by slot
    allow_force: bool = False
    station: str | None = None  # the only one that this panel works
    view_only: bool = False

    def check(self, command: Command) -> None:
        """Raises ValueError, with a sentence for the operator, if the command is refused."""
        action = command.action
        if action not in ACTIONS:
            raise ValueError(f"'{shorten(action)}' is not a command.{choices(action, ACTIONS)}")
        if self.view_only:
            raise ValueError("this panel is view-only.")
        if max(map(len, (command.subject, command.value, command.reason))) > MAX_TEXT:
            raise ValueError(f"a reason, a name or a value is at most {MAX_TEXT} characters.")
        if action in ("force", "unforce") and not self.allow_force:
            raise ValueError("forcing is off. To allow it, start 'blockpost run --allow-force'.")
        if action in ("acknowledge", "restart") or (action == "unforce" and not command.subject):
            return
        point = self.program.point(command.subject)
        if not self.works(point):
            raise ValueError(f"{point.name} is at station {point.station}, which is not this one.")
        if action in ("set", "force"):
            point.type.parse(command.value)
        if action == "set":
            self._check_setting(point)
        elif action in ("press", "hold"):
            self._check_button(point, command)

    def works(self, point: Point) -> bool:
        station = self.station or self.program.only_station
        return station is None or point.station in (None, station)

    def _check_unwired(self, point: Point) -> None:
        if point.role is not Role.INPUT:
            raise ValueError(
                f"{point.name} is not an input of the field, so it can only be forced."
            )
        if point.slot in self.wired and point.notes.kind != "button":
            raise ValueError(
                f"{point.name} is wired to {self.wired[point.slot]}, so it can only be forced."
            )

    def _check_setting(self, point: Point) -> None:
        self._check_unwired(point)
        if point.notes.kind == "button" or point.notes.sealed:
            raise ValueError(f"{point.name} is a button: press it or hold it.")

    def _check_button(self, point: Point, command: Command) -> None:
        self._check_unwired(point)
        if point.type != BOOL:
            raise ValueError(f"{point.name} is {point.type}, so it cannot be pressed.")
        if point.notes.sealed and not command.reason.strip():
            raise ValueError(f"{point.name} is sealed. Give a reason for the register.")
        if not 0 < command.hold_ms <= MAX_PRESS_MS:
            raise ValueError(f"a press lasts from 1ms to {MAX_PRESS_MS // 1000}s.")
