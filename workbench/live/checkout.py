"""The point-to-point check: watching wires, and walking outputs."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from datetime import datetime

from ...runtime import clock
from ...runtime.program import Point
from ...runtime.values import Integer
from ...runtime.wiring.model import Wire, Wiring
from .connection import Connection, wait_until
from .point_record import PointRecord, level_text

_LOOK_S = 0.005
_READ_BACK_S = 2.0


def watching(wiring: Wiring) -> Wiring:
    """Everything that can be read, and nothing written. A server's outputs exist only in us."""
    return wiring.choose(
        read=(w for w in wiring.wires if w.incoming or not wiring.device(w.device).is_server)
    )


def walking(wiring: Wiring, points: Sequence[Point]) -> Wiring:
    """Writes these outputs, and those that share a Modbus register with them, which stay safe."""
    outputs, slots = [wire for wire in wiring.wires if not wire.incoming], {p.slot for p in points}
    cells = {(w.device, w.address.area, w.address.start) for w in outputs if w.point.slot in slots}
    written = (
        wire
        for wire in outputs
        if wire.point.slot in slots
        or (wire.address.area == "hr" and (wire.device, "hr", wire.address.start) in cells)
    )
    return wiring.choose(read=watching(wiring).wires, write=written)


def watch(
    connection: Connection, wires: Sequence[Wire], record: PointRecord, duration_ms: int | None
) -> Iterator[str]:
    """Yields a line for each change of a wire, or of a device's health."""
    end = None if duration_ms is None else clock.now() + duration_ms / 1000
    wanted = {(wire.device, wire.address) for wire in wires}
    last, troubles = connection.port.levels(), connection.troubles()
    while end is None or clock.now() < end:
        time.sleep(_LOOK_S)
        now = f"{datetime.now():%H:%M:%S.%f}"[:-3]
        if (current := connection.troubles()) != troubles:
            yield from (f"{now} lost {each}" for each in current if each not in troubles)
            yield from [] if current else [f"{now} every device is working"]
            troubles = current
        for wire, level in connection.port.levels().items():
            if level is not None and level != last[wire] and (wire.device, wire.address) in wanted:
                last[wire] = level
                record.see(wire, level)
                yield f"{now} {wire.key}: {level_text(wire, level)} ({wire.target})"


def trial_values(point: Point, wires: Sequence[Wire]) -> list[int]:
    """The values, other than the safe one, that show that each of its wires works."""
    kind = point.type
    if all(wire.equals not in (None, point.safe) for wire in wires):
        return list(dict.fromkeys(wire.equals or 0 for wire in wires))
    if isinstance(kind, Integer):
        # 1 shows a wrong byte or word order, and the highest value a lost bit.
        raws = [
            kind.clamp(1),
            kind.high,
            kind.low,
            *(w.equals for w in wires if w.equals is not None),
        ]
    else:
        raws = list(range(kind.high + 1))
    return [raw for raw in dict.fromkeys(raws) if raw != point.safe]


class Walk:
    """Drives one output at a time. The connection makes them all safe again when it closes."""

    def __init__(self, connection: Connection, record: PointRecord) -> None:
        self._connection, self._record = connection, record
        self._safe = [point.safe for point in connection.program.points]

    def wires_of(self, point: Point) -> list[Wire]:
        return [wire for wire in self._connection.wiring.by_slot[point.slot] if not wire.incoming]

    def drive(self, point: Point, raw: int) -> str:
        """Returns what is wrong with the value that is read back, if anything.

        Raises NotDoneError if a device is lost.
        """
        state = self._safe[:]
        state[point.slot] = raw
        self._connection.port.publish(state)

        def right() -> bool:
            shown = self._connection.look_or_give_up().get(point.slot)
            return shown is None or shown.fits(raw)

        arrived = wait_until(right, _READ_BACK_S)
        shown = self._connection.shown.get(point.slot)
        for wire, level in shown.levels if shown and arrived else ():
            self._record.see(wire, level)
        return (
            ""
            if arrived
            else f"{point.name} was written as {point.type.format(raw)}, but reads {shown}"
        )
