"""`io`, its record and its walk, against a libmodbus server."""

import csv
import io
import os
import select
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from support import write
from support.benches import BLOCKPOST, background
from support.faulty import Proxy
from support.lamp_bench import wire, writes


def record_rows(path="rec.csv"):
    lines = Path(path).read_text("utf-8-sig").splitlines()[1:]
    return {row["Point"]: row for row in csv.DictReader(lines)}


def test_io_watches_by_name_and_writes_nothing(cli, bench, tmp_path):
    with Proxy(bench.port) as proxy:
        wire(proxy.port, {"stop": "not b coil 1"})
        arguments = ("io", "lamp.yaml", "--watch", "--record", "rec.csv")
        with background(tmp_path, *arguments, ready="Watching") as watching:
            bench["coil 1"] = 1
            watching.prints("stop: false (not b coil 1)")
            assert watching.end() == 0
    assert "Seen in both states: 1 of 6." in watching.printed
    assert (writes(proxy), record_rows()["stop"]["Seen"]) == ([], "true | false")


def test_a_record_of_format_1_is_carried_on(cli, bench):
    sample = Path(__file__).with_name("point-record-1.csv")
    Path("rec.csv").write_bytes(sample.read_bytes())
    bench["coil 0"] = 1
    assert "2 of 6" in cli("io", "lamp.yaml", "--record", "rec.csv").out
    rows = record_rows()
    assert (rows["start"]["Both states"], rows["start"]["端子"]) == ("yes", "X1:01")
    assert rows["gone"]["Confirmed"] == "yes"


def test_each_named_pair_has_its_own_rows(cli, bench):
    Path("rec.csv").write_bytes(Path(__file__).with_name("point-record-1.csv").read_bytes())
    for name, seen in (("north", 1), ("south", 0), ("north", 1)):
        write(Path("named.yaml"), Path("lamp.yaml").read_text("utf-8") + f"\nname: {name}\n")
        assert f"{seen} of 6" in cli("io", "named.yaml", "--record", "rec.csv").out
    assert record_rows()["start"]["Pair name"] == "south"


def test_another_file_is_not_taken_for_a_record(cli, bench):
    write(Path("rec.csv"), "Point,Device,Address\n")
    assert cli("io", "lamp.yaml", "--record", "rec.csv").status == 2
    assert Path("rec.csv").read_text() == "Point,Device,Address\n"


def test_a_walk_has_one_output_on_at_a_time(cli, bench):
    images = []

    def look(request, reply):
        images.append((bench["coil 10"], bench["hr 0"], bench["hr 1"]))
        return reply

    with Proxy(bench.port) as proxy:
        proxy.mangle = look
        wire(proxy.port)
        done = cli("io", "lamp.yaml", "--walk", "--hold", "10ms", "--record", "rec.csv")
    assert done.status == 0
    on = [(1, 0, 0), (0, 1, 0), (0, 2, 0), (0, 0, 1), (0, 0, 65535)]
    assert (list(dict.fromkeys(images)), images[-1]) == ([(0, 0, 0), *on], (0, 0, 0))
    assert (bench["coil 2"], record_rows()["run"]["Confirmed"]) == (1, "")


def test_a_walk_keeps_the_rest_of_a_register_safe(cli, bench):
    wire(bench.port, {"run": "hr 5.0", "echo": "not b hr 5.1"})
    assert cli("io", "lamp.yaml", "--walk", "--hold", "10ms", "--point", "run").status == 0
    assert bench["hr 5"] == 2


def test_a_walk_names_an_output_that_does_not_follow(cli, bench, monkeypatch):
    monkeypatch.setattr("blockpost.workbench.live.walk._READ_BACK_S", 0.3)
    with Proxy(bench.port) as proxy:
        wire(proxy.port)
        proxy.mangle = lambda ask, reply: (
            reply[:9].ljust(len(reply), b"\0") if ask[7] == 1 else reply
        )
        done = cli("io", "lamp.yaml", "--walk", "--hold", "10ms", "--point", "run")
    assert (done.status, "Wrong: run" in done.out) == (1, True)


def test_a_walk_needs_somebody_or_a_hold(cli, bench):
    assert cli("io", "lamp.yaml", "--walk").status == 2


@pytest.mark.skipif(sys.platform == "win32", reason="a pseudo-terminal")
def test_a_walk_asks_and_ctrl_c_makes_safe(cli, bench, tmp_path):
    keyboard, terminal = os.openpty()
    arguments = ("io", "lamp.yaml", "--walk", "--record", "rec.csv")
    with background(tmp_path, *arguments, ready="Drive run to true", stdin=terminal) as walk:
        assert bench["coil 10"] == 0
        os.write(keyboard, b"y\nn\ny\n")
        walk.prints("signal: yellow")
        assert (bench["coil 10"], bench["hr 0"]) == (0, 1)
        walk.send_signal(signal.SIGINT)
        assert walk.wait(30) == 3
    os.close(keyboard)
    os.close(terminal)
    assert (bench["hr 0"], record_rows()["run"]["Confirmed"]) == (0, "no")


@pytest.mark.skipif(sys.platform == "win32", reason="a pseudo-terminal")
def test_a_walk_asks_on_the_terminal_when_errors_go_elsewhere(cli, bench):
    keyboard, terminal = os.openpty()
    os.write(keyboard, b"n\n")
    command = [BLOCKPOST, "io", "lamp.yaml", "--walk", "--point", "run"]
    done = subprocess.run(
        command, stdin=terminal, stdout=terminal, stderr=subprocess.PIPE, timeout=60
    )
    screen = b""
    while select.select([keyboard], [], [], 0.2)[0]:
        screen += os.read(keyboard, 4096)
    os.close(keyboard)
    os.close(terminal)
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"Drive run to true" in screen


def test_the_record_is_the_same_in_both_languages(cli, bench, monkeypatch):
    monkeypatch.setattr("blockpost.workbench.live.point_record._now", lambda: "2026-01-01 08:00:00")
    bench["hr 0"] = 9
    assert cli("io", "lamp.yaml", "--record", "en.csv").status == 0
    done = cli("io", "lamp.yaml", "--record", "zh.csv", "--lang", "zh")
    assert (done.status, "应答正常" in done.out, "无效（9）" in done.out) == (0, True, True)
    assert Path("zh.csv").read_bytes() == Path("en.csv").read_bytes()
    assert record_rows("zh.csv")["signal"]["Seen"] == "invalid (9)"


def test_a_record_of_format_1_is_carried_on_in_chinese(cli, bench):
    Path("rec.csv").write_bytes(Path(__file__).with_name("point-record-1.csv").read_bytes())
    bench["coil 0"] = 1
    assert "2 条，共 6 条" in cli("io", "lamp.yaml", "--record", "rec.csv", "--lang", "zh").out
    assert record_rows()["start"]["Both states"] == "yes"


@pytest.mark.parametrize(("lang", "hint"), [("en", "Type y or n."), ("zh", "请输入 y")])
def test_a_walk_takes_the_same_answers_in_both_languages(cli, bench, monkeypatch, lang, hint):
    keyboard = io.StringIO("perhaps\nYes\nn\n")  # it ends at the question about `signal`
    keyboard.isatty = lambda: True
    monkeypatch.setattr(sys, "stdin", keyboard)
    done = cli("io", "lamp.yaml", "--walk", "--record", "rec.csv", "--lang", lang)
    assert (done.status, done.out.count(hint)) == (3, 1)
    assert (record_rows()["run"]["Confirmed"], bench["coil 10"]) == ("no", 0)
