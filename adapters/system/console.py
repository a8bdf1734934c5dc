"""What `run` prints. A terminal that is paused, or a pipe that is full, holds up nothing."""

from __future__ import annotations

import queue
import sys
import threading
from contextlib import suppress

from ...runtime.control.event_text import entry_line
from ...runtime.control.snapshot import Event
from ...runtime.realtime.alarms import DEVICE_ALARM

_MAX_WAITING_LINES = 10_000
_PRINTED = ("run", "alarm", "device", "force", "sealed")


class Console:
    def __init__(self) -> None:
        self._lines: queue.Queue[str | Event | None] = queue.Queue(_MAX_WAITING_LINES)
        self._thread = threading.Thread(target=self._work, name="console", daemon=True)
        self._thread.start()

    def report(self, event: Event) -> None:
        """A device's alarm would repeat its own line."""
        if event.kind in _PRINTED and not event.subject.startswith(DEVICE_ALARM):
            self.say(event)

    def say(self, line: str | Event | None) -> None:
        with suppress(queue.Full):  # the journal has it all
            self._lines.put_nowait(line)

    def close(self) -> None:
        self.say(None)
        self._thread.join(2)

    def _work(self) -> None:
        # Unbuffered: a thread that is stuck in a buffered stream would stop Python from exiting.
        with (
            suppress(OSError, AttributeError),
            open(sys.stdout.fileno(), "wb", buffering=0, closefd=False) as stream,
        ):
            while (line := self._lines.get()) is not None:
                text = line if isinstance(line, str) else entry_line(line)
                stream.write(f"{text}\n".encode(sys.stdout.encoding, "backslashreplace"))
