"""Our Modbus client against a libmodbus server."""

import struct
import time

import pytest

from support import eventually, free_port
from support.faulty import Proxy
from support.peers import libmodbus_server
from support.wired import PATIENT, Rig, holds, tcp, wired


@pytest.fixture
def peer():
    with libmodbus_server() as server:
        yield server


@pytest.fixture
def proxy(peer):
    with Proxy(peer.port) as between:
        yield between


def rig_for(server, io, bits=10, **more):
    return Rig(wired({"dev": tcp(server.port, **PATIENT | more)}, io, bits))


def asked(proxy):
    """Each different request, as its function, its address, and its count or value."""
    return {struct.unpack_from(">BHH", request, 7) for request in proxy.requests[:]}


def refuse(request, code=2):
    return request[:4] + bytes([0, 3, request[6], request[7] | 0x80, code])


def test_every_form_of_input(peer):
    io = {
        "i0": "dev di 0", "i1": "dev 10002", "i2": "not dev di 3", "i3": "dev 000008",
        "i4": "dev hr 5.15", "i5": "dev 40006.0", "i6": "dev ir 9", "in_aspect": "dev 400001",
        "in_word": "dev 30001", "in_int": "dev ir 1",
    }  # fmt: skip
    cells = {"di 1": 1, "coil 7": 1, "hr 5": 0x8002, "ir 9": 1, "hr 0": 2, "ir 0": 65535}
    for cell, value in (cells | {"ir 1": 0xFFFE}).items():
        peer[cell] = value
    with rig_for(peer, io) as rig:
        rig.sees(i0=False, i1=True, i2=True, i3=True, i4=True, i5=False, i6=True, io_ok=True)
        rig.sees(in_aspect="green", in_word=65535, in_int=-2)
        peer["hr 0"], peer["ir 9"] = 3, 2
        rig.sees(in_aspect="red", i6=False)


def test_every_form_of_output_and_their_safe_values_at_the_end(peer):
    io = {
        "o0": ["dev coil 0", "not dev 00002"], "out_aspect": "dev hr 0", "out_int": "dev hr 1",
        "out_aspect == red": "dev coil 2", "out_aspect == green": "dev coil 3",
    }  # fmt: skip
    safe = {"coil 0": 0, "coil 1": 1, "coil 2": 1, "coil 3": 0, "hr 0": 0, "hr 1": 0}
    with rig_for(peer, io) as rig:
        holds(peer, safe)
        rig.put(o0=True, out_aspect="green", out_int=-2)
        holds(peer, {"coil 0": 1, "coil 1": 0, "coil 2": 0, "coil 3": 1, "hr 0": 2, "hr 1": 0xFFFE})
    assert {cell: peer[cell] for cell in safe} == safe


@pytest.mark.parametrize(
    ("order", "first", "second"),
    [
        ("abcd", 0xF102, 0x0304),
        ("cdab", 0x0304, 0xF102),
        ("badc", 0x02F1, 0x0403),
        ("dcba", 0x0403, 0x02F1),
    ],
)
def test_byte_orders(peer, order, first, second):
    number = 0xF1020304 - 2**32
    peer["ir 0"], peer["ir 1"] = first, second
    with rig_for(peer, {"in_dint": f"dev ir 0 {order}", "out_dint": f"dev hr 4 {order}"}) as rig:
        rig.sees(in_dint=number)
        rig.put(out_dint=number)
        holds(peer, {"hr 4": first, "hr 5": second})


def test_bits_of_a_register_that_are_not_ours_keep_their_values(peer):
    peer["hr 2"] = 0xF0F1
    with rig_for(peer, {"o0": "dev hr 2.0", "o1": "dev hr 2.9"}) as rig:
        rig.put(o1=True)
        holds(peer, {"hr 2": 0xF2F0})


def test_an_output_goes_to_several_devices(peer):
    with libmodbus_server() as second:
        devices = {"dev": tcp(peer.port), "more": tcp(second.port)}
        with Rig(wired(devices, {"o0": ["dev coil 0", "more hr 7"]})) as rig:
            rig.put(o0=True)
            holds(peer, {"coil 0": 1})
            holds(second, {"hr 7": 1})


def test_with_read_gaps_reads_bridge_gaps_but_writes_do_not(peer, proxy):
    io = {"i0": "dev di 0", "i1": "dev di 1999", "i2": "dev di 2000", "i3": "dev ir 0"}
    io |= {"in_dint": "dev ir 124 abcd", "o0": "dev coil 0", "o1": "dev coil 1", "o2": "dev coil 3"}
    peer["coil 2"] = 1
    with rig_for(proxy, io, read_gaps=True) as rig:
        rig.sees(io_ok=True)
    reads = {(2, 0, 2000), (2, 2000, 1), (4, 0, 1), (4, 124, 2)}
    assert asked(proxy) == reads | {(15, 0, 2), (15, 3, 1)}
    assert peer["coil 2"] == 1


def test_long_writes_are_split_at_the_limits(peer, proxy):
    io = {"o0": [f"dev coil {n}" for n in range(2000)], "o1": [f"dev hr {n}" for n in range(125)]}
    with rig_for(proxy, io) as rig:
        rig.put(o0=True, o1=True)
        holds(peer, {"coil 1999": 1, "hr 124": 1})
    assert asked(proxy) == {(15, 0, 1968), (15, 1968, 32), (16, 0, 123), (16, 123, 2)}


@pytest.mark.parametrize("code", [1, 2, 3, 4, 6, 11, 99])
def test_a_device_that_refuses_its_gaps_is_read_around_them(peer, proxy, code):
    proxy.mangle = lambda request, reply: refuse(request, code) if request[11] > 1 else reply
    peer["ir 10"] = 7
    with rig_for(proxy, {"in_int": "dev ir 0", "in_word": "dev ir 10"}, read_gaps=True) as rig:
        rig.sees(in_word=7)
    assert proxy.connections == 1


def test_single_writes_use_functions_5_and_6(peer, proxy):
    io = {"o0": "dev coil 0", "o1": "dev coil 1", "out_word": "dev hr 0", "out_int": "dev hr 1"}
    with rig_for(proxy, io, writes="single") as rig:
        rig.put(o1=True, out_word=9, out_int=4)
        holds(peer, {"coil 0": 0, "coil 1": 1, "hr 0": 9, "hr 1": 4})
    assert {function for function, _, _ in asked(proxy)} == {5, 6}


def test_a_device_without_function_15_is_told_the_cure(proxy):
    proxy.mangle = lambda request, _: refuse(request, 1)
    with rig_for(proxy, {"o0": "dev coil 0"}) as rig:
        assert "Try 'writes: single'" in rig.complaint("exception 1")


def test_a_refused_output_is_named_and_the_others_still_go_safe(peer):
    peer["hr 0"] = 2
    with rig_for(peer, {"o0": "dev coil 6000", "out_aspect": "dev hr 0"}) as rig:
        assert "write coil 6000 (06001): exception 2" in rig.complaint("illegal address")
        assert peer["hr 0"] == 0


def test_an_output_changed_behind_our_back_is_written_again(peer):
    """So a write that timed out, and is applied later, does not stand."""
    with rig_for(peer, {"o0": "dev coil 0"}) as rig:
        rig.sees({"dev.ok": True})
        peer["coil 0"] = 1
        holds(peer, {"coil 0": 0})


def test_the_last_write_is_tried_again_if_it_fails(peer, proxy):
    with rig_for(proxy, {"o0": "dev coil 0", "o1": "dev coil 2"}) as rig:
        rig.put(o0=True, o1=True)
        holds(peer, {"coil 0": 1, "coil 2": 1})

        def garble_once(request, reply):
            if request[-1]:
                return reply
            proxy.heal()
            return bytes(9)

        proxy.mangle = garble_once
    assert (peer["coil 0"], peer["coil 2"], proxy.connections) == (0, 0, 2)


def test_an_old_server_that_always_says_transaction_0(peer, proxy):
    proxy.mangle = lambda _, reply: bytes(2) + reply[2:]
    peer["di 0"] = 1
    with rig_for(proxy, {"i0": "dev di 0"}) as rig:
        rig.sees(i0=True)


WRONG_REPLIES = {
    "another write": lambda r: r[:9] + b"\x07" + r[10:] if r[7] == 15 else r,
    "function 2 was answered with function 1": lambda r: (
        r[:7] + b"\x01" + r[8:] if r[7] == 2 else r
    ),
    "another request": lambda r: b"\x77\x77" + r[2:],
    "unit 9": lambda r: r[:6] + b"\x09" + r[7:],
    "not Modbus TCP": lambda _: b"HTTP/1.1 400 Bad Request\r\n\r\n",
    "longer than it says": lambda r: r + r,
    "2 bytes of data": lambda r: r[:5] + b"\x04" + r[6:8] + b"\x01\xff" if r[7] == 2 else r,
}


@pytest.mark.parametrize("cause", WRONG_REPLIES)
def test_a_wrong_reply_is_never_data(proxy, cause):
    proxy.mangle = lambda _, reply: WRONG_REPLIES[cause](reply)
    io = {"i0": "not dev di 0", "i1": "dev di 8", "o0": "dev coil 0"}
    with rig_for(proxy, io, read_gaps=True, reply_timeout="500ms") as rig:
        rig.complaint(cause)
        assert rig.status().age_ms is None
        assert not rig["i0"]


def test_outputs_go_safe_and_the_heartbeat_stops_when_the_scan_does(peer):
    config = wired({"dev": tcp(peer.port, heartbeat="hr 9", **PATIENT)}, {"o0": "dev coil 0"})
    with Rig(config, silence_ms=200) as rig:
        eventually(lambda: rig.put(o0=True) or (peer["coil 0"] and peer["hr 9"] >= 3))
        holds(peer, {"coil 0": 0})
        time.sleep(0.05)
        beats = peer["hr 9"]
        time.sleep(0.25)
        assert peer["hr 9"] == beats


def test_read_only_use_writes_nothing_at_all(peer, proxy):
    device = tcp(proxy.port, heartbeat="coil 9", **PATIENT)
    config = wired({"dev": device}, {"i0": "dev di 0", "out_aspect == green": "not dev coil 0"})
    with Rig(config, config.wiring.read_only()) as rig:
        rig.put(out_aspect="red")
        rig.sees(i0=False, out_aspect="green")
        levels = {wire.target: level for wire, level in rig.port.levels().items()}
    assert levels == {"dev di 0": 0, "not dev coil 0": 0}
    assert {function for function, _, _ in asked(proxy)} == {1, 2}


def test_the_reversed_role_writes_inputs_and_reads_outputs(peer):
    io = {"i0": "not dev coil 0", "i1": "dev di 0", "out_word": "dev hr 0"}
    config = wired({"dev": tcp(peer.port, **PATIENT)}, io)
    peer["hr 0"] = 77
    with Rig(config, config.wiring.reversed()) as rig:
        rig.sees(out_word=77)
        assert peer["coil 0"] == 1
        rig.put(i0=True)
        holds(peer, {"coil 0": 0, "hr 0": 77})
    assert [wire.key for wire in rig.port.wiring.wires] == ["out_word", "i0"]


def test_one_output_can_be_driven_alone(peer):
    config = wired({"dev": tcp(peer.port, **PATIENT)}, {"o0": "dev coil 0", "o1": "dev coil 1"})
    peer["coil 0"] = 1
    with Rig(config, config.wiring.choose(write=config.wiring.wires[1:])) as rig:
        rig.put(o1=True)
        holds(peer, {"coil 1": 1})
    assert (peer["coil 0"], peer["coil 1"]) == (1, 0)


def test_the_probe_explains_each_device(peer, tmp_path):
    devices = {
        "dev": tcp(peer.port, **PATIENT),
        "off": tcp(free_port()),
        "line": {"protocol": "modbus-rtu", "port": str(tmp_path / "ttyNONE")},
    }
    with Rig(wired(devices, {})) as rig:
        assert not rig.port.wait(20)
        assert rig.status().healthy
        assert "connection refused by 127.0.0.1:" in rig.status("off").detail
        assert "ttyNONE cannot be used: No such file" in rig.status("line").detail
