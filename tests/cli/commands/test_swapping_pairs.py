"""Whose a state folder is: names, refusals, hand-overs and folders from earlier releases."""

import json
import re
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml

from blockpost.runtime.config.library import SHIPPED
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.journal.location import find_state, folder_name
from blockpost.runtime.journal.playback import snapshot_at
from blockpost.runtime.journal.reader import Journal
from support import blockpost, write
from support.benches import background
from support.live import PATIENT, Operator, register, running, shown
from support.state import assert_replays, files_of, released_folder

PAIR = "format: 1\nsystem: 64d\nstations: [A, B]\n" + PATIENT


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("BLOCKPOST_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def run(cli, monkeypatch):
    """One short run in this process. What it says is read from its journal."""
    monkeypatch.setattr("sys.setswitchinterval", lambda seconds: None)
    monkeypatch.setattr("gc.collect", lambda: 0)
    return lambda *arguments: cli("run", *arguments, "--for", "20ms")


def pair(file, name="", more=""):
    Path(file).parent.mkdir(exist_ok=True)
    write(Path(file), PAIR + (f"name: {name}\n" if name else "") + more)
    return file


def last_run(folder, *points):
    """The values of the points at the start of the last run, and then its own alarms."""
    with Journal(Path(folder)) as journal:
        run = journal.run()
        state = journal.checkpoint(run, 0).snapshot.state
        alarms = snapshot_at(journal, run, run.last_scan).alarms
        values = [shown(journal.program(run), state, name) for name in points]
    return *values, [alarm.name for alarm in alarms if " " in alarm.name]


def reset(folder, config, times, *more):
    with running(config, folder, *more) as process, Operator(folder) as panel:
        before = panel["A.SGA_count"]
        for turn in range(1, times + 1):
            panel.do("press", "A.SGA", reason=f"at {Path(config).stem}", hold_ms=20)
            panel.sees({"A.SGA_count": before + turn, "A.SGA": False})
    return process.printed


@pytest.mark.parametrize("names", [("", ""), ("北线", "南线"), ("北线", ""), ("", "南线")])
def test_another_pair_is_refused_and_nothing_changes(run, names):
    north, south = pair("north.yaml", names[0]), pair("south.yaml", names[1])
    assert run(north, "--state", "s").status == 0
    before = files_of(Path("s"))
    done = run(south, "--state", "s")
    assert (done.status, done.out, files_of(Path("s"))) == (2, "", before)
    for part in (north, south, *names, "--state", "--same-pair", "--hand-over"):
        assert part in done.err


@pytest.mark.parametrize("more", [[], ["--same-pair"]])
def test_the_other_station_is_refused(run, more):
    assert run(pair("p.yaml", "one"), "--state", "s").status == 0
    assert run("p.yaml", "--state", "s", "--station", "A").status == 0
    done = run("p.yaml", "--state", "s", "--station", "B", *more)
    assert done.status == 2
    assert re.search("--station A, and not to one .* --station B", done.err)
    assert run("p.yaml", "--state", "s", "--station", "B", "--hand-over").status == 0


@pytest.mark.parametrize(
    ("before", "after", "is_same"),
    [
        (("a.yaml", ""), ("a.yaml", "", "pulse_time: 1s\nscan: 50ms\n"), True),
        (("a.yaml", ""), ("a.yaml", "north"), True),
        (("a.yaml", "north"), ("elsewhere/b.yaml", "north"), True),
        (("a.yaml", ""), ("elsewhere/a.yaml", ""), False),
        (("a.yaml", "north"), ("a.yaml", "south"), False),
        (("a.yaml", "north"), ("a.yaml", ""), False),
    ],
)
@pytest.mark.parametrize("state", [["--state", "s"], []])
def test_who_is_the_same_pair(run, cli, home, before, after, is_same, state):
    def runs(*where):
        return len(cli("log", *where, "--runs").out.splitlines())

    run(pair(*before), *state)
    (folder,) = home.iterdir() if not state else [Path("s")]
    Path(before[0]).unlink()
    done = run(pair(*after), *state)
    assert (done.status, runs(folder)) == (0 if is_same or not state else 2, 1 + is_same)
    if not is_same:
        assert run(after[0], "--state", folder, "--same-pair").status == 0
        assert run(after[0], *state).status == 0
        assert runs(folder) == 3
    assert last_run(folder) == ([],)
    assert runs(after[0], *state) == runs(folder)


def test_a_copy_that_kept_its_name_is_mentioned_or_refused(run, cli):
    run(pair("north.yaml", "north"), "--state", "s")
    assert run(pair("copy.yaml", "north"), "--state", "s").status == 0
    assert "north.yaml; if that is another pair" in cli("log", "s").out
    write(Path("south.yaml"), PAIR.replace("A, B", "C, D") + "name: north\n")
    assert run("south.yaml", "--state", "s").status == 2


def test_a_copy_with_other_stations_never_gets_the_originals_folder(run, cli):
    def folder(config):
        run(config)
        return find_state(config)

    original = folder(pair("north.yaml", "north"))
    write(Path("copy.yaml"), PAIR.replace("A, B", "C, D") + "name: north\n")
    assert f"{original}: warning" in blockpost("run", "copy.yaml", "--for", "20ms").stdout
    copy = find_state("copy.yaml")
    Path("north.yaml").rename("moved.yaml")
    assert (folder("copy.yaml"), folder("moved.yaml")) == (copy, original) != (copy, copy)


def test_a_spare_folder_never_replaces_the_pairs_own(run, tmp_path):
    run(pair("p.yaml"))
    own = find_state(pair("p.yaml", "named later"))
    with background(tmp_path, "run", "p.yaml", ready="started"):
        assert run("p.yaml").status == 0
    run("p.yaml")
    with Journal(own) as journal:
        assert (len(journal.runs()), find_state("p.yaml")) == (3, own)


def test_a_config_means_the_folder_that_its_run_would_use(run):
    for station in ("A", None, "B"):
        run(pair("p.yaml", "one"), *(["--station", station] if station else []))
    for mistake in ("", "colour: red\n"):
        pair("p.yaml", "one", mistake)
        for station in ("A", None, "B"):
            with Journal(find_state("p.yaml", station)) as journal:
                assert journal.run().station == station


def test_two_pairs_with_records_in_one_folder_cannot_be_merged(run):
    for name in ("north", "south"):
        run(pair(f"{name}.yaml", name), "--state", "s", "--hand-over")
    done = run("north.yaml", "--state", "s", "--same-pair")
    assert (done.status, "Both pairs have records" in done.err) == (2, True)


def test_a_hand_over_keeps_the_register_and_gives_nothing_else(tmp_path, cli):
    north, south, folder = pair("north.yaml", "北线"), pair("south.yaml"), tmp_path / "s"
    assert "北线" in reset(folder, north, 2).splitlines()[0]
    before = files_of(folder)  # after a kill, so with a write-ahead log
    assert (blockpost("run", south, "--state", folder).returncode, files_of(folder)) == (2, before)
    assert "handed over from 北线" in reset(folder, south, 1, "--hand-over")
    assert last_run(folder, "A.SGA_count") == (0, ["store handed over"])
    reset(folder, north, 1, "--hand-over")
    assert last_run(folder, "A.SGA_count") == (2, ["store handed over"])
    uses = map(json.loads, cli("log", folder, "--register", "--json").out.splitlines())
    assert [(use["pair"], use["value"]) for use in uses] == [
        ("北线", "1"),
        ("北线", "2"),
        ("south.yaml", "1"),
        ("北线", "3"),
    ]
    lines = cli("log", folder, "--kind", "sealed").out.splitlines()
    assert [line.split()[3] for line in lines] == ["北线", "北线", "south.yaml", "北线"]
    assert cli("log", folder, "--runs").out.count("北线") == 2
    assert_replays(folder)


@pytest.mark.parametrize(
    "flags", [["--hand-over"], ["--same-pair"], ["--state", "s", "--same-pair", "--hand-over"]]
)
def test_the_flags_need_one_meaning_and_a_folder(run, flags):
    assert run("64d", *flags).status == 2


@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize("default", [False, True])
def test_the_pair_that_wrote_a_released_folder_goes_on(run, tmp_path, home, named, default):
    folder = released_folder("format-1", tmp_path)
    if default:
        folder = Path(shutil.move(folder, home / folder_name("", tmp_path / "north.yaml")))
    uses = register(folder)
    if named:
        write(Path("north.yaml"), Path("north.yaml").read_text() + "name: 北线\n")
    for state in ("clear", "occupied"):  # the tracks are not wired
        assert run("north.yaml", *([] if default else ["--state", folder])).status == 0
        *values, alarms = last_run(folder, "B.direction", "A.release_all_count", "S1.state")
        assert (values, register(folder), len(uses)) == (["send", 2, state], uses, 7)
    assert alarms == []
    assert_replays(folder)


@pytest.mark.parametrize("other", [["south.yaml"], ["copy/north.yaml"], ["64d"]])
def test_a_released_folder_is_not_given_to_another_pair(run, tmp_path, other):
    folder = released_folder("format-1", tmp_path)
    Path("copy").mkdir()
    for name in ("south.yaml", "copy/north.yaml"):
        shutil.copy("north.yaml", name)
    before = files_of(folder)
    assert (run(*other, "--state", folder).status, files_of(folder)) == (2, before)
    for config in (other[0], "north.yaml"):
        assert run(config, "--state", folder, "--hand-over").status == 0
    assert last_run(folder, "B.direction", "A.release_all_count")[:2] == ("receive", 2)


@pytest.mark.parametrize(
    ("lost", "direction"), [("register-copy.txt", "send"), ("journal.sqlite", "receive")]
)
def test_each_file_of_format_2_still_opens(run, tmp_path, lost, direction):
    folder = released_folder("format-2", tmp_path)
    (folder / lost).unlink()
    assert run("north.yaml", "--state", folder).status == 2
    write(Path("north.yaml"), Path("north.yaml").read_text() + "name: 北线\n")
    assert run("north.yaml", "--state", folder).status == 0
    assert last_run(folder, "B.direction", "A.release_all_count")[:2] == (direction, 2)
    assert len(register(folder)) == 7


def test_forces_that_a_release_stored_are_left_behind(run, tmp_path):
    folder = released_folder("format-1-forced", tmp_path)
    assert run("north.yaml", "--state", folder).status == 0
    *values, alarms = last_run(folder, "A.direction", "B.direction", "A.release_all_count")
    assert values == ["receive", "receive", 2]
    assert {"store forced", "count forced"} <= set(alarms)


def test_an_example_is_the_same_pair_in_every_installation(run, cli):
    run("64d", "--state", "s")
    assert str(SHIPPED) not in Path("s/register-copy.txt").read_text("utf-8")
    assert run("64d-modbus", "--state", "s").status == 2


def test_new_gives_each_file_a_name_of_its_own_and_the_same_one_again(cli):
    def name(*more):
        assert cli("new", "64d", "-o", *more).status == 0
        return load_config(more[0]).program.name

    names = [name("a/pair.yaml"), name("b/pair.yaml"), name("c.yaml", "--stations", "甲站,乙站")]
    assert (len(set(names)), name("a/pair.yaml", "--force")) == (3, names[0])
    assert names[2].startswith("甲站-乙站-")
    assert name("d.yaml", "--name", "1#线: NO") == "1#线: NO"
    assert cli("new", "64d", "--name", "a\x1bb").status == 2
    for file in ("e.yaml", "f.yaml"):
        with open(file, "w") as redirected:
            blockpost("new", "64d", stdout=redirected, capture_output=False)
    assert load_config("e.yaml").program.name != load_config("f.yaml").program.name


@pytest.mark.parametrize("name", ["", "[a, b]", "x" * 101])
def test_a_bad_name_is_refused_with_its_line(cli, name):
    write(Path("p.yaml"), f"{PAIR}name: {name}\n")
    done = cli("check", "p.yaml")
    assert (done.status, done.err[:9]) == (2, "p.yaml:5:")


def test_a_users_system_may_still_have_an_option_called_name(cli):
    own = {"format": 1, "parameters": {"name": 1}, "rungs": {"n": {"value": "name", "type": "int"}}}
    write(Path("own.yaml"), yaml.safe_dump(own))
    cli("new", "own.yaml", "--set", "name=7", "-o", "p.yaml")
    program = load_config("p.yaml").program
    assert (program.name, program.options["name"]) == ("", 7)


def test_the_records_show_the_name_as_text(cli):
    name = "<b>北&线</b>"
    cli("new", "auto-block", "--name", name, "--set", "sections=S1,S2", "-o", "p.yaml")
    write(Path("s.yaml"), "config: p.yaml\nsteps: [wait: 1s]")
    assert cli("test", "s.yaml", "--report", "r.html", "--junit", "r.xml").status == 0
    assert "&lt;b&gt;北&amp;线" in Path("r.html").read_text("utf-8")
    assert ElementTree.parse("r.xml").find(".//property[@name='pair']").get("value") == name
    clauses = ["clauses", "p.yaml", "--scenarios", "s.yaml"]
    for command in (["export", "vcd", "s.yaml"], clauses, ["codes", "p.yaml"]):
        assert name in cli(*command).out


def test_warnings_follow_the_line_that_names_the_pair(cli):
    pair("p.yaml", "north", "devices: {plc: {protocol: modbus-tcp, port: 1}}\n")
    first, second, *_ = blockpost("run", "p.yaml", "--for", "20ms").stdout.splitlines()
    assert ("the pair 'north'" in first, "warning" in second) == (True, True)
