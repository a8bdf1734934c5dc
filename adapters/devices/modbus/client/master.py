"""The master of one line: sends one request at a time, and decides how long to wait for it."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from typing import NamedTuple

from .....runtime.config.wiring.io_map import Device
from .....runtime.config.wiring.lines import Line
from ...shared.tracing import Tap, Trace
from ..frames import EXCEPTION, MAX_MESSAGE, RTU_OVERHEAD, as_rtu_frame
from ..serial_ports import unplugged
from . import advice
from .connection import ModbusConnection
from .receiver import OpenRequest, Receiver
from .requests import Request

_USB_DELAY_S = 0.03  # a USB adapter delays bytes for longer than the gap between frames


class Reply(NamedTuple):
    values: Sequence[int]
    refusal: int | None  # the exception code
    in_step: bool  # it cannot be the reply to an earlier request


class Master:
    def __init__(self, line: Line, trace: Trace | None) -> None:
        self.line = line
        self._first = line.devices[0]
        self._rtu = self._first.has_rtu_frames
        self._receiver = Receiver(line)
        self.units = self._receiver.units
        self.connections = 0  # how many have been opened
        self._character_s = self._first.character_s if self._rtu else 0.0
        self._connection = ModbusConnection(self._first, self._on_sent, self._on_received)
        self._tap = Tap(trace, self._first.name)
        self._pending: OpenRequest | None = None
        self._busy_until = -math.inf  # the last byte in either direction

    def connect(self) -> None:
        """Takes what has arrived, and opens the connection if it is not open."""
        self._connection.poll()
        if self._connection.is_open:
            return
        self._receiver.begin_connection()
        self._connection.open()
        self.connections += 1
        ready_at = time.monotonic() + self.line.connect_delay_ms / 1000
        while self._connection.is_open and time.monotonic() < ready_at:
            self._connection.wait(ready_at)
        self._receiver.frame_at = time.monotonic()

    def close(self) -> None:
        self._connection.shut_down()
        self._tap.flush()

    def ask(self, device: Device, request: Request, patience_s: float = math.inf) -> Reply:
        """Sends a request and returns its reply. `patience_s` can shorten the usual wait.

        Raises DeviceError or OSError if no reply of the right shape comes in time.
        """
        wait_s = min(patience_s, self.line.reply_timeout_ms(device) / 1000)
        pending = self._send_and_wait(device, request, wait_s)
        is_closed = not (self._connection.is_open or device.serial_port)
        is_unanswered = not (pending.is_over or self._receiver.unframed)
        if is_closed and is_unanswered and self._receiver.frames_on_connection == 1:
            # The server takes one request on each connection, and so never saw this one.
            pending = self._send_and_wait(device, request, wait_s)
        if not pending.in_step:
            self.units[device.unit].unanswered.add(request.shape)
        if pending.error or not pending.reply:
            error = pending.error or self._explain_silence(pending)
            self._drop_doubtful_connection(device)
            raise error
        message = pending.reply.message
        refusal = message[1] if message[0] & EXCEPTION else None
        return Reply(self._connection.values, refusal, pending.in_step)

    def _send_and_wait(self, device: Device, request: Request, wait_s: float) -> OpenRequest:
        self._await_silence(device, request)
        pending = OpenRequest(device, request, wait_s, echo_awaited=self.line.echoes)
        self._pending = pending
        try:
            self._tap.flush(next_name=device.name)
            self._connection.send(device.unit, request)
            while self._connection.is_open and not pending.is_over:
                self._connection.wait(self._give_up_at(pending))
                if time.monotonic() >= self._give_up_at(pending):
                    break
            if not pending.is_over and self._receiver.has_damaged_reply(pending):
                # The unit has answered, so nothing is late and no probe is needed.
                pending.in_step = self.units[device.unit].unanswered.is_empty
        finally:
            self._pending = None
            self._tap.flush()
        return pending

    def _await_silence(self, device: Device, request: Request) -> None:
        """Makes sure that the connection is open, and waits for the pause before a request."""
        if self.line.connect_delay_ms:  # do not reconnect: the outputs would be old by then
            self._connection.poll()
            if not self._connection.is_open:
                raise self._closed(device, request)
        else:
            self.connect()
        frame_gap_s = device.frame_gap_s if device.serial_port else 0
        silence_s = max(device.pause_ms / 1000, frame_gap_s)
        longest_frame_s = (MAX_MESSAGE + RTU_OVERHEAD) * self._character_s
        limit = time.monotonic() + silence_s + longest_frame_s + 0.1
        while time.monotonic() < self._busy_until + silence_s:
            if time.monotonic() > limit:
                raise advice.never_silent()
            self._connection.wait(self._busy_until + silence_s)

    def _give_up_at(self, pending: OpenRequest) -> float:
        """Returns when to stop waiting. That changes once a reply has begun to arrive."""
        device = pending.device
        begin_by = pending.sent_at + pending.wait_s
        if not self._receiver.unframed:
            return begin_by
        ended_at = self._busy_until + _USB_DELAY_S + 3.5 * self._character_s
        if self._receiver.has_damaged_reply(pending):
            return ended_at
        may_be_noise = self._rtu and len(self._receiver.unframed) <= RTU_OVERHEAD
        if may_be_noise:
            ended_at = max(ended_at, begin_by)
        else:  # a broken frame must leave time for another attempt
            ended_at = max(ended_at, min(begin_by, self._busy_until + device.timeout_ms / 4000))
        return min(ended_at, begin_by + pending.reply_bytes * self._character_s + _USB_DELAY_S)

    def _explain_silence(self, pending: OpenRequest) -> Exception:
        device = pending.device
        if not self._rtu and as_rtu_frame(self._receiver.unframed):
            return advice.not_modbus_tcp()
        if not self._connection.is_open:
            return self._closed(device, pending.request)
        if self._receiver.unframed:
            return advice.garbled(device, self._receiver.unframed)
        if self.units[device.unit].is_late:
            return advice.late_reply(self.line, device)
        if pending.suspicion:
            return pending.suspicion
        connection_is_new = not self._receiver.frames_on_connection
        return advice.no_reply(self.line, device, pending.wait_s, connection_is_new)

    def _closed(self, device: Device, request: Request) -> Exception:
        if device.serial_port:
            return unplugged()
        return advice.closed(self.line, device, request, not self._receiver.frames_on_connection)

    def _drop_doubtful_connection(self, device: Device) -> None:
        """Closes a TCP connection after a fault, so that the next request gets a new one.

        If that would delay other units, or cost a `connect_delay`, the connection is kept until it
        has brought no frame for `timeout`.
        """
        costly = self.line.is_shared or self.line.connect_delay_ms
        silent = time.monotonic() - self._receiver.frame_at > device.timeout_ms / 1000
        if not device.serial_port and (silent or not costly):
            self._connection.close()

    def _on_sent(self, frame: bytes) -> None:
        assert self._pending is not None
        self._tap.sent(frame)
        self._receiver.unframed = b""
        sending_s = len(frame) * self._character_s if self._first.serial_port else 0
        self._busy_until = time.monotonic() + sending_s
        self._pending.sent = frame
        self._pending.sent_at = self._busy_until

    def _on_received(self, data: bytes) -> bytes:
        self._tap.received(data)
        self._busy_until = time.monotonic()
        is_sent = self._pending and self._pending.sent
        return self._receiver.take(data, self._pending if is_sent else None)
