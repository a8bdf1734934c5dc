"""The real `blockpost run`, in real time, against a libmodbus server in another process."""

import json
import os
import random
import signal
import subprocess
import sys
import time

import pytest
import yaml

from blockpost.runtime.config.library import SHIPPED
from blockpost.runtime.journal.reader import Journal
from support import BLOCKPOST, blockpost, eventually, write
from support.benches import background
from support.live import LOGIC, PATIENT, Operator, register, running
from support.peers import libmodbus_server
from support.wired import holds

posix = pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX signals or limits")
DARK, YELLOW, GREEN, RED = range(4)


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("BLOCKPOST_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def peer():
    with libmodbus_server() as server:
        yield server


def small_bench(tmp_path, peer, watchdog="60s"):
    config = LOGIC | {
        "watchdog": watchdog,
        "devices": {"plc": {"protocol": "modbus-tcp", "port": peer.port, "timeout": "5s"}},
        "io": {
            "go": "plc di 0", "reset": "plc di 1", "clear": "plc di 2", "trip": "plc di 3",
            "lamp": "plc coil 0", "signal": "plc coil 1", "barred": "plc coil 2",
            "resets": "plc hr 0",
        },
    }  # fmt: skip
    return write(tmp_path / "bench.yaml", yaml.safe_dump(config, sort_keys=False))


def test_a_train_from_a_cold_start_with_every_point_over_modbus(tmp_path, peer):
    text = (SHIPPED / "examples" / "64d-modbus.yaml").read_text("utf-8")
    text = text.replace("port: 5020", f"port: {peer.port}, timeout: 5s") + PATIENT
    cell = {
        name: target.removeprefix("bench ") for name, target in yaml.safe_load(text)["io"].items()
    }

    def put(values):
        for name, value in values.items():
            peer[cell[name]] = value

    def expect(values):
        holds(peer, {cell[name]: value for name, value in values.items()})

    def press(button, far_bell):
        """Held until the other station's bell rings, and then its pulse is let end."""
        put({button: 1})
        expect({far_bell: 2})
        put({button: 0})
        expect({far_bell: 0})

    put({"A.throat_clear": 1, "B.throat_clear": 1})
    with running(write(tmp_path / "pair.yaml", text), tmp_path / "state") as run:
        run.prints("bench ok")
        expect({"A.FBD": RED, "B.FBD": RED, "A.exit_signal": 0})
        press("A.SGA", "B.bell")
        expect({"A.FBD": DARK, "B.FBD": DARK, "A.SGA_count": 1, "B.SGA_count": 0})
        press("A.BSA", "B.bell")
        expect({"A.FBD": YELLOW, "B.JBD": YELLOW, "A.bell": 0})
        press("B.BSA", "A.bell")
        expect({"A.FBD": GREEN, "B.JBD": GREEN, "A.exit_signal": 0})
        put({"A.departure_route": 1})
        expect({"A.exit_signal": 3})
        put({"A.throat_clear": 0})
        expect({"A.exit_signal": 0, "A.FBD": RED, "B.JBD": RED, "B.bell": 2})
        put({"A.throat_clear": 1, "A.departure_route": 0, "B.home_signal": 2})
        expect({"B.bell": 0})
        put({"B.throat_clear": 0})
        expect({"B.FBD": RED, "B.JBD": RED})
        time.sleep(1)  # longer than arrival_time, or it would be a flicker
        put({"B.throat_clear": 1, "B.home_signal": 0})
        press("B.FUA", "A.bell")
        expect({"A.FBD": DARK, "A.JBD": DARK, "B.FBD": DARK, "B.JBD": DARK})
        assert run.end() == 0
    expect({"A.FBD": RED, "B.FBD": RED})
    assert blockpost("replay", tmp_path / "state").returncode == 0


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_writes_the_safe_outputs_first(tmp_path, peer, name):
    peer["di 0"] = 1
    with running(small_bench(tmp_path, peer), tmp_path / "state") as run:
        holds(peer, {"coil 0": 1})
        run.send_signal(getattr(signal, name))
        assert run.wait(30) == 0
        assert peer["coil 0"] == 0
        assert f"stopped: by {name}" in run.printed
        assert "overruns" in run.printed


@posix
def test_a_frozen_process_halts_and_a_panel_can_restart_it(tmp_path, peer):
    peer["di 0"] = 1
    with running(small_bench(tmp_path, peer, "2s"), tmp_path / "state") as run:
        holds(peer, {"coil 0": 1})
        with Operator(tmp_path / "state") as panel:
            run.send_signal(signal.SIGSTOP)
            time.sleep(2.2)
            assert panel.snapshot() is None
            run.send_signal(signal.SIGCONT)
            run.prints("the watchdog tripped")
            holds(peer, {"coil 0": 0})
            eventually(lambda: "watchdog" in panel.latest().halted)
            with pytest.raises(ValueError, match="halted"):
                panel.do("press", "go")
            panel.do("restart")
            holds(peer, {"coil 0": 1})
            panel.sees({"lamp": True})
        assert run.end() == 0


def test_a_device_that_is_down_gets_one_line_for_each_change(tmp_path, peer):
    peer.kill()
    with running(small_bench(tmp_path, peer), tmp_path / "state") as run:
        run.prints("plc failed")
        time.sleep(1.2)  # several attempts to connect
        peer.start()
        run.prints("plc ok")
        assert run.end() == 0
    lines = [line for line in run.printed.splitlines() if " plc " in line]
    assert len(lines) == 2
    assert "refused" in lines[0]


def test_a_chinese_runtime_prints_chinese_and_stores_english(tmp_path):
    config = write(tmp_path / "logic.yaml", PATIENT + yaml.safe_dump(LOGIC, sort_keys=False))
    state = tmp_path / "state"
    arguments = ["run", config, "--state", state, "--lang", "zh"]
    with background(tmp_path, *arguments, ready="已启动") as run, Operator(state) as panel:
        panel.do("set", "trip", "true")
        run.prints("tripped 发生：跳闸")
        assert run.end() == 0
    assert "扫描超时" in run.printed
    with Journal(state) as journal:
        events = [event[3:] for event in journal.events()]
    assert ("tripped", "raised", "Tripped") in events
    assert all(value.isascii() and detail.isascii() for _, value, detail in events[1:])


def test_repeated_kills_lose_nothing_that_was_shown(tmp_path, peer):
    config, state, rng = small_bench(tmp_path, peer), tmp_path / "state", random.Random(1)
    peer["di 2"] = 1
    for turn in range(5):
        count = peer["hr 0"]
        with running(config, state, "--allow-force") as run, Operator(state) as panel:
            panel.sees({"clear": True})
            assert panel["resets"] >= count
            assert panel["barred"] == (turn % 2 == 0)
            assert [alarm.name for alarm in panel.latest().alarms] == ["store missing"][turn:]
            panel.do("force", "slow", "true")
            wanted = panel["resets"] + rng.randint(2, 5)
            while peer["hr 0"] < wanted:
                peer["di 1"] = not peer["di 1"]
                time.sleep(rng.uniform(0.01, 0.06))
            peer["di 1"] = 0
            if turn % 2:
                panel.sees({"reset": False})
                peer["di 3"] = 1
                eventually(lambda: peer["coil 2"])
            run.kill()
            peer["di 3"] = 0
        assert len(register(state)) >= peer["hr 0"] >= wanted
    replayed = blockpost("replay", "--state", state)
    assert (replayed.returncode, replayed.stdout.count("are identical")) == (0, 5)


@posix
def test_a_full_disk_gives_an_alarm_and_no_permissive_output(tmp_path, peer):
    import resource

    peer["di 0"] = 1
    done = blockpost(
        "run", small_bench(tmp_path, peer), "--state", tmp_path / "state", "--for", "500ms",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
    )  # fmt: skip
    assert (done.returncode, done.stderr) == (1, "")
    assert "the journal cannot be written" in done.stdout

    peer["di 0"] = 1
    with running(small_bench(tmp_path, peer), tmp_path / "state"):  # with room again
        holds(peer, {"coil 0": 1})


@posix
def test_a_journal_can_be_read_while_the_disk_is_full(tmp_path):
    import resource

    assert blockpost("run", "64d", "--state", tmp_path, "--for", "100ms").returncode == 0
    done = blockpost(
        "log", tmp_path, "--runs",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
    )  # fmt: skip
    assert (done.returncode, done.stdout[:5]) == (0, "run 1")


def test_without_state_each_run_finds_a_folder_and_the_other_commands_find_it(tmp_path, home):
    config = write(tmp_path / "甲 站.yaml", PATIENT + yaml.safe_dump(LOGIC, sort_keys=False))
    with background(tmp_path, "run", config, ready="started"):
        (folder,) = home.iterdir()
        refused = blockpost("run", config, "--state", folder, "--for", "100ms")
        assert refused.returncode == 2
        assert "in use by another runtime" in refused.stderr
        assert blockpost("run", config, "--for", "100ms").returncode == 0
    for where in ([], [config]):
        assert json.loads(blockpost("log", *where, "--runs", "--json").stdout)["number"] == 1


def test_with_two_runtimes_running_neither_is_taken_by_chance(tmp_path):
    with background(tmp_path, "run", "64d", "--station", "A", ready="started"):
        with background(tmp_path, "run", "64d", "--station", "B", ready="started"):
            for where in ([], ["64d"]):
                refused = blockpost("log", *where, "--runs")
                assert refused.returncode == 2
                assert "several runtimes are running" in refused.stderr
                chosen = blockpost("log", *where, "--station", "B", "--runs", "--json")
                assert json.loads(chosen.stdout)["station"] == "B"
        assert json.loads(blockpost("log", "--runs", "--json").stdout)["station"] == "A"


@posix
def test_output_that_nobody_reads_does_not_hold_up_the_scan(tmp_path):
    config = write(tmp_path / "logic.yaml", PATIENT + yaml.safe_dump(LOGIC, sort_keys=False))
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    with pytest.raises(BlockingIOError):
        while True:
            os.write(writing, bytes(1024))
    os.set_blocking(writing, True)
    command = [BLOCKPOST, "run", config, "--state", tmp_path / "state", "--for", "200ms"]
    assert subprocess.run(command, stdout=writing, timeout=60).returncode == 0
    os.close(reading)
    os.close(writing)
    with Journal(tmp_path / "state") as journal:
        assert journal.run().last_scan == 10


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--station", "C"], "no station 'C'"),
        (["--for", "30"], "has no unit"),
        (["--state", __file__], "it is a file"),
    ],
)
def test_bad_usage_is_named(arguments, complaint):
    done = blockpost("run", "64d", *arguments)
    assert done.returncode == 2
    assert complaint in done.stderr
