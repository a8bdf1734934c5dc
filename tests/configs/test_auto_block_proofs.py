import pytest

from blockpost.runtime.config.library import SHIPPED, shipped
from blockpost.workbench.proof.claims import claims_of
from blockpost.workbench.proof.prover import prove
from blockpost.workbench.proof.subjects import load_subject
from blockpost.workbench.proof.verdicts import Verdict
from support.auto_block import EXAMPLES, names, pair


def unsettled(source):
    outcomes = prove(load_subject(source).program)
    assert len(outcomes) >= 14
    return {each.claim.title: each.verdict for each in outcomes if not each.verdict.good}


@pytest.mark.parametrize("count", [1, 2])
def test_a_short_line_is_proved(count):
    """With one section, the throat ahead of it can be at the other station."""
    assert unsettled(pair(names(count), scan="200ms")) == {}


@pytest.mark.long
@pytest.mark.parametrize(
    "source",
    [
        *EXAMPLES,
        pair(names(1)),
        pair(names(3), link={"delay": "120ms"}),
        *(pair([{"name": name, "station": owner} for name in names(3)]) for owner in "AB"),
    ],
)
def test_every_example_is_proved(source):
    assert unsettled(source) == {}


@pytest.mark.parametrize(
    ("block", "contact", "fault", "invariant"),
    [
        ("direction-change", " and other.yielded and yield_faded", "", "never two senders"),
        ("direction-change", "FSJ and JFJ", "JFJ", "never gives up"),
        ("block-signal", "- U: code_ahead in", "- LU: code_ahead in", "no code promises"),
        ("block-signal", "- not way_clear", "- false", "no proceed aspect"),
        ("occupancy-check", "- lost:\n", "- clear: not io_ok\n      - lost:\n", "frees no section"),
        ("occupancy-check", "- lost: vacant", "- clear: vacant", "freed only by"),
        ("line-exit", "- route_spent", "- false", "once for each setting"),
    ],
)
def test_a_wrong_contact_is_refuted(block, contact, fault, invariant, tmp_path):
    logic = shipped("blocks")[block].read_text("utf-8")
    assert contact in logic
    (tmp_path / "wrong.yaml").write_text(logic.replace(contact, fault), "utf-8")
    system = (SHIPPED / "systems/auto-block.yaml").read_text("utf-8")
    (tmp_path / "own.yaml").write_text(system.replace(f"use: {block}", "use: wrong.yaml"), "utf-8")
    program = load_subject(pair(names(2), system=str(tmp_path / "own.yaml")), 200).program
    claims = [claim for claim in claims_of(program) if invariant in claim.title]
    assert [outcome.verdict for outcome in prove(program, claims)] == [Verdict.REFUTED]
