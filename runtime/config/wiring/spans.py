"""Joins a device's wired addresses into spans: the runs of cells that its requests cover."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from .addresses import BIT_TABLES, LAST_CELL, Address, cell_bits
from .io_map import Device

Cell = tuple[str, int]  # area and number
_SERIAL_GAP_BITS = 256  # about what one more request costs on a serial line
_ANY_GAP_BITS = 16 * LAST_CELL


class Span(NamedTuple):
    area: str
    start: int
    length: int

    @property
    def cells(self) -> list[Cell]:
        return [(self.area, number) for number in range(self.start, self.start + self.length)]

    @property
    def byte_count(self) -> int:
        return (self.length * cell_bits(self.area) + 7) // 8


def spans(
    addresses: Iterable[Address], limit: Callable[[str], int], gap_bits: int = 0
) -> list[Span]:
    """Joins addresses into the fewest spans of at most `limit(area)` cells each.

    A span includes no unused gap wider than `gap_bits`. No value is split between two spans,
    because its halves would be read at different times.
    """
    runs: list[Span] = []
    for area, start, length in sorted({address[:3] for address in addresses}):
        if runs and runs[-1].area == area:
            last = runs[-1]
            gap = start - last.start - last.length
            joined = start + length - last.start
            if gap * cell_bits(area) <= gap_bits and joined <= limit(area):
                runs[-1] = Span(area, last.start, max(joined, last.length))
                continue
        runs.append(Span(area, start, length))
    return runs


def read_limit(table: str) -> int:
    return 2000 if table in BIT_TABLES else 125


def write_limit(table: str) -> int:
    return 1968 if table in BIT_TABLES else 123


def modbus_reads(device: Device, addresses: Iterable[Address]) -> list[Span]:
    gap_bits = 0
    if device.read_gaps:
        gap_bits = _SERIAL_GAP_BITS if device.has_rtu_frames else _ANY_GAP_BITS
    most = device.max_registers or LAST_CELL
    return spans(addresses, lambda table: min(read_limit(table), most), gap_bits)


def modbus_writes(device: Device, addresses: Iterable[Address]) -> list[Span]:
    most = 1 if device.single_writes else device.max_registers or LAST_CELL
    return spans(addresses, lambda table: min(write_limit(table), most))
