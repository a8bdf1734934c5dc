"""One Modbus request, and the shape of the reply that it must get."""

from __future__ import annotations

import struct
from typing import NamedTuple

from .....runtime.config.wiring.addresses import Address
from .....runtime.config.wiring.spans import Span
from ..frames import (
    EXCEPTION,
    READ_FUNCTIONS,
    WRITE_MULTIPLE_FUNCTIONS,
    WRITE_SINGLE_FUNCTIONS,
    reply_size,
)

_COIL_ON = 0xFF00


class Request(NamedTuple):
    span: Span
    values: tuple[int, ...] = ()  # none, for a read
    single: bool = False  # function 5 or 6

    @property
    def function(self) -> int:
        if not self.values:
            return READ_FUNCTIONS[self.span.area]
        return (WRITE_SINGLE_FUNCTIONS if self.single else WRITE_MULTIPLE_FUNCTIONS)[self.span.area]

    @property
    def shape(self) -> bytes:
        """All that is known of the reply's message beforehand. A read's reply has no address."""
        table, start, number = self.span
        if not self.values:
            return bytes([self.function, self.span.byte_count])
        if self.single:
            number = self.values[0] * _COIL_ON if table == "coil" else self.values[0]
        return struct.pack(">BHH", self.function, start, number)

    def __str__(self) -> str:
        table, start, length = self.span
        first, last = Address(table, start), Address(table, start + length - 1)
        place = f"{first} ({first.manual_number})" + (f" to {last}" if last != first else "")
        return f"{'write' if self.values else 'read'} {place}"


def has_shape(message: bytes, shape: bytes) -> bool:
    """True if the message could answer a request of this shape, with data or with a refusal."""
    if message[0] == shape[0] | EXCEPTION:
        return len(message) == 2
    return message.startswith(shape) and len(message) == reply_size(shape)
