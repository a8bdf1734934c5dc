"""Our RTU client against libmodbus units on one line of ptys."""

from contextlib import ExitStack

import pytest

from support import eventually
from support.faulty import SerialBus
from support.peers import libmodbus_unit
from support.wired import PATIENT, Rig, holds, wired


@pytest.fixture
def line(tmp_path):
    with ExitStack() as stack:
        bus = stack.enter_context(SerialBus(tmp_path, [1, 2]))
        yield bus, *(stack.enter_context(libmodbus_unit(bus.drops[n].path, n)) for n in (1, 2))


def units(bus, numbers, **more):
    common = {"protocol": "modbus-rtu", "port": bus.path, "baud": 115200, **PATIENT, **more}
    return {f"u{number}": {**common, "unit": number} for number in numbers}


def test_several_units_share_a_line_with_dead_ones(line):
    bus, first, second = line
    io = {"i0": "u1 di 0", "in_word": "u2 ir 3", "o0": ["u1 coil 0", "u2 hr 1.2"]}
    io |= {"i3": "not u3 di 0", "i4": "not u4 di 0"}
    first["di 0"], second["ir 3"] = 1, 500
    with Rig(wired(units(bus, [1, 2, 3, 4]), io)) as rig:
        rig.put(o0=True)
        rig.sees({"i0": True, "in_word": 500, "i3": False, "u3.ok": False, "io_ok": False})
        holds(first, {"coil 0": 1})
        holds(second, {"hr 1": 4})
        assert "baud" in rig.complaint("no reply from unit 4", "u4")
    assert (first["coil 0"], second["hr 1"]) == (0, 0)


def test_a_late_reply_from_one_unit_is_not_taken_for_another(line):
    bus, first, second = line
    first["ir 0"], second["ir 0"] = 111, 222
    bus.drops[2].delay = 0.15
    with Rig(wired(units(bus, [1, 2]), {"in_word": "u1 ir 0", "in_int": "u2 ir 0"})) as rig:
        seen = set()
        eventually(lambda: seen.add(rig["in_word"]) or len(bus.drops[2].requests) > 2)
        rig.sees(in_word=111, in_int=0)
    assert seen <= {0, 111}
