import random

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.scan.engine import FOREVER, Engine
from blockpost.workbench import Bench, InvariantError
from support.random_logic import random_inputs, random_program


def logic(rungs, inputs=("a", "b"), **more):
    return {"format": 1, "scan": "10ms", "inputs": inputs, "rungs": rungs, **more}


def response(rung, pattern):
    """The coil after each scan, for an input written as a row of 0 and 1."""
    bench, seen = Bench(logic({"y": rung})), ""
    for level in pattern:
        bench.set({"a": level == "1"})
        bench.scan()
        seen += str(int(bench["y"]))
    return seen


def drive(engines, rng):
    for slot, raw in random_inputs(engines[0].program, rng).items():
        for engine in engines:
            engine.set(slot, raw)


@pytest.mark.parametrize("seed", range(120))
def test_compiled_scan_equals_the_reference_evaluator(seed):
    program, rng = random_program(seed), random.Random(seed)
    compiled, reference = engines = Engine(program), Engine(program, reference=True)
    for scan in range(60):
        drive(engines, rng)
        if scan == 40:
            point = rng.choice(list(program.named.values()))
            for engine in engines:
                engine.force(point.slot, point.type.high)
        compiled.scan()
        reference.scan()
        assert compiled.state == reference.state
        assert all(p.type.low <= compiled.state[p.slot] <= p.type.high for p in program.points)


@pytest.mark.parametrize("seed", range(120))
def test_skipping_idle_scans_changes_nothing(seed):
    program, rng = random_program(seed, size=5), random.Random(seed)
    skipping, ticking = engines = Engine(program), Engine(program)
    for _ in range(30):
        drive(engines, rng)
        scans = rng.randint(1, 30)
        skipping.advance(scans)
        for _ in range(scans):
            ticking.scan()
        assert (skipping.state, skipping.scans) == (ticking.state, ticking.scans)
        assert skipping.watch.broken == ticking.watch.broken
        assert skipping.watch.broken_assumptions == ticking.watch.broken_assumptions


def test_step_reports_the_scans_until_a_timer_ends():
    program = load_config(logic({"y": {"when": "a", "pick": "1s"}})).program
    engine = Engine(program)
    assert engine.step() == FOREVER
    engine.set(program.point("a").slot, 1)
    assert engine.step() == 99


@pytest.mark.parametrize(
    ("rung", "pattern", "expected"),
    [
        ({"when": "a", "pick": "30ms"}, "1110111110", "0000000110"),
        ({"when": "a", "pick": "21ms"}, "11111", "00011"),
        ({"when": "a", "release": "30ms"}, "0100100000", "0111111100"),
        ({"when": "a", "pulse": "30ms"}, "1010001111101", "1110001110001"),
        ({"when": "a", "pick": "10ms", "release": "20ms"}, "10110000", "00011100"),
        ("rising(a)", "110110", "100100"),
        ("falling(a)", "0110100", "0001010"),
        ("changed(a)", "0110", "0101"),
        ("previous(a)", "0110", "0011"),
        ("rising(a) != y", "010110", "011000"),
        ({"count": "a", "type": "0..2"}, "1101010", "1112222"),
    ],
)
def test_timers_edges_and_counters(rung, pattern, expected):
    assert response(rung, pattern) == expected


def test_an_edge_behind_an_open_contact_still_follows_its_operand():
    bench = Bench(logic({"y": "b and rising(a)"}))
    bench.set({"a": True})
    bench.scan()
    bench.set({"b": True})
    bench.scan()
    assert bench["y"] is False


def test_contacts_above_are_new_and_contacts_below_are_old():
    bench = Bench(logic({"above": "middle", "middle": "a", "below": "middle"}))
    bench.set({"a": True})
    bench.scan()
    assert (bench["above"], bench["below"]) == (False, True)


def test_forces_hold_against_rungs_and_inputs():
    bench = Bench(logic({"x": "a", "y": "x", "z": "b"}))
    bench.force({"x": True, "b": False})
    bench.set({"b": True})
    bench.scan()
    assert (bench["y"], bench["z"]) == (True, False)
    bench.unforce("x", "b")
    bench.scan()
    assert (bench["y"], bench["z"]) == (False, True)


def test_only_retained_coils_and_observers_survive_a_power_cut():
    rungs = {"kept": {"when": "a or kept", "retain": True}, "lost": "a or lost"}
    bench = Bench(logic(rungs, observers={"seen": "a or seen"}))
    bench.press("a")
    bench.power_cycle()
    assert (bench["kept"], bench["lost"], bench["seen"]) == (True, False, True)


def test_the_ready_state_has_its_timers_run_out():
    rungs = {"held": {"when": "held and a", "ready": True}, "late": {"when": "held", "pick": "1h"}}
    bench = Bench(logic(rungs, {"a": {"ready": True}}))
    assert (bench["held"], bench["late"], bench.time_ms) == (True, True, 0)


def test_a_broken_assumption_suspends_only_the_invariants_that_rest_on_it():
    claims = {"rests": {"holds": "not y", "assuming": "calm"}, "stands": "not b"}
    bench = Bench(logic({"y": "a"}, assumptions={"calm": "not a"}, invariants=claims))
    bench.press("a")
    assert bench.suspended == {"rests": "calm"}
    with pytest.raises(InvariantError, match="stands"):
        bench.press("b")


def test_a_force_suspends_every_invariant():
    bench = Bench(logic({"y": "a"}, invariants={"follows": "y == a"}))
    bench.force({"y": True})
    bench.scan()
    assert bench.suspended == {"follows": "no force"}
