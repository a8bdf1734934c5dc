"""Reports the bytes that go to a device and come from it, for `io --trace`."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import NamedTuple


class Transfer(NamedTuple):
    time: float  # of the last byte, as `time.time` gives it
    device: str
    sent: bool
    data: bytes


Trace = Callable[[Transfer], None]  # called in the devices' own tasks


class Tap:
    """Reports frames. Received bytes are joined until `flush`, or until a frame is sent."""

    def __init__(self, trace: Trace | None, name: str) -> None:
        self._trace = trace
        self._name = name
        self._received = b""
        self._received_at = 0.0

    def sent(self, data: bytes) -> None:
        if self._trace:
            self.flush()
            self._trace(Transfer(time.time(), self._name, True, data))

    def received(self, data: bytes) -> None:
        if self._trace and data:
            self._received += data
            self._received_at = time.time()

    def flush(self, next_name: str | None = None) -> None:
        """Reports the received bytes. `next_name` is the device whose turn begins now."""
        if self._trace and self._received:
            self._trace(Transfer(self._received_at, self._name, False, self._received))
        self._received = b""
        self._name = next_name or self._name
