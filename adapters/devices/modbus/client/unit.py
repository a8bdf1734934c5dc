"""Reads and writes one Modbus device's wired addresses."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial

from .....runtime.config.wiring.addresses import Address
from .....runtime.config.wiring.io_map import Device
from .....runtime.config.wiring.spans import Span, modbus_reads, modbus_writes
from ...shared.failures import BadReplyError, NoReplyError, joined
from ...shared.memory import Cells, masks
from . import advice
from .advice import RefusalError
from .master import Master
from .probing import Prober
from .requests import Request
from .rereading import Rereader


class ModbusClient:
    """The `shared.polling.Client` for one Modbus unit."""

    def __init__(
        self, device: Device, master: Master, reads: Sequence[Address], writes: Sequence[Address]
    ) -> None:
        self._device = device
        self._master = master
        self._unit = master.units[device.unit]
        self._wide_reads = modbus_reads(device, reads)  # with `read_gaps`, these cover gaps too
        self._reads = self._wide_reads
        self._exact_reads = modbus_reads(replace(device, read_gaps=False), reads)
        self._plan_writes = lru_cache(maxsize=1)(partial(modbus_writes, device))
        self._prober = Prober(device, master, self._exact_reads, modbus_writes(device, writes))
        self._shared = {  # the registers in which only some bits are ours, with those bits
            cell: mask for cell, mask in masks(writes).items() if cell[0] == "hr" and mask != 0xFFFF
        }
        self._rereader = Rereader(
            list({*self._wide_reads, *self._exact_reads}),
            masks(address for address in reads if address != device.sign_of_life),
            self._unit.unanswered,
            among_others=master.line.is_shared and not device.has_rtu_frames,
        )
        self._has_written = False
        self._is_working = False  # an exchange has ended well, and no reply was missing since
        self._has_ever_worked = False
        self._frames_at_fault = 0  # the unit's count, when it stopped working or last failed
        self._slowest_s = 0.0

    @property
    def connections(self) -> int:
        return self._master.connections

    def connect(self) -> None:
        self._master.connect()

    def ready(self) -> bool:
        return self._prober.has_settled()

    def abandon(self) -> None:
        self._reads = self._wide_reads
        self._frames_at_fault = self._unit.frames
        self._prober.start_again()

    def close(self) -> None:
        self._master.close()

    def read(self) -> Cells:
        if not self._reads and not self._has_written:
            self._prober.greet()
        cells: Cells = {}
        try:
            for span in self._reads:
                cells |= self._rereader.read(span, self._read)
        except RefusalError:
            if self._reads == self._exact_reads:
                raise
            self._reads = self._exact_reads  # the refusal may be of an address in a gap
            return self.read()
        self._is_working = True
        self._has_ever_worked = True
        return cells

    def write(self, cells: Cells, addresses: tuple[Address, ...]) -> None:
        """Writes the addresses. If one is refused, the others are still written."""
        self._has_written = bool(addresses)
        refusals: dict[Span, RefusalError] = {}
        for span in self._plan_writes(addresses):
            try:
                single = self._device.single_writes and span.length == 1  # 32 bits go together
                self._ask(Request(span, self._values(span, cells), single))
            except RefusalError as refusal:
                if refusal.code in advice.NOT_PASSED_ON:
                    raise
                refusals[span] = refusal
        if refusals:
            first = next(iter(refusals.values()))
            first.unwritten = {cell for span in refusals for cell in span.cells}
            raise first

    def _values(self, span: Span, cells: Cells) -> tuple[int, ...]:
        """Returns the values to write. It first reads any register that also has others' bits."""
        values = {cell: cells[cell] for cell in span.cells}
        if self._shared and not self._shared.keys().isdisjoint(values):
            for cell, present in self._read(span).items():
                values[cell] |= present & ~self._shared.get(cell, 0xFFFF)
        return tuple(values.values())

    def _read(self, span: Span) -> Cells:
        values = self._ask(Request(span))[: span.length]  # bits come in whole bytes
        return dict(zip(span.cells, values, strict=True))

    def _ask(self, request: Request) -> Sequence[int]:
        """Sends a request, and sends it once more after a bad or busy reply.

        After a bad reply that took long on a shared line, it raises, so that other units go first.
        """
        line = self._master.line
        began = time.monotonic()
        try:
            return self._ask_once(request)
        except BadReplyError:
            waited_ms = (time.monotonic() - began) * 1000
            if line.is_shared and waited_ms > line.reply_timeout_ms(self._device):
                raise
        except RefusalError as refusal:
            if refusal.code not in advice.BUSY:
                raise
        return self._ask_once(request)

    def _ask_once(self, request: Request) -> Sequence[int]:
        if not request.values:
            self._prober.clear_way_for(request)
        began = time.monotonic()
        try:
            reply = self._master.ask(self._device, request, self._patience_s())
        except NoReplyError as error:
            raise self._explain_silence(request, error) from None
        self._slowest_s = max(self._slowest_s, time.monotonic() - began)
        if reply.refusal is not None:
            raise RefusalError(self._device, request, reply.refusal)
        if not request.values and not reply.in_step:
            raise advice.out_of_step()
        return reply.values

    def _patience_s(self) -> float:
        """Returns a shorter wait for a device that has always been quick.

        It can then be asked again while its data is still fresh.
        """
        device = self._device
        half_s = self._device.timeout_ms / 2000
        is_quick = self._is_working and self._slowest_s < half_s / 2
        return half_s if is_quick and not device.reply_timeout_ms else math.inf

    def _explain_silence(self, request: Request, error: NoReplyError) -> NoReplyError:
        if self._is_working:
            self._is_working = False
            self._frames_at_fault = self._unit.frames
        if self._unit.frames > self._frames_at_fault and not self._unit.is_late:
            return advice.no_reply_to_one_request(self._device, request)
        if self._has_ever_worked:
            return error
        return NoReplyError(joined(str(error), advice.for_a_write(self._device, request)))
