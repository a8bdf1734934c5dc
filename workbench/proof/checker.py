"""The model checker, ABC, as a child process."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from enum import Enum, auto
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

_NAMES = ("yosys-abc", "berkeley-abc", "abc")
_SIMPLIFY = "scleanup; dc2; scorr; dc2"
_DEPTH = 2
_CONFLICTS = 2_000_000
_MAX_FRAMES = 1_000_000
_HOW_TO_GET = (
    "Proofs need the ABC model checker. Install the extra 'verify' or run 'pip install pyosys', "
    "or put yosys-abc, berkeley-abc or abc on PATH "
    "(Debian and Ubuntu: apt install berkeley-abc; Windows: yosys-abc is in the OSS CAD Suite)."
)


class CheckerError(Exception):
    """ABC is missing, or did not work."""


class Answer(NamedTuple):
    """Can the output ever be high? If so, `frames` holds the inputs' values at each clock."""

    possible: bool | None
    frames: tuple[tuple[int, ...], ...] = ()


class Method(Enum):
    PDR = auto()  # property-directed reachability, which proves or refutes
    INDUCTION = auto()  # over two scans; it can only prove, but does so well for arithmetic


class Abc(NamedTuple):
    path: str
    pdr_flags: str


def find_abc() -> Abc:
    package = find_spec("pyosys")
    folders = package.submodule_search_locations if package else None
    path = os.pathsep.join([*(folders or ()), os.environ.get("PATH", os.defpath)])
    for name in _NAMES:
        if found := shutil.which(name, path=path):
            return _examined(os.path.abspath(found))
    raise CheckerError(_HOW_TO_GET)


@cache
def _examined(path: str) -> Abc:
    """Newer releases have a solver that is several times quicker on relay logic."""
    try:
        usage = subprocess.run(
            [path, "-s", "-c", "pdr -h"], stdin=subprocess.DEVNULL, capture_output=True, timeout=60
        ).stdout
    except (OSError, subprocess.TimeoutExpired):
        usage = b""
    if b"usage: pdr" not in usage:
        raise CheckerError(f"{path} is not a working ABC. {_HOW_TO_GET}")
    return Abc(path, "-s -f -y" if b"GipSAT" in usage else "")


class Check:
    """One run of ABC, begun at once. Its own limits end it even if this process is killed."""

    def __init__(self, abc: Abc, aiger: bytes, method: Method, seconds: int) -> None:
        self._method = method
        self._folder = tempfile.TemporaryDirectory(prefix="blockpost-", ignore_cleanup_errors=True)
        self._path = Path(self._folder.name)
        (self._path / "model.aig").write_bytes(aiger)
        engine = {
            Method.PDR: f"pdr {abc.pdr_flags} -F {_MAX_FRAMES} -T {seconds}",
            Method.INDUCTION: f"bmc3 -F {_DEPTH + 1} -T {seconds}; ind -F {_DEPTH} -C {_CONFLICTS}",
        }[method]
        commands = (
            f"read_aiger model.aig; {_SIMPLIFY}; write_aiger simple.aig; "
            f"{engine}; print_status; write_cex -a trace"
        )
        with open(self._path / "log", "wb") as log:
            self._process = subprocess.Popen(
                [abc.path, "-s", "-c", commands],
                cwd=self._path, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
            )  # fmt: skip

    @property
    def finished(self) -> bool:
        return self._process.poll() is not None

    def answer(self) -> Answer:
        """Once it has finished."""
        if self._simplified_to_low():
            return Answer(False)
        log = (self._path / "log").read_text(errors="replace")
        status = re.search(r"^Status = (-?[01])\b", log, re.MULTILINE)
        if self._method is Method.INDUCTION:
            # `ind` makes only the step. The first scans must have been seen to be good as well.
            based = f"No output asserted in {_DEPTH + 1} frames" in log
            return Answer(False if based and status and status[1] == "1" else None)
        if status is None:
            last = log.strip().splitlines()[-1:] or [f"exit status {self._process.returncode}"]
            raise CheckerError(f"ABC gave no answer: {last[0]}")
        if status[1] != "0":
            return Answer(False if status[1] == "1" else None)
        _latches, *lines = (self._path / "trace").read_text().partition("#")[0].split("\n")
        return Answer(True, tuple(tuple(map(int, line)) for line in lines if line))

    def _simplified_to_low(self) -> bool:
        """ABC's engines call an output undecided if it has already become a constant."""
        simple = self._path / "simple.aig"
        header, *lines = simple.read_bytes().split(b"\n") if simple.exists() else [b""]
        return bool(lines) and lines[int(header.split()[3])] == b"0"

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._folder.cleanup()
