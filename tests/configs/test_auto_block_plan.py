import json
import random
import re
from collections import defaultdict
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from blockpost.runtime.config.library import shipped
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.model.program import Role
from blockpost.workbench.commissioning.estimate import durations_ms
from blockpost.workbench.scenarios import steps
from blockpost.workbench.scenarios.files import load_plan
from blockpost.workbench.scenarios.player import FAILED, PASSED, play
from support import plans, write
from support.auto_block import EXAMPLES, names, pair
from support.memory_plc import wired

LINES = {path.stem[11:]: path for path in (Path(__file__).parent / "lines").glob("auto-block-*")}
SHORT_TIMES = {"loss_alarm_time": "2s", "clear_time": "1s", "change_time": "2s"}
TIMES_MS = {
    "loss_alarm_time": 60_000,
    "clear_time": 13_000,
    "change_time": 13_000,
    "handover_time": 3000,
    "swap_time": 800,
    "bell_time": 3000,
}
SPLIT = {"name": "S2", "tracks": ["a", "b"], "crossing": True}
RIGHT = pair(["S1", SPLIT, "S3"], top_code="L2")


def long(*values):
    return pytest.param(*values, marks=pytest.mark.long)


@cache
def right_plan():
    return load_plan(load_config(RIGHT))


def fails_on(source):
    """Plays the plan of RIGHT, against a PLC whose logic has the same points."""
    program = load_config(source).program
    ours = right_plan()[0].config.program
    assert [point.name for point in program.points] == [point.name for point in ours.points]
    rungs = tuple(r for r in program.rungs if program.points[r.slot].role is not Role.PROPERTY)
    bare = replace(program, rungs=rungs, properties=())
    tests = (test for test in right_plan() if not test.manual)
    return any(play(test, bare, quick=True).status == FAILED for test in tests)


def random_line(seed):
    draw = random.Random(seed)
    count, lamps = draw.choice([1, 2, 2, 3, 4, 7]), draw.random() < 0.8
    stations, boundary = draw.choice([["A", "B"], ["甲站", "乙站"]]), draw.randint(0, count)
    sections = []
    for index in range(count):
        section = {"name": f"0{index}17G", "station": stations[index >= boundary]}
        if draw.random() < 0.35:
            section["tracks"] = [f"T{index}{end}" for end in "abcd"[: draw.randint(1, 4)]]
        if draw.random() < 0.3:
            section |= {"crossing": draw.random() < 0.7, "closable": draw.random() < 0.5}
        elif lamps:
            section["permissive"] = index > 0 and draw.random() < 0.35
            section["reverse_permissive"] = index < count - 1 and draw.random() < 0.35
        sections.append(section)
    choices = {
        "aspects": [3],
        "top_code": ["L2", "L3", "L4", "L5"],
        "line": ["up"],
        "lamp_proving": ["all"],
        "detection": ["both", "axle-counter"],
        "loss_alarm_time": ["2s", "10s"],
        "clear_time": ["1s", "20s"],
        "change_time": ["2s", "20s"],
        "handover_time": ["1s", "6s"],
        "swap_time": ["200ms", "2s"],
        "bell_time": ["1s", "5s"],
        "scan": ["10ms", "50ms", "200ms"],
        "link": [{"delay": "100ms"}, {"delay": "600ms", "timeout": "1200ms"}, {"timeout": "300ms"}],
    }
    options = {name: draw.choice(among) for name, among in choices.items() if draw.random() < 0.45}
    modulus, max_step = draw.choice([(4, 1), (6, 2), (8, 1), (16, 7), (65536, 512)])
    options |= {"modulus": modulus, "max_step": max_step, "stations": stations}
    return pair(sections, signals="lineside" if lamps else "marker-boards", **options)


@pytest.mark.parametrize(
    "source",
    [
        RIGHT,
        pair([{"name": "0117G", "station": "B"}], scan="200ms", **SHORT_TIMES),
        pair(names(2), detection="axle-counter", modulus=8, max_step=1, link={"delay": "100ms"}),
        *map(long, LINES.values()),
        long(pair(names(30), top_code="L5")),
        *(long(random_line(seed)) for seed in range(30)),
    ],
)
def test_the_plan_passes(source):
    plan = right_plan() if source is RIGHT else load_plan(load_config(source))
    assert [play(test).failure for test in plan if play(test, quick=True).status != PASSED] == []


@pytest.mark.parametrize(
    "source",
    [
        pair(names(1), scan="40ms", handover_time="1s", bell_time="1s", **SHORT_TIMES),
        *map(long, [*LINES.values(), "auto-block", pair(names(2), detection="axle-counter")]),
    ],
)
def test_the_plan_passes_against_a_plc_with_delays(source):
    assert plans.live_failures(wired(load_config(source))) == []


def test_the_plan_passes_with_a_wiring_that_lacks_fsbj():
    config = wired(load_config(pair(names(1), **SHORT_TIMES)))
    wires = [wire for wire in config.wiring.wires if not wire.point.name.endswith(".FSBJ")]
    config = replace(config, wiring=replace(config.wiring, wires=tuple(wires)))
    assert len(config.wiring.lacking(config.program)) == 2
    assert plans.simulated_failures(config) == []


@pytest.mark.parametrize(
    ("line", "runs"),
    [("counters", 12), long("plain", 200), long("lamps", 200), long("counters", 200)],
)
def test_the_preparation_resets_from_anywhere(line, runs):
    assert plans.reset_failures(LINES[line], runs) == []


@pytest.mark.parametrize("factor", [0.8, 1.2])
@pytest.mark.parametrize("option", TIMES_MS)
def test_the_plan_notices_a_wrong_time(option, factor):
    assert fails_on(RIGHT | {option: f"{round(TIMES_MS[option] * factor / 20) * 20}ms"})


@pytest.mark.parametrize(
    "slip",
    [
        long({"sections": ["S1", SPLIT | {"tracks": ["b", "a"]}, "S3"]}),
        {"sections": ["S1", SPLIT | {"station": "B"}, "S3"]},
        long({"sections": [SPLIT, "S1", "S3"]}),
        long({"sections": ["S3", SPLIT, "S1"]}),
        long({"sections": ["S1", SPLIT, {"name": "S3", "station": "A"}]}),
        long({"sections": ["S1", SPLIT, {"name": "S3", "carrier": "2300-1"}]}),
        long({"top_code": "L"}),
        long({"top_code": "L3"}),
        long({"aspects": 3}),
        long({"line": "up"}),
    ],
)
def test_the_plan_notices_a_slip_in_the_site_data(slip, tmp_path):
    right = write(tmp_path / "right.yaml", json.dumps(RIGHT))
    assert plans.notices(right, write(tmp_path / "slipped.yaml", json.dumps(RIGHT | slip)))


def with_changed_logic(text, wrong, folder):
    files = shipped("systems", "blocks")
    logic = {name: files[name].read_text("utf-8") for name in ("auto-block", "line-codes")}
    assert sum(each.count(text) for each in logic.values()) == 1
    for name, each in logic.items():
        own = each.replace("use: line-codes", "use: line-codes.yaml")
        write(folder / f"{name}.yaml", own.replace(text, wrong))
    return RIGHT | {"system": str(folder / "auto-block.yaml")}


def wrong_places():
    """Yields a text of the logic, and what replaces it."""
    for number in (1, 2, 3):
        for side in ("forward", "reverse"):
            for aspect in ("red", "yellow", "green_yellow", "green"):
                test = f"number == {number} and {side}.shown == {aspect}"
                yield f"value: {side}.shown", f"value: dark if {test} else {side}.shown"
            test = (
                f"section.number == {number} and {'not ' * (side == 'reverse')}station.runs_forward"
            )
            for code in ("JC", "HU", "U", "LU", "L"):
                row = f"- H: {test} and section_code == {code}\n          "
                yield "- JC: tracks.count", row + "- JC: tracks.count"
    for way in ("station.runs_forward", "not station.runs_forward"):
        yield "- rear_state != clear\n", f"- rear_state != clear and {way}\n"
        yield "- not crossing or crossing_free", f"- not crossing or crossing_free or {way}"
    for side in ("forward", "reverse"):
        yield f"min({side}.code_ahead, HU)", f"{side}.code_ahead"


@pytest.mark.parametrize(
    ("text", "wrong"),
    [each if index % 15 == 1 else long(*each) for index, each in enumerate(wrong_places())],
)
def test_the_plan_notices_logic_that_is_wrong_at_one_place(text, wrong, tmp_path):
    assert fails_on(with_changed_logic(text, wrong, tmp_path))


def test_the_plan_accepts_an_unchanged_copy(tmp_path):
    assert not fails_on(
        with_changed_logic("value: forward.shown", "value: forward.shown", tmp_path)
    )


@pytest.mark.parametrize("source", [RIGHT, *map(long, [*LINES.values(), *EXAMPLES])])
def test_the_wired_tests_operate_each_input_and_check_each_output(source):
    plan = right_plan() if source is RIGHT else load_plan(load_config(source))
    program = plan[0].config.program
    operated, checked = set(), defaultdict(set)
    for step in (step for test in plan if not test.manual for step in test.steps):
        operated.update(steps.operated_inputs(step.action, program))
        if isinstance(step.action, steps.Expect):
            for point, values in step.action.values:
                checked[point.name].update(values if len(values) == 1 else ())
    assert [p.name for p in program.points if p.role is Role.INPUT and p not in operated] == []
    constant = ("carrier", "interference", "link_ok", "link_alarm", "io_alarm")
    if program.options["signals"] == "marker-boards":
        constant += (".signal", ".reverse_signal")
    for point in (point for point in program.points if point.is_output):
        wanted = 1 if point.name.endswith(constant) else 2
        assert len(checked[point.name]) >= wanted, point.name

    assert len({test.name for test in plan}) == len(plan)
    for test in plan:
        assert not re.search("[a-z]", re.sub("|".join(program.stations), "", test.zh)), test.zh


@pytest.mark.long
def test_the_plan_of_the_example_takes_at_most_15_minutes_against_a_plc():
    plan = [test for test in load_plan(load_config("auto-block")) if not test.manual]
    assert sum(durations_ms(plan, "field")) <= 15 * 60_000


@pytest.mark.parametrize("line", [long(name) for name in LINES])
def test_a_manual_test_passes_only_if_its_steps_are_done(line):
    config = wired(load_config(LINES[line]))
    assert plans.manual_failures(config) == plans.manual_failures(config, really=False) == []
