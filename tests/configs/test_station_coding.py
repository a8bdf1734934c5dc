import random
from copy import deepcopy

import pytest
import yaml

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.messages.errors import InputError
from blockpost.workbench import Bench
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import PASSED, play
from support import ROOT
from support.twins import has_fault, inputs_read

EXAMPLE = yaml.safe_load((ROOT / "configs/examples/station-coding.yaml").read_text("utf-8"))


def test_the_scenarios_pass_and_cover_every_clause_that_logic_can_meet():
    scenarios = load_scenarios(["station-coding"])
    for scenario in scenarios:
        result = play(scenario)
        assert result.status == PASSED, result.failure
        assert bool(result.suspended) == scenario.name.startswith("Limit:"), scenario.name
    clauses = scenarios[0].config.program.clauses
    served = {clause for scenario in scenarios for clause in scenario.clauses}
    assert served == {clause.name for clause in clauses if not clause.outside}


def test_each_limit_has_a_twin_with_the_same_inputs():
    scenarios = load_scenarios([ROOT / "configs/scenarios/station-coding/limits.yaml"])
    broken = set()
    for dangerous, twin in zip(scenarios[::2], scenarios[1::2], strict=True):
        assert inputs_read(twin) == inputs_read(dangerous), twin.name
        if dangerous.name.startswith("Limit:"):
            assert not has_fault(twin), twin.name
            broken |= set(play(dangerous).suspended.values())
    assumed = {each.name for each in twin.config.program.properties_of("assumption")}
    assert broken == assumed - {"one fault"}


@pytest.mark.parametrize("in_advance", [True, False])
def test_the_front_of_a_train_is_never_without_a_code(in_advance):
    options = {"coverage": "train-routes", "block": "semi-automatic", "in_advance": in_advance}
    bench, chance = Bench({**EXAMPLE, **options}), random.Random(3)
    fronts = set()

    def look():
        for train in bench.trains:
            path = bench.field.paths[train.origin]
            if train.tracks and train.head_m < path.tracks[-1].end_m:
                fronts.add(front := train.tracks[-1])
                assert bench[f"{front}.code"] != "none", (bench.time_ms, train)

    bench.after_scan.append(look)
    for _ in range(30):
        route = chance.choice(["X_IG", "X_3G", "S_IG", "S_3G"])
        bench.train(route, speed=chance.randint(30, 160), length=chance.randint(20, 700))
        bench.wait(f"{chance.randint(20, 200)}s")
    assert bench.wait_for_trains()
    assert len(fronts) == len(EXAMPLE["tracks"])


@pytest.mark.parametrize(
    ("table", "name", "change", "message"),
    [
        ("routes", "X_IG", {"sections": ["IAG", "1DH", "IG"]}, "Did you mean 1DG?"),
        ("routes", "X_IG", {"sections": ["IAG", "IG", "1DG"]}, "X_IG: a platform track must be"),
        ("routes", "X_IG", {"sections": ["XJG", "IAG", "IG"]}, "X_IG: an approach section lies"),
        ("routes", "X_IG", {"sections": ["IAG", "1DG"]}, "X_IG: it ends at the signal of a plat"),
        ("routes", "X_IG", {"to": "X3"}, "X_IG: it ends on a platform track, so 'to' must"),
        ("routes", "X_IG", {"to": "SI"}, "X_IG: its two signals face different ways."),
        ("routes", "X_IG", {"to": "X"}, "X_IG: it cannot end at the signal where it begins."),
        (
            "routes",
            "X_3G",
            {"sections": ["1DG", "3G"]},
            "X_3G: another route from the same signal b",
        ),
        ("routes", "X_3G", {"sections": ["IAG", "1DG", "IG"]}, "has the same sections."),
        ("routes", "XI_out", {"to": None}, "XI_out: on an automatic line, 'to' must name"),
        ("signals", "X", {"rear": "IAG"}, "X: its 'rear' must be a track whose role is"),
        ("signals", "SI", {"direction": "down"}, "SI: another signal has the same 'rear'"),
        ("signals", "S", {"rear": None}, "SJG: there is no signal at its end."),
        ("signals", "X9", {}, "X9: no route begins or ends at it."),
        ("tracks", "9DG", {}, "9DG: no route runs over it."),
    ],
)
def test_a_wrong_table_is_refused(table, name, change, message):
    config = deepcopy(EXAMPLE)
    rows = {row["name"]: row for row in config[table]}
    config[table] = [*(rows | {name: rows.get(name, {"name": name}) | change}).values()]
    with pytest.raises(InputError) as error:
        load_config(config)
    assert message in str(error.value)


def test_a_scan_too_slow_for_the_cab_signal_is_refused():
    with pytest.raises(InputError, match="too slow for cab_gap"):
        load_config("station-coding", scan_ms=500)
