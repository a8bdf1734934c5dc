"""What a point's wires say. One bit for each of only some values may leave several values open,
and bits that contradict each other leave none."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from ...runtime.config.wiring.io_map import Wire
from ...runtime.model.program import Point


class Shown(NamedTuple):
    point: Point
    levels: tuple[tuple[Wire, int], ...]
    offset: int = 0  # what a counter showed when the count was taken to be zero

    def fits(self, raw: int) -> bool:
        return all(wire.level(raw + self.offset) == level for wire, level in self.levels)

    @property
    def value(self) -> int | None:
        """The one raw value that the wires name, if they do."""
        kind = self.point.type
        said = (wire.meaning(level) for wire, level in self.levels)
        named = [raw - self.offset for raw in said if raw is not None]
        if not named and kind.high - kind.low <= len(self.levels):  # only one value has no bit
            named = list(range(kind.low, kind.high + 1))
        return next((raw for raw in named if kind.low <= raw and self.fits(raw)), None)

    def rules_out_all_but(self, raws: Collection[int]) -> bool:
        if self.value is not None:
            return self.value in raws
        kind = self.point.type
        return not any(self.fits(raw) for raw in range(kind.low, kind.high + 1) if raw not in raws)

    def __str__(self) -> str:
        wires = ", ".join(f"{wire.device} {wire.address} = {level}" for wire, level in self.levels)
        if self.value is not None:
            return f"{self.point.type.format(self.value)} ({wires})"
        return f"no single value ({wires})"
