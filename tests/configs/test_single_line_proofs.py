import pytest

from blockpost.runtime.config.library import SHIPPED
from blockpost.workbench.proof.claims import claims_of
from blockpost.workbench.proof.prover import prove
from blockpost.workbench.proof.subjects import load_subject
from blockpost.workbench.proof.verdicts import Verdict
from support import blockpost

LONG = pytest.mark.long
PAIR = {"format": 1, "stations": ["A", "B"]}


@pytest.mark.parametrize(
    ("example", "scan"),
    [
        ("station-block", "200ms"),
        pytest.param("station-block-track-circuit", "200ms", marks=LONG),
        pytest.param("station-tracks", "200ms", marks=LONG),
    ],
)
@pytest.mark.timeout(700)
def test_every_claim_is_settled(example, scan):
    done = blockpost("verify", example, "--scan", scan, timeout=660)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize(
    ("system", "changes", "invariant"),
    [
        pytest.param(
            "station-block",
            {"claimed_in_auto and proved_clear and section == clear": "claimed_in_auto"},
            "needs the block and a clear section",
            marks=LONG,
        ),
        pytest.param(
            "station-block",
            {"route_released and not train_away and proved_clear": "train_accounted_for"},
            "sender is not freed",
            marks=LONG,
        ),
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
