"""What a force or a halt leaves for the next run, and counts that agree with the register."""

import random
from collections import Counter

import pytest

from blockpost.runtime.config.library import shipped
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.control.seals import seal_counts
from blockpost.runtime.model.program import Role
from support.live import LOGIC, Simulated, register, shown
from support.random_logic import random_inputs, random_logic
from support.state import assert_replays, reset_twice, restarted, started, with_rungs

LINE = {"format": 1, "system": "auto-block", "stations": ["A", "B"], "sections": ["S1", "S2"]}


def run(folder, logic, *commands):
    def script():
        for command in commands:
            sim.send(*command, reason="test", hold_ms=20)
            yield 3

    sim = Simulated(folder, logic)
    return sim.play(script())


def last(sim, name):
    """The value after the last scan. The outputs are safe by then."""
    return shown(sim.program, sim.loop.logbook.snapshot().state, name)


def test_two_forced_senders_do_not_halt_the_next_run(tmp_path):
    run(tmp_path, LINE, ("force", "A.direction", "send"), ("force", "B.direction", "send"))
    sim = started(tmp_path, LINE)
    assert {sim.restored["A.direction"], sim.restored["B.direction"]} == {"receive"}
    assert not sim.loop.halted
    assert "forced A.direction, B.direction: a restrictive start" in sim.said["store forced"]
    assert started(tmp_path, LINE).said == {}


@pytest.mark.parametrize("forced", [("barred", "false"), ("trip", "false")])
def test_a_force_that_was_lifted_still_counts(tmp_path, forced):
    reset_twice(tmp_path)
    run(tmp_path, LOGIC, ("force", *forced), ("unforce",))
    assert restarted(tmp_path) == (True, 2, ["store forced"])


def test_a_force_that_reaches_no_retained_coil_costs_nothing(tmp_path):
    reset_twice(tmp_path)
    run(tmp_path, LOGIC, ("force", "clear", "true"), ("force", "signal", "true"))
    assert restarted(tmp_path) == (False, 2, [])


@pytest.mark.parametrize("forced", [("A.release_all_count", "77"), ("A.ZRJJ", "true")])
@pytest.mark.parametrize("lifted", [False, True])
def test_a_forced_count_agrees_with_the_register_again(tmp_path, forced, lifted):
    press = ("press", "A.release_all_button")
    sim = run(tmp_path, LINE, press, ("force", *forced), press, *[("unforce",)] * lifted)
    assert not lifted or last(sim, "A.release_all_count") == 2
    assert_replays(tmp_path)
    again = started(tmp_path, LINE)
    assert again.restored["A.release_all_count"] == len(register(tmp_path)) == 2
    assert forced[0] in again.said["count forced"]


def test_another_count_returns_to_its_value_before_the_force(tmp_path):
    logic = with_rungs(trains={"count": "go", "retain": True, "kind": "counter"})
    run(tmp_path, logic, ("press", "go"), ("force", "trains", "50"))
    sim = started(tmp_path, logic)
    assert (sim.restored["trains"], list(sim.said)) == (1, ["count forced"])


def test_a_button_that_is_down_at_the_start_is_in_both_count_and_register_or_in_neither(tmp_path):
    for _ in range(2):
        sim = Simulated(tmp_path, LINE)
        sim.set(**{"A.release_all_button": 1, "A.aux_master": 1})
        sim.play(duration_ms=100)
    assert Counter(use.subject for use in register(tmp_path)) == {"A.aux_master": 2}
    assert (last(sim, "A.release_all_count"), last(sim, "A.aux_master_count")) == (0, 2)


@pytest.mark.parametrize("example", shipped("examples"))
def test_every_shipped_count_is_tied_to_its_sealed_button(example):
    program = load_config(example).program
    points = [point for point in program.named.values() if point.source is None]
    found = seal_counts(program)
    assert {each.coil for each in found} == {point for point in points if point.is_count}
    assert {each.button for each in found} == {point for point in points if point.notes.sealed}


@pytest.mark.parametrize(
    "rungs",
    [
        {"resets": {"count": "reset", "reset": "go"}},
        {"resets": {"count": "reset and clear"}},
        {"late": {"when": "reset", "pick": "1s"}, "resets": {"count": "late"}},
        {"late": {"when": "reset and previous(reset)"}, "resets": {"count": "late"}},
        {"late": {"when": "reset and previous(not reset and clear)"}, "resets": {"count": "late"}},
    ],
)
def test_a_count_of_something_else_is_left_to_the_logic(rungs):
    rungs = rungs | {"resets": rungs["resets"] | {"retain": True, "kind": "counter"}}
    assert seal_counts(load_config(with_rungs(**rungs)).program) == []


@pytest.mark.parametrize("invariant", ["not latched", "trains < 1"])
def test_a_restart_leaves_a_halt_that_stored_state_would_repeat(tmp_path, invariant):
    logic = with_rungs(
        latched={"when": ["go", "latched"], "retain": True},
        trains={"count": "go", "retain": True, "kind": "counter"},
    )
    logic |= {"invariants": {"never": invariant}}
    reset_twice(tmp_path)
    assert run(tmp_path, logic, ("press", "go")).loop.halted
    sim = started(tmp_path, logic)
    assert not sim.loop.halted
    assert "'never' is broken" in sim.said["store halted"]
    trains = int("trains" not in invariant)
    assert sim.restored == {"barred": True, "resets": 2, "latched": False, "trains": trains}


def test_what_is_restored_is_what_the_same_run_without_forces_stores(tmp_path):
    def play(folder, forcing):
        def script():
            rng = random.Random(seed)
            coils = [p for p in sim.program.named.values() if p.role in (Role.COIL, Role.INPUT)]
            for turn in range(20):
                for slot, raw in random_inputs(sim.program, rng).items():
                    kind = sim.program.points[slot].type
                    sim.field = sim.field | {slot: max(kind.low, min(kind.high, raw))}
                point = rng.choice(coils)
                value = point.type.format(rng.randint(point.type.low, point.type.high))
                if forcing and turn in (3, 9):
                    sim.send("force", point.name, value)
                yield 2

        sim = Simulated(folder, logic)
        sim.play(script())
        return sim.disk.protections.values

    kept = total = 0
    for seed in range(12):
        logic = random_logic(seed)
        del logic["invariants"]
        for rung in logic["rungs"].values():
            rung["retain"] = True
        plain, forced = (play(tmp_path / f"{seed}-{each}", each) for each in (False, True))
        assert forced.items() <= plain.items()
        kept, total = kept + len(forced), total + len(plain)
    assert total / 10 < kept < total


@pytest.mark.parametrize("example", ["64d", "station-block", "auto-block-axles", "station-coding"])
@pytest.mark.parametrize("rounds", [2, pytest.param(25, marks=pytest.mark.long)])
def test_no_force_of_a_retained_coil_halts_the_next_run(tmp_path, example, rounds):
    rng = random.Random(rounds)
    coils = [point for point in load_config(example).program.named.values() if point.retain]
    for _ in range(rounds):
        forced = rng.sample(coils, rng.randint(1, 3))
        values = [
            point.type.format(rng.randint(point.type.low, point.type.high)) for point in forced
        ]
        run(tmp_path, example, *(("force", p.name, v) for p, v in zip(forced, values, strict=True)))
        sim = Simulated(tmp_path, example)
        assert [last(sim, point.name) for point in forced] == [p.type.show(p.safe) for p in forced]
        assert not sim.play(duration_ms=200).loop.halted
