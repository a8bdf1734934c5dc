"""The memory that a server shows to its masters, and how their writes become inputs."""

from __future__ import annotations

import threading
import time
from collections.abc import Sequence

from ....runtime.config.wiring.addresses import Address
from ....runtime.config.wiring.spans import Cell
from ....runtime.messages import english
from .images import Inputs, Levels, Outputs, decode
from .memory import Cells, get_level, masks, put_level

_NO_MASTER = english("no master has written its inputs yet.")
Change = tuple[Cell, int, int]  # a cell, which of its bits to set, and to what


def _with_bits(old: int, mask: int, new: int) -> int:
    """Returns `old`, with the bits of `mask` taken from `new`."""
    return (old & ~mask) | (new & mask)


class _Device:
    def __init__(self, inputs: Inputs, outputs: Outputs) -> None:
        self.inputs = inputs
        self.outputs = outputs
        self.incoming = masks(inputs.addresses)
        self.outgoing = masks(outputs.addresses)
        self.safe: Cells = {}
        for wire in inputs.wires:
            put_level(self.safe, wire.address, wire.level(wire.point.safe))
        self.written: Cells = {}  # the bits that the master has written since its last time-out
        self.written_at = 0.0

    def record(self, memory: Cells, now: float) -> None:
        """Gives the inputs that the master has written to the image.

        The device is healthy only when all are written, so that a safe value is never mistaken for
        the state of the field. A button that is not written counts as not pressed.
        """
        levels = tuple(
            get_level(memory, address) if self._is_written(address) else None
            for address in self.inputs.addresses
        )
        self.inputs.record(levels, now, self._lacking(levels))

    def _is_written(self, address: Address) -> bool:
        return all(self.written.get((address.area, n), 0) & address.mask for n in address.cells)

    def _lacking(self, levels: Levels) -> str:
        """Names the first input, other than a button, that the master has not written."""
        for wire, level in zip(self.inputs.wires, levels, strict=False):
            if level is None and wire.point.notes.kind != "button":
                return english(
                    "the master has not written {point}, at {address}.",
                    point=wire.key,
                    address=wire.address,
                )
        return ""

    def asked_for(self, changes: Sequence[Change]) -> dict[int, int]:
        """Returns the raw values that a write gives to outgoing points, by slot."""
        cells = dict(self.outputs.cells())
        touched: Cells = {}
        for cell, mask, value in changes:
            if cell in cells:
                cells[cell] = _with_bits(cells[cell], mask, value)
                touched[cell] = touched.get(cell, 0) | mask
        if not touched:
            return {}
        slots = {
            wire.point.slot
            for wire in self.outputs.wires
            if touched.get((wire.address.area, wire.address.start), 0) & wire.address.mask
        }
        wires = [wire for wire in self.outputs.wires if wire.point.slot in slots]
        return decode(wires, tuple(get_level(cells, wire.address) for wire in wires))


class Served:
    """The memory of one unit or one PLC. Several devices of a config may be parts of it."""

    def __init__(self, images: Sequence[tuple[Inputs, Outputs]], take_writes: bool) -> None:
        self._devices = [_Device(*pair) for pair in images]
        self._lock = threading.Lock()
        self._memory: Cells = {}
        self.writable = {cell for device in self._devices for cell in device.incoming}
        if take_writes:
            self.writable.update(cell for device in self._devices for cell in device.outgoing)
        self._takes_writes = take_writes
        self._asked_for: dict[int, int] = {}
        self.last_cell: dict[str, int] = {}  # the last that is wired, by area
        for device in self._devices:
            self._reset(device)
            for area, number in (*device.incoming, *device.outgoing):
                self.last_cell[area] = max(number, self.last_cell.get(area, 0))

    def opened(self) -> None:
        for device in self._devices:
            if device.incoming:
                device.inputs.fail(_NO_MASTER)
            else:
                device.inputs.record((), time.monotonic())

    def fail(self, cause: str) -> None:
        with self._lock:
            for device in self._devices:
                device.inputs.fail(cause)
                self._reset(device)

    def read(self, cells: Sequence[Cell]) -> list[int]:
        with self._lock:
            now = self._forget_stale()
            values = [self._memory.get(cell, 0) for cell in cells]
            for device in self._devices:
                shown = device.outputs.cells()
                ours = device.outgoing
                values = [
                    (value & ~ours.get(cell, 0)) | shown.get(cell, 0)
                    for cell, value in zip(cells, values, strict=True)
                ]
                if not device.incoming:
                    device.inputs.record((), now)
            return values

    def write(self, changes: Sequence[Change]) -> None:
        """Applies the changes of one request, all together."""
        with self._lock:
            now = self._forget_stale()
            for cell, mask, value in changes:
                self._memory[cell] = _with_bits(self._memory.get(cell, 0), mask, value)
            for device in self._devices:
                given = [(c, mask) for c, mask, _ in changes if device.incoming.get(c, 0) & mask]
                for cell, mask in given:
                    device.written[cell] = device.written.get(cell, 0) | mask
                if given:
                    device.written_at = now
                    device.record(self._memory, now)
                if self._takes_writes:
                    self._asked_for |= device.asked_for(changes)

    def take_asked_for(self) -> dict[int, int]:
        with self._lock:
            asked_for = self._asked_for
            self._asked_for = {}
            return asked_for

    def _forget_stale(self) -> float:
        """Discards the writes of a master that has been silent for `timeout`. Returns the time.

        When that master returns, its old values must not become valid again.
        """
        now = time.monotonic()
        for device in self._devices:
            if device.written and now - device.written_at > device.inputs.timeout_s:
                self._reset(device)
        return now

    def _reset(self, device: _Device) -> None:
        device.written.clear()
        for cell, mask in device.incoming.items():
            self._memory[cell] = (self._memory.get(cell, 0) & ~mask) | device.safe.get(cell, 0)
