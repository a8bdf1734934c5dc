"""What the scan loop asks of the outside world. Field devices and the station link are ports."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol


class DeviceStatus(NamedTuple):
    name: str
    healthy: bool
    age_ms: int | None  # of its last good data; None if there has been none
    detail: str  # the cause, while it is not healthy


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
