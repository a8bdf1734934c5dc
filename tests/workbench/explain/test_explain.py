import pytest

from blockpost.runtime.messages import using_lang
from blockpost.workbench import Bench
from blockpost.workbench.explain.reasons import explain, reason_lines

LOGIC = {
    "format": 1,
    "scope": "station",
    "inputs": {"start": {"kind": "button", "zh": "启动"}, "stop": {}, "spare": {}},
    "rungs": {
        "run": {
            "when": ["start", "spare", "run"],
            "while": "not stop",
            "kind": "relay",
            "send": True,
        },
        "warm": {"when": "run", "pick": "1s"},
        "fan": {"when": "run", "release": "2s"},
        "lamp": {
            "type": {"red": "红灯", "green": "绿灯"},
            "table": [{"red": "stop"}, {"green": "run"}, {"red": "otherwise"}],
        },
        "echo": "other.run",
    },
}


@pytest.fixture
def bench():
    bench = Bench(LOGIC)
    bench.set({"A.start": True})
    bench.scan(2)
    return bench


def why(bench, name, language="en"):
    engine = bench.engine
    reason = explain(bench.program, engine.state, bench.program.point(name).slot, engine.forces)
    with using_lang(language):
        return reason_lines(reason)


def test_a_relay_that_is_up_names_only_its_closed_paths(bench):
    assert why(bench, "A.run") == [
        "A.run is up: it holds itself, because",
        "  A.start is pressed: an input",
        "  A.stop is false: an input",
    ]


def test_a_relay_that_is_down_names_only_what_breaks_it(bench):
    bench.set({"A.stop": True})
    bench.scan()
    assert why(bench, "A.run") == ["A.run is down, because", "  A.stop is true: an input"]


def test_running_timers_give_the_time_that_is_really_left(bench):
    assert why(bench, "A.warm")[0] == "A.warm is false: slow to pick: 980ms remaining, because"
    bench.wait("960ms")
    assert not bench["A.warm"]
    bench.scan()
    assert bench["A.warm"]
    bench.set({"A.stop": True})
    bench.scan()
    assert why(bench, "A.fan")[0] == "A.fan is true: slow to release: 2s remaining, because"


def test_a_table_names_the_row_taken_and_the_rows_passed_in_chinese(bench):
    lines = why(bench, "A.lamp", "zh")
    assert lines[0] == "A.lamp 为绿灯，因为"
    assert "    A.start (启动) 为按下：输入" in lines
    assert lines[-1] == "  A.stop 为假：输入"


def test_the_answer_crosses_the_link_until_it_is_lost(bench):
    assert "      A.start is pressed: an input" in why(bench, "B.echo")
    bench.cut()
    bench.wait("2s")
    assert why(bench, "B.echo")[1:] == [
        "  A.run@B is false: the link is lost, so this is its safe value"
    ]


def test_a_force_is_the_whole_answer(bench):
    bench.force({"A.run": False})
    assert why(bench, "A.run") == ["A.run is down: it is forced"]
