"""Reads and writes one Modbus device's wired addresses, and checks every reply."""

from __future__ import annotations

import struct
from collections.abc import Sequence

from pymodbus.constants import ExcCodes

from ....runtime.wiring.addresses import BIT_TABLES, Address
from ....runtime.wiring.model import Device
from ..failures import DeviceError, wrong_reply
from ..memory import Cells, Span, masks, spans
from .links import EXCEPTION, RtuLink, TcpLink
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

_REQUEST = struct.Struct(">BHH")  # function, address, and a count or a single value
_REFUSALS = {
    1: "illegal function. The device lacks this table or function",
    2: "illegal address. Addresses count from 0 here, so the manual's 40001 is hr 0",
    3: "illegal value. The device does not take this value, or so many at once",
    4: "device failure. Look at the device's own diagnostics",
    6: "device busy",
    10: "the gateway has no path to this unit. Check 'unit:'",
    11: "nothing answers as this unit. Check 'unit:'",
}


class RefusalError(DeviceError):
    """An exception reply. The device is there, and still in step with us."""

    def __init__(self, function: int, code: int, span: Span) -> None:
        first, last = (Address(span.area, number) for _, number in (span.cells[0], span.cells[-1]))
        place = f"{first} ({first.manual_number})" + (f" to {last}" if last != first else "")
        cause = _REFUSALS.get(code, "see the device's manual")
        if code == ExcCodes.ILLEGAL_FUNCTION and function in (15, 16):
            cause = "illegal function. Try 'writes: single'"
        action = "read" if function <= 4 else "write"
        super().__init__(f"it refuses to {action} {place}: exception {code}, {cause}.")
        self.code = code


class ModbusClient:
    def __init__(
        self,
        device: Device,
        link: TcpLink | RtuLink,
        reads: Sequence[Address],
        writes: Sequence[Address],
    ) -> None:
        self._link, self._single = link, device.single_writes
        self._wide_reads = self._reads = spans(reads, read_limit, link.gap_bits)
        self._exact_reads = spans(reads, read_limit)
        self._writes = spans(writes, (lambda _: 1) if self._single else write_limit)
        self._shared = {
            cell: mask for cell, mask in masks(writes).items() if cell[0] == "hr" and mask != 0xFFFF
        }

    def ready(self) -> bool:
        return self._link.ready(self._probe)

    def abandon(self) -> None:
        self._reads = self._wide_reads
        self._link.abandon()

    def close(self) -> None:
        self._link.close()

    def read(self) -> Cells:
        if not self._reads and not self._writes:
            self._probe()
        try:
            return {cell: value for span in self._reads for cell, value in self._read(span).items()}
        except RefusalError as refusal:
            in_a_gap = refusal.code in (ExcCodes.ILLEGAL_ADDRESS, ExcCodes.ILLEGAL_VALUE)
            if not in_a_gap or self._reads == self._exact_reads:
                raise
        self._reads = self._exact_reads  # many devices have holes between their addresses
        return self.read()

    def write(self, cells: Cells) -> None:
        """One refused address does not keep the other outputs from being written."""
        refusals = []
        for span in self._writes:
            try:
                self._write(span, self._values(span, cells))
            except RefusalError as refusal:
                refusals.append(refusal)
        if refusals:
            raise refusals[0]

    def _probe(self) -> None:
        """Any reply will do, even a refusal, unless it is a gateway's."""
        span = next(iter(self._reads + self._writes), Span("hr", 0, 1))
        length = 1
        # Replies that run one behind show only in their shape, so where a cycle may have no other
        # request to tell by, this one is given a size of its own.
        if len(self._reads) > 1 and not self._writes and byte_count(span.area, span.length) <= 2:
            length = 17 if span.area in BIT_TABLES else 2
        try:
            self._read(span._replace(length=length))
        except RefusalError as refusal:
            if refusal.code >= ExcCodes.GATEWAY_PATH_UNAVIABLE:
                raise

    def _values(self, span: Span, cells: Cells) -> list[int]:
        """A register is written whole, so bits in it that are not ours are read first."""
        values = {cell: cells[cell] for cell in span.cells}
        if self._shared and not self._shared.keys().isdisjoint(values):
            for cell, present in self._read(span).items():
                values[cell] |= present & ~self._shared.get(cell, 0xFFFF)
        return list(values.values())

    def _read(self, span: Span) -> Cells:
        reply = self._ask(_REQUEST.pack(READ_FUNCTIONS[span.area], span.start, span.length), span)
        size = byte_count(span.area, span.length)
        if len(reply) != 2 + size or reply[1] != size:
            raise wrong_reply(f"it should hold {size} bytes of data")
        return dict(zip(span.cells, unpack_cells(span.area, reply[2:], span.length), strict=True))

    def _write(self, span: Span, values: list[int]) -> None:
        table, start, count = span
        if self._single and count == 1:  # the halves of 32 bits must go together
            value = COIL_VALUES[values[0]] if table in BIT_TABLES else values[0]
            request = _REQUEST.pack(WRITE_SINGLE_FUNCTIONS[table], start, value)
        else:
            data = pack_cells(table, values)
            request = _REQUEST.pack(WRITE_MULTIPLE_FUNCTIONS[table], start, count)
            request += bytes([len(data)]) + data
        if self._ask(request, span) != request[: _REQUEST.size]:
            raise wrong_reply("it confirms another write than the one asked for")

    def _ask(self, request: bytes, span: Span) -> bytes:
        function = request[0]
        reply = self._link.transact(request)
        if len(reply) == 2 and reply[0] == function | EXCEPTION:
            raise RefusalError(function, reply[1], span)
        if reply[0] != function:
            raise wrong_reply(f"function {function} was answered with function {reply[0]}")
        return reply
