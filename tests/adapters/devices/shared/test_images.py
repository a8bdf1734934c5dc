"""Health and staleness, in simulated time, and the planning of requests."""

import random

import pytest

from blockpost.adapters.devices.port import DevicePort
from blockpost.adapters.devices.shared.images import Inputs, Outputs
from blockpost.adapters.devices.shared.memory import get_level, masks, put_level
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.config.wiring.addresses import BYTE_ORDERS, Address
from blockpost.runtime.config.wiring.spans import spans
from support import free_port
from support.peers import libmodbus_server
from support.wired import PATIENT, Rig, tcp, wired


class Clock:
    now = 100.0

    def __call__(self):
        return self.now


def inputs_of(io, **more):
    wiring, clock = wired({"dev": tcp(502, **more)}, io).wiring, Clock()
    return Inputs(wiring.devices[0], wiring.wires, clock), clock


def taken(inputs):
    reading = inputs.take()
    return reading.healthy, *reading.values.values()


def test_data_goes_stale_after_400_ms_though_nobody_reports_a_failure():
    inputs, clock = inputs_of({"i0": "not dev di 0"})
    assert taken(inputs) == (False, 0)
    inputs.record((0,), clock.now)
    clock.now += 0.399
    assert taken(inputs) == (True, 1)
    clock.now += 0.002
    assert taken(inputs) == (False, 0)
    assert inputs.status()[1:3] == (False, 401)


@pytest.mark.parametrize("reported", [True, False])
def test_a_failure_between_two_scans_is_seen_by_one(reported):
    inputs, clock = inputs_of({"i0": "dev di 0"})
    inputs.record((1,), clock.now)
    assert taken(inputs) == (True, 1)
    if reported:
        inputs.fail("reset")
    else:
        clock.now += 0.5
    inputs.record((1,), clock.now)
    assert inputs.status().healthy
    assert [taken(inputs), taken(inputs)] == [(False, 0), (True, 1)]


@pytest.mark.parametrize(
    ("levels", "raw"),
    [
        ((0, 1, 0), 1),
        ((0, 0, 1), 2),
        ((0, 0, 0), 0),
        ((0, 1, 1), 0),
        ((1, 0, 1), 0),
        ((1, 1, 1), 0),
    ],
)
def test_one_bit_per_value_needs_exactly_one(levels, raw):
    values = ["red", "yellow", "green"]
    inputs, clock = inputs_of({f"in_aspect == {v}": f"dev di {n}" for n, v in enumerate(values)})
    inputs.record(levels, clock.now)
    assert taken(inputs) == (True, raw)


def test_a_sign_of_life_must_be_seen_to_change_and_keep_changing():
    inputs, clock = inputs_of({"i0": "dev di 0"}, sign_of_life="ir 0")

    def after(seconds, life):
        clock.now += seconds
        inputs.record((1, life), clock.now)
        return taken(inputs)[1]

    assert [after(0, 7), after(0.1, 8), after(0.1, 9), after(0.39, 9)] == [0, 0, 1, 1]
    assert [after(0.02, 9), after(0.1, 0), after(0.3, 0), after(0.3, 1)] == [0, 0, 0, 0]
    assert after(0.1, 2) == 1
    inputs.fail("restart")
    assert [after(0.01, 5), after(0.01, 6), after(0.01, 7)] == [0, 0, 1]


def test_outputs_and_heartbeat_follow_the_scan():
    config, clock = wired({"dev": tcp(502, heartbeat="coil 1")}, {"o0": "dev coil 0"}), Clock()
    outputs = Outputs(config.wiring.devices[0], config.wiring.wires, 0.5, clock)

    def after(seconds):
        clock.now += seconds
        return tuple(outputs.cells().values())

    assert [after(0), after(0.2)] == [(0, 0), (0, 0)]
    outputs.publish([1] * len(config.program.points))
    assert [after(0), after(0.05), after(0.06), after(0.3)] == [(1, 1), (1, 1), (1, 0), (1, 1)]
    assert [after(0.1), after(0.2)] == [(0, 1), (0, 1)]


def test_each_station_has_its_own_io_ok_and_opens_only_its_own_devices():
    with libmodbus_server() as peer:
        devices = {"a": tcp(peer.port, **PATIENT), "b": tcp(free_port()), "lamps": tcp(free_port())}
        io = {"A.BSA": "a di 0", "B.BSA": "b di 0", "A.FBD": "lamps hr 0"}
        pair = {"format": 1, "system": "64d", "stations": ["A", "B"], "devices": devices, "io": io}
        config = load_config(pair)
        with Rig(config) as rig:
            rig.sees({"A.io_ok": True, "B.io_ok": False, "a.ok": True, "lamps.ok": False})
    alone = DevicePort(config.program.for_station("B"), config.wiring.at("B"))
    assert [status.name for status in alone.status()] == ["b"]
    names = {config.program.points[slot].name for slot in alone.slots}
    assert names == {"B.BSA", "B.io_ok", "a.ok", "b.ok", "lamps.ok"}


def test_runs_keep_to_their_limits_and_values_survive_the_cells():
    chance = random.Random(3)
    for _ in range(200):
        shapes = [(1, None, ""), (1, 5, ""), *((2, None, order) for order in BYTE_ORDERS)]
        addresses, start = [], 0
        for _ in range(chance.randint(1, 40)):
            addresses.append(
                Address(chance.choice(["hr", "hr", "ir"]), start, *chance.choice(shapes))
            )
            start += addresses[-1].length + chance.choice([0, 0, 0, 1, 9])
        exact = spans(addresses, lambda _: 7)
        assert sorted(cell for span in exact for cell in span.cells) == sorted(masks(addresses))
        for runs in (exact, spans(addresses, lambda _: 7, gap_bits=64)):
            assert max(span.length for span in runs) <= 7
            assert all(any(masks([a]).keys() <= set(s.cells) for s in runs) for a in addresses)
        cells, levels = {}, [chance.getrandbits(address.width) for address in addresses]
        for address, level in zip(addresses, levels, strict=True):
            put_level(cells, address, level)
        assert [get_level(cells, address) for address in addresses] == levels
