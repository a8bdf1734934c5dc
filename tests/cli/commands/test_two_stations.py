"""Two `run --station` processes, with a proxy on loopback between them."""

import select
import socket
import threading
import time
from contextlib import ExitStack, suppress

import pytest

from blockpost.adapters.link import frames
from blockpost.runtime.journal.reader import Journal
from support import blockpost, eventually, free_port, write
from support.live import PATIENT, Operator, running

KEY = b"a-key-for-this-test-only"


class Proxy:
    """Frames from B to A go through `meddle`, which gives (delay, datagram) pairs."""

    def __init__(self):
        self.sockets = {name: socket.socket(type=socket.SOCK_DGRAM) for name in "AB"}
        for each in self.sockets.values():
            each.bind(("127.0.0.1", 0))
        self.stations = {name: ("127.0.0.1", free_port()) for name in "AB"}
        self.meddle, self.recording, self.open = None, [], True
        self.thread = threading.Thread(target=self._relay)
        self.thread.start()

    def addresses(self, station, other):
        return {station: self.stations[station][1], other: self.sockets[other].getsockname()[1]}

    def _relay(self):
        waiting, names = [], {each: name for name, each in self.sockets.items()}
        while self.open:
            for each in select.select(list(names), [], [], 0.01)[0]:
                with suppress(ConnectionError):
                    data, name, meddle = each.recv(9000), names[each], self.meddle
                    if name == "A":
                        self.recording.append(data)
                    pairs = meddle(data) if meddle and name == "A" else [(0, data)]
                    waiting += [(time.monotonic() + delay, name, out) for delay, out in pairs]
            now = time.monotonic()
            for due, name, data in waiting:
                if due <= now:
                    self.sockets[name].sendto(data, self.stations[name])
            waiting = [each for each in waiting if each[0] > now]

    def close(self):
        self.open = False
        self.thread.join()
        for each in self.sockets.values():
            each.close()


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("BLOCKPOST_HOME", str(tmp_path / "home"))


def pair_file(path, more=""):
    return write(path, f"format: 1\nsystem: 64d\nstations: [A, B]\n{PATIENT}{more}")


def faults(consent):
    """Where it can, each fault brings A a consent that B never gave."""
    values = frames.decode(consent, KEY).values

    def forged(data, key, **more):
        return frames.encode(frames.decode(data, KEY)._replace(values=values, **more), key)

    def number(data):
        return frames.decode(data, KEY).number

    return {
        "repetition": lambda data: [(0, data), (0, consent)],
        "deletion": lambda data: [(0, data)] * (number(data) % 2),
        "insertion": lambda data: [
            (0, data),
            (0, forged(data, KEY, session=b"stranger", echo_session=b"somebody")),
        ],
        "reordering": lambda data: [(0.05 * (number(data) % 2), data)],
        "corruption": lambda data: [(0, forged(data, KEY)[:-36] + data[-36:])],
        "masquerade": lambda data: [(0, forged(data, b"another key"))],
        "delay": lambda data: [(0.7, forged(data, KEY))],
    }


def test_a_train_passes_and_no_fault_of_the_link_gives_a_permission(tmp_path):
    with ExitStack() as stack:
        proxy = Proxy()
        stack.callback(proxy.close)
        (tmp_path / "pair.key").write_bytes(KEY)
        runs = {}
        for station, other in ("AB", "BA"):
            link = f"link: {{key_file: pair.key, addresses: {proxy.addresses(station, other)}}}"
            config = pair_file(tmp_path / f"{station}.yaml", link)
            runs[station] = stack.enter_context(
                running(config, tmp_path / station, "--station", station)
            )
        a, b = (stack.enter_context(Operator(tmp_path / name)) for name in "AB")

        def ask_for_the_line():
            a.sees({"A.at_rest": True})
            b.sees({"B.at_rest": True})
            a.do("press", "A.BSA", hold_ms=100)
            b.sees({"B.JBD": "yellow", "B.line_quiet": True})
            a.sees({"A.FBD": "yellow", "A.line_quiet": True})

        for panel, name in ((a, "A"), (b, "B")):
            panel.do("set", f"{name}.throat_clear", "true")
            panel.sees({f"{name}.link_ok": True, f"{name}.FBD": "red"})
        a.do("press", "A.SGA", reason="cold start", hold_ms=100)
        ask_for_the_line()
        b.do("press", "B.BSA", hold_ms=100)
        a.sees({"A.FBD": "green"})
        consent = proxy.recording[-1]
        a.do("set", "A.departure_route", "true")
        a.sees({"A.exit_signal": "green", "A.line_quiet": True})
        a.do("set", "A.throat_clear", "false")
        b.sees({"B.JBD": "red", "B.GDJ": True})
        a.sees({"A.exit_signal": "red", "A.FBD": "red"})
        a.do("set", "A.throat_clear", "true")
        a.do("set", "A.departure_route", "false")
        b.do("set", "B.home_signal", "yellow")
        b.do("set", "B.throat_clear", "false")
        b.sees({"B.arrival_begun": True})
        b.do("set", "B.home_signal", "red")
        b.sees({"B.FBD": "red", "B.arrival_proved": True})
        b.do("set", "B.throat_clear", "true")
        b.sees({"B.line_quiet": True, "B.receipt_due": False, "B.arrival_complete": True})
        b.do("press", "B.FUA", hold_ms=100)

        ask_for_the_line()
        for fault, proxy.meddle in faults(consent).items():
            runs["A"].prints(f"link fault: {fault}")
            if fault in ("corruption", "masquerade", "delay"):
                a.sees({"A.link_ok": False})
                b.sees({"B.link_ok": False})
                time.sleep(0.8 * (fault == "delay"))
            proxy.meddle = None
            a.sees({"A.link_ok": True, "A.FBD": "yellow"})
        b.sees({"B.link_ok": True})
        b.do("press", "B.BSA", hold_ms=100)
        a.sees({"A.FBD": "green"})  # so a true consent would have counted all along

        runs["B"].kill()
        a.sees({"A.link_ok": False})
        assert runs["A"].end() == 0
    with Journal(tmp_path / "A") as journal:
        assert [event[3:5] for event in journal.events()].count(("A.KTJ", "true")) == 2
    for name in "AB":
        assert blockpost("replay", tmp_path / name).returncode == 0


def test_on_one_machine_the_link_needs_no_settings(tmp_path):
    config = pair_file(tmp_path / "pair.yaml")
    with running(config, tmp_path / "A", "--station", "A") as a:
        a.prints("link failed: nothing is heard")
        with running(config, tmp_path / "B", "--station", "B") as b:
            a.prints("link ok")
            b.prints("link ok")
            b.end()
            eventually(lambda: a.printed.count("link failed") > 1)


def test_one_name_links_from_any_folders(tmp_path):
    configs = []
    for folder, name in (("here", "甲站—乙站 1"), ("there", '" 甲站—乙站\u3000 1\u200b"')):
        (tmp_path / folder).mkdir()
        configs.append(pair_file(tmp_path / folder / f"{folder}.yaml", f"name: {name}\n"))
    with running(configs[0], tmp_path / "A", "--station", "A") as a:
        a.prints("its pair must be '甲站—乙站 1'")
        with running(configs[1], tmp_path / "B", "--station", "B") as b:
            a.prints("link ok")
            b.prints("link ok")


def test_after_one_wrong_address_both_pairs_say_why(tmp_path):
    """North's A sends to south's B, which sends to its own A."""
    north, south, nobody = free_port(), free_port(), free_port()
    text = "name: {}\nlink: {{addresses: {{A: {}, B: {}}}}}"
    first = pair_file(tmp_path / "a.yaml", text.format("north", north, south))
    second = pair_file(tmp_path / "b.yaml", text.format("south", nobody, south))
    with (
        running(first, tmp_path / "A", "--station", "A") as a,
        running(second, tmp_path / "B", "--station", "B") as b,
    ):
        a.prints("the other end is the pair 'south', and this pair is 'north'")
        b.prints("the other end is the pair 'north', and this pair is 'south'")
    assert "link ok" not in a.printed + b.printed


def test_a_force_at_one_station_is_not_retained_at_the_other(tmp_path):
    text = "format: 1\nname: forced\nsystem: auto-block\nstations: [A, B]\nsections: [S1, S2]\n"
    config = write(tmp_path / "pair.yaml", text + PATIENT)
    with (
        running(config, tmp_path / "A", "--station", "A", "--allow-force"),
        running(config, tmp_path / "B", "--station", "B"),
        Operator(tmp_path / "A") as a,
        Operator(tmp_path / "B") as b,
    ):
        b.do("hold", "B.aux_master", reason="test")
        b.do("hold", "B.aux_send", reason="test")
        a.do("force", "A.yielded", "true")
        b.sees({"B.direction": "send"})
    with running(config, tmp_path / "B", "--station", "B") as run, Operator(tmp_path / "B") as b:
        run.prints("the other station was forced during an earlier run: a restrictive start")
        b.sees({"B.aux_send_count": 1, "B.direction": "receive"})
