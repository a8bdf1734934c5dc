"""What the scan loop asks of the outside world: field devices, and the station link."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Protocol

from ..control.snapshot import DeviceStatus


class Port(Protocol):
    """It does its I/O in tasks of its own: only `start` and `stop` may block."""

    def start(self) -> None: ...

    def inputs(self) -> Mapping[int, int]:
        """Raw values by slot for every input that it drives, safe ones where data is stale."""

    def publish(self, state: Sequence[int]) -> None:
        """Takes the state after a scan. The caller never changes that sequence again."""

    def status(self) -> Sequence[DeviceStatus]: ...

    def stop(self) -> None:
        """Writes the safe outputs, within a bounded time, and closes."""


class StationLink(Protocol):
    """A port to the other station. It is given only states that a scan really produced."""

    def start(self) -> None: ...

    def inputs(self) -> Mapping[int, int]: ...

    def send(self, state: Sequence[int], scanned_at: float) -> None:
        """`scanned_at` is by `clock.now`, so that a state that was held back counts as old."""

    def fall_silent(self) -> None:
        """Tells the other station that this one has stopped."""

    def status(self) -> Sequence[DeviceStatus]: ...

    def faults(self) -> Sequence[str]:
        """Sentences on bad frames, to be logged. Each is returned once."""

    def stop(self) -> None: ...
