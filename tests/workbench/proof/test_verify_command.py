import os
import re
import shutil
import signal
import subprocess
import sys

import psutil
import pytest
import yaml

from blockpost.runtime.config.library import SHIPPED
from blockpost.workbench.proof import checker
from support import BLOCKPOST, blockpost, eventually, write

MOTOR = """
    format: 1
    scan: 10ms
    inputs: [start, stop]
    rungs:
      run: (start or run) and not stop
      fan: {when: run, release: 1.6s}
"""
# The product is a prime, and no checker sees that quickly.
TOO_HARD = """
    format: 1
    inputs: {a: udint, b: 0..2000000000}
    rungs:
      factored: a * b == 2305843009213693951
    invariants:
      prime: not factored
"""


def verify(tmp_path, text, *flags):
    return blockpost("verify", write(tmp_path / "logic.yaml", text), *flags, cwd=tmp_path)


def test_a_proof_says_what_it_rests_on(tmp_path):
    text = f"""{MOTOR}
    assumptions:
      steady power: not powering_up
    invariants:
      stop wins: not (stop and run)
      the fan follows: {{holds: fan or not previous(run), assuming: steady power}}
    reachable:
      it runs on: fan and not run
    """
    done = verify(tmp_path, text, "--scan", "200ms", "--out", "found")
    assert done.returncode == 0, done.stdout + done.stderr
    for words in (
        "200ms only, which is coarser than the config's own 10ms",
        "Starting states: ready, and cold",
        "assuming: steady power",
        "from the ready start only, as a cold start breaks 'steady power'",
    ):
        assert words in done.stdout
    assert done.stdout.endswith("2 proved, 1 reached\n")
    assert not (tmp_path / "found").exists()


def test_a_counterexample_for_a_pair_fails_its_test_from_anywhere(tmp_path):
    project, out = tmp_path / "my project", tmp_path / "else where" / "deep"
    project.mkdir()
    write(
        project / "system.yaml",
        """
        format: 1
        parameters: {most: 60000}
        narrow: {most: 2}
        inputs: {"ON": {kind: button}, aspect: {type: ["NO", "0105"]}}
        rungs:
          presses: {count: "ON", type: 0..most, send: true}
          wrong: {when: other.presses == most and aspect == 0105 and link_ok, pick: 400ms}
          stranded: previous(wrong) and not link_ok
        invariants:
          "no: 甲/../stranding": not stranded
        """,
    )
    write(project / "pair.yaml", "{format: 1, system: system.yaml, stations: ['0117', 'NO']}")
    done = blockpost("verify", "pair.yaml", "--scan", "100ms", "--out", out, cwd=project)
    assert done.returncode == 1, done.stdout + done.stderr
    assert "Narrowed options: most = 2" in done.stdout
    assert "Link delay: 100ms" in done.stdout
    [written] = out.iterdir()
    assert written.name == "no-甲-stranding.yaml"
    scenario = yaml.safe_load(written.read_text(encoding="utf-8"))
    assert (scenario["scan"], scenario["options"]) == ("100ms", {"most": 2})
    played = blockpost("test", shutil.move(out, tmp_path / "moved"))
    assert played.returncode == 1
    assert "the invariant 'no: 甲/../stranding" in played.stdout


def test_a_file_in_the_way_is_kept(tmp_path):
    mine = write(tmp_path / "idle.yaml", "my own notes")
    done = verify(tmp_path, f"{MOTOR}\n    invariants: {{idle: not run}}", "--out", ".")
    assert done.returncode == 1
    assert mine.read_text() == "my own notes"
    assert "config: logic.yaml" in (tmp_path / "idle-2.yaml").read_text()


@pytest.mark.parametrize(
    ("claims", "status", "words"),
    [
        ("", 3, "There are no invariants"),
        (
            "invariants: {fine: fan or not run}\n    reachable: {odd: run and stop}",
            1,
            "UNREACHABLE odd",
        ),
        (
            "assumptions: {odd: run and stop}\n    invariants: {any: {holds: run, assuming: odd}}",
            1,
            "VACUOUS     any",
        ),
    ],
)
def test_an_empty_proof_is_not_a_success(tmp_path, claims, status, words):
    done = verify(tmp_path, f"{MOTOR}\n    {claims}")
    assert (done.returncode, "Traceback" in done.stderr) == (status, False)
    assert words in done.stdout


def test_only_picks_by_name(tmp_path):
    text = f"{MOTOR}\n    invariants: {{stop wins: not (stop and run), idle: not run}}"
    assert verify(tmp_path, text, "--only", "STOP").returncode == 0
    done = verify(tmp_path, text, "--only", "stop winz")
    assert done.returncode == 2
    assert "Did you mean stop wins?" in done.stderr


def test_running_out_of_time_is_undecided(tmp_path):
    done = verify(tmp_path, TOO_HARD, "--timeout", "500ms")
    assert done.returncode == 3
    assert "UNDECIDED   prime" in done.stdout


@pytest.mark.skipif(os.name == "nt", reason="Windows has no SIGTERM to catch")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT", "SIGHUP"])
def test_stopping_the_command_stops_the_checker(tmp_path, name):
    command = [BLOCKPOST, "verify", write(tmp_path / "logic.yaml", TOO_HARD)]
    scratch = {**os.environ, "TMPDIR": str(tmp_path)}
    with subprocess.Popen(command, env=scratch, stdout=subprocess.DEVNULL) as process:
        eventually(lambda: len(list(tmp_path.glob("blockpost-*/log"))) > 1, timeout=60)
        children = psutil.Process(process.pid).children()
        process.send_signal(getattr(signal, name))
        assert process.wait(60) != 0
    assert children
    assert not any(child.is_running() for child in children)
    assert not list(tmp_path.glob("blockpost-*"))


def test_without_a_checker_it_says_how_to_get_one(tmp_path):
    script = "import sys; sys.modules['pyosys'] = None; from blockpost.cli.main import main; main()"
    command = [sys.executable, "-c", script, "verify", "64d"]
    environment = {**os.environ, "PATH": str(tmp_path)}
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    assert done.returncode == 3
    assert (done.stdout, "pip install pyosys" in done.stderr) == ("", True)


@pytest.mark.skipif(os.name == "nt", reason="uses a link and a shell script")
def test_a_checker_on_the_path_is_used_if_it_works(tmp_path, monkeypatch):
    real = checker.find_abc()
    monkeypatch.setitem(sys.modules, "pyosys", None)
    monkeypatch.setenv("PATH", str(tmp_path))
    write(tmp_path / "abc", "#!/bin/sh\necho a music typesetter").chmod(0o755)
    with pytest.raises(checker.CheckerError, match="is not a working ABC"):
        checker.find_abc()
    (tmp_path / "berkeley-abc").symlink_to(real.path)
    assert checker.find_abc().path == str(tmp_path / "berkeley-abc")


@pytest.mark.long
def test_a_copy_of_64d_that_needs_no_consent_is_refuted(tmp_path):
    text = (SHIPPED / "systems" / "64d.yaml").read_text(encoding="utf-8")
    text, edits = re.subn(r"(?s)(\n  KTJ:\n.*?when:\n)", r"\1      - ZKJ\n", text, count=1)
    assert edits == 1
    write(tmp_path / "mine.yaml", text)
    write(tmp_path / "pair.yaml", "{format: 1, system: mine.yaml, stations: [A, B]}")
    done = blockpost("verify", "pair.yaml", "--scan", "200ms", "--out", "found", cwd=tmp_path)
    assert done.returncode == 1
    assert blockpost("test", tmp_path / "found").stdout.splitlines()[-1].startswith("0 passed")
