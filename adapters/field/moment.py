"""The time and the state that all parts of the field share during one `advance`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...runtime.model.program import Point
from ...runtime.model.values import Value
from ...runtime.scan.engine import FOREVER


class Moment:
    """Gathers the input changes, and the earliest time for which anything is waiting."""

    __slots__ = ("_overridden", "_state", "changes", "due_ms", "now_ms")

    def __init__(self, now_ms: int, state: Sequence[int], overridden: Mapping[int, int]) -> None:
        self.now_ms = now_ms
        self.due_ms = FOREVER
        self.changes: dict[int, int] = {}
        self._state = state
        self._overridden = overridden  # the true values of the inputs that have a fault

    def read(self, point: Point) -> int:
        """Returns the true raw value, including any change made in this moment."""
        slot = point.slot
        return self.changes.get(slot, self._overridden.get(slot, self._state[slot]))

    def sensed(self, point: Point) -> int:
        """Returns the raw value that the logic will read, which a fault may have changed."""
        return self.changes.get(point.slot, self._state[point.slot])

    def shows(self, point: Point | None) -> Value | None:
        """Returns the value as users write it, or None if there is no such point."""
        return point.type.show(self.read(point)) if point else None

    def write(self, point: Point, raw: int) -> None:
        self.changes[point.slot] = raw
        self.due_ms = self.now_ms  # the parts that have already acted must see the change too

    def reached(self, time_ms: int) -> bool:
        """Returns True if that time has come. Otherwise it makes the field due by that time.

        All waiting must use this method, so that no event is missed when idle scans are skipped.
        """
        if self.now_ms < time_ms:
            self.due_ms = min(self.due_ms, time_ms)
        return self.now_ms >= time_ms


class Patience:
    """A timer that ends when a value, other than None, has stayed the same for a given time."""

    def __init__(self, duration_ms: int) -> None:
        self._duration_ms = duration_ms
        self._seen: object = None
        self._since_ms = 0

    def ends(self, moment: Moment, seen: object) -> bool:
        """Takes the present value. Returns True when the time is over, and then starts again."""
        if seen != self._seen:
            self._seen = seen
            self._since_ms = moment.now_ms
        if seen is None or not moment.reached(self._since_ms + self._duration_ms):
            return False
        self._seen = None
        moment.due_ms = moment.now_ms
        return True
