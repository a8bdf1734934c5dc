"""The panel's server and client over real sockets, with a stand-in for the scan loop."""

import json
import random
import socket
import sys
import time
from contextlib import closing, suppress

import pytest

from blockpost.adapters.panel import protocol, server
from blockpost.adapters.panel.protocol import PanelConnection, ProtocolError
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.control.commands import Rules
from blockpost.runtime.control.snapshot import (
    Alarm,
    Command,
    DeviceStatus,
    Event,
    ScanStats,
    Snapshot,
)
from blockpost.runtime.messages import using_lang
from support import eventually
from support.live import Operator

PROGRAM = load_config("64d").program
WIRED = {PROGRAM.point(name).slot: "bench di 0" for name in ("A.throat_clear", "A.BSA")}


class Runtime:
    def __init__(self, folder):
        self.folder, self.commands, self.let_go_of = folder, [], []
        self.snapshot = Snapshot(1, 2.0, [point.safe for point in PROGRAM.points])
        self.start()

    def start(self):
        self.server = server.PanelServer(self, Rules(PROGRAM, WIRED), self.folder)
        self.server.start()
        self.address = json.loads((self.folder / "panel.json").read_text())

    def shown(self):
        return self.snapshot

    def submit(self, command, panel):
        self.commands.append((command, panel))

    def release_buttons(self, panel):
        self.let_go_of.append(panel)

    def backlog(self):
        return len(self.commands)

    def connect(self):
        opened = socket.create_connection(("127.0.0.1", self.address["port"]))
        return PanelConnection(opened, protocol.MAX_REPLY_BYTES)

    def greeted(self, secret=None, **more):
        """A connection that does not check its own commands, as the real client does."""
        connection = self.connect()
        challenge = connection.receive(20)["challenge"]
        proof = protocol.proof(secret or self.address["secret"], "panel", challenge)
        connection.send({"proof": proof, "challenge": "", "station": "", "view_only": False} | more)
        try:
            assert "proof" in connection.receive(20)
        except ProtocolError:
            connection.socket.close()
            raise
        assert "program" in connection.receive(20)
        return connection


@pytest.fixture
def runtime(tmp_path):
    made = Runtime(tmp_path)
    yield made
    made.server.stop()


def request(*commands):
    return {"commands": commands, "attentive": True}


def test_several_panels_see_every_part_of_each_snapshot(runtime):
    with Operator(runtime.folder) as one, Operator(runtime.folder, view_only=True) as two:
        assert one.program.points == PROGRAM.points
        assert one.rules.wired == WIRED
        for turn in range(1, 4):
            state = list(runtime.snapshot.state)
            state[PROGRAM.point("A.FBD").slot] = turn
            runtime.snapshot = Snapshot(
                turn, turn / 3, state, {turn: 1}, (Alarm("x", 1.0, "a", "甲"),) * (turn // 2),
                (*runtime.snapshot.events, Event(turn, 0.5, "input", "A.BSA", "true")),
                (DeviceStatus("bench", False, None, "refused"),), ScanStats(turn), "halted",
            )  # fmt: skip
            eventually(lambda: one.snapshot() == two.snapshot() == runtime.snapshot)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has access lists instead")
def test_only_the_user_can_read_the_secret_and_it_goes_with_the_runtime(runtime):
    assert (runtime.folder / "panel.json").stat().st_mode & 0o777 == 0o600
    runtime.server.stop()
    assert not list(runtime.folder.iterdir())
    with pytest.raises(ConnectionError, match="no runtime is running"):
        Operator(runtime.folder)


def test_nothing_is_told_without_the_secret(runtime):
    with pytest.raises(ProtocolError, match="does not know the secret"):
        runtime.greeted("a guess")


def test_a_panel_does_not_believe_a_runtime_without_the_secret(runtime, monkeypatch):
    real = protocol.check_proof
    monkeypatch.setattr(protocol, "check_proof", lambda *a: a[2] == "panel" or real(*a))
    (runtime.folder / "panel.json").write_text(json.dumps(runtime.address | {"secret": "other"}))
    with pytest.raises(ConnectionError, match="runtime does not know the secret"):
        Operator(runtime.folder)


@pytest.mark.parametrize(
    ("options", "command", "refusal"),
    [
        ({"view_only": True}, Command("press", "A.BSA"), "view-only"),
        ({"view_only": True}, Command("acknowledge"), "view-only"),
        ({"station": "A"}, Command("press", "B.BSA"), "at station B"),
        ({}, Command("force", "A.KTJ", "true"), "--allow-force"),
        ({}, Command("press", "A.SGA", reason=" "), "Give a reason"),
        ({}, Command("press", "A.SGA", reason="x" * 501), "at most 500"),
        ({}, Command("set", "A.SGA", "true"), "is a button"),
        ({}, Command("set", "A.throat_clear", "true"), "wired to bench di 0"),
        ({}, Command("set", "A.KTJ", "true"), "only be forced"),
        ({}, Command("set", "A.io_ok", "true"), "only be forced"),
        ({}, Command("set", "A.home_signal", "blue"), "not a value"),
        ({}, Command("hold", "A.home_signal"), "cannot be pressed"),
        ({}, Command("press", "A.BSA", hold_ms=10**9), "a press lasts"),
        ({}, Command("press", "A.BAS"), "Did you mean"),
        ({}, Command("explode"), "not a command"),
    ],
)
def test_the_runtime_refuses_whatever_the_client_would(runtime, options, command, refusal):
    with Operator(runtime.folder, **options) as panel, pytest.raises(ValueError, match=refusal):
        panel.send(command)
    connection = runtime.greeted(**options)
    with closing(connection.socket), pytest.raises(ProtocolError, match=refusal):
        connection.send(request(command))
        connection.receive(20)
    assert not runtime.commands


def test_refusals_and_problems_follow_the_panels_language(runtime):
    with Operator(runtime.folder) as panel:
        with using_lang("zh"), pytest.raises(ValueError, match="铅封按钮"):
            panel.do("press", "A.SGA")
        runtime.snapshot = None
        eventually(lambda: "its scan has stalled" in panel.problem)
        with using_lang("zh"):
            assert panel.problem == "无法连接运行程序：它的扫描已停滞"


@pytest.mark.parametrize(
    ("command", "problem"),
    [
        (Command("press", "A.SGA"), "Give a reason"),
        (Command("press", "A.BSA"), "refused a command"),
    ],
)
def test_a_refusal_in_the_runtimes_language_is_not_shown(runtime, monkeypatch, command, problem):
    def refuse(*_):
        raise protocol.CommandRefusedError("另一种语言")

    monkeypatch.setattr(runtime.server, "_submit", refuse)
    monkeypatch.setattr("blockpost.adapters.panel.client._RETRY_S", 60)
    with Operator(runtime.folder) as panel:
        panel._outbox.append(command)  # as if the rules had changed after `send` checked it
        assert problem in eventually(lambda: "cannot work" in panel.problem and panel.problem)


def test_a_station_that_is_not_there_is_named(runtime):
    with pytest.raises(ValueError, match="no station 'C'"):
        Operator(runtime.folder, station="C")


@pytest.mark.parametrize("fate", ["dies", "freezes"])
def test_a_panel_that_dies_or_freezes_is_let_go_of(runtime, fate):
    connection = runtime.greeted()
    with closing(connection.socket):
        connection.send(request(Command("hold", "A.BSA")))
        connection.receive(20)
        if fate == "dies":
            connection.socket.close()
        eventually(lambda: runtime.let_go_of == [runtime.commands[0][1]])


def test_a_panel_whose_screen_has_frozen_is_let_go_of_too(runtime):
    with Operator(runtime.folder) as panel:
        panel.do("hold", "A.BSA")
        eventually(lambda: runtime.let_go_of)  # its own thread goes on asking meanwhile
        assert runtime.let_go_of[0] is runtime.commands[0][1]


def test_a_lost_runtime_shows_nothing_takes_no_command_and_is_found_again(runtime):
    with Operator(runtime.folder) as panel:
        program = panel.program
        runtime.server.stop()
        eventually(lambda: panel.snapshot() is None)
        with pytest.raises(ValueError, match="runtime"):
            panel.send(Command("press", "A.BSA"))
        runtime.start()
        assert panel.latest() == runtime.snapshot
        assert panel.program is program
        runtime.snapshot = None
        eventually(lambda: panel.snapshot() is None and "stalled" in panel.problem)
    assert not runtime.commands


def test_a_runtime_that_hangs_shows_nothing_stale(runtime):
    with Operator(runtime.folder) as panel:
        runtime.shown = lambda: time.sleep(3)
        eventually(lambda: panel.snapshot() is None, timeout=2.5)


def test_limits_are_kept(runtime, monkeypatch):
    press = Command("press", "A.BSA")
    for data, refusal in [
        (b"x" * (protocol.MAX_REQUEST_BYTES + 1), "longer than"),
        (b"[" * 50_000 + b"\n", "not JSON"),
        (json.dumps(request(*[press] * 17)).encode() + b"\n", "more than 16"),
    ]:
        connection = runtime.greeted()
        with closing(connection.socket), pytest.raises(ProtocolError, match=refusal):
            connection.socket.sendall(data)
            connection.receive(20)
    connection = runtime.greeted()
    with closing(connection.socket), pytest.raises(ProtocolError, match="faster than"):
        for _ in range(100):
            connection.send(request(*[press] * 16))
            connection.receive(20)
    monkeypatch.setattr(server, "MAX_PANELS", 1)
    runtime.server.stop()
    runtime.start()
    with Operator(runtime.folder), pytest.raises(ConnectionError, match="already has 1"):
        Operator(runtime.folder)


def mutated(value, rng):
    junk = [None, -1, 10**30, 1.5, float("nan"), "", "\ud800", [], [[]], {}, True, "A.FUA"]
    if rng.random() < 0.08:
        return rng.choice(junk)
    if isinstance(value, dict):
        return {key: mutated(item, rng) for key, item in value.items() if rng.random() > 0.03}
    if isinstance(value, list | tuple):
        return [mutated(item, rng) for item in value if rng.random() > 0.03]
    return value


def test_any_message_is_understood_or_refused_in_words():
    rng, rules, understood = random.Random(4), Rules(PROGRAM, allow_force=True), 0
    snapshot = Snapshot(1, 2.0, [0, 1], {1: 1}, (Alarm("x", 1.0, "a", "b"),))
    for _ in range(1500):
        command = Command(rng.choice(["press", "set", "force"]), "A.departure_route", "on")
        line = json.dumps(mutated(request(command), rng)).encode()
        with suppress(ProtocolError, ValueError):
            for each in protocol.read_commands(protocol.parse_message(line)):
                rules.check(each)
                understood += 1
        with suppress(ProtocolError):
            line = json.dumps(mutated(protocol.write_update(None, snapshot), rng)).encode()
            assert len(protocol.read_update(snapshot, protocol.parse_message(line)).state) == 2
        with suppress(ProtocolError):
            protocol.parse_message(rng.randbytes(rng.randrange(12)))
    assert understood > 300


@pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")
def test_bad_greetings_leave_the_server_serving(runtime):
    rng = random.Random(5)
    hello = {"proof": "0" * 64, "challenge": "", "station": "", "view_only": False}
    for _ in range(60):
        connection = runtime.connect()
        with closing(connection.socket), pytest.raises(ProtocolError):
            connection.receive(20)
            connection.send(mutated(hello, rng))
            connection.receive(20)
    with Operator(runtime.folder) as panel:
        assert panel.latest() == runtime.snapshot
