import pytest

from blockpost.runtime.config.library import SHIPPED
from blockpost.workbench.proof.claims import claims_of
from blockpost.workbench.proof.prover import prove
from blockpost.workbench.proof.subjects import load_subject
from blockpost.workbench.proof.verdicts import Verdict
from support import blockpost, write

LONG = pytest.mark.long
PAIR = {"format": 1, "stations": ["A", "B"]}
# The relay circuit as it is drawn, without the guards against crossed or stray pulses.
UNGUARDED = {
    " and not pulses_crossed\n": "\n",
    "FXJ and receipt_due": "FXJ",
    " and (block_line == io or other.TJJ and other.BSJ)": "",
    " and (block_line == io or other.TJJ and not other.BSJ)": "",
    " and (block_line == io or not other.BSJ)": "",
}


@pytest.mark.parametrize(
    ("example", "scan"),
    [
        ("64d", "200ms"),
        pytest.param("64d", "20ms", marks=LONG),
    ],
)
@pytest.mark.timeout(700)
def test_every_claim_is_settled(example, scan):
    done = blockpost("verify", example, "--scan", scan, timeout=660)
    assert done.returncode == 0, done.stdout + done.stderr


@LONG
@pytest.mark.parametrize(
    ("options", "scan"), [("block_line: io", "200ms"), ("link: {delay: 120ms}", "40ms")]
)
@pytest.mark.timeout(700)
def test_64d_is_proved_on_a_wired_line_and_on_a_slow_link(options, scan, tmp_path):
    path = write(tmp_path / "pair.yaml", f"format: 1\nsystem: 64d\nstations: [A, B]\n{options}\n")
    done = blockpost("verify", path, "--scan", scan, timeout=660)
    assert done.returncode == 0, done.stdout + done.stderr


@LONG
@pytest.mark.timeout(700)
def test_the_scenarios_catch_nineteen_in_twenty_mutants_of_64d():
    done = blockpost("mutate", "64d", "--no-proofs", "--at-least", "95", timeout=660)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize(
    ("system", "changes", "invariant"),
    [
        pytest.param("64d", UNGUARDED, "while a train is in", marks=LONG),
        pytest.param("64d", UNGUARDED, "only after request", marks=LONG),
        ("64d", {"(XZJ or GDJ and io_ok)": "true"}, "while a train is in"),
    ],
)
def test_weakened_logic_is_refuted(system, changes, invariant, tmp_path):
    logic = (SHIPPED / f"systems/{system}.yaml").read_text("utf-8")
    for contact, fault in changes.items():
        assert logic.count(contact) == 1
        logic = logic.replace(contact, fault)
    (tmp_path / "own.yaml").write_text(logic, "utf-8")
    program = load_subject(PAIR | {"system": str(tmp_path / "own.yaml")}, 200).program
    claims = [claim for claim in claims_of(program) if invariant in claim.title]
    assert [outcome.verdict for outcome in prove(program, claims)] == [Verdict.REFUTED]
