"""A kill at each step of a write, a migration, a repair and a hand-over.

A killed process leaves its files as they are. So a copy of the folder, made before each line of
the code that writes, is what a kill at that moment would leave.
"""

import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path

import pytest

from blockpost.runtime import journal
from blockpost.runtime.control.snapshot import Event, Snapshot
from blockpost.runtime.journal.ownership import Intent, OtherOwnerError
from blockpost.runtime.journal.retained import Retained
from support import BLOCKPOST
from support.live import LOGIC, Disk, register
from support.state import PROGRAM, files_of, released_folder, reset_twice, restarted, started

SAMPLE = Path(__file__).with_name("journal-format-1.sqlite")
WRITERS = {str(Path(journal.__file__).with_name(n)) for n in ("store.py", "register_copy.py")}


@contextmanager
def every_state(folder):
    states = []

    def look(*_):
        files = {name: data for name, data in files_of(folder).items() if "-shm" not in name}
        if files not in states:
            states.append(files)
        return look

    sys.settrace(lambda frame, *_: look if frame.f_code.co_filename in WRITERS else None)
    try:
        yield states
    finally:
        sys.settrace(None)
    look()


def after_each_kill(states, parent):
    """Yields a folder for each state, and for each file of it that was only half written."""
    numbers, before = count(), states[0]
    for files in states:
        cut = [
            files | {name: data[: (len(before.get(name, b"")) + len(data)) // 2]}
            for name, data in files.items()
            if name.endswith(("-wal", ".txt")) and len(data) > len(before.get(name, data))
        ]
        for each in (files, *(torn | {"lock": before["lock"]} for torn in cut)):
            (folder := parent / f"killed-{next(numbers)}").mkdir()
            for name, data in each.items():
                (folder / name).write_bytes(data)
            yield folder
        before = files


def test_a_kill_at_each_step_of_a_write(tmp_path):
    reset_twice(folder := tmp_path / "state")
    now = Snapshot(1, 1.0, [0] * len(PROGRAM.points))
    with closing(Disk(folder, PROGRAM)) as store, every_state(folder) as states:
        store.begin_run("test", now)
        for number, barred in (("3", "true"), ("4", "false")):
            use = Event(1, 1.0, "sealed", "reset", number, "again")
            store.write([use], now, Retained({"barred": barred}, {"resets": number}))
            store.copy_ledger()
    outcomes = set()
    for killed in after_each_kill(states, tmp_path):
        uses = len(register(killed))
        barred, resets, alarms = restarted(killed)
        assert (resets, len(register(killed)), alarms) == (uses, uses, [])
        outcomes.add((barred, resets))
    assert outcomes == {(False, 2), (True, 3), (False, 4)}


def test_a_kill_at_each_step_of_the_migration(tmp_path):
    (folder := tmp_path / "state").mkdir()
    shutil.copy(SAMPLE, folder / "journal.sqlite")
    (folder / "lock").touch()
    with every_state(folder) as states:
        Disk(folder, PROGRAM).close()
    formats = set()
    for killed in after_each_kill(states, tmp_path):
        assert [use.detail for use in register(killed)] == ["first", "第二次"]
        with closing(sqlite3.connect(f"file:{killed}/journal.sqlite?mode=ro", uri=True)) as stored:
            formats.update(stored.execute("PRAGMA user_version").fetchone())
        assert restarted(killed) == (False, 2, [])
    assert formats == {1, 2}


@pytest.mark.parametrize("damaged", ["journal.sqlite", "register-copy.txt"])
def test_a_kill_at_each_step_of_a_repair(tmp_path, damaged):
    reset_twice(folder := tmp_path / "state")
    (folder / damaged).write_bytes(b"noise\n" * 1000)
    with every_state(folder) as states:
        Disk(folder, PROGRAM).close()
    assert len(states) > 4
    for killed in after_each_kill(states, tmp_path):
        barred, resets, alarms = restarted(killed)
        assert (resets, len(register(killed))) == (2, 2)
        assert alarms
        assert barred == (damaged == "journal.sqlite")


def test_a_kill_at_each_step_of_a_hand_over(tmp_path):
    reset_twice(folder := tmp_path / "state")
    with every_state(folder) as states:
        Disk(folder, PROGRAM, intent=Intent.HAND_OVER, file="south").close()
    outcomes = []
    for killed in after_each_kill(states, tmp_path):
        try:
            outcomes.append(restarted(killed))
        except OtherOwnerError:
            outcomes.append(restarted(killed, LOGIC, file="south"))
        assert len(register(killed)) == 2
    assert set(map(str, outcomes)) == {"(False, 2, [])", "(True, 0, ['store handed over'])"}


@pytest.mark.long
@pytest.mark.skipif(not shutil.which("strace"), reason="it needs strace")
@pytest.mark.parametrize("call", ["pwrite64", "fdatasync", "fsync", "rename", "unlink"])
def test_a_real_kill_at_each_system_call_of_the_migration(tmp_path, monkeypatch, call):
    """strace counts the calls of each thread, and the migration is in the first."""
    monkeypatch.chdir(tmp_path)
    uses = register(released_folder("format-1", tmp_path))
    for number in count(1):
        shutil.rmtree("format-1")
        folder = released_folder("format-1", tmp_path)
        kill = ["strace", "-o", "trace", "-e", f"inject={call}:signal=KILL:when={number}"]
        run = [BLOCKPOST, "run", "north.yaml", "--state", folder, "--for", "20ms"]
        killed = subprocess.run([*kill, *run], capture_output=True).returncode != 0
        sim = started(folder, "north.yaml", file=str(tmp_path / "north.yaml"))
        assert set(sim.said) <= {"store incomplete"}
        assert (sim.restored["B.direction"], sim.restored["A.release_all_count"]) == ("send", 2)
        assert register(folder) == uses
        if not killed:
            break
    assert number > 1
