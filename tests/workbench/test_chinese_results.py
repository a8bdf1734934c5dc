"""People read scenarios' results in Chinese, and programs read the same in both languages."""

import io
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from rich.cells import cell_len

from blockpost.runtime.messages import using_lang
from blockpost.workbench import Bench, InvariantError
from blockpost.workbench.records.waves import choose_points, trace_waves, write_csv, write_vcd
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import play
from support import write

LOGIC = """
format: 1
inputs: [a, b]
rungs:
  c: {when: a, kind: lamp, clause: X 1}
assumptions:
  quiet: {holds: not b, zh: 没有干扰}
invariants:
  stays dark: {holds: not c, zh: "<i>{始终}灭灯", assuming: [quiet], clause: X 1}
clauses:
  X 1: {doc: Darkness, zh: 灭灯}
  X 2: {doc: Lightning, zh: 防雷}
"""
SCENARIOS = """
name: disturbed
zh: 受到干扰
clause: X 1
config: logic.yaml
steps: [press: b]
---
name: lit
zh: <b>点灯
config: logic.yaml
steps: [press: a]
---
name: unnamed
config: logic.yaml
steps: [{expect: {c: true}, within: 1s}]
"""


@pytest.fixture(autouse=True)
def files(cli):
    write(Path("logic.yaml"), LOGIC)
    write(Path("s.yaml"), SCENARIOS)


def test_results_are_in_chinese_but_for_the_last_line(cli):
    done = cli("test", "s.yaml", "--lang", "zh")
    *lines, last = done.out.splitlines()
    assert (done.status, last) == (1, "1 passed, 2 failed")
    headlines = [re.fullmatch(r"(\S+ +)(.*)", line) for line in lines if line[0] != " "]
    assert [each[2] for each in headlines] == ["受到干扰", "<b>点灯", "unnamed"]
    assert {cell_len(each[1]) for each in headlines} == {8}
    assert "假设 '没有干扰' 被违反，暂停检查：<i>{始终}灭灯" in done.out
    assert "s.yaml:10:9: 第 1 步" in done.out
    assert "c：应为 true，实为 false" in done.out
    assert set(re.findall("[a-z]{3,}", "\n".join(lines))) == {
        *("yaml", "logic", "unnamed", "press", "expect", "within", "true", "false")
    }


def test_junit_differs_only_in_its_messages(cli):
    def structure(lang):
        cli("test", "s.yaml", "--junit", "j.xml", "--lang", lang)
        return [
            (each.tag, {k: v for k, v in each.items() if k not in ("message", "timestamp")})
            for each in ElementTree.parse("j.xml").iter()
        ]

    assert structure("en") == structure("zh")


def test_the_report_escapes_chinese_names(cli):
    cli("test", "s.yaml", "--report", "r.html", "--lang", "zh")
    page = Path("r.html").read_text("utf-8")
    assert "暂停检查的不变式：&lt;i&gt;{始终}灭灯" in page
    assert "&lt;b&gt;点灯" in page
    assert not re.search("<i>|<b>点灯|stays dark", page)


def test_the_clause_table_is_in_chinese(cli):
    cli("clauses", "logic.yaml", "--scenarios", "s.yaml", "-o", "c.csv", "--lang", "zh")
    assert Path("c.csv").read_text("utf-8-sig").splitlines() == [
        "条款,内容,状态,梯级,场景,证明",
        "X 1,灭灯,,c,· 受到干扰,[未运行] <i>{始终}灭灯",
        "X 2,防雷,缺项：无梯级、无场景,,,",
    ]


def test_a_mistake_keeps_its_position(cli):
    write(Path("s.yaml"), "config: logic.yaml\nsteps: [pres: a]")
    done = cli("test", "s.yaml", "--lang", "zh")
    assert (done.status, done.err) == (2, "s.yaml:2:9: 'pres' 不是步骤。是否应为 press？\n")


@pytest.mark.parametrize("write_waves", [write_csv, write_vcd])
def test_waveforms_are_the_same_in_both_languages(write_waves):
    def exported(lang):
        with using_lang(lang):
            run = play(load_scenarios(["s.yaml"])[1])
            text = io.StringIO()
            waves = trace_waves(run.trace)
            write_waves(waves, choose_points(waves.program, []), text)
        return text.getvalue()

    assert exported("en") == exported("zh")


def test_python_gets_the_same_names_and_values_with_chinese_messages():
    with using_lang("zh"):
        bench = Bench("logic.yaml")
        with pytest.raises(InvariantError, match="灭灯") as error:
            bench.press("a")
        assert (error.value.invariant.name, bench["c"]) == ("stays dark", True)
        bench = Bench("logic.yaml")
        bench.force({"c": False})
        assert bench.suspended == {"stays dark": "no force"}
