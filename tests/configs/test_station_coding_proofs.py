import pytest
import yaml

from blockpost.runtime.config.library import SHIPPED
from blockpost.workbench.proof.claims import claims_of
from blockpost.workbench.proof.prover import prove
from blockpost.workbench.proof.subjects import load_subject, load_world_subject
from blockpost.workbench.proof.verdicts import Verdict
from support import blockpost

EXAMPLE = yaml.safe_load((SHIPPED / "examples/station-coding.yaml").read_text("utf-8"))
SYSTEM = (SHIPPED / "systems/station-coding.yaml").read_text("utf-8")
WORLD = (SHIPPED / "worlds/station-coding.yaml").read_text("utf-8")
ONE_TRACK = yaml.safe_load("""
format: 1
system: station-coding
stations: [A]
tracks: [{name: XJG, role: approach}, IAG, 1DG, {name: IG, role: platform}, 2DG]
signals: [{name: X, rear: XJG}, {name: XI, rear: IG}, X1LQ]
routes:
  - {name: X_IG, from: X, to: XI, sections: [IAG, 1DG, IG], straight: true}
  - {name: XI_out, from: XI, to: X1LQ, sections: [2DG], straight: true}
""")
# Routes that part early, meet again and join from the side, and signals with no track in rear.
LADDER = yaml.safe_load("""
format: 1
system: station-coding
stations: [A]
coverage: train-routes
block: semi-automatic
tracks: [{name: XJG, role: approach}, 1DG, 3DG, 5DG, 7DG, {name: IG, role: platform},
  {name: 3G, role: platform}, 2DG, 4DG, 6DG]
signals: [{name: X, rear: XJG}, XF, {name: XI, rear: IG}, {name: X3, rear: 3G},
  {name: SI, rear: IG, direction: up}, XL]
routes:
  - {name: X_IG, from: X, to: XI, sections: [1DG, 3DG, IG], straight: true}
  - {name: X_IG_b, from: X, to: XI, sections: [1DG, 7DG, 3DG, IG]}
  - {name: X_3G, from: X, to: X3, sections: [1DG, 7DG, 5DG, 3G]}
  - {name: XF_3G, from: XF, to: X3, sections: [5DG, 3G], straight: true}
  - {name: XI_L, from: XI, to: XL, sections: [2DG, 4DG], straight: true}
  - {name: X3_L, from: X3, to: XL, sections: [4DG]}
  - {name: XL_out, from: XL, sections: [6DG], straight: true}
  - {name: SI_out, from: SI, sections: [3DG, 1DG], straight: true}
""")
PASSED_RED = "passed a red signal or was called on"
NEXT_SIGNAL = "in a route gets no better code"
LOCKED_AND_EMPTY = "locked and empty ahead"
BEFORE_SIGNAL = "before a signal gets no better code"


def write(folder, layout, system=None):
    if system:
        (folder / "copy.yaml").write_text(system, "utf-8")
        layout = {**layout, "system": "copy.yaml"}
    path = folder / "station.yaml"
    path.write_text(yaml.safe_dump(layout), "utf-8")
    return path


def world_verdicts(path, only=""):
    subject = load_world_subject(path, load_subject(path))
    world = subject.config.world
    assert not world.unfit_lemmas
    claims = claims_of(subject.program, in_world=True)
    claims = [claim for claim in claims if claim.is_invariant and only in claim.title]
    return {each.verdict for each in prove(subject.program, claims, world=world, timeout_s=150)}


def test_the_trains_of_a_small_station_are_proved(tmp_path):
    assert world_verdicts(write(tmp_path, ONE_TRACK)) == {Verdict.PROVED}


@pytest.mark.long
@pytest.mark.parametrize(
    "layout",
    [
        EXAMPLE,
        {**EXAMPLE, "coverage": "train-routes", "block": "semi-automatic"},
        {**EXAMPLE, "coverage": "platforms-only"},
        {**EXAMPLE, "in_advance": False, "hold_time": "20ms", "entry_time": "1s"},
        ONE_TRACK,
        LADDER,
    ],
)
def test_everything_is_proved_and_reached(tmp_path, layout):
    done = blockpost("verify", write(tmp_path, layout), "--out", tmp_path, timeout=170)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "PROVED      world: a train that passed a red signal" in done.stdout


def long(*values):
    return pytest.param(*values, marks=pytest.mark.long)


@pytest.mark.parametrize(
    ("layout", "right", "wrong", "claim"),
    [
        # Evidence of one movement is used for another.
        (ONE_TRACK, "- HU: doubted", "- HU: false", PASSED_RED),
        long(ONE_TRACK, "front in [1, sections.count]", "front == 1 and false", PASSED_RED),
        long(
            ONE_TRACK, "- vanished and not (rear_clear", "- false and not (rear_clear", PASSED_RED
        ),
        long(ONE_TRACK, "(rear_clear and all(", "(all(", "a track that becomes clear"),
        long(LADDER, "- not (outlasts_signal and used)", "- true", NEXT_SIGNAL),
        # A fault or another movement is taken for the train.
        long(ONE_TRACK, "- 1: expecting and not", "- 1: not", PASSED_RED),
        long(ONE_TRACK, "- overdue and not rear_clear", "- false", PASSED_RED),
        long(ONE_TRACK, "- from.aspect == calling_on", "- false", PASSED_RED),
        # A code says too much.
        long(EXAMPLE, "- U: aspect == yellow", "- LU: aspect == yellow", NEXT_SIGNAL),
        long(EXAMPLE, "- to.code: given(to)", "- L: given(to)", NEXT_SIGNAL),
        long(EXAMPLE, "and not route.straight)", "and false)", BEFORE_SIGNAL),
        long(EXAMPLE, "if signal.direction == direction else HU", "", BEFORE_SIGNAL),
        long(EXAMPLE, "section.number > front + 1 for", "false for", LOCKED_AND_EMPTY),
        # A code is sent where it must not be, or is missing.
        long(EXAMPLE, "- 0: not locked or open", "- 0: open", "a coded route truly locks"),
        long(EXAMPLE, "- front + 1: front > 0", "- front + 2: front > 0", "is restored"),
        long(EXAMPLE, "- self_coded and occupied", "- false", "always has a code"),
        long(EXAMPLE, "- standby: asks_standby", "- standby: false", "an undisturbed train"),
    ],
)
def test_a_dangerous_copy_is_refuted_by_a_run_of_trains(tmp_path, layout, right, wrong, claim):
    assert SYSTEM.count(right) == 1
    config = write(tmp_path, layout, SYSTEM.replace(right, wrong))
    out = tmp_path / "out"
    done = blockpost("verify", config, "--only", claim, "--out", out, timeout=170)
    assert "REFUTED     world:" in done.stdout, done.stdout + done.stderr
    assert blockpost("test", out).returncode == 1
    write(tmp_path, layout)
    assert blockpost("test", out).returncode == 0


@pytest.mark.long
@pytest.mark.parametrize(
    ("assumption", "claim"),
    [
        ("holds: not joined", PASSED_RED),
        ("holds: not caught_up", PASSED_RED),
        ("holds: not any(section.vehicles and section.shows_clear", LOCKED_AND_EMPTY),
    ],
)
def test_each_assumption_is_needed(tmp_path, assumption, claim):
    assert WORLD.count(assumption) == 1
    without = WORLD.replace(assumption, assumption.replace("holds:", "holds: true or"))
    (tmp_path / "world.yaml").write_text(without, "utf-8")
    system = SYSTEM.replace("world: station-coding", "world: world.yaml")
    assert world_verdicts(write(tmp_path, EXAMPLE, system), claim) == {Verdict.REFUTED}
