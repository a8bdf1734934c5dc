"""Finds Modbus frames in the bytes that arrive.

A message is a function code and its data. A frame is a message with its unit, and with a TCP
header or an RTU check sum. pymodbus is given only whole, good frames: by itself it loses a frame
that follows noise, and it reports a bad frame as no reply.
"""

from __future__ import annotations

import struct
from collections.abc import Callable
from typing import NamedTuple

TCP_HEADER = struct.Struct(">HHHB")  # transaction, protocol, length, unit
MAX_MESSAGE = 253
EXCEPTION = 0x80  # added to the function code in a refusal
READ_FUNCTIONS = {"coil": 1, "di": 2, "hr": 3, "ir": 4}
WRITE_SINGLE_FUNCTIONS = {"coil": 5, "hr": 6}
WRITE_MULTIPLE_FUNCTIONS = {"coil": 15, "hr": 16}
TABLE_OF_FUNCTION = {
    function: table
    for functions in (READ_FUNCTIONS, WRITE_SINGLE_FUNCTIONS, WRITE_MULTIPLE_FUNCTIONS)
    for table, function in functions.items()
}
RTU_OVERHEAD = 3  # the unit, and the check sum
KEPT_BYTES = 3 * (MAX_MESSAGE + RTU_OVERHEAD)  # enough for an echo, noise and a frame


class ModbusFrame(NamedTuple):
    unit: int
    message: bytes
    transaction: int = 0  # RTU has none

    def as_tcp(self) -> bytes:
        return TCP_HEADER.pack(self.transaction, 0, len(self.message) + 1, self.unit) + self.message

    def as_rtu(self) -> bytes:
        body = bytes([self.unit]) + self.message
        crc = 0xFFFF
        for byte in body:
            crc ^= byte
            for _ in range(8):
                crc = (crc >> 1) ^ (0xA001 if crc & 1 else 0)
        return body + crc.to_bytes(2, "little")


class Found(NamedTuple):
    before: bytes
    frame: ModbusFrame
    after: bytes


def reply_size(head: bytes) -> int | None:
    """Returns the size of a reply's message, from its first two bytes. None if not a reply."""
    if head[0] & ~EXCEPTION not in TABLE_OF_FUNCTION:
        return None
    if head[0] & EXCEPTION:
        return 2
    return 2 + head[1] if head[0] in READ_FUNCTIONS.values() else 5


def request_size(head: bytes) -> int | None:
    """Returns the size of a request's message, from its first six bytes. None if not known."""
    if head[0] in WRITE_MULTIPLE_FUNCTIONS.values():
        return 6 + head[5] if len(head) > 5 else None
    return 5 if head[0] in TABLE_OF_FUNCTION else None


def as_rtu_frame(data: bytes) -> ModbusFrame | None:
    """Returns the frame, if the bytes are exactly one frame with a good check sum."""
    if len(data) <= RTU_OVERHEAD:
        return None
    frame = ModbusFrame(data[0], data[1:-2])
    return frame if frame.as_rtu() == data else None


def find_rtu_frame(
    received: bytes, message_size: Callable[[bytes], int | None], awaited: bytes = b""
) -> Found | None:
    """Finds the first good frame, and the bytes before and after it.

    While a frame that begins with `awaited` is still arriving, its data is not searched.
    """
    for start in range(len(received) - RTU_OVERHEAD - 1):
        size = message_size(received[start + 1 : start + 7])
        if size is None:
            continue
        end = start + size + RTU_OVERHEAD
        if end > len(received):
            if awaited and received.startswith(awaited, start):
                return None
        elif frame := as_rtu_frame(received[start:end]):
            return Found(received[:start], frame, received[end:])
    return None


def find_tcp_frame(received: bytes) -> Found | None:
    """Finds the frame that the bytes begin with. Returns None if it is not complete.

    Raises ValueError if they begin with something else.
    """
    if len(received) < TCP_HEADER.size:
        return None
    transaction, protocol, length, unit = TCP_HEADER.unpack_from(received)
    if protocol or not 2 <= length <= MAX_MESSAGE + 1:
        raise ValueError("it is not Modbus TCP")
    end = TCP_HEADER.size + length - 1
    if end > len(received):
        return None
    return Found(
        b"", ModbusFrame(unit, received[TCP_HEADER.size : end], transaction), received[end:]
    )


class NewBytes:
    """Picks out the new bytes. `trace_packet` shows all that pymodbus has not used yet."""

    def __init__(self) -> None:
        self._shown = b""

    def pass_through(self, shown: bytes, choose: Callable[[bytes], bytes]) -> bytes:
        """Gives the new bytes to `choose`, and returns the frame that it chose for pymodbus."""
        chosen = choose(shown.removeprefix(self._shown))
        self._shown = shown[len(chosen) :]
        return chosen

    def reset(self) -> None:
        """Forgets the unused bytes, as a pymodbus client does when it sends a request."""
        self._shown = b""
