"""The stored format. docs/journal.md describes it."""

from __future__ import annotations

import json
import sqlite3
import zlib
from collections.abc import Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from ..control.snapshot import Alarm, Snapshot
from ..messages import english, tr
from ..messages.errors import Position, mistake
from .ledger import Notice, Protections, Tally, read_tally, tally_data

FILE_NAME = "journal.sqlite"
APPLICATION_ID = int.from_bytes(b"BLKP")
FORMAT = 2

_FIRST_TABLES = f"""
PRAGMA application_id = {APPLICATION_ID};
CREATE TABLE programs (digest TEXT PRIMARY KEY, data BLOB NOT NULL);
CREATE TABLE runs (
    number INTEGER PRIMARY KEY AUTOINCREMENT, config TEXT NOT NULL, station TEXT,
    started REAL NOT NULL, last_scan INTEGER NOT NULL, program TEXT NOT NULL
);
CREATE TABLE events (
    id INTEGER PRIMARY KEY AUTOINCREMENT, run INTEGER NOT NULL, scan INTEGER NOT NULL,
    time REAL NOT NULL, kind TEXT NOT NULL, subject TEXT NOT NULL, value TEXT NOT NULL,
    detail TEXT NOT NULL
);
CREATE TABLE checkpoints (
    id INTEGER PRIMARY KEY, run INTEGER NOT NULL, scan INTEGER NOT NULL, time REAL NOT NULL,
    last_event INTEGER NOT NULL, data BLOB NOT NULL
);
CREATE TABLE register (
    id INTEGER PRIMARY KEY, scan INTEGER NOT NULL, time REAL NOT NULL, button TEXT NOT NULL,
    number INTEGER NOT NULL, reason TEXT NOT NULL
);
CREATE TABLE retained (id INTEGER PRIMARY KEY, generation INTEGER NOT NULL, data BLOB NOT NULL)
"""
_OWNERS_AND_CHECKSUMS = """
ALTER TABLE runs ADD COLUMN pair INTEGER NOT NULL DEFAULT 0;
ALTER TABLE events ADD COLUMN checksum INTEGER;
ALTER TABLE register ADD COLUMN pair INTEGER NOT NULL DEFAULT 0;
ALTER TABLE register ADD COLUMN checksum INTEGER;
ALTER TABLE retained ADD COLUMN notes BLOB;
ALTER TABLE retained ADD COLUMN checksum INTEGER
"""
_STEPS = (_FIRST_TABLES, _OWNERS_AND_CHECKSUMS)  # step N leads from format N to the next
# What damaged rows raise when they are read.
DAMAGE = (sqlite3.DatabaseError, zlib.error, ValueError, TypeError, LookupError, AttributeError)
_ROW_ENCODER = json.JSONEncoder(default=bytes.hex)
_PRIMARY_CODE = 0xFF  # the part of an SQLite error code that gives the kind of error
_BROKEN_FILE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)


def is_damage(error: Exception) -> bool:
    """Tells damage from an error that a good file can give too, as on a full disk."""
    code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT)
    return isinstance(error, DAMAGE) and (code & _PRIMARY_CODE) in _BROKEN_FILE


def is_blank(database: sqlite3.Connection) -> bool:
    """Damage can hide every table, so a file that has our mark is not blank."""
    tables = scalar(database, "SELECT count(*) FROM sqlite_master")
    return not tables and not scalar(database, "PRAGMA application_id")


def upgrade(database: sqlite3.Connection, wanted: int = FORMAT) -> None:
    """Brings the tables to a format, in the caller's transaction. A blank file has format 0."""
    found = 0 if is_blank(database) else scalar(database, "PRAGMA user_version")
    for step in _STEPS[found:wanted]:
        for statement in step.split(";"):
            database.execute(statement)
    database.execute(f"PRAGMA user_version = {wanted}")


def check_format(database: sqlite3.Connection, path: Path) -> int:
    """Checks that a database is a journal that this version can read, and returns its format.

    Raises ValueError if it is not a journal, and InputError if a later version wrote it.
    """
    if scalar(database, "PRAGMA application_id") != APPLICATION_ID:
        raise ValueError(english("it is not a blockpost journal"))
    found = scalar(database, "PRAGMA user_version")
    refuse_later_format(found, path)
    with closing(sqlite3.connect(":memory:")) as sound:
        upgrade(sound, max(found, 1))
        if found < 1 or not _columns(sound) <= _columns(database):
            raise ValueError(english("its tables are not those of a journal"))
    return found


def refuse_later_format(found: int, path: Path) -> None:
    if found > FORMAT:
        message = tr(
            "this journal has format {found}, and this version reads {known}. Upgrade blockpost. "
            "If no later version was used here, the file is damaged: move it to another folder.",
            found=found,
            known=FORMAT,
        )
        raise mistake(Position(str(path)), message)


def connect_to_read(path: Path, how: str) -> sqlite3.Connection:
    """Opens a database with the URI parameter `how`. Damaged text does not stop the reading."""
    database = sqlite3.connect(f"{path.resolve().as_uri()}?{how}", uri=True)
    database.text_factory = lenient_text
    return database


def lenient_text(data: bytes) -> str:
    return data.decode(errors="replace")


def connect_beside_writer(path: Path) -> sqlite3.Connection:
    """Opens a database for reading, while its runtime may be writing it."""
    database = connect_to_read(path, "mode=ro")
    try:
        database.execute("PRAGMA user_version")
    except sqlite3.OperationalError:
        if not has_log(path):  # the folder is full, or cannot be written
            database.close()
            return connect_to_read(path, "immutable=1")
    except sqlite3.DatabaseError:
        pass  # the caller's first query reports it
    return database


def has_log(path: Path) -> bool:
    """Tells whether a part of the database is in its write-ahead log."""
    log = Path(f"{path}-wal")
    return log.exists() and log.stat().st_size > 0


def checksum(row: Sequence[object]) -> int:
    """Returns the CRC-32 of a row. SQLite itself does not notice a changed value."""
    return zlib.crc32(_ROW_ENCODER.encode(row).encode())


def with_checksum(row: Sequence[object]) -> tuple[object, ...]:
    return (*row, checksum(row))


def readable_rows(database: sqlite3.Connection, query: str) -> tuple[list[Any], bool]:
    """Reads the rows of a query from both ends, as far as a damaged page. Their first column is id.

    It also tells whether it read them all.
    """
    found = {}
    for order in ("ASC", "DESC"):
        with suppress(sqlite3.DatabaseError):
            for row in database.execute(f"{query} ORDER BY id {order}"):
                found[row[0]] = row
            return list(found.values()), True
    return [found[key] for key in sorted(found)], False


def _columns(database: sqlite3.Connection) -> set[tuple[object, ...]]:
    query = """
        SELECT m.name, c.* FROM sqlite_master m, pragma_table_info(m.name) c WHERE m.type = 'table'
    """
    return set(database.execute(query))


def scalar(database: sqlite3.Connection, query: str, *values: object) -> int:
    """Returns the one number that a query gives, or 0 if it gives none."""
    row = database.execute(query, values).fetchone()
    return int(row[0] or 0) if row else 0


def pack(text: str) -> bytes:
    """Compresses text. The zlib format has a checksum, so a changed byte is detected."""
    return zlib.compress(text.encode(), 3)


def unpack(data: bytes) -> str:
    return zlib.decompress(data).decode()


def retained_row(tally: Tally, protections: Protections) -> tuple[object, ...]:
    """Makes the one row of the table `retained`."""
    values = {name: (text, False) for name, text in protections.values.items()}
    values |= {
        name: (text, True) for name, text in tally.account.counts.items() if name not in values
    }
    notes = {
        "tally": tally_data(tally),
        "program": protections.program,
        "notices": protections.notices,
    }
    return with_checksum((1, tally.generation, pack(json.dumps(values)), pack(json.dumps(notes))))


def read_retained(row: Sequence[Any]) -> tuple[Tally, Protections]:
    if row != with_checksum(row[:-1]):
        raise ValueError(english("its retained values fail their checksum"))
    _, _, data, packed_notes, _ = row
    notes = json.loads(unpack(packed_notes))
    notices = tuple(
        Notice(alarm, text, None if names is None else tuple(names))
        for alarm, text, names in notes["notices"]
    )
    values = read_values(data, counts=False)
    return read_tally(notes["tally"]), Protections(values, notes["program"], notices)


def read_values(data: bytes, *, counts: bool) -> dict[str, str]:
    """Reads either the counts or the other retained values from the column `data`."""
    stored = json.loads(unpack(data))
    return {name: text for name, (text, is_count) in stored.items() if is_count == counts}


def program_text(database: sqlite3.Connection, digest: str) -> str:
    """Returns the JSON of a stored program."""
    row = database.execute("SELECT data FROM programs WHERE digest = ?", (digest,)).fetchone()
    if row is None:
        raise ValueError(english("a stored program is missing"))
    return unpack(row[0])


def pack_checkpoint(snapshot: Snapshot) -> bytes:
    state = list(map(int, snapshot.state))
    forces = [(slot, int(raw)) for slot, raw in snapshot.forces.items()]
    return pack(json.dumps({"state": state, "forces": forces, "alarms": snapshot.alarms}))


def unpack_checkpoint(scan: int, time: float, data: bytes) -> Snapshot:
    stored = json.loads(unpack(data))
    alarms = tuple(Alarm(*entry) for entry in stored["alarms"])
    return Snapshot(scan, time, stored["state"], dict(stored["forces"]), alarms)
