"""Seeded wiring faults in a PLC, and what the diagnosis says of each."""

from blockpost.workbench.commissioning.session import LiveRun
from blockpost.workbench.commissioning.wire_faults import Slip
from blockpost.workbench.live.tester import Tester
from blockpost.workbench.records.record import Record

from .memory_plc import MemoryPlc

KINDS = ("swapped", "inverted", "stuck", "shifted")


def seeded_fault(config, kind, rng):
    """Returns the arguments for a MemoryPlc, and the points whose wires are wrong."""
    wires = config.wiring.wires
    while True:
        first = rng.choice(wires)
        address = first.address
        alike = [
            w for w in wires if (w.incoming, w.address.width) == (first.incoming, address.width)
        ]
        if kind == "swapped" and len(alike) > 1:
            second = rng.choice([wire for wire in alike if wire is not first])
            moved = {address: second.address, second.address: address}
            return {"moved": moved}, {first.key, second.key}
        if kind == "inverted" and address.width == 1:
            return {"inverted": [address]}, {first.key}
        if kind == "stuck":
            level = rng.randint(0, first.point.type.high if first.point.type.high < 20 else 0)
            return {"stuck": {address: level}}, {first.key}
        # A row too many in a list moves the rest of its table.
        block = alike if rng.random() < 0.5 else [w for w in alike if _place(w) >= _place(first)]
        moved = {wire.address: _next(wire.address) for wire in block}
        taken = {wire.address for wire in wires} - moved.keys()
        if kind == "shifted" and len(block) > 1 and taken.isdisjoint(moved.values()):
            return {"moved": moved}, {wire.key for wire in block}


def _place(wire):
    return wire.address.start, wire.address.bit or 0


def _next(address):
    if address.bit is None:
        return address._replace(start=address.start + address.length)
    return address._replace(start=address.start + (address.bit + 1) // 8, bit=(address.bit + 1) % 8)


class _Unsaved:
    def add(self, place, result):
        pass


def played(plan, plc):
    """Plays the plan as `test --live --role field` does. Returns the session and its record."""
    record = Record("field", 300)
    session = LiveRun(plan, record, Tester("field", 300, connect=plc.connect), str, {}, _Unsaved())
    session.run()
    return session, record


def outcome(plan, kind, rng):
    """Returns `right`, `wrong`, `no cause` or `unnoticed`, and the fault."""
    config = plan[0].config
    fault, points = seeded_fault(config, kind, rng)
    session, record = played(plan, MemoryPlc(config, lag=(0, 2), seed=rng.random(), **fault))
    found = session.diagnosis
    if record.status == "passed":
        return "unnoticed", points
    if found.fault is None:
        return "no cause", points
    named = {wire.key for wire in found.suspects}
    slip = Slip.HIGHER if kind == "shifted" else Slip[kind.upper()]
    same_points = named <= points if kind == "shifted" else named == points
    return "right" if found.fault.slip is slip and same_points else "wrong", points
