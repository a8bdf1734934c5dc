"""Every change of every point in a run, for failure messages, timing diagrams and VCD."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...runtime.model.program import Role
from ...runtime.scan.engine import Engine, changed_slots


class Change(NamedTuple):
    time_ms: int
    slot: int
    raw: int


class Trace:
    """Records an engine's changes. Call `sample` after each scan, and after setting an input."""

    def __init__(self, engine: Engine) -> None:
        self.program = engine.program
        self.start_ms = engine.time_ms
        self.initial = tuple(engine.state)
        self.changes: list[Change] = []
        self._engine = engine
        self._stopped_ms: int | None = None
        self._seen = engine.state[:]
        self._wanted = [p.role not in (Role.MEMORY, Role.TIMER) for p in self.program.points]

    @property
    def end_ms(self) -> int:
        return self._engine.time_ms if self._stopped_ms is None else self._stopped_ms

    def stop(self, at_ms: int | None = None) -> None:
        """Ends the trace, although the engine may run on."""
        self._stopped_ms = self.end_ms if at_ms is None else at_ms

    def sample(self) -> None:
        state = self._engine.state
        now = self._engine.time_ms
        for slot in changed_slots(self._seen, state):
            self._seen[slot] = state[slot]
            if self._wanted[slot]:
                self.changes.append(Change(now, slot, int(state[slot])))

    def of(self, slot: int) -> Iterator[Change]:
        return (change for change in self.changes if change.slot == slot)
