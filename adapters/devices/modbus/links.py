"""Carries one Modbus request to a unit and brings back its reply, over TCP or a serial line.

pymodbus frames the messages. Its clients are not used: they hide why a connection failed, wait
afresh for every byte, and on a serial line take a late reply for the answer to the next request.

The framers are inner names of pymodbus. Only this module uses them, and `pyproject.toml` pins the
version exactly.
"""

from __future__ import annotations

import logging
import socket
import struct
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import serial
from pymodbus.framer import FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU

from ....runtime.wiring.model import Device
from ..failures import DeviceError, wrong_reply

logging.getLogger("pymodbus").addHandler(logging.NullHandler())

MBAP = struct.Struct(">HHHB")  # transaction, protocol, length, unit
MAX_PDU = 253
EXCEPTION = 0x80
_TCP_FRAMER = FramerSocket(DecodePDU(is_server=False))
_RTU_FRAMER = FramerRTU(DecodePDU(is_server=True))
_SERIAL_TICK_S = 0.02  # the longest that one read of a serial port waits


def open_serial(device: Device) -> serial.Serial:
    return serial.Serial(
        device.serial_port,
        device.baud,
        parity=device.parity[0].upper(),
        stopbits=device.stop_bits,
        timeout=_SERIAL_TICK_S,
        write_timeout=1,
        exclusive=True,
    )


def tcp_frame(message: bytes, unit: int, transaction: int) -> bytes:
    return _TCP_FRAMER.encode(message, unit, transaction)


def rtu_frame(message: bytes, unit: int) -> bytes:
    return _RTU_FRAMER.encode(message, unit, 0)


def has_good_crc(frame: bytes) -> bool:
    return FramerRTU.check_CRC(frame[:-2], int.from_bytes(frame[-2:]))


def character_s(device: Device) -> float:
    return (9 + (device.parity != "none") + device.stop_bits) / device.baud


def frame_gap_s(device: Device) -> float:
    """The silence that Modbus asks for between two frames."""
    return max(3.5 * character_s(device), 0.00175)


class TcpLink:
    gap_bits = 1 << 16  # reading a few more bytes costs less than another request

    def __init__(self, device: Device) -> None:
        self._device, self._timeout_s = device, device.timeout_ms / 1000
        self._socket: socket.socket | None = None
        self._transaction = 0

    def ready(self, probe: Callable[[], object]) -> bool:
        """A new connection carries no old replies."""
        return True

    def transact(self, request: bytes) -> bytes:
        device = self._device
        if self._socket is None:
            self._socket = socket.create_connection((device.host, device.port), self._timeout_s)
            self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._transaction = self._transaction % 0xFFFF + 1
        self._socket.sendall(tcp_frame(request, device.unit, self._transaction))
        frame = self._receive(self._socket)
        transaction, _, _, unit = MBAP.unpack_from(frame)
        if transaction not in (self._transaction, 0):  # some old servers always answer with 0
            raise wrong_reply("it answers another request")
        if unit != device.unit:
            raise wrong_reply(f"it comes from unit {unit}, not {device.unit}")
        return frame[MBAP.size :]

    def _receive(self, connection: socket.socket) -> bytes:
        deadline, frame, size = time.monotonic() + self._timeout_s, b"", MBAP.size
        while len(frame) < size:
            if time.monotonic() > deadline:
                raise TimeoutError
            if not (more := connection.recv(4096)):
                raise ConnectionResetError
            frame += more
            if len(frame) >= MBAP.size:
                _, protocol, length, _ = MBAP.unpack_from(frame)
                if protocol or not 2 <= length <= MAX_PDU + 1:
                    raise wrong_reply("it is not Modbus TCP")
                size = MBAP.size + length - 1
        if len(frame) > size:
            raise wrong_reply("it is longer than it says")
        return frame

    def close(self) -> None:
        if self._socket is not None:
            self._socket.close()
        self._socket = None

    abandon = close


class SerialLine:
    """The port that all the units on one line share."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._port: serial.Serial | None = None
        self.stray_at = 0.0  # when something last came that was not asked for

    def transact(self, device: Device, request: bytes) -> bytes:
        port = self.drained()
        with self._closing_on_error():
            frame = rtu_frame(request, device.unit)
            port.write(frame)
            sent_at = time.monotonic() + len(frame) * character_s(device)
            deadline = sent_at + device.reply_timeout_ms / 1000
            while (reply := self._receive(port, device, deadline))[0] != device.unit:
                self.stray_at = time.monotonic()
            return reply[1:-2]

    @contextmanager
    def _closing_on_error(self) -> Iterator[None]:
        """An adapter that was pulled out comes back as a new port."""
        try:
            yield
        except OSError:
            self.close()
            raise

    def drained(self) -> serial.Serial:
        """Opens the port if need be, and waits for the line to fall silent."""
        port = self._port = self._port or open_serial(self._device)
        deadline = time.monotonic() + (MAX_PDU + 3) * character_s(self._device) + 0.1
        time.sleep(frame_gap_s(self._device))
        with self._closing_on_error():
            while port.in_waiting:
                port.read(4096)
                self.stray_at = time.monotonic()
                if self.stray_at > deadline:
                    raise DeviceError("the line is never silent. Look for noise or another master.")
        return port

    def _receive(self, port: serial.Serial, device: Device, deadline: float) -> bytes:
        frame, size = b"", 5
        while len(frame) < size:
            late = time.monotonic() > deadline + (size * character_s(device) if frame else 0)
            frame += port.read(size - len(frame)) if port.in_waiting or not late else b""
            if len(frame) >= 3 and not frame[1] & EXCEPTION:
                size = 5 + frame[2] if frame[1] <= 4 else 8
            if late and len(frame) < size and not port.in_waiting:
                break
        if not frame:
            raise DeviceError(
                f"no reply from unit {device.unit} on {device.serial_port}. "
                "Check its power, the unit, the baud, the parity, and wires A and B."
            )
        if len(frame) < size or not has_good_crc(frame):
            raise DeviceError("garbled reply. Check the baud, the parity and the termination.")
        return frame

    def close(self) -> None:
        port, self._port = self._port, None
        if port is not None:
            port.close()


class RtuLink:
    """An RTU reply does not say which request it answers, so the unit must be kept in step."""

    gap_bits = 256  # about what another request costs on the line

    def __init__(self, device: Device, line: SerialLine) -> None:
        self._device, self._line = device, line
        self._probed_at: float | None = None
        self._in_step = False

    def ready(self, probe: Callable[[], object]) -> bool:
        """After a failure the unit must answer once, and then nothing more may come of its own."""
        if self._probed_at is None:
            probe()
            self._probed_at = time.monotonic()
        if not self._in_step:
            self._line.drained()
            quiet_s = time.monotonic() - max(self._probed_at, self._line.stray_at)
            self._in_step = quiet_s >= 2 * self._device.reply_timeout_ms / 1000
        return self._in_step

    def transact(self, request: bytes) -> bytes:
        return self._line.transact(self._device, request)

    def abandon(self) -> None:
        self._probed_at, self._in_step = None, False

    def close(self) -> None:
        self._line.close()
