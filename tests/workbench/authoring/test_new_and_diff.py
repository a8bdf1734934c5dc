import re
from pathlib import Path

import pytest

from blockpost.runtime.config.library import shipped
from blockpost.runtime.config.loader import load_config
from support import write
from support.benches import LAMP


@pytest.mark.parametrize("system", shipped("systems"))
@pytest.mark.parametrize(
    "more", [["--io", "modbus", "--lang", "zh"], ["--io", "S7", "--wiring", "b/bench.yaml"]]
)
def test_every_system_starts_clean(cli, system, more):
    assert cli("new", system, "-o", "a/pair.yaml", *more).status == 0
    config = load_config("a/pair.yaml")
    assert config.warnings == ()
    outputs = {point.slot for point in config.program.points if point.is_output}
    assert outputs <= config.wiring.by_slot.keys()


@pytest.mark.parametrize("system", shipped("systems"))
def test_the_defaults_in_the_comments_are_the_defaults(cli, system):
    text = cli("new", system).out
    write(Path("a.yaml"), text)
    write(Path("b.yaml"), re.sub(r"^# (\w+: )", r"\1", text, flags=re.MULTILINE))
    assert Path("b.yaml").read_text() != text
    assert cli("diff", "a.yaml", "b.yaml")[:2] == (0, "No differences.\n")


def test_a_users_system_needs_no_examples(cli):
    write(
        Path("my own.yaml"),
        """
        format: 1
        scope: line
        parameters:
          delay: {type: duration}
          mode: {type: [slow, fast]}
          home: {type: station}
          tracks: {type: list, size: 2..5, fields: {length: {type: 10..99}}}
          chosen: {type: one of tracks}
        inputs:
          for each station in stations: {total: {type: udint}, small: {type: -5..5}}
        rungs:
          for each station in stations: {big: {when: total > small, pick: delay}}
        """,
    )
    for io in ("modbus", "s7"):
        made = cli(
            "new", "my own.yaml", "-o", f"{io}/p.yaml", "--io", io, "--stations", "bench，1#站"
        )
        assert made.status == 0, made.err
        config = load_config(f"{io}/p.yaml")
        assert (config.warnings, config.program.stations) == ((), ("bench", "1#站"))
        assert len(config.wiring.wires) == 8


def test_options_and_the_device_can_be_given(cli):
    options = ["--set", "aspects=3", "--set", "sections=0117,NO", "--port", 1502]
    cli("new", "auto-block", "-o", "p.yaml", "--io", "modbus", *options)
    config = load_config("p.yaml")
    assert [item.name for item in config.program.options["sections"]] == ["0117", "NO"]
    assert (config.program.options["aspects"], config.wiring.devices[0].port) == (3, 1502)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["64e"], "Did you mean 64d"),
        (["64d", "--set", "pulse_tme=2s"], "Did you mean pulse_time"),
        (["64d", "--set", "scan=50ms"], "no option 'scan'"),
        (["64d", "--set", "pulse_time=2"], "no unit"),
        (["64d", "--set", "pulse_time"], "like aspects=3"),
        (["64d", "--stations", "A,A"], "two different stations"),
        (["64d", "--io", "s7", "--port", "0"], "outside 1..65535"),
        (["64d", "--wiring", "w.yaml"], "--io"),
    ],
)
def test_new_refuses_and_writes_nothing(cli, arguments, cause):
    done = cli("new", *arguments, "-o", "p.yaml")
    assert (done.status, list(Path().iterdir())) == (2, [])
    assert cause in done.err


@pytest.mark.parametrize("taken", ["p.yaml", "w.yaml"])
def test_new_overwrites_only_when_asked(cli, taken):
    write(Path(taken), "mine")
    arguments = ["new", "64d", "-o", "p.yaml", "--io", "s7", "--wiring", "w.yaml"]
    assert cli(*arguments).status == 2
    assert [(file.name, file.read_text()) for file in Path().iterdir()] == [(taken, "mine")]
    assert cli(*arguments, "--force").status == 0
    assert load_config("p.yaml").wiring.wires


WIRED = LAMP + "devices: {b: {protocol: modbus-tcp}}\nio: {start: b di 0, signal: b hr 0}\n"


def differences(cli, old, new, text=WIRED):
    assert old in text
    write(Path("a.yaml"), text)
    write(Path("b.yaml"), text.replace(old, new))
    return cli("diff", "a.yaml", "b.yaml")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("scan: 10ms", "scan: T#0.01s  # the same"),
        ("b di 0", "B 10001"),
        ("modbus-tcp}", "modbus-tcp, port: 502, timeout: 0.4s}"),
        ("when: [start, run], while: not stop", "when: not stop and (run or start)"),
        ("start: {kind: button}", "start: {kind: button, doc: Starts it., safe: false}"),
        ("  echo: {when: spare, kind: lamp}\n", "  echo:\n    kind: lamp\n    when: (spare)\n"),
    ],
)
def test_spelling_is_no_difference(cli, old, new):
    assert differences(cli, old, new)[:2] == (0, "No differences.\n")


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("scan: 10ms", "scan: 50ms", "timings:\n  scan: 10ms -> 50ms"),
        ("b di 0", "not b di 0", "wiring:\n  start: b di 0 -> not b di 0"),
        ("modbus-tcp}", "modbus-tcp, unit: 2}", "unit: 2"),
        ("while: not stop", "while: stop", "+ (start or run) and stop  (b.yaml:11)"),
        ("when: spare,", "when: spare, pick: 1s,", "echo, pick: (none) -> 1s"),
        ("retain: true, ", "", "retained"),
        ("ready: true,", "ready: true, safe: true,", "inputs:\n  clear"),
        ("not (stop and run)", "not run", "invariant stop wins"),
        ("[red, yellow, green]", "[red, green, yellow]", "[red, green, yellow]"),
    ],
)
def test_meaning_is(cli, old, new, told):
    done = differences(cli, old, new)
    assert done.status == 1
    assert told in done.out


def test_the_order_of_rungs_counts_only_where_it_changes_a_scan(cli):
    text = "format: 1\ninputs: [a]\nrungs:\n  x: a\n  y: x\n  z: a\n"
    assert differences(cli, "  y: x\n  z: a\n", "  z: a\n  y: x\n", text).status == 0
    done = differences(cli, "  x: a\n  y: x\n", "  y: x\n  x: a\n", text)
    assert (done.status, "y, reads from the last scan" in done.out) == (1, True)


def test_renamed_stations_are_one_difference(cli):
    cli("new", "auto-block", "-o", "a.yaml", "--io", "s7", "--set", "sections=S1,S2")
    cli(
        "new",
        "auto-block",
        "-o",
        "b.yaml",
        "--io",
        "s7",
        "--set",
        "sections=S1,S2",
        "--stations",
        "甲站,乙站",
    )
    done = cli("diff", "a.yaml", "b.yaml")
    assert done[:2] == (1, "options:\n  stations: A, B -> 甲站, 乙站\n1 difference.\n")


def without_comments(text):
    lines = (line.partition("#")[0].rstrip() for line in text.splitlines())
    return [line for line in lines if line]


@pytest.mark.parametrize("system", shipped("systems"))
@pytest.mark.parametrize("io", ["modbus", "s7"])
def test_only_the_comments_of_a_new_file_follow_the_language(cli, system, io):
    english, chinese = (cli("new", system, "--io", io, "--lang", lang).out for lang in ("en", "zh"))
    assert chinese.startswith("# 车站对文件。")
    assert "# 输入（采集）" in chinese
    assert without_comments(chinese) == without_comments(english)


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("when: spare,", "when: spare, pick: 1s,", "时间参数：\n  echo, pick: （无） -> 1s"),
        ("retain: true, ", "", "梯级：\n  stops 的声明:"),
        ("not (stop and run)", "not run", "性质：\n  不变式 stop wins:"),
        ("  echo: {when: spare, kind: lamp}\n", "", "梯级：\n  echo:\n    - spare  (a.yaml:18)"),
    ],
)
def test_diff_finds_the_same_in_chinese(cli, old, new, told):
    assert differences(cli, old, new).out.endswith("\n1 difference.\n")
    done = cli("diff", "a.yaml", "b.yaml", "--lang", "zh")
    assert done.status == 1
    assert done.out.startswith(told)
    assert done.out.endswith("\n共 1 处差异。\n")


@pytest.mark.parametrize("order", [("a.yaml", "b.yaml"), ("b.yaml", "a.yaml")])
def test_a_wire_that_comes_or_goes_does_not_hide_a_changed_timer(cli, order):
    logic = """
        format: 1
        inputs: {start: {}}
        rungs: {x: {when: start, pick: 1s, kind: lamp}}
        devices: {plc: {protocol: modbus-tcp, host: 127.0.0.1}}
        io: {start: plc di 0}
    """
    write(Path("a.yaml"), logic)
    write(Path("b.yaml"), logic.replace("1s", "9s").replace("di 0", "di 0, x: plc coil 0"))
    out = cli("diff", *order).out
    assert "x, pick: " in out
    assert out.endswith("\n2 differences.\n")
