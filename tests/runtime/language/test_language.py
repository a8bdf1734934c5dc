"""What the constructs of the language mean."""

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.workbench import Bench
from support import write

LINE = """
    format: 1
    scope: line
    parameters:
      sections:
        type: list
        size: 1..5
        fields:
          tracks: {type: list, default: itself}
          station: {type: station, default: nearest}
          length: {type: 1..9999, default: 1200}
          crossing: {type: text, optional: true}
      routes:
        type: list
        optional: true
        fields:
          over: {type: some of sections}
    constants:
      for each section in sections:
        start: 0 if first else previous.start + previous.length
    inputs:
      for each track in sections.tracks:
        clear: {ready: true}
      for each route in routes:
        locked:
    rungs:
      for each section in sections, backwards:
        free:
          type: 0..9
          send: true
          value: 0 if not all(tracks.clear) else 1 if last else next.free + 1
        begins: {type: word, value: start}
        has_crossing: given(fields.crossing)
        routed: any(route.locked for route in routes if section in route.over)
        for each track in tracks:
          ahead_clear: all(after.clear)
    checks:
      for each section in sections:
        a section is at least 100 m long.: length >= 100
"""


def value_of(expression, kind="bool", **inputs):
    declared = {"a": {}, "b": {}, "n": "-9..9", "e": {"type": ["red", "1700-1", "green"]}}
    bench = Bench(
        {"format": 1, "inputs": declared, "rungs": {"y": {"type": kind, "value": expression}}}
    )
    bench.set(inputs)
    bench.scan()
    return bench["y"]


def line(tmp_path, sections, **options):
    system = str(write(tmp_path / "line.yaml", LINE))
    return {
        "format": 1,
        "system": system,
        "stations": ["甲站", "B"],
        "sections": sections,
        **options,
    }


@pytest.mark.parametrize(
    ("expression", "kind", "inputs", "expected"),
    [
        ("a or b and false", "bool", {"a": True}, True),
        ("NOT a AND b", "bool", {}, False),
        ("not n == 1", "bool", {}, True),
        ("（a or b） and n ＞ 2", "bool", {"a": True, "n": 3}, True),
        ("e == 1700-1", "bool", {"e": "1700-1"}, True),
        ("GREEN = e", "bool", {"e": "green"}, True),
        ("e > red and e not in [green]", "bool", {"e": "1700-1"}, True),
        ("2 + n * 3 - 1", "int", {"n": 2}, 7),
        ("n - 2 - 3", "int", {"n": 9}, 4),
        ("n / 2", "int", {"n": -3}, -2),
        ("n mod 4", "int", {"n": -1}, 3),
        ("-n", "int", {"n": 4}, -4),
        ("n * 9", "-5..20", {"n": 9}, 20),
        ("n * 9", "-5..20", {"n": -9}, -5),
        ("count(a, b, n > 0)", "int", {"a": True, "n": 1}, 2),
        ("26.8 if a else 0", "0.0..30.0", {"a": True}, 26.8),
        ("1 if 1.5 s > 1400ms else 2", "int", {}, 1),
    ],
)
def test_expression(expression, kind, inputs, expected):
    assert value_of(expression, kind, **inputs) == expected


def test_names_stay_the_text_that_was_typed(tmp_path):
    logic = """
        format: 1
        inputs: [0117, NO, ON, 0105G, 甲站, in, 1e3]
        rungs:
          OFF: 0117 and NO and ON and 0105G and 甲站 and in and 1e3
    """
    bench = Bench(write(tmp_path / "names.yaml", logic))
    bench.set(dict.fromkeys(["0117", "NO", "ON", "0105G", "甲站", "in", "1e3"], True))
    bench.scan()
    assert bench["OFF"] is True


def test_a_restriction_runs_back_in_one_scan_and_crosses_the_link_in_the_next(tmp_path):
    bench = Bench(line(tmp_path, ["S1", "S2", "S3", {"name": "S4", "tracks": ["a", "b"]}]))
    assert [bench[f"S{n}.free"] for n in (1, 2, 3, 4)] == [4, 3, 2, 1]
    bench.set({"b.clear": False})
    bench.scan()
    assert [bench[f"S{n}.free"] for n in (1, 2, 3, 4)] == [4, 3, 1, 0]
    assert (bench["a.ahead_clear"], bench["b.ahead_clear"]) == (False, True)
    bench.scan()
    assert [bench[f"S{n}.free"] for n in (1, 2)] == [3, 2]


def test_fields_constants_and_references(tmp_path):
    sections = [{"name": "S1", "length": 500, "crossing": "K12"}, {"name": "S2", "station": "甲站"}]
    bench = Bench(line(tmp_path, sections, routes=[{"name": "R", "over": ["S2"]}]))
    bench.set({"R.locked": True})
    bench.scan()
    assert [bench[f"S1.{name}"] for name in ("begins", "has_crossing", "routed")] == [0, 1, 0]
    assert [bench[f"S2.{name}"] for name in ("begins", "has_crossing", "routed")] == [500, 0, 1]
    assert [item.station for item in bench.program.options["sections"]] == ["甲站", "甲站"]


def test_blocks_take_parameters_connections_and_defaults(tmp_path):
    block = """
        format: 1
        parameters: {delay: 1s}
        inputs: {go: , allowed: {default: true}, spare: }
        rungs:
          done: {when: go and allowed, pick: delay, send: true}
          echo: twin.done
    """
    system = """
        format: 1
        scope: station
        inputs: [go]
        rungs:
          quick: {use: block.yaml, with: {go: go, delay: 2 * 50ms}}
          slow: {use: block.yaml, inline: true, with: {go: not go}}
    """
    write(tmp_path / "block.yaml", block)
    bench = Bench(write(tmp_path / "system.yaml", system))
    bench.set({"A.go": True, "A.quick.spare": True, "A.spare": True})
    bench.wait("200ms")
    assert [bench[name] for name in ("A.quick.done", "B.quick.echo", "B.done")] == [1, 1, 0]
    bench.wait("1s")
    assert [bench[name] for name in ("A.done", "B.done", "A.echo")] == [0, 1, 1]


def test_a_plain_logic_file_runs_at_each_station_of_a_pair(tmp_path):
    write(tmp_path / "own.yaml", "format: 1\ninputs: [a]\nrungs: {y: a}")
    pair = write(tmp_path / "pair.yaml", "format: 1\nsystem: own.yaml\nstations: [St. Mary, 0117]")
    assert {"St. Mary.y", "0117.y"} <= set(load_config(pair).program.named)


def test_a_connection_reads_a_point_above_anew_and_a_point_below_as_it_was(tmp_path):
    write(tmp_path / "block.yaml", "format: 1\ninputs: [new, old]\nrungs: {edge: new and not old}")
    use = {"use": str(tmp_path / "block.yaml"), "with": {"new": "above", "old": "below"}}
    bench = Bench({"format": 1, "inputs": ["a"], "rungs": {"above": "a", "x": use, "below": "a"}})
    bench.set({"a": True})
    assert [bench.scan() or bench["x.edge"] for _ in range(2)] == [True, False]


@pytest.mark.parametrize(
    "names", ["1 2 0", "first last next", "other stations start", "K1.2 sections free"]
)
def test_users_names_for_items_hide_nothing_in_the_logic(tmp_path, names):
    bench = Bench(line(tmp_path, names.split()) | {"stations": ["previous", "9"]})
    assert [bench[f"{name}.free"] for name in names.split()] == [3, 2, 1]
