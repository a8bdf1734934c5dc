"""A diagnosis in words."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ...runtime.config.wiring.io_map import Wire, Wiring
from ...runtime.messages import sentences, tr, tr_as
from ..explain.wording import place_words, value_words, wire_words
from .culprit import Diagnosis
from .wire_faults import Slip, WireFault


def diagnosis_lines(found: Diagnosis, wiring: Wiring, *, in_words: bool) -> list[str]:
    """Returns the finding, and then its evidence. `in_words` is for a record."""

    def named(wire: Wire) -> str:
        name, place = wire_words(wire), place_words(wire, wiring)
        if not in_words:
            name = wire.key
            place = (
                f"{wire.device} {wire.address}" if len(wiring.devices) > 1 else str(wire.address)
            )
        return tr_as("point and address", "{point} ({place})", point=name, place=place)

    if found.symptom is None:
        return [tr("The wires showed too little for a diagnosis.")]
    if not found.finished:
        return [tr("The search for a wiring fault reached its time limit, so it names no cause.")]
    if not found.fitting:
        return [
            tr(
                "No single wiring fault explains the failures. "
                "Check that the PLC runs, and its logic."
            )
        ]
    if found.fault is None and found.only_wire:
        name = named(found.only_wire)
        return [tr("{wire} seems to be wrong, but the evidence does not show how.", wire=name)]
    if found.fault is None:
        return [tr("The evidence does not single out one wiring fault, so none is named.")]
    wire, seen, due = found.symptom
    evidence = sentences(
        tr(
            "Evidence: {wire} showed {seen} where {due} was due. Wrong outputs: {count}.",
            wire=named(wire),
            seen=_level_words(wire, seen),
            due=_level_words(wire, due),
            count=found.wrong_outputs,
        ),
        tr(
            "With this fault, the logic gives what the PLC showed in {explained} of {tests} tests. "
            "No other of the {count} faults that were tried explains as much.",
            explained=found.explained,
            tests=found.tests,
            count=found.tried,
        ),
    )
    return [_finding(found.fault, found.suspects, named), evidence]


def _finding(fault: WireFault, wires: Sequence[Wire], named: Callable[[Wire], str]) -> str:
    first, last = named(wires[0]), named(wires[-1])
    if fault.slip is Slip.SWAPPED:
        return tr("{first} and {second} seem to be swapped", first=first, second=last)
    if fault.slip is Slip.INVERTED:
        return tr("{wire} seems to be inverted", wire=first)
    if fault.slip is Slip.STUCK:
        return tr("{wire} seems to be stuck", wire=first)
    shifts = {
        (Slip.HIGHER, False): tr("the next higher addresses"),
        (Slip.LOWER, False): tr("the next lower addresses"),
        (Slip.HIGHER, True): tr("the next higher bytes"),
        (Slip.LOWER, True): tr("the next lower bytes"),
    }
    ordered = sorted(wires, key=lambda wire: (wire.address.area, wire.address.first_bit))
    return tr(
        "{count} addresses, from {first} to {last}, seem to be off by one: the PLC uses {shift}",
        count=len(wires),
        first=named(ordered[0]),
        last=named(ordered[-1]),
        shift=shifts[fault.slip, fault.by_byte],
    )


def _level_words(wire: Wire, level: int) -> str:
    raw = wire.meaning(level)
    return str(level) if raw is None or wire.equals is not None else value_words(wire.point, raw)
