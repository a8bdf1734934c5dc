"""Takes records from the scan without waiting, and writes them in a thread of its own."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence

from ..control.snapshot import Event, Snapshot
from .retained import Retained
from .store import WRITE_ERRORS, Store, describe

_INTERVAL_S = 0.1
_IDLE_INTERVAL_S = 1.0  # with no events there is only the scan number to note
_STOP_PATIENCE_S = 5.0


class JournalWriter:
    """Writes the journal in the background, and reports when retained values are on the disk.

    Each set of retained values gets a ticket: the next number, from 1. `ticket` is the last one
    issued, and `durable` is the last one that is on the disk. `realtime.output_gate` explains
    their use. A write that fails is kept and tried again, so the journal never has a gap.
    """

    def __init__(self, store: Store, on_durable: Callable[[int], None]) -> None:
        self.ticket = 0
        self.durable = 0
        self.failure = ""  # in English; empty again after a good write
        self._store = store
        self._on_durable = on_durable
        self._lock = threading.Lock()  # never held while the disk is waited for
        self._wake = threading.Event()
        self._events: list[Event] = []
        self._retained = Retained({}, {})
        self._stopping = False
        self._thread = threading.Thread(target=self._work, name="journal", daemon=True)

    @property
    def backlog(self) -> int:
        return len(self._events)

    def start(self, config: str, start: Snapshot) -> None:
        self._latest = start
        self._written = start
        self._beginning: tuple[str, Snapshot] | None = (config, start)
        self._write()
        self._thread.start()

    def record(self, events: Sequence[Event], latest: Snapshot, retained: Retained | None) -> None:
        """Queues a scan's events. With retained values, it also issues the next ticket."""
        with self._lock:
            self._events += events
            self._latest = latest
            if retained is not None:
                self._retained = retained
                self.ticket += 1
                self._wake.set()

    def stop(self) -> None:
        """Writes what is left and closes the store, unless the disk has stalled."""
        self._stopping = True
        self._wake.set()
        self._thread.join(_STOP_PATIENCE_S)

    def _work(self) -> None:
        try:
            while not self._stopping:
                self._wake.wait(_INTERVAL_S)
                self._wake.clear()
                idle_s = abs(self._latest.time - self._written.time)
                if self._events or self.ticket > self.durable or idle_s >= _IDLE_INTERVAL_S:
                    self._write()
            self._write()
        except Exception as error:
            self.failure = repr(error)
        finally:
            self._store.close()

    def _write(self) -> None:
        with self._lock:
            events = self._events[:]
            latest = self._latest
            ticket = self.ticket
            retained = self._retained if ticket > self.durable else None
        try:
            if self._beginning:
                self._store.begin_run(*self._beginning)
                self._beginning = None
            self._store.write(events, latest, retained)
            with self._lock:
                del self._events[: len(events)]
            if retained is not None:
                self._store.copy_ledger()
        except WRITE_ERRORS as error:
            self.failure = describe(error)
            return
        self._written = latest
        self.durable = ticket
        self.failure = ""
        if retained is not None:
            self._on_durable(ticket)
