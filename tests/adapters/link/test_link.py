"""Two ends of the link on simulated time, with clocks that have nothing in common."""

import hmac
import random
import re
import zlib
from collections import Counter
from contextlib import suppress
from dataclasses import replace

import pytest

from blockpost.adapters.link import frames
from blockpost.adapters.link.channel import Channel
from blockpost.adapters.link.frames import FrameError
from blockpost.adapters.link.setup import needs_link, read_key
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.config.settings import parse_endpoint, parse_size
from blockpost.runtime.messages import tr_english
from blockpost.runtime.messages.errors import InputError
from support import write

KEY = b"a key for these tests only"
LOGIC = {
    "format": 1,
    "scope": "station",
    "inputs": {"time": "dint"},
    "rungs": {
        "stamp": {"type": "dint", "value": "time", "send": True, "safe": -1},
        "heard": {"type": "dint", "value": "other.stamp"},
    },
}
PROGRAM = load_config(LOGIC).program
OTHER = {"A": "B", "B": "A"}
CLOCKS = {"A": 5.0, "B": 987_654.321}


class Pair:
    """Each station sends the time in milliseconds, so the age of what is heard is plain to see."""

    def __init__(self, names=("", "")):
        programs = (replace(PROGRAM, name=name) for name in names)
        self.ends = {at: Channel(next(programs), at, KEY) for at in "AB"}
        self.texts = {}
        self.ms, self.flying, self.faults = 0, [], Counter()
        self.meddle = lambda sender, data: [(0, data)]  # gives (delay, datagram) pairs
        self.scanning = {"A", "B"}
        self.heard, self.ok, self.drops = {}, {}, Counter()

    def clock(self, name):
        return CLOCKS[name] + self.ms / 1000

    def run(self, ms):
        for _ in range(ms // 20):
            self.ms += 20
            for name, end in self.ends.items():
                self._read(name, end)
                if name in self.scanning:
                    end.offer([self.ms] * len(PROGRAM.points), self.clock(name))
                for delay, data in self.meddle(name, end.next_frame(self.clock(name))):
                    self.flying.append((self.ms + delay, OTHER[name], data))
            due = sorted((each for each in self.flying if each[0] <= self.ms), key=lambda e: e[0])
            self.flying = [each for each in self.flying if each[0] > self.ms]
            for _, name, data in due:
                self.deliver(name, data)
        return self

    def deliver(self, name, data):
        try:
            self.ends[name].receive(data, self.clock(name))
        except FrameError as error:
            assert not re.search("[a-z]{3}", tr_english(f"{error} (2 times)", "zh"))
            self.faults[error.fault] += 1
            self.texts[name] = str(error)

    def _read(self, name, end):
        """Holds the link, on every scan, to what the proofs assume of it."""
        inputs, ok = end.inputs(self.clock(name))
        heard = inputs[PROGRAM.point(f"{OTHER[name]}.stamp@{name}").slot]
        before = self.heard.get(name, -1)
        assert inputs[PROGRAM.point(f"{name}.link_ok").slot] == ok == (heard != -1)
        if ok:
            assert before <= heard <= self.ms
            assert self.ms - heard <= 600 + 20
            assert heard == before or before == -1 or self.ms - heard <= 100 + 2 * 20
        self.drops[name] += self.ok.get(name, False) and not ok
        self.heard[name], self.ok[name] = heard, ok

    @property
    def up(self):
        return "".join(name for name in "AB" if self.ok[name])


def test_it_comes_up_within_a_few_scans_and_stays_up():
    pair = Pair().run(80)
    assert pair.up == "AB"
    assert pair.run(5000).heard == {"A": pair.ms - 20, "B": pair.ms - 20}
    assert not +pair.faults + pair.drops


@pytest.mark.parametrize("cut", ["A", "B", "AB"])
def test_values_hold_until_the_timeout_and_then_both_ends_lose_it(cut):
    pair = Pair().run(200)
    pair.meddle = lambda sender, data: [] if sender in cut else [(0, data)]
    assert pair.run(540).up == "AB"
    assert pair.run(80).up == ""
    pair.meddle = lambda sender, data: [(0, data)]
    assert pair.run(120).up == "AB"


def test_a_restart_drops_the_link_however_quick_it_is():
    pair = Pair().run(200)
    pair.ends["A"] = Channel(PROGRAM, "A", KEY)
    assert pair.run(120).up == "AB"
    assert pair.drops == {"A": 1, "B": 1}
    assert not pair.faults


def test_a_station_that_stops_says_so():
    pair = Pair().run(200)
    pair.scanning.remove("A")
    pair.ends["A"].offer(None, pair.clock("A"))
    assert not pair.run(40).ok["B"]
    assert "stopped" in pair.ends["B"].cause


def test_a_station_whose_scan_hangs_is_lost_though_its_frames_go_on():
    pair = Pair().run(200)
    pair.scanning.remove("A")
    assert not pair.run(640).ok["B"]
    assert pair.drops["A"] + pair.run(100).drops["A"] >= 1  # the other end learns of it


def flip(data, at=70):
    return data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]


def changed(data, key=KEY, **fields):
    return frames.encode(frames.decode(data, KEY)._replace(**fields), key)


@pytest.mark.parametrize(
    ("fault", "meddle"),
    [
        ("corruption", lambda data: [(0, flip(data))]),
        ("corruption", lambda data: [(0, data[:-1])]),
        ("corruption", lambda data: [(0, changed(data, values=b"\x7f" * 8))]),
        ("delay", lambda data: [(120, data)]),
        ("masquerade", lambda data: [(0, changed(data, key=b"another key"))]),
        ("masquerade", lambda data: [(0, changed(data, logic=bytes(16)))]),
        ("masquerade", lambda data: [(0, changed(data, sender=1))]),
        ("insertion", lambda data: [(0, changed(data, echo_session=b"12345678"))]),
        ("insertion", lambda data: [(0, data + bytes(frames.MAX_FRAME_BYTES))]),
    ],
)
def test_bad_frames_are_named_and_never_keep_the_link_up(fault, meddle):
    pair = Pair().run(200)
    pair.meddle = lambda sender, data: meddle(data) if sender == "A" else [(0, data)]
    assert pair.run(600).heard["B"] in (200, -1)
    assert not pair.run(1000).ok["B"]
    assert pair.faults[fault] > 20


@pytest.mark.parametrize(
    ("fault", "meddle"),
    [
        ("repetition", lambda data, turn: [(0, data), (40, data)]),
        ("deletion", lambda data, turn: [(0, data)] * (turn % 2)),
        ("reordering", lambda data, turn: [(40 * (turn % 2), data)]),
    ],
)
def test_faults_of_sequence_are_named_and_the_good_frames_still_count(fault, meddle):
    pair = Pair().run(200)
    pair.meddle = lambda sender, data: meddle(data, pair.ms // 20)
    assert pair.run(2000).up == "AB"
    assert pair.faults[fault] > 20
    assert not +pair.drops


def test_a_recording_is_never_believed():
    pair, recording = Pair(), []
    pair.meddle = lambda sender, data: recording.append((sender, data)) or [(0, data)]
    pair.run(1000)
    pair.meddle = lambda sender, data: []
    for restart in (False, True):
        if restart:
            pair.ends["B"] = Channel(PROGRAM, "B", KEY)
        pair.run(700)
        for _, data in recording:  # its own frames too, as if reflected
            pair.deliver("B", data)
            assert not pair.run(20).ok["B"]


@pytest.mark.parametrize("seed", range(6))
def test_no_mixture_of_faults_and_restarts_gives_stale_data(seed):
    def meddle(sender, data):
        past.append(data)
        choices = [(0, data), (rng.choice(delays), data), (0, rng.choice(past)), (0, flip(data))]
        return [each for each in choices if rng.random() < share]

    pair, rng, past, up = Pair(), random.Random(seed), [], 0
    pair.meddle = meddle
    for _ in range(40):
        share, delays = rng.choice([0, 0.1, 0.5, 0.9]), rng.sample(range(0, 900, 20), 3)
        if rng.random() < 0.2:
            name = rng.choice("AB")
            pair.ends[name] = Channel(PROGRAM, name, KEY)
        up += len(pair.run(rng.choice([60, 300, 800])).up)
    assert up > 10
    pair.meddle = lambda sender, data: [(0, data)]
    assert pair.run(2000).up == "AB"


def test_any_datagram_is_a_frame_or_a_named_fault():
    rng, pair = random.Random(9), Pair().run(200)
    good = pair.ends["A"].next_frame(pair.clock("A"))
    for _ in range(3000):
        body = bytearray(good[: rng.choice([-36, -36, rng.randrange(len(good))])])
        for _ in range(rng.randint(1, 4) * bool(body)):
            body[rng.randrange(len(body))] = rng.choice([0, 255, rng.randrange(256)])
        signed = body + hmac.digest(KEY, body, "sha256")  # so that it gets past the checks
        pair.deliver("B", bytes(signed + zlib.crc32(signed).to_bytes(4)))
        pair.deliver("B", rng.randbytes(rng.randrange(200)))
        pair.ends["B"].next_frame(pair.clock("B"))
    assert {"corruption", "masquerade", "insertion"} <= set(pair.faults)


def test_the_frame_of_version_1_has_not_changed():
    frame = frames.LinkFrame(b"L" * 16, 1, b"S" * 8, 2, b"E" * 8, 3, -4, 5, True, b"\x01")
    body = "42504c01" + "4c" * 16 + "01" + "53" * 8 + "0000000000000002" + "45" * 8
    body += "0000000000000003" + "fffffffc" + "00000005" + "01" + "01"
    signed = bytes.fromhex(body) + hmac.digest(KEY, bytes.fromhex(body), "sha256")
    assert frames.decode(signed + zlib.crc32(signed).to_bytes(4), KEY) == frame


def test_the_frame_of_version_2_has_not_changed():
    frame = frames.LinkFrame(
        b"L" * 16, 1, b"S" * 8, 2, b"E" * 8, 3, -4, 5, True, b"\x01", True, "北"
    )
    body = "42504c02" + "4c" * 16 + "01" + "53" * 8 + "0000000000000002" + "45" * 8
    body += "0000000000000003" + "fffffffc" + "00000005" + "01" + "01" + "0003" + "e58c97" + "01"
    signed = bytes.fromhex(body) + hmac.digest(KEY, bytes.fromhex(body), "sha256")
    assert frames.encode(frame, KEY) == signed + zlib.crc32(signed).to_bytes(4)
    assert frames.decode(frames.encode(frame, KEY), KEY) == frame


def test_a_pair_with_no_name_sends_version_1_until_it_is_forced():
    pair = Pair().run(200)
    assert pair.ends["A"].next_frame(pair.clock("A"))[:4] == b"BPL\x01"
    pair.ends["A"].forced = True
    assert pair.run(100).up == "AB"
    assert [pair.ends[name].heard_of_force for name in "AB"] == [False, True]


@pytest.mark.parametrize("name", ["北线", "𠀀" * 100])
def test_ends_with_one_name_link(name):
    pair = Pair((name, name)).run(200)
    assert (pair.up, pair.faults) == ("AB", {})


@pytest.mark.parametrize("names", [("北线", "南线"), ("北线", ""), ("N", "n")])
def test_ends_with_different_names_never_link_and_each_says_why(names):
    pair = Pair(names)
    assert {pair.run(20).up for _ in range(100)} == {""}
    for text in (pair.texts["A"], pair.texts["B"]):
        assert all((name or "no name") in text for name in names)


def test_the_answer_to_another_pair_disturbs_no_link_and_is_not_answered():
    pair, stranger = Pair(("北线", "北线")).run(200), Pair(("南线", "南线"))
    with pytest.raises(frames.OtherPairError) as first:
        pair.ends["B"].receive(stranger.ends["A"].next_frame(0), pair.clock("B"))
    with pytest.raises(frames.OtherPairError, match="北线") as second:
        stranger.ends["A"].receive(first.value.answer, 0)
    assert second.value.answer is None
    pair.deliver("A", first.value.answer)
    assert (pair.run(200).up, +pair.drops, +pair.faults) == ("AB", {}, {})


def test_a_line_that_is_wired_needs_no_link():
    pair = {"format": 1, "system": "64d", "stations": ["A", "B"]}
    assert needs_link(load_config(pair))
    assert not needs_link(load_config(pair | {"block_line": "io"}))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gbk"])
def test_a_key_reads_the_same_however_it_was_saved(tmp_path, encoding):
    (tmp_path / "key").write_bytes(" 甲乙 0123456789abcdef\r\n".encode(encoding))
    assert read_key(tmp_path / "key") == "甲乙0123456789abcdef".encode()


def test_a_missing_or_short_key_is_refused(tmp_path):
    with pytest.raises(InputError, match="missing"):
        read_key(tmp_path / "key")
    with pytest.raises(InputError, match="too short"):
        read_key(write(tmp_path / "key", "secret"))


@pytest.mark.parametrize(
    ("setting", "complaint"),
    [
        ({"link": {"key": "0123456789abcdef"}}, "outside the config"),
        ({"link": {"addresses": {"A": 7001}}}, "each of two stations"),
        ({"link": {"addresses": {"A": 7001, "C": 7002}}}, "no station 'C'"),
        ({"link": {"addresses": {"A": 7001, "B": "127.0.0.1:7001"}}}, "its own port"),
        ({"link": {"addresses": {"A": "localhost", "B": 7002}}}, "not an address"),
        ({"link": {"timeout": "2s"}}, "at most 1200ms"),
        ({"watchdog": "1ms"}, "from 50ms"),
        ({"journal": {"size": 100}}, "not a size"),
        ({"journal": {"size": "1kB"}}, "from 1MB"),
    ],
)
def test_mistakes_in_the_settings_are_named(setting, complaint):
    with pytest.raises(InputError, match=complaint):
        load_config(LOGIC | setting)


def test_addresses_and_sizes_are_read_as_typed_or_refused():
    assert parse_endpoint("１２７.0.0.1： 7001") == parse_endpoint("7001") == ("127.0.0.1", 7001)
    assert parse_endpoint("[::1]:7001") == ("::1", 7001)
    assert (parse_size("1.5 gb"), parse_size("2MiB")) == (1_500_000_000, 2**21)
    rng = random.Random(2)
    for _ in range(2000):
        text = "".join(rng.choices("0179.:[]kMGiB -²٣a", k=rng.randint(0, 9)))
        with suppress(ValueError):
            assert parse_endpoint(str(address := parse_endpoint(text))) == address
        with suppress(ValueError):
            assert 10**6 <= parse_size(text) <= 10**11
