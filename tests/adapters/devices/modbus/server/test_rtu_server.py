"""Our RTU server on a pseudo-terminal, with and without an adapter that echoes."""

import random
import time
from contextlib import contextmanager

import pytest

from blockpost.adapters.devices.modbus.server.rtu_filter import RtuFilter
from support.equipment import side_by_side
from support.faulty import Pty, with_crc
from support.wired import PATIENT, Rig, wired

IO = {"i0": "dev coil 0", "in_word": "dev hr 0"}
SET_COIL, SET_REGISTER = "01 05 0000 ff00", "01 06 0000 0007"


def frame(text):
    return with_crc(bytes.fromhex(text))


BUSY = frame("01 85 06")


@contextmanager
def served(io=IO, **keys):
    line = Pty()
    device = {"protocol": "modbus-rtu-server", "port": line.path, "baud": 115200, **keys}
    with Rig(wired({"dev": device}, io)) as rig:
        assert rig.port.wait(20)
        yield line, rig
    line.close()


def test_its_own_echo_keeps_no_input_alive():
    def trial(case):
        request, point, delay, echo = case
        with served({point: IO[point]}, echo=echo, timeout="1s") as (line, rig):
            line.write(frame(request))
            rig.sees({"dev.ok": True})
            replies = 0
            while reply := line.read(1.2):
                replies += 1
                assert replies <= (1 if echo else 2)
                time.sleep(delay)
                for byte in reply:
                    line.write(bytes([byte]))
            assert not rig[point]
            assert not rig["dev.ok"]

    writes = [(SET_COIL, "i0"), (SET_REGISTER, "in_word")]
    cases = [(*w, delay, echo) for w in writes for delay in (0, 0.3) for echo in (False, True)]
    side_by_side(trial, cases)


def test_a_live_master_is_served_through_an_echo():
    with served(**PATIENT) as (line, rig):
        for request in ["01 01 0000 0001", *[SET_COIL, SET_COIL, SET_REGISTER] * 5]:
            line.write(frame(request))
            reply = line.read(20)
            assert reply == frame(request if request[4] in "56" else "01 01 01 00")
            line.write(reply)
        rig.sees(i0=True, in_word=7)
        assert line.read(0.1) == b""


def test_one_lost_echo_does_not_make_the_server_answer_itself_for_ever():
    with served({"i0": IO["i0"]}) as (line, rig):
        line.write(frame("01 01 0000 0001"))
        line.read(20)
        line.write(frame(SET_COIL))
        replies = 0
        while reply := line.read(0.5):
            replies += 1
            assert replies < 30
            line.write(reply)
        rig.sees({"i0": False, "dev.ok": False})


@pytest.mark.parametrize(("reads", "refusals"), [(2, 0), (1, 1), (0, 2)])
def test_without_an_echo_a_master_may_repeat_a_write_at_once(reads, refusals):
    with served(**PATIENT) as (line, _):
        for _ in range(reads):
            line.write(frame("01 01 0000 0001"))
            line.read(20)
        replies = []
        for _ in range(20):
            line.write(frame(SET_COIL))
            replies.append(line.read(20))
    assert (replies.count(frame(SET_COIL)), replies.count(BUSY)) == (20 - refusals, refusals)


@pytest.mark.parametrize("seed", range(50))
def test_no_more_writes_are_taken_than_the_master_sent(seed):
    """On a line with an echo, in pieces, with noise and with silences, in simulated time."""
    chance, chooser, taken, sent = random.Random(seed), RtuFilter({1}, False), 0, 0
    replies = {1: "01 01 01 00", 7: "01 07 00", 15: "01 0f 0000 0001"}
    for _ in range(30):
        request = frame(
            chance.choice([SET_COIL] * 4 + ["01 01 0000 0001", "01 0f 0000 0001 01 01"])
        )
        sent += request[1] == 5
        arriving = chance.choice([b"", b"", b"\0", b"\xff\1\5"]) + request
        for _ in range(100):
            size = chance.randint(1, 9)
            piece, arriving = arriving[:size], arriving[size:]
            if chosen := chooser.request(piece):
                taken += chosen[1] == 5
                reply = chosen if chosen[1] == 5 else frame(replies[chosen[1]])
                arriving += chance.choice([b"", b"\0"]) + chooser.reply(reply)
        assert not arriving, "the server goes on answering itself"
        for _ in range(chance.choice([0, 0, 3, 30])):
            chooser.tick()
    assert taken == sent


def test_a_broadcast_write_is_applied_and_not_answered():
    with served(unit=255, **PATIENT) as (line, rig):
        for request in ("00 05 0000 ff00", "00 10 0000 0001 02 0009", "00 03 0000 0001", "00 11"):
            line.write(frame(request))
        line.write(frame("00 06 0009 0001"))  # not an input
        rig.sees(i0=True, in_word=9)
        line.write(frame("00 06 0000 0003") + frame("ff 03 0000 0001"))
        assert line.read(20) == frame("ff 03 02 0003")
        assert line.read(0.1) == b""


def test_functions_that_we_do_not_serve_are_refused_and_change_nothing():
    with served(**PATIENT) as (line, rig):
        for request in ("01 16 0000 0000 0005", "01 08 0004 0000", "01 41 00", "01 07"):
            line.write(frame(request))
            assert line.read(20) == with_crc(bytes([1, frame(request)[1] | 0x80, 1]))
        assert rig["in_word"] == 0
