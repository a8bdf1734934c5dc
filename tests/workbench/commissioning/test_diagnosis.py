"""The diagnosis of wiring faults, against a PLC in memory with the delays of a real connection."""

import random
from collections import Counter

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.workbench.mutation.mutants import Mutator
from blockpost.workbench.scenarios.files import load_plan
from support.memory_plc import MemoryPlc, wired
from support.plans import unnoticed_inversions
from support.seeded_faults import KINDS, outcome, played

PAIR = {"format": 1, "system": "64d", "stations": ["甲站", "乙站"]}


@pytest.fixture(scope="module")
def plan():
    return load_plan(wired(load_config(PAIR)))


def address(plan, name):
    return next(wire.address for wire in plan[0].config.wiring.wires if wire.key == name)


def diagnosis(plan, program=None, **fault):
    _, record = played(plan, MemoryPlc(plan[0].config, program, lag=(0, 2), **fault))
    return record


def test_two_swapped_wires_are_named_with_the_evidence(plan):
    one, other = address(plan, "乙站.FBD"), address(plan, "乙站.JBD")
    finding, evidence = diagnosis(plan[:4], moved={one: other, other: one}).diagnosis
    assert finding == "乙站.FBD (hr 106) and 乙站.JBD (hr 107) seem to be swapped"
    assert "乙站.FBD (hr 106) showed yellow where dark was due" in evidence


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("protocol", [pytest.param("modbus", marks=pytest.mark.long), "s7"])
def test_a_seeded_fault_is_named(kind, protocol):
    plan = load_plan(wired(load_config(PAIR), protocol))
    assert outcome(plan, kind, random.Random(kind + protocol))[0] == "right"


def test_a_plc_that_never_gets_ready_does_not_take_the_whole_plan(plan):
    record = diagnosis(plan, stuck={address(plan, "甲站.FBD"): 1})
    assert record.diagnosis[0] == "甲站.FBD (hr 101) seems to be stuck"
    assert (record.count("passed"), record.count("failed")) == (0, 2)


def test_no_cause_is_named_while_two_faults_fit(plan):
    """One test cannot tell a wrong alarm from a shift, nor an inverted output from a stuck one."""
    record = diagnosis(plan[:1] * 2, inverted=[address(plan, "甲站.pulses_crossed")])
    assert record.diagnosis[0].startswith("The evidence does not single out")
    record = diagnosis(plan[:2], inverted=[address(plan, "甲站.link_ok")])
    assert record.diagnosis == [
        "甲站.link_ok (coil 100) seems to be wrong, but the evidence does not show how."
    ]


def test_neither_two_faults_nor_wrong_logic_is_blamed_on_one_wire(plan):
    two = [address(plan, "甲站.pulses_crossed"), address(plan, "乙站.throat_clear")]
    mutator = Mutator(plan[0].config.program)
    wrong = mutator.mutated(next(each for each in mutator.mutants if each.coil == "bell"))
    for record in (diagnosis(plan, inverted=two), diagnosis(plan[:4], wrong)):
        assert record.diagnosis[0].startswith("No single wiring fault")


@pytest.mark.long
@pytest.mark.parametrize("system", ["64d", "station-block", "auto-block", "station-coding"])
def test_most_seeded_faults_are_named_and_none_wrongly(system):
    plan = load_plan(wired(load_config(system)))
    rng = random.Random(system)
    results = Counter(outcome(plan, kind, rng)[0] for kind in KINDS * 4)
    assert (results["wrong"], results["right"] >= 12) == (0, True), results


@pytest.mark.long
@pytest.mark.parametrize(
    "options",
    [
        {"system": "64d"},
        {"system": "station-block"},
        {"system": "auto-block", "sections": ["S1", "S2"]},
        {"system": "auto-block", "sections": ["S1", "S2"], "detection": "both"},
    ],
)
def test_every_inverted_input_fails_a_test(options):
    assert unnoticed_inversions(wired(load_config(PAIR | options))) == []
