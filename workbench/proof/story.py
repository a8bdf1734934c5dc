"""Tells a run in a world as a story: what the trains and people do, and when the fault occurs."""

from __future__ import annotations

from collections.abc import Iterator

from ...runtime.messages import tr, tr_as, tr_label
from ...runtime.model.program import Program, Property
from ...runtime.model.world import FaultInput, World
from ...runtime.reading.durations import format_duration
from .claims import Claim
from .runs import Runner, Trajectory

_TIME_WIDTH = 8


def story(runner: Runner, world: World, claim: Claim, run: Trajectory) -> Iterator[str]:
    """Yields one line for each event, with its time. The last says which claim is broken."""
    program = runner.program
    yield from events_of(runner, world, run)
    state = runner.state_after(run)
    broken = _placed(program, next(copy for copy in claim.copies if not state[copy.slot]))
    yield _line(program, run.scans, tr("THIS CLAIM IS NOW FALSE: {claim}", claim=broken))


def events_of(runner: Runner, world: World, run: Trajectory) -> Iterator[str]:
    """Yields one line for each event of the run, with its time."""
    program = runner.program
    events = program.properties_of("event")
    before = runner.state_at(run.start)
    if run.start == "cold":
        yield _line(program, 0, tr("The power is switched on, and nothing is stored."))
    for state, done, last in runner.scans(run):
        scan = Trajectory(run.start, (*done, *last)).scans
        for fault in world.faults:
            if bool(state[fault.slot]) != bool(before[fault.slot]):
                begins = bool(state[fault.slot]) != bool(runner.at_rest[fault.slot])
                yield _line(program, scan, _fault_text(fault, begins=begins))
        for event in events:
            if state[event.slot] and not before[event.slot]:
                yield _line(program, scan, _placed(program, event))
        before = state[:]


def fault_label(fault: FaultInput) -> str:
    return tr_label(fault.notes.en, fault.notes.zh)


def _line(program: Program, scan: int, text: str) -> str:
    time = format_duration(scan * program.period_ms) if scan else ""
    return f"{time:>{_TIME_WIDTH}}  {' '.join(text.split())}"


def _at(place: str, text: str) -> str:
    return tr_as("story", "{place}: {event}", place=place, event=text) if place else text


def _placed(program: Program, item: Property) -> str:
    return _at(item.scope, tr_label(item.name, program.points[item.slot].notes.zh))


def _fault_text(fault: FaultInput, *, begins: bool) -> str:
    if begins:
        return _at(fault.place, tr("THE FAULT begins: {fault}", fault=fault_label(fault)))
    return _at(fault.place, tr("the fault ends: {fault}", fault=fault_label(fault)))
