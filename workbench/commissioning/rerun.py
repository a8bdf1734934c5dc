"""Runs the logic again on the inputs that a test gave a PLC, with one wiring fault.

Two histories of a wire agree if every level that lasts in one appears in the other within the
tolerance. So a delay is no difference, and neither is a flicker that polling may miss.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...adapters.devices.shared.images import decode
from ...runtime.model.program import Program
from ...runtime.scan.engine import FOREVER, Engine
from ..live.evidence import Evidence
from .wire_faults import Feed

COLD_STARTS = ("cold", "cold long ago")
_LASTING_MS = 100
_MOST_CHANGES = 200  # logic that blinks never comes to rest


class LevelHistory(NamedTuple):
    """The levels of one wire, each from its time. None is a level that was not seen."""

    times: list[int]
    levels: list[int | None]

    def add(self, time_ms: int, level: int | None) -> None:
        if not self.levels or self.levels[-1] != level:
            self.times.append(time_ms)
            self.levels.append(level)

    def at(self, time_ms: int) -> int | None:
        return self.levels[max(0, bisect_right(self.times, time_ms) - 1)]

    def until(self, time_ms: int) -> LevelHistory:
        count = bisect_right(self.times, time_ms)
        return LevelHistory(self.times[:count], self.levels[:count])

    def stretches(self, start_ms: int, end_ms: int) -> Iterator[tuple[int, int, int | None]]:
        """Yields the start, the end and the level of each stretch, cut to these times."""
        times = self.times
        for place in range(max(0, bisect_right(times, start_ms) - 1), len(times)):
            if times[place] >= end_ms:
                return
            until_ms = times[place + 1] if place + 1 < len(times) else end_ms
            yield max(times[place], start_ms), min(until_ms, end_ms), self.levels[place]


class WireRecording:
    """The evidence of a test, arranged for reruns. Times count from its first sighting."""

    def __init__(self, program: Program, evidence: Evidence, tolerance_ms: int) -> None:
        self.program = program
        self.wires = evidence.wires
        self.tolerance_ms = tolerance_ms
        self.lasting_ms = max(_LASTING_MS, 4 * program.period_ms)
        origin = evidence.sightings[0].time_ms
        self.known_ms = (evidence.known_from_ms or origin) - origin
        self.end_ms = evidence.sightings[-1].time_ms - origin
        self.inputs = [n for n, wire in enumerate(self.wires) if wire.point.is_input]
        self.outputs = [n for n, wire in enumerate(self.wires) if not wire.point.is_input]
        self.seen = [LevelHistory([], []) for _ in self.wires]
        levels: dict[int, int] = {}
        watched = True
        for sighting in evidence.sightings:
            levels |= sighting.levels
            for n in sighting.levels if watched == sighting.watched else levels:
                hidden = not (sighting.watched or self.wires[n].point.is_input)
                self.seen[n].add(sighting.time_ms - origin, None if hidden else levels[n])
            watched = sighting.watched
        gaps = (each.time_ms - origin for each in evidence.sightings if not each.watched)
        ends = sorted({self.known_ms, self.end_ms, *(t for t in gaps if t > self.known_ms)})
        self.tests = list(pairwise(ends))  # the start and the end of each, with its preparation
        self.input_times = sorted({time for n in self.inputs for time in self.seen[n].times})


class Rerun:
    """The logic behind these feeds. `sent` has the history of each of its outputs."""

    def __init__(self, recording: WireRecording, feeds: Mapping[int, Feed]) -> None:
        self.recording = recording
        self.feeds = feeds
        self.engine = Engine(recording.program)
        self.sent = {n: LevelHistory([], []) for n in recording.outputs}
        self._outputs = [(n, recording.wires[n]) for n in recording.outputs]
        self._slots = [wire.point.slot for _, wire in self._outputs]
        self._raws: list[int | None] = [None] * len(self._slots)
        self._next_input = 0

    def start(self, start: str) -> Rerun:
        """Puts the logic into one of the states in which a test may find a PLC."""
        engine = self.engine
        if start == "ready":
            engine.make_ready()
        else:
            engine.set_ready_inputs()
            self._take_inputs(0)
            engine.power_up(engine.program.restarts)
        for _ in range(_MOST_CHANGES if start == "cold long ago" else 0):
            idle = engine.step()
            if idle == FOREVER:
                break
            engine.skip(idle)
        engine.scans = 0
        return self

    def branch(self, feeds: Mapping[int, Feed]) -> Rerun:
        """Returns a copy that goes on from here with other feeds."""
        copy = Rerun(self.recording, feeds)
        copy.engine.state[:] = self.engine.state
        copy.engine.scans = self.engine.scans
        copy.sent = {n: history.until(self.engine.time_ms) for n, history in self.sent.items()}
        copy._next_input = self._next_input
        return copy

    def run_to(self, end_ms: int) -> None:
        engine, times = self.engine, self.recording.input_times
        period_ms = engine.program.period_ms
        while engine.time_ms < end_ms:
            due = bisect_right(times, engine.time_ms)
            if due > self._next_input:
                self._next_input = due
                self._take_inputs(engine.time_ms)
            idle = engine.step()
            self._note_outputs()
            until_ms = min(times[due], end_ms) if due < len(times) else end_ms
            engine.skip(max(0, min(idle, -((engine.time_ms - until_ms) // period_ms))))

    def first_difference(self, wire: int, start_ms: int, end_ms: int, test_ms: int) -> int | None:
        """Returns when an output was first seen to differ from this rerun, between two times.

        Both times are inside the test that starts at `test_ms`.
        """
        recording = self.recording
        start_ms = max(start_ms, test_ms)
        seen, due = recording.seen[wire], self.due(wire, test_ms)
        if due is None or start_ms >= end_ms:
            return None
        found = (
            _first_unmatched(one, other, start_ms, end_ms, recording)
            for one, other in ((seen, due), (due, seen))
        )
        return min((time for time in found if time is not None), default=None)

    def due(self, wire: int, test_ms: int) -> LevelHistory | None:
        """Returns what we should see of an output in a test, or None if it was never seen."""
        recording = self.recording
        feed = self.feeds.get(wire) or Feed(wire)
        from_ms = recording.known_ms if feed.source is None else test_ms
        known = recording.seen[wire].stretches(from_ms, recording.end_ms + 1)
        since_ms, first = next(((at, lv) for at, _, lv in known if lv is not None), (0, None))
        if first is None:
            return None
        if feed.source is None:
            return LevelHistory([0], [first])
        sent = self.sent[feed.source]
        # A count goes on from what the PLC showed at the start of the test.
        is_count = recording.wires[feed.source].point.is_count
        offset = first - (sent.at(since_ms) or 0) if is_count else 0
        if not offset and not feed.inverted:
            return sent
        return LevelHistory(
            sent.times, [((lv or 0) ^ feed.inverted) + offset for lv in sent.levels]
        )

    def _take_inputs(self, time_ms: int) -> None:
        recording = self.recording
        levels = tuple(input_level(recording, self.feeds, n, time_ms) for n in recording.inputs)
        for slot, raw in decode([recording.wires[n] for n in recording.inputs], levels).items():
            self.engine.set(slot, raw)

    def _note_outputs(self) -> None:
        state = self.engine.state
        raws: list[int | None] = [state[slot] for slot in self._slots]
        if raws == self._raws:
            return
        for (n, wire), raw, before in zip(self._outputs, raws, self._raws, strict=True):
            if raw != before:
                self.sent[n].add(self.engine.time_ms, wire.level(raw or 0))
        self._raws = raws


def input_level(
    recording: WireRecording, feeds: Mapping[int, Feed], wire: int, time_ms: int
) -> int:
    """Returns the level that the PLC gets on an input."""
    feed = feeds.get(wire)
    if feed is None:
        return recording.seen[wire].at(time_ms) or 0
    if feed.source is None:
        return feed.level or 0
    return (recording.seen[feed.source].at(time_ms) or 0) ^ feed.inverted


def _first_unmatched(
    one: LevelHistory, other: LevelHistory, start_ms: int, end_ms: int, recording: WireRecording
) -> int | None:
    tolerance_ms = recording.tolerance_ms
    for begins, ends, level in one.stretches(start_ms, end_ms):
        if level is None or ends - begins < recording.lasting_ms:
            continue
        near: Sequence[tuple[int, int, int | None]] = list(
            other.stretches(begins - tolerance_ms, ends + tolerance_ms)
        )
        covered = begins
        for since, until, other_level in near:
            if other_level in (level, None) and since - tolerance_ms <= covered:
                covered = max(covered, until + tolerance_ms)
        if covered < ends:
            return covered
    return None
