"""Shows on standard error that long work is still going on."""

from __future__ import annotations

import sys
import time

from ...runtime.messages import tr_as

_TERMINAL_S = 0.5
_LOG_S = 30


class Progress:
    """A progress line: the text in `doing`, and the elapsed time.

    On a terminal it is redrawn in place. In a log a new line is added every 30 seconds.
    """

    def __init__(self) -> None:
        self.doing = ""
        self._in_place = sys.stderr.isatty()
        self._began = self._shown_at = time.monotonic()
        self._width = 0  # in columns, of the line that is now on the terminal

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._began

    def show(self) -> None:
        """Draws the line if it is due. Call it as often as you like."""
        interval_s = _TERMINAL_S if self._in_place else _LOG_S
        if time.monotonic() - self._shown_at < interval_s:
            return
        from rich.cells import cell_len

        self.clear()
        line = tr_as(
            "progress", "... {doing}, {seconds}s", doing=self.doing, seconds=round(self.seconds)
        )
        print(line, end="" if self._in_place else "\n", file=sys.stderr, flush=True)
        self._shown_at = time.monotonic()
        if self._in_place:
            self._width = cell_len(line)

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = 0

    def say(self, *lines: str) -> None:
        """Removes the progress line, and prints results to standard output."""
        self.clear()
        print(*lines, sep="\n", flush=True)
