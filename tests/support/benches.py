"""Commands run in this process or in the background, and the files of a small bench."""

import subprocess
import sys
from contextlib import contextmanager
from typing import NamedTuple
from unittest.mock import patch

import pytest

from blockpost.cli.main import main
from blockpost.runtime.messages import using_lang

from . import BLOCKPOST, eventually

LAMP = """
format: 1
scan: 10ms
types:
  aspect: [red, yellow, green]
inputs:
  start: {kind: button}
  stop: {kind: button}
  clear: {ready: true, kind: track}
  spare:
rungs:
  run: {when: [start, run], while: not stop, kind: lamp, clause: X 1}
  inner: {when: run, kind: relay}
  signal:
    type: aspect
    kind: signal
    table: [{green: inner and clear}, {yellow: inner}, {red: otherwise}]
  stops: {count: stop, retain: true, kind: counter}
  echo: {when: spare, kind: lamp}
invariants:
  stop wins: {holds: not (stop and run), clause: X 1}
"""


class Done(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs a command in this process and in `tmp_path`, which is far quicker than starting one."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C")

    def run(*arguments):
        status = 0
        with patch.object(sys, "argv", ["blockpost", *map(str, arguments)]), patch("signal.signal"):
            try:
                with using_lang("en"):
                    main()
            except SystemExit as end:
                status = end.code or 0
        return Done(status, *capsys.readouterr())

    return run


class Background(subprocess.Popen):
    """A command that prints into a file."""

    def __init__(self, arguments, log, **options):
        self.log = log
        with log.open("w") as file:
            command = [BLOCKPOST, *map(str, arguments)]
            super().__init__(
                command, stdout=file, stderr=subprocess.STDOUT, cwd=log.parent, **options
            )

    @property
    def printed(self):
        return self.log.read_text(errors="replace")

    def prints(self, text):
        eventually(lambda: text in self.printed or self.poll() is not None, timeout=60)
        assert text in self.printed

    def end(self):
        self.terminate()
        return self.wait(30)


@contextmanager
def background(folder, *arguments, ready, stdin=subprocess.DEVNULL):
    log = folder / f"{arguments[0]}-{len(list(folder.glob('*.log')))}.log"
    with Background(arguments, log, stdin=stdin) as process:
        try:
            process.prints(ready)
            yield process
        finally:
            process.kill()
