import random

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.workbench import Bench, InputError
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import PASSED, play
from support.single_line import both, is_free, pair, shown, soon

# A whole train from A to B: inputs to set, and seconds until the next change.
WORKING = [
    ({"A.BSA": True}, 0.5),
    ({"A.BSA": False}, 5),
    ({"B.BSA": True}, 0.5),
    ({"B.BSA": False, "A.departure_route": True}, 3),
    ({"A.throat_clear": False}, 3),
    ({"A.throat_clear": True, "A.departure_route": False, "B.home_signal": "yellow"}, 2),
    ({"B.throat_clear": False, "B.home_signal": "red"}, 1),
    ({"B.throat_clear": True}, 1),
    ({"B.FUA": True}, 0.5),
    ({"B.FUA": False}, 3),
]


def work_a_train(bench, mishap=None, at_ms=None):
    """Returns whether the exit signal cleared."""
    start, cleared = bench.time_ms, False
    for inputs, seconds in WORKING:
        bench.set(inputs)
        for _ in range(int(seconds * 10)):
            if bench.time_ms - start == at_ms:
                mishap(bench)
            bench.wait("100ms")
            cleared |= bench["A.exit_signal"] == "green"
    return cleared


def break_link(bench):
    bench.cut()
    bench.wait("2s")
    bench.mend()


def test_shipped_scenarios_pass():
    results = map(play, load_scenarios(["64d"]))
    assert [result.failure for result in results if result.status != PASSED] == []


@pytest.mark.parametrize(
    "mishap",
    [break_link, lambda bench: bench.power_cycle("A"), lambda bench: bench.power_cycle("B")],
    ids=["link", "power at A", "power at B"],
)
def test_a_mishap_at_any_moment_is_safe_and_sga_at_both_stations_recovers(mishap):
    for at_ms in range(0, 19_000, 300):
        bench = pair("64d")
        work_a_train(bench, mishap, at_ms)
        assert bench.suspended == {}
        bench.press(both("SGA"))
        bench.wait("4s")
        assert work_a_train(bench), at_ms
        assert is_free(bench), at_ms


@pytest.mark.parametrize("delay", ["20ms", "120ms"])
def test_requests_at_any_offset_give_at_most_one_permission(delay):
    for offset in range(0, 300, 3):
        bench = pair("64d", delay)
        bench.set({"A.BSA": True} | dict.fromkeys(both("departure_route"), True))
        bench.scan(offset)
        bench.set({"A.BSA": False})
        bench.press("B.BSA")
        bench.wait("6s")
        bench.press(both("BSA"))
        assert not soon(bench, lambda bench=bench: "red" not in shown(bench, "exit_signal"), 6)


def test_random_buttons_and_faults_break_no_invariant_on_a_slow_link():
    rng, cleared = random.Random(64), 0
    names = [p for name in ("BSA", "FUA", "departure_route", "throat_clear") for p in both(name)]
    for _ in range(150):
        bench = pair("64d", "120ms")
        for inputs, seconds in WORKING:
            bench.set(inputs)
            if rng.random() < 0.3:
                name = rng.choice([*names, "link.connected"])
                bench.set({name: not bench[name]})
            bench.scan(int(seconds * rng.uniform(30, 70)))
            cleared += bench["A.exit_signal"] == "green"
        assert bench.suspended == {}
    assert cleared > 20


def test_a_whole_train_passes_over_four_wires():
    bench = pair("64d", block_line="io")

    def wires():
        for here, there in ("AB", "BA"):
            for pole in ("positive", "negative"):
                bench.set({f"{there}.{pole}_in": bench[f"{here}.{pole}_out"]})

    bench.cut()
    lamps = set()
    for inputs, seconds in WORKING:
        bench.set(inputs)
        for _ in range(int(seconds * 50)):
            bench.scan()
            wires()
        lamps.add(bench["A.exit_signal"])
    assert lamps == {"red", "green"}
    assert is_free(bench)
    assert bench.suspended == {}


def test_a_pulse_that_a_break_could_hide_is_refused():
    with pytest.raises(InputError, match="a pulse must last longer than the link's timeout"):
        load_config("64d", options={"pulse_time": "500ms"})


def test_the_reset_after_a_cold_start_leaves_the_invariants_checked():
    bench = Bench("64d", start="cold")
    bench.press(both("SGA"))
    bench.wait("4s")
    assert work_a_train(bench)
    assert bench.suspended == {}


def test_the_invariants_resume_after_a_reset_with_a_train_out():
    bench = pair("64d")
    for inputs, seconds in WORKING[:6]:
        bench.set(inputs)
        bench.wait(f"{seconds}s")
    bench.set({"B.home_signal": "red"})
    bench.press("B.SGA")
    assert "no permission while a train is in the section" in bench.suspended
    bench.wait("4s")
    assert is_free(bench)
    assert bench.suspended == {}
