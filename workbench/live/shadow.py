"""Shadow mode: runs our logic beside a PLC, on the PLC's inputs, and compares the wired outputs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...runtime.messages import sentences, tr
from ...runtime.model.program import Point, Role
from ...runtime.model.values import Integer
from ...runtime.reading.durations import format_duration, to_scans
from ...runtime.realtime import clock
from ...runtime.realtime.pacing import Pace
from ...runtime.scan.engine import Engine, changed_slots
from ..bench import STARTS, Bench
from ..scenarios.diagnosis import why
from .connection import BenchConnection, NotDoneError, next_tick, time_of_day

_SETTLING_MS = 10_000  # our logic runs this long first, because the PLC is already running
_MOST_BLIND = 0.1  # the share of the time without comparison that a complete run may have


class Shadow:
    """One comparison. The connection must be read-only, and `reach` must have succeeded.

    A PLC's memory cannot be read, so our logic starts ready or cold. Without `start`, it takes the
    state in which fewer outputs differ from the PLC's.
    """

    def __init__(self, connection: BenchConnection, tolerance_ms: int, start: str | None) -> None:
        self._connection = connection
        self.tolerance_ms = tolerance_ms
        program = connection.program
        wired = connection.wiring.by_slot
        self.inputs = [p for p in program.points if p.role is Role.INPUT and p.slot in wired]
        self.outputs = [p for p in program.points if not p.is_input and p.slot in wired]
        self.disagreed: list[str] = []  # a point's name for each disagreement
        self.moved: set[int] = set()  # the outputs that changed in our logic
        self.blind_ms = 0  # the time in which nothing was compared
        self._lost = False
        self._wrong_ms: dict[int, int] = {}  # by slot: how long the output has differed
        self._trouble = ""
        self._shown = connection.look_or_give_up()
        starts = [start] if start else STARTS
        engines = {each: self._started(each) for each in starts}
        self.start = min(engines, key=lambda each: len(self._differing(engines[each])))
        self.engine = engines[self.start]
        self.unlike_at_start = [point.name for point in self._differing(self.engine)]

    def _started(self, start: str) -> Engine:
        """Returns an engine in this starting state, with the PLC's axle totals and other counts."""
        program = self._connection.program
        totals: dict[int, Point] = {}
        for point in self.inputs:
            if isinstance(point.type, Integer):
                value = self._shown[point.slot].value
                if value is not None:
                    totals[point.slot] = replace(point, ready=value)
        points = tuple(totals.get(point.slot, point) for point in program.points)
        engine = Bench(replace(program, points=points), start=start).engine
        for point in (each for each in self.outputs if each.is_count):
            engine.set(point.slot, self._shown[point.slot].value or 0)
        engine.advance(to_scans(_SETTLING_MS, program.period_ms))
        engine.scans = 0
        return engine

    def _differing(self, engine: Engine) -> list[Point]:
        return [p for p in self.outputs if not self._shown[p.slot].fits(engine.state[p.slot])]

    def run(self, duration_ms: int | None) -> Iterator[str]:
        """Yields what there is to report, as it happens."""
        engine = self.engine
        period_ms = engine.program.period_ms
        pace = Pace(period_ms, clock.now())
        slots = {point.slot for point in self.outputs}
        while duration_ms is None or engine.time_ms < duration_ms:
            late_ms = next_tick(pace)
            yield from self._read()
            before = engine.state[:]
            engine.scan()
            self.moved.update(slots.intersection(changed_slots(before, engine.state)))
            # In a late scan, our values belong to an earlier time than the PLC's.
            if self._trouble or late_ms > max(period_ms, self.tolerance_ms // 2):
                self.blind_ms += period_ms
            else:
                yield from self._compare()

    @property
    def incomplete(self) -> bool:
        """True if a device was lost, or if too much of the time was not compared."""
        return self._lost or self.blind_ms > self.engine.time_ms * _MOST_BLIND

    def _read(self) -> Iterator[str]:
        """Copies the PLC's inputs to our logic. Yields a line when a device is lost or is back.

        While a device is lost, our logic keeps the last inputs and does not use the safe values,
        because the PLC itself has not lost its inputs.
        """
        trouble = ""
        try:
            self._shown = self._connection.look_or_give_up()
            values = self._connection.inputs()
            for point in self.inputs:
                self.engine.set(point.slot, values[point.slot])
        except NotDoneError as error:
            trouble = str(error)
            self._lost = True
        if trouble and not self._trouble:
            yield _timed(sentences(trouble, tr("Nothing is compared until it is back.")))
        elif self._trouble and not trouble:
            yield _timed(tr("the devices are back. Changes may have been missed."))
        self._trouble = trouble

    def _compare(self) -> Iterator[str]:
        """Reports an output once when it differs beyond the tolerance, and once when it agrees."""
        period_ms = self.engine.program.period_ms
        before = self._wrong_ms
        self._wrong_ms = {}
        for point in self._differing(self.engine):
            lasted = before[point.slot] + period_ms if point.slot in before else 0
            self._wrong_ms[point.slot] = lasted
            if lasted - period_ms <= self.tolerance_ms < lasted:
                self.disagreed.append(point.name)
                yield _timed(self._disagreement(point))
                yield from why(point, self.engine)
        for slot, lasted in before.items():
            if slot not in self._wrong_ms and lasted > self.tolerance_ms:
                name = self.engine.program.points[slot].name
                after = format_duration(lasted)
                yield _timed(
                    tr("{point} agrees again, after {duration}", point=name, duration=after)
                )

    def _disagreement(self, point: Point) -> str:
        return tr(
            "DISAGREE {point}: the PLC shows {shown}, our logic gives {ours}",
            point=point.name,
            shown=self._shown[point.slot],
            ours=point.type.format(self.engine.state[point.slot]),
        )


def _timed(text: str) -> str:
    return f"{time_of_day()} {text}"
