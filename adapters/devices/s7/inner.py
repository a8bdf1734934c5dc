"""The only module that uses inner names of python-snap7. `pyproject.toml` pins the version for it.

Its documented classes cannot keep these promises of docs/devices.md:

- Inputs are safe within 500 ms, and the device is back within 2 s. `Client` waits five seconds,
  whatever it is told.
- Up to 20 items go in one request, and a bit is written without its neighbours. `Client` writes one
  item at a time, and `AsyncClient` cannot write a bit. A bit write to `Server` sets the byte.
- COTP fragments are joined, `connect_delay` is kept, and `io --trace` shows each frame.
- The message has the PLC's own reason for a refusal.
"""

from __future__ import annotations

import logging
import socket
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

from snap7.connection import ISOTCPConnection
from snap7.datatypes import S7Area, S7WordLen
from snap7.error import S7Error
from snap7.s7protocol import S7Protocol
from snap7.server import ServerISOConnection

from ....runtime.config.wiring.io_map import Device
from ....runtime.messages import english
from ..shared.failures import wrong_reply
from ..shared.tracing import Tap

logging.getLogger("snap7").addHandler(logging.NullHandler())

_COTP_HEADER = 3
_LAST_FRAGMENT = 0x80
_LONGEST_MESSAGE = 0xFFFF


class Encoder:
    """Builds requests, each with the next sequence number."""

    def __init__(self) -> None:
        self._protocol = S7Protocol()

    @property
    def sequence(self) -> int:
        return self._protocol.sequence

    def setup(self, pdu_size: int) -> bytes:
        return self._protocol.build_setup_communication_request(pdu_length=pdu_size)

    def read(self, items: Sequence[tuple[int, int, int, int]]) -> bytes:
        """Builds a read. Each item is an area's code, a DB number, a first byte and a length."""
        return self._protocol.build_multi_read_request(list(items))

    def write(self, area: int, db: int, start: int, bit: int | None, data: bytes) -> bytes:
        if bit is None:
            return self._protocol.build_write_request(S7Area(area), db, start, S7WordLen.BYTE, data)
        place = start * 8 + bit
        return self._protocol.build_write_request(S7Area(area), db, place, S7WordLen.BIT, data)


class PlcConnection:
    """Our connection to a PLC. Its methods raise OSError or DeviceError."""

    def __init__(self, device: Device, tap: Tap) -> None:
        self._iso = _Iso(device, tap)
        self._timeout_s = device.timeout_ms / 1000

    def open(self) -> None:
        with _system_errors():
            self._iso.connect(self._timeout_s)

    def close(self) -> None:
        self._iso.disconnect()

    @property
    def longest_request(self) -> int:
        """The size that fits in one COTP packet. We send no fragments."""
        return self._iso.pdu_size - _COTP_HEADER

    def has_unasked_data(self) -> bool:
        """True if bytes are waiting, or if the PLC has closed the connection."""
        return self._iso.data_available()

    def ask(self, request: bytes) -> bytes:
        deadline = time.monotonic() + self._timeout_s
        reply = b""
        with _system_errors():
            self._iso.send_data(request)
            while time.monotonic() < deadline and len(reply) <= _LONGEST_MESSAGE:
                reply += self._iso.receive_data()
                if self._iso.message_has_ended:
                    return reply
        raise TimeoutError


class _Iso(ISOTCPConnection):
    def __init__(self, device: Device, tap: Tap) -> None:
        super().__init__(device.host, device.port, device.local_tsap, device.called_tsap)
        self.pdu_size = 1 << self.tpdu_size  # unless the PLC names a smaller one
        self._delay_s = device.connect_delay_ms / 1000
        self._tap = tap
        self.message_has_ended = True

    def _tcp_connect(self) -> None:
        super()._tcp_connect()
        time.sleep(self._delay_s)

    def _build_tpkt(self, payload: bytes) -> bytes:
        packet = super()._build_tpkt(payload)
        self._tap.sent(packet)
        return packet

    def _recv_exact(self, size: int) -> bytes:
        data = super()._recv_exact(size)
        self._tap.received(data)
        return data

    def _parse_cotp_data(self, cotp_pdu: bytes) -> bytes:
        self._tap.flush()
        if cotp_pdu[1] == self.COTP_DR:
            raise ConnectionResetError
        self.message_has_ended = bool(cotp_pdu[2] & _LAST_FRAGMENT)
        return super()._parse_cotp_data(cotp_pdu)


@contextmanager
def _system_errors() -> Iterator[None]:
    """Raises the system's own error instead of python-snap7's, which does not give the cause."""
    try:
        yield
    except S7Error as error:
        cause: BaseException | None = error
        while cause is not None and not isinstance(cause, OSError):
            cause = cause.__context__
        if cause is None and "closed by peer" in str(error):
            cause = ConnectionResetError()
        raise cause or wrong_reply(english("it is not an S7 reply")) from None


def answer_master(connection: socket.socket, answer: Callable[[int, bytes], bytes]) -> None:
    """Serves one master until it leaves, or `answer` raises ValueError.

    `answer` is given the last byte of the TSAP that was called, and the request.
    """
    iso = ServerISOConnection(connection)
    if not iso.accept_connection():
        return
    place = (iso.called_tsap or b"\0")[-1]
    with suppress(S7Error, ValueError):
        while True:
            with suppress(TimeoutError):
                iso.send_data(answer(place, iso.receive_data()))
