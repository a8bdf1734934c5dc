"""Skipping idle scans gives the same run as scanning every tick, with trains and faults."""

import random
from contextlib import suppress

import pytest

from blockpost.adapters.field.equipment import possible_faults
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.scan.engine import Engine
from blockpost.workbench import Bench, InvariantError
from blockpost.workbench.scenarios.trace import Trace

SHORT = [{"name": f"S{number}", "length": 400} for number in range(1, 5)]
CONFIGS = {
    "64d": ("64d", {}),
    "station-block": ("station-block", {}),
    "auto-block": ("auto-block", {"sections": SHORT}),
    "axle-counters": ("auto-block", {"sections": SHORT, "detection": "axle-counter"}),
    "station-coding": ("station-coding", {}),
}


class EveryTick(Engine):
    def step(self):
        self.scan()
        return 0


def work(bench, seed):
    """Returns all that could be seen of the run, and how many scans were made."""
    chance, program = random.Random(seed), bench.program
    faults = possible_faults(program)
    buttons = [point.name for kind, point in faults if kind == "stuck_button"]
    trace, seen, scans = Trace(bench.engine), [], []
    bench.after_scan += [trace.sample, lambda: scans.append(bench.time_ms)]
    for step in range(16):
        roll = chance.random() * min(1, step / 6)  # trains get under way before things go wrong
        with suppress(InvariantError):  # what a double fault does to the logic is not the subject
            if roll < 0.4:
                origin = chance.choice(list(bench.field.paths))
                speed, obeys = chance.randint(90, 300), chance.random() < 0.9
                bench.train(origin, speed=speed, axles=6, signallers=True, obeys=obeys)
            elif roll < 0.6:
                kind, point = chance.choice(faults)
                bench.inject(kind, point.name)
            elif roll < 0.8:
                bench.clear()
            elif roll < 0.95 and buttons:
                bench.press(chance.choice(buttons))
            else:
                bench.power_cycle(chance.choice(program.stations))
            bench.wait(f"{chance.randint(1, 40_000)}ms")
        seen.append((bench.time_ms, bench.engine.state[:], bench.trains, bench.suspended))
    return (trace.changes, seen), len(scans)


def compare(name, scan_ms, seeds):
    source, options = CONFIGS[name]
    program = load_config(source, scan_ms=scan_ms, options=options).program
    arrived = 0
    for seed in seeds:
        bench = Bench(program)
        skipping, few = work(bench, seed)
        plain, every = work(Bench(program, engine=EveryTick(program)), seed)
        assert skipping == plain, f"seed {seed}"
        assert few < every / 2
        arrived += bench.field.arrived
    assert arrived >= len(seeds)


@pytest.mark.parametrize("name", CONFIGS)
def test_skipping_changes_nothing(name):
    compare(name, 100, range(3))


@pytest.mark.long
@pytest.mark.parametrize("name", CONFIGS)
def test_skipping_changes_nothing_at_the_real_scan(name):
    compare(name, 20, range(3, 13))


def test_a_day_of_trains_makes_under_a_hundredth_of_its_scans():
    bench = Bench(load_config("auto-block", options={"sections": [f"S{n}" for n in range(20)]}))
    scans = []
    bench.after_scan.append(lambda: scans.append(bench.time_ms))
    for _ in range(200):
        bench.train("A")
        bench.wait("432s")
    assert bench.wait_for_trains()
    assert (bench.field.arrived, bench.suspended) == (200, {})
    assert len(scans) < bench.engine.scans / 100
