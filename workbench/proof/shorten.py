"""Makes a run as short and plain as it can be while it still meets its goal."""

from __future__ import annotations

import time
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from .runs import Goal, Runner, Stretch, Trajectory

_CPU_SECONDS = 10
_Stretches = Sequence[Stretch]
_Edit = Callable[[_Stretches], Iterator[_Stretches]]  # yields variants of a run


def shortened(
    runner: Runner,
    goal: Goal,
    run: Trajectory,
    choices: Collection[int] = (),
    cpu_s: float = _CPU_SECONDS,
) -> Trajectory:
    """Returns the simplest run found that still meets the goal on the real engine.

    It repeats a list of edits until none helps, or until its CPU time is used up. The `choices` of
    a world are kept only in the scans in which they have an effect.
    """
    deadline = time.thread_time() + cpu_s
    if run.start == "cold":
        run = runner.reaching(goal, run._replace(start="ready")) or run
    before = None
    while before is None or _cost(run) < _cost(before):
        before = run = _without_idle_choices(runner, goal, run, choices)
        for edit in (_without_an_input, _without_stretches, _without_a_change, _quicker):
            run = _improved(runner, goal, run, edit, deadline)
        run = _without_idle_choices(runner, goal, run, choices)
    return run


def _without_idle_choices(
    runner: Runner, goal: Goal, run: Trajectory, choices: Collection[int]
) -> Trajectory:
    """Removes each choice from the scans in which the world refuses it."""
    if not choices:
        return run
    engine = runner.engine_at(run.start)
    state = engine.state

    def result(before: list[int], inputs: Mapping[int, int]) -> list[int]:
        state[:] = before
        runner.play(engine, Stretch(inputs, 1))
        for slot in inputs:
            state[slot] = runner.at_rest[slot]
        return state[:]

    stretches = []
    for inputs, scans in run.stretches:
        if not any(slot in choices for slot in inputs):
            runner.play(engine, Stretch(inputs, scans))
            stretches.append(Stretch(inputs, scans))
            continue
        for _ in range(scans):
            before = state[:]
            after = result(before, inputs)
            kept = dict(inputs)
            made = [slot for slot in inputs if slot in choices]
            for trial in (made, *([slot] for slot in made)):
                fewer = {slot: raw for slot, raw in kept.items() if slot not in trial}
                if fewer != kept and result(before, fewer) == after:
                    kept = fewer
            state[:] = after
            stretches.append(Stretch(kept, 1))
    return runner.reaching(goal, Trajectory(run.start, tuple(stretches))) or run


def _improved(
    runner: Runner, goal: Goal, run: Trajectory, edit: _Edit, deadline: float
) -> Trajectory:
    """Tries each variant that one kind of edit gives, and keeps those that lower the cost."""
    resume_at = 0  # after a success, the variants of the new run are tried from the same place
    while True:
        for place, stretches in enumerate(edit(run.stretches)):
            if time.thread_time() > deadline:
                return run
            if place < resume_at:
                continue
            found = runner.reaching(goal, Trajectory(run.start, tuple(stretches)))
            if found and _cost(found) < _cost(run):
                run = found
                resume_at = place
                break
        else:
            return run


def _cost(run: Trajectory) -> tuple[int, int, int]:
    """Ranks a run: first by its changes of inputs, then by its stretches, then by its scans."""
    changes = 0
    before: Mapping[int, int] = {}
    for inputs, _ in run.stretches:
        changes += len(_changed(before, inputs))
        before = inputs
    return changes, len(run.stretches), run.scans


def _changed(before: Mapping[int, int], after: Mapping[int, int]) -> list[int]:
    return sorted({slot for slot, _ in before.items() ^ after.items()})


def _with(stretches: _Stretches, slot: int, raw: int | None) -> list[Stretch]:
    """Gives one input the same value in all the stretches. None means its ready value."""
    value = {} if raw is None else {slot: raw}
    return [
        Stretch({other: its for other, its in inputs.items() if other != slot} | value, scans)
        for inputs, scans in stretches
    ]


def _without_an_input(stretches: _Stretches) -> Iterator[_Stretches]:
    for slot in sorted({slot for inputs, _ in stretches for slot in inputs}):
        yield _with(stretches, slot, None)


def _without_stretches(stretches: _Stretches) -> Iterator[_Stretches]:
    """Removes each half of the stretches in turn, then each quarter, and so on."""
    size = len(stretches) // 2
    while size:
        for begin in range(0, len(stretches), size):
            before = stretches[:begin]
            after = stretches[begin + size :]
            yield [*before, *after]
            if before:  # or keep the time, since a timer may need it
                scans = sum(each.scans for each in stretches[begin - 1 : begin + size])
                yield [*before[:-1], before[-1]._replace(scans=scans), *after]
        size //= 2


def _without_a_change(stretches: _Stretches) -> Iterator[_Stretches]:
    """Removes one change of an input, or moves it to the stretch before."""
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
    """Cuts scans from one stretch: all but one, then half as many, and so on."""
    for place, (inputs, scans) in enumerate(stretches):
        cut = scans - 1
        while cut:
            yield [*stretches[:place], Stretch(inputs, scans - cut), *stretches[place + 1 :]]
            cut //= 2
