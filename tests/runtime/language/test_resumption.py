"""An assumption with `resumes:` means the same in a run and in a proof."""

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.control.logbook import Logbook
from blockpost.workbench import Bench, InputError, InvariantError
from blockpost.workbench.proof.claims import claims_of
from blockpost.workbench.proof.prover import prove
from blockpost.workbench.proof.verdicts import Verdict
from support import write

BEHIND = "no signal behind a train"


def logic(resumes="not train_out", holds="not override", **more):
    assumption = {"holds": holds} | ({"resumes": resumes} if resumes else {})
    return {
        "format": 1,
        "inputs": ["request", "departed", "arrived", "override"],
        "rungs": {
            "blocked": {
                "when": "(departed or blocked) and not (arrived or override)",
                "retain": True,
            },
            "signal": "request and not blocked",
        },
        "observers": {"train_out": "(departed or train_out) and not arrived"},
        "assumptions": {"no override": assumption},
        "invariants": {
            BEHIND: {"when": "train_out", "holds": "not signal", "assuming": "no override"}
        },
        **more,
    }


def override_behind_a_train(bench, prefix=""):
    bench.press(prefix + "departed")
    bench.press(prefix + "override")
    bench.press(prefix + "request")


@pytest.mark.parametrize(
    ("resumes", "left"), [("not train_out", {}), ("", {BEHIND: "no override"})]
)
def test_the_invariant_is_suspended_until_the_recovery_every_time(resumes, left):
    bench = Bench(logic(resumes))
    for _ in range(2):
        override_behind_a_train(bench)
        assert bench.suspended == {BEHIND: "no override"}
        bench.press("arrived")
        assert bench.suspended == left


def test_a_resumed_invariant_is_checked():
    bench = Bench(logic("true"))
    with pytest.raises(InvariantError, match=BEHIND):
        override_behind_a_train(bench)


def test_a_resumption_does_not_end_the_suspension_by_a_force():
    bench = Bench(logic())
    override_behind_a_train(bench)
    bench.force({"signal": False})
    bench.press("arrived")
    assert bench.suspended == {BEHIND: "no force"}


def test_every_copy_must_have_recovered_and_a_power_cut_is_no_recovery(tmp_path):
    own = write(tmp_path / "own.yaml", str(logic()))
    bench = Bench({"format": 1, "system": str(own), "stations": ["A", "B"]})
    bench.press("B.departed")
    override_behind_a_train(bench, "A.")
    bench.press("A.arrived")
    bench.power_cycle()
    assert bench.suspended == {BEHIND: "no override"}
    bench.press("B.arrived")
    assert bench.suspended == {}


def test_the_logbook_records_each_suspension_and_resumption():
    engine = Bench(logic()).engine
    logbook, values = Logbook(engine), []
    for name in ["departed", "override", "request", "arrived", "override", "request"]:
        slot = engine.program.point(name).slot
        engine.set(slot, True)
        engine.scan()
        engine.set(slot, False)
        values += [(name, event.value) for event in logbook.observe(0) if event.kind == "run"]
    assert values == [
        ("override", "no longer holds"),
        ("arrived", "holds again"),
        ("override", "no longer holds"),
        ("request", "holds again"),
    ]


@pytest.mark.parametrize(
    ("resumes", "holds", "verdict"),
    [
        ("not train_out", "not override", Verdict.PROVED),
        (["true", "falling(train_out)"], "not override", Verdict.PROVED),
        ("not request", "not override", Verdict.REFUTED),
        ("not train_out", "override and not override", Verdict.VACUOUS),
    ],
)
def test_the_proof_covers_the_scans_after_a_resumption(resumes, holds, verdict):
    program = load_config(logic(resumes, holds)).program
    assert [outcome.verdict for outcome in prove(program, claims_of(program))] == [verdict]


def test_a_mistake_in_the_condition_is_reported():
    with pytest.raises(InputError, match="train_ot"):
        load_config(logic("not train_ot"))
