"""The parts of S7 read and write messages that the client and the server both need."""

from __future__ import annotations

import struct
from collections.abc import Sequence

from snap7.type import Area

from ....runtime.messages import english

PROTOCOL_ID = 0x32
JOB, REPLY = 1, 3  # the types of message
READ, WRITE, SETUP = 0x04, 0x05, 0xF0  # the functions
JOB_HEADER = struct.Struct(">BBHHHH")  # protocol, type, reserved, sequence, parameter and data size
REPLY_HEADER = struct.Struct(">BBHHHHH")  # the same, and an error code
ITEM_HEADER = struct.Struct(">BBH")  # result, transport size, length
ADDRESS_BYTES = 12
MAX_ITEMS = 20
ONE_ITEM_OVERHEAD = JOB_HEADER.size + 2 + ADDRESS_BYTES + ITEM_HEADER.size  # in a write
MIN_PDU = ONE_ITEM_OVERHEAD + 4  # holds one double word
MAX_PDU = 480
GOOD, FORBIDDEN, OUT_OF_RANGE, BAD_TYPE, MISSING = 0xFF, 0x03, 0x05, 0x06, 0x0A  # an item's result
NOT_SERVED, TOO_LONG = 0x8104, 0x8500  # the error codes of a whole request
AS_BIT, AS_BYTES, AS_INTEGERS = 3, 4, 5  # transport sizes whose length counts bits
AREA_CODES = {"I": int(Area.PE), "Q": int(Area.PA), "M": int(Area.MK)}
DB_CODE = int(Area.DB)


def join_items(items: Sequence[bytes]) -> bytes:
    """Joins items, and pads each but the last to an even length."""
    return b"".join(item + bytes(len(item) % 2) for item in items[:-1]) + items[-1]


def split_items(data: bytes, count: int) -> list[tuple[int, bytes]]:
    """Returns each item's result and data. Raises ValueError unless there are exactly `count`."""
    items, offset = [], 0
    for _ in range(count):
        offset += offset % 2
        if offset + ITEM_HEADER.size > len(data):
            raise ValueError(english("an item is missing"))
        result, transport, length = ITEM_HEADER.unpack_from(data, offset)
        if transport in (AS_BIT, AS_BYTES, AS_INTEGERS):
            length = (length + 7) // 8
        if result not in (GOOD, 0):  # a refused item states a length, but brings no data
            length = 0
        offset += ITEM_HEADER.size + length
        items.append((result, data[offset - length : offset]))
    if len(data) - offset not in (0, offset % 2):
        raise ValueError(english("its length is not what it says"))
    return items
