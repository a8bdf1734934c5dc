"""Random choices for many lanes at once. A set of lanes is an integer with one bit for each."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from random import Random

_STOCK = 256
_BATCH = 4096


class Coins:
    """One coin for each lane. The same seed gives the same tosses."""

    def __init__(self, seed: int, width: int) -> None:
        self.random = Random(seed)
        self.width = width
        self.all = (1 << width) - 1
        # New random bits cost as much as thirty gates, so frequent tosses come from a stock.
        self.toss = self._from_stock().__next__

    def half(self) -> int:
        """Returns about half of the lanes, independently of every other result."""
        return self.random.getrandbits(self.width)

    def split(self, lanes: int, count: int) -> list[int]:
        """Divides the lanes into groups at random. The count must be a power of two."""
        groups = [lanes]
        while len(groups) < count:
            half = self.half()
            groups = [part for group in groups for part in (group & half, group & half ^ group)]
        return groups

    def some(self, lanes: int, about: float) -> int:
        """Returns about so many of the lanes, and at least one if there is one."""
        while lanes.bit_count() > max(1.4 * about, 1):
            lanes = lanes & self.toss() or lanes & -lanes
        return lanes

    def _from_stock(self) -> Iterator[int]:
        stock = _stock(self.width)
        while True:
            yield from self.random.choices(stock, k=_BATCH)


@cache
def _stock(width: int) -> list[int]:
    """Each toss comes with its opposite, so that every lane's coin is fair."""
    random = Random(0)
    tosses = [random.getrandbits(width) for _ in range(_STOCK // 2)]
    return tosses + [toss ^ (1 << width) - 1 for toss in tosses]
