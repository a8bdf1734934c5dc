"""How the cells of the four Modbus tables travel, for the client and the server alike."""

from __future__ import annotations

import struct
from collections.abc import Sequence

from ....runtime.wiring.addresses import BIT_TABLES

READ_FUNCTIONS = {"coil": 1, "di": 2, "hr": 3, "ir": 4}
WRITE_SINGLE_FUNCTIONS = {"coil": 5, "hr": 6}
WRITE_MULTIPLE_FUNCTIONS = {"coil": 15, "hr": 16}
COIL_VALUES = {0: 0x0000, 1: 0xFF00}  # as function 5 sends them


def read_limit(table: str) -> int:
    return 2000 if table in BIT_TABLES else 125


def write_limit(table: str) -> int:
    return 1968 if table in BIT_TABLES else 123


def byte_count(table: str, count: int) -> int:
    return (count + 7) // 8 if table in BIT_TABLES else 2 * count


def pack_cells(table: str, values: Sequence[int]) -> bytes:
    if table in BIT_TABLES:
        bits = sum(bool(value) << place for place, value in enumerate(values))
        return bits.to_bytes(byte_count(table, len(values)), "little")
    return struct.pack(f">{len(values)}H", *values)


def unpack_cells(table: str, data: bytes, count: int) -> Sequence[int]:
    if table in BIT_TABLES:
        return [data[place // 8] >> place % 8 & 1 for place in range(count)]
    return struct.unpack(f">{count}H", data)
