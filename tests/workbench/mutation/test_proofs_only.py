"""`mutate --proofs-only`, and the parts that decide whether a mutant is more permissive."""

import itertools
import random

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.scan import evaluator
from blockpost.runtime.scan.engine import FOREVER, Engine
from blockpost.workbench.bench import STARTS
from blockpost.workbench.mutation.arena import Arena
from blockpost.workbench.mutation.hunt import Hunt
from blockpost.workbench.mutation.mutants import Mutator
from blockpost.workbench.mutation.permissions import permissions_of
from blockpost.workbench.mutation.proof_report import figures
from blockpost.workbench.mutation.proof_trial import Case, Excess
from blockpost.workbench.mutation.questions import Questions
from blockpost.workbench.proof.claims import Outcome, claims_of
from blockpost.workbench.proof.runs import Runner, Stretch, Trajectory
from blockpost.workbench.proof.subjects import Subject, load_subject
from blockpost.workbench.proof.verdicts import Verdict
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import FAILED, PASSED, play
from support import blockpost, write
from support.random_logic import random_inputs, random_logic
from support.small_world import DANGEROUS, LOGIC, write_railway


@pytest.mark.parametrize(
    ("config", "output", "original", "mutant", "expected"),
    [
        ("auto-block", "S3.signal", "red", "yellow", True),
        ("auto-block", "S3.signal", "dark", "yellow", True),
        ("auto-block", "S3.signal", "yellow", "green", True),
        ("auto-block", "S3.signal", "green", "yellow", False),
        ("auto-block", "S3.signal", "dark", "red", False),
        ("auto-block", "S3.signal", "red", "dark", False),
        ("auto-block", "S3.code", "HU", "HB", True),
        ("auto-block", "S3.code", "L", "L2", True),
        ("auto-block", "S3.code", "none", "HU", False),
        ("auto-block", "S3.state", "lost", "clear", True),
        ("auto-block", "S3.state", "lost", "occupied", False),
        ("auto-block", "A.direction", "receive", "send", True),
        ("auto-block", "A.departure_1_clear", "false", "true", True),
        ("auto-block", "A.departure_1_clear", "true", "false", False),
        ("auto-block", "A.JQD", "red", "dark", True),
        ("64d", "A.FBD", "yellow", "green", True),
        ("64d", "A.FBD", "green", "red", False),
        ("64d", "A.JBD", "dark", "green", False),
        ("64d", "A.bell", "silent", "loud", False),
    ],
)
def test_what_is_more_permissive(shipped, config, output, original, mutant, expected):
    found = (each for each in shipped[config] if each.point.name == output)
    results = [p.is_exceeded(*map(p.point.type.parse, (original, mutant))) for p in found]
    assert any(results) == expected


@pytest.fixture(scope="module")
def shipped():
    return {name: permissions_of(load_config(name)) for name in ("64d", "auto-block")}


def test_other_logic_permits_by_leaving_a_safe_value():
    rungs = {
        "stop": {"when": "a", "kind": "lamp", "safe": True},
        "horn": {"when": "a", "kind": "bell"},
    }
    [stop] = permissions_of(load_config({"format": 1, "inputs": ["a"], "rungs": rungs}))
    assert (stop.point.name, stop.is_exceeded(1, 0), stop.is_exceeded(0, 1)) == (
        "stop",
        True,
        False,
    )


@pytest.mark.parametrize("seed", range(4))
def test_a_switch_makes_the_program_that_one_mutant(seed, tmp_path):
    program = load_config(write(tmp_path / "l.yaml", repr(random_logic(seed)))).program
    mutator, rng = Mutator(program), random.Random(seed)
    _, all_in_one, switches = mutator.switchable(mutator.mutants)
    for mutant in rng.sample(mutator.mutants, 12):
        alone, switched = Engine(mutator.mutated(mutant)), Engine(all_in_one)
        switched.state[switches[mutant]] = 1
        for _ in range(25):
            for slot, raw in random_inputs(program, rng).items():
                alone.state[slot] = switched.state[slot] = raw
            alone.scan()
            switched.scan()
            assert all(alone.state[slot] == switched.state[slot] for slot in program.rung_of)


def small_arena(seed, folder):
    rng = random.Random(seed)

    def contact():
        return rng.choice(["a", "b", "p", "q", "not p", "not q", "rising(a)", "falling(p)"])

    def condition():
        return f"{contact()} {rng.choice(['and', 'or'])} {contact()}"

    rungs = {
        "p": {"when": condition(), rng.choice(["pick", "release", "pulse"]): "100ms"},
        "q": {"when": condition(), "ready": bool(seed % 2)},
        "go": {"when": f"q and ({condition()})", "kind": "lamp"},
    }
    logic = {"format": 1, "inputs": ["a", "b"], "rungs": rungs}
    config = load_config(write(folder / "l.yaml", repr(logic)))
    return Arena(Subject(config, config.program.period_ms), ())


def has_a_ready_state(program):
    """Logic that blinks never settles, so it may start in any phase."""
    return not program.settles or Runner(program).engine_at("ready").step() == FOREVER


def can_exceed(original, mutated):
    """By visiting every state of the two programs."""
    free = [original.point(name).slot for name in ("a", "b", "powering_up")]
    go = original.point("go").slot
    runners = Runner(original), Runner(mutated)
    waiting = [tuple(tuple(each.state_at(start)) for each in runners) for start in STARTS]
    if waiting[1][1][go] > waiting[1][0][go]:
        return True
    seen = set()
    while waiting:
        before = waiting.pop()
        for values in itertools.product((0, 1), repeat=3):
            states = list(map(list, before))
            for program, state in zip((original, mutated), states, strict=True):
                for slot, value in zip(free, values, strict=True):
                    state[slot] = value
                evaluator.scan(program, state)
                for slot in free:
                    state[slot] = 0
            if states[1][go] > states[0][go]:
                return True
            if (after := tuple(map(tuple, states))) not in seen:
                seen.add(after)
                waiting.append(after)
    return False


@pytest.mark.parametrize(
    "seeds", [range(2), pytest.param(range(2, 30), marks=pytest.mark.long)], ids=["few", "many"]
)
def test_the_class_of_a_mutant_agrees_with_a_search_of_every_state(seeds, tmp_path):
    answers = set()
    for seed in seeds:
        arena = small_arena(seed, tmp_path)
        mutants = [
            each
            for each in arena.mutator.mutants
            if arena.reaches_an_output(each)
            and all(map(has_a_ready_state, (arena.subject.program, arena.mutator.mutated(each))))
        ]
        truth = {m: can_exceed(arena.subject.program, arena.mutator.mutated(m)) for m in mutants}
        shares = dict.fromkeys(mutants, 1)
        seen = {hit.mutant for hit in Hunt(arena, comparing=True).hits(shares.copy, 1) if hit}
        assert all(truth[mutant] for mutant in seen), seed
        assert 2 * len(seen) >= sum(truth.values()), seed
        questions = Questions(arena, 60, lambda: None)
        for mutant in mutants:
            decided, run = questions.excess(mutant, ())
            if decided:
                assert bool(run) == truth[mutant], (seed, mutant)
                answers.add(truth[mutant])
    assert answers == {True, False}


def test_a_guide_leads_random_runs_to_a_state_that_they_would_miss(tmp_path):
    # Only one order of twelve keys opens the lock.
    steps = {"type": "0..12", "value": "steps + 1 if key == steps * 7 mod 16 else 0"}
    rungs = {"steps": steps, "go": {"when": "steps == 12 and not stop", "kind": "lamp"}}
    logic = {"format": 1, "inputs": {"key": "0..15", "stop": {}}, "rungs": rungs}
    subject = load_subject(write(tmp_path / "l.yaml", repr(logic | {"reachable": {"open": "go"}})))
    key = subject.program.point("key").slot
    run = Trajectory("ready", tuple(Stretch({key: n * 7 % 16}, 1) for n in range(12)))
    [claim] = claims_of(subject.program)
    found = []
    for good in ([], [Outcome(claim, Verdict.REACHED, run)]):
        arena = Arena(subject, good)
        shares = {
            m: 1 for m in arena.mutator.mutants if (m.contact, m.change) == ("stop", "removed")
        }
        found.append(any(Hunt(arena, comparing=True).hits(shares.copy, 1)))
    assert found == [False, True]


def test_a_change_of_direction_is_permissive_and_a_refused_change_is_not(cli, tmp_path):
    logic = """
        format: 1
        inputs: [ask, ask_again, free]
        rungs:
          direction:
            type: [receive, send]
            kind: indication
            retain: true
            table:
              - send: free and (ask or ask_again)
              - direction: otherwise
          signal: {type: [red, green], kind: signal, value: green if direction == receive else red}
        invariants:
          it never turns back: not falling(direction == send)
    """
    done = cli(
        "mutate", write(tmp_path / "line.yaml", logic), "--proofs-only", "--only", "direction"
    )
    assert (
        "free removed in the rung of direction\n    more permissive: direction is send" in done.out
    )
    assert "ask removed" not in done.out  # its signal stays green, but for the old direction


def test_what_is_undecided_counts_against_the_proofs():
    yes, no, unknown = Excess(True), Excess(False), Excess(None)
    cases = [
        Case(number, caught, in_world=in_world, with_any_inputs=free)
        for number, (caught, in_world, free) in enumerate(
            [
                (True, yes, unknown),
                (False, yes, unknown),
                (False, unknown, yes),
                (False, unknown, unknown),
                (True, unknown, yes),
                (False, no, unknown),
                (True, unknown, unknown),
                (False, unknown, no),
            ]
        )
    ]
    counts = [figure[1:] for figure in figures(cases, in_world=True)]
    assert counts == [(1, 4, 2), (1, 2, 1), (2, 6, 2)]


def test_survivors_are_listed_by_class_with_scenarios_that_show_them(tmp_path):
    write_railway(tmp_path)
    arguments = ["--proofs-only", "--timeout", "1min", "--out", "shown", "--at-least", "71"]
    done = blockpost("mutate", "logic.yaml", *arguments, cwd=tmp_path)
    assert done.returncode == 0, done.stdout + done.stderr  # both classes together are below 71
    for text in (
        "request inverted in the rung of cleared\n"
        "    more permissive in the world: signal is green in place of red\n",
        "barred removed in the rung of allowed\n"
        "    more permissive with other inputs: signal is green in place of red\n"
        "    proved: it is never more permissive in the world\n",
        "More permissive in the world: 10 of 14 caught by proofs (71.4%).\n"
        "Only with other inputs: 1 of 2 caught by proofs (50.0%).\n"
        "Both classes: 11 of 16 caught by proofs (68.7%).\n",
    ):
        assert text in done.stdout
    scenarios = load_scenarios([tmp_path / "shown"])
    assert len(scenarios) == 5
    for scenario in scenarios:
        mutator = Mutator(scenario.config.program)
        [mutant] = [
            m
            for m in mutator.mutants
            if scenario.name == f"{m.coil}: {m.contact} is not {m.change}"
        ]
        assert play(scenario).status == PASSED
        assert play(scenario, mutator.mutated(mutant)).status == FAILED


@pytest.mark.parametrize("mode", [[], ["--proofs-only", "--timeout", "1min"]])
def test_only_the_world_catches_a_bridged_detector(cli, tmp_path, mode):
    arguments = ["mutate", str(write_railway(tmp_path)), "--only", "empty", *mode]
    assert "near_clear removed" not in cli(*arguments).out
    alone = cli(*arguments, "--no-world", "--at-least", "50")
    assert "near_clear removed" in alone.out
    assert alone.status == 1


def test_a_refuted_world_stops_the_run(cli, tmp_path):
    done = cli("mutate", str(write_railway(tmp_path, DANGEROUS)), "--proofs-only")
    assert (done.status, "refuted: world: never two trains" in done.out) == (1, True)


@pytest.mark.parametrize("other", ["--no-proofs", "scenarios"])
def test_it_takes_no_scenarios(cli, tmp_path, other):
    assert cli("mutate", str(write_railway(tmp_path, LOGIC)), other, "--proofs-only").status == 2
