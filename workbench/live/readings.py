"""The value that a point's wires show.

A point can be wired as one bit for each value. If only some values have a bit, the wires can fit
several values. If the bits contradict each other, they fit none.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from ...runtime.config.wiring.io_map import Wire
from ...runtime.messages import tr
from ...runtime.model.program import Point
from ..explain.reasons import value_label


class Shown(NamedTuple):
    """The levels that were read on the wires of one point."""

    point: Point
    levels: tuple[tuple[Wire, int], ...]
    offset: int = 0  # for a counter: the PLC's count minus our count

    def fits(self, raw: int) -> bool:
        """Returns True if the point could have this raw value."""
        return all(wire.level(raw + self.offset) == level for wire, level in self.levels)

    @property
    def value(self) -> int | None:
        """The raw value that the wires show, or None if they show no single value."""
        kind = self.point.type
        meanings = (wire.meaning(level) for wire, level in self.levels)
        named = [raw - self.offset for raw in meanings if raw is not None]
        if not named and kind.high - kind.low <= len(self.levels):  # only one value has no bit
            named = list(range(kind.low, kind.high + 1))
        return next((raw for raw in named if kind.low <= raw and self.fits(raw)), None)

    def rules_out_all_but(self, raws: Collection[int]) -> bool:
        """Returns True if the wires fit no value other than these."""
        if self.value is not None:
            return self.value in raws
        kind = self.point.type
        return not any(self.fits(raw) for raw in range(kind.low, kind.high + 1) if raw not in raws)

    def __str__(self) -> str:
        wires = ", ".join(f"{wire.device} {wire.address} = {level}" for wire, level in self.levels)
        if self.value is not None:
            return f"{value_label(self.point, self.value)} ({wires})"
        return tr("no single value ({wires})", wires=wires)
