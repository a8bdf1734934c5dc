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


def journey(bench, detection, sender, receiver):
    """One whole train. Yields the name of each stage, once for each scan that it takes."""

    def until(stage, condition):
        for _ in range(bench.scans_in(20_000)):
            if condition():
                return
            yield stage
        raise AssertionError(f"stuck in the stage {stage}")

    def step(stage, inputs, scans=10):
        bench.set(inputs)
        yield from [stage] * scans

    counts = detection == "axle-counter"
    goes_out = {f"{sender}.axles_out": 4} if counts else dict.fromkeys(both("section_clear"), False)
    comes_in = {f"{receiver}.axles_in": 4} if counts else dict.fromkeys(both("section_clear"), True)
    bench.set({f"{sender}.departure_route": True, f"{sender}.FSBJ": False})
    yield from until("forming", lambda: bench[f"{sender}.exit_signal"] == "green")
    yield from step("green", {})
    yield from step("leaving", {f"{sender}.throat_clear": False})
    yield from step("leaving", goes_out)
    released = {f"{sender}.departure_route": False, f"{sender}.FSBJ": True}
    yield from step("running", released | {f"{sender}.throat_clear": True}, 200)
    yield from step("expected", {f"{receiver}.home_signal": "yellow"})
    enters = {f"{receiver}.throat_clear": False, f"{receiver}.home_signal": "red"}
    yield from step("entering", enters)
    yield from step("entering", comes_in)
    yield from step("freeing", {f"{receiver}.throat_clear": True})
    yield from until("freeing", lambda: in_service(bench) and all(shown(bench, "at_rest")))


def travel(detection, way, disturb):
    """Calls `disturb` with the bench, the stage and the scan's number. Returns the stages."""
    bench = pair("station-block", detection=detection)
    stages = []
    for stage in journey(bench, detection, *way):
        disturb(bench, stage, len(stages))
        bench.scan()
        stages.append(stage)
    return stages


# The quick suite tries a sample of the moments, and the long one tries them all.
EVERY_MOMENT = pytest.mark.parametrize("stride", [71, pytest.param(1, marks=pytest.mark.long)])


@EVERY_MOMENT
@pytest.mark.parametrize("way", ["AB", "BA"])
@pytest.mark.parametrize("detection", DETECTIONS)
def test_one_lost_frame_at_any_moment_stops_no_train(detection, way, stride):
    usual = len(travel(detection, way, lambda *_: None))
    for moment in range(0, usual, stride):

        def lose_frame(bench, _, scan, moment=moment):
            (bench.cut if scan == moment else bench.mend)()

        assert len(travel(detection, way, lose_frame)) <= usual + 5, moment


@EVERY_MOMENT
@pytest.mark.parametrize("way", ["AB", "BA"])
@pytest.mark.parametrize("detection", DETECTIONS)
@pytest.mark.parametrize("at_sender", [True, False])
def test_shunting_at_any_stage_stops_no_train(at_sender, detection, way, stride):
    # Under a green signal or a cleared home signal, a movement in that throat is the train.
    train_uses = ("green", "leaving") if at_sender else ("expected", "entering")
    throat = f"{way[0] if at_sender else way[1]}.throat_clear"
    stages = travel(detection, way, lambda *_: None)
    for moment in range(0, len(stages), stride):
        if {stages[moment], stages[max(moment - 2, 0)]} & set(train_uses):
            continue
        for scans in (3, 100):

            def shunt(bench, stage, scan, begin=moment, end=moment + scans):
                if stage not in train_uses[1:] and scan >= begin:
                    bench.set({throat: scan >= end or stage in train_uses})

            travel(detection, way, shunt)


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
