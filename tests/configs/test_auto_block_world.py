"""The proofs of trains on an automatic block."""

import pytest
import yaml

from blockpost.runtime.config.library import SHIPPED
from blockpost.workbench import Bench
from blockpost.workbench.bench import InvariantError
from blockpost.workbench.proof.claims import claims_of
from blockpost.workbench.proof.prover import prove
from blockpost.workbench.proof.subjects import load_subject, load_world_subject
from blockpost.workbench.proof.verdicts import Verdict
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import perform, play
from support import blockpost
from support.auto_block import EXAMPLES, names, pair
from support.twins import has_fault, inputs_read

PERMISSIVE = {"permissive": True, "reverse_permissive": True}
SPLIT = ["S1", {"name": "S2", "tracks": ["a", "b"], **PERMISSIVE}, "S3"]
CROSSING = ["S1", {"name": "S2", "crossing": True}, "S3"]
THREE = names(3)


def verdicts(source, only="", timeout_s=150):
    subject = load_world_subject(source, load_subject(source))
    assert not subject.config.world.unfit_lemmas
    claims = claims_of(subject.program, in_world=True)
    claims = [claim for claim in claims if claim.is_invariant and only in claim.title]
    outcomes = prove(subject.program, claims, world=subject.config.world, timeout_s=timeout_s)
    return {outcome.verdict for outcome in outcomes}


def copy_with(folder, sections, file, right, wrong):
    """Copies the system with its blocks and its world, changes one file, and writes a pair file."""
    paths = [*SHIPPED.glob("blocks/auto-block/*"), *SHIPPED.glob("worlds/parts/line-*")]
    texts = {path.stem: path.read_text("utf-8") for path in paths}
    texts["system"] = (SHIPPED / "systems/auto-block.yaml").read_text("utf-8")
    texts["world"] = (SHIPPED / "worlds/auto-block.yaml").read_text("utf-8")
    assert texts[file].count(right) == 1
    texts[file] = texts[file].replace(right, wrong)
    for name, text in texts.items():
        text = text.replace("world: auto-block", "world: world.yaml")
        (folder / f"{name}.yaml").write_text(
            text.replace(f"use: {file}\n", f"use: {file}.yaml\n"), "utf-8"
        )
    path = folder / "pair.yaml"
    path.write_text(yaml.safe_dump(pair(sections, system="system.yaml")), "utf-8")
    return path


def long(*values):
    return pytest.param(*values, marks=pytest.mark.long)


def test_the_trains_of_a_short_line_are_proved():
    assert verdicts(pair(names(2))) == {Verdict.PROVED}


@pytest.mark.long
@pytest.mark.parametrize(
    "source",
    [
        pair(names(1)),
        pair([*SPLIT[:2], {"name": "S3", **PERMISSIVE}, "S4"]),
        pair(["S1", *({"name": name, **PERMISSIVE} for name in ("S2", "S3")), "S4"]),
        pair([{"name": name, "station": "B", "tracks": [*name]} for name in ("abc", "de")]),
        pair([{"name": name, "station": "A"} for name in THREE], aspects=3),
        pair(THREE, scan="100ms"),
        pair(THREE, link={"delay": "60ms"}),
    ],
)
def test_the_trains_of_other_lines_are_proved(source):
    assert verdicts(source) == {Verdict.PROVED}


@pytest.mark.long
@pytest.mark.parametrize("example", EXAMPLES)
def test_every_example_is_proved_and_its_world_is_not_empty(example):
    done = blockpost("verify", example, timeout=320)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "PROVED      world: never two trains in one section" in done.stdout


@pytest.mark.parametrize(
    ("sections", "file", "right", "wrong", "claim"),
    [
        # An aspect or a code that is too good for what is ahead
        (THREE, "block-signal", "- yellow: otherwise", "- green: otherwise", "no aspect"),
        long(
            THREE, "block-signal", "green: code_ahead >= LU", "green: code_ahead >= U", "no aspect"
        ),
        long(THREE, "line-end", "- UU: home ==", "- U: home ==", "no code"),
        long(THREE, "line-end", "- HB: home ==", "- UU: home ==", "no code"),
        long(
            CROSSING, "line-codes", "min(forward.code_ahead, HU)", "forward.code_ahead", "no code"
        ),
        long(
            SPLIT,
            "line-codes",
            "- train_ahead and (permissive",
            "- false and (permissive",
            "a second",
        ),
        # A red that does not move back past a failed lamp
        long(THREE, "block-signal", "- code_ahead < HU", "- false", "no aspect"),
        long(THREE, "block-signal", "JC: aspect == red and not red_ok", "JC: false", "no aspect"),
        long(
            THREE,
            "line-end",
            "and not home_red_ok\n      - HB",
            "and false\n      - HB",
            "no aspect",
        ),
        # A line that turns under a train
        long(THREE, "direction-change", "[io_ok, sections_clear]", "io_ok", "under a train"),
        long(THREE, "system", "and s.protection == clear for", "for", "under a train"),
        long(THREE, "direction-change", "io_ok and route_free and", "io_ok and", "under a train"),
        # A train that is not followed
        long(THREE, "occupancy-check", "- vacant and train_due", "- false", "no aspect"),
        long(THREE, "occupancy-check", "== occupied and way_was_clear", "== occupied", "no aspect"),
        long(THREE, "occupancy-check", "- moved_on and (long", "- false and (long", "no aspect"),
        long(THREE, "line-end", "== clear and home_open", "== clear", "no aspect"),
        # An interlocking that is told too much
        long(CROSSING, "line-approach", " and second_open", "", "truly clear"),
    ],
)
def test_a_dangerous_copy_is_refuted_by_a_run_of_trains(
    tmp_path, sections, file, right, wrong, claim
):
    config = copy_with(tmp_path, sections, file, right, wrong)
    out = tmp_path / "out"
    done = blockpost("verify", config, "--only", claim, "--out", out, "--timeout", "100s")
    assert "REFUTED     world:" in done.stdout, done.stdout + done.stderr
    assert blockpost("test", out).returncode == 1
    copy_with(tmp_path, sections, file, right, right)
    assert blockpost("test", out).returncode == 0


@pytest.mark.parametrize(
    ("file", "right", "wrong", "claim"),
    [
        ("line-exit", "not (route and way_out_clear)", "true", "for a new route"),
        ("occupancy-check", "- rear == lost", "- false", "takes an occupancy"),
    ],
)
def test_a_wrong_step_fails_before_a_train_is_in_danger(tmp_path, file, right, wrong, claim):
    config = copy_with(tmp_path, THREE, file, right, wrong)
    bench = Bench(load_world_subject(config, load_subject(config)).program)
    with pytest.raises(InvariantError, match=claim):
        for choice in ("sets_route", "departs", "advances", "advances"):
            bench.press(f"world.A.{choice}", hold="60ms")


@pytest.mark.long
@pytest.mark.parametrize(
    ("file", "right", "wrong", "claim"),
    [
        ("direction-change", "other.GFJ and JQJF and", "other.GFJ and JQJ and", "gives up"),
        ("direction-change", "      - GFJ and not JQJF\n", "", "raises its alarm"),
        ("block-signal", "- U2: code_ahead == UU", "- HU: code_ahead == UU", "as high as"),
        ("occupancy-check", "- rear == occupied and rising", "- rising", "takes an occupancy"),
        ("occupancy-check", "and ahead in [occupied, lost] and", "and", "stays red over"),
    ],
)
def test_a_wrong_step_is_refuted(tmp_path, file, right, wrong, claim):
    sections = [{"name": name, "station": "A"} for name in THREE]
    config = copy_with(tmp_path, sections, file, right, wrong)
    assert Verdict.REFUTED in verdicts(config, claim, timeout_s=100)


@pytest.mark.long
@pytest.mark.parametrize(
    "condition",
    [
        "when: front_has_left",
        "when: trains_in == 2",
        "when: trains_in > 0 and",
        "when: [backed_into, just_back, set_back_unnoticed]",
        "when: misses_a_train",
    ],
)
def test_each_assumption_is_needed(tmp_path, condition):
    never = "when: false and" if condition.endswith("and") else "when: false"
    limits = SHIPPED / "scenarios/auto-block/limits.yaml"
    config = copy_with(tmp_path, names(6), "line-limits", condition, condition)
    assert blockpost("test", limits, "--config", config).returncode == 0
    copy_with(tmp_path, names(6), "line-limits", condition, never)
    done = blockpost("test", limits, "--config", config)
    assert "FAILED  Limit:" in done.stdout, done.stdout + done.stderr


def test_each_limit_has_a_twin_with_the_same_inputs():
    scenarios = load_scenarios([SHIPPED / "scenarios/auto-block/limits.yaml"])
    with_a_sound_twin = set()
    for dangerous, twin in zip(scenarios[::2], scenarios[1::2], strict=True):
        assert inputs_read(dangerous) == inputs_read(twin), twin.name
        assert not play(twin).suspended, twin.name
        if twin.name.startswith("Twin"):
            assert has_fault(twin) == twin.name.startswith("Twin with a fault"), twin.name
        if twin.name.startswith("Twin:"):
            bench = Bench(dangerous.config.program)
            for step in dangerous.steps:
                perform(bench, step.action)
            with_a_sound_twin |= set(bench.engine.watch.broken_assumptions)
    assumed = {each.name for each in twin.config.program.properties_of("assumption")}
    assert with_a_sound_twin == assumed
