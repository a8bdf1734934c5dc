"""`verify` in a small world: verdicts, stories, counterexamples, and limits."""

import os
import signal
import subprocess

import psutil
import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.language import layout
from blockpost.workbench.proof import prover, world_prover
from blockpost.workbench.proof.prover import prove
from support import BLOCKPOST, eventually
from support.small_world import DANGEROUS, LOGIC, WORLD, in_world, write_railway

# The product is a prime, and no checker sees that quickly.
TOO_HARD = WORLD.replace(
    "choices:", "choices:\n  a: {type: udint}\n  b: {type: 0..2000000000}"
).replace("invariants:", "invariants:\n  prime: a * b != 2305843009213693951")


def verdicts(folder, logic=LOGIC, world=WORLD, timeout_s=100):
    subject = in_world(write_railway(folder, logic, world))
    outcomes = prove(subject.program, world=subject.config.world, timeout_s=timeout_s)
    return {each.claim.title: each.verdict for each in outcomes}


@pytest.mark.parametrize("lemma", ["trains == 0", "elapsed(allowed) == 3"])
def test_no_lemma_changes_a_verdict(tmp_path, lemma):
    world = WORLD.replace("trains == 0 or signal == red", lemma)
    good = {"never two trains": "proved", "a train passes": "reached"}
    assert verdicts(tmp_path, LOGIC, world) == good
    assert verdicts(tmp_path, DANGEROUS, world)["never two trains"] == "refuted"


def test_an_assumption_limits_every_claim(tmp_path):
    world = WORLD + "assumptions:\n  the near end shunts: not near_shunt\n"
    assert verdicts(tmp_path, DANGEROUS, world)["never two trains"] == "proved"


@pytest.mark.long  # only ABC can show it, and that waits for the random runs
def test_assumptions_that_never_hold_prove_nothing(tmp_path):
    world = WORLD.partition("reachable:")[0] + "assumptions:\n  never true: trains == 2\n"
    assert verdicts(tmp_path, DANGEROUS, world) == {"never two trains": "vacuous"}


def test_the_report_says_what_the_world_allows(cli, tmp_path):
    done = cli("verify", write_railway(tmp_path))
    assert done.status == 0
    assert "- A train enters at a proceed aspect." in done.out
    assert "lost shunt at the near end" in done.out
    assert "PROVED      world: never two trains" in done.out
    alone = cli("verify", write_railway(tmp_path, DANGEROUS), "--no-world")
    assert (alone.status, "No world" in alone.out) == (0, True)


@pytest.mark.parametrize(
    ("lang", "fault", "enters", "claim"),
    [
        ("en", "lost shunt at the near end", "a train enters", "never two trains"),
        ("zh", "近端分路不良", "列车进入", "不会有两列车"),
    ],
)
def test_a_counterexample_is_a_story_and_a_regression_test(
    cli, tmp_path, lang, fault, enters, claim
):
    # The signal takes a scan to clear again, so the two trains are two events.
    world = WORLD.replace(
        "enters and signal == green", "enters and signal == green and not entering"
    )
    done = cli(
        "verify", write_railway(tmp_path, DANGEROUS, world), "--out", "found", "--lang", lang
    )
    assert done.status == 1
    [scenario] = (tmp_path / "found").iterdir()
    story = scenario.read_text(encoding="utf-8").partition(claim)[0]
    assert (story.count(fault), story.count(enters)) == (1, 2)
    assert all(line.startswith("#") for line in story.splitlines())
    failed = cli("test", scenario)
    assert (failed.status, "never two trains" in failed.out) == (1, True)
    write_railway(tmp_path, LOGIC, world)
    assert cli("test", scenario).status == 0


def test_a_time_limit_leaves_an_undecided_claim_and_no_checker(cli, tmp_path):
    before = psutil.Process().children()
    done = cli(
        "verify", write_railway(tmp_path, world=TOO_HARD), "--only", "prime", "--timeout", "700ms"
    )
    assert (done.status, "UNDECIDED   world: prime" in done.out) == (3, True)
    assert set(psutil.Process().children()) <= set(before)


def test_a_world_past_a_size_limit_leaves_the_result_undecided(cli, tmp_path, monkeypatch):
    path = write_railway(tmp_path, LOGIC + "  always: signal == signal\n")
    monkeypatch.setattr(layout, "MAX_SLOTS", len(load_config(path).program.points) + 1)
    done = cli("verify", path)
    assert (done.status, "PROVED      always" in done.out) == (3, True)
    assert "The world is too large" in done.err


def test_a_refutation_in_the_world_ends_the_search_of_the_logic_too(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(prover, "_AFTER_WORLD_S", 0)
    monkeypatch.setattr(world_prover, "_AFTER_REFUTATION_S", 0.1)
    logic = DANGEROUS.replace("inputs:", "inputs:\n  a: {type: udint}\n  b: {type: 0..2000000000}")
    path = write_railway(tmp_path, logic + "  prime: a * b != 2305843009213693951\n")
    done = cli("verify", path, "--only", "prime", "--only", "two trains", "--timeout", "1h")
    assert (done.status, "UNDECIDED   prime" in done.out) == (1, True)


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_during_the_induction_stops_the_checker(tmp_path):
    command = [BLOCKPOST, "verify", write_railway(tmp_path, world=TOO_HARD), "--only", "prime"]
    scratch = {**os.environ, "TMPDIR": str(tmp_path)}
    with subprocess.Popen(command, env=scratch, stdout=subprocess.DEVNULL) as process:

        def induction():
            children = psutil.Process(process.pid).children()
            return list(tmp_path.glob("blockpost-*/log")) and children

        children = eventually(induction, timeout=60)
        process.send_signal(signal.SIGINT)
        assert process.wait(60) != 0
    assert not any(child.is_running() for child in children)
    assert not list(tmp_path.glob("blockpost-*"))
