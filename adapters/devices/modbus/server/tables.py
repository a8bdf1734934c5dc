"""Shows one unit's memory to a pymodbus server. Only what is wired as an input can be written."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from pymodbus.constants import ExcCodes
from pymodbus.simulator import DataType, SimData, SimDevice

from .....runtime.config.wiring.addresses import BIT_TABLES, LAST_CELL
from .....runtime.config.wiring.spans import Span, read_limit
from ...shared.server_memory import Served
from ..frames import READ_FUNCTIONS, TABLE_OF_FUNCTION

_WORD = 16  # pymodbus keeps bits in registers, the first in the lowest place


def serve_tables(number: int, unit: Served) -> SimDevice:
    coils, inputs, holding, measured = (_block(unit, name) for name in ("coil", "di", "hr", "ir"))
    return SimDevice(number, (coils, inputs, holding, measured), action=partial(_access, unit))


def _block(unit: Served, table: str) -> list[SimData]:
    """Makes a table that is long enough for the longest read from the last wired address."""
    size = min(LAST_CELL + 1, unit.last_cell.get(table, 0) + read_limit(table))
    if table in BIT_TABLES:
        return [SimData(0, values=[False] * size, datatype=DataType.BITS)]
    return [SimData(0, values=[0] * size, datatype=DataType.REGISTERS)]


async def _access(
    unit: Served,
    function: int,
    _first_address: int,
    start: int,
    register_count: int,
    registers: list[int],
    written: Sequence[int] | None,
) -> ExcCodes | None:
    """Handles one read or write for pymodbus. Returns an exception code to refuse it."""
    table = TABLE_OF_FUNCTION.get(function)
    if table is None:
        return ExcCodes.ILLEGAL_FUNCTION
    if written:
        cells = Span(table, start, len(written)).cells
        if not unit.writable.issuperset(cells):
            return ExcCodes.ILLEGAL_ADDRESS
        unit.write([(cell, 0xFFFF, int(value)) for cell, value in zip(cells, written, strict=True)])
    elif function == READ_FUNCTIONS[table]:  # after a single write, pymodbus reads its own copy
        if start > unit.last_cell.get(table, -1):
            return ExcCodes.ILLEGAL_ADDRESS
        first = start // _WORD if table in BIT_TABLES else start
        registers[first : first + register_count] = _read(unit, table, first, register_count)
    return None


def _read(unit: Served, table: str, first: int, count: int) -> list[int]:
    if table not in BIT_TABLES:
        return unit.read(Span(table, first, count).cells)
    bits = unit.read(Span(table, first * _WORD, count * _WORD).cells)
    return [
        sum(bit << place for place, bit in enumerate(bits[start : start + _WORD]))
        for start in range(0, len(bits), _WORD)
    ]
