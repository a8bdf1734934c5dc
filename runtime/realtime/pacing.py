"""When each scan is due, and how late and how long the scans were."""

from __future__ import annotations

from collections import Counter

from ..control.snapshot import ScanStats

_EXACT_BITS = 7  # of a time in microseconds; the lower bits are rounded up


class Spread:
    """The percentiles of a run of any length, in bounded memory. They round up by under 2%."""

    def __init__(self) -> None:
        self._counts: Counter[int] = Counter()
        self.max_ms = 0.0

    def add(self, seconds: float) -> None:
        micros = max(0, int(seconds * 1e6))
        low_bits = max(0, micros.bit_length() - _EXACT_BITS)
        rounded_up = micros | ((1 << low_bits) - 1)
        self._counts[rounded_up] += 1
        self.max_ms = max(self.max_ms, micros / 1000)

    def percentile_ms(self, percent: int) -> float:
        wanted = self._counts.total() * percent / 100
        seen = 0
        for level in sorted(self._counts):
            seen += self._counts[level]
            if seen >= wanted:
                return min(level / 1000, self.max_ms)
        return 0.0


class Pace:
    """The timetable of a run, with statistics on how well the scans kept to it.

    Scan n is due n periods after the first, so a late scan does not move the later ones.
    """

    def __init__(self, period_ms: int, start: float) -> None:
        self._period_ms = period_ms
        self._start = start
        self._ticks = 0  # periods that have passed, with or without a scan
        self._scans = 0
        self._overruns = 0
        self._late = Spread()
        self._busy = Spread()
        self._refresh_every = max(1, 500 // period_ms)
        self.recent = ScanStats()  # at most half a second old

    @property
    def elapsed_ms(self) -> int:
        return self._ticks * self._period_ms

    @property
    def due(self) -> float:
        return self._start + self.elapsed_ms / 1000

    def scanned(self, began: float, ended: float) -> None:
        """Records the times of a scan, and moves to the next tick."""
        self._late.add(began - self.due)
        self._busy.add(ended - began)
        self._ticks += 1
        self._scans += 1
        if ended > self.due:
            self._overruns += 1
        if (self._scans - 1) % self._refresh_every == 0:
            self.recent = self.stats()

    def pass_to(self, moment: float) -> None:
        """Moves on to the first tick after this moment, with no scan."""
        gone = int((moment - self._start) * 1000 // self._period_ms)
        self._ticks = max(self._ticks, gone) + 1

    def stats(self) -> ScanStats:
        return ScanStats(
            scans=self._scans,
            overruns=self._overruns,
            late_p50_ms=self._late.percentile_ms(50),
            late_p99_ms=self._late.percentile_ms(99),
            late_max_ms=self._late.max_ms,
            busy_p50_ms=self._busy.percentile_ms(50),
            busy_max_ms=self._busy.max_ms,
        )
