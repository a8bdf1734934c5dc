"""A device's memory as cells: values in and out of them, and the runs that requests cover."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ...runtime.wiring.addresses import Address, cell_bits

Cell = tuple[str, int]  # area and number
Cells = dict[Cell, int]


class Span(NamedTuple):
    area: str
    start: int
    length: int

    @property
    def cells(self) -> list[Cell]:
        return [(self.area, number) for number in range(self.start, self.start + self.length)]


def get_level(cells: Cells, address: Address) -> int:
    if address.length == 1:
        cell = cells[address.area, address.start]
        return cell if address.bit is None else cell >> address.bit & 1
    size = cell_bits(address.area) // 8
    data = b"".join(cells[address.area, number].to_bytes(size) for number in address.cells)
    return int.from_bytes(_reordered(data, address.order))


def put_level(cells: Cells, address: Address, level: int) -> None:
    if address.length == 1:
        cell = address.area, address.start
        cells[cell] = cells.get(cell, 0) & ~address.mask | level << (address.bit or 0)
        return
    size = cell_bits(address.area) // 8
    data = _reordered(level.to_bytes(size * address.length), address.order)
    for index, number in enumerate(address.cells):
        cells[address.area, number] = int.from_bytes(data[index * size : (index + 1) * size])


def _reordered(data: bytes, order: str) -> bytes:
    """Each of the four orders is its own inverse."""
    return bytes(data["abcd".index(letter)] for letter in order) if order else data


def masks(addresses: Iterable[Address]) -> Cells:
    """The bits of each cell that the addresses take."""
    taken: Cells = {}
    for address in addresses:
        for number in address.cells:
            taken[address.area, number] = taken.get((address.area, number), 0) | address.mask
    return taken


def spans(
    addresses: Iterable[Address], limit: Callable[[str], int], gap_bits: int = 0
) -> list[Span]:
    """The fewest runs of at most `limit(area)` cells that bridge no gap wider than `gap_bits`.

    No value is split between two runs, since its halves would come from different moments.
    """
    runs: list[Span] = []
    for area, start, length in sorted({address[:3] for address in addresses}):
        if runs and (last := runs[-1]).area == area:
            gap, joined = start - last.start - last.length, start + length - last.start
            if gap * cell_bits(area) <= gap_bits and joined <= limit(area):
                runs[-1] = Span(area, last.start, max(joined, last.length))
                continue
        runs.append(Span(area, start, length))
    return runs
