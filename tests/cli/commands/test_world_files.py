"""A user's own world file, given to `check`, `test` and `export`."""

import re
from pathlib import Path

import pytest

from blockpost.runtime.config import world_loader
from blockpost.runtime.config.library import SHIPPED
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.model.program_json import logic_hash
from support import free_port, write

SYSTEM = """
format: 1
scope: station
world: railway.yaml
inputs:
  track_clear: {ready: true, kind: track}
rungs:
  signal: {when: track_clear, kind: signal}
"""
WORLD = """
format: 1
choices:
  enters:
rungs:
  trains: {type: 0..2, value: trains + count(enters and signal)}
drives:
  track_clear: trains == 0
invariants:
  never two trains: trains < 2
"""
SCENARIO = """
name: two trains
config: pair.yaml
world: true
steps:
  - press: world.A.enters
  - expect: {world.A.trains: 1, A.signal: false}
"""
PAIR = "format: 1\nsystem: system.yaml\nstations: [A, B]\n"


@pytest.fixture(autouse=True)
def folder(tmp_path):
    texts = {"system": SYSTEM, "railway": WORLD, "scenario": SCENARIO, "pair": PAIR}
    for name, text in texts.items():
        write(tmp_path / f"{name}.yaml", text)


def edit(name, old, new, copy=""):
    write(Path(copy or name), Path(name).read_text("utf-8").replace(old, new))


@pytest.mark.parametrize("command", ["check", "test", "verify"])
@pytest.mark.parametrize("file", ["railway.yaml", SHIPPED / "worlds" / "parts" / "recovery.yaml"])
def test_a_world_alone_gets_one_message(cli, command, file):
    done = cli(command, file)
    [message] = done.err.splitlines()
    assert (done.status, "makes this a world file" in message) == (2, True)


def test_a_world_is_not_a_system(cli):
    edit("pair.yaml", "system.yaml", "railway.yaml")
    [message] = cli("check", "pair.yaml").err.splitlines()
    assert message.startswith("railway.yaml:2:1: 'choices:' makes this a world file")


def test_a_folder_may_hold_worlds_and_parts(cli):
    write(Path("part.yaml"), "format: 1\ninputs: [a]\nobservers: {b: a}\n")
    assert cli("test", ".").out.endswith("1 passed, 0 failed\n")
    Path("scenario.yaml").unlink()
    assert cli("test", ".").err == ".: there is no scenario here.\n"


def test_check_finds_a_wrong_name_and_a_wrong_world(cli):
    assert cli("check", "pair.yaml").status == 0
    edit("railway.yaml", "and signal", "and signl")
    done = cli("check", "pair.yaml")
    assert done.status == 2
    assert re.match(r"railway.yaml:5:\d+: .*signl.*Did you mean signal\?", done.err)
    edit("system.yaml", "railway.yaml", "railwy.yaml")
    assert cli("check", "pair.yaml").err.startswith(
        "system.yaml:3:8: 'railwy.yaml' is neither a shipped world nor a file. "
        "Did you mean railway.yaml?"
    )
    assert load_config("pair.yaml").world is None  # so `run` is not affected
    edit("system.yaml", "railwy.yaml", "none")
    assert cli("check", "pair.yaml").status == 0


def test_check_finds_a_mistake_in_the_world_of_a_block(cli):
    write(Path("top.yaml"), "format: 1\nrungs: {track: {use: system.yaml}}\n")
    assert cli("check", "top.yaml").status == 0
    edit("railway.yaml", "and signal", "and signl")
    assert cli("check", "top.yaml").err.startswith("railway.yaml:5:")


def test_check_does_not_load_a_shipped_world(cli, monkeypatch):
    monkeypatch.setattr(world_loader, "shipped_worlds", lambda: ["shipped-world"])
    edit("system.yaml", "railway.yaml", "shipped-world")
    assert cli("check", "pair.yaml").status == 0


def test_a_scenario_runs_with_other_stations_and_on_a_copy(cli):
    edit("pair.yaml", "[A, B]", "[甲站, 乙站]", copy="other.yaml")
    assert cli("test", "scenario.yaml", "--config", "other.yaml").status == 0
    edit("system.yaml", "when: track_clear", "when: track_clear or signal", copy="copy.yaml")
    done = cli("test", "scenario.yaml", "--config", "copy.yaml")
    assert (done.status, "never two trains" in done.out) == (1, True)


def test_the_record_names_the_logic_and_the_world_file(cli):
    assert cli("test", "scenario.yaml", "--report", "r.html").status == 0
    page = Path("r.html").read_text("utf-8")
    assert logic_hash(load_config("pair.yaml").program) in page
    assert re.search(r"[0-9a-f]{64} railway.yaml", page)
    assert "0.020,world.A.trains,1" in cli("export", "csv", "scenario.yaml").out
    assert "$scope module world $end" in cli("export", "vcd", "scenario.yaml").out


def test_the_simulated_field_is_refused_in_a_world(cli):
    edit("scenario.yaml", "press: world.A.enters", "inject: {failed_track: A}")
    assert "the world has the trains and the faults" in cli("test", "scenario.yaml").err


@pytest.mark.parametrize("role", ["controller", "field"])
def test_a_live_test_refuses_a_world(cli, role):
    done = cli("test", "scenario.yaml", "--live", "--role", role)
    assert done.status == 2
    assert done.err.startswith("scenario.yaml:1:1: this scenario has 'world: true'")


def test_a_live_test_leaves_out_a_shipped_scenario_in_a_world(cli, monkeypatch, tmp_path):
    monkeypatch.setattr("blockpost.workbench.scenarios.scenario.SHIPPED", tmp_path)
    device = f"devices: {{b: {{protocol: modbus-tcp, port: {free_port()}}}}}"
    write(Path("pair.yaml"), f"{PAIR}{device}\nio: {{A.signal: b coil 0}}\n")
    write(Path("plain.yaml"), "config: pair.yaml\nsteps: [wait: 1s]\n")
    done = cli("test", tmp_path, "--live")
    assert done.out.startswith("Left out: 1 shipped scenario that runs in a world.")
    assert done.out.endswith("0 passed, 0 failed, 1 skipped\n")
