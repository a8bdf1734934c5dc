"""Walking the outputs: each is driven by itself, read back, and made safe again."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...runtime.config.wiring.io_map import Wire, Wiring
from ...runtime.model.program import Point
from ...runtime.model.values import Integer
from .connection import BenchConnection, wait_until
from .point_check import watching
from .point_record import PointRecord
from .rigs import with_register_mates

_READ_BACK_S = 2.0


def walking(wiring: Wiring, points: Sequence[Point]) -> Wiring:
    outputs = [wire for wire in wiring.wires if not wire.incoming]
    written = with_register_mates(outputs, {point.slot for point in points})
    return wiring.choose(read=watching(wiring).wires, write=written)


def trial_values(point: Point, wires: Sequence[Wire]) -> list[int]:
    """The values, other than the safe one, that show that each of its wires works."""
    kind, bits = point.type, [wire.equals for wire in wires if wire.equals is not None]
    if len(bits) == len(wires) and point.safe not in bits:
        raws = bits
    elif isinstance(kind, Integer):
        # 1 shows a wrong byte or word order, and the bounds a lost bit.
        raws = [kind.clamp(1), kind.high, kind.low, *bits]
    else:
        raws = list(range(kind.high + 1))
    return [raw for raw in dict.fromkeys(raws) if raw != point.safe]


@dataclass
class Walk:
    """With `hold_ms` it asks nothing. The connection makes all outputs safe when it closes."""

    connection: BenchConnection
    record: PointRecord
    say: Callable[[str], None]
    ask: Callable[[str], bool]
    hold_ms: int | None

    def try_output(self, point: Point) -> bool:
        """False if something was wrong. Raises NotDoneError if a device is lost."""
        wires = [wire for wire in self.connection.wiring.by_slot[point.slot] if not wire.incoming]
        right, answers = True, dict[Wire, bool]()
        for raw in trial_values(point, wires):
            moving = [wire for wire in wires if wire.level(raw) != wire.level(point.safe)]
            what = f"{point.type.format(raw)} ({', '.join(wire.target for wire in moving)})"
            if self.hold_ms is None and not self.ask(f"Drive {point.name} to {what}?"):
                continue
            right &= self._drive(point, raw)
            self.say(f"{point.name}: {what}")
            if self.hold_ms is None:
                seen = self.ask("Did that, and only that, happen at the bench?")
                for wire in moving:
                    answers[wire] = answers.get(wire, True) and seen
                    self.record.confirm(wire, answers[wire])
            else:
                time.sleep(self.hold_ms / 1000)
            right &= self._drive(point, point.safe)
        return right and all(answers.values())

    def _drive(self, point: Point, raw: int) -> bool:
        """True if it reads back. The outputs of a server of ours have nowhere to be read from."""
        connection = self.connection
        state = [each.safe for each in connection.program.points]
        state[point.slot] = raw
        connection.port.publish(state)

        def arrived() -> bool:
            shown = connection.look_or_give_up().get(point.slot)
            return shown is None or shown.fits(raw)

        if not wait_until(arrived, _READ_BACK_S):
            shown = connection.shown[point.slot]
            self.say(f"WRONG {point.name} was written as {point.type.format(raw)}, but is {shown}")
            return False
        for wire, level in (
            connection.shown[point.slot].levels if point.slot in connection.shown else ()
        ):
            self.record.see(wire, level)
        return True
