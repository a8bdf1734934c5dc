"""The claims of the 64D world hold, dangerous copies fail them, and each limit is real."""

import re
from dataclasses import replace

import pytest

from blockpost.runtime.config.library import SHIPPED
from blockpost.runtime.model.world import ONE_FAULT
from blockpost.workbench import Bench, InvariantError
from blockpost.workbench.proof.claims import chosen_claims, claims_of
from blockpost.workbench.proof.prover import prove
from blockpost.workbench.proof.subjects import load_subject, load_world_subject
from blockpost.workbench.proof.verdicts import Verdict
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import perform
from support import blockpost, write
from support.twins import has_fault, inputs_read

LONG = pytest.mark.long
PAIR = {"format": 1, "system": "64d", "stations": ["A", "B"]}
WIRED = {"block_line": "io"}
TWO_TRAINS = "never two trains"
CONSENT = "other operator's consent"
GREEN = "no green with a train out"
# Each copy: the changes, the options, and a claim of the world that it violates.
DANGEROUS = {
    "no consent after an accident reset": (
        {"- true_consent and GDJ\n": "- (true_consent or SGA_count > 0) and GDJ\n"},
        {},
        CONSENT,
    ),
    "a flicker is an arrival": ({"    pick: arrival_time\n": ""}, {}, GREEN),
    "the home signal need not close": (
        {"arrival_lasted and home_signal == red": "arrival_lasted"},
        {},
        GREEN,
    ),
    "shunting is an arrival": ({"falling(GDJ) and home_cleared": "falling(GDJ)"}, {}, TWO_TRAINS),
    "a brief lost shunt ends an arrival": ({"    pick: clearing_time\n": ""}, {}, GREEN),
    "an arrival serves the next train": (
        {
            "- arrival_proved\n    while: TCJ\n": "- arrival_proved\n",
            "- arrival_proved\n    while: not FUJ": "- arrival_proved and TCJ\n    while: not FUJ",
        },
        {},
        GREEN,
    ),
    "a broken wire releases the route": (
        {"FSBJ and not departure_route": "not departure_route"},
        {},
        TWO_TRAINS,
    ),
    "a stuck FUA confirms": ({"- rising(FUA)\n": "- FUA\n"}, {}, "a notified receiver"),
    "power returns unblocked": (
        {"      - FUJ\n      - BSJ and": "      - FUJ or powering_up\n      - BSJ and"},
        {},
        "both desks",
    ),
    "an accident pulse passes for a receipt": ({" and not accident_waits,": ","}, WIRED, CONSENT),
}
# Each claim, with a change that violates it in an ordinary run.
WRONG_STEPS = {
    "a request is sent, gets its receipt": ("- BSJ and HDJ and TJJ ", "- false "),
    "a pulse outlasts its button": (
        "- KTJ and not BSJ and not ZXJ ",
        "- not (BSJ or TJJ or TCJ or ZXJ) ",
    ),
    "the bell is loud": ("loud: ZXJ or FXJ", "loud: ZXJ"),
}


def changed_copy(changes, options, folder):
    logic = (SHIPPED / "systems/64d.yaml").read_text("utf-8")
    for right, wrong in changes.items():
        assert logic.count(right) == 1
        logic = logic.replace(right, wrong)
    write(folder / "copy.yaml", logic)
    return write(folder / "pair.yaml", str(PAIR | options | {"system": "copy.yaml"}))


def in_world(source):
    return load_world_subject(source, load_subject(source))


@pytest.mark.parametrize(
    "options",
    [{}, WIRED, pytest.param({"link": {"delay": "120ms"}, "scan": "40ms"}, marks=LONG)],
    ids=["link", "wires", "slow link"],
)
def test_the_claims_about_trains_are_proved_and_every_lemma_fits(options):
    subject = in_world(PAIR | options)
    world = subject.config.world
    claims = [each for each in claims_of(subject.program, in_world=True) if each.is_invariant]
    outcomes = prove(subject.program, claims, world=world, timeout_s=50)
    assert [outcome.verdict for outcome in outcomes] == [Verdict.PROVED] * 34
    assert world.unfit_lemmas == ()


@LONG
@pytest.mark.parametrize(
    "options",
    [
        "stations: [A, B]",
        "stations: [A, B]\nscan: 200ms",
        "stations: [A, B]\nscan: 200ms\nblock_line: io",
        "stations: [A]\nblock_line: io",
        "stations: [A, B]\nscan: 40ms\nlink: {delay: 120ms}",
    ],
)
@pytest.mark.timeout(700)
def test_every_claim_is_settled(options, tmp_path):
    path = write(tmp_path / "pair.yaml", f"format: 1\nsystem: 64d\n{options}\n")
    done = blockpost("verify", path, "--timeout", "10min", timeout=660)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "PROVED      world: no permission" in done.stdout


@pytest.mark.parametrize("claim", WRONG_STEPS)
def test_a_wrong_step_violates_its_claim(claim, tmp_path):
    right, wrong = WRONG_STEPS[claim]
    bench = Bench(in_world(changed_copy({right: wrong}, {}, tmp_path)).program)
    bench.set({"world.A.works_block": True, "world.A.sets_route": True, "world.A.runs_on": True})
    with pytest.raises(InvariantError, match=claim):
        bench.wait("4s")
        bench.set({"world.B.works_block": True})
        bench.wait("10s")


@LONG
@pytest.mark.parametrize("name", DANGEROUS)
@pytest.mark.timeout(400)
def test_a_dangerous_copy_is_refuted_by_a_story_that_plays(name, tmp_path):
    changes, options, claim = DANGEROUS[name]
    pair = changed_copy(changes, options, tmp_path)
    done = blockpost("verify", pair, "--only", claim, "--out", tmp_path / "found", timeout=330)
    assert re.search(f"REFUTED +world: .*{claim}", done.stdout), done.stdout + done.stderr
    assert blockpost("test", tmp_path / "found").returncode == 1
    changed_copy({}, options, tmp_path)
    assert blockpost("test", tmp_path / "found").returncode == 0


@LONG
@pytest.mark.parametrize(
    ("options", "limit", "claim"),
    [
        ({}, "a departing train drops", TWO_TRAINS),
        ({}, "after the inputs have shown", TWO_TRAINS),
        (WIRED, "after an accident reset", CONSENT),
    ],
)
@pytest.mark.timeout(400)
def test_each_assumption_is_needed(options, limit, claim):
    subject = in_world(PAIR | options)
    kept = tuple(each for each in subject.program.properties if not each.name.startswith(limit))
    assert len(kept) == len(subject.program.properties) - 2
    program = replace(subject.program, properties=kept)
    claims = chosen_claims(claims_of(program, in_world=True), [claim])
    outcomes = prove(program, claims, world=subject.config.world, timeout_s=300)
    assert [outcome.verdict for outcome in outcomes] == [Verdict.REFUTED]


def read_at(stations, scenario):
    """Returns the inputs of these stations only. Over wires, a station knows nothing else."""
    config = scenario.config
    points = config.program.points
    driven = {slot for slot in config.world.driven if points[slot].station in stations}
    world = config.world._replace(driven=driven)
    return inputs_read(replace(scenario, config=replace(config, world=world)))


def violated_by(scenario):
    bench = Bench(scenario.config.program)
    for step in scenario.steps:
        perform(bench, step.action)
    return set(bench.suspended.values())


def test_each_assumption_has_a_limit_and_a_fault_free_twin_with_the_same_inputs():
    limits, twinned, stated, shown = [], False, set(), []
    for scenario in load_scenarios([SHIPPED / "scenarios/64d/limits.yaml"]):
        kind = scenario.name.partition(":")[0]
        stated |= {each.name for each in scenario.config.program.properties_of("assumption")}
        if kind == "Limit":
            limits = [scenario] if twinned else [*limits, scenario]
        twinned = kind != "Limit"
        if twinned:
            assert not has_fault(scenario), scenario.name
            assert not violated_by(scenario), scenario.name
            stations = ("A", "B") if kind == "Twin" else (kind[-1],)
            inputs = read_at(stations, scenario)
            for limit in limits:
                assert read_at(stations, limit) == inputs, limit.name
                [assumption] = violated_by(limit)
                shown.append(assumption)
    assert len(shown) == 9
    assert set(shown) == stated - {ONE_FAULT}


@LONG
@pytest.mark.timeout(700)
def test_the_scenarios_catch_nineteen_in_twenty_mutants():
    done = blockpost("mutate", "64d", "--no-proofs", "--at-least", "95", timeout=660)
    assert done.returncode == 0, done.stdout + done.stderr
