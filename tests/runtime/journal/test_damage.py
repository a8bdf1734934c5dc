"""Seeded damage to a state folder. Every outcome is whole, or else reported and restrictive."""

import random
import shutil
import sqlite3
from contextlib import closing

import pytest

from blockpost.runtime.journal.register_copy import COPY_NAME
from blockpost.runtime.messages.errors import InputError
from support import eventually
from support.live import LOGIC, Simulated, register
from support.state import files_of, released_folder, started, with_rungs

PAGE = 4096
JOURNAL = "journal.sqlite"
COUNTED = with_rungs(trains={"count": "go", "retain": True, "kind": "counter"})
USES = 60  # with their reasons, they fill several pages
REASONS = [f"reason {number} 原因 {'x' * 150}" for number in range(1, USES + 1)]
WHOLE = {"barred": False, "resets": USES, "trains": 7}


@pytest.fixture(scope="module")
def good(tmp_path_factory):
    def script():
        for turn, reason in enumerate(REASONS):
            sim.send("press", "reset", reason=reason, hold_ms=20)
            sim.set(go=turn < 14 and turn % 2)
            yield 2

    sim = Simulated(folder := tmp_path_factory.mktemp("good"), COUNTED)
    sim.play(script())
    return files_of(folder)


def place(folder, files):
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for name, data in files.items():
        (folder / name).write_bytes(data)
    return folder


def flipped(data, at, bit=0):
    return data[:at] + bytes([data[at] ^ 1 << bit]) + data[at + 1 :]


def assert_register_whole(folder):
    uses = [("reset", str(number), reason) for number, reason in enumerate(REASONS, 1)]
    assert [use[3:] for use in register(folder)] == uses


def outcome(folder):
    """Checks the register and two runs. Returns the alarms of the first run."""
    assert_register_whole(folder)
    first = started(folder, COUNTED)
    assert not first.loop.failed
    reported = {"store damaged", "store missing"} & first.said.keys()
    assert first.restored == WHOLE | {"barred": bool(reported)}
    second = started(folder, COUNTED)
    assert (second.restored, second.said, second.loop.failed) == (first.restored, {}, False)
    assert_register_whole(folder)
    return set(first.said)


def test_an_undamaged_folder_is_whole(good, tmp_path):
    assert outcome(place(tmp_path, good)) == set()


@pytest.mark.parametrize("fill", ["zeros", "noise", "another page"])
def test_damage_to_any_one_page(good, tmp_path, fill):
    data, rng, seen = good[JOURNAL], random.Random(fill), set()
    for start in range(0, len(data), PAGE):
        other = rng.randrange(0, len(data), PAGE)
        fills = {"zeros": bytes(PAGE), "noise": rng.randbytes(PAGE)}
        page = fills.get(fill, data[other : other + PAGE])
        damaged = data[:start] + page + data[start + PAGE :]
        seen |= outcome(place(tmp_path, good | {JOURNAL: damaged}))
    assert seen == {"store damaged"}


@pytest.mark.parametrize("name", [JOURNAL, COPY_NAME])
def test_damage_to_the_end_of_a_file(good, tmp_path, name):
    data, rng = good[name], random.Random(4)
    for length in [0, 1, 100, len(data) - PAGE, len(data) - 1, *rng.sample(range(len(data)), 8)]:
        alarms = outcome(place(tmp_path, good | {name: data[:length]}))
        assert name == JOURNAL or not alarms
        assert name == COPY_NAME or alarms or length > len(data) - PAGE


def flip_bits(good, folder, name, bits):
    seen = set()
    for at, bit in bits:
        place(folder, good | {name: flipped(good[name], at, bit)})
        if name == JOURNAL and 60 <= at < 64:  # the format's number, which now may be a later one
            try:
                register(folder)
            except InputError as error:
                assert "move it to another folder" in str(error)
                (folder / name).unlink()
        seen |= outcome(folder)
    return seen


@pytest.mark.parametrize(
    ("name", "alarm"),
    [(JOURNAL, "store damaged"), (COPY_NAME, "store repaired"), ("lock", "store damaged")],
)
@pytest.mark.parametrize("count", [20, pytest.param(600, marks=pytest.mark.long)])
def test_a_changed_bit_anywhere(good, tmp_path, name, alarm, count):
    rng = random.Random(count)
    used = [at for at, byte in enumerate(good[name]) if byte]
    bits = [(rng.choice(used), rng.randrange(8)) for _ in range(count)]
    assert flip_bits(good, tmp_path, name, bits) == {alarm}


def test_a_changed_bit_in_the_files_header(good, tmp_path):
    """The first two make the file one that cannot be written, and one that seems to be empty."""
    rng = random.Random(1)
    bits = [(18, 0), (104, 3), *((at, rng.randrange(8)) for at in range(16, 72))]
    assert "store damaged" in flip_bits(good, tmp_path, JOURNAL, bits)


@pytest.mark.long
@pytest.mark.parametrize("bit", range(8))
def test_each_bit_of_each_pages_header(good, tmp_path, bit):
    starts = range(PAGE, len(good[JOURNAL]), PAGE)
    places = [*range(112), *(start + offset for start in starts for offset in range(12))]
    assert "store damaged" in flip_bits(good, tmp_path, JOURNAL, [(at, bit) for at in places])


def changed_cell(folder, table, column, row):
    """Changes one bit of one value, and leaves a file that SQLite finds sound."""
    with closing(sqlite3.connect(folder / JOURNAL)) as database, database:
        (value,) = database.execute(f"SELECT {column} FROM {table} WHERE {row}").fetchone()
        if isinstance(value, str):
            value = flipped(value.encode(), 1).decode()
        else:
            value = flipped(value, 9) if isinstance(value, bytes) else int(value) ^ 1
        database.execute(f"UPDATE {table} SET {column} = ? WHERE {row}", [value])


@pytest.mark.parametrize(
    ("table", "column"),
    [
        *(("register", name) for name in ("scan", "button", "number", "reason", "pair")),
        *(("retained", name) for name in ("generation", "data", "notes", "checksum")),
    ],
)
def test_a_changed_value_is_reported_and_repaired(good, tmp_path, cli, table, column):
    folder = place(tmp_path / "state", good)
    changed_cell(folder, table, column, "id = 1")
    done = cli("log", folder, "--register")
    assert (done.status, len(done.out.splitlines())) == (0, USES)
    assert "warning: this file is damaged" in done.err
    assert outcome(folder) == {"store damaged"}


def test_a_changed_entry_of_the_journal_is_reported_and_not_shown(good, tmp_path, cli):
    folder = place(tmp_path / "state", good)
    changed_cell(folder, "events", "subject", "kind = 'sealed' AND value = '3'")
    done = cli("log", folder, "--kind", "sealed")
    assert (done.status, done.out.count(" reset use "), done.out.count("\n")) == (2, 59, 59)
    assert "of this journal is damaged" in done.err
    for command, status in ((["replay"], 1), (["why", "barred"], 0)):
        done = cli(*command, folder)
        assert (done.status, "of this journal is damaged" in done.err) == (status, True)


@pytest.mark.parametrize("entry", [5, USES])
def test_an_entry_that_both_copies_lose_is_reported_and_still_counted(good, tmp_path, cli, entry):
    text = good[COPY_NAME].replace(b'"reason %d ' % entry, b'"season %d ' % entry)
    folder = place(tmp_path / "state", good | {COPY_NAME: text})
    changed_cell(folder, "register", "button", f"id = {entry}")
    for alarms in ({"store damaged", "store repaired", "register damaged"}, set()):
        done = cli("log", folder, "--register")
        assert (done.status, len(done.out.splitlines())) == (2, USES - 1)
        assert f"entry {entry} of the seal register is damaged" in done.err
        sim = started(folder, COUNTED)
        assert (set(sim.said), sim.restored["resets"]) == (alarms, USES)


def test_if_both_files_lose_their_ends_the_register_is_not_called_whole(good, tmp_path, cli):
    cut = {name: good[name][:5000] for name in (JOURNAL, COPY_NAME)}
    folder = place(tmp_path / "state", good | cut)
    assert cli("log", folder, "--register").status == 2
    assert "may have lost entries" in started(folder, COUNTED).said["register damaged"]


def test_a_journal_file_alone_still_has_the_register_and_the_state(good, tmp_path):
    assert outcome(place(tmp_path, {JOURNAL: good[JOURNAL]})) == set()
    assert (tmp_path / COPY_NAME).exists()


def test_a_copy_that_an_editor_saved_again_is_still_good(good, tmp_path):
    saved = b"\xef\xbb\xbf" + good[COPY_NAME].replace(b"\n", b"\r\n") + b"\r\n"
    assert outcome(place(tmp_path, {COPY_NAME: saved})) == {"store missing"}


def test_a_copy_that_is_removed_during_a_run_is_written_again(good, tmp_path):
    def script():
        for _ in range(2):
            (tmp_path / COPY_NAME).unlink()
            sim.send("press", "reset", reason="again", hold_ms=20)
            yield 3

    sim = Simulated(place(tmp_path, good), COUNTED)
    sim.play(script())
    (tmp_path / JOURNAL).unlink()
    assert len(register(tmp_path)) == USES + 2


def test_nothing_acts_on_a_use_until_both_copies_have_it(good, tmp_path):
    def script():
        (tmp_path / COPY_NAME).unlink()
        (tmp_path / COPY_NAME).mkdir()
        sim.disk.failure_expected = True
        sim.send("press", "reset", reason="again", hold_ms=20)
        yield 1
        eventually(lambda: sim.loop.failed)
        yield 2
        assert "journal failed" in sim.alarms
        assert sim["resets"] == USES
        (tmp_path / COPY_NAME).rmdir()
        sim.disk.failure_expected = False
        yield 2
        assert sim["resets"] == USES + 1

    sim = Simulated(place(tmp_path, good), COUNTED)
    sim.play(script())
    assert [use.value for use in register(tmp_path)[-2:]] == [str(USES), str(USES + 1)]


def test_a_journal_from_another_folder_is_not_mixed_with_the_copy(good, tmp_path):
    started(tmp_path / "other", LOGIC)
    folder = place(tmp_path / "state", good | {JOURNAL: files_of(tmp_path / "other")[JOURNAL]})
    assert set(started(folder, COUNTED).said) == {"store damaged", "store repaired"}
    assert [kept.read_bytes() for kept in folder.glob("damaged-*.txt")] == [good[COPY_NAME]]


@pytest.mark.parametrize("spoil", ["end", "button", "page"])
def test_a_released_journal_that_is_already_damaged_keeps_its_register(tmp_path, cli, spoil):
    folder = released_folder("format-1", tmp_path)
    uses, data = register(folder), (folder / JOURNAL).read_bytes()
    if spoil == "button":
        changed_cell(folder, "register", "button", "id = 2")
    else:
        with closing(sqlite3.connect(folder / JOURNAL)) as database:
            query = "SELECT rootpage FROM sqlite_master WHERE name = 'register'"
            end = database.execute(query).fetchone()[0] * PAGE
        wiped = data[: end - PAGE] + bytes(PAGE) + data[end:]
        (folder / JOURNAL).write_bytes(data[:-PAGE] if spoil == "end" else wiped)
    assert register(folder) == uses
    assert "is damaged" in cli("log", folder, "--register").err
    sim = started(folder, "north.yaml", file=str(tmp_path / "north.yaml"))
    assert (next(iter(sim.said)), sim.restored["A.release_all_count"]) == ("store damaged", 2)
    assert register(folder) == uses
