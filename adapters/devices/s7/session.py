"""One S7 connection: its setup, and one checked request and reply at a time.

After any fault the connection is closed. The setup of the next one is the probe: its reply must be
a setup reply with the newest sequence number, so no late reply can be waiting.
"""

from __future__ import annotations

import time

from ....runtime.config.wiring.io_map import Device
from ....runtime.messages import english
from ..shared.failures import wrong_reply
from ..shared.tracing import Tap, Trace
from . import advice
from . import messages as s7
from .inner import Encoder, PlcConnection


class Session:
    def __init__(self, device: Device, trace: Trace | None) -> None:
        self._device = device
        self._tap = Tap(trace, device.name)
        self._connection: PlcConnection | None = None
        self._received_at = 0.0
        self._jobs_answered = 0
        self.encoder = Encoder()
        self.connections = 0
        self.pdu_size = 0

    def open(self) -> None:
        """Sets up a new connection, unless the present one is open and has no unexpected data."""
        if self._connection is not None and not self._connection.has_unasked_data():
            return
        self.close()
        connection = PlcConnection(self._device, self._tap)
        self._connection = connection
        try:
            connection.open()
            self._received_at = time.monotonic()
            parameters, _ = self._ask(connection, self.encoder.setup(s7.MAX_PDU))
        except Exception as error:
            self.close()
            raise advice.failed_setup(error, self._device) from None
        offered = int.from_bytes(parameters[6:8])
        self.pdu_size = min(offered, s7.MAX_PDU, connection.longest_request)
        if parameters[:1] != bytes([s7.SETUP]) or self.pdu_size < s7.MIN_PDU:
            self.close()
            cause = english("it does not offer a PDU of {size} bytes or more", size=s7.MIN_PDU)
            raise wrong_reply(cause)
        self.connections += 1
        self._jobs_answered = 0

    def close(self) -> None:
        connection = self._connection
        self._connection = None
        if connection is not None:
            connection.close()
        self._tap.flush()

    def ask(self, request: bytes) -> tuple[bytes, bytes]:
        """Sends a request, and returns the reply's parameters and data."""
        assert self._connection is not None
        try:
            answer = self._ask(self._connection, request)
        except TimeoutError:
            raise advice.no_reply(self._device, connection_is_new=not self._jobs_answered) from None
        self._jobs_answered += 1
        return answer

    def _ask(self, connection: PlcConnection, request: bytes) -> tuple[bytes, bytes]:
        pause_ends_at = self._received_at + self._device.pause_ms / 1000
        time.sleep(max(0, pause_ends_at - time.monotonic()))
        reply = connection.ask(request)
        self._received_at = time.monotonic()
        if len(reply) < s7.REPLY_HEADER.size or reply[0] != s7.PROTOCOL_ID:
            raise wrong_reply(english("it is not an S7 reply"))
        _, kind, _, sequence, parameters, data, error = s7.REPLY_HEADER.unpack_from(reply)
        if sequence != self.encoder.sequence:
            raise wrong_reply(english("it answers another request"))
        if error:
            raise advice.refused_job(error)
        body = reply[s7.REPLY_HEADER.size :]
        if kind != s7.REPLY or len(body) != parameters + data:
            raise wrong_reply(english("its type or length is not that of an answer"))
        return body[:parameters], body[parameters:]
