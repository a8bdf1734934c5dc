"""The scan loop on a simulated clock, with the real journal behind it."""

import pytest

from blockpost.runtime.control.snapshot import CONNECTING, DeviceStatus
from blockpost.runtime.journal.reader import Journal
from blockpost.runtime.messages import catalogue, fixed_english
from blockpost.runtime.realtime.pacing import Spread
from support import eventually
from support.live import LOGIC, Simulated, shown


def clear_the_signal(sim):
    sim.set(clear=1)
    sim.send("press", "reset", reason="test", hold_ms=20)
    yield 3
    assert sim["signal"]


def test_lateness_does_not_add_up_to_drift(tmp_path):
    sim = Simulated(tmp_path)
    sim.oversleep = 0.007
    stats = sim.play(duration_ms=20_000).loop.stats()
    assert (stats.scans, stats.overruns) == (1000, 0)
    assert sim.now == pytest.approx(20.007, abs=0.001)
    assert stats.late_p99_ms == pytest.approx(7, rel=0.02)


def test_missed_ticks_are_caught_up_so_timers_keep_to_the_clock(tmp_path):
    def script():
        sim.set(clear=1)
        yield 5
        sim.now += 0.7
        yield 1
        while not sim["slow"]:
            yield 1
        assert sim.now == pytest.approx(1.02, abs=0.001)

    sim = Simulated(tmp_path)
    assert not sim.play(script()).loop.halted
    assert sim.loop.stats().overruns > 30


def test_past_the_watchdog_it_halts_says_why_and_stays_safe(tmp_path):
    def script():
        yield from clear_the_signal(sim)
        sim.now += 1.5
        count = len(sim.published)
        yield 100
        assert sim.published[count:] == [[point.safe for point in sim.program.points]]
        assert "watchdog" in sim.loop.shown().halted
        assert shown(sim.program, sim.loop.shown().state, "resets") == 1
        sim.send("acknowledge")
        yield 2
        assert sim.alarms["scan watchdog"].acknowledged
        assert not sim["signal"]
        sim.send("restart")
        yield 2

    sim = Simulated(tmp_path)
    assert sim.play(script()).loop.restart_wanted
    assert any("the limit is 1s" in event.detail for event in sim.reported)


def test_the_scan_that_breaks_an_invariant_is_never_acted_on(tmp_path):
    def script():
        sim.set(go=1)
        yield 5
        assert "'stays dark' is broken" in sim.alarms["invariant broken"].en

    sim = Simulated(tmp_path, LOGIC | {"invariants": {"stays dark": "not lamp"}})
    assert sim.play(script()).loop.failed
    assert not any(shown(sim.program, state, "lamp") for state in sim.published)


def test_a_force_suspends_the_invariants_and_is_recorded(tmp_path):
    def script():
        sim.send("force", "lamp", "true")
        yield 2
        assert sim["lamp"]
        sim.send("unforce")
        yield 2
        assert not sim["lamp"]

    sim = Simulated(tmp_path, LOGIC | {"invariants": {"stays dark": "not lamp"}})
    assert not sim.play(script()).loop.halted
    with Journal(tmp_path) as journal:
        assert [event[3:5] for event in journal.events(kinds=["force"])] == [
            ("lamp", "true"),
            ("lamp", ""),
        ]
        assert "no force" in [event.subject for event in journal.events(kinds=["run"])]


def test_an_exception_leaves_the_outputs_safe(tmp_path):
    def script():
        yield from clear_the_signal(sim)
        sim.inputs = lambda: 1 / 0
        yield 5

    sim = Simulated(tmp_path)
    with pytest.raises(ZeroDivisionError):
        sim.play(script())
    assert sim.stopped
    assert not sim["signal"]
    with Journal(tmp_path) as journal:
        assert "internal error" in [event.subject for event in journal.events(kinds=["alarm"])]


def test_it_starts_cold_with_the_link_and_unwired_io_in_order(tmp_path):
    def script():
        yield 200
        assert (sim["A.FBD"], sim["A.throat_clear"]) == ("red", False)
        assert (sim["A.link_ok"], sim["B.io_ok"], sim["A.powering_up"]) == (True, True, False)

    sim = Simulated(tmp_path, "64d")
    sim.play(script())


def test_a_count_is_not_shown_before_it_is_on_the_disk(tmp_path):
    def script():
        sim.set(clear=1)
        yield 1
        sim.disk.moving.clear()
        sim.send("press", "reset", reason="test")
        yield 50
        assert sim.loop.shown().scan > 50  # the scan went on
        assert (sim["resets"], sim["signal"]) == (0, False)
        told = [*sim.reported, *sim.loop.shown().events]
        assert "sealed" not in [event.kind for event in told]
        sim.disk.moving.set()
        eventually(lambda: sim["resets"] == 1 and sim["signal"])  # with no scan in between
        assert sim.reported[-1].kind in ("sealed", "output", "coil")

    sim = Simulated(tmp_path)
    sim.play(script())


@pytest.mark.parametrize("fault", ["stalled", "full"])
def test_a_bad_disk_keeps_no_permissive_output_alive(tmp_path, fault):
    def script():
        sim.set(go=1)
        yield from clear_the_signal(sim)
        if fault == "stalled":
            sim.disk.moving.clear()
        sim.disk.full = fault == "full"
        sim.set(trip=1)
        yield 7
        assert (sim["signal"], sim["lamp"]) == (False, True)
        sim.set(go=0)
        yield 1
        assert not sim["lamp"]
        while fault == "full" and "journal failed" not in sim.alarms:
            eventually(lambda: sim.loop.failed)
            yield 1
        yield 160
        assert "could not be written" in sim.loop.halted
        sim.disk.full = False

    sim = Simulated(tmp_path)
    sim.play(script())
    with Journal(tmp_path) as journal:  # what waited for the disk got there in the end
        assert ("trip", "true") in [event[3:5] for event in journal.events()]


def test_buttons_of_panels_and_the_field_are_in_parallel(tmp_path):
    def script():
        sim.send("hold", "go", panel=1)
        sim.send("hold", "go", panel=2)
        sim.send("release", "go", panel=1)
        yield 50
        assert sim["lamp"]
        sim.set(go=1)
        sim.loop.release_buttons(2)
        yield 2
        assert sim["lamp"]
        sim.set(go=0)
        yield 1
        assert not sim["lamp"]

    sim = Simulated(tmp_path)
    sim.play(script())


@pytest.mark.parametrize(("commands", "scans"), [(["press"], 25), (["hold", "release"], 1)])
def test_a_press_lasts_its_time_and_at_least_one_scan(tmp_path, commands, scans):
    def script():
        for action in commands:
            sim.send(action, "go")
        yield 40

    sim = Simulated(tmp_path)
    sim.play(script())
    assert sum(shown(sim.program, state, "lamp") for state in sim.published) == scans


def test_an_alarm_is_listed_until_it_is_over_and_acknowledged(tmp_path):
    def script():
        sim.set(trip=1)
        yield 2
        assert sim.alarms["tripped"][2:] == ("Tripped", "跳闸", True, False)
        assert sim.alarms["tripped"].time == pytest.approx(1_800_000_000.02, abs=0.001)
        sim.set(trip=0)
        yield 2
        assert not sim.alarms["tripped"].active
        sim.send("acknowledge", "tripped")
        yield 2
        assert list(sim.alarms) == ["store missing"]

    sim = Simulated(tmp_path)
    sim.play(script())


def test_a_device_gets_one_entry_for_each_change_of_state(tmp_path):
    def script():
        for healthy, detail in [(0, CONNECTING), (0, "refused"), (1, "refused"), (0, "frozen")]:
            sim.statuses = [DeviceStatus("plc", bool(healthy), None, detail)]
            yield 20
            assert ("device plc" in sim.alarms and sim.alarms["device plc"].active) == (
                not healthy and detail != CONNECTING
            )

    sim = Simulated(tmp_path)
    sim.play(script())
    entries = [event[4:] for event in sim.reported if event.kind == "device"]
    assert entries == [("failed", "refused"), ("ok", ""), ("failed", "frozen")]


def test_percentiles_are_close_and_never_too_low():
    spread = Spread()
    for micros in range(1, 100_001):
        spread.add(micros / 1e6)
    assert 99 <= spread.percentile_ms(99) <= 100
    assert 50 <= spread.percentile_ms(50) <= 51


def test_no_scan_loads_the_catalogue(tmp_path, monkeypatch):
    def script():
        sim.statuses = [DeviceStatus("plc", False, None, "Connection refused")]
        yield 2
        assert sim.alarms["device plc"].zh == "plc 故障：连接被拒绝"

    Simulated(tmp_path).play()  # so that the next start has no alarm to translate
    for cached in (
        catalogue.chinese_catalogue,
        fixed_english._templates,
        fixed_english._in_chinese,
    ):
        cached.cache_clear()
    sim = Simulated(tmp_path)
    for module in (catalogue, fixed_english):
        monkeypatch.setattr(module, "COMPILED", tmp_path / "gone")
    sim.play(script())


def test_a_faulty_catalogue_does_not_stop_a_run(tmp_path, monkeypatch):
    monkeypatch.setattr(fixed_english, "_in_chinese", lambda text: 1 / 0)
    sim = Simulated(tmp_path).play(duration_ms=100)
    assert not sim.loop.failed
    alarm = sim.loop.logbook.alarms["store missing"]
    assert alarm.zh == alarm.en
