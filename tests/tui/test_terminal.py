"""The installed commands, in a real pseudo-terminal."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager, suppress
from xml.etree import ElementTree

import pyte
import pytest

from support import BLOCKPOST, ROOT, blockpost, eventually
from support.live import register, running

pty = pytest.importorskip("pty", reason="Windows has no pseudo-terminals of this kind")


class Terminal:
    def __init__(self, process, master):
        self.process, self._master = process, master
        self._screen = pyte.Screen(80, 24)
        self._stream = pyte.ByteStream(self._screen)

    def text(self):
        with suppress(OSError):
            while data := os.read(self._master, 65536):
                self._stream.feed(data)
        rows = (self._screen.buffer[y] for y in range(24))
        return "\n".join("".join(row[x].data for x in range(80)) for row in rows)

    def sees(self, pattern):
        try:
            return eventually(lambda: re.search(pattern, self.text()), 40)
        except AssertionError:
            pytest.fail(f"{pattern!r} never came:\n{self.text()}")

    def type(self, keys):
        os.write(self._master, keys.encode())

    def quits(self):
        self.type("q")
        eventually(lambda: self.text() and self.process.poll() is not None)
        return self.process.returncode == 0


@contextmanager
def terminal(*arguments, locale="C.UTF-8"):
    master, slave = pty.openpty()
    os.set_blocking(master, False)
    settings = {"TERM": "xterm-256color", "COLUMNS": "80", "LINES": "24", "LC_ALL": locale}
    process = subprocess.Popen(
        [BLOCKPOST, *map(str, arguments)],
        stdin=slave, stdout=slave, stderr=slave, env=os.environ | settings,
    )  # fmt: skip
    try:
        yield Terminal(process, master)
    finally:
        process.kill()
        process.wait()
        os.close(slave)
        os.close(master)


def test_demo_follows_the_locale_takes_keys_and_quits():
    with terminal("demo", locale="zh_CN.UTF-8") as demo:
        demo.sees("盘面[^$]*FBD")
        demo.type("l>>b")
        demo.sees("FBD.*yellow")
        demo.type("sfuse blown\r")  # in one burst: none of these letters may work a button
        demo.sees("SGA ⊗1")
        demo.type("6/sealed\r")
        demo.sees("Showing 'sealed'")  # until then, the search dialog would take the next key
        demo.sees("A.SGA +use 1 +fuse blown")
        assert demo.quits()


def test_panels_attach_to_a_runtime_and_then_step_through_its_journal(tmp_path):
    with ExitStack() as stack:
        command = [BLOCKPOST, "run", "64d", "--state", tmp_path]
        runtime = stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE))
        stack.callback(runtime.kill)
        runtime.stdout.readline()
        eventually(lambda: list(tmp_path.glob("panel*")))
        desk = stack.enter_context(terminal("panel", tmp_path, "--station", "A"))
        viewer = stack.enter_context(terminal("panel", "--state", tmp_path, "--view-only"))
        desk.sees("LIVE A[^$]*FBD.*red")
        viewer.sees("VIEW ONLY[^$]*FBD")
        viewer.type("b")
        viewer.sees("only shows")
        desk.type("B")
        desk.sees("at the other station")
        desk.type("o")
        desk.sees("Forcing is off")
        desk.type("s")
        desk.sees("Break the seal of A.SGA")
        desk.type("cold start\r")
        viewer.sees("SGA ⊗1")

        desk.type("=f")
        viewer.sees("▼ FUA")
        desk.process.send_signal(signal.SIGSTOP)
        eventually(lambda: "▼" not in viewer.text())

        viewer.type("?")
        viewer.sees("small letter")
        runtime.send_signal(signal.SIGSTOP)
        viewer.sees("The runtime is lost")
        eventually(lambda: "●" not in viewer.text())
        runtime.send_signal(signal.SIGCONT)
        viewer.sees("VIEW ONLY[^$]*FBD")
        runtime.terminate()
        viewer.sees("RUNTIME LOST")
        assert viewer.quits()

    assert [(use.subject, use.detail) for use in register(tmp_path)] == [("A.SGA", "cold start")]
    with terminal("panel", tmp_path, "--journal") as replay:
        replay.sees("JOURNAL[^$]*SGA ⊗0")
        replay.type("\x1b[F")
        replay.sees("SGA ⊗1")
        assert replay.quits()
    assert blockpost("panel", tmp_path).returncode == 3


def test_a_halted_runtime_is_restarted_from_the_panel(tmp_path):
    with (
        running("64d", tmp_path / "state") as runtime,
        terminal("panel", tmp_path / "state") as desk,
    ):
        desk.sees("FBD")
        runtime.send_signal(signal.SIGSTOP)
        time.sleep(1.2)  # past the watchdog's limit
        runtime.send_signal(signal.SIGCONT)
        desk.sees(r"HALTED: the watchdog[^$]*Restart, cold +key +\^r")
        desk.type("\x12")
        runtime.prints("to start again")
        desk.sees("64D semi-automatic block +LIVE[^$]*FBD.*red")


def test_without_a_terminal_or_a_config_the_demo_says_so():
    result = blockpost("demo", stdin=subprocess.DEVNULL)
    assert result.returncode == 2 and "needs a terminal" in result.stderr
    result = blockpost("demo", "64e", stdin=subprocess.DEVNULL)
    assert result.returncode == 2 and "Did you mean 64d?" in result.stderr


def test_the_readmes_picture_can_be_drawn_again(tmp_path):
    subprocess.run([sys.executable, ROOT / "docs/draw_panel.py", tmp_path / "p.svg"], check=True)
    drawn = "".join(ElementTree.parse(tmp_path / "p.svg").getroot().itertext())
    assert "FBD" in drawn and "Clear the home signal" in drawn
