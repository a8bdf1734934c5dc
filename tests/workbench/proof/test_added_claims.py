"""Claims that a logic file adds to its world, under `world_claims:`."""

import pytest

from support import write
from support.small_world import DANGEROUS, LOGIC, write_railway

CLAIMS = """
format: 1
observers:
  long_empty: {when: trains == 0 and not had(), pick: 300ms}
invariants:
  a request for an empty track is granted: signal == green or not (asks and long_empty)
"""
KEY = "world_claims: steps.yaml\n"
SLOWER = LOGIC.replace("pick: 200ms", "pick: 400ms")


def railway(folder, logic=LOGIC, claims=CLAIMS):
    write(folder / "steps.yaml", claims)
    return write_railway(folder, logic + KEY)


def test_they_are_proved_and_marked_with_their_file(cli, tmp_path):
    done = cli("verify", railway(tmp_path))
    assert done.status == 0
    assert "PROVED      steps: a request for an empty track is granted" in done.out
    assert "PROVED      world: never two trains" in done.out


def test_safe_logic_that_works_differently_keeps_its_proof_of_trains(cli, tmp_path):
    done = cli("verify", railway(tmp_path, SLOWER), "--out", tmp_path / "found")
    assert done.status == 1
    assert "REFUTED     steps: a request" in done.out
    assert "PROVED      world: never two trains" in done.out
    assert "remove that name from 'world_claims:'" in done.out
    played = cli("test", tmp_path / "found")
    assert played.status == 1
    assert "a request for an empty track is granted" in played.out
    assert cli("verify", write_railway(tmp_path, SLOWER)).status == 0


def test_a_story_of_trains_is_played_to_its_end(cli, tmp_path):
    always_broken_first = "format: 1\ninvariants:\n  never green: signal != green\n"
    logic = railway(tmp_path, DANGEROUS, always_broken_first)
    done = cli("verify", logic, "--out", tmp_path / "found")
    assert "REFUTED     world: never two trains" in done.out
    assert "on purpose" not in done.out
    [story] = (tmp_path / "found").glob("*two-trains*")
    played = cli("test", story)
    assert played.status == 1
    assert "never green" not in played.out


@pytest.mark.parametrize(
    ("claims", "message"),
    [
        ("assumptions:\n  no train: trains == 0", "steps.yaml:3:3: a file under 'world_claims:'"),
        ("faults:\n  odd: {en: odd}", "cannot have 'faults:'"),
        ("invariants:\n  odd: no_such_point", "these claims have errors"),
    ],
)
def test_they_cannot_change_the_world_and_a_mistake_is_named(cli, tmp_path, claims, message):
    logic = railway(tmp_path, claims=f"format: 1\n{claims}\n")
    for command in ("check", "verify"):
        done = cli(command, logic)
        assert done.status == 2
        assert message in done.err


def test_they_need_a_world(cli, tmp_path):
    done = cli("check", railway(tmp_path, LOGIC.replace("world: railway.yaml\n", "")))
    assert done.status == 2
    assert "these claims need a world" in done.err
