"""The messages that users get for mistakes in logic files."""

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.messages.errors import InputError
from support import blockpost, write

HEAD = "format: 1\ninputs: {start: , stop: , lamp: {type: [red, green]}, n: 0..9}\n"


def messages(tmp_path, text):
    path = write(tmp_path / "f.yaml", text)
    with pytest.raises(InputError) as caught:
        load_config(path)
    return [line.removeprefix(f"{path}:") for line in str(caught.value).splitlines()]


@pytest.mark.parametrize(
    ("rung", "start"),
    [
        ("y: strat and stop", "4:6: unknown contact 'strat'. Did you mean start?"),
        ("y: 'stop and strat'", "4:16: unknown contact 'strat'."),
        ("y: stop\n    and strat", "5:9: unknown contact 'strat'."),
        ("y: >\n    stop or\n    strat", "6:5: unknown contact 'strat'."),
        ("y: false and strat", "4:16: unknown contact 'strat'."),
        ("y: start\n  y: stop", "5:3: y is given twice; the first is on line 4."),
        ("start: stop", "4:3: start is given twice; the first is on line 2."),
        ("y: {when: start, pik: 1s}", "4:20: unknown key 'pik'. Did you mean pick?"),
        ("y: {when: start, pick: 3}", "4:26: the duration 3 has no unit. Write 3s or 3ms."),
        ("y: {when: start, pick: 0s}", "4:26: a duration of zero is not allowed."),
        ("y: {when: start, pick: 0.5ms}", "4:26: the duration 0.5ms is not a whole number"),
        ("y: {when: start, pick: -1s}", "4:26: "),
        ("y: {when: start, pick: stop}", "4:26: stop changes as the logic runs"),
        ("y: {when: start, pick: 3 sek}", "4:26: '3 sek' is not a duration."),
        ("y: start and lamp", "4:16: lamp is one of red, green, but true or false is needed"),
        ("y: start + 1 > 2", "4:6: start is true or false, but a whole number is needed"),
        ("y: lamp == gren", "4:14: 'gren' is not a value here. Did you mean green?"),
        ("y: lamp == n", "4:14: n is a number in 0..9, but one of red, green is needed"),
        ("y: n-1 > 2", "4:6: unknown contact 'n-1'. To subtract, put spaces around the minus."),
        ("y: n / n > 2", "4:10: the right side of '/' must be a constant above zero."),
        ("y: start stop", "4:12: 'stop' is not expected here. Is 'and' or 'or' missing?"),
        ("y: (start or stop", "4:19: ')' is missing here."),
        ("y: start and", "4:14: the expression ends too soon"),
        ("y: start && stop", "4:12: '&' cannot be used in an expression. Write 'and'."),
        ("y: !start", "4:6: '!' starts a YAML tag here. For a back contact, write 'not'."),
        ("y: “start”", "4:6: '“' cannot be used in an expression. There is a smart quote"),
        ("y: rissing(start)", "4:6: there is no function 'rissing'. Did you mean rising?"),
        ("y:", "4:5: an expression is missing here."),
        ("y: {pick: 1s}", "4:3: y needs exactly one of when:"),
        ("y: {type: 0..3, value: 7}", "4:3: 7 does not fit y"),
        ("y: {type: lmp, value: red}", "4:13: unknown type 'lmp'."),
        ("y: {type: 0..3, table: {1: start}}", "4:26: say what happens when no row matches."),
        ("y: {when: start, safe: maybe}", "4:26: 'maybe' is not true or false."),
        ("y: other.start", "4:6: other.start needs a pair of stations"),
        ("y: {use: nowhere.yaml}", "4:12: 'nowhere.yaml' is neither a shipped system"),
        ("y: {use: f.yaml}", "4:12: this block uses itself"),
        ("not: start", "4:3: 'not' is a word of the language."),
        ("y: seen\nobservers: {seen: start}", "4:6: seen is an observer."),
        ("y: start\ninvariants: {x: {holds: y, assuming: calm}}", "5:38: there is no assumption"),
        ("y: other.start\nscope: station", "4:6: other.start is at the other station."),
        ("y: link.connected\nscope: station", "4:6: no station can know link.connected."),
        ("y: stop↓", "4:6: unknown contact 'stop↓'. Write stop for a relay that is up, and 'not"),
        ("y: [start，stop]", "4:12: ',' is not expected here. There is a full-width comma"),
        ("y: {when: start, delay: 1s}", "4:20: unknown key 'delay'. Use one of: when,"),
        ("y: start\n  release: 3s", "5:12: unknown contact '3s'. A timer is part of its rung"),
        ("y: start = 1", "4:14: unknown contact '1'. A contact is true or false by itself"),
        ("y: start# a note", "4:13: 'a' is not expected here. To begin a comment, put a space"),
        ("y: start#note", "4:6: unknown contact 'start#note'. To begin a comment, put a space"),
        ("y: {type: 0..3, table: {start: 1, otherwise: 0}}", "4:26: these rows are the wrong way"),
        ("y: k\nconstants: {k: not k}", "5:13: the constant k depends on itself."),
    ],
)
def test_one_mistake_gives_one_placed_message(tmp_path, rung, start):
    (message,) = messages(tmp_path, f"{HEAD}rungs:\n  {rung}\n")
    assert message.startswith(start)


def test_all_mistakes_come_in_one_pass(tmp_path):
    logic = """
        format: 1
        scan: 10
        inputs: [start, stop]
        rungs:
          run: strat or stpo
          run: stop or stat
          late: {when: rn, pick: 0s}
        invarients: {}
    """
    places = [message.split(": ")[0] for message in messages(tmp_path, logic)]
    assert places == ["2:7", "5:8", "5:17", "6:3", "6:16", "7:16", "7:26", "8:1"]


@pytest.mark.parametrize(
    ("option", "start"),
    [
        ("sections: [S1, S1]", "4:16: the name S1 is already used on line 4."),
        ("sections: [A]", "4:12: the name A is already used by a station"),
        ("sections: [S1，S2]", "4:12: 'S1，S2' cannot be a name. There is a full-width comma"),
        ("sections: [a, b, c]", "4:11: sections lists 3; it takes from 1 to the limit of 2."),
        ("sections: [{name: S1, length: 5}]", "4:19: S1: is too short."),
        ("sections: [{name: S1, lenght: 500}]", "4:23: unknown key 'lenght'. Did you mean length?"),
        ("", "1:1: 'sections:' is missing here."),
    ],
)
def test_a_bad_option_is_reported_in_the_pair_file(tmp_path, option, start):
    system = """
        format: 1
        scope: line
        parameters:
          sections: {type: list, size: 1..2, fields: {length: 1000}}
        checks:
          for each section in sections:
            is too short.: length > 99
    """
    write(tmp_path / "line.yaml", system)
    (message,) = messages(tmp_path, f"format: 1\nsystem: line.yaml\nstations: [A, B]\n{option}")
    assert message.startswith(start)


def test_check_warns_and_passes_or_reports_and_fails(tmp_path):
    write(tmp_path / "f.yaml", HEAD + "rungs: {spare: start or spare}")
    done = blockpost("check", "f.yaml", cwd=tmp_path)
    assert done.returncode == 0
    assert "f.yaml:3:9: warning: the coil spare is unused" in done.stdout + done.stderr
    write(tmp_path / "f.yaml", HEAD + "rungs: {y: strat}")
    done = blockpost("check", "f.yaml", cwd=tmp_path)
    assert done.returncode == 2
    assert done.stderr == "f.yaml:3:12: unknown contact 'strat'. Did you mean start?\n"


def test_messages_survive_a_console_without_chinese(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    done = blockpost("check", write(tmp_path / "f.yaml", HEAD + "rungs: {y: 甲站}"))
    assert done.returncode == 2
    assert "unknown contact '\\u7532\\u7ad9'" in done.stderr


@pytest.mark.parametrize("system", ["64d", "station-block", "auto-block\nsections: [S1, S2]"])
def test_one_station_for_a_block_system_is_one_mistake(tmp_path, system):
    (message,) = messages(tmp_path, f"format: 1\nstations: [A]\nsystem: {system}")
    assert message.startswith("2:12: ") and "two stations" in message


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({"type": ["green", "red"]}, ["Add 'safe: red'."]),
        ({"type": ["绿", "黄", "红"]}, ["Add 'safe: 红'."]),
        ({"type": ["green", "red"], "safe": "red"}, []),
        ({"type": ["red", "green"]}, []),
        ({"type": ["dark", "red", "green"]}, []),
    ],
)
def test_a_signal_that_would_fail_to_a_proceed_aspect_is_warned_of(keys, advice):
    rung = keys | {"kind": "signal", "value": keys["type"][-1]}
    warnings = load_config({"format": 1, "rungs": {"y": rung}}).warnings
    assert [warning.message.rpartition("value. ")[2] for warning in warnings] == advice
