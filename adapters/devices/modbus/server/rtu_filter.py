"""Picks the requests for our RTU server out of all that a serial port brings.

Some RS-485 adapters return what we send. The reply to function 5 or 6 is a copy of the request, so
its echo looks like the same write again. If the server answered that, it would go on answering
itself, and keep a dead master's input fresh. A live master may also send the same write again, and
no time limit can tell the two apart.

So a copy of our own reply counts as a write only after the line has shown that it has no echo. It
shows this when a reply of any other kind does not come back before the next request. If a copy
arrives before that, it is answered with exception 6, "busy", which is such a reply. Once any reply
has come back, the line has an echo, and one copy of each reply is thrown away.

One lost echo could pass for that proof. So the test is made a second time if a row of quick copies
follows, which is what the server would receive if it were answering itself.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Collection

from pymodbus.constants import ExcCodes

from ..frames import (
    EXCEPTION,
    KEPT_BYTES,
    READ_FUNCTIONS,
    TABLE_OF_FUNCTION,
    Found,
    ModbusFrame,
    as_rtu_frame,
    find_rtu_frame,
    request_size,
)

TICK_S = 0.05
_BROADCAST = 0
_TICKS_BETWEEN_FRAMES = 1
_TICKS_TO_FORGET = 20  # no echo takes so long, and the adapter may have been changed meanwhile
_QUICK_TICKS = 2
_QUICK_COPIES = 5
_NOISE_BYTES = 2  # too few to be a damaged echo
# pymodbus can send only in reply. To refuse a request, it is given this function in its place.
_STAND_IN = 7


class RtuFilter:
    def __init__(self, units: Collection[int], has_echo: bool) -> None:
        self._units = units
        self._has_echo = has_echo
        self._missing_echoes = 0  # replies that have shown that the line has no echo
        self._quick_copies = 0  # in a row
        self._received = b""  # since the last request
        self._burst = b""  # since the line was last silent
        self._silent_ticks = 0
        self._replies: deque[bytes] = deque(maxlen=16)  # sent, and not yet received again
        self._last_reply_is_telling = False  # its echo could not be taken for a request
        self._refusals: deque[ModbusFrame] = deque()

    def tick(self) -> None:
        """Counts one `TICK_S` of silence.

        A clock is not used, because a pause of this program would then look like silence.
        """
        self._silent_ticks += 1
        if self._silent_ticks > _TICKS_BETWEEN_FRAMES:
            self._burst = b""
        if self._silent_ticks > _QUICK_TICKS:
            self._quick_copies = 0
        if self._silent_ticks > _TICKS_TO_FORGET:
            self._note_echoes(self._received)
            self._received = b""
            self._missing_echoes = 0
            self._last_reply_is_telling = False
            self._replies.clear()

    def request(self, data: bytes) -> bytes:
        """Takes the bytes that have arrived. Returns the next frame for pymodbus, or nothing."""
        self._received = (self._received + data)[-KEPT_BYTES:]
        self._burst = (self._burst + data)[-KEPT_BYTES:]
        self._silent_ticks = 0
        while found := self._next_frame():
            self._received = found.after
            self._burst = found.after
            if request := self._judge(found):
                return request.as_rtu()
        return b""

    def reply(self, data: bytes) -> bytes:
        """Takes the reply of pymodbus, and returns the frame to send."""
        if data[1] & ~EXCEPTION == _STAND_IN:
            data = self._refusals.popleft().as_rtu()
        self._replies.append(data)
        self._last_reply_is_telling = find_rtu_frame(data, request_size) is None
        self._silent_ticks = 0
        return data

    def _next_frame(self) -> Found | None:
        return find_rtu_frame(self._received, request_size) or self._other_function()

    def _other_function(self) -> Found | None:
        """Finds a request for a function that we do not serve.

        Its length is not known, so only silence can show where it starts.
        """
        frame = as_rtu_frame(self._burst)
        if frame is None or frame.message[0] & EXCEPTION or frame.message[0] in TABLE_OF_FUNCTION:
            return None
        return Found(self._received.removesuffix(self._burst), frame, b"")

    def _judge(self, found: Found) -> ModbusFrame | None:
        """Returns the request to give to pymodbus, or None for a frame to ignore."""
        request = found.frame
        function = found.frame.message[0]
        self._note_echoes(found.before)
        if self._last_reply_is_telling and len(found.before) <= _NOISE_BYTES:
            self._missing_echoes += 1
        self._last_reply_is_telling = False
        copied = next((each for each in self._replies if request.as_rtu() in each), None)
        if copied:
            self._replies.remove(copied)
            if self._has_echo:
                return None
            self._quick_copies += 1
            tests_needed = 2 if self._quick_copies > _QUICK_COPIES else 1
            if self._missing_echoes < tests_needed:
                return self._refuse(request, ExcCodes.DEVICE_BUSY)
        else:
            self._quick_copies = 0
        if request.unit == _BROADCAST:
            is_write = function in TABLE_OF_FUNCTION and function not in READ_FUNCTIONS.values()
            return request if is_write else None
        if request.unit not in self._units:
            return None
        if function not in TABLE_OF_FUNCTION:
            return self._refuse(request, ExcCodes.ILLEGAL_FUNCTION)
        return request

    def _note_echoes(self, received: bytes) -> None:
        for reply in [each for each in self._replies if each in received]:
            self._replies.remove(reply)
            self._has_echo = True

    def _refuse(self, request: ModbusFrame, code: ExcCodes) -> ModbusFrame:
        self._refusals.append(
            ModbusFrame(request.unit, bytes([request.message[0] | EXCEPTION, code]))
        )
        return ModbusFrame(request.unit, bytes([_STAND_IN]))
