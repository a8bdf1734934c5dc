"""docs/commissioning.md, command by command; and a PLC with one wrong rung."""

import io
import re
import shlex

import pytest

from blockpost.runtime.config.library import shipped
from blockpost.runtime.journal.location import find_state
from support import ROOT, free_port, write
from support.benches import background
from support.live import Operator

PAGE = (ROOT / "docs" / "commissioning.md").read_text("utf-8")
CHINESE_PAGE = (ROOT / "docs" / "commissioning.zh.md").read_text("utf-8")
READY = {"field": "The field is ready", "run": " ok", "shadow": "Comparing"}


CONSENT = """
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 3.5s
"""
RESET = "{config: 64d, start: cold, steps: [press: [A.SGA, B.SGA], wait: 2s]}"


def commands(page=PAGE):
    """Each command, with the lines that the page shows of its output."""
    for block in re.findall(r"```console\n(.*?)```", page, re.DOTALL):
        for command, *shown in (part.splitlines() for part in block.split("$ blockpost ")[1:]):
            yield command, [line for line in shown if line != "..."]


def test_the_chinese_guide_has_the_same_commands():
    lines = re.compile(r"(?m)^(?:\$ )?blockpost (?!cannot)[a-z]+ .*")
    assert lines.findall(CHINESE_PAGE) == lines.findall(PAGE) != []


def be_patient(folder):
    """A busy machine must not make a device's data stale."""
    bench = (folder / "bench.yaml").read_text()
    write(folder / "bench.yaml", bench.replace("{protocol:", "{timeout: 10s, protocol:"))


@pytest.mark.parametrize(
    ("protocol", "page", "lang"),
    [pytest.param("modbus", PAGE, "en", marks=pytest.mark.long), ("s7", CHINESE_PAGE, "zh")],
    ids=["modbus-en", "s7-zh"],
)
def test_the_rehearsal(cli, tmp_path, monkeypatch, protocol, page, lang):
    monkeypatch.setattr("sys.stdin", io.StringIO("y\n"))
    for command, shown in commands(page):
        words = shlex.split(command.replace("--io modbus", f"--io {protocol}"))
        words += ["--no-proofs"] * (words[0] == "commission")
        done = cli(*words, "--lang", lang)
        assert (done.status, done.err) == (0, ""), (command, done.out)
        assert set(shown) <= set(done.out.splitlines()), (command, done.out)
    assert "END_PROGRAM" in (tmp_path / "pair.st").read_text("utf-8")


@pytest.mark.long
@pytest.mark.parametrize("protocol", ["modbus", "s7"])
def test_the_whole_plan_in_real_time(cli, tmp_path, protocol):
    wiring = ["--io", protocol, "--port", free_port(), "--wiring", "bench.yaml"]
    cli("new", "64d", "--stations", "甲站,乙站", *wiring, "-o", "pair.yaml")
    be_patient(tmp_path)
    with (
        background(tmp_path, "field", "pair.yaml", ready=READY["field"]),
        background(tmp_path, "run", "pair.yaml", ready=READY["run"]),
    ):
        for more in ([], ["--failed"], ["--resume"]):
            done = cli("commission", "pair.yaml", "--yes", *more)
            assert (done.status, done.out.endswith(" passed, 0 failed\n")) == (0, True), done.out


def test_three_pairs_are_swapped_to_and_fro(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("BLOCKPOST_HOME", str(tmp_path / "home"))
    blocks = re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL)
    news, runs, (log,) = ([shlex.split(c)[1:] for c in block.splitlines()] for block in blocks)
    wiring = ["--io", "modbus", "--port", free_port(), "--wiring", "bench.yaml"]
    for words in (["new", "64d", *wiring, "-o", "pair.yaml"], *news):
        assert cli(*words).status == 0
    be_patient(tmp_path)
    uses = dict.fromkeys(range(3), 0)
    with background(tmp_path, "field", "pair.yaml", ready=READY["field"]):
        for turn in (0, 1, 2, 1, 0, 2):
            with (
                background(tmp_path, *runs[turn], ready=READY["run"]) as run,
                Operator(find_state(None)) as panel,
            ):
                name, first = panel.program.name, panel.program.stations[0]
                assert (name, panel[f"{first}.SGA_count"]) == (news[turn][3], uses[turn])
                for _ in range(turn + 1):
                    uses[turn] += 1
                    panel.do("press", f"{first}.SGA", reason=f"by {name}", hold_ms=20)
                    panel.sees({f"{first}.SGA_count": uses[turn], f"{first}.SGA": False})
                assert run.end() == 0
    listed = [line.split(None, 3)[3] for line in cli(*log).out.splitlines()]
    assert listed == [f"north  sealed   A.SGA use {number}: by north" for number in (1, 2)]


@pytest.mark.long
@pytest.mark.parametrize("protocol", ["modbus", "s7"])
def test_one_wrong_rung_is_caught_and_named(cli, tmp_path, protocol):
    """In this PLC, the receiver's arrival lamp stays dark when the line is asked for."""
    logic = shipped("systems")["64d"].read_text("utf-8")
    wrong, count = re.subn(r"(?s)(\n  JBD:.*?- yellow: )", r"\1not TJJ and ", logic, count=1)
    assert count == 1
    write(tmp_path / "wrong.yaml", wrong)
    wiring = ["--io", protocol, "--port", free_port(), "--wiring", "bench.yaml"]
    cli("new", "64d", "--set", "pulse_time=1s", "-o", "pair.yaml", *wiring)
    be_patient(tmp_path)
    pair = (tmp_path / "pair.yaml").read_text()
    write(tmp_path / "plc.yaml", pair.replace("system: 64d", "system: wrong.yaml"))
    write(tmp_path / "consent.yaml", CONSENT)
    write(tmp_path / "reset.yaml", RESET)
    assert cli("test", "consent.yaml", "--config", "pair.yaml").status == 0
    with (
        background(tmp_path, "field", "pair.yaml", ready=READY["field"]),
        background(tmp_path, "run", "plc.yaml", "--state", "plc", ready=READY["run"]),
        background(
            tmp_path, "shadow", "pair.yaml", "--tolerance", "1s", ready="Comparing"
        ) as shadow,
    ):
        live = ["--live", "--role", "field", "--prepare", "reset.yaml", "--tolerance", "1s"]
        done = cli("test", "consent.yaml", "--config", "pair.yaml", *live)
        assert (done.status, done.out.splitlines()[-1]) == (1, "0 passed, 1 failed"), done.out
        shadow.prints("DISAGREE")
        assert shadow.end() == 1
    assert "B.JBD: expected yellow, the PLC shows dark" in done.out
    assert "DISAGREE B.JBD: the PLC shows dark" in shadow.printed
    assert "B.TJJ" in shadow.printed
    assert shadow.printed.endswith("1 disagreement: B.JBD\n")


@pytest.mark.long
def test_a_counted_train_in_both_roles(cli, tmp_path):
    wiring = ["--io", "s7", "--port", free_port(), "--wiring", "bench.yaml"]
    cli("new", "station-block", "-o", "pair.yaml", *wiring)
    be_patient(tmp_path)
    write(
        tmp_path / "train.yaml",
        """
        steps:
          - {train: A, speed: 500, length: 100}
          - {expect: {A.section: occupied, A.axles: 24}, within: 20s}
          - {wait: trains, within: 60s}
          - {expect: {A.section: clear, A.FBD: dark}, within: 10s}
        """,
    )
    write(
        tmp_path / "reset.yaml",
        "steps: [wait: 1s, press: [A.reset_button, B.reset_button], wait: 3s, "
        "press: [A.SGA, B.SGA], wait: 5s]",
    )
    test = ["test", "train.yaml", "--config", "pair.yaml", "--live"]
    with background(tmp_path, "field", "pair.yaml", ready=READY["field"]):
        assert cli(*test).out.endswith("1 passed, 0 failed\n")
        with background(tmp_path, "run", "pair.yaml", "--state", "plc", ready=READY["run"]):
            done = cli(*test, "--role", "field", "--prepare", "reset.yaml", "--tolerance", "1s")
    assert done.out.endswith("1 passed, 0 failed\n")
