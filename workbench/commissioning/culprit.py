"""Finds the one wiring fault that explains what a PLC did.

Theory of operation

The logic is run again on the recorded inputs, once for each fault. A fault explains a test if the
rerun gives every output that the PLC showed in it. Passed tests count as much as failed ones.

A fault fits if it explains the first wrong output, and nearly every test. It may miss a few,
because a miswired PLC can get two changes so close together that the recording cannot tell their
order. A fault is named only if every other one explains less. Wrong logic can look exactly like a
wiring fault, so the sentence says "seems".

A fault changes nothing before its wires first change. So its rerun branches from the rerun with no
fault at that time, and most faults are contradicted a few steps later.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...runtime.config.wiring.io_map import Wire
from ...runtime.model.program import Program
from ...runtime.realtime import clock
from ..live.evidence import Evidence
from .rerun import COLD_STARTS, Rerun, WireRecording, input_level
from .wire_faults import Slip, WireFault, wire_faults

_FIRST_LOOK_MS = 1500
_WRONG_TESTS_PER_MISS = 4  # a fault may miss one test for this many that have a wrong output
_Misses = frozenset[int]  # the tests that a fault does not explain, by their starts


class Symptom(NamedTuple):
    """The first wrong output."""

    wire: Wire
    seen: int
    due: int


class Diagnosis(NamedTuple):
    wires: Sequence[Wire] = ()
    symptom: Symptom | None = None
    wrong_outputs: int = 0
    tried: int = 0
    fitting: int = 0
    fault: WireFault | None = None  # if the evidence singles one out
    only_wire: Wire | None = None  # the wire of every fault that fits, if they have the same one
    finished: bool = True
    tests: int = 0
    explained: int = 0
    contenders: Sequence[WireFault] | None = None  # more evidence can only rule out some of these

    @property
    def is_settled(self) -> bool:
        """True if more evidence cannot change the result."""
        return self.symptom is not None and (self.fault is not None or not self.fitting)

    @property
    def suspects(self) -> list[Wire]:
        return [self.wires[n] for n in self.fault.wires] if self.fault else []


def diagnose(
    program: Program, evidence: Evidence, tolerance_ms: int, limit_s: float, earlier: Diagnosis
) -> Diagnosis:
    """`earlier` is the diagnosis of the first part of the same evidence, or an empty one."""
    if evidence.known_from_ms is None or not evidence.sightings:
        return Diagnosis()
    deadline = clock.now() + limit_s
    recording = WireRecording(program, evidence, tolerance_ms)
    sound = Rerun(recording, {}).start("ready")
    sound.run_to(recording.end_ms)
    differences = [
        (time, n, start)
        for start, end in recording.tests
        for n in recording.outputs
        if (time := sound.first_difference(n, start, end, start)) is not None
    ]
    if not differences:
        return Diagnosis()
    wrong = {n for _, n, _ in differences}
    goes_on = earlier.wires is evidence.wires and earlier.contenders is not None
    faults = list(earlier.contenders or () if goes_on else wire_faults(recording.wires, wrong))
    tried = earlier.tried if goes_on else len(faults)
    found = Diagnosis(recording.wires, _symptom(sound, *min(differences)), len(wrong), tried)
    allowed = len({start for _, _, start in differences}) // _WRONG_TESTS_PER_MISS
    fitting = []
    for fault, misses in _tried(recording, faults, min(differences)[0], allowed):
        if clock.now() > deadline:
            return found._replace(finished=False)
        if misses is not None:
            fitting.append((fault, misses))
    least = min((misses for _, misses in fitting), key=len, default=frozenset())
    best = [fault for fault, misses in fitting if not misses > least]
    touched = {n for fault in best for n in fault.wires}
    return found._replace(
        only_wire=recording.wires[min(touched)] if len(touched) == 1 else None,
        contenders=[fault for fault, _ in fitting],
        fitting=len(best),
        fault=_singled_out(best, sound),
        tests=len(recording.tests),
        explained=len(recording.tests) - len(least),
    )


def _symptom(sound: Rerun, time_ms: int, wire: int, test_ms: int) -> Symptom:
    recording = sound.recording
    seen, due = recording.seen[wire], sound.due(wire, test_ms)
    times = range(time_ms, recording.end_ms + 1, recording.program.period_ms)
    levels = ((seen.at(time), due.at(time) if due else None) for time in times)
    pairs = ((a, b) for a, b in levels if a is not None and b is not None and a != b)
    return Symptom(recording.wires[wire], *next(pairs, (0, 0)))


def _tried(
    recording: WireRecording, faults: Sequence[WireFault], wrong_ms: int, allowed: int
) -> Iterator[tuple[WireFault, _Misses | None]]:
    """Yields each fault that has an effect early enough. None means that it does not fit."""
    by_time = defaultdict(list)
    for fault in faults:
        by_time[_first_effect_ms(recording, fault)].append(fault)
    sound = Rerun(recording, {}).start("ready")
    certain_ms = wrong_ms + recording.tolerance_ms
    for time_ms, group in sorted(by_time.items()):
        if time_ms > certain_ms:
            return
        sound.run_to(time_ms - recording.program.period_ms)
        for fault in group:
            found = [_misses(sound.branch(fault.feeds), certain_ms, allowed)]
            # A wrong input may have kept the preparation from working. Then the start matters.
            has_input = any(recording.wires[n].point.is_input for n in fault.feeds)
            if has_input and max(time_ms, wrong_ms - recording.tolerance_ms) <= recording.known_ms:
                reruns = (Rerun(recording, fault.feeds).start(each) for each in COLD_STARTS)
                found += (_misses(rerun, certain_ms, allowed) for rerun in reruns)
            yield fault, min((each for each in found if each is not None), key=len, default=None)


def _first_effect_ms(recording: WireRecording, fault: WireFault) -> int:
    """Returns a time before which the fault has changed nothing."""
    earliest = recording.end_ms + recording.tolerance_ms + 1
    for n, feed in fault.feeds.items():
        if not recording.wires[n].point.is_input:
            return 0
        if input_level(recording, fault.feeds, n, 0) != recording.seen[n].at(0):
            return 0
        for wire in (n,) if feed.source is None else (n, feed.source):
            earliest = min([earliest, *recording.seen[wire].times[1:2]])
    return earliest


def _misses(rerun: Rerun, certain_ms: int, allowed: int) -> _Misses | None:
    """Returns None if it misses too many tests, or anything before `certain_ms`."""
    missed = set()
    for start_ms, end_ms in rerun.recording.tests:
        time_ms = _first_contradiction(rerun, start_ms, end_ms, certain_ms)
        if time_ms is not None:
            missed.add(start_ms)
            if time_ms <= certain_ms or len(missed) > allowed:
                return None
    return frozenset(missed)


def _first_contradiction(
    rerun: Rerun, test_ms: int, test_end_ms: int, certain_ms: int
) -> int | None:
    """It looks at a short time first, because most faults are contradicted at once."""
    recording = rerun.recording
    start_ms = max(test_ms, rerun.engine.time_ms - 2 * recording.tolerance_ms)
    length_ms = _FIRST_LOOK_MS
    while start_ms < test_end_ms:
        end_ms = min(start_ms + length_ms, test_end_ms)
        rerun.run_to(end_ms + recording.tolerance_ms)
        # The parts overlap, so that no stretch is cut into two that are both too short.
        since_ms = start_ms - recording.lasting_ms
        found = []
        for n in recording.outputs:
            time_ms = rerun.first_difference(n, since_ms, end_ms, test_ms)
            if time_ms is not None and time_ms <= certain_ms:
                return time_ms
            found.append(time_ms)
        if any(found):
            return min(filter(None, found))
        start_ms, length_ms = end_ms, 2 * length_ms
    return None


def _singled_out(fitting: Sequence[WireFault], sound: Rerun) -> WireFault | None:
    """Faults count as one if they differ only in a stuck level, or in how far a block extends."""
    if not fitting:
        return None
    least = min(fitting, key=lambda fault: len(fault.wires))
    for fault in fitting:
        same_kind = (fault.slip, fault.by_byte) == (least.slip, least.by_byte)
        if not same_kind or not set(fault.wires) >= set(least.wires):
            return None
    recording = sound.recording
    if least.slip is Slip.STUCK and least.wires[0] in sound.sent:
        # An output that had no reason to change may simply be calculated wrongly.
        stretches = sound.sent[least.wires[0]].stretches(recording.known_ms, recording.end_ms)
        if len({level for _, _, level in stretches}) < 2:
            return None
    return least
