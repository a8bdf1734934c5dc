"""Verdicts from the real model checker, and the scenarios written from its runs."""

import random
import sys

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.workbench.bench import STARTS
from blockpost.workbench.proof.checker import Abc, Check, CheckerError, Method, find_abc
from blockpost.workbench.proof.claims import claims_of
from blockpost.workbench.proof.encoding import Model
from blockpost.workbench.proof.prover import prove
from blockpost.workbench.proof.runs import Runner, Trajectory
from blockpost.workbench.proof.scenario_writer import counterexample, save, scenario_text
from blockpost.workbench.proof.shipped_runs import shipped_runs
from blockpost.workbench.proof.subjects import Subject, load_subject
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import PASSED, play
from support import eventually, write
from support.every_state import states_after
from support.random_logic import random_inputs, random_logic


def program_of(**logic):
    return load_config({"format": 1, **logic}).program


def verdicts(**logic):
    return {each.claim.title: each.verdict for each in prove(program_of(**logic), timeout_s=100)}


def small_logic(rng):
    def condition(depth=2):
        if depth == 0:
            return rng.choice(["a", "b", "p", "q", "r", "not p", "not q", "rising(a)"])
        return f"({condition(depth - 1)} {rng.choice(['and', 'or'])} {condition(depth - 1)})"

    rungs = {
        name: {"when": condition(1), rng.choice(["pick", "release", "pulse"]): f"{scans * 20}ms"}
        for name, scans in zip("pqr", rng.choices([2, 4, 4, 5], k=3), strict=True)
    }
    claims = {
        f"claim {n}": {"holds": condition(), "assuming": ["calm"] * (n % 2)} for n in range(2)
    }
    claims |= {f"pair {n}": f"not ({condition(0)} and {condition(0)} and r)" for n in range(2)}
    calm = {"calm": "not (a and b)"}
    return {"inputs": ["a", "b"], "rungs": rungs, "assumptions": calm, "invariants": claims}


def can_be_met(runner, goal):
    """By visiting every state."""
    ready, cold = map(runner.state_at, STARTS)
    if goal.allows(cold) and goal.met(cold):
        return True
    return any(map(goal.met, states_after(runner.program, [ready, cold], goal.allows)))


def test_verdicts_agree_with_a_search_of_every_state():
    found = set()
    for seed in range(8):
        program = program_of(**small_logic(random.Random(seed)))
        for claim, verdict, _ in prove(program, timeout_s=100):
            broken = can_be_met(Runner(program), claim.goal)
            assert verdict == ("refuted" if broken else "proved"), (seed, claim.title)
            found.add(verdict)
    assert found == {"proved", "refuted"}


def test_an_assumption_excuses_only_the_invariants_that_list_it_and_from_then_on():
    assert verdicts(
        inputs=["key"],
        rungs={"used": "key or used"},
        assumptions={"no key": "not key"},
        invariants={"excused": {"holds": "not used", "assuming": ["no key"]}, "bare": "not used"},
    ) == {"excused": "proved", "bare": "refuted"}


def test_inputs_take_every_value_of_their_type_and_no_other():
    assert verdicts(
        inputs={"n": "-3..2", "lamp": {"type": ["red", "yellow", "green"]}},
        rungs={"copy": {"type": "-9..9", "value": "n"}},
        invariants={"in range": "copy >= -3 and copy <= 2 and lamp in [red, yellow, green]"},
        reachable={
            "low": "copy == -3",
            "high": "copy == 2 and lamp == green",
            "beyond": "copy == 3",
        },
    ) == {"in range": "proved", "low": "reached", "high": "reached", "beyond": "unreachable"}


def test_what_only_a_cold_start_breaks_is_refuted():
    held = {"when": "locked", "ready": True, "retain": True}
    [outcome] = prove(program_of(rungs={"locked": held}, invariants={"stays": "locked"}))
    assert (outcome.verdict, outcome.run.start) == ("refuted", "cold")


def test_long_timers_are_proved_and_refuted_to_the_scan():
    rungs = {name: {"when": "a", "pick": "60s"} for name in ("one", "two")}
    rungs["short"] = {"when": "a", "pick": "13s"}
    claims = {"twins": "one == two", "order": "short or not one", "never": "not one"}
    outcomes = prove(program_of(inputs=["a"], rungs=rungs, invariants=claims), timeout_s=100)
    assert [each.verdict for each in outcomes] == ["proved", "proved", "refuted"]
    assert outcomes[2].run.scans == 3001


def test_a_sum_over_sixteen_bits_is_proved_by_induction():
    total = "(total + step) mod 65536"
    rungs = {
        "total": {"type": "word", "value": total},
        "rest": {"type": "word", "value": "(rest - step) mod 65536"},
    }
    claim = {"balanced": "(total + rest) mod 65536 == 0"}
    assert verdicts(inputs={"step": "0..255"}, rungs=rungs, invariants=claim) == {
        "balanced": "proved"
    }


def test_a_checker_that_fails_proves_nothing(monkeypatch):
    monkeypatch.setattr(
        "blockpost.workbench.proof.prover.find_abc", lambda: Abc(sys.executable, "")
    )
    with pytest.raises(CheckerError, match="ABC gave no answer"):
        verdicts(inputs=["a"], rungs={"b": "a"}, invariants={"same": "a == b"})


def test_induction_without_its_first_scans_proves_nothing():
    rungs = {"up": {"when": "up", "ready": True, "retain": True}, "late": "previous(a) and up"}
    program = program_of(inputs=["a"], rungs=rungs, invariants={"down": "not up"})
    model = Model(Runner(program))
    aiger, _ = model.circuit.aiger(model.target(claims_of(program)[0].goal))
    check = Check(find_abc(), aiger, Method.INDUCTION, 60)
    eventually(lambda: check.finished)
    assert check.answer().possible is None
    check.close()


@pytest.mark.parametrize("seed", range(16))
def test_a_written_scenario_ends_in_the_same_state_as_its_run(seed, tmp_path):
    logic, rng = random_logic(seed), random.Random(seed)
    del logic["invariants"]
    config = load_config(write(tmp_path / "logic.yaml", repr(logic)))
    program, runner = config.program, Runner(config.program)
    inputs, stretches = {}, []
    for _ in range(25):
        inputs = inputs | random_inputs(program, rng)
        button = {program.point("A.a" if program.stations else "a").slot: 1}
        stretches += [runner.stretch(inputs | button, rng.randint(1, 3))] * rng.randint(0, 1)
        stretches.append(runner.stretch(inputs, rng.randint(1, 3)))
    run = Trajectory(rng.choice(STARTS), tuple(stretches))
    state = runner.state_after(run)
    expected = {point: state[point.slot] for point in program.named.values() if not point.is_input}
    text = scenario_text(Subject(config, program.period_ms), run, "run", "", tmp_path, expected)
    result = play(load_scenarios([save(text, "run", tmp_path)])[0])
    assert result.status == PASSED, result.failure
    assert result.steps[-1].end_ms == run.scans * program.period_ms


def test_a_noisy_run_is_cut_down_to_what_matters(tmp_path):
    path = write(
        tmp_path / "logic.yaml",
        """
        format: 1
        inputs: [arm, fire, noise]
        rungs:
          armed: arm and not fire or armed
          shot: {when: armed and fire and not arm, pick: 1s}
        invariants:
          quiet: not shot
        """,
    )
    subject, rng = load_subject(path), random.Random(1)
    runner, [claim] = Runner(subject.program), claims_of(subject.program)
    slots = [subject.program.point(name).slot for name in ("arm", "fire", "noise")]
    noisy = [runner.stretch({s: rng.randint(0, 1) for s in slots}, 9) for _ in range(40)]
    run = Trajectory("cold", (*noisy, runner.stretch({slots[1]: 1, slots[2]: 1}, 500)))
    text = counterexample(subject, claim, runner.reaching(claim.goal, run), tmp_path)
    assert text.partition("config: ")[2].splitlines() == [
        "logic.yaml",
        "steps:",
        "  - set: {arm: true}",
        "  - wait: 20ms",
        "  - set: {arm: false, fire: true}",
        "  - wait: 1.02s",
    ]


def test_shipped_scenarios_reach_deep_states_at_another_scan_with_other_station_names():
    pair = {"format": 1, "system": "64d", "stations": ["甲站", "乙站"]}
    program = load_subject(pair, 200).program
    runner = Runner(program)
    sought = [claim.goal for claim in claims_of(program) if not claim.is_invariant]
    assert sought
    for run in shipped_runs(runner):
        met = {goal for goal, _ in runner.meetings(sought, run)}
        if not (sought := [goal for goal in sought if goal not in met]):
            break
    assert not sought
