"""What is kept, what happens when it is lost, and that all of it replays."""

import random
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from blockpost.runtime.journal.playback import Playback, differences, snapshot_at
from blockpost.runtime.journal.reader import Journal
from blockpost.runtime.messages.errors import InputError
from blockpost.runtime.model.program import Role
from support.live import LOGIC, Disk, Simulated, register
from support.random_logic import random_inputs, random_logic
from support.state import PROGRAM, assert_replays, reset_twice, restarted, with_rungs

SAMPLE = Path(__file__).with_name("journal-format-1.sqlite")


def test_a_first_run_is_restrictive_and_says_so(tmp_path):
    assert restarted(tmp_path / "new" / "state") == (True, 0, ["store missing"])


def test_retained_coils_and_the_register_survive(tmp_path):
    reset_twice(tmp_path)
    assert restarted(tmp_path) == (False, 2, [])
    reset_twice(tmp_path)
    uses = [("1", "first"), ("2", "第二次"), ("3", "first"), ("4", "第二次")]
    assert [use[4:] for use in register(tmp_path)] == uses
    assert_replays(tmp_path)


def test_values_follow_their_names_through_a_change_of_config(tmp_path):
    reset_twice(tmp_path)
    moved = LOGIC | {"rungs": {"new": {"when": "go", "retain": True}} | LOGIC["rungs"]}
    assert restarted(tmp_path, moved) == (False, 2, ["store incomplete"])
    restarted(tmp_path, with_rungs(resets=None, barred={"when": "trip"}))
    # The count is still good, but nothing watched over the protection meanwhile.
    assert restarted(tmp_path) == (True, 2, ["store incomplete"])


@pytest.mark.parametrize(
    "spoil",
    [
        lambda data: b"not a database" * 100,
        lambda data: data[: len(data) // 2],
        lambda data: data[:4096] + bytes(len(data) - 4096),
        lambda data: data.replace(b"last_scan", b"lost_scan"),
    ],
)
def test_a_damaged_store_is_kept_and_the_start_is_restrictive(tmp_path, spoil):
    reset_twice(tmp_path)
    path = tmp_path / "journal.sqlite"
    path.write_bytes(damaged := spoil(path.read_bytes()))
    with pytest.raises(InputError, match="damaged"), Journal(tmp_path) as journal:
        journal.runs()
    assert restarted(tmp_path) == (True, 2, ["store damaged"])
    assert [kept.read_bytes() for kept in tmp_path.glob("damaged-*.sqlite")] == [damaged]
    assert_replays(tmp_path)


@pytest.mark.parametrize("lose", [Path.unlink, lambda path: path.write_bytes(b"")])
def test_a_missing_store_is_no_silent_reset(tmp_path, lose):
    reset_twice(tmp_path)
    lose(tmp_path / "journal.sqlite")
    assert restarted(tmp_path) == (True, 2, ["store missing"])


def test_a_store_that_lost_its_last_writes_keeps_only_its_counts(tmp_path):
    reset_twice(tmp_path)
    older = (tmp_path / "journal.sqlite").read_bytes()
    reset_twice(tmp_path)
    (tmp_path / "journal.sqlite").write_bytes(older)
    assert restarted(tmp_path) == (True, 4, ["store damaged"])
    assert len(register(tmp_path)) == 4


def test_a_protection_that_a_full_disk_refused_is_not_forgotten(tmp_path):
    def script():
        sim.disk.full = True
        sim.set(trip=1)
        yield 5

    reset_twice(tmp_path)
    sim = Simulated(tmp_path)
    assert sim.play(script()).loop.failed
    assert restarted(tmp_path) == (True, 2, ["store damaged"])


def test_no_changed_byte_gives_a_replay_a_traceback(tmp_path):
    reset_twice(tmp_path / "good")
    good, rng = (tmp_path / "good" / "journal.sqlite").read_bytes(), random.Random(3)
    used, refused = [at for at, byte in enumerate(good) if byte], 0
    for _ in range(25):
        data = bytearray(good)
        for at in rng.sample(used, 3):
            data[at] = rng.randrange(256)
        (tmp_path / "copy.sqlite").write_bytes(data)
        try:
            with Journal(tmp_path / "copy.sqlite") as journal:
                list(differences(Playback(journal, journal.run())))
        except InputError:
            refused += 1
    assert refused > 2


def test_a_store_removed_during_a_run_raises_an_alarm(tmp_path):
    def script():
        shutil.rmtree(tmp_path / "state")
        sim.set(go=1)
        while "journal failed" not in sim.alarms:
            yield 1

    sim = Simulated(tmp_path / "state")
    assert sim.play(script()).loop.failed


def test_a_later_format_is_refused_and_left_alone(tmp_path):
    reset_twice(tmp_path)
    with closing(sqlite3.connect(tmp_path / "journal.sqlite")) as database:
        database.execute("PRAGMA user_version = 3")
    for attempt in (lambda: Disk(tmp_path, PROGRAM), lambda: Journal(tmp_path)):
        with pytest.raises(InputError, match="Upgrade blockpost"):
            attempt()
    assert not list(tmp_path.glob("damaged*"))


def test_two_runtimes_cannot_share_a_store(tmp_path):
    with closing(Disk(tmp_path, PROGRAM)), pytest.raises(InputError, match="in use"):
        Disk(tmp_path, PROGRAM)


def test_growth_is_bounded_and_what_remains_replays(tmp_path):
    def script():
        for turn in range(400):
            sim.set(go=turn % 2, clear=turn % 70 > 0, trip=turn % 100 == 0)
            yield 1
            sizes.append(sum(file.stat().st_size for file in tmp_path.iterdir()))

    reset_twice(tmp_path)
    copies = {f"copy_{number:080}": "go" for number in range(30)}
    sim, sizes = (
        Simulated(
            tmp_path, with_rungs(**copies, turns={"count": "go", "retain": True}), size=10**6
        ),
        [],
    )
    sim.play(script())
    assert 500_000 < max(sizes) <= 10**6
    with Journal(tmp_path) as journal:
        (run,) = journal.runs()
        assert (run.number, len(register(tmp_path))) == (2, 2)
        assert 0 < run.first_scan < run.last_scan - 100
        for scan in (run.first_scan, run.first_scan + 75, run.last_scan):
            state = snapshot_at(journal, run, scan).state
            assert state[sim.program.point("turns").slot] == (scan - 1) // 2
    assert_replays(tmp_path)
    assert restarted(tmp_path)[1] == 2


@pytest.mark.parametrize("seed", range(12))
def test_any_scan_of_a_random_run_can_be_had_again(tmp_path, seed):
    def script():
        coils = [p for p in sim.program.named.values() if p.role in (Role.COIL, Role.INPUT)]
        for _ in range(40):
            for slot, raw in random_inputs(sim.program, rng).items():
                kind = sim.program.points[slot].type
                sim.field = sim.field | {slot: max(kind.low, min(kind.high, raw))}
            for point in rng.sample(coils, rng.choice([0, 0, 0, 1, 2])):
                value = point.type.format(rng.randint(point.type.low, point.type.high))
                for action in rng.choice([["force"], ["unforce"], ["force", "unforce"]]):
                    sim.send(action, point.name, value)
            yield rng.choice([1, 1, 2, 30])
            seen.append(sim.loop.shown())

    logic = random_logic(seed)
    del logic["invariants"]
    rng, seen = random.Random(seed), []
    sim = Simulated(tmp_path, logic, station="B" if seed % 4 == 3 else None)
    sim.play(script())
    assert_replays(tmp_path)
    with Journal(tmp_path) as journal:
        for live in seen[::4]:
            again = snapshot_at(journal, journal.run(), live.scan)
            assert (again.scan, again.state, again.forces) == (live.scan, live.state, live.forces)
            assert [alarm.name for alarm in again.alarms] == ["store missing"]


def test_a_journal_of_format_1_still_opens(tmp_path):
    shutil.copy(SAMPLE, tmp_path / "journal.sqlite")
    assert_replays(tmp_path)
    assert [use.detail for use in register(tmp_path)] == ["first", "第二次"]
    assert restarted(tmp_path) == (False, 2, [])
    assert_replays(tmp_path)
