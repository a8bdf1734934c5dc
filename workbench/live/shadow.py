"""Our logic run beside a PLC, on the PLC's inputs, with every wired output compared."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...runtime.model.program import Point, Role
from ...runtime.model.values import Integer
from ...runtime.reading.durations import format_duration, to_scans
from ...runtime.realtime import clock
from ...runtime.realtime.pacing import Pace
from ...runtime.scan.engine import Engine, changed_slots
from ..bench import STARTS, Bench
from ..scenarios.diagnosis import why
from .connection import BenchConnection, NotDoneError, next_tick, time_of_day
from .rigs import is_tally

_SETTLING_MS = 10_000  # the PLC was not started this very moment
_MOST_BLIND = 0.1  # of the time, before finding nothing counts for nothing


class Shadow:
    """The connection must be read-only and reached. A PLC's memory cannot be seen, so our logic
    starts ready or cold: as told, or else whichever the PLC's outputs look more like."""

    def __init__(self, connection: BenchConnection, tolerance_ms: int, start: str | None) -> None:
        self._connection, self._tolerance_ms = connection, tolerance_ms
        program, wired = connection.program, connection.wiring.by_slot
        self.inputs = [p for p in program.points if p.role is Role.INPUT and p.slot in wired]
        self.outputs = [p for p in program.points if not p.is_input and p.slot in wired]
        self.disagreed: list[str] = []  # a point's name for each disagreement
        self.moved: set[int] = set()  # the outputs that changed in our logic
        self.blind_ms = 0  # for which nothing was compared
        self._lost = False
        self._wrong_ms: dict[int, int] = {}
        self._trouble = ""
        self._shown = connection.look_or_give_up()
        engines = {each: self._started(each) for each in ([start] if start else STARTS)}
        self.start = min(engines, key=lambda each: len(self._differing(engines[each])))
        self.engine = engines[self.start]
        self.unlike_at_start = [point.name for point in self._differing(self.engine)]

    def _started(self, start: str) -> Engine:
        """Totals, such as of axles or of a sealed button's uses, go on from what the PLC has."""
        program = self._connection.program
        totals = {
            point.slot: replace(point, ready=value)
            for point in self.inputs
            if isinstance(point.type, Integer)
            and (value := self._shown[point.slot].value) is not None
        }
        points = tuple(totals.get(point.slot, point) for point in program.points)
        engine = Bench(replace(program, points=points), start=start).engine
        for point in filter(is_tally, self.outputs):
            engine.set(point.slot, self._shown[point.slot].value or 0)
        engine.advance(to_scans(_SETTLING_MS, program.period_ms))
        engine.scans = 0
        return engine

    def _differing(self, engine: Engine) -> list[Point]:
        return [p for p in self.outputs if not self._shown[p.slot].fits(engine.state[p.slot])]

    def run(self, duration_ms: int | None) -> Iterator[str]:
        """Yields what there is to report, as it happens."""
        engine, period_ms = self.engine, self.engine.program.period_ms
        pace, slots = Pace(period_ms, clock.now()), {point.slot for point in self.outputs}
        while duration_ms is None or engine.time_ms < duration_ms:
            late_ms = next_tick(pace)
            yield from self._read()
            before = engine.state[:]
            engine.scan()
            self.moved.update(slots.intersection(changed_slots(before, engine.state)))
            # While we catch up, our values are of an earlier moment than the PLC's.
            if self._trouble or late_ms > max(period_ms, self._tolerance_ms // 2):
                self.blind_ms += period_ms
            else:
                yield from self._compare()

    @property
    def incomplete(self) -> bool:
        return self._lost or self.blind_ms > self.engine.time_ms * _MOST_BLIND

    def _read(self) -> Iterator[str]:
        """While a device is lost, our logic keeps the last inputs: the PLC still has its own."""
        trouble = ""
        try:
            self._shown = self._connection.look_or_give_up()
            values = self._connection.inputs()
            for point in self.inputs:
                self.engine.set(point.slot, values[point.slot])
        except NotDoneError as error:
            trouble, self._lost = str(error), True
        if trouble and not self._trouble:
            yield f"{time_of_day()} {trouble} Nothing is compared until it is back."
        elif self._trouble and not trouble:
            yield f"{time_of_day()} the devices are back. Changes may have been missed."
        self._trouble = trouble

    def _compare(self) -> Iterator[str]:
        period_ms, differing = self.engine.program.period_ms, self._differing(self.engine)
        before, self._wrong_ms = self._wrong_ms, {}
        for point in differing:
            lasted = self._wrong_ms[point.slot] = before.get(point.slot, -period_ms) + period_ms
            if lasted - period_ms <= self._tolerance_ms < lasted:
                self.disagreed.append(point.name)
                ours = point.type.format(self.engine.state[point.slot])
                told = f"the PLC shows {self._shown[point.slot]}, our logic gives {ours}"
                yield f"{time_of_day()} DISAGREE {point.name}: {told}"
                yield from why(point, self.engine)
        for slot, lasted in before.items():
            if slot not in self._wrong_ms and lasted > self._tolerance_ms:
                name = self.engine.program.points[slot].name
                yield f"{time_of_day()} {name} agrees again, after {format_duration(lasted)}"
