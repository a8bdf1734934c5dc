"""Decides what each frame that arrives on a line is.

It is the reply to the present request, a late reply to an earlier one, or a frame that nobody asked
for. `unanswered` explains how they are told apart. Every frame passes through here, also between
requests, so the lists of unanswered requests are always complete.
"""

from __future__ import annotations

import math
import time
from dataclasses import dataclass

from .....runtime.config.wiring.io_map import Device
from .....runtime.config.wiring.lines import Line
from ...shared.failures import DeviceError
from ..frames import (
    EXCEPTION,
    KEPT_BYTES,
    RTU_OVERHEAD,
    TCP_HEADER,
    Found,
    ModbusFrame,
    find_rtu_frame,
    find_tcp_frame,
    reply_size,
)
from . import advice
from .requests import Request, has_shape
from .unanswered import Unanswered, new_list

_LATENESS_REMEMBERED_S = 2.0
_RECENT_TRANSACTIONS = 1000


@dataclass
class UnitRecord:
    unanswered: Unanswered
    frames: int = 0  # how many have come from the unit
    stray_at: float = -math.inf  # when one came that did not answer the present request
    late_at: float = -math.inf  # when one came that answered an earlier request

    @property
    def is_late(self) -> bool:
        return time.monotonic() - self.late_at < _LATENESS_REMEMBERED_S


@dataclass
class OpenRequest:
    """The present request, and its result so far."""

    device: Device
    request: Request
    wait_s: float  # for the reply to begin
    sent: bytes = b""
    sent_at: float = 0.0  # when its last byte has left
    echo_awaited: bool = False
    reply: ModbusFrame | None = None
    in_step: bool = False
    error: DeviceError | None = None  # ends the wait
    suspicion: DeviceError | None = None  # the error, if no reply comes after all

    @property
    def is_over(self) -> bool:
        return bool(self.reply or self.error)

    @property
    def transaction(self) -> int:
        return 0 if self.device.has_rtu_frames else int.from_bytes(self.sent[:2])

    def may_follow(self, frame: ModbusFrame) -> bool:
        """True if the frame has no transaction number, or one that was used recently."""
        distance = (self.transaction - frame.transaction) % 0x10000
        return not frame.transaction or distance < _RECENT_TRANSACTIONS

    @property
    def reply_start(self) -> bytes:
        return bytes([self.device.unit]) + self.request.shape

    @property
    def reply_bytes(self) -> int:
        return (reply_size(self.request.shape) or 0) + RTU_OVERHEAD


class Receiver:
    def __init__(self, line: Line) -> None:
        self._rtu = line.devices[0].has_rtu_frames
        self._echoes = line.echoes
        shared = None if self._rtu else new_list()
        self.units = {device.unit: UnitRecord(Unanswered(shared)) for device in line.devices}
        self.unframed = b""  # has arrived, and is not yet found to be a frame
        self.frames_on_connection = 0
        self.frame_at = 0.0  # the last good frame, or else the start of the connection

    def begin_connection(self) -> None:
        self.unframed = b""
        self.frames_on_connection = 0
        self.frame_at = time.monotonic()

    def take(self, data: bytes, pending: OpenRequest | None) -> bytes:
        """Takes new bytes. Returns the present request's reply as a clean frame, once complete."""
        self.unframed = (self.unframed + data)[-KEPT_BYTES:]
        if pending and not pending.is_over:
            self._remove_echo(pending)
        while found := self._find_frame(pending):
            self.unframed = found.after
            self.frames_on_connection += 1
            self.frame_at = time.monotonic()
            if pending and not pending.is_over:
                self._judge(pending, found.frame)
                continue
            repeats_the_reply = pending and self._rtu and found.frame == pending.reply
            if not repeats_the_reply:
                self._judge_stray(found.frame, pending)
        if not pending or not pending.reply or pending.error:
            return b""
        if self._rtu:
            return pending.reply.as_rtu()
        if self.unframed:
            pending.error = advice.too_long()
        return pending.reply._replace(transaction=pending.transaction).as_tcp()

    def has_damaged_reply(self, pending: OpenRequest) -> bool:
        """True for bytes that have the reply's length, and at most one wrong byte in its start."""
        if not self._rtu or pending.echo_awaited or len(self.unframed) != pending.reply_bytes:
            return False
        pairs = zip(self.unframed, pending.reply_start, strict=False)
        return sum(received != expected for received, expected in pairs) <= 1

    def _remove_echo(self, pending: OpenRequest) -> None:
        _, echo, rest = self.unframed.partition(pending.sent)
        if echo and pending.echo_awaited:
            self.unframed = rest
            pending.echo_awaited = False
        elif echo and not self._echoes:
            # The right reply to function 5 or 6 is a copy of the request.
            message = pending.sent[1:-2] if self._rtu else pending.sent[TCP_HEADER.size :]
            shape = pending.request.shape
            may_be_reply = message.startswith(shape) and len(message) <= (reply_size(shape) or 0)
            if not may_be_reply:
                self.unframed = b""
                pending.error = advice.own_request(pending.device)

    def _find_frame(self, pending: OpenRequest | None) -> Found | None:
        if self._rtu:
            return find_rtu_frame(
                self.unframed, reply_size, pending.reply_start if pending else b""
            )
        try:
            return find_tcp_frame(self.unframed)
        except ValueError:
            self.unframed = b""
            if pending and not pending.error:
                pending.error = advice.not_modbus_tcp()
            return None

    def _judge(self, pending: OpenRequest, frame: ModbusFrame) -> None:
        """Handles a frame that arrives while the present request has no reply."""
        device = pending.device
        request = pending.request
        # Some old servers always answer with transaction 0.
        is_ours = frame.unit == device.unit and frame.transaction in (pending.transaction, 0)
        if is_ours and has_shape(frame.message, request.shape):
            pending.reply = frame
            if not _is_from_gateway(frame):
                unit = self.units[frame.unit]
                unit.frames += 1
                pending.in_step = unit.unanswered.is_newest(frame.message)
            return
        if pending.may_follow(frame) and self._strike_off_late(frame):
            return
        pending.suspicion = advice.mismatch(device, request, pending.transaction, frame)
        if frame.unit == device.unit or not self._rtu:
            pending.error = pending.suspicion

    def _judge_stray(self, frame: ModbusFrame, pending: OpenRequest | None) -> None:
        """Handles a frame that arrives while no reply is expected.

        If it fits no earlier request, the unit's replies may be late, so its shape needs a probe.
        """
        if self._strike_off_late(frame) or frame.unit not in self.units:
            return
        if not frame.message[0] & EXCEPTION and len(frame.message) > 1:
            self.units[frame.unit].unanswered.add(frame.message[:2])
        if pending and pending.device.unit == frame.unit and not pending.error:
            pending.error = advice.too_long()

    def _strike_off_late(self, frame: ModbusFrame) -> bool:
        """Counts the frame against an earlier request. Returns False if it fits none."""
        unit = self.units.get(frame.unit)
        if unit is None:
            return False
        if _is_from_gateway(frame):
            return True
        unit.frames += 1
        unit.stray_at = time.monotonic()
        is_late = unit.unanswered.strike_off(frame.message)
        if is_late:
            unit.late_at = unit.stray_at
        return is_late


def _is_from_gateway(frame: ModbusFrame) -> bool:
    """True for a gateway's own exception. The unit's reply may still come after it."""
    message = frame.message
    return len(message) == 2 and bool(message[0] & EXCEPTION) and message[1] in advice.NOT_PASSED_ON
