"""`test --live`, against a libmodbus server and a running blockpost."""

import sys
import threading
from pathlib import Path
from xml.etree import ElementTree

import pytest

from blockpost.workbench.live import rigs, tester
from support import free_port, write
from support.benches import LAMP, background
from support.faulty import Proxy
from support.lamp_bench import wire, writes
from support.wired import holds

FIELD = ("--role", "field", "--tolerance", "1s")


def live(cli, steps, *more, head=""):
    write(Path("s.yaml"), f"name: it\nconfig: lamp.yaml\n{head}steps: [{steps}]\n")
    return cli("test", "s.yaml", "--live", *more)


def verdict(done):
    return done.status, done.out.splitlines()[-1]


PASSED, FAILED = (0, "1 passed, 0 failed"), (1, "0 passed, 1 failed")
SKIPPED = (3, "0 passed, 0 failed, 1 skipped")
START = "{press: start, for: 150ms}, {expect: {signal: green}}"


@pytest.fixture
def impatient(monkeypatch):
    """For tests in which what is awaited never comes."""
    monkeypatch.setattr(tester, "REST_S", 0.2)


def test_the_controller_works_the_bench_and_leaves_it_safe(cli, bench):
    steps = f"{START}, {{set: {{clear: false, spare: true}}}}, {{wait: 10ms}}"
    with Proxy(bench.port) as proxy:
        wire(proxy.port)
        done = live(cli, f"{steps}, {{expect: {{signal: yellow, echo: true}}}}")
    assert verdict(done) == PASSED
    assert any(request[7] == 16 and request[13:15] == b"\0\2" for request in writes(proxy))
    assert [bench[cell] for cell in ("hr 0", "coil 10", "coil 0", "coil 2")] == [0, 0, 0, 1]


def test_the_controller_fails_a_wrong_expectation(cli, bench):
    done = live(cli, "{expect: {signal: green}, within: 50ms}")
    assert verdict(done) == FAILED
    assert "signal: expected green, actual red" in done.out


def test_a_skipped_step_is_never_passed_anywhere(cli, bench):
    wire(bench.port, {"start": "di 0"})
    records = ("--junit", "j.xml", "--report", "r.html")
    done = live(cli, "{expect: {run: false}}, {press: start}, {expect: {run: false}}", *records)
    assert verdict(done) == SKIPPED
    assert "step 2 skipped: start comes from b di 0" in done.out
    assert "step 3 skipped: step 2 was not done" in done.out
    suites = ElementTree.parse("j.xml").getroot()
    assert (suites.get("skipped"), len(suites.findall(".//skipped"))) == ("1", 1)
    page = Path("r.html").read_text("utf-8")
    assert (page.count("✓ Passed"), page.count("○ Skipped")) == (1, 3)
    assert "Incomplete" in page


def test_a_bench_that_is_not_at_rest_gets_no_outputs(cli, bench, impatient):
    bench["coil 2"] = 0
    done = live(cli, START)
    assert verdict(done) == SKIPPED
    assert "not at rest: clear is false (b coil 2 = 0), not true" in done.out
    assert bench["coil 2"] == 0


def test_an_input_that_the_bench_overwrites_is_skipped(cli, bench, monkeypatch):
    monkeypatch.setattr(rigs, "DELIVERY_S", 0.5)
    with Proxy(bench.port) as proxy:
        wire(proxy.port)
        proxy.mangle = lambda ask, reply: reply[:9] + b"\4" + reply[10:] if ask[7] == 1 else reply
        done = live(cli, "{press: start}, {expect: {run: false}}")
    assert verdict(done) == SKIPPED
    assert "does not keep what is written: start is false" in done.out


def test_somebody_can_work_the_inputs_by_hand(cli, bench, tmp_path):
    wire(bench.port, {"start": "di 0"})
    write(Path("s.yaml"), f"name: it\nconfig: lamp.yaml\nsteps: [{START}]\n")
    with background(tmp_path, "test", "s.yaml", "--live", "--manual", ready="start true") as test:
        bench["di 0"] = 1
        test.prints("make start false")
        bench["di 0"] = 0
        assert test.wait(30) == 0


@pytest.mark.parametrize("command", ["controller", "field", "shadow", "io"])
def test_an_unreachable_device_is_status_3(cli, command):
    wire(free_port())
    if command in ("shadow", "io"):
        done = cli(command, "lamp.yaml")
    else:
        done = live(cli, "{expect: {run: false}}", "--role", command)
        assert verdict(done) == SKIPPED
    assert (done.status, "refused" in done.out) == (3, True)


def test_a_device_lost_on_the_way_is_no_pass(cli, bench):
    def pull_the_plug():
        holds(bench, {"hr 0": 2})
        bench.process.kill()

    threading.Thread(target=pull_the_plug).start()
    done = live(cli, f"{START}, {{expect: {{echo: false}}, for: 60s}}")
    assert verdict(done) == SKIPPED
    assert "lost b" in done.out


def test_a_device_that_freezes_at_the_last_moment_is_no_pass(cli, bench):
    with Proxy(bench.port) as proxy:
        write(Path("lamp.yaml"), wire(proxy.port).read_text().replace("10s}", "1s}"))

        def freeze_at_green(request, reply):
            proxy.frozen = bench["hr 0"] == 2
            return reply

        proxy.mangle = freeze_at_green
        done = live(cli, "{set: {start: true}}, {expect: {signal: green}, within: 1s}")
    assert verdict(done) == SKIPPED


@pytest.mark.skipif(sys.platform == "win32", reason="POSIX signals")
def test_an_interrupted_test_goes_safe_and_writes_its_record(cli, bench, tmp_path):
    one = f"config: lamp.yaml\nsteps: [{START}, {{wait: 60s}}]\n"
    write(Path("s.yaml"), f"{one}---\n{one}")
    with background(tmp_path, "test", "s.yaml", "--live", "--junit", "j.xml", ready="") as test:
        holds(bench, {"hr 0": 2})
        assert test.end() == 3
    assert (bench["hr 0"], test.printed.splitlines()[-1]) == (0, "0 passed, 0 failed, 2 skipped")
    assert ElementTree.parse("j.xml").getroot().get("skipped") == "2"


def test_live_needs_wiring(cli):
    write(Path("lamp.yaml"), LAMP)
    done = live(cli, START)
    assert (done.status, "wires no point" in done.err) == (2, True)


@pytest.fixture(scope="module")
def plc_port(tmp_path_factory):
    """A PLC that serves its own memory. Its rung for `echo` is wrong."""
    folder, port = tmp_path_factory.mktemp("plc"), free_port()
    wrong = LAMP.replace("when: spare", "when: spare and run")
    extra = {"spare": "coil 3", "echo": "coil 11", "signal == green": "coil 12"}
    wire(port, extra, "modbus-tcp-server", folder / "plc.yaml", wrong)
    with background(folder, "run", "plc.yaml", "--state", "state", ready="started"):
        yield port


@pytest.fixture
def plc(cli, plc_port):
    write(Path("reset.yaml"), "config: lamp.yaml\nsteps: [{press: stop, for: 150ms}]\n")

    def play(steps, changes=(), head=""):
        wire(plc_port, {"spare": "coil 3"} | dict(changes))
        return live(cli, steps, *FIELD, "--prepare", "reset.yaml", head=head)

    return play


def test_a_plc_passes_with_its_count_taken_from_the_start(plc):
    twice = "{press: stop, for: 150ms}, {press: stop, for: 150ms}, {expect: {stops: 2}}"
    assert verdict(plc(f"{{expect: {{stops: 0}}}}, {twice}, {START}")) == PASSED


def test_a_plc_that_is_not_ready_is_not_tested(cli, plc, impatient):
    assert verdict(plc(START)) == PASSED
    done = live(cli, "{expect: {run: true}}", *FIELD)
    assert verdict(done) == SKIPPED
    assert "not in the ready state (give --prepare" in done.out
    assert "run is true (b coil 10 = 1), not false" in done.out


def test_a_wrong_point_fails_even_beside_one_that_is_not_wired(plc):
    steps = "{set: {spare: true}}, {expect: {echo: true, inner: false}}"
    done = plc(steps, {"echo": "coil 11"})
    assert verdict(done) == FAILED
    assert "echo: expected true, the PLC shows false (b coil 11 = 0)" in done.out
    assert "in our logic, echo is true" in done.out


def test_a_value_must_last(plc):
    done = plc(f"{START}, {{set: {{stop: true}}}}, {{expect: {{stop: true, stops: 0}}, for: 3s}}")
    assert verdict(done) == FAILED


@pytest.mark.parametrize(
    ("steps", "changes", "head", "reason"),
    [
        ("{expect: {inner: false}}", {}, "", "inner not wired"),
        ("{force: {run: true}}", {}, "", "forced inside the PLC"),
        ("{power_cycle: all}", {}, "", "power cannot be cut"),
        ("{set: {io_ok: false}}", {}, "", "io_ok is not wired"),
        ("{press: start, for: 20ms}", {}, "", "a PLC could miss"),
        ("{expect: {run: false}}", {}, "start: cold\n", "starts cold"),
        ("{expect: {run: false}}", {}, "scan: 50ms\n", "other logic"),
        (
            "{expect: {signal: red}}",
            {"signal": "", "signal == green": "coil 12"},
            "",
            "do not tell",
        ),
    ],
)
def test_what_cannot_be_done_to_a_plc_is_skipped(plc, steps, changes, head, reason):
    done = plc(steps, changes, head)
    assert verdict(done) == SKIPPED
    assert reason in done.out


def test_the_plcs_own_file_serves_to_test_it(cli, plc, plc_port):
    wire(plc_port, {"spare": "coil 3"}, "modbus-tcp-server")
    assert verdict(live(cli, START, *FIELD, "--prepare", "reset.yaml")) == PASSED


def test_a_skip_is_explained_in_chinese_and_the_last_line_is_not(cli, bench):
    wire(bench.port, {"start": "di 0"})
    done = live(cli, "{press: start}", "--lang", "zh")
    assert verdict(done) == SKIPPED
    assert "start 采自 b di 0，该地址不可写" in done.out
