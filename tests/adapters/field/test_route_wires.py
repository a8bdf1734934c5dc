"""The simulated interlocking's two reports of a departure route, and broken wires."""

import pytest

from blockpost.workbench import Bench

LOGIC = {
    "format": 1,
    "scope": "station",
    "inputs": {
        "departure_route": {},
        "FSBJ": {"unwired": True},
        "throat_clear": {"ready": True},
        "home_signal": {"type": ["red", "yellow"]},
        "axles_out": "0..255",
    },
    "rungs": {"exit_signal": "departure_route"},
}


@pytest.fixture
def bench():
    return Bench(LOGIC)


def reports(bench, station="A"):
    return bench[f"{station}.departure_route"], bench[f"{station}.FSBJ"]


@pytest.mark.parametrize("station", ["A", "B"])
def test_fsbj_is_down_exactly_while_the_route_is_locked(bench, station):
    seen = set()
    bench.after_scan.append(lambda: seen.add(reports(bench, station)))
    bench.train(station)
    assert bench.wait_for_trains()
    assert seen == {(True, False), (False, True)}


def test_a_route_that_is_cancelled_by_hand_gets_fsbj_back(bench):
    bench.train("A")
    bench.set({"A.departure_route": False})
    bench.scan()
    assert reports(bench) == (False, True)


def test_inputs_that_are_set_by_hand_stay_as_they_are_set(bench):
    bench.inject("failed_track", "B")
    for route, released in [(True, True), (True, False), (False, False), (False, True)]:
        bench.set({"A.departure_route": route, "A.FSBJ": released})
        bench.scan(2)
        assert reports(bench) == (route, released)


def test_a_train_releases_a_route_that_was_set_by_hand(bench):
    bench.set({"A.departure_route": True, "A.FSBJ": False})
    bench.train("A", routes=False, obeys=False)
    assert bench.wait_for_trains()
    assert reports(bench) == (False, True)


@pytest.mark.parametrize("by_hand", [False, True])
def test_a_broken_route_wire_does_not_release_the_route(bench, by_hand):
    if by_hand:
        bench.set({"A.departure_route": True})
    else:
        bench.train("A")
    bench.inject("断线", "A.departure_route")
    assert reports(bench) == (False, False)
    bench.wait("1s")
    bench.clear()
    assert reports(bench) == (True, False)
    bench.inject("broken_wire", "A.departure_route")
    bench.set({"A.departure_route": False})
    bench.scan()
    assert reports(bench) == (False, True)


def test_a_broken_fsbj_wire_reads_as_locked_until_it_is_repaired(bench):
    bench.inject("broken_wire", "A.FSBJ")
    bench.train("A")
    assert bench.wait_for_trains()
    assert reports(bench) == (False, False)
    bench.clear()
    assert reports(bench) == (False, True)


def test_a_driver_sees_the_signal_and_not_its_wire(bench):
    seen = set()
    bench.after_scan.append(lambda: seen.add(bench["B.home_signal"]))
    bench.inject("broken_wire", "B.home_signal")
    bench.train("A")
    assert bench.wait_for_trains()
    assert seen == {"red"}


def test_a_number_has_no_wire_to_break(bench):
    with pytest.raises(ValueError, match="cannot have the fault broken_wire"):
        bench.inject("broken_wire", "A.axles_out")
