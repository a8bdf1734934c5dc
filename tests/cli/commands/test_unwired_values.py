"""An input with `unwired:`, in each command that a wiring without it must still serve."""

from contextlib import closing
from pathlib import Path

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.messages.errors import InputError
from blockpost.runtime.model.program_json import logic_hash, program_from_json, program_to_json
from blockpost.workbench import Bench
from blockpost.workbench.authoring.starter_wiring import bench_device, ready_wiring
from blockpost.workbench.live.connection import BenchConnection
from blockpost.workbench.live.obstacles import obstacle
from blockpost.workbench.live.rigs import FieldRig, field_wiring
from blockpost.workbench.live.tester import Tester as LiveTester
from blockpost.workbench.scenarios.files import load_scenarios
from support import write
from support.live import Simulated
from support.peers import libmodbus_server

LOGIC = """
format: 1
inputs:
  go:
  free: {unwired: true, doc: A broken wire is not found without it.}
rungs:
  lamp: {when: go and free, kind: lamp}
invariants:
  only when free: {when: lamp, holds: free}
"""
WIRED = "devices: {b: {protocol: modbus-tcp}}\nio:\n  go: b di 0\n"


def logic(**keys):
    return {"format": 1, "inputs": {"free": keys}, "rungs": {"lamp": "free"}}


def test_the_value_is_stored_and_is_the_ready_value():
    program = load_config(logic(type=["a", "b", "c"], unwired="c") | {"rungs": {}}).program
    assert Bench(program)["free"] == "c"
    assert program_from_json(program_to_json(program)).point("free").unwired == 2
    with pytest.raises(InputError, match="'unwired:' and 'ready:' must have the same value"):
        load_config(logic(unwired=True, ready=False))


def test_only_a_file_that_uses_the_key_changes_its_hash():
    before = logic_hash(load_config(logic(ready=True)).program)
    assert before == "6f3c57a19d3120d595e162b1c97ef2d55225d048619ced78ab0cedd133ddb79b"
    assert logic_hash(load_config(logic(ready=True, unwired=True)).program) != before


@pytest.mark.parametrize("station", [None, "B"])
def test_a_run_gives_the_value_from_its_first_scan(tmp_path, station):
    rungs = {"missed": "not free or missed", "lamp": "not missed"}
    pair = logic(unwired=True) | {"scope": "station", "rungs": rungs}
    sim = Simulated(tmp_path, pair, station=station).play(duration_ms=100)
    assert sim.published[-2][sim.program.point("B.lamp").slot]


def test_a_wired_input_is_never_given_the_value(tmp_path):
    sim = Simulated(tmp_path, logic(unwired=True))
    sim.set(free=0)
    sim.play(duration_ms=100)
    assert len(sim.published) > 2
    assert not any(state[sim.program.point("lamp").slot] for state in sim.published)


def test_an_older_journal_replays_on_logic_with_the_new_input(cli, tmp_path):
    old = {"format": 1, "inputs": ["go"], "rungs": {"lamp": "go"}}
    sim = Simulated(tmp_path / "state", old)
    sim.set(go=1)
    sim.play(duration_ms=100)
    sim.disk.close()
    done = cli("replay", "state", "--config", write(Path("new.yaml"), LOGIC))
    assert (done.status, "not recorded" in done.out) == (0, False)


def test_check_and_verify_say_what_a_wiring_lacks(cli):
    write(Path("c.yaml"), LOGIC + WIRED)
    done = cli("check", "c.yaml")
    assert (done.status, done.out.endswith("warnings: 1.\n")) == (0, True)
    assert done.err == (
        "c.yaml:11:7: warning: the wiring lacks free. Without a wire, such an input stays true "
        "whatever happens in the field. free: A broken wire is not found without it. "
        "To wire it, add a line such as 'free: b ADDRESS' under 'io:'.\n"
    )
    assert "The wiring lacks free. The results assume" in cli("verify", "c.yaml").out
    assert "free : BOOL := TRUE;" in cli("export", "st", "c.yaml").out
    assert cli("export", "io", "c.yaml", "-o", "list.csv").err == ""
    assert cli("import", "list.csv", "--config", "c.yaml", "-o", "bench.yaml").err == ""


def test_nothing_is_said_once_it_is_wired(cli):
    write(Path("c.yaml"), f"{LOGIC}{WIRED}  free: b di 1\n")
    assert cli("check", "c.yaml").err == ""
    assert "lacks" not in cli("verify", "c.yaml").out
    assert "free : BOOL := FALSE;" in cli("export", "st", "c.yaml").out


@pytest.mark.parametrize("kind", ["modbus", "s7"])
@pytest.mark.parametrize("bits", [0, 3, 98, 99])
def test_new_wires_it_and_moves_no_other_address(kind, bits):
    def addresses(**more):
        inputs = more | {f"i{n}": {} for n in range(bits)} | {"word": "0..9"}
        config = {"format": 1, "inputs": inputs, "rungs": {"x": "word > 1", "y": "x"}}
        wiring = ready_wiring(load_config(config).program, bench_device(kind, None, None))
        return {wire.point.name: str(wire.address) for wire in wiring.wires}

    after = addresses(a={"unwired": True}, b={"unwired": True})
    assert len(set(after.values())) == len(after) == bits + 5
    assert addresses().items() <= after.items()


def test_a_plc_without_the_input_can_still_be_given_a_train(tmp_path):
    text = "config: 64d-modbus\nsteps: [train: A, set: {A.FSBJ: false}]"
    [scenario] = load_scenarios([write(tmp_path / "s.yaml", text)])
    config = scenario.config
    rig = FieldRig(BenchConnection(config.program, field_wiring(config.wiring)), 100)
    found = [obstacle(step.action, rig, manual=False) for step in scenario.steps]
    assert found == ["", "A.FSBJ is not wired"]


def test_a_live_train_does_not_drive_an_input_that_the_bench_lacks(tmp_path):
    with libmodbus_server() as peer:
        text = f"""
            config:
              format: 1
              system: station-block
              stations: [A, B]
              devices: {{b: {{protocol: modbus-tcp, port: {peer.port}, timeout: 10s}}}}
              io: {{A.departure_route: b coil 0}}
            steps:
              - train: A
              - expect: {{A.departure_route: true, A.FSBJ: true}}
                for: 40ms
            """
        [scenario] = load_scenarios([write(tmp_path / "s.yaml", text)])
        with closing(LiveTester("controller", 0)) as tester:
            result = tester.play(scenario)
    assert result.status == "passed", result.steps
