import random
import re

import pytest

from blockpost.runtime.messages.errors import InputError
from blockpost.workbench.records.step_rows import step_rows
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import FAILED, PASSED, play
from support import write

LOGIC = """
format: 1
scan: 10ms
inputs: [start, stop]
rungs:
  run: (start or run) and not stop
  ready: {when: run, pick: 3s, kind: lamp}
  horn: {when: ready, pulse: 10ms, kind: lamp}
invariants:
  never both: not (start and stop)
"""
EVERY_STEP = """\
name: 甲站发车
config: 64d
steps:
  - press: [A.BSA]
    for: 1s
  - expect: {A.FBD: [yellow, green]}
    within: 6s
    for: 1s
  - set: {A.throat_clear: true}
  - train: A
    speed: 120 km/h
    signallers: true
  - wait: trains
    within: 5min
  - inject: {failed_track: [A, B], stuck_button: A.FUA}
  - clear: {failed_track: A}
  - expect: {A.throat_clear: true, B.throat_clear: false, A.FUA: true}
  - clear: all
  - force: {B.FXJ: true}
  - unforce: B.FXJ
  - cut: link
  - mend: link
  - power_cycle: [A, B]
  - wait: 1s
  - expect: {A.FBD: red, B.throat_clear: true}
"""


@pytest.fixture
def load(tmp_path):
    write(tmp_path / "motor.yaml", LOGIC)

    def load(*steps, config="motor.yaml"):
        text = f"config: {config}\nsteps:\n" + "".join(f"  - {step}\n" for step in steps)
        return load_scenarios([write(tmp_path / "s.yaml", text)])[0]

    return load


def test_every_kind_of_step_plays(tmp_path):
    (scenario,) = load_scenarios([write(tmp_path / "s.yaml", EVERY_STEP)])
    result = play(scenario)
    assert (result.status, len(result.steps)) == (PASSED, 16), result.failure
    quick = play(scenario, quick=True)
    unseen = [each._replace(seen=()) for each in result.steps]
    assert (quick.steps, quick.trace.changes) == (unseen, [])
    sentences = [row.operation for row in step_rows(result)]
    assert not re.search(r"[{}\[\]]|_cycle", " ".join(sentences))


def test_a_press_with_unless_is_made_only_while_it_is_needed(tmp_path):
    step = "{press: A.SGA, unless: {A.SGA_count: [2, 3]}}"
    text = f"config: 64d\nsteps: [{step}, {step}, {step}, expect: {{A.SGA_count: 2}}]"
    result = play(load_scenarios([write(tmp_path / "s.yaml", text)])[0])
    assert (result.status, result.steps[-1].end_ms) == (PASSED, 1040)


def test_within_goes_on_as_soon_as_all_hold(load):
    step = "{expect: {ready: true, run: true}, within: %s}"
    result = play(load("set: {start: true}", step % "1min"))
    assert (result.status, result.steps[-1].response_ms) == (PASSED, 3010)
    assert play(load("set: {start: true}", step % "3.01s")).status == PASSED
    assert play(load("set: {start: true}", step % "3s")).status == FAILED


def test_for_catches_a_change_that_lasts_one_scan(load):
    result = play(load("set: {start: true}", "{expect: {horn: false}, for: 1h}"))
    assert (result.status, result.steps[-1].end_ms) == (FAILED, 3010)


def test_a_failure_shows_the_step_time_values_and_changes(load):
    result = play(load("press: start", "press: stop", "expect: {run: true}", "wait: 1s"))
    lines = [line.strip() for line in result.failure.splitlines()]
    assert lines[0].endswith("s.yaml:5:5: step 3 failed at 1.02s: expect: {run: true}")
    assert lines[1:3] == [
        "run: expected true, actual false",
        "last changes: true at 10ms, false at 520ms",
    ]
    assert len(result.steps) == 3


def test_a_broken_invariant_fails_the_scenario_unless_a_force_suspended_it(load):
    assert "'never both' is broken at 10ms" in play(load("press: [start, stop]")).failure
    result = play(load("force: {run: true}", "press: [start, stop]"))
    assert (result.status, result.suspended) == (PASSED, {"never both": "no force"})


def test_trains_that_do_not_arrive_say_where_they_wait(load):
    result = play(load("train: B", "wait: trains", config="64d"))
    assert "train 1 from B waits at B.exit_signal" in result.failure


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ("pres: A.BSA", "3:5: 'pres' is not a step. Did you mean press?"),
        ("within: 5s", "3:5: 'within:' belongs to the step above. Remove its '-'."),
        ("speed: 80", "3:5: 'speed:' belongs to the step above."),
        ("{press: A.BSA, wait: 1s}", "one step cannot both press and wait."),
        ("press: A.BSB", "3:12: there is no point 'A.BSB'. Did you mean"),
        ("press: A.home_signal", "A.home_signal is not a button."),
        ("set: {A.BSJ: true}", "3:11: A.BSJ is a coil, not an input."),
        ("set:", "name a point and its value here"),
        ("expect: {A.FBD: yelow}", "3:21: 'yelow' is not a value here. Did you mean yellow?"),
        ("wait: 5", "3:11: the duration 5 has no unit."),
        ("{wait: 5s, within: 1s}", "'within:' goes with 'expect:' or 'wait: trains'."),
        ("wait: train", "Did you mean trains?"),
        ("clear: everything", "write 'all', or a fault and its place"),
        ("cut: wire", "'wire' is not allowed here."),
        ("power_cycle: C", "there is no station 'C'."),
        ("train: C", "3:12: no train can start from 'C'. Use one of: A, B."),
        ("{train: A, speed: fast}", "3:23: 'fast' is not a number."),
        ("inject: failed_track", "name a fault and its place here"),
        ("inject: {failed_track: A.BSA}", "3:28: 'A.BSA' cannot have the fault failed_track."),
        ("clear: {lamp: A}", "3:13: 'lamp' is not a fault."),
    ],
)
def test_a_mistake_is_placed_and_explained(load, step, message):
    with pytest.raises(InputError) as error:
        load(step, config="64d")
    assert message in str(error.value)


def test_all_mistakes_are_reported_in_one_pass(load):
    with pytest.raises(InputError) as error:
        load("press: strat", "wait: 1s", "expect: {rn: true, ready: maybe}")
    assert [problem.position.line for problem in error.value.problems] == [3, 5, 5]


def test_a_folder_is_played_whole_and_its_configs_are_passed_over(tmp_path):
    write(tmp_path / "motor.yaml", LOGIC)
    (tmp_path / "more").mkdir()
    one = "name: %s\nconfig: ../motor.yaml\nsteps: [wait: 1s]\n"
    write(tmp_path / "more" / "b.YML", one % "second" + "---\n" + one % "third")
    write(tmp_path / "more" / "a.yaml", one % "first")
    assert [each.name for each in load_scenarios([tmp_path])] == ["first", "second", "third"]
    assert {each.config.program.system for each in load_scenarios([tmp_path], "64d")} == {"64d"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "there is no scenario here."),
        (LOGIC, "there is no test plan for this logic."),
        (f"{LOGIC}\n---\nconfig: 64d\nsteps: [wait: 1s]", "this is a config, not a scenario."),
        ("steps: [wait: 1s]", "'config:' is missing here. Add it, or give --config."),
        ("config: 64d\nsteps:", "a scenario needs at least one step."),
        ("format: 2\nconfig: 64d\nsteps: [wait: 1s]", "this release reads format 1."),
    ],
)
def test_a_file_that_is_no_scenario_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        load_scenarios([write(tmp_path / "s.yaml", text)])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gbk"])
def test_a_file_reads_the_same_as_windows_saves_it(tmp_path, encoding):
    (clean,) = load_scenarios([write(tmp_path / "clean.yaml", EVERY_STEP)])
    saved = tmp_path / "saved.yaml"
    saved.write_bytes(EVERY_STEP.replace("\n", "\r\n").replace("wait:", "Wait:").encode(encoding))
    (read,) = load_scenarios([saved])
    assert read.name == clean.name
    assert [step.action for step in read.steps] == [step.action for step in clean.steps]


def test_any_damage_gives_scenarios_or_a_clear_error(tmp_path):
    chance = random.Random(1)
    words = EVERY_STEP.replace("\n", " \n ").split(" ")
    junk = [*filter(str.strip, words), "[]", "{}", "~", "[[A]]", "{a: {b: c}}", "-1", "9" * 30]
    refused = 0
    for _ in range(60):
        damaged = words[:]
        for place in chance.sample([n for n, word in enumerate(words) if word.strip()], 2):
            damaged[place] = chance.choice(junk)
        try:
            load_scenarios([write(tmp_path / "s.yaml", " ".join(damaged).replace(" \n ", "\n"))])
        except InputError as error:
            assert all(problem.position.line for problem in error.problems)
            refused += 1
    assert refused > 30


@pytest.mark.parametrize(("between", "cause"), [("", "no scan has run"), ("wait: 1s, ", "because")])
def test_an_expectation_straight_after_a_set_is_told_that_no_scan_has_run(tmp_path, between, cause):
    write(tmp_path / "logic.yaml", LOGIC)
    steps = f"[set: {{start: up}}, {between}expect: {{ready: 吸起}}]"
    path = write(tmp_path / "s.yaml", f"{{config: logic.yaml, steps: {steps}}}")
    failure = play(load_scenarios([path])[0]).failure
    assert [words for words in ("no scan has run", "because") if words in failure] == [cause]
