"""Turns a run that ABC found in a circuit into runs to try on the real engine."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence

from .encoding import Model
from .lanes import Lanes
from .runs import Runner, Stretch, Trajectory

_Frames = Sequence[Mapping[int, int]]  # the circuit's inputs at each clock


def runs_like(
    runner: Runner, model: Model, frames: _Frames, choices: Collection[int] = ()
) -> Iterator[Trajectory]:
    """Yields real runs that may do what the frames do.

    With exact timers there is one such run. With relaxed timers the length of a frame is not known,
    so there are several guesses. `choices` are inputs that should not be held while time passes.
    """
    cold = frames[0].get(model.cold_start, 0)  # that frame only loads the state of the cold start
    start = "cold" if cold else "ready"
    inputs = [model.inputs_of(frame) for frame in frames[cold:]]
    clock = model.clock
    grain = clock.timing.grain
    if grain == 1:
        bits = _values(model, frames, model.skipped)[cold:]
        scans = (1 + sum(bit << place for place, bit in enumerate(each)) for each in bits)
        yield Trajectory(start, tuple(map(runner.stretch, inputs, scans)))
        return
    for at_tick, otherwise in ((grain, 1), (grain, grain), (1, 1)):
        scans = (at_tick if frame.get(clock.tick) else otherwise for frame in frames[cold:])
        yield Trajectory(start, tuple(map(runner.stretch, inputs, scans)))
    endings = _values(model, frames, [timer.ending for timer in model.timers.values()])[cold:]
    for released in dict.fromkeys([frozenset(choices), frozenset[int]()]):
        stretches = _waiting_for_timers(runner, model, start, inputs, endings, released)
        yield Trajectory(start, tuple(stretches))


def _values(model: Model, frames: _Frames, signals: Sequence[int]) -> list[list[int]]:
    """Returns the values of the signals at each clock."""
    lanes = Lanes(model.circuit, signals)
    values = []
    for frame in frames:
        lanes.clock(frame)
        values.append([lanes.read(signal) for signal in signals])
    return values


def _waiting_for_timers(
    runner: Runner,
    model: Model,
    start: str,
    inputs: Sequence[Mapping[int, int]],
    endings: Sequence[Sequence[int]],
    released: Collection[int],
) -> Iterator[Stretch]:
    """Plays each frame as one scan. If a relaxed timer ends in it, waits for the real one."""
    engine = runner.engine_at(start)
    for values, ending in zip(inputs, endings, strict=True):
        stretch = runner.stretch(values, 1)
        runner.play(engine, stretch)
        yield stretch
        ended = (item for item, ends in zip(model.timers.items(), ending, strict=True) if ends)
        scans = max((timer.scans_left(engine.state[slot]) for slot, timer in ended), default=0)
        if scans:
            held = {slot: raw for slot, raw in values.items() if slot not in released}
            stretch = runner.stretch(held, scans)
            runner.play(engine, stretch)
            yield stretch
