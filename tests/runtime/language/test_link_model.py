"""The link as the flat program holds it, which is what scenarios and proofs see."""

import random

import pytest

from blockpost.runtime.model.program import Role
from blockpost.runtime.scan.engine import Engine
from blockpost.workbench import Bench
from support.random_logic import random_inputs, random_program


def pair(**link):
    rungs = {"said": {"when": "a", "send": True, "ready": False}, "heard": "other.said"}
    return Bench({"format": 1, "scope": "station", "inputs": ["a"], "rungs": rungs, "link": link})


@pytest.mark.parametrize("sender,hearer", ["AB", "BA"])
@pytest.mark.parametrize("link,scans", [({}, 1), ({"delay": "100ms"}, 5)])
def test_the_delay_is_the_same_both_ways(sender, hearer, link, scans):
    bench = pair(**link)
    bench.set({f"{sender}.a": True})
    bench.scan(scans)
    assert not bench[f"{hearer}.heard"]
    bench.scan()
    assert bench[f"{hearer}.heard"]


def test_a_cut_holds_the_last_value_until_the_timeout():
    bench = pair(timeout="200ms")
    bench.set({"A.a": True})
    bench.scan(2)
    bench.cut()
    bench.wait("200ms")
    assert bench["B.heard"] and bench["B.link_ok"]
    bench.scan()
    assert not (bench["B.heard"] or bench["B.link_ok"] or bench["A.link_ok"])


def test_a_restart_drops_the_link_at_both_ends():
    bench = pair()
    bench.set({"A.a": True})
    bench.scan(2)
    bench.power_cycle("A")
    assert not (bench["B.heard"] or bench["B.link_ok"] or bench["A.link_ok"])


@pytest.mark.parametrize("seed", range(1, 40, 2))
def test_a_station_alone_does_what_it_does_in_the_pair(seed):
    program, rng = random_program(seed), random.Random(seed)
    both, alone = Engine(program), Engine(program.for_station("B"))
    fed = [p.slot for p in alone.program.points if p.is_input and p.station == "B"]
    coils = [p.slot for p in program.points if p.role is Role.COIL and p.station == "B"]
    assert all(program.points[rung.slot].station == "B" for rung in alone.program.rungs)
    for _ in range(60):
        for slot, raw in random_inputs(program, rng).items():
            both.set(slot, raw)
        both.scan()
        for slot in fed:
            alone.set(slot, both.state[slot])
        alone.scan()
        assert [alone.state[slot] for slot in coils] == [both.state[slot] for slot in coils]
