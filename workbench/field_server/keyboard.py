"""Reads the lines of standard input in a thread, so that the field never waits for them."""

from __future__ import annotations

import errno
import os
import queue
import signal
import sys
import threading
import time

MAX_LINE = 2000  # characters
_MAX_LINE_BYTES = 4 * (MAX_LINE + 1)  # enough to see that a line of UTF-8 is too long
_MAX_LINES_AHEAD = 100


def start_reading() -> queue.Queue[str]:
    """Starts the thread, and returns its queue. Of a very long line, only the start is queued."""
    lines: queue.Queue[str] = queue.Queue(_MAX_LINES_AHEAD)
    if hasattr(signal, "SIGTTIN"):
        # Otherwise a field that was started with & would be stopped by its first read.
        signal.signal(signal.SIGTTIN, signal.SIG_IGN)
    threading.Thread(target=_read_lines, args=[lines], name="keyboard", daemon=True).start()
    return lines


def _read_lines(lines: queue.Queue[str]) -> None:
    if sys.stdin is None:
        return
    # Unbuffered: a thread that waits in a buffered stream would stop Python from exiting.
    with open(sys.stdin.fileno(), "rb", buffering=0, closefd=False) as stream:
        in_long_line = False
        while True:
            try:
                data = stream.readline(_MAX_LINE_BYTES)
            except OSError as error:
                if error.errno != errno.EIO:
                    return
                time.sleep(0.5)  # the process is in the background, until `fg`
                continue
            if not data:
                return
            if not in_long_line:
                lines.put(data.decode(os.device_encoding(0) or "utf-8-sig", "replace"))
            in_long_line = not data.endswith(b"\n")
