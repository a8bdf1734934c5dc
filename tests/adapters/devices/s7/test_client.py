"""Our S7 client against the C Snap7 server."""

import time

import pytest
import snap7

from support import eventually, free_port
from support.faulty import Proxy
from support.peers import snap7_server
from support.wired import PATIENT, Rig, holds, wired

READ, WRITE = 4, 5


@pytest.fixture
def peer():
    with snap7_server() as server:
        yield server


@pytest.fixture
def proxy(peer):
    with Proxy(peer.port) as between:
        yield between


def rig_for(port, io, bits=10, **more):
    return Rig(wired({"dev": {"protocol": "s7", "port": port, **PATIENT, **more}}, io, bits))


def jobs(proxy, function):
    """Each different request, without its sequence number."""
    return {each[17:] for each in proxy.requests[:] if each[7:8] == b"2" and each[17] == function}


def test_every_area_and_size_is_read_in_one_request(peer, proxy):
    io = {
        "i0": "dev I0.1", "i1": "dev E0.2", "i2": "not dev A1.7", "i3": "dev M2.3",
        "i4": "dev DB1.DBX0.0", "in_aspect": "dev DB2.DBB5", "in_word": "dev DB1.DBW2",
        "in_int": "dev MW900", "in_dint": "dev DB1.DBD700",
    }  # fmt: skip
    cells = {"I 0": 2, "M 2": 8, "DB1 0": 1, "DB2 5": 1, "DB1 2": 1, "DB1 3": 2, "M 900": 255}
    for cell, value in (cells | {"M 901": 254, "DB1 700": 1, "DB1 703": 4}).items():
        peer[cell] = value
    with rig_for(proxy.port, io) as rig:
        rig.sees(i0=True, i1=False, i2=True, i3=True, i4=True, in_aspect="yellow")
        rig.sees(in_word=258, in_int=-2, in_dint=2**24 + 4)
    assert len(jobs(proxy, READ)) == 1


def test_writes_leave_other_bits_alone(peer, proxy):
    io = {"o0": "dev Q0.1", "o1": "not dev Q0.4", "o2": "dev DB1.DBX3.7", "out_word": "dev MW2"}
    peer["Q 0"], peer["DB1 3"], peer["M 4"] = 0b1000_0011, 0x55, 9
    with rig_for(proxy.port, io) as rig:
        holds(peer, {"Q 0": 0b1001_0001})
        rig.put(o0=True, o1=True, o2=True, out_word=258)
        holds(peer, {"Q 0": 0b1000_0011, "DB1 3": 0xD5, "M 2": 1, "M 3": 2, "M 4": 9})
    assert (peer["Q 0"], peer["DB1 3"], peer["M 3"]) == (0b1001_0001, 0x55, 0)
    assert not jobs(proxy, READ), "a byte that is read and written back can lose the PLC's change"
    assert {job[1] for job in jobs(proxy, WRITE)} == {4}


@pytest.mark.parametrize("pdu", [240, 480])
def test_a_large_map_is_split_to_fit_the_pdu(peer, proxy, pdu):
    sizes = []

    def small_plc(request, reply):
        sizes.extend((len(request) - 7, len(reply) - 7))
        return reply[:-2] + pdu.to_bytes(2) if reply[19:20] == b"\xf0" else reply

    proxy.mangle = small_plc
    io = {f"i{n}": f"dev DB1.DBX{n * 20}.0" for n in range(50)}
    io |= {f"o{n}": f"dev M{n}.{n % 8}" for n in range(50)}
    io["out_word"] = [f"dev DB2.DBW{2 * n}" for n in range(300)]
    peer["DB1 980"] = 1
    with rig_for(proxy.port, io, bits=50) as rig:
        rig.put(o49=True, out_word=7)
        rig.sees(i49=True, i48=False)
        holds(peer, {"M 49": 2, "DB2 599": 7})
    assert pdu - 60 < max(sizes) <= pdu


@pytest.mark.parametrize(
    ("io", "words"),
    [
        ({"i0": "dev DB9.DBX0.0"}, ("read DB9.DBB0", "DB9 may", "optimised")),
        ({"in_word": "dev DB1.DBW2000"}, ("DB1.DBB2000", "too short", "optimised")),
        ({"o0": "dev M5000.1"}, ("write M5000.1", "M area")),
    ],
)
def test_a_refused_address_is_named_with_its_likely_cause(peer, io, words):
    with rig_for(peer.port, io) as rig:
        complaint = rig.complaint("refuses")
    assert all(word in complaint for word in words), complaint


def test_a_plc_without_put_get_is_told_the_cure(proxy):
    def protected(request, reply):
        refusal = b"\3\0\0\x13\2\xf0\x80\x32\2\0\0" + request[11:13] + bytes(4) + b"\x81\4"
        return refusal if request[17:18] == bytes([READ]) else reply

    proxy.mangle = protected
    with rig_for(proxy.port, {"i0": "dev I0.0", "i1": "dev M0.0"}) as rig:
        assert "PUT/GET" in rig.complaint("0x8104")


def test_a_wrong_slot_is_named(proxy):
    proxy.mangle = lambda _, reply: reply[:5] + b"\x80" + reply[6:]  # a request to disconnect
    with rig_for(proxy.port, {"i0": "dev I0.0"}, rack=1, slot=3) as rig:
        rig.complaint("rack 1, slot 3")
    assert b"\xc2\x02\x01\x23" in proxy.requests[0]


def test_a_stopped_cpu_is_found_by_its_sign_of_life(peer, proxy):
    peer["I 0"] = 1
    with rig_for(proxy.port, {"i0": "dev I0.0"}, sign_of_life="MB9", timeout="400ms") as rig:
        assert "STOP" in rig.complaint("MB9")
        assert not rig["i0"]

        def running():
            peer["M 9"] = int(time.monotonic() * 50) % 256
            return rig["i0"]

        eventually(running)
        rig.sees(i0=False, io_ok=False)
    assert {each[8] for each in proxy.requests if each[7:8] == b"2"} == {1}, "no status queries"


def test_a_server_that_takes_one_item_at_a_time():
    """python-snap7's own server, which users try first."""
    memory, port, server = bytearray(b"\1" + bytes(99)), free_port(), snap7.Server(log=False)
    server.register_area(snap7.SrvArea.DB, 1, memory)
    server.start_to("127.0.0.1", port)
    io = {"i0": "dev DB1.DBX0.0", "in_word": "dev DB1.DBW90"}
    io |= {"out_word": "dev DB1.DBW2", "out_aspect": "dev DB1.DBB8"}
    try:
        with rig_for(port, io) as rig:
            rig.put(out_word=258, out_aspect="green")
            rig.sees(i0=True)
            eventually(lambda: memory == b"\1\0\1\2\0\0\0\0\2" + bytes(91))
    finally:
        server.stop()
