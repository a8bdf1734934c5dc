"""Engines whose scans keep real time and whose wired points are on a bench, one for each role.

An input that we can write is *driven*: a change goes to its address, and counts as made only once
it has been read back. Any other wired input is the bench's own.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from ...runtime.config.wiring.io_map import Wire, Wiring
from ...runtime.model.program import Point, Role
from ...runtime.reading.durations import format_duration
from ...runtime.realtime import clock
from ...runtime.realtime.pacing import Pace
from ...runtime.scan.engine import Engine
from .connection import BenchConnection, NotDoneError, next_tick, wait_until
from .readings import Shown

DELIVERY_S = 3.0
_NAMED_AT_MOST = 6


def controller_wiring(wiring: Wiring, worked: Collection[int]) -> Wiring:
    """As `run` has it, and writing too the inputs that a scenario works. They are left at rest."""
    writable = [
        wire
        for wire in wiring.clients().wires
        if wire.incoming and wiring.device(wire.device).can_write(wire.address)
    ]
    driven = (
        replace(wire, incoming=False, point=replace(wire.point, safe=wire.point.ready or 0))
        for wire in with_register_mates(writable, worked)
    )
    return replace(wiring, wires=(*wiring.wires, *driven))


def with_register_mates(wires: Sequence[Wire], slots: Collection[int]) -> list[Wire]:
    """The wires of these points, and of those that share a Modbus register with them.

    A register is written whole, so its other bits must be given their proper values too.
    """
    held = [(w.point.slot, (w.device, w.address.start)) for w in wires if w.address.area == "hr"]
    chosen = set(slots)
    while True:
        registers = {register for slot, register in held if slot in chosen}
        mates = {slot for slot, register in held if register in registers} - chosen
        if not mates:
            return [wire for wire in wires if wire.point.slot in chosen]
        chosen |= mates


def field_wiring(wiring: Wiring) -> Wiring:
    far = wiring.far_side()
    inputs = (wire for wire in far.wires if wire.point.role is Role.INPUT)
    return far.choose(read=far.wires, write=inputs)


class Rig(Engine):
    """Until `begin` it is a plain engine, so that a Bench can give it its starting state."""

    def __init__(self, connection: BenchConnection) -> None:
        super().__init__(connection.program)
        self.connection = connection
        wiring = connection.wiring
        polled = {device.name for device in wiring.clients().devices}
        inputs = [wire for wire in wiring.wires if wire.point.role is Role.INPUT]
        self.driven = {
            wire.point.slot: wire.point.ready or 0
            for wire in inputs
            if not wire.incoming and wire.device in polled
        }
        self.benchs_own = {wire.point.slot for wire in inputs if wire.incoming} - self.driven.keys()
        self._pace: Pace | None = None

    def begin(self) -> None:
        self._pace = Pace(self.program.period_ms, clock.now() + self.program.period_ms / 1000)

    @property
    def scans_behind(self) -> int:
        behind_s = clock.now() - self._pace.due if self._pace else 0
        return max(0, round(behind_s * 1000 / self.program.period_ms))

    def set(self, slot: int, raw: int) -> None:
        if slot in self.driven:
            self.driven[slot] = int(raw)
        if slot not in self.benchs_own:
            super().set(slot, raw)

    def scan(self) -> None:
        if self._pace is None:
            super().scan()
        else:
            self._live_scan(next_tick(self._pace))

    def step(self) -> int:
        """No scan is idle, since the bench may change at any moment."""
        self.scan()
        return 0

    def _live_scan(self, late_ms: int) -> None:
        raise NotImplementedError

    def publish(self) -> None:
        """Before `begin` nothing is known of the field, so the outputs stay safe."""
        image = self.state[:] if self._pace else [point.safe for point in self.program.points]
        for slot, raw in self.driven.items():
            image[slot] = raw
        self.connection.port.publish(image)

    def deliver(self) -> None:
        """Returns once the bench has every driven input. Scans wait, and then catch up."""
        self.publish()
        if not wait_until(lambda: not self.unlike(self.driven.items()), DELIVERY_S):
            raise NotDoneError(
                f"the bench does not keep what is written: {self.unlike(self.driven.items())}. "
                "Its own program or terminals may be setting that address."
            )

    def shown(self, slot: int) -> Shown:
        return self.connection.shown[slot]

    def unlike(self, wanted: Iterable[tuple[int, int]]) -> str:
        """In words, the wired points that do not show these raw values. Empty if all do."""
        fresh = self.connection.look_or_give_up()
        wrong = [(s, raw) for s, raw in wanted if s in fresh and not self.shown(s).fits(raw)]
        told = (
            f"{fresh[s].point.name} is {self.shown(s)}, not {fresh[s].point.type.format(raw)}"
            for s, raw in wrong[:_NAMED_AT_MOST]
        )
        more = len(wrong[_NAMED_AT_MOST:])
        return "; ".join(told) + (f"; and {more} more" if more else "")


class ControllerRig(Rig):
    """blockpost runs the logic."""

    def _live_scan(self, late_ms: int) -> None:
        self.deliver()
        for slot, raw in self.connection.inputs().items():
            Engine.set(self, slot, raw)
        Engine.scan(self)
        self.publish()


class FieldRig(Rig):
    """The PLC runs the logic, and the state holds what it shows.

    Our own logic runs beside it as `model`. That times the steps on points that are not wired, and
    explains failures, but never decides that a step has passed.
    """

    def __init__(self, connection: BenchConnection, tolerance_ms: int) -> None:
        super().__init__(connection)
        self.model = Engine(self.program)
        self.tolerance_ms = tolerance_ms
        self._inputs = [point.slot for point in self.program.points if point.is_input]
        self.outputs = connection.wiring.by_slot.keys() - self._inputs
        self._offsets: dict[int, int] = {}

    def begin(self) -> None:
        super().begin()
        self.model.state[:] = self.state

    def count_from_here(self) -> None:
        """Nothing can put a sealed button's count back to zero, so what it shows now stands for
        its ready value."""
        for slot, shown in self.connection.look_or_give_up().items():
            if is_tally(shown.point) and shown.value is not None:
                self._offsets[slot] = shown.value - self.state[slot]

    def shown(self, slot: int) -> Shown:
        return self.connection.shown[slot]._replace(offset=self._offsets.get(slot, 0))

    def _live_scan(self, late_ms: int) -> None:
        if late_ms > self.tolerance_ms:
            raise NotDoneError(
                f"the test fell {format_duration(late_ms)} behind the clock, which is more than "
                "the tolerance. The computer is busy or the connection slow."
            )
        self.publish()
        self.connection.look_or_give_up()
        values, state = self.connection.inputs(), self.state
        for slot in self._inputs:
            self.model.state[slot] = values[slot] if slot in self.benchs_own else state[slot]
        self.model.scan()
        state[:] = self.model.state
        for slot in self.outputs:
            if not (shown := self.shown(slot)).fits(state[slot]):
                state[slot] = shown.point.safe if shown.value is None else shown.value
        self.scans += 1


def is_tally(point: Point) -> bool:
    return point.retain and point.notes.kind == "counter"
