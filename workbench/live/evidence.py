"""All that the wires of a PLC showed during a live test, for the diagnosis of wiring faults."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from ...runtime.config.wiring.io_map import Wire


class Sighting(NamedTuple):
    """The wires that changed at one time, by their place in `Evidence.wires`."""

    time_ms: int
    levels: dict[int, int]
    watched: bool = True  # False: nobody looks at the wires until the next sighting


class Evidence:
    """The first sighting has every wire. The inputs are the values that were read back."""

    def __init__(self) -> None:
        self.wires: list[Wire] = []
        self.sightings: list[Sighting] = []
        self.known_from_ms: int | None = None  # when the first preparation ended
        self.closed = False
        self._levels: list[int | None] = []

    def see(self, time_ms: int, levels: Mapping[Wire, int | None]) -> None:
        now = list(levels.values())
        if self.closed or None in now or (now == self._levels and self.sightings[-1].watched):
            return
        if not self.sightings:
            self.wires = list(levels)
            self._levels = [None] * len(now)
        pairs = enumerate(zip(now, self._levels, strict=True))
        changed = {
            n: level for n, (level, before) in pairs if level != before and level is not None
        }
        self.sightings.append(Sighting(time_ms, changed))
        self._levels = now

    def look_away(self, time_ms: int) -> None:
        if self.sightings and not self.closed:
            self.sightings.append(Sighting(time_ms, {}, watched=False))

    def close_after_last_test(self) -> None:
        """Keeps the tests that have ended, and takes no more."""
        while self.sightings and self.sightings[-1].watched:
            self.sightings.pop()
        self.closed = True

    def prepared(self, time_ms: int) -> None:
        """Notes the end of a preparation. Before the first one, the PLC's state is unknown."""
        if self.known_from_ms is None:
            self.known_from_ms = time_ms
