"""Prints from a thread of its own, so that a paused terminal or a full pipe delays nothing."""

from __future__ import annotations

import queue
import sys
import threading
from contextlib import suppress

from ...runtime.control.event_text import entry_line
from ...runtime.control.snapshot import DEVICE_ALARM, Event, is_own_alarm

_MAX_WAITING_LINES = 10_000
_PRINTED = ("run", "alarm", "device", "force", "sealed")


class Console:
    def __init__(self) -> None:
        self._lines: queue.Queue[str | Event | None] = queue.Queue(_MAX_WAITING_LINES)
        self._thread = threading.Thread(target=self._work, name="console", daemon=True)
        self._thread.start()

    def report(self, event: Event) -> None:
        """Prints an event that the operator should see.

        A device's alarm is left out, because the device's own event gives the same cause.
        """
        of_a_device = event.subject.startswith(DEVICE_ALARM) and is_own_alarm(event.subject)
        if event.kind in _PRINTED and not of_a_device:
            self.say(event)

    def say(self, line: str | Event | None) -> None:
        """Queues a line, and never waits. None ends the thread."""
        with suppress(queue.Full):  # the line is lost, but the journal has every event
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
            for line in iter(self._lines.get, None):
                text = line if isinstance(line, str) else entry_line(line)
                stream.write(f"{text}\n".encode(sys.stdout.encoding, "backslashreplace"))
