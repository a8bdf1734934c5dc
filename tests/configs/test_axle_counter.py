import random

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.workbench import Bench, InputError
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import PASSED, play

INWARD = [(True, False), (True, True), (False, True), (False, False)]
OUTWARD = [(inner, outer) for outer, inner in INWARD]


def head():
    rungs = {"head": {"use": "wheel-sensors", "with": {"modulus": 16}}}
    bench = Bench({"format": 1, "rungs": rungs})
    bench.set({"io_ok": True})
    bench.scan()
    return bench


def roll(bench, phases):
    for outer, inner in phases:
        bench.set({"head.outer": outer, "head.inner": inner})
        bench.scan()


def test_shipped_scenarios_pass():
    results = map(play, load_scenarios(["station-tracks"]))
    assert [result.failure for result in results if result.status != PASSED] == []


@pytest.mark.parametrize(("phases", "totals"), [(INWARD, (2, 0)), (OUTWARD, (0, 2))])
def test_wheels_at_one_scan_a_phase_are_counted_by_direction_and_wrap(phases, totals):
    bench = head()
    roll(bench, phases * 18)
    assert (bench["head.entered"], bench["head.left"]) == totals
    assert bench["head.ok"]


def test_a_wheel_that_rocks_to_and_fro_counts_only_whole_passages():
    rng, bench, position = random.Random(3189), head(), 0
    for _ in range(3000):
        position += rng.choice([-1, 1])
        roll(bench, [INWARD[(position - 1) % 4]])
        if position % 4 == 0:
            assert (bench["head.entered"] - bench["head.left"]) % 16 == position // 4 % 16
    assert bench["head.ok"]


@pytest.mark.parametrize("missed", range(3))
def test_a_wheel_too_fast_for_the_scan_is_counted_or_alarmed(missed):
    bench = head()
    roll(bench, INWARD[:missed] + INWARD[missed + 1 :])
    assert bench["head.too_fast"]
    assert not bench["head.ok"]


def test_a_sensor_that_stays_covered_is_a_fault():
    bench = head()
    roll(bench, INWARD[:1])
    bench.wait("59s")
    assert bench["head.ok"]
    bench.wait("2s")
    assert not bench["head.ok"]


def test_the_count_follows_random_totals_across_many_wraps():
    rng, bench = random.Random(3189), Bench("station-tracks")
    totals = {f"1G.{end}_axles_{way}": 0 for end in ("first", "second") for way in ("in", "out")}
    inside = 0
    for _ in range(3000):
        name = rng.choice(list(totals))
        step = rng.randint(1, 512) if name.endswith("_in") else -min(inside, 512)
        totals[name] += abs(step)
        inside += step
        bench.set({name: totals[name] % 65536})
        bench.wait("1s")
        assert (bench["1G.axles"], bench["1G.clear"]) == (inside, inside == 0)
    assert min(totals.values()) > 2 * 65536


def test_a_step_limit_that_would_hide_a_restart_is_refused():
    with pytest.raises(InputError, match="max_step must be less than half the modulus"):
        load_config("station-tracks", options={"modulus": 256})
