"""Reads and writes one S7 PLC's wired addresses, many to a request.

python-snap7 makes the connection and encodes the requests. Its `Client` is not used: it waits five
seconds whatever it is told, sends one item at a time, and loses the PLC's reason for a refusal.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from snap7.connection import ISOTCPConnection
from snap7.datatypes import S7Area, S7WordLen
from snap7.error import S7Error
from snap7.s7protocol import S7Protocol

from ....runtime.wiring.addresses import Address
from ....runtime.wiring.model import Device
from ..failures import DeviceError, wrong_reply
from ..memory import Cells, Span, masks, spans
from . import messages as s7

_ITEM_BYTES = 200  # with its headers, one item fits the smallest PDU
_GAP_BITS = 8 * 32
_PUT_GET = "On an S7-1200 or S7-1500, permit access with PUT/GET in the CPU's protection settings"
_OPTIMISED = "or have optimised block access, which must be switched off"


class _Item(NamedTuple):
    span: Span
    bit: int | None = None

    @property
    def place(self) -> tuple[S7Area, int]:
        area = self.span.area
        return (s7.AREA_CODES[area], 0) if area in s7.AREA_CODES else (S7Area.DB, int(area[2:]))

    def __str__(self) -> str:
        area, start, length = self.span
        first = Address(area, start, 1, self.bit)
        return f"{first} to {Address(area, start + length - 1)}" if length > 1 else str(first)


class _JobError(DeviceError):
    """The PLC did not take a request as a whole."""


class S7Client:
    def __init__(self, device: Device, reads: Sequence[Address], writes: Sequence[Address]) -> None:
        self._device = device
        self._reads = [_Item(span) for span in spans(reads, lambda _: _ITEM_BYTES, _GAP_BITS)]
        # A byte is written whole only if every bit of it is ours. Any other bit goes by itself.
        ours = masks(writes)
        whole = [each for each in writes if ours[each.area, each.start] == 0xFF]
        self._writes = [_Item(span) for span in spans(whole, lambda _: _ITEM_BYTES)] + [
            _Item(Span(each.area, each.start, 1), each.bit)
            for each in writes
            if ours[each.area, each.start] != 0xFF
        ]
        self._protocol = S7Protocol()
        self._connection: ISOTCPConnection | None = None
        self._pdu_size, self._max_items = s7.MIN_PDU, {s7.READ: 1, s7.WRITE: 1}

    def ready(self) -> bool:
        """A new connection carries no old replies."""
        return True

    def close(self) -> None:
        if self._connection is not None:
            self._connection.disconnect()
        self._connection = None

    abandon = close

    def read(self) -> Cells:
        if not self._reads and not self._writes:
            self._each(s7.READ, [_Item(Span("M", 0, 1))], self._read)  # any reply will do
        results = self._each(s7.READ, self._reads, self._read)
        cells: Cells = {}
        for item, (result, data) in zip(self._reads, results, strict=True):
            _check(result, "read", item)
            if len(data) != item.span.length:
                raise wrong_reply(f"it should hold {item.span.length} bytes of data")
            cells.update(zip(item.span.cells, data, strict=True))
        return cells

    def write(self, cells: Cells) -> None:
        """One refused address does not keep the other outputs from being written."""
        results = self._each(s7.WRITE, self._writes, lambda items: self._write(items, cells))
        for item, (result, _) in zip(self._writes, results, strict=True):
            _check(result, "write", item)

    def _each(
        self,
        function: int,
        items: Sequence[_Item],
        ask: Callable[[Sequence[_Item]], list[tuple[int, bytes]]],
    ) -> list[tuple[int, bytes]]:
        """Asks in batches that fit the PDU, or one by one if the other end cannot take more."""
        if items and self._connection is None:
            self._connect()
        results: list[tuple[int, bytes]] = []
        while rest := items[len(results) :]:
            batch = self._batch(function, rest)
            try:
                results += ask(batch)
            except _JobError:
                if len(batch) == 1:
                    raise
                self._max_items[function] = 1
        return results

    def _batch(self, function: int, items: Sequence[_Item]) -> Sequence[_Item]:
        items = items[: self._max_items[function]]
        addresses = data = 0
        for count, item in enumerate(items):
            addresses += s7.ADDRESS_BYTES
            data += s7.ITEM_HEADER.size + item.span.length + item.span.length % 2
            size = max(addresses, data) if function == s7.READ else addresses + data
            if count and s7.REPLY_HEADER.size + 2 + size > self._pdu_size:
                return items[:count]
        return items

    def _read(self, items: Sequence[_Item]) -> list[tuple[int, bytes]]:
        wanted = [(int(i.place[0]), i.place[1], i.span.start, i.span.length) for i in items]
        data = self._ask_items(self._protocol.build_multi_read_request(wanted), len(items))
        try:
            return s7.split_items(data, len(items))
        except ValueError as error:
            raise wrong_reply(str(error)) from None

    def _write(self, items: Sequence[_Item], cells: Cells) -> list[tuple[int, bytes]]:
        """python-snap7 encodes one item to a request, so several are joined here."""
        singles = [self._single_write(item, cells) for item in items]
        start = s7.JOB_HEADER.size + 2
        end = start + s7.ADDRESS_BYTES
        parameters = bytes([s7.WRITE, len(items)]) + b"".join(each[start:end] for each in singles)
        data = s7.join_items([each[end:] for each in singles])
        header = s7.JOB_HEADER.pack(
            s7.PROTOCOL_ID, s7.JOB, 0, self._protocol.sequence, len(parameters), len(data)
        )
        results = self._ask_items(header + parameters + data, len(items))
        if len(results) != len(items):
            raise wrong_reply("it confirms another write than the one asked for")
        return [(result, b"") for result in results]

    def _single_write(self, item: _Item, cells: Cells) -> bytes:
        data, build = bytes(cells[c] for c in item.span.cells), self._protocol.build_write_request
        if item.bit is None:
            return build(*item.place, item.span.start, S7WordLen.BYTE, data)
        value = bytes([data[0] >> item.bit & 1])
        return build(*item.place, item.span.start * 8 + item.bit, S7WordLen.BIT, value)

    def _ask_items(self, request: bytes, count: int) -> bytes:
        parameters, data = self._ask(request)
        if parameters != bytes([request[s7.JOB_HEADER.size], count]):
            raise _JobError(str(wrong_reply("it has another function or number of items")))
        return data

    def _ask(self, request: bytes) -> tuple[bytes, bytes]:
        """The reply's parameters and data."""
        assert self._connection is not None
        with _system_errors():
            self._connection.send_data(request)
            reply = self._connection.receive_data()
        if len(reply) < s7.REPLY_HEADER.size or reply[0] != s7.PROTOCOL_ID:
            raise wrong_reply("it is not an S7 reply")
        _, kind, _, sequence, parameters, data, error = s7.REPLY_HEADER.unpack_from(reply)
        if sequence != self._protocol.sequence:
            raise wrong_reply("it answers another request")
        if error:
            raise _JobError(
                f"the PLC refuses the request, with error {error:#06x}. {_PUT_GET}. "
                "Check too that each DB exists, is long enough and is not optimised."
            )
        body = reply[s7.REPLY_HEADER.size :]
        if kind != s7.REPLY or len(body) != parameters + data:
            raise wrong_reply("its type or length is not that of an answer")
        return body[:parameters], body[parameters:]

    def _connect(self) -> None:
        device = self._device
        connection = self._connection = ISOTCPConnection(
            device.host, device.port, remote_tsap=0x0100 | device.rack << 5 | device.slot
        )
        try:
            with _system_errors():
                connection.connect(device.timeout_ms / 1000)
            setup = self._protocol.build_setup_communication_request(pdu_length=s7.MAX_PDU)
            parameters, _ = self._ask(setup)
        except (ConnectionResetError, DeviceError):
            raise DeviceError(
                f"{device.endpoint} refuses an S7 connection to rack {device.rack}, slot "
                f"{device.slot}. An S7-1200 or S7-1500 is at rack 0, slot 1; an S7-300 at slot 2."
            ) from None
        self._pdu_size = min(s7.MAX_PDU, int.from_bytes(parameters[6:8]))
        self._max_items = dict.fromkeys(self._max_items, s7.MAX_ITEMS)


@contextmanager
def _system_errors() -> Iterator[None]:
    """python-snap7 wraps every failure alike, but only the system's own error explains it."""
    try:
        yield
    except S7Error as error:
        cause: BaseException | None = error
        while cause is not None and not isinstance(cause, OSError):
            cause = cause.__context__
        if cause is None and "closed by peer" in str(error):
            cause = ConnectionResetError()
        raise cause or wrong_reply("it is not an S7 reply") from None


def _check(result: int, action: str, item: _Item) -> None:
    if result == s7.GOOD:
        return
    area = item.span.area
    if result == s7.FORBIDDEN:
        cause = _PUT_GET
    elif area in s7.AREA_CODES:
        cause = f"The CPU's {area} area may be smaller than that"
    elif result == s7.MISSING:
        cause = f"{area} may not exist in the PLC, {_OPTIMISED}"
    else:
        cause = f"{area} may be too short, {_OPTIMISED}"
    raise DeviceError(f"the PLC refuses to {action} {item}, with code {result:#04x}. {cause}.")
