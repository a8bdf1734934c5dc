"""When each scan is due, and how well that was kept."""

from __future__ import annotations

from collections import Counter
from itertools import accumulate

from ..control.snapshot import ScanStats


class Spread:
    """The percentiles of a run of any length, in bounded memory. They round up by under 2%."""

    def __init__(self) -> None:
        self._counts: Counter[int] = Counter()
        self.max_ms = 0.0

    def add(self, seconds: float) -> None:
        micros = max(0, int(seconds * 1e6))
        self._counts[micros | ((1 << max(0, micros.bit_length() - 7)) - 1)] += 1
        self.max_ms = max(self.max_ms, micros / 1000)

    def percentile_ms(self, percent: int) -> float:
        levels, wanted = sorted(self._counts), self._counts.total() * percent / 100
        for level, seen in zip(levels, accumulate(self._counts[n] for n in levels), strict=True):
            if seen >= wanted:
                return min(level / 1000, self.max_ms)
        return 0.0


class Pace:
    """Scan n is due n periods after the first, so lateness never adds up to drift."""

    def __init__(self, period_ms: int, start: float) -> None:
        self._period_ms, self._start = period_ms, start
        self._ticks = self._scans = self._overruns = 0
        self._late, self._busy = Spread(), Spread()
        self._refresh_every = max(1, 500 // period_ms)
        self.recent = ScanStats()  # at most half a second old

    @property
    def elapsed_ms(self) -> int:
        return self._ticks * self._period_ms

    @property
    def due(self) -> float:
        return self._start + self.elapsed_ms / 1000

    def scanned(self, began: float, ended: float) -> None:
        self._late.add(began - self.due)
        self._busy.add(ended - began)
        self._ticks += 1
        self._scans += 1
        self._overruns += ended > self.due
        if (self._scans - 1) % self._refresh_every == 0:
            self.recent = self.stats()

    def pass_to(self, moment: float) -> None:
        """Moves on to the first tick after this moment, with no scan."""
        gone = int((moment - self._start) * 1000 // self._period_ms)
        self._ticks = max(self._ticks, gone) + 1

    def stats(self) -> ScanStats:
        late, busy = self._late, self._busy
        return ScanStats(
            self._scans, self._overruns, late.percentile_ms(50), late.percentile_ms(99),
            late.max_ms, busy.percentile_ms(50), busy.max_ms,
        )  # fmt: skip
