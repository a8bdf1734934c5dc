"""The test plan of the automatic station block, on station pairs that are not shipped."""

import random
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
import yaml

from blockpost.runtime.config.library import SHIPPED
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.messages.errors import InputError
from blockpost.workbench import Bench
from blockpost.workbench.commissioning.estimate import durations_ms
from blockpost.workbench.live.rest import unrested
from blockpost.workbench.scenarios import steps
from blockpost.workbench.scenarios.files import load_plan
from blockpost.workbench.scenarios.player import FAILED, play
from support import plans
from support.memory_plc import wired

LINES = Path(__file__).parent / "lines"
AXLES = LINES / "station-block-axles.yaml"
TRACKS = LINES / "station-block-tracks.yaml"
LONG = pytest.mark.long


def options_of(path):
    return yaml.safe_load(path.read_text(encoding="utf-8"))


@cache
def plan_of(path):
    return load_plan(load_config(str(path)))


def random_pair(seed):
    rng = random.Random(seed)
    scan = rng.choice([10, 20, 20, 50, 100, 200])
    timeout = rng.choice([400, 600, 900, 1200])
    delay = min(timeout, rng.choice([1, 1, 2, 5]) * scan)
    modulus = rng.choice([4, 8, 9, 16, 256, 1000, 65536])
    times = {
        "reset_window": rng.choice([4000, 13_000, 30_000]),
        "mode_window": rng.choice([3000, 13_000, 20_000]),
        "overrun_time": rng.choice([300, 2000, 8000]),
        "entry_time": rng.choice([200, 1000, 6000]),
        # With a shorter time, the ready state of an axle counter already has `relay_alarm`.
        "relay_time": timeout + 4 * delay + 8 * scan + rng.choice([0, 500, 5000]),
        "scan": scan,
    }
    return {
        "format": 1,
        "system": "station-block",
        "stations": rng.choice([["甲站", "乙站"], ["West", "East"], ["B", "A"]]),
        "detection": rng.choice(["axle-counter", "axle-counter", "track-circuit"]),
        "relay_check": rng.random() < 0.5,
        "modulus": modulus,
        "max_step": rng.choice([1, max(1, modulus // 16), (modulus - 1) // 2]),
        "link": {"delay": f"{delay}ms", "timeout": f"{timeout}ms"},
        **{name: f"{ms}ms" for name, ms in times.items()},
    }


def written(folder, options):
    path = folder / "pair.yaml"
    path.write_text(yaml.safe_dump(options, allow_unicode=True), encoding="utf-8")
    return path


def fails_on(path, config):
    """Whether the plan of a file fails on logic that has the same points."""
    right = plan_of(path)[0].config.program
    assert [p.name for p in config.program.points] == [p.name for p in right.points]
    return any(play(test, config.program, quick=True).status == FAILED for test in plan_of(path))


@pytest.mark.parametrize("path", [AXLES, TRACKS], ids=["axles", "tracks"])
def test_the_plan_passes(path):
    assert [result.failure for result in map(play, plan_of(path)) if result.failure] == []


@LONG
@pytest.mark.parametrize("seed", range(40))
def test_the_plan_passes_with_random_options(seed):
    assert plans.simulated_failures(load_config(random_pair(seed))) == []


@pytest.mark.parametrize("path", [pytest.param(AXLES, marks=LONG), TRACKS], ids=["axles", "tracks"])
def test_the_plan_passes_against_a_plc_with_delays(path):
    assert plans.live_failures(wired(load_config(str(path)))) == []


@LONG
@pytest.mark.parametrize("seed", range(8))
def test_the_plan_passes_against_a_plc_with_random_options(seed):
    config = wired(load_config(random_pair(seed)))
    lag = (1, 3) if config.program.period_ms < 100 else (0, 1)  # within the tolerance of 300 ms
    assert plans.live_failures(config, lag, seed) == []


@LONG
@pytest.mark.parametrize("path", [AXLES, TRACKS], ids=["axles", "tracks"])
def test_the_plan_passes_against_a_plc_without_fsbj(path):
    config = wired(load_config(str(path)))
    wires = tuple(wire for wire in config.wiring.wires if wire.point.local_name != "FSBJ")
    assert plans.live_failures(replace(config, wiring=replace(config.wiring, wires=wires))) == []


@pytest.mark.parametrize(
    ("path", "runs"),
    [(AXLES, 15), pytest.param(AXLES, 400, marks=LONG), pytest.param(TRACKS, 400, marks=LONG)],
    ids=["quick", "axles", "tracks"],
)
def test_the_preparation_reaches_the_ready_state_from_anywhere(path, runs):
    assert plans.reset_failures(path, runs) == []


def test_only_a_press_that_still_waits_delays_the_ready_state():
    config = load_config("station-block")
    bench = Bench(config)
    bench.press("A.reset_button")
    assert "A.reset.waiting" in unrested(config, bench.engine.state)
    bench.press("B.reset_button")
    bench.wait("2s")
    assert unrested(config, bench.engine.state) == []


@pytest.mark.parametrize(
    ("path", "option", "value"),
    [
        (AXLES, "reset_window", "8.5s"),
        (AXLES, "overrun_time", "1.8s"),
        (AXLES, "entry_time", "900ms"),
        (TRACKS, "mode_window", "10.5s"),
        *(
            pytest.param(*slip, marks=LONG)
            for slip in [
                (AXLES, "reset_window", "9.5s"),
                (AXLES, "mode_window", "6.5s"),
                (AXLES, "mode_window", "7.5s"),
                (AXLES, "overrun_time", "1.2s"),
                (AXLES, "entry_time", "1.5s"),
                (AXLES, "relay_time", "600ms"),
                (AXLES, "relay_time", "1.1s"),
                (AXLES, "max_step", 39),
                (AXLES, "max_step", 41),
                (AXLES, "modulus", 1025),
                (AXLES, "modulus", 65536),
                (TRACKS, "reset_window", "7.5s"),
                (TRACKS, "reset_window", "8.5s"),
                (TRACKS, "mode_window", "9.5s"),
                (TRACKS, "link", {"delay": "60ms", "timeout": "500ms"}),
                (TRACKS, "link", {"delay": "60ms", "timeout": "900ms"}),
            ]
        ),
    ],
    ids=lambda value: getattr(value, "stem", str(value)),
)
def test_the_plan_notices_a_slip_in_the_site_data(path, option, value):
    assert fails_on(path, load_config(options_of(path) | {option: value}))


@LONG
def test_the_plan_notices_a_relay_check_that_the_site_lacks(tmp_path):
    assert plans.notices(TRACKS, written(tmp_path, options_of(TRACKS) | {"relay_check": True}))


@LONG
@pytest.mark.parametrize(
    "slip", [{"detection": "track-circuit"}, {"relay_check": False}, {"modulus": 512}], ids=str
)
def test_the_plan_is_refused_on_a_pair_that_lacks_its_inputs_or_values(tmp_path, slip):
    with pytest.raises(InputError):
        plans.notices(AXLES, written(tmp_path, options_of(AXLES) | slip))


@LONG
@pytest.mark.parametrize("station", ["first", "last"])
@pytest.mark.parametrize(
    "contact",
    [
        "when: not detector_ok",
        "- FSBJ and not departure_route",
        "while: train_detected",
        "when: departure_route and not route_spent",
        "when: automatic and proved_clear",
        "when: reset.waiting",
        "when: changed(axles_in) and not arrival_expected",
        "when: power_lost and not reset_agreed",
    ],
)
def test_the_plan_notices_logic_that_is_wrong_at_one_station(tmp_path, station, contact):
    logic = (SHIPPED / "systems/station-block.yaml").read_text(encoding="utf-8")
    assert logic.count(contact) == 1
    copy = tmp_path / "copy.yaml"
    changed = logic.replace(contact, f"{contact} and station != stations.{station}")
    copy.write_text(changed, encoding="utf-8")
    assert plans.notices(AXLES, written(tmp_path, options_of(AXLES) | {"system": str(copy)}))


@pytest.mark.parametrize("path", [AXLES, TRACKS], ids=["axles", "tracks"])
def test_the_tests_without_a_person_use_every_input_and_output(path):
    plan = plan_of(path)
    operated, checked = set(), set()
    for action in (step.action for test in plan if not test.manual for step in test.steps):
        if isinstance(action, steps.Press):
            operated.update(action.points)
        elif isinstance(action, steps.Set):
            operated.update(point for point, raw in action.values if raw != point.ready)
        elif isinstance(action, steps.Expect):
            checked.update((point.name, *raws) for point, raws in action.values)
    wires = wired(plan[0].config).wiring.wires
    assert {wire.point.name for wire in wires if wire.incoming} == {p.name for p in operated}
    outputs = [wire.point for wire in wires if not wire.incoming]
    steady = {p.local_name for p in outputs if sum(each[0] == p.name for each in checked) < 2}
    needs_a_person = {"link_ok", "channel_alarm", "power_alarm"}
    needs_a_force = {"mode_alarm"} if path is AXLES else {"mode_alarm", "relay_alarm"}
    assert steady == needs_a_person | needs_a_force


def test_the_names_are_unique_and_the_chinese_ones_have_no_english():
    plan = plan_of(AXLES)
    assert len({test.name for test in plan}) == len({test.zh for test in plan}) == len(plan)
    for test in (*plan, *plan_of(TRACKS)):
        assert not re.search("[A-Za-z]", re.sub("North|South", "", test.zh)), test.zh


@LONG
@pytest.mark.parametrize("example", ["station-block", "station-block-track-circuit"])
def test_the_plan_takes_about_15_minutes_against_a_plc(example):
    tests = [test for test in plan_of(example) if not test.manual]
    assert sum(durations_ms(tests, "field")) <= 15.5 * 60_000


def test_a_quick_section_relay_raises_no_alarm_in_the_ready_state():
    pair = {"format": 1, "system": "station-block", "stations": ["A", "B"]}
    assert Bench(pair | {"relay_check": True, "relay_time": "400ms"})["A.relay_alarm"] is False


@pytest.mark.parametrize("path", [AXLES, TRACKS], ids=["axles", "tracks"])
@LONG
def test_a_manual_test_passes_only_if_its_steps_are_done(path):
    config = wired(load_config(path))
    assert plans.manual_failures(config) == plans.manual_failures(config, really=False) == []
