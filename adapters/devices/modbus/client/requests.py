"""One Modbus request, and the shape of the reply that it must get."""

from __future__ import annotations

import struct
from typing import NamedTuple

from .....runtime.config.wiring.addresses import Address
from .....runtime.config.wiring.spans import Span
from .....runtime.messages import english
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
        if self.single:
            return WRITE_SINGLE_FUNCTIONS[self.span.area]
        return WRITE_MULTIPLE_FUNCTIONS[self.span.area]

    @property
    def shape(self) -> bytes:
        """The bytes that the reply's message must begin with. A read's reply has no address."""
        table, start, number = self.span
        if not self.values:
            return bytes([self.function, self.span.byte_count])
        if self.single:
            number = self.values[0]
            if table == "coil":
                number *= _COIL_ON
        return struct.pack(">BHH", self.function, start, number)

    def __str__(self) -> str:
        """Returns a phrase for the `{cause}` of a message, such as `read hr 0 (40001) to hr 3`."""
        table, start, length = self.span
        first = Address(table, start)
        last = Address(table, start + length - 1)
        number = first.manual_number
        if self.values and length == 1:
            return english("write {address} ({number})", address=first, number=number)
        if self.values:
            return english(
                "write {first} ({number}) to {last}", first=first, number=number, last=last
            )
        if length == 1:
            return english("read {address} ({number})", address=first, number=number)
        return english("read {first} ({number}) to {last}", first=first, number=number, last=last)


def has_shape(message: bytes, shape: bytes) -> bool:
    """True if the message could answer a request of this shape, with data or with a refusal."""
    if message[0] == shape[0] | EXCEPTION:
        return len(message) == 2
    return message.startswith(shape) and len(message) == reply_size(shape)
