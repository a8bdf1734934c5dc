"""What blockpost writes as YAML, or as an expression, reads back as the same thing."""

import random

import pytest
import yaml

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.model import expressions as x
from blockpost.runtime.reading.document import to_python
from blockpost.runtime.reading.yaml_reader import parse_documents
from blockpost.runtime.scan.engine import Engine
from blockpost.workbench.explain.spelling import spelled
from blockpost.workbench.formats.yaml_text import commented, flow
from support.random_logic import random_inputs, random_logic


@pytest.mark.parametrize(
    "text",
    ["0117", "NO", "On", "null", "~", "1.10", "0x1F", "12:30", "2026-03-01", "甲站", "a: b", "7"],
)
def test_a_name_stays_its_text_for_any_yaml_reader(text):
    line = flow({"names": [text]})
    assert str(yaml.safe_load(line)["names"][0]) == text
    assert to_python(parse_documents(line, "written")[0]) == {"names": [text]}


@pytest.mark.parametrize("seed", range(0, 60, 2))
def test_a_spelled_rung_behaves_as_the_one_that_was_written(seed):
    logic, rng = random_logic(seed), random.Random(seed)
    written = load_config(logic).program

    def word(leaf):
        is_value = isinstance(leaf, x.Const)
        return leaf.type.format(leaf.value) if is_value else written.points[leaf.slot].name

    for name, rung in logic["rungs"].items():
        for key in ("when", "value", "table", "count", "count_down", "reset"):
            rung.pop(key, None)
        rung["value"] = spelled(written.rung_of[written.point(name).slot].expr, word)
    again = load_config(logic).program
    first, second = Engine(written), Engine(again)
    for _ in range(100):
        for slot, raw in random_inputs(written, rng).items():
            first.set(slot, raw)
            second.set(again.point(written.points[slot].name).slot, raw)
        first.scan()
        second.scan()
        for name in logic["rungs"]:
            assert first.state[written.point(name).slot] == second.state[again.point(name).slot]


def test_comments_line_up_after_chinese_names():
    lines = [commented(code, "x", 16) for code in ("A.BSA: 1", "甲站.BSA: 1")]
    assert lines == ["A.BSA: 1        # x", "甲站.BSA: 1     # x"]
