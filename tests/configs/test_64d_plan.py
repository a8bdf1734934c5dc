"""The generated plan of 64D, on pairs that are not shipped."""

import random
from pathlib import Path

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.workbench.commissioning.estimate import durations_ms
from blockpost.workbench.scenarios.files import load_plan
from support import plans, write
from support.memory_plc import wired

LINES = sorted(Path(__file__).with_name("lines").glob("64d-*.yaml"))
TIMES = {
    "pulse_time": 1600,
    "HDJ_release": 600,
    "ZKJ_release": 400,
    "XZJ_release": 400,
    "receipt_time": 600,
    "arrival_time": 600,
    "clearing_time": 600,
}


def pair(**options):
    return {"format": 1, "system": "64d", "stations": ["甲站", "乙站"], **options}


@pytest.mark.parametrize("path", LINES, ids=lambda path: path.stem)
def test_it_passes_in_simulated_time_against_a_plc_and_by_hand(path):
    config = wired(load_config(path))
    assert plans.simulated_failures(config) == []
    assert plans.live_failures(config) == []
    assert plans.manual_failures(config) == []
    assert plans.manual_failures(config, really=False) == []
    assert plans.reset_failures(path, 30) == []


@pytest.mark.parametrize("line", ["link", "io"])
def test_at_the_default_times_it_takes_under_five_minutes(line):
    plan = load_plan(load_config(pair(block_line=line)))
    assert sum(durations_ms([test for test in plan if not test.manual], "field")) < 290_000


@pytest.mark.parametrize("line", ["link", pytest.param("io", marks=pytest.mark.long)])
@pytest.mark.parametrize("option", TIMES)
def test_a_time_that_is_too_short_or_too_long_is_noticed(option, line, tmp_path):
    def saved(name, times):
        lines = "".join(f"{key}: {ms}ms\n" for key, ms in times.items())
        head = f"format: 1\nsystem: 64d\nstations: [A, B]\nblock_line: {line}\n"
        return write(tmp_path / name, head + lines)

    right = saved("right.yaml", TIMES)
    for slip in (-240, 240):
        assert plans.notices(right, saved("slip.yaml", TIMES | {option: TIMES[option] + slip}))


@pytest.mark.parametrize("seeds", [range(6), pytest.param(range(6, 200), marks=pytest.mark.long)])
def test_it_passes_with_any_times(seeds):
    for seed in seeds:
        rng = random.Random(seed)
        times = {name: f"{rng.choice((100, 300, 700, 1500, 3000))}ms" for name in TIMES}
        times["pulse_time"] = f"{rng.choice((800, 1000, 1600, 4000))}ms"
        times["receipt_time"] = f"{rng.choice((300, 600, 2000))}ms"
        options = pair(
            block_line=rng.choice(("link", "io")),
            scan=f"{rng.choice((10, 20, 20, 50))}ms",
            link={"delay": f"{rng.choice((10, 10, 60, 200))}ms"},
            **times,
        )
        assert plans.simulated_failures(load_config(options)) == [], options
