"""A late reply is never taken for data, on any kind of connection."""

import random
import time
from collections import deque
from itertools import pairwise

import pytest

from blockpost.adapters.devices.modbus.client.requests import has_shape
from blockpost.adapters.devices.modbus.client.unanswered import Unanswered
from support import eventually
from support.equipment import KINDS, RTU, TCP, Modbus, filled, properly, side_by_side
from support.wired import Rig, wired

# Both reads have one shape, and no other request is made, so nothing shows a swap by chance.
ALIKE = {"in_word": "dev hr 0", "in_int": "dev hr 10"}
QUICK = {"timeout": "1s", "reply_timeout": "60ms"}


def watch(rig, until):
    """The pairs of values that the scan sees."""
    seen, is_too_late = set(), for_seconds(40)

    def look():
        values = rig.scan()
        seen.add((values["in_word"], values["in_int"]))
        return until()

    while not look():
        assert not is_too_late(), (seen, rig.port.status())
        time.sleep(0.001)
    return seen


def for_seconds(seconds):
    end = time.monotonic() + seconds
    return lambda: time.monotonic() > end


class Backlog:
    """Holds replies back, also across connections, and gives each the newest request's header."""

    def __init__(self, depth):
        self.depth, self.held = depth, deque()

    def __call__(self, ask):
        self.held.append(ask.answer)
        due = [self.held.popleft() for _ in range(len(self.held) - self.depth)]
        return b"".join(map(ask.frame, due))


def test_replies_that_run_behind_are_never_believed():
    def trial(case):
        kind, depth = case
        with filled(kind) as device, Rig(wired({"dev": device.keys | QUICK}, ALIKE)) as rig:
            rig.sees(in_word=111, in_int=222)
            backlog = device.habit = Backlog(depth)
            seen = watch(rig, lambda: not rig.status().healthy) | watch(rig, for_seconds(1.5))
            assert seen == {(111, 222), (0, 0)}
            assert not rig.status().healthy
            backlog.depth = 0
            assert watch(rig, lambda: rig["in_word"]) <= {(111, 222), (0, 0)}

    side_by_side(trial, [(kind, depth) for kind in KINDS for depth in (1, 2)])


def test_a_gateway_that_loses_and_delays_at_random_never_gives_a_wrong_value():
    def trial(case):
        kind, seed = case
        chance, held = random.Random(seed), deque()

        def habit(ask):
            if chance.random() > 0.03:
                held.append(ask.answer)
            count = chance.choices([0, 1, 2], [0.04, 0.8, 0.16])[0]
            return b"".join(ask.frame(held.popleft()) for _ in range(min(count, len(held))))

        with filled(kind, habit) as device, Rig(wired({"dev": device.keys | QUICK}, ALIKE)) as rig:
            seen = watch(rig, lambda: len(device.asked) > 80 and rig["in_word"])
        assert seen - {(0, 0)} == {(111, 222)}

    side_by_side(trial, [(kind, seed) for kind in KINDS for seed in (1, 2)])


def test_a_late_reply_does_not_make_an_old_value_fresh():
    def trial(kind):
        with Modbus(kind) as device, Rig(wired({"dev": device.keys}, {"i0": "dev di 0"})) as rig:
            device.memory["di", 0] = 1
            rig.sees(i0=True)
            device.habit = lambda ask: None
            rig.sees(i0=False)
            device.memory["di", 0] = 0
            backlog = Backlog(0)
            backlog.held.append(bytes([2, 1, 1]))
            device.habit = backlog
            is_too_late = for_seconds(40)
            while not (values := rig.scan())["dev.ok"]:
                assert not is_too_late(), rig.status()
                time.sleep(0.001)
            assert not values["i0"]

    side_by_side(trial, KINDS)


def test_a_gateway_may_give_a_late_reply_the_next_unit_s_number():
    backlog = Backlog(0)
    with filled(TCP, backlog) as gateway:
        keys = gateway.keys | QUICK | {"gateway": True}
        devices = {"one": keys | {"unit": 1}, "two": keys | {"unit": 2}}
        with Rig(wired(devices, {"in_word": "one hr 0", "in_int": "two hr 10"})) as rig:
            rig.sees(in_word=111, in_int=222)
            backlog.depth = 1
            seen = watch(rig, for_seconds(2))
            backlog.depth = 0
            rig.sees(in_word=111, in_int=222)
    assert (0, 0) in seen
    assert seen <= {(111, 222), (0, 222), (111, 0), (0, 0)}


def test_a_wrong_reply_with_no_time_out_before_it_is_not_believed():
    """The gateway sends one reply twice, and stays one behind."""

    def trial(case):
        kind, second = case
        backlog = Backlog(0)
        with (
            filled(kind, backlog) as device,
            Rig(wired({"dev": device.keys | QUICK}, ALIKE)) as rig,
        ):
            device.memory["hr", 10] = second
            rig.sees(in_word=111, in_int=second)

            def twice(ask):
                backlog.held.append(ask.answer)
                backlog.depth, device.habit = 1, backlog
                return properly(ask)

            device.habit = twice
            seen = watch(rig, for_seconds(0.2))
            device.memory["hr", 10] = 0
            seen |= watch(rig, lambda: not rig.status().healthy)
        assert seen <= {(111, second), (111, 0), (0, 0)}

    side_by_side(trial, [(kind, second) for kind in KINDS for second in (222, 111)])


@pytest.mark.parametrize("after", range(1, 5))
def test_a_late_reply_that_other_units_have_overtaken(after):
    """It takes the place of a later reply, with that one's transaction and unit."""

    def habit(ask):
        if ask.unit == 1:
            return None
        lost_at = max((n for n, each in enumerate(gateway.asked) if each.unit == 1), default=-99)
        is_late = len(gateway.asked) - 1 - lost_at == after
        return ask.frame(bytes([3, 2, 0, 111]) if is_late else ask.answer)

    with filled(TCP) as gateway:
        keys = gateway.keys | QUICK | {"gateway": True}
        devices = {"one": keys | {"unit": 1}, "two": keys | {"unit": 2}}
        with Rig(wired(devices, {"in_word": "one hr 0", "in_int": "two hr 10"})) as rig:
            rig.sees(in_word=111, in_int=222)
            gateway.habit = habit
            assert watch(rig, for_seconds(0.4)) <= {(111, 222), (0, 222), (111, 0), (0, 0)}


def test_a_value_that_never_stops_changing_is_read_again_only_when_it_jumps():
    def counting(ask):
        device.memory["hr", 0] += 1
        is_wrong = len(device.asked) > 60 and ask.start == 0 and not wrong
        wrong.extend([ask] * is_wrong)
        return ask.frame(bytes([3, 2, 0x70, 0]) if is_wrong else ask.answer)

    device, wrong = filled(TCP, counting), []
    with device, Rig(wired({"dev": device.keys | QUICK}, ALIKE)) as rig:
        seen = watch(rig, lambda: len(device.asked) > 80)
    assert 150 < max(seen)[0] < 300
    assert all(a.start != b.start for a, b in pairwise(device.asked[15:60]))


def test_a_late_reply_after_a_gateway_s_own_time_out():
    def late(ask):
        backlog = gateway.habit = Backlog(1)
        backlog.held.append(ask.answer)
        return ask.refusal(11)

    with filled(TCP) as gateway, Rig(wired({"dev": gateway.keys | QUICK}, ALIKE)) as rig:
        rig.sees(in_word=111, in_int=222)
        gateway.habit = late
        assert watch(rig, lambda: not rig.status().healthy) <= {(111, 222), (0, 0)}


def test_one_lost_reply_fails_nothing_and_its_probe_reads_no_unwired_register():
    def trial(kind):
        with filled(kind) as device:
            with Rig(wired({"dev": device.keys | QUICK | {"timeout": "5s"}}, ALIKE)) as rig:
                rig.sees(in_word=111, in_int=222)
                lost = len(device.asked) + 5
                device.habit = lambda ask: len(device.asked) != lost and properly(ask)
                assert watch(rig, lambda: len(device.asked) > lost + 9) == {(111, 222)}
            registers = {(a.start, a.count) for a in device.asked if a.table in ("hr", "ir")}
            assert registers == {(0, 1), (10, 1)}

    side_by_side(trial, KINDS)


def test_a_unit_that_ignores_all_but_its_own_registers_comes_back():
    def trial(kind):
        def strict(ask):
            return ask.table == "hr" and properly(ask)

        with filled(kind, strict) as device, Rig(wired({"dev": device.keys}, ALIKE)) as rig:
            rig.sees(in_word=111, in_int=222)
            device.habit = lambda ask: None
            rig.sees(in_word=0)
            device.habit = strict
            rig.sees(in_word=111, in_int=222)

    side_by_side(trial, KINDS)


def test_a_reply_that_was_late_for_an_earlier_program_is_not_believed():
    def habit(ask):
        if len(device.asked) == 1:
            ask.send(ask.frame(bytes([3, 2, 0, 222])))
        time.sleep(0.02)
        return properly(ask)

    with filled(RTU, habit) as device, Rig(wired({"dev": device.keys}, ALIKE)) as rig:
        assert watch(rig, lambda: len(device.asked) > 10) <= {(111, 222), (0, 0)}
        eventually(lambda: rig["in_word"] == 111)


def test_a_new_run_is_not_deceived_by_a_gateway_that_is_still_behind():
    def trial(case):
        kind, held = case
        backlog = Backlog(1)
        backlog.held.append(bytes.fromhex(held))
        with filled(kind, backlog) as device, Rig(wired({"dev": device.keys}, ALIKE)) as rig:
            assert watch(rig, for_seconds(1.5)) == {(0, 0)}

    side_by_side(trial, [(k, held) for k in KINDS for held in ("0302 00de", "0101 00", "0201 00")])


@pytest.mark.parametrize("seed", range(20))
def test_a_reply_that_fits_no_unanswered_request_is_the_newest_request_s(seed):
    """The unit's true queue is modelled beside the list."""
    chance, unanswered, queue, proofs = random.Random(seed), Unanswered(), deque(), 0
    for number in range(60):
        shape = bytes([chance.choice([2, 3]), chance.choice([2, 4])])
        if chance.random() > 0.2:
            reply = shape + bytes(shape[1]) if chance.random() > 0.2 else bytes([shape[0] | 128, 2])
            queue.append((number, reply))
        for _ in range(min(len(queue), chance.choice([0, 1, 1, 2, 3]))):
            answered, reply = queue.popleft()
            if has_shape(reply, shape):
                if unanswered.is_newest(reply):
                    assert answered == number
                    proofs += 1
                else:
                    unanswered.add(shape)
                break
            assert unanswered.strike_off(reply)
        else:
            unanswered.add(shape)
    assert proofs
