"""One S7 connection: its setup, and one checked request and reply at a time.

After any fault the connection is closed. The setup of the next one is the probe: its reply must be
a setup reply with the newest sequence number, so no late reply can be waiting.
"""

from __future__ import annotations

import time

from ....runtime.config.wiring.devices import format_tsap
from ....runtime.config.wiring.io_map import Device
from ..shared.failures import (
    BadReplyError,
    DeviceError,
    NoReplyError,
    longer_connect_delay,
    try_pause,
    wrong_reply,
)
from ..shared.tracing import Tap, Trace
from . import messages as s7
from .inner import Encoder, PlcConnection

PUT_GET = "On an S7-1200 or S7-1500, permit access with PUT/GET in the CPU's protection settings"


class PlcRefusalError(DeviceError):
    """The PLC has said why it does not do something."""


class JobError(PlcRefusalError):
    """The PLC did not take a request as a whole."""


class Session:
    def __init__(self, device: Device, trace: Trace | None) -> None:
        self._device, self._tap = device, Tap(trace, device.name)
        self._connection: PlcConnection | None = None
        self._heard_at = 0.0
        self._jobs_answered = 0
        self.encoder = Encoder()
        self.connections = 0
        self.pdu_size = 0

    def open(self) -> None:
        """Does nothing while the connection is open and silent."""
        if self._connection is not None and not self._connection.has_unasked_data():
            return
        self.close()
        connection = self._connection = PlcConnection(self._device, self._tap)
        try:
            connection.open()
            self._heard_at = time.monotonic()
            parameters, _ = self._ask(connection, self.encoder.setup(s7.MAX_PDU))
        except Exception as error:
            self.close()
            raise self._explain_setup(error) from None
        offered = int.from_bytes(parameters[6:8])
        self.pdu_size = min(offered, s7.MAX_PDU, connection.longest_request)
        if parameters[:1] != bytes([s7.SETUP]) or self.pdu_size < s7.MIN_PDU:
            self.close()
            raise wrong_reply(f"it does not offer a PDU of {s7.MIN_PDU} bytes or more")
        self.connections, self._jobs_answered = self.connections + 1, 0

    def close(self) -> None:
        connection, self._connection = self._connection, None
        if connection is not None:
            connection.close()
        self._tap.flush()

    def ask(self, request: bytes) -> tuple[bytes, bytes]:
        """The reply's parameters and data."""
        assert self._connection is not None
        try:
            answer = self._ask(self._connection, request)
        except TimeoutError:
            raise self._no_reply() from None
        self._jobs_answered += 1
        return answer

    def _ask(self, connection: PlcConnection, request: bytes) -> tuple[bytes, bytes]:
        time.sleep(max(0, self._heard_at + self._device.pause_ms / 1000 - time.monotonic()))
        reply = connection.ask(request)
        self._heard_at = time.monotonic()
        if len(reply) < s7.REPLY_HEADER.size or reply[0] != s7.PROTOCOL_ID:
            raise wrong_reply("it is not an S7 reply")
        _, kind, _, sequence, parameters, data, error = s7.REPLY_HEADER.unpack_from(reply)
        if sequence != self.encoder.sequence:
            raise wrong_reply("it answers another request")
        if error:
            raise JobError(
                f"the PLC refuses the request, with error {error:#06x}. {PUT_GET}. "
                "Check too that each DB exists, is long enough and is not optimised."
            )
        body = reply[s7.REPLY_HEADER.size :]
        if kind != s7.REPLY or len(body) != parameters + data:
            raise wrong_reply("its type or length is not that of an answer")
        return body[:parameters], body[parameters:]

    def _no_reply(self) -> NoReplyError:
        device = self._device
        text = f"no reply from {device.endpoint} in time. Check the power and the cable."
        if not self._jobs_answered:
            text += try_pause(device)
        return NoReplyError(text + " If it is slow, raise 'timeout:'.")

    def _explain_setup(self, error: Exception) -> Exception:
        device = self._device
        if isinstance(error, JobError):
            return PlcRefusalError(f"{error} {self._other_connections()}")
        if isinstance(error, TimeoutError):
            return NoReplyError(
                f"no reply from {device.endpoint} in time. Check the power, the cable and the "
                "address. If it needs time after it accepts a connection, try "
                f"{longer_connect_delay(device.connect_delay_ms)}. {self._other_connections()}"
            )
        if not isinstance(error, ConnectionResetError | BrokenPipeError | DeviceError):
            return error
        if device.remote_tsap is None:
            place = f"rack {device.rack}, slot {device.slot}"
            cure = "An S7-1200 or S7-1500 is at rack 0, slot 1; an S7-300 at slot 2."
        else:
            place, cure = f"TSAP {format_tsap(device.remote_tsap)}", "It may be in use."
        return BadReplyError(
            f"{device.endpoint} refuses an S7 connection to {place}. {cure} "
            f"{self._other_connections()}"
        )

    def _other_connections(self) -> str:
        device = self._device
        if device.remote_tsap is not None:
            return "'remote_tsap:' is the PLC's own TSAP, and 'local_tsap:' is its partner's."
        others = (f"'connection: {k}'" for k in ("basic", "op", "pg") if k != device.connection)
        return (
            f"If its {device.connection} connection is in use, try {' or '.join(others)}. "
            "If it has fixed TSAPs, as a LOGO! has, give 'local_tsap:' and 'remote_tsap:'."
        )
