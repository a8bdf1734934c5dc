"""Modbus servers over TCP and RTU. Only what is wired as an input can be written."""

from __future__ import annotations

import socket
import struct
import time
from collections.abc import Sequence

from pymodbus.constants import ExcCodes

from ....runtime.wiring.addresses import LAST_CELL
from ..memory import Span
from ..served import Served
from ..serving import Server, TcpServer
from . import links
from .tables import (
    COIL_VALUES,
    READ_FUNCTIONS,
    WRITE_MULTIPLE_FUNCTIONS,
    WRITE_SINGLE_FUNCTIONS,
    byte_count,
    pack_cells,
    read_limit,
    unpack_cells,
    write_limit,
)

_READS = {function: table for table, function in READ_FUNCTIONS.items()}
_WRITES = {
    function: table
    for table, function in (*WRITE_SINGLE_FUNCTIONS.items(), *WRITE_MULTIPLE_FUNCTIONS.items())
}
_COIL_LEVELS = {value: level for level, value in COIL_VALUES.items()}
_DIRECT_UNITS = (0, 255)  # how a TCP master says that it means no unit behind a gateway
_MAX_RTU_FRAME = 256
_RTU_SILENCE_S = 0.05  # a USB adapter may hold bytes back for longer than the standard's gap


def answer(unit: Served, request: bytes) -> bytes:
    function = request[0]
    if function not in _READS | _WRITES:
        return _refusal(request, ExcCodes.ILLEGAL_FUNCTION)
    if len(request) < 5:
        return _refusal(request, ExcCodes.ILLEGAL_VALUE)
    start, count = struct.unpack_from(">HH", request, 1)
    if function in _READS:
        return _read(unit, request, Span(_READS[function], start, count))
    values = _written_values(request, count)
    if not values:
        return _refusal(request, ExcCodes.ILLEGAL_VALUE)
    cells = Span(_WRITES[function], start, len(values)).cells
    if not unit.writable.issuperset(cells):
        return _refusal(request, ExcCodes.ILLEGAL_ADDRESS)
    unit.write([(cell, 0xFFFF, value) for cell, value in zip(cells, values, strict=True)])
    return request[:5]


def _read(unit: Served, request: bytes, span: Span) -> bytes:
    if len(request) != 5 or not 1 <= span.length <= read_limit(span.area):
        return _refusal(request, ExcCodes.ILLEGAL_VALUE)
    if span.start > unit.last_cell.get(span.area, -1) or span.start + span.length > LAST_CELL + 1:
        return _refusal(request, ExcCodes.ILLEGAL_ADDRESS)
    data = pack_cells(span.area, unit.read(span.cells))
    return bytes([request[0], len(data)]) + data


def _written_values(request: bytes, number: int) -> Sequence[int]:
    """Nothing, if the request is malformed. `number` is a single write's value, or else a count."""
    function, table = request[0], _WRITES[request[0]]
    if function in (5, 6):
        value = number if function == 6 else _COIL_LEVELS.get(number)
        return [value] if len(request) == 5 and value is not None else []
    size = byte_count(table, number)
    if number > write_limit(table) or len(request) != 6 + size or request[5] != size:
        return []
    return unpack_cells(table, request[6:], number)


def _refusal(request: bytes, code: ExcCodes) -> bytes:
    return bytes([request[0] | links.EXCEPTION, code])


class ModbusTcpServer(TcpServer):
    def converse(self, connection: socket.socket) -> None:
        with connection.makefile("rb") as stream:
            while len(header := stream.read(links.MBAP.size)) == links.MBAP.size:
                transaction, protocol, length, number = links.MBAP.unpack(header)
                if protocol or not 2 <= length <= links.MAX_PDU + 1:
                    return
                if len(request := stream.read(length - 1)) < length - 1:
                    return
                self.heard(connection)
                reply = self._answer(number, request)
                connection.sendall(links.tcp_frame(reply, number, transaction))

    def _answer(self, number: int, request: bytes) -> bytes:
        if number in _DIRECT_UNITS and len(self.units) == 1:
            (number,) = self.units
        if number not in self.units:
            return _refusal(request, ExcCodes.GATEWAY_NO_RESPONSE)
        return answer(self.units[number], request)


class ModbusRtuServer(Server):
    def serve(self) -> None:
        with links.open_serial(self.device) as port:
            self.opened()
            frame, heard_at = b"", 0.0
            while not self.stopping.is_set():
                if more := port.read(port.in_waiting or 1):
                    frame, heard_at = (frame + more)[-_MAX_RTU_FRAME:], time.monotonic()
                elif time.monotonic() - heard_at > _RTU_SILENCE_S:
                    frame = b""
                if more and (start := _start_of_request(frame)) is not None:
                    number, request, frame = frame[start], frame[start + 1 : -2], b""
                    if number in self.units:
                        reply = answer(self.units[number], request)
                        time.sleep(links.frame_gap_s(self.device))
                        port.write(links.rtu_frame(reply, number))


def _start_of_request(heard: bytes) -> int | None:
    """Where the request that ends with the last byte begins. Noise may have come before it."""
    for start in range(len(heard) - 3):
        frame = heard[start:]
        if frame[1] in (15, 16):
            whole = len(frame) > 6 and len(frame) == 9 + frame[6]
        else:
            known = frame[1] in _READS or frame[1] in _WRITES
            whole = len(frame) == 8 if known else start == 0 and frame[1] < links.EXCEPTION
        if whole and links.has_good_crc(frame):
            return start
    return None
