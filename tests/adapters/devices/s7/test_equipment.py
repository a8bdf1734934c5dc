"""Our S7 client against PLCs with the habits that people report."""

import time
from itertools import pairwise

import pytest

from support import eventually
from support.equipment import S7, properly
from support.wired import PATIENT, Rig, wired

IO = {"in_word": "dev VW2", "in_int": "dev MW0", "o0": "dev Q0.0"}


def works(plc, io=IO, **keys):
    with plc, Rig(wired({"dev": plc.keys | PATIENT | keys}, io)) as rig:
        rig.sees(in_word=0x0203, in_int=1)
        last = len(plc.asked) + 20
        while len(plc.asked) < last:
            assert (rig["in_word"], rig["dev.ok"]) == (0x0203, True), rig.status()
            time.sleep(0.002)


def first_complaint(plc, **keys):
    with plc, Rig(wired({"dev": plc.keys | keys}, IO)) as rig:
        assert not rig.port.wait(20)
        return rig.status().detail


@pytest.mark.parametrize("size", [1, 7, 1000])
def test_fragments_are_joined_and_may_be_empty(size):
    def habit(ask):
        pieces = [ask.answer[at : at + size] for at in range(0, len(ask.answer), size)]
        return b"".join(ask.frame(piece, False) for piece in [b"", *pieces]) + ask.frame(b"")

    plc = S7(habit)
    works(plc)
    assert plc.connections == 1


def test_fragments_without_end_are_no_reply():
    def habit(ask):
        while True:
            ask.send(ask.frame(b"", False))
            time.sleep(0.01)

    assert "no reply" in first_complaint(S7(habit))


@pytest.mark.parametrize(
    ("pdu", "tpdu"), [(32, 1024), (63, 1024), (112, 1024), (200, 256), (960, 1024), (480, 128)]
)
def test_any_pdu_size(pdu, tpdu):
    io = IO | {f"i{n}": f"dev V{30 * n + 30}.0" for n in range(10)}
    io["out_word"] = [f"dev DB2.DBW{2 * n}" for n in range(130)]
    plc = S7(pdu=pdu, tpdu=tpdu)
    works(plc, io)
    assert plc.connections == 1
    assert all(ask.answer[1] == 3 for ask in plc.asked), "a request did not fit"


@pytest.mark.parametrize(
    ("keys", "called", "calling"),
    [
        ({"connection": "op", "slot": 2}, 0x0202, 0x0100),
        ({"connection": "basic"}, 0x0301, 0x0100),
        ({"local_tsap": "10.00", "remote_tsap": "4d.57"}, 0x4D57, 0x1000),
    ],
)
def test_a_plc_that_takes_only_one_connection(keys, called, calling):
    def plc():
        return S7(admit=lambda *tsaps: tsaps == (called, calling))

    complaint = first_complaint(plc())
    assert all(key in complaint for key in ("'connection: basic'", "local_tsap", "remote_tsap"))
    works(plc(), **keys)


@pytest.mark.parametrize("refused", [0xF0, 4, 5])
@pytest.mark.parametrize("admits_again", [True, False])
def test_a_plc_that_refuses_and_then_closes_keeps_its_first_cause(refused, admits_again):
    def habit(ask):
        if ask.function != refused:
            return properly(ask)
        plc.admit = lambda *_: admits_again
        ask.send(ask.refusal(0x8104))
        raise EOFError

    with S7(habit) as plc, Rig(wired({"dev": plc.keys | PATIENT}, IO | {"o1": "dev M5.0"})) as rig:
        assert not rig.port.wait(20)
        causes, connections = {rig.status().detail}, plc.connections
        eventually(lambda: causes.add(rig.status().detail) or plc.connections > connections + 1)
    assert all("0x8104" in cause and "PUT/GET" in cause for cause in causes), causes


@pytest.mark.parametrize("fault", ["closes", "bad frame", "old reply"])
def test_a_passing_fault_fails_nothing(fault):
    def habit(ask):
        if ask.function == 0xF0 or len(plc.asked) % 5:
            return properly(ask)
        if fault == "closes":
            ask.send(properly(ask))
            raise EOFError
        return (
            b"\4" + properly(ask)[1:] if fault == "bad frame" else ask.frame(plc.asked[-3].answer)
        )

    plc = S7(habit)
    works(plc)
    assert plc.connections > 3


def test_pause_and_connect_delay():
    def deaf():
        plc = S7()
        plc.deaf_s = 0.2
        return plc

    assert "'connect_delay: 1.5s'" in first_complaint(deaf())
    works(plc := deaf(), connect_delay="500ms", pause="15ms")
    assert min(b.at - a.at for a, b in pairwise(plc.asked)) >= 0.015


def test_refresh_writes_only_what_changes():
    io = {"out_word": "dev VW0", "out_int": "dev VW2"}
    with S7() as plc, Rig(wired({"dev": plc.keys | PATIENT | {"refresh": "1min"}}, io)) as rig:
        eventually(lambda: len(plc.asked) > 10)
        rig.put(out_int=5)
        last = len(plc.asked) + 10
        eventually(lambda: len(plc.asked) > last)
        assert [ask.job[28:] for ask in plc.asked if ask.is_write] == [bytes(4), b"\0\5"]
