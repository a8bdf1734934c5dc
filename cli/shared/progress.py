"""A sign of life during long work, on standard error."""

from __future__ import annotations

import sys
import time

_TERMINAL_S = 0.5
_LOG_S = 30


class Progress:
    """On a terminal it is one line, redrawn in place. In a log it is a line now and then."""

    def __init__(self) -> None:
        self.doing = ""
        self._in_place = sys.stderr.isatty()
        self._began = self._shown_at = time.monotonic()
        self._width = 0

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._began

    def show(self) -> None:
        if time.monotonic() - self._shown_at < (_TERMINAL_S if self._in_place else _LOG_S):
            return
        self.clear()
        line = f"... {self.doing}, {self.seconds:.0f}s"
        print(line, end="" if self._in_place else "\n", file=sys.stderr, flush=True)
        self._shown_at, self._width = time.monotonic(), len(line) * self._in_place

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = 0

    def say(self, *lines: str) -> None:
        """Prints results to standard output, clear of the progress line."""
        self.clear()
        print(*lines, sep="\n", flush=True)
