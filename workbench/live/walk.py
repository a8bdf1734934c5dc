"""Walking the outputs: each is driven by itself, read back, and made safe again."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...runtime.config.wiring.io_map import Wire, Wiring
from ...runtime.messages import tr
from ...runtime.model.program import Point
from ...runtime.model.values import Integer
from ..explain.reasons import value_label
from .connection import BenchConnection, wait_until
from .point_check import watching
from .point_record import PointRecord
from .rigs import with_register_mates

_READ_BACK_S = 2.0


def outputs_of(wires: Sequence[Wire]) -> list[Point]:
    """Returns the points that these wires write, each once."""
    by_slot = {wire.point.slot: wire.point for wire in wires if not wire.incoming}
    return list(by_slot.values())


def walking(wiring: Wiring, points: Sequence[Point]) -> Wiring:
    """Returns wiring that reads all that it can, and writes these points and their registers."""
    outputs = [wire for wire in wiring.wires if not wire.incoming]
    written = with_register_mates(outputs, {point.slot for point in points})
    return wiring.choose(read=watching(wiring).wires, write=written)


def trial_values(point: Point, wires: Sequence[Wire]) -> list[int]:
    """Returns the raw values, other than the safe one, that test each wire of the point."""
    kind = point.type
    bits = [wire.equals for wire in wires if wire.equals is not None]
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
    """Tests outputs, and asks the person at the bench about each. With `hold_ms` it asks nothing.

    The connection makes all outputs safe when it closes.
    """

    connection: BenchConnection
    record: PointRecord
    say: Callable[[str], None]
    ask: Callable[[str], bool]
    hold_ms: int | None

    def run(self, points: Sequence[Point]) -> list[str]:
        """Tests each output, and returns the names of the wrong ones.

        Raises NotDoneError if a device cannot be reached or is lost.
        """
        self.connection.reach()
        return [point.name for point in points if not self._try_output(point)]

    def _try_output(self, point: Point) -> bool:
        """Drives the output to each trial value. Returns False if something was wrong."""
        wires = [wire for wire in self.connection.wiring.by_slot[point.slot] if not wire.incoming]
        right = True
        answers: dict[Wire, bool] = {}
        for raw in trial_values(point, wires):
            moving = [wire for wire in wires if wire.level(raw) != wire.level(point.safe)]
            what = f"{value_label(point, raw)} ({', '.join(wire.target for wire in moving)})"
            question = tr("Drive {point} to {value}?", point=point.name, value=what)
            if self.hold_ms is None and not self.ask(question):
                continue
            right &= self._drive(point, raw)
            self.say(f"{point.name}: {what}")
            if self.hold_ms is None:
                seen = self.ask(tr("Did that, and only that, happen at the bench?"))
                for wire in moving:
                    answers[wire] = answers.get(wire, True) and seen
                    self.record.confirm(wire, answers[wire])
            else:
                time.sleep(self.hold_ms / 1000)
            right &= self._drive(point, point.safe)
        return right and all(answers.values())

    def _drive(self, point: Point, raw: int) -> bool:
        """Writes the value, with all other outputs safe. Returns True if it reads back.

        An output of a server of ours cannot be read back, so it always counts as right.
        """
        connection = self.connection
        state = [each.safe for each in connection.program.points]
        state[point.slot] = raw
        connection.port.publish(state)

        def arrived() -> bool:
            shown = connection.look_or_give_up().get(point.slot)
            return shown is None or shown.fits(raw)

        if not wait_until(arrived, _READ_BACK_S):
            self.say(
                tr(
                    "WRONG {point} was written as {written}, but is {shown}",
                    point=point.name,
                    written=point.type.format(raw),
                    shown=connection.shown[point.slot],
                )
            )
            return False
        if point.slot in connection.shown:
            for wire, level in connection.shown[point.slot].levels:
                self.record.see(wire, level)
        return True
