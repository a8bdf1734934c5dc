import shutil

import pytest

from blockpost.runtime.config.library import SHIPPED
from blockpost.workbench import Bench
from blockpost.workbench.bench import InvariantError
from blockpost.workbench.proof.claims import claims_of
from blockpost.workbench.proof.prover import prove
from blockpost.workbench.proof.subjects import load_subject, load_world_subject
from blockpost.workbench.proof.verdicts import Verdict
from support import blockpost, write

LONG = pytest.mark.long
PAIR = "format: 1\nsystem: {}\nstations: [A, B]\ndetection: {}\nsections: {}\n"
FILES = [
    "systems/auto-block",
    "blocks/auto-block/line-counters",
    "blocks/axle-counting/axle-track",
    "worlds/parts/line-axles",
]


def line(path, detection, sections="[S1, S2, S3]", system="auto-block"):
    return write(path, PAIR.format(system, detection, sections))


def in_world(path):
    return load_world_subject(str(path), load_subject(str(path))).config


def changed_system(folder, file, old, new):
    """Copies the system, its counters and its world, changes one file, and returns the system."""
    for name in FILES:
        shutil.copy(SHIPPED / f"{name}.yaml", folder)
    shutil.copy(SHIPPED / "worlds/auto-block.yaml", folder / "world.yaml")
    for name, before, after in [
        ("auto-block", "world: auto-block", "world: world.yaml"),
        ("auto-block", "use: line-counters", "use: line-counters.yaml"),
        ("line-counters", "use: axle-track", "use: axle-track.yaml"),
        ("world", "use: line-axles", "use: line-axles.yaml"),
        (file, old, new),
    ]:
        path = folder / f"{name}.yaml"
        text = path.read_text("utf-8")
        assert before in text
        path.write_text(text.replace(before, after), "utf-8")
    return "auto-block.yaml"


@pytest.mark.parametrize("detection", [pytest.param("axle-counter", marks=LONG), "both"])
def test_every_lemma_fits(detection, tmp_path):
    assert in_world(line(tmp_path / "pair.yaml", detection, "[S1, S2]")).world.unfit_lemmas == ()


@LONG
@pytest.mark.timeout(400)
def test_a_line_with_counters_alone_is_proved(tmp_path):
    done = blockpost("verify", line(tmp_path / "pair.yaml", "axle-counter"), timeout=360)
    assert done.returncode == 0, done.stdout + done.stderr


@LONG
@pytest.mark.parametrize("detection", ["axle-counter", "both"])
@pytest.mark.parametrize("sections", ["[S1]", "[S1, {name: S2, tracks: [a, b], permissive: true}]"])
def test_other_layouts_keep_trains_apart(detection, sections, tmp_path):
    config = in_world(line(tmp_path / "pair.yaml", detection, sections))
    claims = [claim for claim in claims_of(config.program) if claim.is_invariant]
    outcomes = prove(config.program, claims, world=config.world, timeout_s=60)
    assert {outcome.verdict for outcome in outcomes} == {Verdict.PROVED}


@LONG
@pytest.mark.parametrize(
    ("detection", "file", "old", "new"),
    [
        ("axle-counter", "axle-track", "      - not vehicle_counted\n", ""),
        ("both", "axle-track", " and (not vehicle_counted or out_of_use)", ""),
        ("axle-counter", "line-counters", "near_end.head_ok and far_end.head_ok", "true"),
    ],
)
def test_a_dangerous_copy_is_refuted_by_a_run_that_plays(detection, file, old, new, tmp_path):
    system = changed_system(tmp_path, file, old, new)
    copy = line(tmp_path / "copy.yaml", detection, system=system)
    out = tmp_path / "out"
    done = blockpost("verify", copy, "--only", "than is truly ahead", "--out", out)
    assert "REFUTED     world: no " in done.stdout
    assert blockpost("test", out).returncode == 1
    original = line(tmp_path / "pair.yaml", detection)
    assert blockpost("test", out, "--config", original).returncode == 0


@LONG
@pytest.mark.timeout(400)
@pytest.mark.parametrize(
    ("detection", "assumed"),
    [
        ("axle-counter", "detector.axles != 0"),
        ("both", "not (lost_shunt"),
    ],
)
def test_the_assumptions_on_miscounts_and_shunts_are_needed(detection, assumed, tmp_path):
    system = changed_system(
        tmp_path, "line-axles", f"holds: {assumed}", f"holds: true or {assumed}"
    )
    config = in_world(line(tmp_path / "pair.yaml", detection, "[S1]", system))
    claims = [claim for claim in claims_of(config.program) if claim.is_invariant]
    outcomes = prove(config.program, claims, world=config.world, timeout_s=300)
    assert Verdict.REFUTED in {outcome.verdict for outcome in outcomes}


@LONG
def test_the_assumption_on_the_pre_reset_is_needed(tmp_path):
    system = changed_system(tmp_path, "line-axles", "previous(count_proves_vehicle)", "true")
    bench = Bench(in_world(line(tmp_path / "pair.yaml", "axle-counter", "[S1]", system)).program)

    def happen(*events):
        for event in events:
            bench.press(f"world.{event}", hold="20ms")
            bench.wait("200ms")

    happen("A.sets_route", "A.departs", "A.advances", "A.advances")
    happen("A.head.failed_detector")
    bench.set({"world.S1.presses": "pre_reset", "world.B.clears_home": "green"})
    bench.wait("200ms")
    happen("A.advances", "A.releases_route", "S1.advances")
    assert (bench["world.S1.trains_on"], bench["S1.detector.axles"]) == (1, 0)
    with pytest.raises(InvariantError, match=r"truly|only when it is empty"):
        bench.wait("2s")
