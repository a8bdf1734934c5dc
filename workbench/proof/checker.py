"""Finds the model checker, ABC, runs it as a child process, and reads its answer."""

from __future__ import annotations

import math
import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Generator
from contextlib import ExitStack, closing
from enum import Enum, auto
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from ...adapters.system.stop_requests import uninterrupted
from ...runtime.messages import sentences, tr, tr_later

_NAMES = ("yosys-abc", "berkeley-abc", "abc")
_SIMPLIFY = "scleanup; dc2; scorr; dc2"
_DEPTH = 2
_CONFLICTS = 2_000_000
_MAX_FRAMES = 1_000_000
_HOW_TO_GET = tr_later(
    "Proofs need the ABC model checker. Install the extra 'verify' or run 'pip install pyosys', "
    "or put yosys-abc, berkeley-abc or abc on PATH "
    "(Debian and Ubuntu: apt install berkeley-abc; Windows: yosys-abc is in the OSS CAD Suite)."
)


class CheckerError(Exception):
    """ABC is missing, or did not work."""


class Answer(NamedTuple):
    """Whether the circuit's output can ever be high. None means that ABC could not decide.

    If it can, `frames` holds the inputs' values at each clock of a run that makes it high.
    """

    possible: bool | None
    frames: tuple[tuple[int, ...], ...] = ()


class Method(Enum):
    PDR = auto()  # property-directed reachability, which proves or refutes
    INDUCTION = auto()  # over two scans; it can only prove, but does so well for arithmetic
    BMC = auto()  # tries longer and longer runs; it can only refute
    ONE_CYCLE = auto()  # decides whether any of several outputs can be high at the first clock


class Abc(NamedTuple):
    path: str
    pdr_flags: str


def find_abc() -> Abc:
    """Looks for ABC in the pyosys package and on PATH. Raises CheckerError if there is none."""
    package = find_spec("pyosys")
    folders = package.submodule_search_locations if package else None
    path = os.pathsep.join([*(folders or ()), os.environ.get("PATH", os.defpath)])
    for name in _NAMES:
        if found := shutil.which(name, path=path):
            return _examined(os.path.abspath(found))
    raise CheckerError(tr(_HOW_TO_GET))


@cache
def _examined(path: str) -> Abc:
    """Checks that the program is ABC, and chooses its flags.

    Newer releases have a solver, GipSAT, that is several times quicker on relay logic.
    """
    try:
        usage = subprocess.run(
            [path, "-s", "-c", "pdr -h"], stdin=subprocess.DEVNULL, capture_output=True, timeout=60
        ).stdout
    except (OSError, subprocess.TimeoutExpired):
        usage = b""
    if b"usage: pdr" not in usage:
        problem = tr("{path} is not a working ABC.", path=path)
        raise CheckerError(sentences(problem, tr(_HOW_TO_GET)))
    return Abc(path, "-s -f -y" if b"GipSAT" in usage else "")


class Check:
    """One ABC process, started at once. Its own limits end it even if this process is killed."""

    def __init__(self, abc: Abc, aiger: bytes, method: Method, seconds: int) -> None:
        self._method = method
        self._began = time.monotonic()
        self._folder = tempfile.TemporaryDirectory(prefix="blockpost-", ignore_cleanup_errors=True)
        self._path = Path(self._folder.name)
        (self._path / "model.aig").write_bytes(aiger)
        engine = {
            Method.PDR: f"pdr {abc.pdr_flags} -F {_MAX_FRAMES} -T {seconds}",
            Method.INDUCTION: f"bmc3 -F {_DEPTH + 1} -T {seconds}; ind -F {_DEPTH} -C {_CONFLICTS}",
            Method.BMC: f"bmc3 -T {seconds}",
            Method.ONE_CYCLE: f"bmc3 -F 1 -T {seconds}",
        }[method]
        simplify = "" if method is Method.ONE_CYCLE else f"{_SIMPLIFY}; write_aiger simple.aig; "
        commands = f"read_aiger model.aig; {simplify}{engine}; print_status; write_cex -a trace"
        with open(self._path / "log", "wb") as log:
            self._process = subprocess.Popen(
                [abc.path, "-s", "-c", commands],
                cwd=self._path,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )

    @property
    def finished(self) -> bool:
        return self._process.poll() is not None

    @property
    def cpu_s(self) -> float:
        """The CPU time that the process has used. Without Linux's /proc, it is the elapsed time."""
        try:
            fields = Path(f"/proc/{self._process.pid}/stat").read_text().rpartition(")")[2].split()
        except OSError:
            return time.monotonic() - self._began
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def answer(self) -> Answer:
        """Reads the answer, once the process has finished. Raises CheckerError if ABC failed."""
        if self._simplified_to_low():
            return Answer(False)
        log = (self._path / "log").read_text(errors="replace")
        status = re.search(r"^Status = (-?[01])\b", log, re.MULTILINE)
        if self._method is Method.INDUCTION:
            # `ind` proves only the induction step, so `bmc3` must have proved the first scans.
            base_proved = f"No output asserted in {_DEPTH + 1} frames" in log
            step_proved = status is not None and status[1] == "1"
            return Answer(False if base_proved and step_proved else None)
        if self._method is Method.ONE_CYCLE and "No output asserted in 1 frames" in log:
            return Answer(False)
        if status is None:
            raise CheckerError(tr("ABC gave no answer: {reason}", reason=self._last_line(log)))
        if status[1] == "1":
            return Answer(False)
        if status[1] != "0":
            return Answer(None)
        trace = (self._path / "trace").read_text().partition("#")[0]
        _latches, *lines = trace.split("\n")
        return Answer(True, tuple(tuple(map(int, line)) for line in lines if line))

    def _last_line(self, log: str) -> str:
        """Returns the last line that ABC wrote, or its exit status if it wrote nothing."""
        lines = log.strip().splitlines()
        return lines[-1] if lines else tr("exit status {status}", status=self._process.returncode)

    def _simplified_to_low(self) -> bool:
        """Tells whether simplifying made the output always low.

        That is a proof, but ABC's engines report a constant output as undecided.
        """
        simple = self._path / "simple.aig"
        if not simple.exists():
            return False
        header, *lines = simple.read_bytes().split(b"\n")
        if not lines:
            return False
        latch_count = int(header.split()[3])
        return lines[latch_count] == b"0"  # the output's line follows one line for each latch

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._folder.cleanup()


def solve(
    abc: Abc, aiger: bytes, method: Method, deadline: float, cpu_s: float | None = None
) -> Generator[None, None, Answer]:
    """Runs one check, and yields None while ABC works.

    It stops at the deadline, a time on the monotonic clock, or when ABC has used `cpu_s`.
    """
    with ExitStack() as stack:
        with uninterrupted():  # so that the process is stopped even if a signal comes now
            seconds = max(math.ceil(deadline - time.monotonic()), 0) + 1
            check = stack.enter_context(closing(Check(abc, aiger, method, seconds)))
        while not check.finished:
            if time.monotonic() >= deadline or (cpu_s is not None and check.cpu_s >= cpu_s):
                return Answer(None)
            yield None
        return check.answer()
