"""`log`, `replay` and `why`, on a journal of simulated time."""

import json
import random
import shutil
import sqlite3
from contextlib import closing, suppress

import pytest
import typer
import yaml

from blockpost.cli.shared.times import time_or_duration
from blockpost.runtime.control.event_text import clock_text
from support import ROOT, write
from support.benches import cli
from support.live import LOGIC, Simulated

__all__ = ["cli"]
START = 1_800_000_000


@pytest.fixture(scope="module")
def state(tmp_path_factory):
    """The track clears at scan 2, the signal at scan 12, and it is tripped at scan 112."""

    def script():
        sim.set(clear=1)
        yield 10
        sim.send("press", "reset", reason="值班员 \x1b[31m\nforged", hold_ms=100)
        yield 100
        sim.set(trip=1)
        yield 10

    sim = Simulated(folder := tmp_path_factory.mktemp("state"))
    sim.play(script())
    return folder


def entries(cli, *arguments):
    done = cli("log", *arguments, "--json")
    assert done.status == 0
    return [json.loads(line) for line in done.out.splitlines()]


def test_the_journal_can_be_named_in_any_natural_way(cli, state):
    ways = [[state], ["--state", state], [state / "journal.sqlite"], ["64d", "--state", state]]
    listings = {cli("log", *way).out for way in ways}
    assert len(listings) == 1
    assert "      12  output   signal true\n" in listings.pop()


@pytest.mark.parametrize(
    ("filters", "scans"),
    [
        (["--point", "signal"], [12, 112]),
        (["--point", "RES*", "--kind", "outputs"], [12]),
        (["--kind", "sealed,command"], [12, 12]),
        (["--search", "值班员"], [12, 12]),
        (["--point", "signal", "--since", clock_text(START + 1)], [112]),
        (["--point", "signal", "--until", clock_text(START + 1)], [12]),
        (["--point", "signal", "--last", 1, "--run", 1], [112]),
        (["--point", "nothing"], []),
    ],
)
def test_log_filters(cli, state, filters, scans):
    assert [entry["scan"] for entry in entries(cli, state, *filters)] == scans


def test_the_register_gives_each_use_with_its_reason_as_plain_text(cli, state):
    (line,) = cli("log", state, "--register").out.splitlines()
    assert line.endswith("sealed   reset use 1: 值班员 \\x1b[31m\\nforged")


def test_the_log_knows_the_chinese_names(cli, state):
    assert [entry["kind"] for entry in entries(cli, state, "--search", "跳闸")] == [
        "output",
        "alarm",
    ]
    assert "tripped (跳闸) 发生\n" in cli("log", state, "--lang", "zh").out
    assert "Did you mean tripped?" in cli("why", "跳闸", state).err


def test_a_journal_of_format_1_is_shown_in_chinese(cli, tmp_path):
    shutil.copy(ROOT / "tests/runtime/journal/journal-format-1.sqlite", tmp_path / "old.sqlite")
    lines = cli("log", "old.sqlite", "--lang", "zh").out.splitlines()
    assert lines[0].endswith("  运行     test 已启动：冷启动，状态目录为 s")
    assert "  报警     存储缺失 发生：未找到保存的状态" in lines[1]
    assert lines[7].endswith("  破封     reset 第 1 次使用：first")


@pytest.mark.parametrize(
    ("filters", "count"),
    [(["--register"], 1), (["--runs"], 1), (["--kind", "alarm"], 2), (["--search", "冷启动"], 1)],
)
def test_json_is_the_same_in_both_languages(cli, state, filters, count):
    done = cli("log", state, *filters, "--json", "--lang", "zh")
    assert done == cli("log", state, *filters, "--json", "--lang", "en")
    assert len(done.out.splitlines()) == count


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (["replay"], "其中 1 次与记录一致"),
        (["replay", "--run", 7], "没有第 7 次运行"),
        (["log", "--runs"], "第 1 次运行"),
        (["why", "signal", "--scan", 9999], "没有第 9999 次扫描"),
        (["why", "signal", "--at", "25:61"], "不是时间"),
    ],
)
def test_answers_are_in_chinese_with_the_same_status(cli, state, arguments, text):
    done = cli(*arguments, "--state", state, "--lang", "zh")
    assert text in done.out + done.err
    assert done.status == cli(*arguments, "--state", state).status


def test_replay_names_the_first_scan_that_differs(cli, state, tmp_path):
    assert cli("replay", state).status == 0
    with closing(sqlite3.connect(state / "journal.sqlite")) as source:
        source.execute("VACUUM INTO ?", [str(tmp_path / "copy.sqlite")])
    with closing(sqlite3.connect(tmp_path / "copy.sqlite")) as copy, copy:
        copy.execute("UPDATE events SET scan = 111 WHERE subject = 'trip' AND kind = 'input'")
    done = cli("replay", tmp_path / "copy.sqlite")
    assert done.status == 1
    assert "the first scan that differs is 111" in done.out
    assert "signal was true, and replays as false" in done.out


def test_replay_shows_what_other_logic_would_have_done(cli, state, tmp_path):
    def replay(**changes):
        other = write(tmp_path / "other.yaml", yaml.safe_dump(LOGIC | changes, sort_keys=False))
        return cli("replay", state, "--config", other)

    assert replay(rungs={"extra": "go"} | LOGIC["rungs"]).status == 0
    done = replay(
        rungs=LOGIC["rungs"] | {"slow": {"when": "clear", "pick": "500ms", "kind": "lamp"}}
    )
    assert done.status == 1
    assert "scan 27 (540ms): slow was false, and replays as true" in done.out
    assert "Outputs that differ: slow." in done.out
    done = replay(inputs=LOGIC["inputs"] | {"key": {}}, rungs=LOGIC["rungs"] | {"lamp": "key"})
    assert "key was not recorded" in done.out
    assert "'scan: 20ms'" in replay(scan="10ms").err


@pytest.mark.parametrize(
    ("arguments", "answer"),
    [
        (["signal"], "trip is true"),
        (["signal", "--scan", 11], "barred is true: it holds itself"),
        (["signal", "--scan", 12], "signal is true"),
        (["slow", "--at", "500ms"], "slow to pick: 540ms remaining"),
        (["signal", "--at", clock_text(START + 2.2)], "scan 111\nsignal is true"),
        (["signal", "--at", clock_text(START + 2.221)[11:]], "scan 112\nsignal is false"),
        (["signal", "--lang", "zh"], "因为"),
    ],
)
def test_why_explains_any_moment(cli, state, arguments, answer):
    for order in ([*arguments, state], [state, *arguments], [*arguments, "--state", state]):
        assert answer in cli("why", *order).out


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["why", "signl"], "Did you mean signal"),
        (["why", "signal", "--scan", 9999], "has no scan 9999"),
        (["why", "signal", "--at", "2001-01-01"], "before the first entry"),
        (["why", "signal", "--at", "2099-01-01"], "nothing was running"),
        (["why", "signal", "--at", "25:61"], "not a time"),
        (["replay", "--run", 7], "no run 7"),
        (["log", "--kind", "alram"], "Did you mean alarm"),
    ],
)
def test_bad_questions_are_named(cli, state, arguments, complaint):
    done = cli(*arguments, "--state", state)
    assert done.status == 2
    assert complaint in done.err


def test_a_missing_or_foreign_journal_is_named(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("BLOCKPOST_HOME", str(tmp_path / "home"))
    foreign = write(tmp_path / "notes.db", "not a database, but long enough to be tried as one")
    for where, complaint in [
        ([], "no journal was found"),
        ([tmp_path], "no journal was found"),
        (["64d"], "no journal was found"),
        (["nowhere"], "no such state folder"),
        ([write(tmp_path / "blank.sqlite", "")], "holds no run yet"),
        ([foreign], "damaged or cannot be read"),
    ]:
        done = cli("log", *where)
        assert (done.status, complaint in done.err) == (2, True), done.err


def test_any_text_is_a_time_or_a_clear_error():
    rng, read = random.Random(6), 0
    parts = [
        "2026-",
        "0000-",
        "13-",
        "01",
        "1-",
        "31",
        " ",
        "T",
        "14:",
        "99:",
        "05",
        ".5",
        "s",
        "：",
    ]
    for _ in range(3000):
        with suppress(typer.BadParameter):
            time_or_duration("".join(rng.choices(parts, k=rng.randint(0, 6))), "--at", START)
            read += 1
    assert read > 30
