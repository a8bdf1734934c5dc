"""Reads and writes one S7 PLC's wired addresses, many to a request."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

from ....runtime.config.wiring.addresses import Address
from ....runtime.config.wiring.io_map import Device
from ....runtime.config.wiring.spans import Span, spans
from ....runtime.messages import english
from ..shared.failures import BadReplyError, DeviceError, wrong_reply
from ..shared.memory import Cells, masks
from ..shared.tracing import Trace
from . import advice
from . import messages as s7
from .advice import JobError, PlcRefusalError
from .session import Session

_GAP_BITS = 8 * 32
_Result = tuple[int, bytes]  # an item's result code and its data


class _RequestItem(NamedTuple):
    span: Span
    bit: int | None = None

    @property
    def place(self) -> tuple[int, int]:
        """The area's code, and the DB number or 0."""
        area = self.span.area
        if area in s7.AREA_CODES:
            return s7.AREA_CODES[area], 0
        return s7.DB_CODE, int(area.removeprefix("DB"))


class _OneItemOnlyError(BadReplyError):
    """A reply did not match a request of several items. Some servers answer only the first."""


def _item_bytes(pdu_size: int) -> int:
    return (pdu_size - s7.ONE_ITEM_OVERHEAD) // 2 * 2


def _read_items(addresses: tuple[Address, ...], pdu_size: int) -> list[_RequestItem]:
    return [
        _RequestItem(span) for span in spans(addresses, lambda _: _item_bytes(pdu_size), _GAP_BITS)
    ]


def _write_items(addresses: tuple[Address, ...], pdu_size: int) -> list[_RequestItem]:
    """Plans the writes. A byte is written whole only if all its bits are ours, else bit by bit."""
    ours = masks(addresses)
    whole = [each for each in addresses if ours[each.area, each.start] == 0xFF]
    bits = [each for each in addresses if ours[each.area, each.start] != 0xFF]
    items = [_RequestItem(span) for span in spans(whole, lambda _: _item_bytes(pdu_size))]
    items += [_RequestItem(Span(each.area, each.start, 1), each.bit) for each in bits]
    return items


class S7Client:
    """The `shared.polling.Client` for one S7 PLC."""

    def __init__(self, device: Device, reads: Sequence[Address], trace: Trace | None) -> None:
        self._device = device
        self._reads = tuple(reads)
        self._session = Session(device, trace)
        self._plan_reads = lru_cache(maxsize=1)(_read_items)
        self._plan_writes = lru_cache(maxsize=1)(_write_items)
        self._max_items = dict.fromkeys((s7.READ, s7.WRITE), s7.MAX_ITEMS)
        self._has_written = False
        self._refusal: PlcRefusalError | None = None  # the last, if nothing has gone well since

    @property
    def connections(self) -> int:
        return self._session.connections

    def connect(self) -> None:
        with self._keeping_first_cause():
            self._session.open()

    def ready(self) -> bool:
        return True

    def close(self) -> None:
        self._session.close()

    def abandon(self) -> None:
        self._max_items = dict.fromkeys(self._max_items, s7.MAX_ITEMS)
        self.close()

    def read(self) -> Cells:
        cells: Cells = {}
        items = self._plan_reads(self._reads, self._session.pdu_size)
        with self._keeping_first_cause():
            if not items and not self._has_written:  # any reply shows that the PLC answers
                next(self._each(s7.READ, [_RequestItem(Span("M", 0, 1))], self._read))
            for item, (result, data) in self._each(s7.READ, items, self._read):
                if result != s7.GOOD:
                    raise advice.refused_item(s7.READ, item.span, item.bit, result)
                cells.update(zip(item.span.cells, data, strict=True))
        self._refusal = None
        return cells

    def write(self, cells: Cells, addresses: tuple[Address, ...]) -> None:
        """Writes the addresses. If one is refused, the others are still written."""
        self._has_written = bool(addresses)
        items = self._plan_writes(addresses, self._session.pdu_size)
        refused = []
        with self._keeping_first_cause():
            for item, (result, _) in self._each(s7.WRITE, items, lambda b: self._write(b, cells)):
                if result != s7.GOOD:
                    refused.append(item)
                    if len(refused) == 1:
                        self._refusal = advice.refused_item(s7.WRITE, item.span, item.bit, result)
            if refused and self._refusal:
                self._refusal.unwritten = {cell for item in refused for cell in item.span.cells}
                raise self._refusal

    @contextmanager
    def _keeping_first_cause(self) -> Iterator[None]:
        """Closes the connection after a fault, and puts any earlier refusal first in the error.

        A PLC may refuse and then close the connection. Only the refusal says what is wrong.
        """
        try:
            yield
        except PlcRefusalError as refusal:
            self._refusal = refusal
            raise
        except (OSError, DeviceError) as error:
            self.close()
            if self._refusal is None:
                raise
            raise advice.after_refusal(self._refusal, error, self._device) from None

    def _each(
        self,
        function: int,
        items: Sequence[_RequestItem],
        ask: Callable[[Sequence[_RequestItem]], list[_Result]],
    ) -> Iterator[tuple[_RequestItem, _Result]]:
        """Asks in batches that fit the PDU, or one by one if the other end cannot take more."""
        while items:
            batch = self._batch(function, items)
            try:
                results = self._try_twice(ask, batch)
            except (JobError, _OneItemOnlyError) as error:
                if len(batch) == 1:
                    raise
                self._max_items[function] = 1
                if isinstance(error, JobError):
                    self._refusal = error
                continue
            yield from zip(batch, results, strict=True)
            items = items[len(batch) :]

    def _try_twice(
        self, ask: Callable[[Sequence[_RequestItem]], list[_Result]], batch: Sequence[_RequestItem]
    ) -> list[_Result]:
        """After a bad frame or a closed connection, asks again at once on a new connection."""
        try:
            return ask(batch)
        except _OneItemOnlyError:
            raise
        except (BadReplyError, ConnectionError):
            # After `connect_delay`, the outputs in this batch would be old.
            if self._device.connect_delay_ms:
                raise
        self.close()
        self._session.open()
        return ask(batch)

    def _batch(self, function: int, items: Sequence[_RequestItem]) -> Sequence[_RequestItem]:
        """Returns as many of the first items as fit in one request and its reply."""
        items = items[: self._max_items[function]]
        addresses = 0  # in bytes, as is `data`
        data = 0
        for count, item in enumerate(items):
            addresses += s7.ADDRESS_BYTES
            data += s7.ITEM_HEADER.size + item.span.length + item.span.length % 2
            size = max(addresses, data) if function == s7.READ else addresses + data
            if count and s7.REPLY_HEADER.size + 2 + size > self._session.pdu_size:
                return items[:count]
        return items

    def _read(self, items: Sequence[_RequestItem]) -> list[_Result]:
        wanted = [(*item.place, item.span.start, item.span.length) for item in items]
        data = self._ask_items(self._session.encoder.read(wanted), len(items))
        try:
            results = s7.split_items(data, len(items))
        except ValueError as error:
            raise wrong_reply(str(error)) from None
        for item, (result, data) in zip(items, results, strict=True):
            if result == s7.GOOD and len(data) != item.span.length:
                cause = english("it should hold {size} bytes of data", size=item.span.length)
                raise wrong_reply(cause)
        return results

    def _write(self, items: Sequence[_RequestItem], cells: Cells) -> list[_Result]:
        """Writes several items. python-snap7 encodes one to a request, so this joins them."""
        singles = [self._single_write(item, cells) for item in items]
        start = s7.JOB_HEADER.size + 2
        end = start + s7.ADDRESS_BYTES
        parameters = bytes([s7.WRITE, len(items)]) + b"".join(each[start:end] for each in singles)
        data = s7.join_items([each[end:] for each in singles])
        header = s7.JOB_HEADER.pack(
            s7.PROTOCOL_ID, s7.JOB, 0, self._session.encoder.sequence, len(parameters), len(data)
        )
        results = self._ask_items(header + parameters + data, len(items))
        if len(results) != len(items):
            raise wrong_reply(english("it confirms another write than the one asked for"))
        return [(result, b"") for result in results]

    def _single_write(self, item: _RequestItem, cells: Cells) -> bytes:
        data = bytes(cells[cell] for cell in item.span.cells)
        if item.bit is not None:
            data = bytes([(data[0] >> item.bit) & 1])
        return self._session.encoder.write(*item.place, item.span.start, item.bit, data)

    def _ask_items(self, request: bytes, count: int) -> bytes:
        parameters, data = self._session.ask(request)
        function = request[s7.JOB_HEADER.size]
        if parameters != bytes([function, count]):
            error = wrong_reply(english("it has another function or number of items"))
            if count > 1:
                raise _OneItemOnlyError(str(error))
            raise error
        return data
