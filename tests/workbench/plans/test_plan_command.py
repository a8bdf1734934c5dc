"""`blockpost plan`, and `blockpost test` on a config."""

import re
from pathlib import Path

import jsonschema
import pytest
import yaml

from blockpost.runtime.config.library import shipped
from blockpost.runtime.config.loader import load_config
from blockpost.workbench.authoring.json_schema import json_schema
from blockpost.workbench.scenarios.files import load_plan, load_scenarios
from support import write
from support.benches import LAMP

PAIR = "format: 1\nsystem: {system}\nstations: {stations}\n{more}"


def pair(name="pair.yaml", stations="[甲站, 乙站]", system="64d", more=""):
    return write(Path(name), PAIR.format(system=system, stations=stations, more=more))


def last_line(done):
    return done.status, done.out.splitlines()[-1]


def as_played(plan):
    return [(each.name, each.zh, each.manual, [s.text for s in each.steps]) for each in plan]


def wrong_copy():
    """In this copy of 64D, the arrival lamp shows green before the consent."""
    logic = shipped("systems")["64d"].read_text("utf-8")
    assert logic.count("- green: TJJ and not BSJ") == 1
    write(Path("copy.yaml"), logic.replace("- green: TJJ and not BSJ", "- green: TJJ"))


@pytest.mark.parametrize("stations", ["[甲站, 乙站]", '["0117", "a: #<i>{here}"]'])
def test_the_written_plan_is_the_plan_that_is_played(cli, stations):
    pair(stations=stations)
    assert cli("plan", "pair.yaml", "-o", "out/plan").status == 0
    plan = load_plan(load_config("pair.yaml"))
    assert as_played(load_scenarios(["out/plan"])) == as_played(plan)
    wanted = (0, f"{len(plan)} passed, 0 failed")
    assert last_line(cli("test", "pair.yaml")) == last_line(cli("test", "out/plan")) == wanted


def test_the_files_fit_the_schema(cli):
    cli("plan", "64d", "-o", "plan")
    for path in sorted(Path("plan").iterdir())[::8]:
        jsonschema.validate(yaml.safe_load(path.read_text("utf-8")), json_schema())


def test_a_written_plan_judges_another_config(cli):
    pair()
    pair("renamed.yaml", "[East, West]")
    pair("slip.yaml", more="pulse_time: 1.2s")
    wrong_copy()
    cli("plan", "pair.yaml", "-o", "plan")
    others = ("renamed.yaml", "slip.yaml", "copy.yaml")
    assert [cli("test", "plan", "--config", other).status for other in others] == [0, 1, 1]


def test_the_plan_does_not_depend_on_the_rungs(cli):
    wrong_copy()
    right, wrong = load_config(pair()), load_config(pair("wrong.yaml", system="copy.yaml"))
    assert as_played(load_plan(wrong)) == as_played(load_plan(right))
    done = cli("test", "wrong.yaml")
    assert (done.status, "乙站.JBD: expected dark, actual green" in done.out) == (1, True)


@pytest.mark.parametrize(
    "example",
    [
        pytest.param(name, marks=[] if name in shipped("systems") else pytest.mark.long)
        for name in sorted(shipped("examples").keys() - {"station-tracks"})
    ],
)
def test_every_test_cites_a_known_clause_and_has_its_own_chinese_name(example):
    config = load_config(example)
    plan = load_plan(config)
    known = {clause.name for clause in config.program.clauses}
    assert [test.name for test in plan if not test.clauses or known < {*known, *test.clauses}] == []
    assert len({test.name for test in plan}) == len({test.zh for test in plan}) == len(plan)
    own = "|".join([*config.program.stations, r"\w+_out"])
    assert [test.zh for test in plan if re.search("[a-z]{3}", re.sub(own, "", test.zh))] == []


def test_an_earlier_plan_is_replaced_only_on_request_and_whole(cli):
    pair()
    cli("plan", "pair.yaml", "-o", "plan")
    own = write(Path("plan/mine.yaml"), "config: 64d\nsteps: [wait: 1s]\n")
    pair(stations="[A]", more="block_line: io")
    done = cli("plan", "pair.yaml", "-o", "plan")
    assert (done.status, "--force" in done.err) == (2, True)
    assert cli("plan", "pair.yaml", "-o", "plan", "--force").status == 0
    count = len(load_plan(load_config("pair.yaml"))) + 1
    assert (own.exists(), last_line(cli("test", "plan"))) == (
        True,
        (0, f"{count} passed, 0 failed"),
    )


def test_without_a_folder_it_lists_the_tests(cli):
    lines = cli("plan", "64d").out.splitlines()
    assert lines[1].split(None, 1) == [
        "2",
        "A to B: normal working  [64D 1; 64D 2; 64D 3; 64D 5; 64D 8]",
    ]
    assert "(manual)" in lines[-1]


def test_other_logic_gets_a_clear_refusal(cli):
    write(Path("lamp.yaml"), LAMP)
    logic = shipped("systems")["64d"].read_text("utf-8")
    write(Path("copy.yaml"), re.sub(r"\bbell\b:", "gong:", logic))
    for command in ("test", "plan", "commission"):
        done = cli(command, "lamp.yaml")
        assert (done.status, "lamp.yaml:1:1: there is no test plan" in done.err) == (2, True)
    done = cli("test", "copy.yaml")
    assert (done.status, "'A.bell'" in done.err, "does not fit" in done.err) == (2, True, True)


def test_a_missing_preparation_is_named_with_its_line(cli):
    write(Path("s.yaml"), "config: 64d\nprepare: gone.yaml\nsteps: [wait: 1s]\n")
    assert cli("test", "s.yaml").err.startswith("s.yaml:2:10: name a file with one scenario")


def test_mutate_measures_the_plan_alone(cli):
    done = cli("mutate", "64d", "--plan-only", "--no-proofs", "--only", "JBD", "--at-least", "100")
    assert last_line(done) == (
        0,
        "The plan catches 10 of the 10 mutants that may change an output (100.0%).",
    )
    done = cli("mutate", "64d", "--plan-only", "--no-proofs", "--only", "ZKJ", "--at-least", "100")
    assert (done.status, "XZJ removed in the rung of ZKJ" in done.out) == (1, True)
