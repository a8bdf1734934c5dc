"""What the scan loop needs from the outside world: field devices, and the station link."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Protocol

from ..control.snapshot import DeviceStatus


class Port(Protocol):
    """The field devices. They do I/O in their own tasks, so only `start` and `stop` may block."""

    def start(self) -> None: ...

    def inputs(self) -> Mapping[int, int]:
        """Returns the raw value of each wired input, by slot. Stale inputs have safe values."""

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
        """Sends the state of the scan that ended at `scanned_at`, a time from `clock.now`.

        The time is needed because a state that waited for the disk must count as old.
        """

    def announce_force(self) -> None:
        """Tells the other station that all later values may follow from a force."""

    def heard_of_force(self) -> bool:
        """Tells whether any values that `inputs` has returned may follow from a force."""

    def announce_stop(self) -> None:
        """Tells the other station that this one has stopped."""

    def status(self) -> Sequence[DeviceStatus]: ...

    def faults(self) -> Sequence[str]:
        """Returns texts about bad frames, in English, for the journal. Each is returned once."""

    def stop(self) -> None: ...
