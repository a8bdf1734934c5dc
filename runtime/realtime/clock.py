"""The steady clock of a live run, in seconds."""

from __future__ import annotations

import sys
import time

if sys.platform == "linux":

    def now() -> float:
        """Returns the time since boot. Unlike `time.monotonic`, it includes time spent asleep."""
        return time.clock_gettime(time.CLOCK_BOOTTIME)

else:
    now = time.perf_counter  # on Windows, `time.monotonic` moves in steps of 16 ms
