import itertools
import random

import pytest
import yaml

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.scan.engine import Engine
from blockpost.workbench.bench import Bench
from blockpost.workbench.mutation.difference import outputs_of, side_by_side
from blockpost.workbench.mutation.mutants import Mutator
from support import blockpost, write
from support.random_logic import random_inputs, random_logic

LOGIC = """
    format: 1
    parameters: {horn_fitted: false}
    inputs: [start, stop, door]
    rungs:
      run:
        when: (start or run) and not stop and not door
        kind: lamp
      idle: {when: not run and not (run and stop), kind: lamp}
      if horn_fitted:
        horn: {when: start, kind: bell}
    invariants:
      the door stops it: not (door and run)
"""
SCENARIOS = """
    name: it starts and holds
    config: logic.yaml
    steps:
      - wait: 1s
      - expect: {run: false, idle: true}
      - press: start
      - expect: {run: true, idle: false}
    ---
    name: the horn
    config: logic.yaml
    options: {horn_fitted: true}
    steps:
      - press: start
      - expect: {horn: false}
"""


@pytest.fixture
def project(tmp_path):
    write(tmp_path / "logic.yaml", LOGIC)
    (tmp_path / "tests").mkdir()
    write(tmp_path / "tests" / "s.yaml", SCENARIOS.replace("logic.yaml", "../logic.yaml"))
    return tmp_path


def truth_table(program):
    rows = []
    for a, b, n in itertools.product((False, True), (False, True), (0, 2)):
        bench = Bench(program)
        bench.set({"a": a, "b": b, "n": n})
        bench.scan()
        rows.append(bench["y"])
    return rows


@pytest.mark.parametrize(
    ("rung", "contact", "removed", "inverted"),
    [
        ("a and not b", "b", "a", "a and b"),
        ("a or not b", "b", "a", "a or b"),
        ("not (a or b)", "a", "not b", "not (not a or b)"),
        ("a", "a", "true", "not a"),
        ("a or n in [1, 2]", "n", "a", "a or n == 0"),
        ("b and rising(a)", "a", "b", "b and not a"),
        ("a and n + 1 > count(b)", "n", "a", "a and n + 1 <= count(b)"),
    ],
)
def test_a_contact_is_bridged_in_series_and_opened_in_parallel(
    tmp_path, rung, contact, removed, inverted
):
    def load(text):
        logic = f"{{format: 1, inputs: {{a: {{}}, b: {{}}, n: 0..2}}, rungs: {{y: '{text}'}}}}"
        return load_config(write(tmp_path / "logic.yaml", logic)).program

    mutator = Mutator(load(rung))
    mutants = [mutant for mutant in mutator.mutants if mutant.contact == contact]
    assert [truth_table(mutator.mutated(mutant)) for mutant in mutants] == [
        truth_table(load(text)) for text in (removed, inverted)
    ]


def test_both_stations_change_together_and_properties_never():
    program = load_config("64d").program
    mutator = Mutator(program)
    for mutant in mutator.mutants[::7]:
        pairs = zip(program.rungs, mutator.mutated(mutant).rungs, strict=True)
        changed = [program.points[old.slot].name for old, new in pairs if old != new]
        assert sorted(changed) == [f"A.{mutant.coil}", f"B.{mutant.coil}"]


@pytest.mark.parametrize("seed", range(8))
def test_programs_side_by_side_each_behave_as_they_do_alone(seed, tmp_path):
    config, rng = (
        load_config(write(tmp_path / "l.yaml", repr(random_logic(seed)))),
        random.Random(seed),
    )
    program, outputs = config.program, outputs_of(config)
    mutator = Mutator(program)
    mutated = mutator.mutated(rng.choice(mutator.mutants))
    one, other, both = engines = [
        Engine(each) for each in (program, mutated, side_by_side(program, mutated, outputs))
    ]
    for _ in range(100):
        for slot, raw in random_inputs(program, rng).items():
            for engine in engines:
                engine.set(slot, raw)
        for engine in engines:
            engine.scan()
        for point in outputs:
            pair = both.state[point.slot], both.state[point.slot + len(program.points)]
            assert pair == (one.state[point.slot], other.state[point.slot])
        assert both.state[-1] == all(one.state[p.slot] == other.state[p.slot] for p in outputs)


def test_survivors_are_listed_and_the_scenarios_written_for_them_catch_them(project):
    done = blockpost(
        "mutate", "logic.yaml", "tests", "--out", "more", "--at-least", "95", cwd=project
    )
    assert done.returncode == 1, done.stdout + done.stderr
    assert "logic.yaml:6:34: stop removed in the rung of run\n    it can change run" in done.stdout
    assert "stop removed in the rung of idle\n    proved: no inputs can" in done.stdout
    assert "door" not in done.stdout
    assert "11 of 16 mutants caught (68.7%): 10 by scenarios, 1 by proofs" in done.stdout
    again = blockpost("mutate", "logic.yaml", "tests", "more", "--no-proofs", cwd=project)
    assert again.returncode == 0
    assert "stop removed in the rung of run" not in again.stdout
    assert "door removed in the rung of run" in again.stdout


def test_what_fails_already_stops_the_run(project):
    write(project / "logic.yaml", LOGIC.replace("start or run", "start"))
    done = blockpost("mutate", "logic.yaml", "tests", cwd=project)
    assert done.returncode == 1
    assert "These fail with no mutation" in done.stdout
    assert "caught" not in done.stdout


def test_a_copy_of_the_logic_takes_the_originals_scenarios(project):
    write(project / "copy.yaml", LOGIC)
    done = blockpost("mutate", "copy.yaml", "tests", "--no-proofs", "--only", "horn", cwd=project)
    assert "2 of 2 mutants caught (100.0%): 2 by scenarios" in done.stdout


def test_the_report_follows_the_language_but_positions_and_scenarios_do_not(project):
    written = {}
    for lang in ("en", "zh"):
        flags = ("--only", "run", "--out", lang, "--at-least", "95", "--lang", lang)
        done = blockpost("mutate", "logic.yaml", "tests", *flags, cwd=project)
        assert done.returncode == 1, done.stdout + done.stderr
        paths = (project / lang).iterdir()
        written[lang] = {path.name: yaml.safe_load(path.read_bytes()) for path in paths}
    assert "logic.yaml:6:34: run 梯级中的接点 stop 被去掉\n    差异可表现在 run" in done.stdout
    assert "共 8 个变异体" in done.stdout
    assert written["en"]
    assert written["zh"] == written["en"]
