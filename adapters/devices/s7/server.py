"""Acts as an S7 PLC: it answers reads and writes of I, Q, M and the wired data blocks."""

from __future__ import annotations

import socket
import struct
from typing import NamedTuple

from snap7.type import WordLen

from ....runtime.config.wiring.addresses import LAST_CELL
from ....runtime.config.wiring.spans import Span
from ..shared.server_memory import Change, Served
from . import messages as s7
from .inner import answer_master
from .tcp_server import TcpServer

_ADDRESS = struct.Struct(">3sBHHB3s")  # syntax, element type, count, DB, area, bit address
_AREAS = {code: area for area, code in s7.AREA_CODES.items()}
_ELEMENT_BYTES: dict[int, int] = {
    **dict.fromkeys((WordLen.Bit, WordLen.Byte, WordLen.Char), 1),
    **dict.fromkeys((WordLen.Word, WordLen.Int), 2),
    **dict.fromkeys((WordLen.DWord, WordLen.DInt, WordLen.Real), 4),
}


class _ServedItem(NamedTuple):
    result: int
    span: Span
    bit: int | None


class S7Server(TcpServer):
    def converse(self, connection: socket.socket) -> None:
        def answer_as_plc(place: int, request: bytes) -> bytes:
            self.note_request(connection)
            first_plc = next(iter(self.units.values()))
            return answer(self.units.get(place, first_plc), request)

        answer_master(connection, answer_as_plc)


def answer(plc: Served, request: bytes) -> bytes:
    """Returns the reply to one request. Raises ValueError if the request is malformed."""
    if len(request) < s7.JOB_HEADER.size + 2 or request[0] != s7.PROTOCOL_ID:
        raise ValueError("not an S7 request")
    _, kind, _, sequence, size, _ = s7.JOB_HEADER.unpack_from(request)
    body = request[s7.JOB_HEADER.size :]
    function = body[0]
    parameters = body[:size]
    data = body[size:]

    def reply(parameters: bytes = b"", data: bytes = b"", error: int = 0) -> bytes:
        sizes = len(parameters), len(data)
        header = s7.REPLY_HEADER.pack(s7.PROTOCOL_ID, s7.REPLY, 0, sequence, *sizes, error)
        return header + parameters + data

    if kind != s7.JOB or function not in (s7.SETUP, s7.READ, s7.WRITE):
        return reply(error=s7.NOT_SERVED)
    if function == s7.SETUP:
        wanted = int.from_bytes(parameters[6:8])
        return reply(parameters[:6] + min(wanted, s7.MAX_PDU).to_bytes(2))
    if not body[1] or len(parameters) != 2 + body[1] * s7.ADDRESS_BYTES:
        raise ValueError("the number of items is wrong")
    items = [_item(plc, *fields) for fields in _ADDRESS.iter_unpack(parameters[2:])]
    if sum(item.span.length for item in items) > s7.MAX_PDU:
        return reply(error=s7.TOO_LONG)
    if function == s7.READ:
        return reply(body[:2], _read(plc, items))
    return reply(body[:2], _write(plc, items, data))


def _item(
    plc: Served, _: bytes, element: int, count: int, db: int, code: int, at: bytes
) -> _ServedItem:
    area = f"DB{db}" if code == s7.DB_CODE else _AREAS.get(code, "")
    start, bit = divmod(int.from_bytes(at), 8)
    span = Span(area, start, count * _ELEMENT_BYTES.get(element, 0))
    is_bit = element == WordLen.Bit
    result = s7.GOOD
    if area not in s7.AREA_CODES and area not in plc.last_cell:
        result = s7.MISSING
    elif not span.length or (is_bit and count != 1):
        result = s7.BAD_TYPE
    elif start + span.length > LAST_CELL + 1:
        result = s7.OUT_OF_RANGE
    return _ServedItem(result, span, bit if is_bit else None)


def _read(plc: Served, items: list[_ServedItem]) -> bytes:
    values = iter(plc.read([cell for item in items for cell in item.span.cells]))
    parts = []
    for result, span, bit in items:
        data = bytes(next(values) for _ in range(span.length))
        if result != s7.GOOD:
            parts.append(s7.ITEM_HEADER.pack(result, 0, 0))
        elif bit is None:
            parts.append(s7.ITEM_HEADER.pack(result, s7.AS_BYTES, 8 * len(data)) + data)
        else:
            level = (data[0] >> bit) & 1
            parts.append(s7.ITEM_HEADER.pack(result, s7.AS_BIT, 1) + bytes([level]))
    return s7.join_items(parts)


def _write(plc: Served, items: list[_ServedItem], given: bytes) -> bytes:
    changes: list[Change] = []
    given_items = s7.split_items(given, len(items))
    for (result, span, bit), (_, data) in zip(items, given_items, strict=True):
        if result != s7.GOOD:
            continue
        for cell, value in zip(span.cells, data, strict=True):
            if bit is None:
                changes.append((cell, 0xFF, value))
            else:
                changes.append((cell, 1 << bit, value << bit))
    plc.write(changes)
    return bytes(item.result for item in items)
