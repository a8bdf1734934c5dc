"""A device's memory as cells. A *level* is the unsigned number at one address in those cells."""

from __future__ import annotations

from collections.abc import Iterable

from ....runtime.config.wiring.addresses import Address, cell_bits
from ....runtime.config.wiring.spans import Cell

Cells = dict[Cell, int]


def get_level(cells: Cells, address: Address) -> int:
    if address.length == 1:
        cell = cells[address.area, address.start]
        return cell if address.bit is None else (cell >> address.bit) & 1
    size = cell_bits(address.area) // 8
    data = b"".join(cells[address.area, number].to_bytes(size) for number in address.cells)
    return int.from_bytes(_reordered(data, address.order))


def put_level(cells: Cells, address: Address, level: int) -> None:
    if address.length == 1:
        cell = address.area, address.start
        other_bits = cells.get(cell, 0) & ~address.mask
        cells[cell] = other_bits | (level << (address.bit or 0))
        return
    size = cell_bits(address.area) // 8
    data = _reordered(level.to_bytes(size * address.length), address.order)
    for index, number in enumerate(address.cells):
        cells[address.area, number] = int.from_bytes(data[index * size : (index + 1) * size])


def _reordered(data: bytes, order: str) -> bytes:
    """Converts to or from a byte order. Each of the four orders is its own inverse."""
    return bytes(data["abcd".index(letter)] for letter in order) if order else data


def masks(addresses: Iterable[Address]) -> Cells:
    """Returns the bits of each cell that the addresses use."""
    taken: Cells = {}
    for address in addresses:
        for number in address.cells:
            taken[address.area, number] = taken.get((address.area, number), 0) | address.mask
    return taken
