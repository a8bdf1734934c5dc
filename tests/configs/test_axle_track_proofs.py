import shutil

import pytest

from blockpost.runtime.config.library import SHIPPED
from blockpost.workbench.proof.claims import claims_of
from blockpost.workbench.proof.prover import prove
from blockpost.workbench.proof.subjects import load_subject, load_world_subject
from blockpost.workbench.proof.verdicts import Verdict
from blockpost.workbench.scenarios.files import load_scenarios
from support import blockpost, write
from support.twins import has_fault, inputs_read

LONG = pytest.mark.long
CLAIM = "no station track shows clear under axles"
SMALL = {"modulus": 16, "max_step": 1}


def logic(use="axle-track", **connections):
    return {"format": 1, "rungs": {"T": {"use": use, "with": connections}}}


def in_world(source):
    return load_world_subject(source, load_subject(source)).config


def verdicts(source, only=CLAIM):
    config = in_world(source)
    claims = [claim for claim in claims_of(config.program) if only in claim.title]
    outcomes = prove(config.program, claims, world=config.world, timeout_s=60)
    return [outcome.verdict for outcome in outcomes]


def changed_copy(folder, file, old, new):
    """Copies the two blocks and their world, changes one, and returns the copy of axle-track."""
    shutil.copytree(SHIPPED / "blocks/axle-counting", folder, dirs_exist_ok=True)
    shutil.copy(SHIPPED / "worlds/axle-track.yaml", folder / "world.yaml")
    for name, before, after in [
        ("axle-track", "use: axle-counter", "use: axle-counter.yaml"),
        ("axle-track", "world: axle-track", "world: world.yaml"),
        (file, old, new),
    ]:
        path = folder / f"{name}.yaml"
        text = path.read_text("utf-8")
        assert text.count(before) == 1
        path.write_text(text.replace(before, after), "utf-8")
    return str(folder / "axle-track.yaml")


@LONG
def test_the_example_is_proved():
    done = blockpost("verify", "station-tracks")
    assert done.returncode == 0, done.stdout + done.stderr
    assert f"PROVED      world: {CLAIM}" in done.stdout


def test_every_lemma_fits():
    assert in_world("station-tracks").world.unfit_lemmas == ()


@pytest.mark.parametrize(
    "form", [pytest.param("alone", marks=LONG), pytest.param("series", marks=LONG), "parallel"]
)
def test_a_users_track_is_proved_at_the_real_modulus(form):
    assert verdicts(logic(form=form)) == [Verdict.PROVED]


def test_only_tracks_with_inputs_from_the_field_are_claimed():
    total = {"type": "0..65535"}
    rungs = {
        "head": {"use": "wheel-sensors"},
        "plain": {"use": "axle-track"},
        "renamed": {"use": "axle-track", "with": {"first_axles_in": "west"}},
        "sharing": {"use": "axle-track", "with": {"first_axles_out": "west"}},
        "made": {"use": "axle-track", "with": {"first_axles_in": "head.entered"}},
        "fixed": {"use": "axle-track", "with": {"detector_ok": True}},
    }
    program = in_world({"format": 1, "inputs": {"west": total}, "rungs": rungs}).program
    assert {item.scope for item in program.properties if item.name == CLAIM} == {"plain", "renamed"}


@pytest.mark.parametrize(
    ("form", "file", "old", "new"),
    [
        ("alone", "axle-track", "      - not vehicle_counted\n", ""),
        *(
            pytest.param(*case, marks=LONG)
            for case in [
                ("parallel", "axle-track", "      - form == alone or circuit_clear\n", ""),
                ("parallel", "axle-track", " and (not vehicle_counted or out_of_use)", ""),
                ("series", "axle-track", " and (counter.clear or out_of_use)", ""),
                ("alone", "axle-track", "when: reset_pressed and", "when: reset_button and"),
                ("alone", "axle-counter", "when: failed or jumped", "when: jumped"),
                ("alone", "axle-counter", "jumped or negative or", "jumped or"),
            ]
        ),
    ],
)
def test_a_dangerous_copy_is_refuted_by_a_run_that_plays(form, file, old, new, tmp_path):
    text = "format: 1\nrungs:\n  T: {{use: {}, with: {{form: {}, modulus: 16, max_step: 1}}}}\n"
    copy = write(tmp_path / "a.yaml", text.format(changed_copy(tmp_path, file, old, new), form))
    original = write(tmp_path / "b.yaml", text.format("axle-track", form))
    done = blockpost("verify", copy, "--only", CLAIM, "--out", tmp_path / "out", timeout=60)
    assert f"REFUTED     world: {CLAIM}" in done.stdout
    assert blockpost("test", tmp_path / "out").returncode == 1
    assert blockpost("test", tmp_path / "out", "--config", original).returncode == 0


@LONG
@pytest.mark.parametrize(
    ("form", "assumed"),
    [
        ("alone", "not (miscounted and inside > 0"),
        ("alone", "previous(count_proves_vehicle)"),
        ("series", "not (lost_shunt and inside > 0 and out_of_use)"),
        ("parallel", "not (lost_shunt and inside > 0 and inside <="),
    ],
)
def test_each_assumption_is_needed(form, assumed, tmp_path):
    copy = changed_copy(tmp_path, "world", f"holds: {assumed}", f"holds: true or {assumed}")
    assert verdicts(logic(copy, form=form, **SMALL)) == [Verdict.REFUTED]


@LONG
@pytest.mark.parametrize(
    ("file", "old", "new", "claim"),
    [
        ("axle-counter", "(pre_reset) and reading", "(pre_reset)", "accepts no count"),
        ("axle-track", "reset_pressed and counter.reading", "reset_pressed", "since the last axle"),
        ("axle-track", " or counter.second_counting)", ")", "since the last axle"),
    ],
)
def test_a_wrong_reset_is_refuted_before_the_track_clears(file, old, new, claim, tmp_path):
    copy = changed_copy(tmp_path, file, old, new)
    assert verdicts(logic(copy, **SMALL), claim) == [Verdict.REFUTED]


@LONG
@pytest.mark.parametrize("form", ["alone", "series", "parallel"])
def test_a_track_that_takes_one_axle_for_a_vehicle_is_proved(form):
    assert verdicts(logic(form=form, max_miscount=0, **SMALL)) == [Verdict.PROVED]


def test_each_limit_has_a_twin_with_the_same_inputs():
    scenarios = load_scenarios([str(SHIPPED / "scenarios/station-tracks/limits.yaml")])
    runs = [inputs_read(scenario) for scenario in scenarios]
    assert runs[::2] == runs[1::2]
    for twin in scenarios[1::2]:
        assert has_fault(twin) == twin.name.startswith("Twin with a fault:"), twin.name
