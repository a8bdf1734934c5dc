import random
from copy import deepcopy
from pathlib import Path

import pytest
import yaml

from blockpost.runtime.config.library import SHIPPED
from blockpost.runtime.config.loader import load_config
from blockpost.runtime.messages.errors import InputError
from blockpost.runtime.model.program import Role
from blockpost.workbench.commissioning.estimate import durations_ms
from blockpost.workbench.scenarios.files import load_plan
from blockpost.workbench.scenarios.player import FAILED, play
from blockpost.workbench.scenarios.steps import Expect, Set
from support.memory_plc import wired
from support.plans import live_failures, notices, reset_failures, simulated_failures

LINES = Path(__file__).parent / "lines"
SYSTEM = (SHIPPED / "systems/station-coding.yaml").read_text("utf-8")
EXAMPLE = yaml.safe_load((SHIPPED / "examples/station-coding.yaml").read_text("utf-8"))
JUNCTION = yaml.safe_load((LINES / "station-coding-junction.yaml").read_text("utf-8"))
LOOP = yaml.safe_load((LINES / "station-coding-loop.yaml").read_text("utf-8"))
SMALL = yaml.safe_load("""
format: 1
system: station-coding
stations: [A]
tracks: [{name: XJG, role: approach}, {name: IAG}, {name: 1DG}, {name: IG, role: platform},
  {name: 2DG}]
signals: [{name: X, rear: XJG}, {name: XI, rear: IG}, {name: X1LQ}]
routes:
  - {name: X_IG, from: X, to: XI, sections: [IAG, 1DG, IG], straight: true}
  - {name: XI_out, from: XI, to: X1LQ, sections: [2DG], straight: true}
""")
UP_ONLY = SMALL | {"signals": [signal | {"direction": "up"} for signal in SMALL["signals"]]}
BOTH_WAYS = SMALL | {
    "signals": [*SMALL["signals"], {"name": "SI", "rear": "IG", "direction": "up"}],
    "routes": [*SMALL["routes"], {"name": "SI_out", "from": "SI", "sections": ["1DG", "IAG"]}],
    "block": "semi-automatic",
}
COVERAGES = ("station-tracks", "train-routes", "platforms-only")
BLOCKS = ("automatic", "semi-automatic")


def long(*values):
    return pytest.param(*values, marks=pytest.mark.long)


def write(path, station):
    path.write_text(yaml.safe_dump(station, allow_unicode=True), "utf-8")
    return path


def large_station():
    """Six platform tracks and 24 routes."""
    tracks, signals, routes = [], [], []
    ladder = {side: [f"{n}DG" for n in range(first, 13, 2)] for side, first in (("X", 1), ("S", 2))}
    for side, far, way in (("X", "S", "down"), ("S", "X", "up")):
        tracks += [{"name": f"{side}JG", "role": "approach"}, *ladder[side]]
        signals += [{"name": side, "rear": f"{side}JG", "direction": way}]
        signals += [{"name": f"{side}LQ", "direction": way}]
        for n in range(1, 7):
            exit_signal = f"{side}{n}"
            signals.append({"name": exit_signal, "rear": f"{n}G", "direction": way})
            for start, end, sections in (
                (side, exit_signal, [*ladder[side][:n], f"{n}G"]),
                (exit_signal, f"{side}LQ", ladder[far][:n][::-1]),
            ):
                route = {"name": f"{start}_{end}", "from": start, "to": end}
                routes.append(route | {"sections": sections, "straight": n == 1})
    tracks += [{"name": f"{n}G", "role": "platform"} for n in range(1, 7)]
    lists = {"tracks": tracks, "signals": signals, "routes": routes}
    return SMALL | lists | {"coverage": "train-routes"}


def random_station(seed):
    """A station that `check` accepts. Its routes need not fit any real layout."""
    chance = random.Random(seed)
    while True:
        station = _drawn_station(chance)
        try:
            load_config(station)
        except InputError:
            continue
        return station


def _drawn_station(chance):
    roles = {f"{n}G": chance.choice(["platform", "platform", "approach"]) for n in range(3)}
    throat = [f"{n}DG" for n in range(chance.randint(1, 6))]
    signals = [
        {"name": f"{side}{n}", "direction": way} | ({"rear": rear} if rear else {})
        for side, way in (("X", "down"), ("S", "up"))
        for n, rear in enumerate([*roles, None, None])
        if chance.random() < 0.7
    ]
    entrances = {signal["name"]: chance.choice(throat) for signal in signals}
    routes = []
    for n in range(chance.randint(1, 6) if signals else 0):
        start = chance.choice(signals)
        ends = [s for s in signals if s is not start and s["direction"] == start["direction"]]
        end = chance.choice([*ends, {}])
        first = entrances[start["name"]]
        others = [track for track in throat if track != first]
        sections = [first, *chance.sample(others, chance.randint(0, min(3, len(others))))]
        if roles.get(end.get("rear")) == "platform":
            sections.append(end["rear"])
        route = {"name": f"R{n}", "from": start["name"], "sections": sections}
        route["straight"] = chance.random() < 0.6
        routes.append(route | ({"to": end["name"]} if end else {}))
    ends = {route.get(key) for route in routes for key in ("from", "to")}
    signals = [signal for signal in signals if "rear" in signal or signal["name"] in ends]
    used = {track for route in routes for track in route["sections"]}
    used |= {signal.get("rear") for signal in signals}
    tracks = [{"name": t, "role": roles.get(t, "throat")} for t in [*roles, *throat] if t in used]
    chance.shuffle(tracks)
    return SMALL | {
        "tracks": tracks,
        "signals": signals,
        "routes": routes,
        "scan": chance.choice(["10ms", "20ms", "50ms", "200ms"]),
        "coverage": chance.choice([*COVERAGES, "train-routes"]),
        "block": chance.choice(BLOCKS),
        "in_advance": chance.random() < 0.6,
        "hold_time": chance.choice(["20ms", "300ms", "600ms", "2s", "5s"]),
        "entry_time": chance.choice(["100ms", "600ms", "1s", "3s", "20s"]),
    }


@pytest.mark.parametrize(
    "station",
    [
        long(JUNCTION),
        SMALL | {"in_advance": False, "scan": "200ms", "hold_time": "20ms", "entry_time": "1s"},
        SMALL | {"coverage": "platforms-only", "block": "semi-automatic", "scan": "10ms"},
        long(LOOP),
        long(large_station()),
        *(
            long(EXAMPLE | {"coverage": coverage, "block": block, "in_advance": in_advance})
            for coverage in COVERAGES
            for block in BLOCKS
            for in_advance in (True, False)
        ),
    ],
)
def test_the_plan_passes(station):
    assert simulated_failures(load_config(station)) == []


@pytest.mark.parametrize("seed", [1, *map(long, range(2, 40))])
def test_the_plan_passes_on_a_random_station(seed):
    assert simulated_failures(load_config(random_station(seed))) == []


@pytest.mark.parametrize("station", [SMALL, long(UP_ONLY), long(JUNCTION), long(LOOP)])
def test_the_plan_passes_against_a_plc_with_delays(tmp_path, station):
    assert live_failures(wired(load_config(write(tmp_path / "station.yaml", station)))) == []


@pytest.mark.long
@pytest.mark.parametrize("seed", range(8))
def test_a_random_station_passes_against_a_plc_with_delays(tmp_path, seed):
    config = load_config(write(tmp_path / "station.yaml", random_station(seed)))
    # At the longest scan period, more delay would exceed the tolerance of a live test.
    assert live_failures(wired(config), (0, 2), seed) == []


@pytest.mark.parametrize(
    ("station", "runs"), [(BOTH_WAYS, 20), long(LOOP, 100), long(JUNCTION, 100)]
)
def test_the_preparation_resets_from_anywhere(tmp_path, station, runs):
    assert reset_failures(write(tmp_path / "station.yaml", station), runs) == []


def test_the_plan_of_the_example_is_short_and_uses_every_point():
    config = load_config("station-coding")
    plan = load_plan(config)
    assert len({test.name for test in plan}) == len({test.zh for test in plan}) == len(plan) < 60
    assert sum(test.code_table for test in plan) == len(EXAMPLE["signals"])
    wired_tests = [test for test in plan if not test.manual]
    assert sum(durations_ms(wired_tests, "field")) < 15 * 60_000
    values = {}
    for action in (step.action for test in wired_tests for step in test.steps):
        for point, raw in action.values if isinstance(action, Set | Expect) else ():
            raws = raw if isinstance(action, Expect) else (raw,)
            values.setdefault(point.name, set()).update(raws if len(raws) == 1 else ())
    for point in config.program.points:
        if point.role is Role.INPUT:
            assert len(values[point.name]) == point.type.high + 1, point.name
        elif point.is_output and not point.name.startswith(("XJG", "SJG")):  # these never change
            assert len(values[point.name]) > 1, point.name


def changed(station, table, **rows):
    station = deepcopy(station)
    for row in station[table]:
        row.update(rows.get(row["name"], {}))
        for key in [key for key, value in row.items() if value is None]:
            del row[key]
    return station


def option(station, name, value):
    return station, station | {name: value}


def rows(station, table, **changes):
    return station, changed(station, table, **changes)


# The signals XF and XB have no track in rear, so one slip in them gives a valid config.
BRANCH = SMALL | {
    "coverage": "train-routes",
    "block": "semi-automatic",
    "tracks": [*SMALL["tracks"], {"name": "FJG", "role": "approach"}, {"name": "4DG"}],
    "signals": [
        *SMALL["signals"],
        {"name": "XF"},
        {"name": "XB"},
        {"name": "SF", "rear": "FJG", "direction": "up"},
    ],
    "routes": [
        *SMALL["routes"],
        {"name": "XF_out", "from": "XF", "sections": ["4DG"]},
        {"name": "XB_out", "from": "XB", "to": "X1LQ", "sections": ["2DG"]},
    ],
}


@pytest.mark.parametrize(
    ("right", "slipped"),
    [
        rows(SMALL, "routes", X_IG={"sections": ["1DG", "IAG", "IG"]}),
        rows(SMALL | {"coverage": "train-routes"}, "routes", XI_out={"straight": False}),
        rows(SMALL, "tracks", XJG={"role": "platform"}),
        rows(BRANCH, "routes", XI_out={"to": None}),
        rows(BRANCH, "routes", X_IG={"from": "X1LQ"}),
        rows(BRANCH, "signals", XF={"direction": "up"}),
        rows(BRANCH, "signals", XF={"rear": "FJG"}),
        option(SMALL | {"coverage": "platforms-only"}, "coverage", "station-tracks"),
        option(SMALL | {"coverage": "train-routes"}, "block", "semi-automatic"),
        option(SMALL, "in_advance", False),
        option(SMALL, "hold_time", "1700ms"),
        option(SMALL, "hold_time", "2300ms"),
        option(SMALL, "entry_time", "119s"),
        option(SMALL, "entry_time", "121s"),
        long(*option(SMALL | {"in_advance": False}, "in_advance", True)),
        long(*option(EXAMPLE, "coverage", "train-routes")),
        long(*rows(EXAMPLE, "routes", X3_out={"sections": ["IBG", "2DG"]})),  # it is not coded
        long(*rows(EXAMPLE, "routes", X3_out={"straight": True})),
        long(*rows(EXAMPLE | {"coverage": "train-routes"}, "routes", X_3G={"straight": True})),
    ],
)
def test_the_plan_notices_a_slip_in_the_site_data(tmp_path, right, slipped):
    assert notices(write(tmp_path / "right.yaml", right), write(tmp_path / "slipped.yaml", slipped))


@pytest.mark.long
@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("- HU: doubted", "- HU: doubted and not last\n            - none: doubted"),
        ("- to.code: given(to)", "- L: last and to.code == LU\n            - to.code: given(to)"),
        ("- HU: disputed", "- HU: disputed and number != 3"),
        (
            "- none: not fitted or not CJ",
            "- HU: last and tracks.first.CJ\n          - none: not fitted or not CJ",
        ),
        ("- 0: not locked or open", "- 0: not locked and not first or open"),
    ],
)
def test_the_plan_notices_logic_that_is_wrong_in_one_place(tmp_path, right, wrong):
    assert SYSTEM.count(right) == 1
    assert fails_on_logic(tmp_path, SYSTEM.replace(right, wrong))


@pytest.mark.long
def test_the_plan_passes_on_an_unchanged_copy_of_the_logic(tmp_path):
    assert not fails_on_logic(tmp_path, SYSTEM)


def fails_on_logic(folder, system):
    # A PLC checks no invariant, so only the expected values may notice.
    (folder / "copy.yaml").write_text(system[: system.index("\nobservers:")], "utf-8")
    station = LOOP | {"coverage": "train-routes", "system": "copy.yaml"}
    plan = load_plan(load_config(write(folder / "station.yaml", station)))
    return any(play(test, quick=True).status == FAILED for test in plan)
