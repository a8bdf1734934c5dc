"""The proofs use a fixed link delay. Here it varies from scan to scan, as a real link's does."""

import random

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.model.program import Role
from blockpost.runtime.scan.engine import Engine

LONGEST_DELAY = 6  # scans: the real link's default bound of 100 ms, and one scan
LINE = {"sections": ["S1", "S2"], "clear_time": "1s"}
WORKED = {
    "64d": ({}, ["BSA", "BSA", "FUA", "departure_route"], "KTJ", "true"),
    "station-block": ({}, ["departure_route"], "exit_signal", "green"),
    "auto-block": (
        LINE,
        ["departure_route", "aux_master", "aux_send", "aux_receive"],
        "direction",
        "send",
    ),
}


class Station:
    def __init__(self, program, name, ready):
        self.engine = Engine(program.for_station(name))
        self.engine.state[:] = ready
        self.heard = [p for p in program.points if p.role is Role.LINK and p.station == name]
        self.history, self.latest_heard = [ready], 0

    def hear(self, other, rng):
        """Values never go back in time, but some scans' are never heard."""
        newest = len(other.history) - rng.randint(1, LONGEST_DELAY)
        self.latest_heard = max(self.latest_heard, newest)
        for point in self.heard:
            if point.source is not None:
                self.engine.set(point.slot, other.history[self.latest_heard][point.source])

    def scan(self):
        self.engine.scan()
        self.history.append(self.engine.state[:])


@pytest.mark.parametrize("system", WORKED)
def test_the_two_stations_are_never_both_permitted(system):
    options, controls, permission, value = WORKED[system]
    program = load_config(
        {"format": 1, "system": system, "stations": ["A", "B"], **options}
    ).program
    together = Engine(program)
    together.make_ready()
    permitted = [program.point(f"{name}.{permission}") for name in "AB"]
    raw, seen = permitted[0].type.parse(value), set()
    for seed in range(25):
        rng = random.Random(seed)
        a, b = stations = [Station(program, name, together.state[:]) for name in "AB"]
        for _ in range(1200):
            if rng.random() < 0.015:
                control = rng.choice(controls)
                for name, station in zip("AB", stations, strict=True):
                    if rng.random() < 0.6:  # often both at once, which is the hard case
                        slot = program.point(f"{name}.{control}").slot
                        station.engine.set(slot, not station.engine.state[slot])
            a.hear(b, rng)
            b.hear(a, rng)
            a.scan()
            b.scan()
            now = tuple(
                s.engine.state[p.slot] == raw for s, p in zip(stations, permitted, strict=True)
            )
            assert now != (True, True), f"seed {seed}"
            seen.add(now)
        assert not a.engine.watch.broken and not b.engine.watch.broken, f"seed {seed}"
    assert {(True, False), (False, True)} <= seen
