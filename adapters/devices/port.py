"""The field devices of a config, as one port. Every role comes in through here."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...runtime.ports import DeviceStatus
from ...runtime.program import Program
from ...runtime.wiring.model import Wire, Wiring

SCAN_SILENCE_MS = 500


class DevicePort:
    """Reads the incoming wires, writes the others, and drives `DEVICE.ok` and `STATION.io_ok`.

    The wiring sets the role: `config.wiring.at(station)` for the controller, and see `Wiring` for
    the others. Outputs are safe until the first `publish`, and whenever none has come for
    `silence_ms` (None: hold them until `stop`).
    """

    def __init__(
        self, program: Program, wiring: Wiring, *, silence_ms: int | None = SCAN_SILENCE_MS
    ) -> None:
        self.wiring = wiring
        self.slots: frozenset[int] = frozenset()  # the keys of `inputs()`

    def start(self) -> None:
        """Never waits for a device, and never fails because of one."""
        raise NotImplementedError

    def wait(self, timeout_s: float) -> bool:
        """Waits until each client device is healthy or has failed, and each server listens or
        cannot. True if all is well; otherwise `status` has the causes. This is the probe."""
        raise NotImplementedError

    def inputs(self) -> Mapping[int, int]:
        raise NotImplementedError

    def levels(self) -> dict[Wire, int | None]:
        """The number at each incoming wire's address, as `Wire.level` gives it. None if stale."""
        raise NotImplementedError

    def publish(self, state: Sequence[int]) -> None:
        raise NotImplementedError

    def status(self) -> Sequence[DeviceStatus]:
        raise NotImplementedError

    def stop(self) -> None:
        raise NotImplementedError
