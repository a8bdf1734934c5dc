"""Induction over lemmas, against a search of every state of small programs."""

import random
import time

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.workbench.proof.checker import Check, Method, find_abc
from blockpost.workbench.proof.claims import claims_of
from blockpost.workbench.proof.encoding import Model
from blockpost.workbench.proof.induction import inductive_subset, unroll
from blockpost.workbench.proof.runs import Runner
from support import eventually
from support.every_state import states_after


def proved_by_induction(program, deadline_s=100, **options):
    candidates = {item.name: [item.slot] for item in program.properties_of("invariant")}
    assumed = [item.slot for item in program.properties_of("assumption")]
    deadline = time.monotonic() + deadline_s
    model = Model(Runner(program))
    work = inductive_subset(find_abc(), model, candidates, assumed, deadline, **options)
    try:
        while True:
            next(work)
            time.sleep(0.002)
    except StopIteration as ended:
        return ended.value


def program_of(**logic):
    return load_config({"format": 1, **logic}).program


def random_claims(rng):
    """Many guesses about a small program. Most are false, and some only after many scans."""

    def contact():
        return rng.choice(["", "not "]) + rng.choice("abpqr")

    def condition():
        return f"{contact()} {rng.choice(['and', 'or'])} {contact()}"

    rungs = {
        "p": {"when": condition(), rng.choice(["pick", "release", "pulse"]): "120ms"},
        "q": {"when": f"p and {contact()} or q and {contact()}", "retain": rng.random() < 0.5},
        "r": {"when": f"r and {contact()} or rising(q)", "ready": rng.random() < 0.5},
    }
    guesses = {f"guess {n}": f"{contact()} or {contact()} or {contact()}" for n in range(14)}
    assumptions = {"calm": f"not (a and b and {contact()})"} if rng.random() < 0.6 else {}
    return program_of(inputs=["a", "b"], rungs=rungs, assumptions=assumptions, invariants=guesses)


def true_in_every_state(program):
    runner = Runner(program)
    assumed = [item.slot for item in program.properties_of("assumption")]

    def allows(state):
        return all(state[slot] for slot in assumed)

    cold = list(filter(allows, [runner.state_at("cold")]))
    seen = [*cold, *states_after(program, [runner.state_at("ready"), *cold], allows)]
    claims = program.properties_of("invariant")
    return {item.name for item in claims if all(state[item.slot] for state in seen)}


@pytest.mark.parametrize("seeds", [range(2), pytest.param(range(2, 60), marks=pytest.mark.long)])
def test_nothing_false_is_proved_among_false_lemmas(seeds):
    proved_count = false_count = 0
    for seed in seeds:
        program = random_claims(random.Random(seed))
        true, proved = true_in_every_state(program), proved_by_induction(program)
        assert proved <= true, seed
        proved_count += len(proved)
        false_count += len(program.properties_of("invariant")) - len(true)
    assert min(proved_count, false_count) >= len(seeds)


def test_a_true_lemma_helps_and_a_false_one_does_not():
    def proved(step, lemmas):
        rungs = {
            "n": {"type": "0..40", "value": "(n + 2 * count(a)) mod 40"},
            "m": {"type": "0..40", "value": f"(m + {step} * count(a)) mod 40"},
        }
        claims = {"claim": "n != 30 or m == 30", **lemmas}
        return proved_by_induction(program_of(inputs=["a"], rungs=rungs, invariants=claims))

    assert proved(2, {}) == set()
    assert proved(2, {"lemma": "n == m"}) == {"claim", "lemma"}
    assert proved(4, {"lemma": "n == m"}) == set()


def test_what_is_inductive_but_false_at_a_start_is_not_proved():
    rungs = {"up": {"when": "up", "ready": True, "retain": True}}
    claims = {"up": "up", "down": "not up", "steady": "up or not previous(up) or powering_up"}
    assert proved_by_induction(program_of(rungs=rungs, invariants=claims)) == {"steady"}


# The product is a prime, and no checker sees that quickly.
TOO_HARD = {
    "inputs": {"a": "udint", "b": "0..2000000000"},
    "invariants": {"prime": "a * b != 2305843009213693951"},
}


@pytest.mark.parametrize("limit", [{"deadline_s": 0.3}, {"cpu_s": 0.1}])
def test_a_limit_that_is_reached_proves_nothing(limit):
    assert proved_by_induction(program_of(**TOO_HARD), **limit) == set()


@pytest.mark.long
def test_the_checkers_own_time_limit_proves_nothing():
    program = program_of(**TOO_HARD)
    model = Model(Runner(program))
    target = model.target(claims_of(program)[0].goal)
    circuit, [frame] = unroll(model, [target], 1, from_start=True)
    aiger, _ = circuit.aiger(frame[target], circuit.both(circuit.latch(), circuit.input()))
    check = Check(find_abc(), aiger, Method.ONE_CYCLE, 1)
    eventually(lambda: check.finished, timeout=100)
    assert check.answer().possible is None
    check.close()
