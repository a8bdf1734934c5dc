"""The stored format. docs/journal.md describes it."""

from __future__ import annotations

import json
import sqlite3
import zlib
from contextlib import closing
from pathlib import Path

from ..control.snapshot import Alarm, Snapshot
from ..messages import english, tr
from ..messages.errors import Position, mistake

FILE_NAME = "journal.sqlite"
APPLICATION_ID = int.from_bytes(b"BLKP")
FORMAT = 1

TABLES = f"""
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT};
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
CREATE TABLE retained (id INTEGER PRIMARY KEY, generation INTEGER NOT NULL, data BLOB NOT NULL);
"""
# What damaged rows raise when they are read.
DAMAGE = (sqlite3.DatabaseError, zlib.error, ValueError, TypeError, LookupError, AttributeError)


def is_blank(database: sqlite3.Connection) -> bool:
    return not scalar(database, "SELECT count(*) FROM sqlite_master")


def check_format(database: sqlite3.Connection, path: Path) -> None:
    """Checks that a database is a journal that this version can read.

    Raises ValueError if it is not a journal, and InputError if a later version wrote it.
    """
    if scalar(database, "PRAGMA application_id") != APPLICATION_ID:
        raise ValueError(english("it is not a blockpost journal"))
    found = scalar(database, "PRAGMA user_version")
    if found > FORMAT:
        message = tr(
            "this journal has format {found}, and this version reads {known}. Upgrade blockpost.",
            found=found,
            known=FORMAT,
        )
        raise mistake(Position(str(path)), message)
    with closing(sqlite3.connect(":memory:")) as sound:
        sound.executescript(TABLES)
        if not _columns(sound) <= _columns(database):
            raise ValueError(english("its tables are not those of a journal"))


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


def pack_checkpoint(snapshot: Snapshot) -> bytes:
    state = list(map(int, snapshot.state))
    forces = [(slot, int(raw)) for slot, raw in snapshot.forces.items()]
    return pack(json.dumps({"state": state, "forces": forces, "alarms": snapshot.alarms}))


def unpack_checkpoint(scan: int, time: float, data: bytes) -> Snapshot:
    stored = json.loads(unpack(data))
    alarms = tuple(Alarm(*entry) for entry in stored["alarms"])
    return Snapshot(scan, time, stored["state"], dict(stored["forces"]), alarms)
