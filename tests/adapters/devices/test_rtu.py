"""Our RTU client against libmodbus units on one line of ptys."""

import time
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


def test_replies_that_run_one_behind_are_never_taken_for_data(line):
    """Both requests have the same shape, so only keeping in step tells their replies apart."""
    bus, first, _ = line
    first["ir 0"], first["ir 200"] = 111, 222
    drop, owed = bus.drops[1], []

    def behind(_, reply):
        owed.append(reply)
        return owed.pop(0) if len(owed) > 1 else b""

    with Rig(wired(units(bus, [1]), {"in_word": "u1 ir 0", "in_int": "u1 ir 200"})) as rig:
        rig.sees(in_word=111, in_int=222)
        drop.mangle = behind
        seen, end = set(), time.monotonic() + 1.5
        while time.monotonic() < end:
            values = rig.scan()
            seen.add((values["in_word"], values["in_int"]))
            time.sleep(0.002)
        drop.heal()
        rig.sees(in_word=111, in_int=222)
    assert seen - {(111, 222)} == {(0, 0)}
