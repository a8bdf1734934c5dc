"""Proves many properties together, by induction over a few scans with exact timers.

The properties must hold in the first scans of every run. And if all of them hold in a few scans in
a row, from any state at all, they must hold in the next. A property that fails either test is
dropped, and the rest are tried again. What remains is proved, and nothing is known of the others.

A world's lemmas are such properties. They describe the states that can occur, so the time grows
only with the size of the line, and not with the length of a run.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Hashable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from .checker import Abc, Method, solve
from .circuit import HIGH, LOW, Circuit, inverted
from .encoding import Model
from .lanes import Lanes

K = TypeVar("K", bound=Hashable)
_MAX_DEPTH = 13  # scans


class Unrolled(NamedTuple):
    """Several scans of a model as one circuit without state.

    Each frame maps the watched signals of the model to their signals in that scan.
    """

    circuit: Circuit
    frames: list[dict[int, int]]


def depth_of(model: Model) -> int:
    """Returns how many scans the induction assumes: enough for news to cross the link and back."""
    program = model.program
    delay = program.link_delay_ms // program.period_ms if len(program.stations) == 2 else 1
    return min(2 * delay + 1, _MAX_DEPTH)


def unroll(model: Model, watched: Sequence[int], scans: int, *, from_start: bool) -> Unrolled:
    """Unrolls the model from its starting state, or else from any state."""
    source = model.circuit
    inputs, latches, gates = source.cone(watched)
    wiring = [(gate, *source.operands(gate)) for gate in gates]
    circuit = Circuit()
    both = circuit.both
    state = {latch: LOW if from_start else circuit.input() for latch in latches}
    frames = []
    for _ in range(scans):
        now = {LOW: LOW, **state, **{node: circuit.input() for node in inputs}}
        for gate, a, b in wiring:
            now[gate] = both(now[a & ~1] ^ (a & 1), now[b & ~1] ^ (b & 1))
        frames.append({each: now[each & ~1] ^ (each & 1) for each in watched})
        following = ((latch, source.next_value(latch)) for latch in latches)
        state = {latch: now[each & ~1] ^ (each & 1) for latch, each in following}
    return Unrolled(circuit, frames)


def inductive_subset(
    abc: Abc,
    model: Model,
    candidates: Mapping[K, Sequence[int]],
    assumptions: Sequence[int],
    deadline: float,
    *,
    depth: int | None = None,
    cpu_s: float | None = None,
    on_drop: Callable[[], None] = lambda: None,
) -> Generator[None, None, set[K]]:
    """Returns the candidates that it proves. It yields None while ABC works.

    Each candidate is a group of slots, and is kept or dropped as a whole. `cpu_s` limits each
    process of ABC.
    """
    if not candidates:
        return set()
    assumed = model.all_true(assumptions)
    holds = {key: [model.all_true([slot]) for slot in slots] for key, slots in candidates.items()}
    watched = [assumed, *(signal for signals in holds.values() for signal in signals)]
    depth = depth or depth_of(model)
    for from_start in (True, False):
        scans = depth if from_start else depth + 1
        circuit, frames = unroll(model, watched, scans, from_start=from_start)
        lanes = None
        while holds:
            failures = _failures(circuit, frames, assumed, holds, from_start=from_start)
            signals = [signal for each in failures.values() for signal in each]
            aiger, inputs = circuit.aiger(*signals, circuit.both(circuit.latch(), circuit.input()))
            answer = yield from solve(abc, aiger, Method.ONE_CYCLE, deadline, cpu_s)
            if answer.possible is None:
                return set()
            if not answer.possible:
                break
            if not from_start:
                # The answer has kept all that is given, and these gates are the same every time.
                last = frames[-1]
                failures = {key: [inverted(last[each]) for each in holds[key]] for key in holds}
            lanes = lanes or Lanes(circuit, (each for group in failures.values() for each in group))
            lanes.clock(dict(zip(inputs, answer.frames[0], strict=True)))
            failed = [key for key, each in failures.items() if any(map(lanes.read, each))]
            if not failed:
                return set()
            on_drop()
            for key in failed:
                del holds[key]
    return set(holds)


def _failures(
    circuit: Circuit,
    frames: Sequence[Mapping[int, int]],
    assumed: int,
    holds: Mapping[K, Sequence[int]],
    *,
    from_start: bool,
) -> dict[K, list[int]]:
    """Returns, for each candidate, the signals that are high if one of its copies fails."""
    failures: dict[K, list[int]] = {key: [] for key in holds}
    given = HIGH
    for frame in frames:
        given = circuit.both(given, frame[assumed])
        for key, signals in holds.items():
            if from_start or frame is frames[-1]:
                failures[key] += [circuit.both(given, inverted(frame[each])) for each in signals]
        if not from_start:
            so_far = [frame[each] for signals in holds.values() for each in signals]
            given = circuit.both(given, circuit.all(so_far))
    return failures
