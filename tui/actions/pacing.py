"""The actions that control the time of a simulation or a recording."""

from __future__ import annotations

from ..sources.base import Paced
from ..sources.recordings import Recording
from ..window import Window


class PacingActions(Window):
    def action_pause(self) -> None:
        if isinstance(self.source, Paced):
            self.source.paused = not self.source.paused

    def action_speed(self, notches: int) -> None:
        if isinstance(self.source, Paced):
            self.source.change_speed(notches)

    def action_step(self, scans: int) -> None:
        if isinstance(self.source, Paced):
            self.source.paused = True
            self.source.advance(scans)

    def action_change(self, direction: int) -> None:
        if not isinstance(self.source, Paced):
            return
        self.source.paused = True
        if direction < 0 and isinstance(self.source, Recording):
            self.source.to_previous_change()
        else:
            self.source.to_next_change()

    def action_seek(self, to_end: int) -> None:
        if isinstance(self.source, Recording):
            self.source.seek(self.source.last if to_end else self.source.first)
