"""A world joined to its logic, on the real engine: the order of a scan, faults and mistakes."""

import random

import pytest

from blockpost.runtime.messages.errors import InputError
from blockpost.workbench.bench import Bench
from support.small_world import LOGIC, WORLD, in_world, write_railway

PAIR = """
format: 1
scope: station
world: railway.yaml
inputs: {key: {}, level: 0..9}
rungs:
  told: {when: key, send: true}
  heard: other.told
  kept: {when: key or kept, retain: true}
  lost: key or lost
"""
PAIR_WORLD = """
format: 1
scope: station
choices: {turns: {}}
rungs: {turned: turns or turned}
drives: {key: turns, level: 5}
observers:
  arrived: received(told)
  faulty: had()
  active: fault_active
  cut: had(powering_up)
"""


def bench_of(folder, logic=LOGIC, world=WORLD, start="ready"):
    return Bench(in_world(write_railway(folder, logic, world)).program, start=start)


def scan(bench, **values):
    bench.set({name.replace("__", "."): value for name, value in values.items()})
    bench.scan()


def is_one_fault(bench):
    return "one fault" not in bench.engine.watch.broken_assumptions


def test_a_driver_sees_the_scan_before_and_the_detectors_follow_at_once(tmp_path):
    bench = bench_of(tmp_path)
    scan(bench, world__asks=True, world__enters=True)
    assert (bench["signal"], bench["world.trains"]) == ("green", 0)
    bench.scan()
    assert (bench["world.trains"], bench["near_clear"], bench["signal"]) == (1, False, "red")


def test_the_claims_are_the_worlds_and_a_driven_input_is_not_free(tmp_path):
    bench = bench_of(tmp_path)
    assert [item.name for item in bench.program.properties_of("invariant")] == ["never two trains"]
    with pytest.raises(ValueError, match="not an input"):
        bench.set({"near_clear": False})


def test_an_input_that_is_not_driven_stays_free(tmp_path):
    bench = bench_of(tmp_path, world=WORLD.replace("  barred: false\n", ""))
    scan(bench, barred=True, world__asks=True)
    assert bench["signal"] == "red"


@pytest.mark.parametrize(("safe", "true_value"), [(False, "true"), (True, "false")])
def test_a_broken_wire_reads_as_the_safe_value(tmp_path, safe, true_value):
    logic = LOGIC.replace("barred: {}", f"barred: {{safe: {safe}}}")
    bench = bench_of(tmp_path, logic, WORLD.replace("barred: false", f"barred: {true_value}"))
    readings = []
    for broken in (False, True, False):
        scan(bench, world__barred__broken_wire=broken)
        readings.append(bench["barred"])
    assert readings == [not safe, safe, not safe]


def test_a_stuck_button_needs_a_press_and_stays_down_until_it_is_mended(tmp_path):
    bench = bench_of(tmp_path)
    readings = []
    for stuck, pressed in [(True, False), (True, True), (True, False), (False, False)]:
        scan(bench, world__request__stuck_button=stuck, world__asks=pressed)
        readings.append(bench["request"])
    assert readings == [False, True, True, False]


def test_lost_io_reaches_every_driven_input_of_one_station(tmp_path):
    bench = bench_of(tmp_path, PAIR, PAIR_WORLD)
    scan(bench, world__A__turns=True, world__B__turns=True, A__io_ok=False)
    assert [bench[name] for name in ("A.key", "A.level", "B.key", "B.level")] == [False, 0, True, 5]
    assert "world.A.level.broken_wire" not in bench.program.named


@pytest.mark.parametrize(
    ("first", "second", "allowed"),
    [
        ({"world.A.key.broken_wire": True}, {"world.A.key.broken_wire": True}, True),
        ({"world.A.key.broken_wire": True}, {"world.B.key.broken_wire": True}, False),
        ({"link.connected": False}, {"A.io_ok": False}, False),
        ({"A.io_ok": False}, {"A.powering_up": True}, True),
        ({"A.io_ok": False}, {"B.powering_up": True}, False),
        ({"A.powering_up": True}, {"B.powering_up": True}, False),
    ],
)
def test_a_run_has_one_fault_even_if_the_first_has_ended(tmp_path, first, second, allowed):
    bench = bench_of(tmp_path, PAIR, PAIR_WORLD)
    bench.scan()
    for fault in (first, second):
        assert is_one_fault(bench)
        bench.set(fault)
        bench.scan()
        assert bench["world.A.active"]
        bench.set({name: not value for name, value in fault.items()})
        bench.scan()
        assert (bench["world.A.active"], bench["world.A.faulty"]) == (False, True)
    assert is_one_fault(bench) == allowed


def test_any_two_faults_are_one_too_many(tmp_path):
    subject = in_world(write_railway(tmp_path))
    faults = subject.config.world.faults
    kinds = {"near_shunt", "far_shunt", "broken_wire", "stuck_button", "lost_io", "power_cut"}
    assert {fault.kind for fault in faults} == kinds
    for one in faults:
        for other in faults:
            bench = Bench(subject.program)
            for fault in (one, other):
                bench.engine.set(fault.slot, not subject.program.points[fault.slot].ready)
            bench.scan()
            same = one == other or {one.kind, other.kind} == {"lost_io", "power_cut"}
            assert is_one_fault(bench) == same, (one, other)


def test_a_cold_start_is_no_fault_and_a_power_cut_spares_the_world(tmp_path):
    bench = bench_of(tmp_path, PAIR, PAIR_WORLD, "cold")
    scan(bench, world__A__turns=True)
    scan(bench, world__A__turns=False)
    assert (bench["world.A.faulty"], bench["A.lost"]) == (False, True)
    bench.power_cycle("A")
    names = ("world.A.cut", "world.B.cut", "world.A.turned", "A.kept", "A.lost")
    assert [bench[name] for name in names] == [True, False, True, True, False]


def test_received_is_what_the_other_station_reads(tmp_path):
    bench, rng = bench_of(tmp_path, PAIR, PAIR_WORLD), random.Random(0)
    late = 0
    for _ in range(60):
        scan(bench, world__A__turns=rng.random() < 0.5)
        assert bench["world.A.arrived"] == bench["B.heard"]
        late += bench["world.A.arrived"] != bench["A.told"]
    assert late


@pytest.mark.parametrize("timer", ["pick", "release", "pulse"])
def test_elapsed_counts_the_scans_of_a_timer(tmp_path, timer):
    logic = (
        f"{{format: 1, world: railway.yaml, inputs: [a], rungs: {{y: {{when: a, {timer}: 80ms}}}}}}"
    )
    lemmas = {f"is {n}": f"elapsed(y) == {n}" for n in range(5)}
    bench = bench_of(tmp_path, logic, repr({"format": 1, "lemmas": lemmas}))
    counts = []
    for counting in [False] + [True] * 6:
        scan(bench, a=counting != (timer == "release"))
        true = [p.name for p in bench.program.properties_of("lemma") if bench.engine.state[p.slot]]
        counts += [int(name[-1]) for name in true]
    assert counts == [0, 1, 2, 3, 4, 4, 4]


def test_a_lemma_that_does_not_fit_is_left_out(tmp_path):
    world = WORLD.replace("lemmas:", "lemmas:\n  of another version: no_such_relay")
    subject = in_world(write_railway(tmp_path, world=world))
    assert subject.config.world.unfit_lemmas == ("of another version",)
    assert [item.name for item in subject.program.properties_of("lemma")] == ["red behind a train"]


def test_a_state_with_each_fault_has_a_copy_for_each_kind(tmp_path):
    world = WORLD.replace("passes: leaving", "passes: {when: leaving, each_fault: true}")
    bench = bench_of(tmp_path, world=world)
    for choice in ("asks", "far_shunt", "enters", "leaves"):
        scan(bench, **{f"world__{choice}": True})
    states = bench.program.properties_of("reachable")
    assert len(states) == 6
    assert [item.scope for item in states if bench.engine.state[item.slot]] == ["far_shunt"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("barred: false", "empty: false", "not an input of the logic"),
        ("barred: false", "barred: trains", "true or false"),
        ("holds: trains < 2", "holds: train < 2", "trains"),
        ("holds: trains < 2", "holds: had(signal)", "had() does not apply to signal"),
        ("holds: trains < 2", "holds: elapsed(allowed) < 20", "only in a lemma"),
        ("leaves and trains > 0", "leaves and elapsed(allowed) > 0", "only in a lemma"),
        ("  asks:", "  asks: {seldom: maybe}", "maybe"),
        ("reachable:", "reachible:", "reachable"),
    ],
)
def test_a_mistake_in_a_world_is_reported_at_its_line(tmp_path, old, new, message):
    world = WORLD.replace(old, new).lstrip("\n")
    with pytest.raises(InputError) as raised:
        in_world(write_railway(tmp_path, world=world))
    first, *_, last = raised.value.problems
    line = world[: world.index(new)].count("\n") + 1
    assert (first.position.file, first.position.line) == (str(tmp_path / "railway.yaml"), line)
    assert message in first.message
    assert (last.position.file, last.position.line) == (str(tmp_path / "logic.yaml"), 2)
