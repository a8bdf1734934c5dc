import random
import re

import pytest

from blockpost.runtime.config.library import SHIPPED, shipped
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.scan.engine import FOREVER
from blockpost.workbench import Bench, InputError
from blockpost.workbench.records.clauses import clause_table
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import PASSED, play
from support import write
from support.auto_block import EXAMPLES, names, pair, sending_from, turn_by_hand

BOTH_WAYS = pytest.mark.parametrize(("origin", "destination"), ["AB", "BA"])
GREENS = ["L", "L2", "L3", "L4", "L5"]
BEHIND = {
    "red": ["HU", "U", "LU"],
    "calling_on": ["HB", "U", "LU"],
    "double_yellow": ["UU", "U2", "LU"],
    "yellow_flash_yellow": ["UUS", "U2S", "LU"],
    "yellow": ["U", "LU"],
    "green_yellow": ["LU"],
    "green": [],
}


def facing(origin):
    return "" if origin == "A" else "reverse_"


def test_shipped_scenarios_pass():
    results = map(play, load_scenarios([SHIPPED / "scenarios/auto-block"]))
    assert [result.failure for result in results if result.status != PASSED] == []


@pytest.mark.long
def test_shipped_scenarios_and_plans_pass_and_cover_every_clause():
    scenarios = load_scenarios(["auto-block"])
    results = map(play, scenarios)
    assert [result.failure for result in results if result.status != PASSED] == []
    rows = clause_table((scenario.config.program for scenario in scenarios), scenarios)
    assert {row.clause.name: row.gaps for row in rows if row.gaps} == {}


def expected_line(home, home_lamp_ok, sections, aspects, top):
    """Codes and aspects going back from the home signal. A section is (occupied, lamp_ok)."""

    def sequence(aspect):
        codes = BEHIND[aspect] + GREENS[: GREENS.index(top) + 1] + [top] * len(sections)
        return iter(codes if aspects == 4 else ["L" if c[0] == "L" else c for c in codes])

    codes, red_is_out = sequence(home), home in ("red", "calling_on") and not home_lamp_ok
    for occupied, lamp_ok in sections:
        code = "JC" if red_is_out else next(codes)
        if occupied or red_is_out:
            codes, red_is_out = sequence("red"), not lamp_ok
            yield code, "red" if lamp_ok else "dark"
        elif code in ("HU", "HB", "UU", "UUS"):
            yield code, "yellow"
        else:
            yield code, "green_yellow" if code[0] == "U" and aspects == 4 else "green"


@BOTH_WAYS
@pytest.mark.parametrize(
    ("aspects", "top", "count"),
    [(3, "L3", 5), (4, "L4", 8)],
)
def test_codes_and_aspects_follow_the_table(origin, destination, aspects, top, count):
    """With several faults at once. The test plan checks one at a time."""
    bench = sending_from(origin, pair(names(count), aspects=aspects, top_code=top))
    going_back, side = names(count)[:: -1 if origin == "A" else 1], facing(origin)
    draw = random.Random(count)
    for home in list(BEHIND) * 12:
        bench.set({f"{name}.track_clear": True for name in going_back})
        bench.wait("100ms")  # or two failed tracks in order would look like a train
        home_lamp_ok = draw.random() < 0.8
        sections = [(draw.random() < 0.1, draw.random() < 0.7) for _ in going_back]
        bench.set({f"{destination}.home_signal": home})
        bench.set({f"{destination}.home_red_lamp_ok": home_lamp_ok})
        for name, (occupied, lamp_ok) in zip(going_back, sections, strict=True):
            bench.set({f"{name}.track_clear": not occupied, f"{name}.{side}red_lamp_ok": lamp_ok})
        bench.wait("100ms")
        found = [(bench[f"{name}.code"], bench[f"{name}.{side}signal"]) for name in going_back]
        assert found == list(expected_line(home, home_lamp_ok, sections, aspects, top))


@BOTH_WAYS
def test_a_restriction_reaches_a_whole_station_in_one_scan(origin, destination):
    bench = sending_from(origin, pair(names(18), top_code="L5"))
    own, side = names(18)[:9] if origin == "A" else names(18)[:8:-1], facing(origin)
    points = [
        f"{origin}.exit_signal",
        *(f"{s}.{p}" for s in own for p in ("code", f"{side}signal")),
    ]
    bench.set({f"{origin}.departure_route": True})
    for failed in ([own[8]], own[1:9]):  # the second red moves all the way back
        bench.set({f"{own[8]}.track_clear": False})
        bench.set({f"{name}.{side}red_lamp_ok": False for name in failed})
        bench.scan()
        at_once = [bench[name] for name in points]
        bench.wait("5s")
        assert at_once == [bench[name] for name in points]
    assert bench[f"{origin}.exit_signal"] == "red"
    assert bench[f"{destination}.direction"] == "receive"


INTERRUPTIONS = {
    "cut": Bench.cut,
    "A": lambda bench: bench.power_cycle("A"),
    "B": lambda bench: bench.power_cycle("B"),
    "both": Bench.power_cycle,
}


@pytest.mark.parametrize("delay", ["20ms", "120ms"])
@pytest.mark.parametrize("interruption", INTERRUPTIONS)
@pytest.mark.parametrize(
    "asking",
    [["B.departure_route"], ["A.aux_master", "B.aux_master", "B.aux_send", "A.aux_receive"]],
)
def test_a_change_that_is_interrupted_at_any_scan_is_safe_and_recoverable(
    asking, interruption, delay
):
    config, senders = load_config(pair(names(2), link={"delay": delay})), set()
    for scans in range(18):
        bench = Bench(config)  # which raises if there are ever two senders
        bench.set(dict.fromkeys(asking, True))
        bench.scan(scans)
        INTERRUPTIONS[interruption](bench)
        bench.set(dict.fromkeys(asking, False))
        bench.wait("2s")
        bench.mend()
        bench.wait("2s")
        senders.add("".join(s for s in "AB" if bench[f"{s}.direction"] == "send"))
        turn_by_hand(bench, "B", "A")
        assert (bench["A.direction"], bench["B.direction"]) == ("receive", "send")
    assert senders == {"A", "", "B"}


def upset(bench, draw, tracks):
    """One fault at a time, of those that must never let two trains into a section."""
    bench.clear()
    bench.mend()
    match draw.randrange(6):
        case 0 | 1:
            bench.inject("lost_shunt", draw.choice(tracks) + ".track_clear")
        case 2:
            bench.inject("failed_lamp", draw.choice(names(6)) + ".red_lamp_ok")
        case 3:
            bench.cut()
        case 4:
            bench.power_cycle(draw.choice("AB"))


@BOTH_WAYS
@pytest.mark.parametrize("seed", range(3))
def test_following_trains_stay_apart_through_faults_and_the_line_recovers(
    origin, destination, seed
):
    section_of = {name: name for name in names(6) if name != "S3"} | {"a": "S3", "b": "S3"}
    sections = ["S1", "S2", {"name": "S3", "tracks": ["a", "b"]}, "S4", "S5", "S6"]
    bench, draw = sending_from(origin, pair(sections)), random.Random(seed)
    inner = [track for track in section_of if track not in ("S1", "S6")]

    def occupied():
        return {section_of.get(track) for train in bench.trains for track in train.tracks}

    def trains_are_apart():
        # A tail that stops shunting once the head is seen ahead looks like a train that has left.
        heads = [section_of.get(train.tracks[-1]) for train in bench.trains if train.tracks]
        assert all(heads.count(name) < 2 for name in names(6))

    bench.after_scan.append(trains_are_apart)
    for _ in range(12):
        bench.train(origin, speed=draw.choice([40, 80, 160]))
    for _ in range(200):
        upset(bench, draw, inner)
        bench.wait(f"{draw.randint(1, 60)}s")
        if not occupied() or all(train.waiting_at for train in bench.trains):
            bench.clear()
            bench.wait("1s")
            bench.press([f"{name}.release_button" for name in names(6) if name not in occupied()])
        if bench.field.arrived == 12:
            break
    assert bench.field.arrived == 12
    bench.clear()
    bench.mend()
    bench.press("A.release_all_button", "B.release_all_button")
    bench.train(destination)
    assert bench.wait_for_trains("10min")


@pytest.mark.parametrize("example", EXAMPLES)
def test_a_train_runs_each_way_on_every_example_and_the_line_comes_to_rest(example):
    config = load_config(example)
    assert config.warnings == ()
    bench = Bench(config)
    for station in bench.program.stations:
        bench.train(station)
    assert bench.wait_for_trains()
    bench.wait("1min")
    assert {bench[f"{s.name}.state"] for s in bench.program.options["sections"]} == {"clear"}
    assert bench.engine.step() == FOREVER


@pytest.mark.parametrize("owner", "AB")
@BOTH_WAYS
def test_one_station_may_work_the_whole_line(owner, origin, destination):
    bench = sending_from(origin, pair([{"name": name, "station": owner} for name in names(3)]))
    bench.train(origin)
    bench.train(origin)
    assert bench.wait_for_trains()
    bench.wait("1s")
    assert [bench[f"{name}.state"] for name in names(3)] == ["clear"] * 3
    assert bench[f"{destination}.JQD"] == "dark"


def test_the_longest_line_works_and_a_longer_one_is_refused():
    bench = Bench(pair(names(200), top_code="L5"))
    bench.set({"S104.track_clear": False})
    bench.scan(2)
    assert [bench[f"S{n}.code"] for n in range(103, 94, -1)] == ["HU", "U", "LU", *GREENS, "L5"]
    with pytest.raises(InputError, match="limit of 200"):
        load_config(pair(names(201)))


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        ("{name: S2, carrier: 1700-2}", "S2: its carrier has the same base frequency"),
        ("{name: S2, carrier: 2600-1}", "S2: a down line takes the carriers 1700 and 2300"),
        ("{name: S2, tracks: [a, {name: b, carrier: 2300-2}]}", "b: its carrier has the same base"),
        ("{name: S2, crossing: true, permissive: true}", "S2: a signal that is closed by hand"),
        ("{name: S2, station: B}, {name: X, station: A}", "X: the first station's sections must"),
    ],
)
def test_check_refuses_a_bad_plan_at_the_users_line(second, cause, tmp_path):
    text = f"format: 1\nsystem: auto-block\nstations: [A, B]\nsections: [S1,\n  {second},\n  S3]\n"
    with pytest.raises(InputError) as refusal:
        load_config(write(tmp_path / "line.yaml", text))
    (problem,) = refusal.value.problems
    assert problem.position.line == 5
    assert cause in problem.message


def test_hints_lead_from_a_cold_start_to_an_arrival():
    bench = Bench(pair(names(2)), start="cold")
    hints = bench.program.properties_of("hint")
    for station, words, inputs in [
        ("A", "press Release all", {"A.release_all_button": True, "B.release_all_button": True}),
        ("A", "Turn on Aux master", {"A.aux_master": True}),
        ("B", "Turn on Aux master", {"B.aux_master": True}),
        ("A", "Hold Aux send", {"A.aux_send": True}),
        ("B", "Press Aux receive", {"B.aux_receive": True}),
        ("B", "Turn off Aux master", {"B.aux_master": False}),
        ("A", "Turn off Aux master", {"A.aux_master": False}),
        ("A", "Set the departure route for a train", {"A.departure_route": True}),
        ("A", "Send the train", {"A.throat_clear": False, "S1.track_clear": False}),
        ("B", "Clear the home signal", {"A.throat_clear": True}),
        ("A", "Release the departure route", {}),
    ]:
        bench.wait("2s")
        shown = next(h for h in hints if h.scope == station and bench.engine.state[h.slot])
        assert words in shown.name
        bench.set(inputs)


def test_the_shipped_blocks_fit_a_logic_check_that_lacks_their_newer_rungs(tmp_path):
    """The first released logic check had neither rung, and users may have a copy of it."""
    files = shipped("systems", "blocks")
    for name in ("auto-block", "occupancy-check"):
        text = files[name].read_text("utf-8").replace("second_train", "follower")
        text = text.replace("use: occupancy-check\n", "use: occupancy-check.yaml\n")
        write(tmp_path / f"{name}.yaml", re.sub(r"\bprotection\b", "guard", text))
    config = pair(names(3)) | {"system": str(tmp_path / "auto-block.yaml")}
    assert "S2.follower" in load_config(config).program.named
