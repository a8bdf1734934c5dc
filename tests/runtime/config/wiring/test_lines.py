"""Which devices share a line, and the warnings about their timing."""

import pytest

from blockpost.runtime.config.wiring.lines import lines_of
from support.wired import tcp, wired

RTU = {"protocol": "modbus-rtu", "port": "COM3"}
OVER_TCP = {"protocol": "modbus-rtu-over-tcp", "port": 502}
GATEWAY = tcp(502, gateway=True)


def units(*devices, reads=1):
    """Each unit has so many inputs, and none is next to another."""
    named = {f"u{n}": device | {"unit": n + 1} for n, device in enumerate(devices)}
    places = [f"{name} di {2 * n}" for name in named for n in range(reads)]
    return wired(named, {f"i{n}": place for n, place in enumerate(places)}, bits=len(places))


def warnings(config):
    return [each.message for each in config.warnings if "timeout" in each.message]


def test_devices_share_a_line_only_where_they_must_or_are_told_to():
    config = units(
        RTU, RTU, OVER_TCP, OVER_TCP, tcp(503), tcp(503), tcp(504, gateway=True), tcp(504)
    )
    lines = [[device.unit for device in line.devices] for line in lines_of(config.wiring.devices)]
    assert lines == [[1, 2], [3, 4], [5], [6], [7, 8]]


@pytest.mark.parametrize("device", [RTU, OVER_TCP, GATEWAY])
def test_a_dead_unit_that_can_fail_its_neighbour(device):
    assert warnings(units(device, device, device)) == []
    slow = device | {"reply_timeout": "400ms"}
    assert warnings(units(slow)) == []
    [warning] = warnings(units(device, slow))
    assert "Lower 'reply_timeout:' of u1, or raise 'timeout:' of u0" in warning
    assert warnings(units(device | {"timeout": "1s"}, slow)) == []


def test_a_long_timeout_of_one_unit_lengthens_its_wait_on_a_gateway():
    [warning] = warnings(units(GATEWAY, GATEWAY | {"timeout": "2s"}))
    assert "each attempt waits 500ms" in warning


def test_a_round_that_does_not_fit():
    """At 9600 baud, 8 bytes out, 6 back and two gaps of 3.5 take 21.9 ms."""
    assert warnings(units(RTU, reads=7)) == []
    [warning] = warnings(units(RTU, reads=10))
    assert "10 requests on COM3 takes at least 219ms" in warning
    assert all(key in warning for key in ("'timeout:'", "'baud:'", "'read_gaps: true'"))
    for cure in ({"timeout": "1s"}, {"baud": 38400}, {"read_gaps": True}):
        assert warnings(units(RTU | cure, reads=10)) == []


def test_pauses_that_do_not_fit():
    [warning] = warnings(units(tcp(502, pause="100ms"), reads=2))
    assert "lower 'pause:'" in warning
    [warning] = warnings(wired({"plc": {"protocol": "s7", "pause": "1s"}}, {"i0": "plc I0.0"}))
    assert "a round of 1 request on" in warning
