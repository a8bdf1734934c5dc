"""One station's end of the link. It uses no socket and no clock: the caller gives it the time.

Theory of operation
-------------------
The link carries the coils that one station sends to the other. The network may lose, repeat,
reorder, delay, damage or forge frames, and the two clocks need not agree. Every frame holds all the
values from one scan, so a receiver needs only the latest good frame.

What always holds:

1. The values are from a station with our key, our pair's name and our logic. `frames` checks the
   signature, and `receive` checks the name, the sender and the hash of the logic.
2. The values never go back in time. Each end chooses a random session at every start, and numbers
   its frames. Within a session, only a later number is accepted. A frame must echo our own session,
   so a recording from before our start is useless. A new session of the other station must echo a
   later frame of ours than its old session did.
3. A frame is accepted only if its values were true at most `delay_limit_s` ago.
4. The values are used for at most `timeout_s` after they were last known to be true. Then they take
   their safe values, and `link_ok` drops.
5. The scan sees every loss. `inputs` reports it once, even if the link has already recovered. Each
   frame carries the count of its sender's timeouts, so the other station drops the link too.
6. Values that may follow from a force are marked, so that neither station retains their effects.

How the age is known without a common clock: each frame echoes the last frame that its sender
received, and gives the `lead`, which is the time from that receipt until its values were last true.

    we       send frame 7 at T                                        receive the answer at NOW
    other         receives frame 7 ..... lead ..... values last true

The other station received frame 7 after T. So its values were still true at T + lead or later, and
their age is at most NOW - (T + lead). T and NOW are from our clock, and the lead is a difference
on the other clock, so only the rates of the clocks must agree.

The values of a scan count as true for one scan period. If a station's scan hangs while its frames
continue, T + lead stops advancing, and the frames are refused as too old. The timeout starts at the
earlier of T and T + lead, so a line that is cut in one direction is lost at both ends.
"""

from __future__ import annotations

import secrets
import struct
from collections import deque
from collections.abc import Sequence

from ...runtime.messages import english, tr
from ...runtime.model.program import LINK_OK, Point, Program
from ...runtime.model.program_json import logic_hash
from .frames import (
    MAX_VALUE_BYTES,
    NO_SESSION,
    FrameError,
    LinkFrame,
    OtherPairError,
    decode,
    encode,
)

LEAST_DELAY_LIMIT_MS = 100  # a busy computer delays frames by tens of milliseconds
_LONGEST_LEAD_MS = 2**31 - 1
_OTHER_CONNECTION = english("insertion: a frame belongs to another connection")


def _layout(points: Sequence[Point]) -> struct.Struct:
    """Returns the layout of these points in a frame: one byte each if that fits, or else eight."""
    small = (point.type.low >= 0 and point.type.high < 256 for point in points)
    return struct.Struct("!" + "".join("B" if fits else "q" for fits in small))


class Channel:
    """Makes the frames that a station sends, and checks the frames that it receives.

    `program` is that of the whole pair. Times are seconds on any one steady clock.
    """

    def __init__(self, program: Program, station: str, key: bytes) -> None:
        self._received = [
            point
            for point in program.points
            if point.source is not None and point.station == station
        ]
        self._sent = [
            program.points[point.source]
            for point in program.points
            if point.source is not None and point.station != station
        ]
        self._incoming = _layout(self._received)
        self._outgoing = _layout(self._sent)
        if max(self._incoming.size, self._outgoing.size) > MAX_VALUE_BYTES:
            message = tr(
                "the points sent exceed the limit of {limit} bytes in a frame.",
                limit=MAX_VALUE_BYTES,
            )
            raise ValueError(message)
        self._key = key
        self.name = program.name
        self._logic = bytes.fromhex(logic_hash(program))[:16]
        self._place = program.stations.index(station)
        self._period_s = program.period_ms / 1000
        self.timeout_s = program.link_timeout_ms / 1000
        self.delay_limit_s = max(program.link_delay_ms, LEAST_DELAY_LIMIT_MS) / 1000
        self._ok_slot = program.point(f"{station}.{LINK_OK}").slot
        self._safe = {point.slot: point.safe for point in self._received} | {self._ok_slot: 0}

        # What we send.
        self._session = secrets.token_bytes(len(NO_SESSION))
        self._number = 0
        self._losses = 0
        self.forced = False
        self._sent_at: dict[int, float] = {}  # for each recent frame's number, the oldest first
        self._values: bytes | None = None
        self._true_until = 0.0
        self._echo = (NO_SESSION, 0, 0.0)  # a session, a number, and when that frame came

        # What we have received.
        self._peer: LinkFrame | None = None  # the last frame accepted
        self._numbers: deque[int] = deque(maxlen=64)  # the last seen in that frame's session
        self._inputs = self._safe
        self._expiry = 0.0
        self._drop_unseen = True
        self.heard_of_force = False  # it stays true
        self.last_true_at: float | None = None  # of the last values that were accepted
        self.cause = ""  # of the last loss, in English; empty after a timeout

    def offer(self, state: Sequence[int] | None, scanned_at: float) -> None:
        """Sets what the next frames carry. None says that this station has stopped."""
        self._true_until = scanned_at + self._period_s
        if state is None:
            self._values = None
        else:
            self._values = self._outgoing.pack(*(state[point.slot] for point in self._sent))

    def next_frame(self, now: float) -> bytes:
        self._expire(now)
        self._number += 1
        self._sent_at[self._number] = now
        self._forget_old_frames(now)
        session, number, received_at = self._echo
        true_at = now if self._values is None else min(now, self._true_until)
        lead_ms = (true_at - received_at) * 1000 // 1  # rounded down, so never too fresh
        lead_ms = max(-_LONGEST_LEAD_MS, min(_LONGEST_LEAD_MS, lead_ms))
        frame = LinkFrame(
            logic=self._logic,
            sender=self._place,
            session=self._session,
            number=self._number,
            echo_session=session,
            echo_number=number,
            lead_ms=int(lead_ms),
            losses=self._losses,
            running=self._values is not None,
            values=self._values or b"",
            forced=self.forced,
            name=self.name,
        )
        return encode(frame, self._key)

    def inputs(self, now: float) -> tuple[dict[int, int], bool]:
        """Returns the values by slot, and whether the link is up. Call it once in each scan.

        A loss that has already ended is still reported by one call.
        """
        self._expire(now)
        if self._drop_unseen:
            self._drop_unseen = False
            return self._safe, False
        return self._inputs, self._up

    def receive(self, data: bytes, now: float) -> None:
        """Checks a datagram, and takes its values if it is good.

        Each fault raises FrameError. The frame is still used only if the fault is a deletion.
        """
        self._expire(now)
        frame = decode(data, self._key)
        if frame.name != self.name:
            raise self._other_pair(frame)
        if frame.sender != 1 - self._place:
            raise FrameError(english("masquerade: a frame claims to come from this station"))
        if frame.logic != self._logic:
            raise FrameError(english("masquerade: the other end runs different logic or timings"))
        known = self._peer is not None and frame.session == self._peer.session
        missed = self._check_sequence(frame.number) if known else 0
        if known or not self._up:
            self._echo = (frame.session, frame.number, now)
        if frame.echo_session == NO_SESSION and not known:
            return  # the other station has only just started
        if frame.echo_session != self._session:
            if known or self._up:
                raise FrameError(_OTHER_CONNECTION)
            return  # the other station has received no frame from us since our start
        self._accept(frame, now)
        if missed:
            raise FrameError(english("deletion: frames are missing from the sequence"))

    @property
    def _up(self) -> bool:
        return self._inputs is not self._safe

    def _other_pair(self, frame: LinkFrame) -> OtherPairError:
        """With one wrong address only one end hears the other, so that end answers.

        The answer has the number 0, no session and no values. It is itself never answered.
        """
        if not frame.name:
            text = english(
                "masquerade: the other end has no name, and this pair is '{ours}'", ours=self.name
            )
        elif not self.name:
            text = english(
                "masquerade: the other end is the pair '{theirs}', and this pair has no name",
                theirs=frame.name,
            )
        else:
            text = english(
                "masquerade: the other end is the pair '{theirs}', and this pair is '{ours}'",
                theirs=frame.name,
                ours=self.name,
            )
        answer = LinkFrame(self._logic, self._place, NO_SESSION, 0, NO_SESSION, 0, 0, 0, False, b"")
        data = encode(answer._replace(name=self.name), self._key)
        return OtherPairError(text, data if frame.number else None)

    def _forget_old_frames(self, now: float) -> None:
        """Forgets the frames that we sent too long ago for an echo of them to be accepted."""
        oldest = next(iter(self._sent_at))
        while now - self._sent_at[oldest] > self.timeout_s:
            del self._sent_at[oldest]
            oldest = next(iter(self._sent_at))

    def _check_sequence(self, number: int) -> int:
        """Checks that a frame is later than all before it. Returns how many frames are missing."""
        last = self._numbers[-1]
        if number in self._numbers or number < self._numbers[0]:
            raise FrameError(english("repetition: an earlier frame came again"))
        if number < last:
            raise FrameError(english("reordering: a frame came after a later one"))
        self._numbers.append(number)
        return number - last - 1

    def _accept(self, frame: LinkFrame, now: float) -> None:
        """Takes the values of a frame that echoes our session, unless they may be too old."""
        asked_at = self._sent_at.get(frame.echo_number, float("-inf"))
        true_at = asked_at + frame.lead_ms / 1000
        expiry = min(asked_at, true_at) + self.timeout_s
        if now - true_at > self.delay_limit_s or expiry <= now:
            limit_ms = round(self.delay_limit_s * 1000)
            raise FrameError(english("delay: a frame may be over {limit}ms old", limit=limit_ms))
        values = self._read_values(frame)
        before = self._peer
        if before is None or frame.session != before.session:
            if before is not None and frame.echo_number <= before.echo_number:
                raise FrameError(_OTHER_CONNECTION)
            self._numbers = deque([frame.number], maxlen=self._numbers.maxlen)
            self._echo = (frame.session, frame.number, now)
            self._drop(english("the other station has restarted"))
        elif frame.losses != before.losses:
            self._drop(english("the other station lost the link"))
        self._peer = frame
        if frame.running:
            self._inputs = values
            self.heard_of_force |= frame.forced
            self._expiry = expiry
            self.last_true_at = true_at
        else:
            self._drop(english("the other station has stopped"))

    def _read_values(self, frame: LinkFrame) -> dict[int, int]:
        if not frame.running:
            return self._safe
        if len(frame.values) == self._incoming.size:
            pairs = list(zip(self._received, self._incoming.unpack(frame.values), strict=True))
            if all(point.type.low <= raw <= point.type.high for point, raw in pairs):
                return {point.slot: raw for point, raw in pairs} | {self._ok_slot: 1}
        raise FrameError(english("corruption: a frame holds values that its points cannot have"))

    def _expire(self, now: float) -> None:
        if self._up and now >= self._expiry:
            self._losses = (self._losses + 1) % 2**32
            self._drop("")

    def _drop(self, cause: str) -> None:
        if self._up:
            self._inputs = self._safe
            self._drop_unseen = True
            self.cause = cause
