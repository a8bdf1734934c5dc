"""Engines that scan in real time, with their wired points on a bench. There is one for each role.

An input that we can write is *driven*. A change is written to its address, and counts as made only
when it has been read back. So a test cannot pass on a value that the bench never received. Every
other wired input is *set by the bench*: a step cannot change it, and each scan reads it.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from ...runtime.config.wiring.addresses import Address
from ...runtime.config.wiring.io_map import Device, Wire, Wiring
from ...runtime.messages import tr, tr_as
from ...runtime.model.program import Role
from ...runtime.reading.durations import format_duration
from ...runtime.scan.engine import Engine
from ..explain.labels import joined_phrases
from ..explain.reasons import value_label
from .connection import BenchConnection, NotDoneError
from .readings import Shown

DELIVERY_S = 3.0
_NAMED_AT_MOST = 6


def controller_wiring(wiring: Wiring, operated: Collection[int]) -> Wiring:
    """Returns the wiring of `run`, plus wires that write the inputs that a scenario operates.

    The added wires use the ready value as their safe value, so the bench is left at rest.
    """
    writable = [
        wire
        for wire in wiring.clients().wires
        if wire.incoming and wiring.device(wire.device).can_write(wire.address)
    ]
    driven = (
        replace(wire, incoming=False, point=replace(wire.point, safe=wire.point.ready or 0))
        for wire in with_register_mates(writable, operated)
    )
    return replace(wiring, wires=(*wiring.wires, *driven))


def with_register_mates(wires: Sequence[Wire], slots: Collection[int]) -> list[Wire]:
    """Returns the wires of these points, and of the points that share a register with them.

    A Modbus register is written whole, so its other bits must be given their proper values too.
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
    """Returns wiring that reads every wire of a PLC, and writes its inputs where possible."""
    far = wiring.far_side()
    inputs = (wire for wire in far.wires if wire.point.role is Role.INPUT)
    return far.choose(read=far.wires, write=inputs)


def written_ranges(wiring: Wiring, device: Device) -> list[str]:
    """Lists the addresses that are written to a device, with neighbours joined into ranges."""
    addresses = wiring.addresses(device, incoming=False)
    runs: list[list[Address]] = []
    for address in sorted(addresses, key=lambda each: (each.area, each.first_bit)):
        last = runs[-1][-1] if runs else None
        if last and (last.area, last.first_bit + last.width) == (address.area, address.first_bit):
            runs[-1].append(address)
        else:
            runs.append([address])
    return [
        tr("{first} to {last}", first=run[0], last=run[-1]) if len(run) > 1 else str(run[0])
        for run in runs
    ]


class Rig(Engine):
    """An engine that is connected to a bench.

    Until `begin` it is an ordinary engine, so that a Bench can give it its starting state.
    """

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
        self.set_by_bench = {
            wire.point.slot for wire in inputs if wire.incoming
        } - self.driven.keys()
        self.lacking = wiring.lacking(self.program)
        self.worst_late_ms = 0
        self._begun = False

    def begin(self) -> None:
        """Starts real time."""
        self._begun = True
        self.connection.start_scans()

    def set(self, slot: int, raw: int) -> None:
        if slot in self.driven:
            self.driven[slot] = int(raw)
        if slot not in self.set_by_bench:
            super().set(slot, raw)

    def scan(self) -> None:
        if self._begun:
            self._live_scan()
        else:
            super().scan()

    def step(self) -> int:
        """Scans once, and reports no idle scans: the bench can change at any time."""
        self.scan()
        return 0

    def _live_scan(self) -> None:
        raise NotImplementedError

    def publish(self) -> None:
        """Gives the outputs and the driven inputs to the devices.

        Before `begin` the outputs stay safe, because nothing is known about the field.
        """
        image = self.state[:] if self._begun else [point.safe for point in self.program.points]
        for slot, raw in self.driven.items():
            image[slot] = raw
        self.connection.publish(image)

    def deliver(self) -> None:
        """Publishes, and waits until every driven input reads back. Raises NotDoneError.

        No scan runs meanwhile. The late scans run afterwards without a pause.
        """
        self.publish()
        if not self.connection.wait_for(lambda: not self.differences(self.driven), DELIVERY_S):
            raise NotDoneError(
                tr(
                    "the bench does not keep what is written: {differences}. "
                    "Its own program or terminals may be setting that address.",
                    differences=self.describe(self.differences(self.driven)),
                )
            )

    def shown(self, slot: int) -> Shown:
        return self.connection.shown[slot]

    def differences(self, wanted: Mapping[int, int]) -> list[tuple[int, int]]:
        """Reads the wires, and returns each wanted slot and raw value that they contradict."""
        fresh = self.connection.look_or_give_up()
        return [
            (slot, raw)
            for slot, raw in wanted.items()
            if slot in fresh and not self.shown(slot).fits(raw)
        ]

    def describe(self, differences: list[tuple[int, int]]) -> str:
        """Puts the latest result of `differences` into words."""
        clauses = []
        for slot, raw in differences[:_NAMED_AT_MOST]:
            shown = self.shown(slot)
            point = shown.point
            clauses.append(
                tr(
                    "{point} is {shown}, not {wanted}",
                    point=point.name,
                    shown=shown,
                    wanted=value_label(point, raw),
                )
            )
        more = len(differences) - _NAMED_AT_MOST
        if more > 0:
            clauses.append(tr_as("differences", "and {count} more", count=more))
        return joined_phrases(clauses)


class ControllerRig(Rig):
    """The rig for `--role controller`: blockpost runs the logic."""

    def _live_scan(self) -> None:
        self.connection.next_scan()
        self.deliver()
        for slot, raw in self.connection.inputs().items():
            Engine.set(self, slot, raw)
        Engine.scan(self)
        self.publish()


class FieldRig(Rig):
    """The rig for `--role field`: the PLC runs the logic, and the state holds what it shows.

    Our own logic runs beside it as `model`. That times the steps on points that are not wired, and
    explains failures, but never decides that a step has passed. While the rig is `blind`, the
    state holds the model's outputs, so the PLC gets the inputs that a correct one would get.
    """

    def __init__(self, connection: BenchConnection, tolerance_ms: int) -> None:
        super().__init__(connection)
        self.model = Engine(self.program)
        self.tolerance_ms = tolerance_ms
        self._inputs = [point.slot for point in self.program.points if point.is_input]
        self.outputs = connection.wiring.by_slot.keys() - self._inputs
        self.blind = False
        self._offsets: dict[int, int] = {}
        self._model_idle = 0

    def begin(self) -> None:
        super().begin()
        self.model.state[:] = self.state

    def step(self) -> int:
        self.scan()
        return min(self._model_idle, self.connection.idle_scans)

    def skip(self, scans: int) -> None:
        if scans:
            self.model.skip(scans)
            self.connection.skip(scans)
            self.scans += scans

    def count_from_here(self) -> None:
        """Treats the present count of each sealed button as its ready value.

        The PLC's own count cannot be set back to zero.
        """
        for slot, shown in self.connection.look_or_give_up().items():
            if shown.point.is_count and shown.value is not None:
                self._offsets[slot] = shown.value - self.state[slot]

    def shown(self, slot: int) -> Shown:
        return self.connection.shown[slot]._replace(offset=self._offsets.get(slot, 0))

    def _live_scan(self) -> None:
        self.publish()
        late_ms = self.connection.next_scan()
        self.worst_late_ms = max(self.worst_late_ms, late_ms)
        if late_ms > self.tolerance_ms:
            raise NotDoneError(
                tr(
                    "the test fell {duration} behind the clock, which is more than "
                    "the tolerance. The computer is busy or the connection is slow.",
                    duration=format_duration(late_ms),
                )
            )
        self.connection.look_or_give_up()
        values = self.connection.inputs()
        state = self.state
        for slot in self._inputs:
            self.model.state[slot] = values[slot] if slot in self.set_by_bench else state[slot]
        self._model_idle = self.model.step()
        state[:] = self.model.state
        for slot in () if self.blind else self.outputs:
            shown = self.shown(slot)
            if not shown.fits(state[slot]):
                state[slot] = shown.point.safe if shown.value is None else shown.value
        self.scans += 1
