import shutil

import pytest

from blockpost.runtime.config.library import SHIPPED
from blockpost.workbench.proof.claims import claims_of
from blockpost.workbench.proof.prover import prove
from blockpost.workbench.proof.subjects import load_subject, load_world_subject
from blockpost.workbench.proof.verdicts import Verdict
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import FAILED, play
from support import blockpost, write
from support.single_line import DETECTIONS
from support.twins import has_fault, inputs_read

LONG = pytest.mark.long
AXLES, TRACKS = DETECTIONS
LIMITS = SHIPPED / "scenarios/station-block/limits.yaml"


def pair_file(path, system, detection, more=""):
    text = f"format: 1\nsystem: {system}\nstations: [A, B]\ndetection: {detection}\n{more}\n"
    return write(path, text)


def edit(path, changes):
    text = path.read_text("utf-8")
    for old, new in changes.items():
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    path.write_text(text, "utf-8")


def changed_copy(folder, detection, changes):
    shutil.copy(SHIPPED / "systems/station-block.yaml", folder / "own.yaml")
    edit(folder / "own.yaml", changes)
    return pair_file(folder / "copy.yaml", "own.yaml", detection)


@LONG
@pytest.mark.parametrize("example", ["station-block", "station-block-track-circuit"])
@pytest.mark.timeout(400)
def test_the_example_is_proved(example):
    done = blockpost("verify", example, timeout=360)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "PROVED      world: never two trains in the section" in done.stdout


@pytest.mark.parametrize(
    ("detection", "more"),
    [
        (TRACKS, ""),
        pytest.param(AXLES, "relay_check: true\noverrun_time: 10s\nentry_time: 3s", marks=LONG),
        pytest.param(TRACKS, "relay_check: true\nreset_window: 5s", marks=LONG),
        pytest.param(AXLES, "scan: 200ms", marks=LONG),
        pytest.param(AXLES, "link: {delay: 60ms}", marks=LONG),
        pytest.param(TRACKS, "link: {delay: 120ms}", marks=LONG),
    ],
)
@pytest.mark.timeout(400)
def test_the_claims_about_trains_are_proved_with_other_options(detection, more, tmp_path):
    source = str(pair_file(tmp_path / "pair.yaml", "station-block", detection, more))
    config = load_world_subject(source, load_subject(source)).config
    assert config.world.unfit_lemmas == ()
    claims = [claim for claim in claims_of(config.program) if claim.is_invariant]
    outcomes = prove(config.program, claims, world=config.world, timeout_s=300)
    assert {outcome.verdict for outcome in outcomes} == {Verdict.PROVED}


@pytest.mark.parametrize("example", ["station-block", "station-block-track-circuit"])
def test_every_lemma_fits(example):
    subject = load_world_subject(example, load_subject(example))
    assert subject.config.world.unfit_lemmas == ()


@pytest.mark.parametrize(
    ("changes", "claim"),
    [
        ({"route_waiting and claim_stands and": "route_waiting and"}, "a request is made exactly"),
        ({" and not other.train_on_line": ""}, "between the two throats"),
    ],
)
def test_a_wrong_step_violates_a_claim_with_no_train_in_danger(changes, claim, tmp_path):
    copy = changed_copy(tmp_path, TRACKS, changes)
    run = f"""
name: A train leaves, and the section loses it
config: {copy.name}
world: true
world_claims: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on
    for: 260ms
  - set: {{world.section_lost_shunt: true}}
  - wait: 60ms
"""
    [scenario] = load_scenarios([str(write(tmp_path / "run.yaml", run))])
    assert claim in str(play(scenario).failure)


NO_ARRIVAL_NEEDED = {"      - other.train_came_in\n": "      - true\n"}
ALMOST_CLEAR = "(counter.clear or counter.axles == 1 and counter.settled and not counter.faulty)"
DANGEROUS = {
    "the signal does not check the section": (
        AXLES,
        {"claimed_in_auto and proved_clear and section == clear": "claimed_in_auto"},
    ),
    "stray axles are an arrival": (AXLES, NO_ARRIVAL_NEEDED | {" and not axles_unexplained": ""}),
    "a lost shunt is an arrival": (TRACKS, NO_ARRIVAL_NEEDED),
    "shunting is an arrival": (TRACKS, {") and train_admitted\n": ")\n"}),
    "a train that set back has arrived": (TRACKS, {"section_clear and not part_left": "true"}),
    "a divided train has arrived": (
        AXLES,
        {"when: counter.clear and": f"when: {ALMOST_CLEAR} and"},
    ),
    "the last train's arrival is used again": (
        TRACKS,
        {"while: train_expected and not throat_clear": "while: not throat_clear"},
    ),
    "a broken wire releases the route": (TRACKS, {"FSBJ and not dep": "not dep"}),
    "one operator can reset": (AXLES, {"when: reset.agreed": "when: reset.waiting"}),
}


@LONG
@pytest.mark.parametrize("kind", DANGEROUS)
@pytest.mark.timeout(300)
def test_a_dangerous_copy_is_refuted_by_a_run_that_plays(kind, tmp_path):
    detection, changes = DANGEROUS[kind]
    out = tmp_path / "out"
    # With no step claim to end the search early, the claims about trains must find it.
    copy = changed_copy(tmp_path, detection, changes | {"\nworld_claims:": "\n# world_claims:"})
    done = blockpost("verify", copy, "--out", out, timeout=240)
    assert "REFUTED     world: " in done.stdout, done.stdout + done.stderr
    original = pair_file(tmp_path / "original.yaml", "station-block", detection)
    for story in [file for file in out.iterdir() if "world: true" in file.read_text("utf-8")]:
        assert blockpost("test", story).returncode == 1
        assert blockpost("test", story, "--config", original).returncode == 0


@pytest.mark.parametrize(
    ("limit", "assumed"),
    [
        ("the shunt is lost just as", "not section_lost_shunt"),
        ("a stray axle takes the place", "axles != 0 and"),
        ("stray axles come just as", "not rising(stray_axle_in)"),
        ("the throat misses", "not (departure_missed"),
        ("the operator does not see", "not FUA or"),
    ],
)
def test_without_its_assumption_each_limit_violates_a_claim(limit, assumed, tmp_path):
    shutil.copy(SHIPPED / "worlds/station-block.yaml", tmp_path / "world.yaml")
    shutil.copy(SHIPPED / "worlds/parts/station-block-limits.yaml", tmp_path / "limits.yaml")
    edit(tmp_path / "world.yaml", {"use: station-block-limits": "use: limits.yaml"})
    edit(tmp_path / "limits.yaml", {f"holds: {assumed}": f"holds: true or {assumed}"})
    copy = changed_copy(tmp_path, AXLES, {"world: station-block": "world: world.yaml"})
    runs = LIMITS.read_text("utf-8").split("---\n")
    [run] = [each for each in runs if limit in each.partition("zh:")[0]]
    run = run.replace("config: station-block", f"config: {copy.name}")
    [scenario] = load_scenarios([str(write(tmp_path / "run.yaml", run))])
    result = play(scenario)
    assert result.status == FAILED
    assert "invariant" in str(result.failure)


def test_each_limit_has_a_twin_with_the_same_inputs():
    runs = [
        inputs_read(scenario, until=lambda bench: bench["A.reset_count"])  # a twin may end with one
        for scenario in load_scenarios([str(LIMITS)])
    ]
    assert min(map(len, runs)) > 1
    assert runs[::2] == runs[1::2]


def test_only_the_twins_of_semi_automatic_mode_have_a_fault():
    twins = load_scenarios([str(LIMITS)])[1::2]
    assert [twin.name for twin in twins if has_fault(twin)] == [
        "Twin: the train waits, while a track circuit of the section fails",
        "Twin: the whole train is in, with the same failed detector",
    ]
