"""The AIGER file, read back by a simulator of its own, against the reference evaluator."""

import random

import pytest

from blockpost.runtime.model import expressions as x
from blockpost.runtime.scan import evaluator
from blockpost.workbench.proof import arithmetic
from blockpost.workbench.proof.circuit import Circuit
from blockpost.workbench.proof.claims import claims_of
from blockpost.workbench.proof.encoding import Model
from blockpost.workbench.proof.runs import Runner
from blockpost.workbench.proof.timers import Timing
from support.random_logic import random_inputs, random_program


class Aiger:
    """Follows the published binary format, and shares no code with the writer."""

    def __init__(self, data):
        header, _, data = data.partition(b"\n")
        _, self.inputs, latches, _, gates = map(int, header.split()[1:])
        *lines, data = data.split(b"\n", latches + 1)
        *self.next, self.output = map(int, lines)
        numbers, value, shift = [], 0, 0
        for byte in data:
            value, shift = value | (byte & 127) << shift, shift + 7
            if byte < 128:
                numbers.append(value)
                value = shift = 0
        assert len(numbers) == 2 * gates
        self.gates = []
        for n in range(gates):
            left = 2 * (1 + self.inputs + latches + n) - numbers[2 * n]
            self.gates.append((left, left - numbers[2 * n + 1]))
        self.state = [0] * latches

    def clock(self, inputs):
        nodes = [0, *inputs, *self.state]
        for a, b in self.gates:
            nodes.append((nodes[a >> 1] ^ a & 1) & (nodes[b >> 1] ^ b & 1))
        self.state = [nodes[signal >> 1] ^ signal & 1 for signal in self.next]
        return nodes[self.output >> 1] ^ self.output & 1


def drive(frame, bits, value):
    frame |= {bit & ~1: (value >> place ^ bit) & 1 for place, bit in enumerate(bits)}


def real_scans(runner, start, rng, count):
    """The state after each scan, with inputs that often rest so that timers run out."""
    state = runner.state_at(start)
    if start == "cold":
        yield state
    for _ in range(count):
        if rng.random() < 0.3:
            for slot, raw in random_inputs(runner.program, rng).items():
                state[slot] = raw
        evaluator.scan(runner.program, state)
        yield state


def frame_for(model, state, start):
    frame = {model.cold_start: int(start == "cold")}
    for slot, bits in model.inputs.items():
        drive(frame, bits, state[slot] - model.program.points[slot].type.low)
    return frame


def comparator(model):
    """Further inputs for what each slot should hold, and a signal that they all do."""
    circuit, wanted, same = model.circuit, {}, []
    for point in model.program.points:
        if not point.is_input and point.slot in model.state:
            size = arithmetic.width(point.type.low, point.type.high) + 1
            wanted[point.slot] = [circuit.input() for _ in range(size)]
            actual = arithmetic.bits_of(model.state[point.slot], size)
            same += [
                circuit.differ(*pair) ^ 1 for pair in zip(wanted[point.slot], actual, strict=True)
            ]
    return wanted, circuit.all(same)


@pytest.mark.parametrize("seed", range(40))
def test_every_slot_matches_the_evaluator_on_every_scan(seed):
    runner, rng = Runner(random_program(seed)), random.Random(seed)
    model = Model(runner)
    wanted, all_same = comparator(model)
    data, inputs = model.circuit.aiger(all_same)
    for start in ("ready", "cold"):
        machine = Aiger(data)
        for scan, state in enumerate(real_scans(runner, start, rng, 60)):
            frame = frame_for(model, state, start)
            inputs_read = runner.at_rest | model.inputs_of(frame)
            assert inputs_read == {slot: state[slot] for slot in model.inputs}
            for slot, bits in wanted.items():
                drive(frame, bits, int(state[slot]))
            assert machine.clock([frame.get(node, 0) for node in inputs]), (start, scan)


@pytest.mark.parametrize("seed", range(24))
def test_every_real_run_is_also_a_run_with_relaxed_timers(seed):
    """This is what makes a proof on them sound. The order of equal timers is held too."""
    runner, rng = Runner(random_program(seed, size=14)), random.Random(seed)
    grain, start = rng.choice([2, 3, 5, 13]), rng.choice(["ready", "cold"])
    model = Model(runner, Timing(grain, rng.choice([0, 3, 4])))
    wanted, all_same = comparator(model)
    in_order = model.timers_in_order(model.circuit.cone([all_same]).latches)
    data, inputs = model.circuit.aiger(model.circuit.both(all_same, in_order))
    machine = Aiger(data)
    timers = [timer for rung in runner.program.rungs for timer in rung.timers]
    for scan, state in enumerate(real_scans(runner, start, rng, 150), start == "ready"):
        frame = frame_for(model, state, start) | {model.clock.tick: int(scan % grain == 1)}
        for timer in timers:
            relaxed = model.timers[timer.slot]
            frame[relaxed.may_end] = int(relaxed.gone_by(state[timer.slot]) == timer.scans)
        for slot, bits in wanted.items():
            drive(frame, bits, int(state[slot]))
        assert machine.clock([frame.get(node, 0) for node in inputs]), scan


@pytest.mark.parametrize("seed", range(10))
def test_the_target_is_a_broken_invariant_whose_assumption_has_always_held(seed):
    runner, rng = Runner(random_program(seed)), random.Random(seed)
    claims, calms = map(runner.program.properties_of, ("invariant", "assumption"))
    model = Model(runner)
    data, inputs = model.circuit.aiger(model.target(claims_of(runner.program)[0].goal))
    for start in ("ready", "cold") * 10:
        machine, held = Aiger(data), True
        for state in real_scans(runner, start, rng, 6):
            held = held and all(state[calm.slot] for calm in calms)
            frame = frame_for(model, state, start)
            high = machine.clock([frame.get(node, 0) for node in inputs])
            assert high == (held and not all(state[claim.slot] for claim in claims))


def test_arithmetic_on_constants_is_pythons():
    math, numbers = arithmetic.Arithmetic(Circuit()), [*range(-9, 10), 255, -256, 65535, -(2**40)]
    for a in numbers:
        for b in numbers:
            left, right = arithmetic.constant(a), arithmetic.constant(b)
            for op, function in x.COMPARISONS.items():
                assert math.compare(op, left, right) == function(a, b), (a, op, b)
            for op, function in x.ARITHMETIC.items():
                if b > 0 or op not in ("/", "mod"):
                    result = math.operation(op)(left, right)
                    assert result == arithmetic.constant(function(a, b)), (a, op, b)
