import random
from collections import Counter

import pytest

from blockpost.workbench.records.clauses import clause_table
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import PASSED, play
from support.single_line import DETECTIONS, both, is_free, pair, shown, soon

FAULTS = {
    "axle-counter": [
        *(("miscount", point) for point in both("axles_in") + both("axles_out")),
        *(("stray_axle", point) for point in both("axles_in") + both("axles_out")),
    ],
    "track-circuit": [("failed_track", point) for point in both("section_clear")],
}
COMMON_FAULTS = [
    *(("failed_track", point) for point in both("throat_clear")),
    *(("failed_unit", point) for point in both("detector_ok")),
    *(("stuck_button", point) for point in both("BSA") + both("FUA") + both("reset_button")),
    *(("power", station) for station in "AB"),
    ("link", None),
]


def test_shipped_scenarios_pass_and_cover_every_clause():
    scenarios = load_scenarios(["station-block"])
    results = map(play, scenarios)
    assert [result.failure for result in results if result.status != PASSED] == []
    rows = clause_table((scenario.config.program for scenario in scenarios), scenarios)
    assert {row.clause.name: row.gaps for row in rows if row.gaps} == {}


@pytest.mark.parametrize("delay", ["20ms", "120ms"])
@pytest.mark.parametrize(("first", "second"), ["AB", "BA"])
def test_opposing_routes_at_any_offset_clear_one_signal_and_then_the_other(first, second, delay):
    for offset in [*range(12), *range(12, 300, 16)]:
        bench = pair("station-block", delay)
        bench.set({f"{first}.departure_route": True})
        bench.scan(offset)
        bench.set({f"{second}.departure_route": True})
        bench.wait("10s")
        assert sorted(shown(bench, "exit_signal")) == ["green", "red"], offset
        winner, loser = "AB" if bench["A.exit_signal"] == "green" else "BA"
        bench.set({f"{winner}.departure_route": False})
        bench.wait("10s")
        assert bench[f"{loser}.exit_signal"] == "green", offset


@pytest.mark.parametrize("delay", ["20ms", "120ms"])
def test_a_route_cancelled_at_any_moment_and_set_again_clears_its_signal(delay):
    for held in range(1, 330, 11):
        for gap in (1, 8, 60):
            bench = pair("station-block", delay)
            for is_set, scans in ((True, held), (False, gap), (True, 750)):
                bench.set({"A.departure_route": is_set})
                bench.scan(scans)
            assert bench["A.exit_signal"] == "green", (held, gap)


def suffer(bench, rng, kind, place):
    if kind == "power":
        bench.power_cycle(place)
    elif kind == "link":
        bench.cut()
    else:
        bench.inject(kind, place)
    bench.scan(rng.choice([1, 10, 40, 200, 1500]))
    bench.mend()
    bench.clear()


def trains_in_section(bench):
    return sum(train.waiting_at is None and bool(train.tracks) for train in bench.trains)


def recover(bench):
    """The documented sequence, once no train is moving. The field sets its routes anew."""
    assert soon(bench, lambda: not trains_in_section(bench), 300)
    bench.wait("3s")
    bench.press(both("reset_button"))


def run_trains(detection, count, seed):
    """Returns how often each thing happened. A broken invariant raises."""
    rng, seen = random.Random(seed), Counter()
    bench = pair("station-block", detection=detection)

    def never_two_trains():
        assert sum(bool(train.tracks) for train in bench.trains) <= 1

    bench.after_scan.append(never_two_trains)
    for _ in range(count):
        bench.train(rng.choice("AB"), speed=rng.randint(60, 160), axles=rng.choice([4, 8, 24]))
        faulty = rng.random() < 0.4
        if faulty:
            bench.scan(rng.randrange(rng.choice([400, 3000])))
            suffer(bench, rng, *rng.choice(FAULTS[detection] + COMMON_FAULTS))
            seen["faults"] += 1
        if not (bench.wait_for_trains("4min") and soon(bench, lambda: in_service(bench), 10)):
            assert faulty
            recover(bench)
            seen["resets"] += 1
            assert bench.wait_for_trains("4min")
            assert soon(bench, lambda: in_service(bench), 10)
        seen["trains"] += 1
    assert bench.suspended == {}
    return seen


def in_service(bench):
    return is_free(bench) and shown(bench, "section") == ["clear", "clear"]


@pytest.mark.parametrize("detection", DETECTIONS)
@pytest.mark.parametrize("count", [100, pytest.param(1000, marks=pytest.mark.long)])
def test_trains_with_random_faults_break_no_invariant_and_always_recover(detection, count):
    seen = run_trains(detection, count, seed=2668)
    assert seen["trains"] == count
    assert seen["faults"] > seen["resets"] > count / 50
