"""Brings a unit's requests and replies in step, before its data is used.

A read is not sent while an earlier request of the same shape is unanswered. First a probe must be
answered: a read of another shape, whose data is thrown away. A refusal also counts as an answer.
`unanswered` explains why that is a proof.

Wired addresses are the best probes. Where all of them have one shape, the probe reads one coil or
one discrete input, so that no unwired register is ever read.

Silence is the weaker test: the unit answers once, and then nothing more comes from it for two reply
times. It is used at the start, when the requests of an earlier program are not known, and for a
unit that ignores every probe.
"""

from __future__ import annotations

import math
import time
from collections.abc import Sequence

from .....runtime.config.wiring.addresses import BIT_TABLES
from .....runtime.config.wiring.io_map import Device
from .....runtime.config.wiring.lines import USUAL_REPLY_TIMEOUT_MS
from .....runtime.config.wiring.spans import Span
from .....runtime.messages import english
from ...shared.failures import DeviceError, StillProbingError
from .advice import NOT_PASSED_ON, RefusalError, out_of_step
from .master import Master
from .requests import Request

_PROBES_IN_ONE_TURN = 4


class Prober:
    def __init__(
        self, device: Device, master: Master, reads: Sequence[Span], writes: Sequence[Span]
    ) -> None:
        self._device = device
        self._master = master
        self._unit = master.units[device.unit]
        wired = [*reads, *writes]
        first = wired[0] if wired else Span("coil", 0, 1)
        self._greeting = Request(first._replace(length=1))  # any unit that is alive answers it
        spans = [span._replace(length=1) for span in reads]
        spans += sorted(reads, key=lambda span: span.byte_count)
        spans += [Span(table, first.start, 1) for table in BIT_TABLES]
        self._probes: dict[bytes, Request] = {}
        for probe in map(Request, spans):
            self._probes.setdefault(probe.shape, probe)
        self._ignored: set[bytes] = set()
        self._probe_was_answered: bool | None = None  # None if there was none since the last read
        self._behind_a_line = device.has_rtu_frames or device.gateway or master.line.is_shared
        self._needs_silence = self._behind_a_line
        self._relies_on_silence = False
        self._greeted_at: float | None = None
        self._answer_s = 0.0  # how long the last answer to a probe took
        # An earlier program may have left a gateway one reply behind. Among requests that all
        # have one shape, nothing would ever show that.
        shapes = {Request(span).shape for span in reads}
        shares_gateway = master.line.is_shared and not device.has_rtu_frames
        if len(shapes) == 1 and not writes and (len(reads) > 1 or shares_gateway):
            self._unit.unanswered.add(*shapes)
            self._probe_was_answered = False

    def start_again(self) -> None:
        """Restarts the test of silence, where it applies. It is called when the device fails."""
        if self._behind_a_line:
            self._needs_silence = True
        self._greeted_at = None

    def has_settled(self) -> bool:
        """Advances the test of silence. False until it ends; other units use the line meanwhile."""
        if not self._needs_silence:
            return True
        if self._greeted_at is None:
            self.greet()
            self._greeted_at = time.monotonic()
        silent_s = time.monotonic() - max(self._greeted_at, self._unit.stray_at)
        reply_timeout_ms = self._device.reply_timeout_ms or USUAL_REPLY_TIMEOUT_MS
        wanted_s = 2 * reply_timeout_ms / 1000
        if silent_s < wanted_s:
            if time.monotonic() - self._greeted_at > 5 * wanted_s:
                raise out_of_step()
            return False
        if self._relies_on_silence:
            self._unit.unanswered.clear()
            self._ignored.clear()
        self._needs_silence = False
        self._relies_on_silence = False
        return True

    def greet(self) -> None:
        """Sends one short read, and raises an error unless the unit answers or refuses it."""
        self._ask(self._greeting)

    def clear_way_for(self, read: Request) -> None:
        """Sends probes until no earlier request can get a reply of this read's shape."""
        for _ in range(_PROBES_IN_ONE_TURN):
            if read.shape not in self._unit.unanswered:
                self._ignored.clear()
                self._probe_was_answered = None
                return
            if self._probe_was_answered is False:  # a dead unit must not use up the other shapes
                self.greet()
            else:
                self._probe(read)
        raise StillProbingError(str(out_of_step()))

    def _probe(self, read: Request) -> None:
        shapes = [s for s in self._probes if s != read.shape and s not in self._ignored]
        if not shapes:
            self._needs_silence = True
            self._relies_on_silence = True
            self._greeted_at = None
            raise StillProbingError(english("a reply was lost, and it answers no probe."))
        shape = max(shapes, key=self._unit.unanswered.cleared_by)
        was_alive = self._probe_was_answered
        frames = self._unit.frames
        try:
            # A unit that ignores the probe must not cost a long `timeout` each time.
            patience_s = USUAL_REPLY_TIMEOUT_MS / 1000 + 5 * self._answer_s
            self._ask(self._probes[shape], patience_s if was_alive else math.inf)
        except DeviceError as error:
            if was_alive and error.temporary and frames == self._unit.frames:
                self._ignored.add(shape)
                raise StillProbingError(str(error)) from None
            raise

    def _ask(self, probe: Request, patience_s: float = math.inf) -> None:
        self._probe_was_answered = False
        began = time.monotonic()
        refusal = self._master.ask(self._device, probe, patience_s).refusal
        if refusal in NOT_PASSED_ON:
            raise RefusalError(self._device, probe, refusal)
        self._probe_was_answered = True
        self._answer_s = time.monotonic() - began
