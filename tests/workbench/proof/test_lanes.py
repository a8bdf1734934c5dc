"""The bit-parallel simulator, against a plain evaluation of one run at a time."""

import random

import pytest

from blockpost.workbench.proof.circuit import HIGH, LOW, Circuit
from blockpost.workbench.proof.lanes import Lanes


def random_circuit(rng):
    circuit = Circuit()
    inputs = [circuit.input() for _ in range(4)]
    latches = [circuit.latch(rng.getrandbits(1)) for _ in range(6)]
    signals = [LOW, HIGH, *inputs, *latches]
    for _ in range(150):
        make = rng.choice([circuit.both, circuit.either, circuit.differ])
        signals.append(make(signals[-1] ^ rng.getrandbits(1), rng.choice(signals)))
    for latch in latches:
        circuit.drive(latch, rng.choice(signals))
    return circuit, inputs, [latch & ~1 for latch in latches], [HIGH, *rng.sample(signals, 6)]


def value_of(circuit, signal, known):
    node = signal & ~1
    if node not in known:
        known[node] = all(value_of(circuit, each, known) for each in circuit.operands(node))
    return known[node] ^ (signal & 1)


@pytest.mark.parametrize("count", [1, 5])
@pytest.mark.parametrize("seed", range(10))
def test_each_lane_is_a_run_of_the_circuit(seed, count):
    rng = random.Random(seed)
    circuit, inputs, latches, watched = random_circuit(rng)
    lanes = Lanes(circuit, watched, count)
    for high in ({}, {node: rng.getrandbits(count) for node in latches}):
        lanes.restart(high)
        states = [{node: high.get(node, 0) >> n & 1 for node in latches} for n in range(count)]
        for _ in range(6):
            frame = {node: rng.getrandbits(count) for node in inputs}
            lanes.clock(frame)
            for n, state in enumerate(states):
                known = {LOW: 0, **state, **{node: frame[node] >> n & 1 for node in inputs}}
                expected = [value_of(circuit, signal, known) for signal in watched]
                assert [lanes.read(signal) >> n & 1 for signal in watched] == expected
                state |= {
                    node: value_of(circuit, circuit.next_value(node), known) for node in state
                }
