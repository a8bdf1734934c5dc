"""The wiring faults that the diagnosis tries. Each says what a PLC and a test then exchange.

A wire is given by its place in the list of the test's wires.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from ...runtime.config.wiring.addresses import MODBUS_TABLES
from ...runtime.config.wiring.io_map import Wire
from ...runtime.model.values import Integer

_NEAREST = 100  # an input is tried as swapped with this many of the next inputs


class Slip(Enum):
    SWAPPED = auto()
    INVERTED = auto()
    STUCK = auto()
    HIGHER = auto()  # the PLC uses the next addresses
    LOWER = auto()


class Feed(NamedTuple):
    """What arrives at the receiving end of a wire: at the PLC for an input, at us for an output."""

    source: int | None  # the wire whose sending end it comes from
    inverted: bool = False
    level: int | None = None  # without a source; None is any level that never changes


class WireFault(NamedTuple):
    slip: Slip
    wires: tuple[int, ...]
    feeds: dict[int, Feed]
    by_byte: bool = False  # a shift by one S7 byte, and not by one address of its own size


def wire_faults(wires: Sequence[Wire], wrong: Collection[int]) -> Iterator[WireFault]:
    """Yields the faults that could make these outputs wrong."""
    for fault in (*_single(wires), *_swaps(wires, wrong), *_shifts(wires)):
        if any(wires[n].point.is_input for n in fault.feeds) or fault.feeds.keys() >= set(wrong):
            yield fault


def _single(wires: Sequence[Wire]) -> Iterator[WireFault]:
    for n, wire in enumerate(wires):
        is_bit = wire.address.width == 1
        if is_bit:
            yield WireFault(Slip.INVERTED, (n,), {n: Feed(n, inverted=True)})
        kind = wire.point.type
        levels: Sequence[int | None] = range(2 if is_bit else kind.high + 1)
        if not wire.point.is_input:
            levels = [None]
        elif isinstance(kind, Integer) and not is_bit:
            levels = [0]
        for level in levels:
            yield WireFault(Slip.STUCK, (n,), {n: Feed(None, level=level)})


def _swaps(wires: Sequence[Wire], wrong: Collection[int]) -> Iterator[WireFault]:
    alike = defaultdict(list)
    for n, wire in enumerate(wires):
        alike[wire.point.is_input, wire.address.width].append(n)
    for (is_input, _), group in alike.items():
        if is_input:
            pairs = {(a, b) for at, a in enumerate(group) for b in group[at + 1 :][:_NEAREST]}
        else:
            suspects = [a for a in group if a in wrong and len(wrong) <= 2]
            pairs = {(min(a, b), max(a, b)) for a in suspects for b in group if a != b}
        for a, b in sorted(pairs):
            yield WireFault(Slip.SWAPPED, (a, b), {a: Feed(b), b: Feed(a)})


def _shifts(wires: Sequence[Wire]) -> Iterator[WireFault]:
    """A block is a device, a table, its inputs or outputs, or the start or the end of those."""
    groups: dict[object, list[int]] = defaultdict(list)
    runs = defaultdict(list)
    for n in sorted(range(len(wires)), key=lambda n: wires[n].address.first_bit):
        device, address, is_input = wires[n].device, wires[n].address, wires[n].point.is_input
        for key in ((), (is_input,), (address.area,), (address.area, is_input)):
            groups[device, key].append(n)
        runs[device, address.area, is_input, address.width].append(n)
    blocks = {tuple(group) for group in groups.values()}
    for group in runs.values():
        cuts = range(0, len(group), 1 + len(group) // _NEAREST)
        blocks |= {tuple(part) for cut in cuts for part in (group[:cut], group[cut:])}
    owners = {(w.device, w.address.area, bit): n for n, w in enumerate(wires) for bit in _bits(w)}
    for block in sorted(each for each in blocks if len(each) > 1):
        is_s7 = wires[block[0]].address.area not in MODBUS_TABLES
        for slip in (Slip.HIGHER, Slip.LOWER):
            for by_byte in (False, True) if is_s7 else (False,):
                feeds = _shifted(wires, block, owners, 1 if slip is Slip.HIGHER else -1, by_byte)
                if feeds:
                    yield WireFault(slip, block, feeds, by_byte)


def _shifted(
    wires: Sequence[Wire],
    block: Sequence[int],
    owners: dict[tuple[str, str, int], int],
    sign: int,
    by_byte: bool,
) -> dict[int, Feed]:
    """Returns the feeds, or none if the PLC could not use these addresses as whole values."""
    feeds = {n: Feed(None) for n in block if not wires[n].point.is_input}
    members = set(block)
    for n in block:
        wire = wires[n]
        is_input = wire.point.is_input
        step = 8 if by_byte else 16 if wire.address.area in ("hr", "ir") else wire.address.width
        bits = [bit + sign * step for bit in _bits(wire)]
        met = {owners.get((wire.device, wire.address.area, bit)) for bit in bits}
        others = [other for other in met if other is not None]
        exact = len(met) == 1 and all(list(_bits(wires[other])) == bits for other in others)
        if bits[0] < 0 or not exact or any(wires[o].point.is_input != is_input for o in others):
            return {}
        if is_input:
            feeds[n] = Feed(others[0]) if others else Feed(None, level=0)
        elif not members.issuperset(others):
            return {}  # two outputs would be written to one address
        else:
            feeds |= dict.fromkeys(others, Feed(n))
    return feeds


def _bits(wire: Wire) -> range:
    first = wire.address.first_bit
    return range(first, first + wire.address.width)
