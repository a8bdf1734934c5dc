"""One station's end of the link, with no socket and no clock of its own.

Each frame echoes the last one received, so its receiver can bound its age on its own clock: the
values were true after the echoed frame was sent.
"""

from __future__ import annotations

import secrets
import struct
from collections import deque
from collections.abc import Sequence

from ...runtime.model.program import LINK_OK, Point, Program
from ...runtime.model.program_json import logic_hash
from .frames import MAX_VALUE_BYTES, NO_SESSION, FrameError, LinkFrame, decode, encode

LEAST_DELAY_LIMIT_MS = 100  # a busy computer delays frames by tens of milliseconds
_LONGEST_LEAD_MS = 2**31 - 1


def _layout(points: Sequence[Point]) -> struct.Struct:
    small = (point.type.low >= 0 and point.type.high < 256 for point in points)
    return struct.Struct("!" + "".join("B" if fits else "q" for fits in small))


class Channel:
    """`program` is that of the whole pair. Times are seconds on any one steady clock."""

    def __init__(self, program: Program, station: str, key: bytes) -> None:
        self._heard = [p for p in program.points if p.source is not None and p.station == station]
        self._sent = [
            program.points[point.source]
            for point in program.points
            if point.source is not None and point.station != station
        ]
        self._incoming, self._outgoing = _layout(self._heard), _layout(self._sent)
        if max(self._incoming.size, self._outgoing.size) > MAX_VALUE_BYTES:
            raise ValueError(f"the points sent pass the limit of {MAX_VALUE_BYTES} bytes a frame.")
        self._key, self._logic = key, bytes.fromhex(logic_hash(program))[:16]
        self._place = program.stations.index(station)
        self._period_s = program.period_ms / 1000
        self.timeout_s = program.link_timeout_ms / 1000
        self.delay_limit_s = max(program.link_delay_ms, LEAST_DELAY_LIMIT_MS) / 1000
        self._ok_slot = program.point(f"{station}.{LINK_OK}").slot
        self._safe = {point.slot: point.safe for point in self._heard} | {self._ok_slot: 0}

        self._session = secrets.token_bytes(len(NO_SESSION))
        self._number = self._losses = 0
        self._sent_at: dict[int, float] = {}
        self._values: bytes | None = None
        self._true_until = 0.0
        self._echo = (NO_SESSION, 0, 0.0)  # a session, a number, and when that frame came

        self._peer: LinkFrame | None = None  # the last frame accepted
        self._numbers: deque[int] = deque(maxlen=64)  # the last seen in that frame's session
        self._inputs, self._expiry = self._safe, 0.0
        self._drop_unseen = True
        self.heard_at: float | None = None
        self.cause = ""  # of the last loss

    def offer(self, state: Sequence[int] | None, scanned_at: float) -> None:
        """Sets what the next frames carry. None says that this station has stopped."""
        self._true_until = scanned_at + self._period_s
        self._values = (
            None if state is None else self._outgoing.pack(*(state[p.slot] for p in self._sent))
        )

    def next_frame(self, now: float) -> bytes:
        self._expire(now)
        self._number += 1
        self._sent_at[self._number] = now
        while now - self._sent_at[oldest := next(iter(self._sent_at))] > self.timeout_s:
            del self._sent_at[oldest]
        session, number, received_at = self._echo
        true_at = now if self._values is None else min(now, self._true_until)
        lead_ms = max(-_LONGEST_LEAD_MS, min(_LONGEST_LEAD_MS, (true_at - received_at) * 1000 // 1))
        frame = LinkFrame(
            self._logic, self._place, self._session, self._number, session, number, int(lead_ms),
            self._losses, self._values is not None, self._values or b"",
        )  # fmt: skip
        return encode(frame, self._key)

    def inputs(self, now: float) -> tuple[dict[int, int], bool]:
        """The values by slot, and whether the link is up. Call it once a scan.

        A loss that is already over still shows for one call.
        """
        self._expire(now)
        dropped, self._drop_unseen = self._drop_unseen, False
        return (self._safe, False) if dropped else (self._inputs, self._up)

    def receive(self, data: bytes, now: float) -> None:
        """Raises FrameError for each fault. Only after a deletion is the frame still used."""
        self._expire(now)
        frame = decode(data, self._key)
        if frame.sender != 1 - self._place:
            raise FrameError("masquerade", "a frame claims to come from this station")
        if frame.logic != self._logic:
            raise FrameError("masquerade", "the other end runs different logic or timings")
        known = self._peer is not None and frame.session == self._peer.session
        missed = self._check_sequence(frame.number) if known else 0
        if known or not self._up:
            self._echo = (frame.session, frame.number, now)
        if frame.echo_session == NO_SESSION and not known:
            return  # it has only just started
        if frame.echo_session != self._session:
            if known or self._up:
                raise FrameError("insertion", "a frame belongs to another connection")
            return  # it has not yet heard of our own start
        self._accept(frame, now)
        if missed:
            raise FrameError("deletion", "frames are missing from the sequence")

    @property
    def _up(self) -> bool:
        return self._inputs is not self._safe

    def _check_sequence(self, number: int) -> int:
        """Returns how many frames were passed over."""
        last = self._numbers[-1]
        if number in self._numbers or number < self._numbers[0]:
            raise FrameError("repetition", "an earlier frame came again")
        if number < last:
            raise FrameError("reordering", "a frame came after a later one")
        self._numbers.append(number)
        return number - last - 1

    def _accept(self, frame: LinkFrame, now: float) -> None:
        asked_at = self._sent_at.get(frame.echo_number, float("-inf"))
        true_at = asked_at + frame.lead_ms / 1000
        expiry = min(asked_at, true_at) + self.timeout_s
        if now - true_at > self.delay_limit_s or expiry <= now:
            raise FrameError("delay", f"a frame may be over {self.delay_limit_s * 1000:.0f}ms old")
        values, before = self._read_values(frame), self._peer
        if before is None or frame.session != before.session:
            if before is not None and frame.echo_number <= before.echo_number:
                raise FrameError("insertion", "a frame belongs to another connection")
            self._numbers = deque([frame.number], maxlen=self._numbers.maxlen)
            self._echo = (frame.session, frame.number, now)
            self._drop("the other station has restarted")
        elif frame.losses != before.losses:
            self._drop("the other station lost the link")
        self._peer = frame
        if frame.running:
            self._inputs, self._expiry, self.heard_at = values, expiry, true_at
        else:
            self._drop("the other station has stopped")

    def _read_values(self, frame: LinkFrame) -> dict[int, int]:
        if not frame.running:
            return self._safe
        if len(frame.values) == self._incoming.size:
            pairs = list(zip(self._heard, self._incoming.unpack(frame.values), strict=True))
            if all(point.type.low <= raw <= point.type.high for point, raw in pairs):
                return {point.slot: raw for point, raw in pairs} | {self._ok_slot: 1}
        raise FrameError("corruption", "a frame holds values that its points cannot have")

    def _expire(self, now: float) -> None:
        if self._up and now >= self._expiry:
            self._losses = (self._losses + 1) % 2**32
            self._drop("")

    def _drop(self, cause: str) -> None:
        if self._up:
            self._inputs, self._drop_unseen, self.cause = self._safe, True, cause
