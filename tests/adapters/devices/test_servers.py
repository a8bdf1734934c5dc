"""Our servers against mbpoll, the C Snap7 client, and requests made by hand."""

import random
import socket
import struct
import subprocess
import time
from contextlib import ExitStack, suppress

import psutil
import pytest

from blockpost.adapters.devices.s7 import server as s7_server
from blockpost.adapters.devices.shared.images import Inputs, Outputs
from blockpost.adapters.devices.shared.listening import MAX_CONNECTIONS
from blockpost.adapters.devices.shared.server_memory import Served
from support import eventually, free_port
from support.faulty import Pty, with_crc
from support.peers import mbpoll, missing, snap7_client
from support.wired import PATIENT, Rig, tcp, wired

FEED = {
    "o0": "dev coil 0", "o1": "not dev di 2", "out_aspect": "dev hr 0", "o2": "dev ir 3.4",
    "out_dint": "dev ir 0 cdab", "i0": ["dev coil 1", "dev di 0"], "in_aspect": "dev hr 1",
}  # fmt: skip


def server(port, **more):
    return {"protocol": "modbus-tcp-server", "port": port, **PATIENT, **more}


@pytest.fixture
def port():
    return free_port()


@pytest.fixture
def feed(port):
    with Rig(wired({"dev": server(port)}, FEED)) as rig:
        assert rig.port.wait(20)
        yield rig


def frame(request, unit=1, transaction=7):
    request = bytes.fromhex(request)
    return struct.pack(">HHHB", transaction, 0, len(request) + 1, unit) + request


def connect(port):
    return socket.create_connection(("127.0.0.1", port), timeout=20)


def ask(master, request, unit=1):
    master.sendall(frame(request, unit))
    return master.recv(300)[7:].hex(" ")


def check_feed(rig, place):
    assert mbpoll(place, "di", 0, count=3) == [0, 0, 1]
    rig.put(o0=True, o1=True, o2=True, out_aspect="green", out_dint=-70000, i0=True)
    assert mbpoll(place, "di", 0, count=8) == [1, 0, 0, 0, 0, 0, 0, 0]
    assert mbpoll(place, "coil", 0) + mbpoll(place, "hr", 0) + mbpoll(place, "ir", 3) == [1, 2, 16]
    assert mbpoll(place, "ir:int", 0) == [-70000]
    for refused in (("coil", 0, 0), ("coil", 0, 0, 1), ("coil", 2, 1), ("hr", 0, 1), ("hr", 9)):
        assert "Illegal data address" in mbpoll(place, *refused)
    assert not rig["i0"]
    assert mbpoll(place, "coil", 1, 1) == mbpoll(place, "hr", 1, 1) == []
    rig.sees(i0=True, in_aspect="yellow", io_ok=True)


def test_mbpoll_reads_the_feed_and_writes_only_inputs(feed, port):
    check_feed(feed, port)
    assert "Target device failed to respond" in mbpoll(port, "coil", 0, unit=9)


def test_mbpoll_over_rtu(tmp_path):
    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    device = {"protocol": "modbus-rtu-server", "port": str(ours), **PATIENT}
    with ExitStack() as stack:
        rig = stack.enter_context(Rig(wired({"dev": device}, FEED)))
        rig.complaint("cannot be used")
        try:
            cable = subprocess.Popen(
                ["socat", *(f"pty,raw,echo=0,link={p}" for p in (ours, theirs))]
            )
        except FileNotFoundError:
            missing("socat")
        stack.enter_context(cable)
        stack.callback(cable.terminate)
        eventually(lambda: rig.port.wait(0) and theirs.exists())
        check_feed(rig, theirs)


def test_the_rtu_server_ignores_other_units_noise_and_bad_frames():
    line, request = Pty(), with_crc(bytes.fromhex("05 02 0002 0001"))
    device = {"protocol": "modbus-rtu-server", "port": line.path, "unit": 5}
    with Rig(wired({"dev": device}, FEED)) as rig:
        assert rig.port.wait(20)
        for ignored in (with_crc(b"\6" + request[1:-2]), request[:-1] + b"\0"):
            line.write(ignored)
            assert line.read(0.1) == b""
        line.write(b"\xff\x10\0" + request)
        assert line.read(20) == with_crc(bytes.fromhex("05 02 01 01"))
        line.write(with_crc(bytes.fromhex("05 11")))
        assert line.read(20) == with_crc(bytes.fromhex("05 91 01"))
    line.close()


def test_bad_requests_are_refused_and_change_nothing(feed, port):
    refusals = {
        "05 0001 1234": "85 03", "0f 0001 0001 02 0100": "8f 03", "10 0001 0001 02 00": "90 03",
        "10 0001 0000 00": "90 03", "03 0000 007e": "83 03", "01 0000 0000": "81 03", "03": "83 03",
        "16 0001 0000 0001": "96 01", "17 0000 0001 0001 0001 02 0001": "97 01",
    }  # fmt: skip
    with connect(port) as master:
        assert {request: ask(master, request) for request in refusals} == refusals
        assert ask(master, "05 0001 ff00", unit=2) == "85 0b"
        assert ask(master, "01 0000 0002", unit=255) == "01 01 00"
    assert feed.scan() == {"i0": False, "in_aspect": "red", "dev.ok": False, "io_ok": False}


def test_requests_may_arrive_together_or_in_pieces(feed, port):
    requests = b"".join(frame("02 0002 0001", transaction=number) for number in (1, 2, 3))
    with connect(port) as master, master.makefile("rb") as replies:
        master.sendall(requests[:-3])
        assert replies.read(20) == frame("02 01 01", 1, 1) + frame("02 01 01", 1, 2)
        master.sendall(requests[-3:])
        assert replies.read(10) == frame("02 01 01", 1, 3)


def test_inputs_go_stale_though_a_master_reads_and_old_values_do_not_return(port):
    io = {"i0": "dev coil 0", "i1": "not dev coil 1", "button": "dev coil 2"}
    with Rig(wired({"dev": server(port, timeout="400ms")}, io)) as rig:
        assert rig.port.wait(20)
        with connect(port) as master:
            eventually(lambda: ask(master, "0f 0000 0002 01 01") and rig["io_ok"])
            eventually(lambda: ask(master, "01 0000 0002") == "01 01 02")
            assert "has written no input for 400ms" in rig.status().detail
            rig.sees(i0=False, i1=False, io_ok=False)
            eventually(lambda: ask(master, "05 0000 ff00") and rig["i0"])
            assert not rig["i1"]
            assert not rig["io_ok"]
            assert "has not written i1, at coil 1" in rig.status().detail


def test_a_feed_with_no_inputs_is_healthy_unread_and_never_drops_io_ok(port):
    with ExitStack() as stack:
        squatter = stack.enter_context(socket.create_server(("127.0.0.1", port)))
        rig = stack.enter_context(
            Rig(wired({"dev": server(port, timeout="1ms")}, {"i0": "dev di 0"}))
        )
        assert "Stop the program that has the port" in rig.complaint("cannot listen")
        assert rig.scan() == {"dev.ok": False, "io_ok": True}
        squatter.close()
        rig.sees({"dev.ok": True})
        time.sleep(0.01)
        assert rig["dev.ok"]


@pytest.mark.parametrize("protocol", ["modbus-tcp", "s7"])
def test_servers_listen_on_loopback_and_never_share_a_port(protocol, port):
    config = wired({"dev": {"protocol": protocol, "port": port}}, {})
    with Rig(config, config.wiring.mirrored()) as first:
        assert first.port.wait(20)
        listening = [each.laddr for each in psutil.Process().net_connections() if not each.raddr]
        assert [address.ip for address in listening if address.port == port] == ["127.0.0.1"]
        with Rig(config, config.wiring.mirrored()) as second:
            assert not second.port.wait(20)


def test_idle_connections_cannot_crowd_out_a_master(feed, port):
    with ExitStack() as stack:
        master = stack.enter_context(connect(port))
        assert ask(master, "02 0002 0001") == "02 01 01"
        idle = [stack.enter_context(connect(port)) for _ in range(MAX_CONNECTIONS + 5)]
        assert idle[0].recv(1) == b""
        assert ask(master, "02 0002 0001") == ask(idle[-1], "02 0002 0001") == "02 01 01"


def test_the_c_snap7_client_against_the_mirror_of_a_plc(port):
    io = {"i0": "dev DB1.DBX0.0", "o0": "dev DB1.DBX0.1", "o1": "dev DB1.DBX0.2"}
    io |= {"in_word": "dev IW2", "out_aspect": "dev QB1"}
    config = wired({"dev": {"protocol": "s7", "port": port, **PATIENT}}, io)
    with Rig(config, config.wiring.mirrored()) as plc:
        assert plc.port.wait(20)
        plc.put(i0=True, in_word=258)
        with snap7_client(port) as master:
            for cell in ("DB1 0.7", "DB1 0.1", "DB1 0.2", "Q 1"):
                master[cell] = 1
            master["DB1 0.1"] = 0
            assert [master[cell] for cell in ("DB1 0", "DB1 0.2", "I 2", "I 3")] == [0x85, 1, 1, 2]
            assert "not available" in master["DB2 0"]
        plc.sees(o0=False, o1=True, out_aspect="yellow")


@pytest.mark.parametrize(
    ("protocol", "places"),
    [
        ("modbus-tcp", ["di 0", "di 1", "coil 0", "hr 0.3", "hr 9", "coil 9"]),
        ("s7", ["I0.0", "M0.1", "M0.2", "DB3.DBX1.0", "MW8", "Q9.0"]),
    ],
)
def test_a_controller_and_its_mirror(protocol, places, port):
    *wires, life, beat = places
    device = {"protocol": protocol, "port": port, "timeout": "800ms"}
    devices = {"dev": {**device, "sign_of_life": life, "heartbeat": beat}, "twin": device}
    keys = ["in_aspect == yellow", "in_aspect == green", "o0", "o1"]
    names = ["dev", "dev", "dev", "twin"]
    config = wired(devices, {k: f"{n} {w}" for k, n, w in zip(keys, names, wires, strict=True)})
    with Rig(config, config.wiring.mirrored(), silence_ms=300) as field, Rig(config) as controller:
        controller.put(o0=True, o1=True)

        def agreed():
            field.put(in_aspect="green")
            return controller["in_aspect"] == "green" and field["o0"] and field["o1"]

        eventually(agreed)
        controller.complaint("sign of life")


def test_a_mirror_can_take_writes_to_what_it_shows(port):
    io = {"i0": "not dev coil 0", "in_aspect == yellow": "dev coil 1", "in_word": "dev hr 0"}
    config = wired({"dev": tcp(port)}, io | {"in_aspect == green": "dev coil 2"})
    slot = {name: point.slot for name, point in config.program.named.items()}
    with Rig(config, config.wiring.mirrored(), take_writes=True) as field:
        assert field.port.wait(20)
        assert mbpoll(port, "coil", 0, 0, 0, 1) == []
        assert field.port.written() == {slot["i0"]: 1, slot["in_aspect"]: 2}
        assert field.port.written() == {}
        assert mbpoll(port, "coil", 0, count=3) == [1, 0, 0]


def damaged(samples, count):
    chance = random.Random(1)
    for _ in range(count):
        request = bytearray.fromhex(chance.choice(samples))
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(request))
            request[at : at + 1] = chance.randbytes(chance.choice([0, 1, 1, 1, 2]))
        yield bytes(request)


def test_a_damaged_modbus_request_gets_one_reply_for_its_function(feed, port):
    samples = ["01 0000 0008", "05 0001 ff00", "10 0001 0001 02 0001", "08 0004 0000", "2b 0e 0100"]
    with connect(port) as master:
        for request in damaged(samples, 2000):
            reply = bytes.fromhex(ask(master, request.hex()))
            if request[0] & 0x7F in (1, 2, 3, 4, 5, 6, 15, 16):
                assert reply[0] & 0x7F == request[0] & 0x7F, request.hex()
            else:
                assert reply == bytes([request[0] | 0x80, 1]), request.hex()


def test_a_damaged_s7_request_gets_a_reply_or_is_called_malformed():
    samples = [
        "3201 0000 0001 000e 0000 0401 120a10 02 0002 0000 83 000000",
        "3201 0000 0001 000e 0005 0501 120a10 01 0001 0000 83 000001 0003 0001 01",
        "3201 0000 0001 0008 0000 f000 0001 0001 01e0",
    ]
    wiring, replies = wired({"dev": server(502)}, FEED).wiring, 0
    inputs = Inputs(wiring.devices[0], [wire for wire in wiring.wires if wire.incoming])
    outputs = Outputs(wiring.devices[0], [wire for wire in wiring.wires if not wire.incoming], 1)
    unit = Served([(inputs, outputs)], take_writes=False)
    for request in damaged(samples, 3000):
        with suppress(ValueError):
            replies += 0 < len(s7_server.answer(unit, request)) < 1000
    assert replies > 1000


def test_units_0_and_255_are_units_like_any_other_where_a_port_has_several(port):
    devices = {f"u{unit}": server(port, unit=unit) for unit in (0, 2, 255)}
    with Rig(wired(devices, {"o0": "u0 hr 0", "o1": "u2 hr 0", "out_word": "u255 hr 0"})) as rig:
        assert rig.port.wait(20)
        rig.put(o0=True, out_word=9)
        with connect(port) as master:
            replies = [ask(master, "03 0000 0001", unit) for unit in (0, 1, 2, 3, 255)]
            master.sendall(frame("03 0000 0001", unit=0))
            assert master.recv(99) == frame("03 02 0001", unit=0)
    assert replies == ["03 02 00 01", "83 0b", "03 02 00 00", "83 0b", "03 02 00 09"]


def test_the_longest_reads_from_the_last_wired_address_and_at_the_end_of_a_table(port):
    io = {"o0": ["dev coil 17", "dev di 65535", "dev hr 7", "dev ir 65535"]}
    with Rig(wired({"dev": server(port)}, io)) as rig:
        assert rig.port.wait(20)
        rig.put(o0=True)
        with connect(port) as master:
            assert ask(master, "01 0011 07d0") == "01 fa 01" + " 00" * 249
            assert ask(master, "03 0007 007d") == "03 fa 00 01" + " 00" * 248
            assert ask(master, "02 fffe 0002") == "02 01 02"
            assert ask(master, "04 ffff 0001") == "04 02 00 01"
            past = ("01 0012 0001", "02 ffff 0002", "03 0008 0001", "04 ffff 0002")
            assert [ask(master, each) for each in past] == ["81 02", "82 02", "83 02", "84 02"]


def test_a_master_that_never_reads_its_replies_is_dropped(feed, port):
    with connect(port) as deaf, connect(port) as master, pytest.raises(ConnectionError):
        while True:
            deaf.sendall(frame("03 0000 007d") * 100)
            assert ask(master, "02 0002 0001") == "02 01 01"
