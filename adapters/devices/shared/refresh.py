"""Chooses the outputs that an exchange writes."""

from __future__ import annotations

import time
from collections.abc import Collection, Sequence

from ....runtime.config.wiring.addresses import Address
from ....runtime.config.wiring.spans import Cell
from .memory import Cells, get_level


class Refresh:
    """Remembers which outputs the device has confirmed, for the key `refresh`.

    With no period, all outputs are due in every exchange: a write that timed out may still be
    applied later, and a device that restarted has lost them.

    With a period, an output is left out while the device has confirmed its present value within
    that time. A write that was sent but not confirmed makes the device's value unknown.
    """

    def __init__(self, addresses: Sequence[Address], period_ms: int | None) -> None:
        self.addresses = tuple(addresses)
        self._period_ms = period_ms
        self._confirmed: dict[Address, tuple[int, float]] = {}  # the level, and when it expires

    def take_due(self, cells: Cells) -> tuple[Address, ...]:
        """Returns the outputs to write now. They count as unknown until `confirm`."""
        if self._period_ms is None:
            return self.addresses
        now = time.monotonic()
        self._confirmed = {
            address: (level, until)
            for address, (level, until) in self._confirmed.items()
            if now < until and level == get_level(cells, address)
        }
        return tuple(address for address in self.addresses if address not in self._confirmed)

    def confirm(
        self, cells: Cells, addresses: Sequence[Address], refused: Collection[Cell] = ()
    ) -> None:
        if self._period_ms is not None:
            until = time.monotonic() + self._period_ms / 1000
            for address in addresses:
                if (address.area, address.start) not in refused:
                    self._confirmed[address] = get_level(cells, address), until

    def forget(self) -> None:
        self._confirmed = {}
