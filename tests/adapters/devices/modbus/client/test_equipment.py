"""Our Modbus client against equipment with the habits that people report."""

import random
import time
from itertools import pairwise

import pytest

from support import eventually
from support.equipment import (
    KINDS,
    RTU,
    RTU_OVER_TCP,
    TCP,
    Modbus,
    filled,
    properly,
    read_reply,
    side_by_side,
)
from support.wired import PATIENT, Rig, wired

IO = {"in_word": "dev hr 0", "in_int": "dev hr 10", "o0": "dev coil 0"}
RTU_KINDS = (RTU, RTU_OVER_TCP)


def works(device, requests=40, io=IO, **keys):
    """The values are right and the device is healthy in every scan, for so many requests."""
    with device, Rig(wired({"dev": device.keys | PATIENT | keys}, io)) as rig:
        rig.put(o0=True)
        rig.sees(in_word=111, in_int=222)
        last = len(device.asked) + requests
        while len(device.asked) < last:
            assert (rig["in_word"], rig["in_int"], rig["dev.ok"]) == (111, 222, True), rig.status()
            time.sleep(0.002)
        assert device.memory["coil", 0] == ("o0" in io)


def first_complaint(device, io=IO, **keys):
    """The cause that `run` logs and `io` prints."""
    with device, Rig(wired({"dev": device.keys | keys}, io)) as rig:
        assert not rig.port.wait(20)
        return rig.status().detail


@pytest.mark.parametrize("kind", KINDS)
def test_no_unwired_address_is_read(kind):
    def leaves_gaps_out(ask):
        there = [value for at, value in {0: 111, 10: 222}.items() if at >= ask.start]
        cells = (there + [0] * 125)[: ask.count]
        return ask.frame(read_reply(ask, cells)) if ask.table == "hr" else properly(ask)

    device = Modbus(kind, leaves_gaps_out)
    works(device, io=IO | {"i0": "dev di 3", "i1": "dev di 5"})
    reads = {(a.table, a.start, a.count) for a in device.asked if not a.is_write}
    assert reads == {("hr", 0, 1), ("hr", 10, 1), ("di", 3, 1), ("di", 5, 1)}


def test_a_reply_with_any_one_byte_damaged_or_missing_fails_nothing():
    def trial(case):
        kind, damage = case
        places = iter(range(1000))

        def habit(ask):
            reply = properly(ask)
            if len(device.asked) % 7:
                return reply
            at = next(places) % (len(reply) if kind != TCP else 9)  # TCP guards its own data
            return (
                reply[:at]
                + (bytes([reply[at] ^ 0x40]) if damage == "flip" else b"")
                + reply[at + 1 :]
            )

        device = filled(kind, habit)
        works(device, 80, reply_timeout="100ms")

    side_by_side(trial, [(kind, damage) for kind in KINDS for damage in ("flip", "drop")])


def test_noise_before_and_after_an_rtu_reply_costs_no_second_request():
    def trial(case):
        kind, in_pieces = case
        chance = random.Random(3)

        def habit(ask):
            reply = properly(ask)
            noises = [b"", b"\0", b"\xff", b"\1\3", b"\1\3\xf0", reply[:4], chance.randbytes(9)]
            pieces = [chance.choice(noises), reply[:3], reply[3:] + chance.choice(noises)]
            for piece in pieces if in_pieces else [b"".join(pieces)]:
                ask.send(piece)
                time.sleep(0.002)

        device = filled(kind, habit)
        works(device, 90, reply_timeout="300ms")
        repeats = sum(a.message == b.message for a, b in pairwise(device.asked))
        assert repeats < 5  # a busy machine can stretch a reply until it looks broken

    side_by_side(trial, [(kind, in_pieces) for kind in RTU_KINDS for in_pieces in (False, True)])


@pytest.mark.parametrize("kind", [TCP, RTU_OVER_TCP])
@pytest.mark.parametrize("replies", [1, 2, 3])
def test_a_server_that_closes_after_so_many_replies(kind, replies):
    def habit(ask):
        ask.send(properly(ask))
        if sum(each.opened_at == ask.opened_at for each in device.asked[-replies:]) == replies:
            time.sleep(0.002)  # so that the next request is already on its way
            ask.close()
            raise EOFError

    device = filled(kind, habit)
    works(device)


def test_a_server_that_closes_an_idle_connection():
    def habit(ask):
        ask.send(properly(ask))
        if ask.start == 10:
            ask.close()

    device = filled(TCP, habit)
    works(device, 12, poll="30ms")
    assert device.connections > 4


def test_one_lost_reply_is_asked_for_again_before_the_data_is_stale():
    def trial(kind):
        device = filled(kind, lambda ask: len(device.asked) != 30 and properly(ask))
        works(device, 60, timeout="3s")

    side_by_side(trial, KINDS)


def test_a_device_whose_writes_are_always_slow_is_waited_for():
    def habit(ask):
        time.sleep(0.55 * ask.is_write)
        return properly(ask)

    device = filled(TCP, habit)
    works(device, 3, timeout="1s")
    assert device.connections == 1


def test_a_device_that_ignores_function_15_is_told_the_key():
    def trial(kind):
        device = filled(kind, lambda ask: ask.function != 15 and properly(ask))
        assert "try 'writes: single'" in first_complaint(device)

    side_by_side(trial, KINDS)


def test_a_busy_device_is_asked_again():
    device = filled(TCP, lambda ask: properly(ask) if len(device.asked) % 5 else ask.refusal(6))
    works(device)


def test_an_adapter_that_echoes():
    def trial(case):
        kind, writes = case

        def habit(ask):
            ask.send(ask.raw[:3])
            time.sleep(0.002)
            return ask.raw[3:] + properly(ask)

        assert "Try 'echo: true'" in first_complaint(filled(kind, habit), writes=writes)
        works(filled(kind, habit), echo=True, writes=writes)

    side_by_side(trial, [(kind, writes) for kind in RTU_KINDS for writes in ("single", "multiple")])


def test_an_echo_is_no_confirmation_of_a_write():
    with Modbus(RTU, lambda ask: ask.raw + properly(ask)) as device:
        keys = device.keys | {"echo": True, "writes": "single"}
        with Rig(wired({"dev": keys}, {"o0": "dev coil 0"})) as rig:
            rig.sees({"dev.ok": True})
            device.habit = lambda ask: ask.raw
            rig.complaint("no reply")


def test_a_unit_that_needs_a_pause():
    def trial(kind):
        def needy(least_s):
            answered_at = [0.0]

            def habit(ask):
                if ask.at - answered_at[0] >= least_s:
                    answered_at[0] = time.monotonic()
                    return properly(ask)
                return None

            return filled(kind, habit)

        assert "try 'pause: 20ms'" in first_complaint(needy(0.08))
        device = needy(0.015)
        works(device, 10, pause="15ms")
        assert min(b.at - a.at for a, b in pairwise(device.asked)) >= 0.015

    side_by_side(trial, KINDS)


def test_a_device_that_is_deaf_after_it_accepts_a_connection():
    def trial(kind):
        def habit(ask):
            return ask.at - ask.opened_at > 0.6 and properly(ask)

        assert "try 'connect_delay: 1.5s'" in first_complaint(filled(kind, habit))
        device = filled(kind, habit)
        works(device, connect_delay="900ms")
        assert device.connections == 1

    side_by_side(trial, [TCP, RTU_OVER_TCP])


def test_a_device_that_takes_only_short_requests():
    io = IO | {f"i{n}": f"dev hr {n}" for n in range(1, 10)}
    io["o1"] = [f"dev hr {n}" for n in range(20, 30)]
    reactions = {
        "refusal": lambda ask: ask.refusal(3),
        "silence": lambda ask: None,
        "closing": lambda ask: ask.close and ask.close(),
        "short reply": lambda ask: ask.frame(
            ask.answer[:4] + b"\4" if ask.is_write else read_reply(ask, [0] * 4)
        ),
    }

    def trial(case):
        kind, reaction = case

        def habit(ask):
            return properly(ask) if ask.count <= 4 else reactions[reaction](ask)

        only_reads = {point: at for point, at in io.items() if point.startswith("i")}
        for wires in (io, only_reads):
            assert "try 'max_registers: 8'" in first_complaint(filled(kind, habit), wires)
        works(filled(kind, habit), io=io, max_registers=4)

    side_by_side(trial, [(kind, reaction) for kind in (TCP, RTU) for reaction in reactions])


def test_the_wrong_kind_of_gateway_is_named():
    class Transparent(Modbus):
        """It passes our TCP header to a unit, which sees a bad check sum and says nothing."""

        def talk(self, take, send, close):
            while True:
                take(1)

    assert "try 'protocol: modbus-rtu-over-tcp'" in first_complaint(Transparent(TCP))
    assert "try 'protocol: modbus-tcp'" in first_complaint(Transparent(RTU_OVER_TCP))


def test_a_slow_unit_is_told_its_key():
    def slow(ask):
        time.sleep(0.15)
        return properly(ask)

    assert "aise 'reply_timeout:'" in first_complaint(filled(RTU, slow))


def units(device, numbers, **keys):
    devices = {f"u{n}": device.keys | keys | {"unit": n} for n in numbers}
    return wired(devices, {f"i{index}": f"u{n} di 0" for index, n in enumerate(numbers)})


def test_a_gateway_with_two_connections():
    with Modbus(TCP) as gateway:
        gateway.most_connections = 2
        with Rig(units(gateway, [1, 2, 3], **PATIENT)) as rig:
            assert not rig.port.wait(20)
            [failed] = [each for each in rig.port.status() if not each.healthy]
            assert "try 'gateway: true'" in failed.detail
        eventually(lambda: not gateway.open)
        with Rig(units(gateway, [1, 2, 3], gateway=True, **PATIENT)) as rig:
            assert rig.port.wait(20)
            assert len(gateway.open) == 1


def test_dead_units_do_not_fail_their_neighbours():
    """Together, the dead units' reply times are longer than the timeout."""

    def trial(case):
        kind, reaction = case
        dead = {2, 3, 4, 5, 6, 7}

        def habit(ask):
            if ask.unit not in dead:
                return properly(ask)
            return ask.refusal(11) if reaction == "exception" else None

        keys = {"timeout": "1s", "reply_timeout": "200ms"} | (
            {"gateway": True} if kind == TCP else {}
        )
        with Modbus(kind, habit) as line, Rig(units(line, [1, 255, *dead], **keys)) as rig:
            line.memory["di", 0] = 1
            assert not rig.port.wait(20)
            rig.sees(i0=True, i1=True)
            dead.add(1)
            end = time.monotonic() + 1.5
            while time.monotonic() < end:
                assert rig["i1"], rig.status("u255")
                time.sleep(0.005)
            assert not rig["i0"]
            dead.clear()
            rig.sees(io_ok=True)

    side_by_side(trial, [*((kind, "silence") for kind in KINDS), (TCP, "exception")])


class TestRefresh:
    IO = (("out_word", "dev hr 0"), ("out_int", "dev hr 1"))

    @pytest.fixture
    def device(self):
        with Modbus(TCP) as device:
            yield device

    def rig(self, device, io=IO, **keys):
        return Rig(wired({"dev": device.keys | PATIENT | {"refresh": "1min"} | keys}, dict(io)))

    def writes_until_idle(self, device):
        """The writes since the last call, as first address and count."""
        eventually(lambda: sum(not ask.is_write for ask in device.asked) > 10)
        writes = [(ask.start, ask.count) for ask in device.asked if ask.is_write]
        device.asked.clear()
        return writes

    def test_only_a_changed_register_is_written(self, device):
        with self.rig(device) as rig:
            assert self.writes_until_idle(device) == [(0, 2)]
            rig.put(out_int=5)
            assert self.writes_until_idle(device) == [(1, 1)]
            assert rig["dev.ok"]
        assert device.memory["hr", 1] == 0

    def test_all_are_written_after_a_restart_and_after_a_failure(self, device):
        with self.rig(device) as rig:
            self.writes_until_idle(device)
            device.hang_up()
            assert self.writes_until_idle(device) == [(0, 2)]
            device.habit = lambda ask: ask.refusal(11)
            eventually(lambda: len(device.asked) > 3)
            device.habit = properly
            device.asked.clear()
            assert self.writes_until_idle(device) == [(0, 2)]
            assert rig["dev.ok"]

    def test_all_are_written_again_when_the_period_is_over(self, device):
        with self.rig(device, refresh="200ms"):
            eventually(lambda: sum(ask.is_write for ask in device.asked) >= 3)
            first, _, third = [ask.at for ask in device.asked if ask.is_write][:3]
        assert third - first >= 0.4

    def test_a_server_that_closes_every_connection_has_not_restarted(self, device):
        device.habit = lambda ask: ask.send(properly(ask)) or ask.close()
        with self.rig(device):
            assert self.writes_until_idle(device) == [(0, 2)]

    def test_a_refused_register_does_not_wear_the_others(self, device):
        device.habit = lambda ask: ask.refusal(4) if ask.start == 9 else properly(ask)
        with self.rig(device, [*self.IO, ("o0", "dev hr 9")]):
            eventually(lambda: sum(ask.start == 9 for ask in device.asked) > 1)
            assert sum(ask.start == 0 for ask in device.asked) == 1

    def test_a_device_that_cannot_keep_up_with_writes_is_told_the_key(self):
        def habit(ask):
            return ask.refusal(6) if ask.is_write else properly(ask)

        assert "try 'refresh: 1min'" in first_complaint(Modbus(TCP, habit), dict(self.IO))
