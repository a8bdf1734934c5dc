"""The simulated field, watched through the inputs that it gives a Bench."""

import pytest

from blockpost.adapters.field.equipment import FAULT_KINDS, fault_kind, possible_faults
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.messages import using_lang
from blockpost.workbench import Bench
from blockpost.workbench.scenarios.trace import Trace

SECTIONS = [
    {"name": "S1", "length": 1000},
    {"name": "S2", "length": 1500, "tracks": [{"name": "S2a", "length": 500}, "S2b"]},
    {"name": "S3", "length": 1000},
    {"name": "S4", "length": 1000},
]
LINE = {"format": 1, "system": "auto-block", "stations": ["A", "B"], "sections": SECTIONS}


@pytest.fixture(scope="module")
def line():
    return load_config(LINE)


def watch(bench):
    """Returns a function that lists an input's changes as (seconds, raw value)."""
    trace = Trace(bench.engine)
    bench.after_scan.append(trace.sample)

    def changes(name):
        slot = bench.program.point(name).slot
        return [(change.time_ms / 1000, change.raw) for change in trace.of(slot)]

    return changes


def test_tracks_are_occupied_for_as_long_as_length_and_speed_say(line):
    bench = Bench(line)
    changes = watch(bench)
    bench.train("A", speed=72, length=400)  # 20 m/s
    assert bench.wait_for_trains()
    start = changes("A.throat_clear")[0][0]
    lengths = {"A.throat": 200, "S1": 1000, "S2a": 500, "S2b": 1000, "S3": 1000, "S4": 1000}
    at = 0
    for track, length in {**lengths, "B.throat": 200}.items():
        name = f"{track}_clear" if "throat" in track else f"{track}.track_clear"
        (on, _), (off, _) = changes(name)
        assert (on - start, off - start) == pytest.approx((at / 20, (at + length + 400) / 20))
        at += length


def test_the_interlocking_sets_and_releases_both_routes(line):
    bench = Bench(line)
    changes = watch(bench)
    bench.train("A")
    assert bench["A.departure_route"]
    bench.wait_for_trains()
    assert changes("A.departure_route")[-1] == (changes("A.throat_clear")[-1][0], 0)
    cleared, replaced = changes("B.home_signal")
    assert cleared[0] == changes("S4.track_clear")[0][0]
    assert replaced == (pytest.approx(changes("B.throat_clear")[0][0] + 1), 0)


def test_only_the_inputs_on_the_trains_path_change(line):
    bench = Bench(line)
    bench.set({"A.home_signal": "green", "S3.reverse_red_lamp_ok": False})
    changes = watch(bench)
    bench.train("A")
    bench.wait_for_trains()
    inputs = [point.name for point in bench.program.points if point.is_input]
    moved = {name for name in inputs if changes(name)}
    assert moved == {point.name for point in bench.field.paths["A"].moves()}
    assert "A.home_signal" not in moved


@pytest.mark.parametrize("signals", ["lineside", "marker-boards"])
def test_following_and_opposing_trains_never_share_a_section(signals):
    bench = Bench({**LINE, "signals": signals})
    most, order = 0, []

    def look():
        nonlocal most
        sections = [{track.rstrip("ab") for track in train.tracks} for train in bench.trains]
        assert sum(map(len, sections)) == len(set().union(*sections))
        most = max(most, sum(map(bool, sections)))
        order.extend(t.number for t in bench.trains if t.tracks and t.number not in order)

    bench.after_scan.append(look)
    for origin, speed in [("A", 40), ("A", 160), ("B", 40), ("B", 160), ("A", 80)]:
        bench.train(origin, speed=speed)
    assert bench.wait_for_trains()
    assert (most, order, bench.suspended) == (2, [1, 2, 3, 4, 5], {})


def test_a_train_waits_at_a_red_signal_until_it_clears(line):
    bench = Bench(line)
    bench.inject("failed_track", "S3")
    bench.train("A")
    assert not bench.wait_for_trains("10min")
    (train,) = bench.trains
    assert (train.waiting_at, train.tracks, train.head_m) == ("S3.signal", ("S2b",), 2700)
    bench.clear("failed_track", "S3")
    assert bench.wait_for_trains("10min")


def test_a_dark_signal_stops_a_train_whose_code_says_stop(line):
    bench = Bench(line)
    bench.train("A")
    bench.wait("70s")
    bench.inject("failed_track", "S3")
    bench.inject("failed_lamp", "S3.red_lamp_ok")
    bench.wait("10min")
    assert (bench["S3.signal"], bench.trains[0].waiting_at) == ("dark", "S3.signal")


def test_routes_set_by_hand_are_released_behind_the_train(line):
    bench = Bench(line)
    bench.train("A", routes=False)
    bench.wait("2min")
    assert bench.trains[0].waiting_at == "A.exit_signal"
    bench.set({"A.departure_route": True})
    bench.wait("10min")
    assert (bench.trains[0].waiting_at, bench["A.departure_route"]) == ("B.home_signal", False)
    bench.set({"B.home_signal": "green"})
    assert bench.wait_for_trains()
    assert bench["B.home_signal"] == "red"


def test_on_64d_the_route_waits_for_the_signallers():
    bench = Bench("64d")
    bench.train("A")
    bench.wait("5min")
    assert not bench["A.departure_route"]
    for button in ("A.BSA", "B.BSA"):
        bench.press(button)
        bench.wait("8s")
    assert bench.wait_for_trains()
    bench.wait("1min")
    assert (bench["B.FBD"], bench["B.JBD"]) == ("red", "red")


def test_stand_in_signallers_work_trains_both_ways():
    bench = Bench("64d")
    for origin in "ABBA":
        bench.train(origin, signallers=True)
    assert bench.wait_for_trains()
    bench.wait("10s")
    assert [bench[name] for name in ("A.BSJ", "B.BSJ", "A.SGA_count")] == [True, True, 0]


def test_a_train_that_does_not_obey_runs_past_every_signal():
    bench = Bench("64d")
    bench.train("B", obeys=False, routes=False)
    assert bench.wait_for_trains("90s")


def test_axle_totals_wrap_and_a_miscount_loses_one_axle_of_each_train():
    bench = Bench("station-block")
    bench.set({"A.axles_out": 65530})
    bench.inject("miscount", "B.axles_in")
    bench.train("A", axles=20, obeys=False)
    bench.wait_for_trains()
    assert (bench["A.axles_out"], bench["B.axles_in"], bench["A.axles_in"]) == (14, 19, 0)
    bench.inject("stray_axle", "A.axles_in")
    assert (bench["A.axles_in"], len(bench.field.faults)) == (1, 1)


def test_each_head_on_an_axle_counter_line_counts_both_ways():
    bench = Bench({**LINE, "detection": "axle-counter"})
    bench.train("A", axles=8)
    bench.train("B", axles=12)
    assert bench.wait_for_trains()
    for track in ("S1", "S2a", "S2b", "S3"):
        assert (bench[f"{track}.axles_forward"], bench[f"{track}.axles_reverse"]) == (8, 12)


def test_a_track_circuit_block_sees_the_train_at_both_stations():
    bench = Bench(load_config("station-block", options={"detection": "track-circuit"}))
    bench.train("A")
    bench.wait("50s")
    assert (bench["A.section_clear"], bench["B.section_clear"]) == (False, False)
    assert bench.wait_for_trains()


def test_a_lost_shunt_hides_a_train_until_it_is_cleared(line):
    bench = Bench(line)
    bench.inject("lost_shunt", "S1")
    bench.train("A")
    bench.wait("40s")
    assert (bench.trains[0].tracks, bench["S1.track_clear"]) == (("S1",), True)
    bench.clear()
    assert not bench["S1.track_clear"]


def test_a_fault_overrules_a_hand_and_gives_its_value_back(line):
    bench = Bench(line)
    bench.inject("stuck_button", "S2.release_button")
    bench.press("S2.release_button")
    bench.inject("failed_track", "S4")
    bench.set({"S4.track_clear": False, "S3.track_clear": False})
    bench.inject("lost_shunt", "S3")
    names = ("S2.release_button", "S4.track_clear", "S3.track_clear")
    assert [bench[name] for name in names] == [True, False, True]
    bench.clear()
    assert [bench[name] for name in names] == [False, False, False]


@pytest.mark.parametrize("config", ["64d", "station-block", "auto-block-axles", "station-coding"])
def test_every_listed_fault_can_be_injected_and_cleared(config):
    bench = Bench(config)
    faults = [fault for fault in possible_faults(bench.program) if fault.kind != "stray_axle"]
    before = bench.engine.state[:]
    for kind, point in faults:
        bench.inject(kind, point.name)
        assert bench.field.faults == [(kind, point)]
        changed = bench.engine.state[point.slot] != before[point.slot]
        if kind == "broken_wire":
            assert bench.engine.state[point.slot] == point.safe
        else:
            assert changed == (kind not in ("lost_shunt", "miscount"))
        bench.clear(kind, point.name)
        assert bench.engine.state == before
    assert faults


def test_trains_cross_in_a_station_without_meeting():
    bench = Bench("station-coding")

    def look():
        tracks = [track for train in bench.trains for track in train.tracks]
        assert len(tracks) == len(set(tracks))

    bench.after_scan.append(look)
    for route in ("X_IG", "S_3G", "X_3G", "S_IG", "X3_out", "SI_out"):
        bench.train(route)
    assert bench.wait_for_trains()


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda b: b.train("C"), "no train can start from 'C'. Use one of: A, B."),
        (lambda b: b.train("A", speed=0), "0 is outside 1..500."),
        (lambda b: b.train("A", sped=9), "a train has no 'sped'. Did you mean speed?"),
        (lambda b: b.inject("failed_trak", "S1"), "Did you mean failed_track?"),
        (lambda b: b.inject("failed_lamp", "S1"), "say which: S1.red_lamp_ok or S1.reverse_red"),
        (lambda b: b.inject("miscount", "A"), "Nothing in this config can."),
    ],
)
def test_a_mistake_names_its_cause(line, action, message):
    with pytest.raises(ValueError) as error:
        action(Bench(line))
    assert message in str(error.value)


def test_trains_and_mistakes_are_described_in_chinese(line):
    bench = Bench(line)
    bench.train("A")
    with using_lang("zh"):
        assert str(bench.trains[0]) == "列车 1（从 A 出发）在 A.exit_signal 前等待"
        with pytest.raises(ValueError, match="不能对 'A' 设置故障 miscount。本配置中没有"):
            bench.inject("miscount", "A")


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_a_fault_may_be_named_by_its_key_or_its_chinese_label(lang):
    with using_lang("zh"):
        labels = [kind.label for kind in FAULT_KINDS.values()]
    with using_lang(lang):
        assert [fault_kind(label) for label in labels] == list(FAULT_KINDS)
        assert [fault_kind(key) for key in FAULT_KINDS] == list(FAULT_KINDS)
