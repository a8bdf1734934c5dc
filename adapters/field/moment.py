"""One look at the world, shared by everything in the field that acts at that time."""

from __future__ import annotations

from collections.abc import Sequence

from ...runtime.model.program import Point
from ...runtime.model.values import Value
from ...runtime.scan.engine import FOREVER


class Moment:
    """Gathers the input changes, and the earliest time for which anything is waiting."""

    __slots__ = ("_state", "changes", "due_ms", "now_ms")

    def __init__(self, now_ms: int, state: Sequence[int]) -> None:
        self.now_ms, self.due_ms = now_ms, FOREVER
        self.changes: dict[int, int] = {}
        self._state = state

    def read(self, point: Point) -> int:
        return self.changes.get(point.slot, self._state[point.slot])

    def shows(self, point: Point | None) -> Value | None:
        return point.type.show(self.read(point)) if point else None

    def write(self, point: Point, raw: int) -> None:
        self.changes[point.slot] = raw
        self.due_ms = self.now_ms  # whatever has already acted must get to see it

    def reached(self, time_ms: int) -> bool:
        """All waiting goes through here, so that no event can be skipped over."""
        if self.now_ms < time_ms:
            self.due_ms = min(self.due_ms, time_ms)
        return self.now_ms >= time_ms


class Patience:
    """Tells when something has stayed the same, and not None, for long enough."""

    def __init__(self, duration_ms: int) -> None:
        self._duration_ms = duration_ms
        self._seen: object = None
        self._since_ms = 0

    def ends(self, moment: Moment, seen: object) -> bool:
        if seen != self._seen:
            self._seen, self._since_ms = seen, moment.now_ms
        if seen is None or not moment.reached(self._since_ms + self._duration_ms):
            return False
        self._seen, moment.due_ms = None, moment.now_ms
        return True
