"""Makes a run as short and plain as it can be while it still meets its goal."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Mapping, Sequence

from .runs import Goal, Runner, Stretch, Trajectory

_CPU_SECONDS = 10
_Stretches = Sequence[Stretch]


def shortened(runner: Runner, goal: Goal, run: Trajectory) -> Trajectory:
    """Every change is tried on the real engine. If that takes too long, the best so far."""
    deadline = time.thread_time() + _CPU_SECONDS
    if run.start == "cold":
        run = runner.reaching(goal, run._replace(start="ready")) or run
    edits: list[Callable[[_Stretches], Iterator[_Stretches]]] = [
        _without_an_input,
        _without_stretches,
        _without_a_change,
        _quicker,
    ]
    best = None
    while run != best:
        best = run
        for edit in edits:
            # After a success the edits of the new run are taken up at the same place.
            tried = 0
            while True:
                for place, stretches in enumerate(edit(run.stretches)):
                    if time.thread_time() > deadline:
                        return run
                    if place < tried:
                        continue
                    found = runner.reaching(goal, Trajectory(run.start, tuple(stretches)))
                    if found and _cost(found) < _cost(run):
                        run, tried = found, place
                        break
                else:
                    break
    return run


def _cost(run: Trajectory) -> tuple[int, int, int]:
    changes, before = 0, Stretch({}, 0).inputs
    for inputs, _ in run.stretches:
        changes += len(_changed(before, inputs))
        before = inputs
    return changes, len(run.stretches), run.scans


def _changed(before: Mapping[int, int], after: Mapping[int, int]) -> list[int]:
    return sorted({slot for slot, _ in before.items() ^ after.items()})


def _with(stretches: _Stretches, slot: int, raw: int | None) -> list[Stretch]:
    """None is the input's ready value."""
    value = {} if raw is None else {slot: raw}
    return [
        Stretch({other: its for other, its in inputs.items() if other != slot} | value, scans)
        for inputs, scans in stretches
    ]


def _without_an_input(stretches: _Stretches) -> Iterator[_Stretches]:
    for slot in sorted({slot for inputs, _ in stretches for slot in inputs}):
        yield _with(stretches, slot, None)


def _without_stretches(stretches: _Stretches) -> Iterator[_Stretches]:
    size = len(stretches)
    while size := size // 2:
        for begin in range(0, len(stretches), size):
            before, after = stretches[:begin], stretches[begin + size :]
            yield [*before, *after]
            if before:  # or keep the time, since a timer may need it
                scans = sum(each.scans for each in stretches[begin - 1 : begin + size])
                yield [*before[:-1], before[-1]._replace(scans=scans), *after]


def _without_a_change(stretches: _Stretches) -> Iterator[_Stretches]:
    """An input keeps its old value through to its next change, or changes with the step before."""
    for place, (inputs, _) in enumerate(stretches):
        before = stretches[place - 1].inputs if place else {}
        for slot in _changed(before, inputs):
            end = place + 1
            while end < len(stretches) and stretches[end].inputs.get(slot) == inputs.get(slot):
                end += 1
            kept = _with(stretches[place:end], slot, before.get(slot))
            yield [*stretches[:place], *kept, *stretches[end:]]
            if place:
                early = _with(stretches[place - 1 : place], slot, inputs.get(slot))
                yield [*stretches[: place - 1], *early, *stretches[place:]]


def _quicker(stretches: _Stretches) -> Iterator[_Stretches]:
    for place, (inputs, scans) in enumerate(stretches):
        cut = scans - 1
        while cut:
            yield [*stretches[:place], Stretch(inputs, scans - cut), *stretches[place + 1 :]]
            cut //= 2
