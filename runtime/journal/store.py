"""Writes the journal's file. Every call here may wait for the disk.

The texts of failures are stored in alarms, so they are made in English.
"""

from __future__ import annotations

import errno
import hashlib
import json
import os
import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ..control.snapshot import Event, Snapshot
from ..messages import english
from ..model.program import Program
from ..model.program_json import program_to_json
from . import schema
from .location import FolderLock
from .retained import Kept, Retained, counts_in
from .schema import scalar

WRITE_ERRORS = (sqlite3.Error, OSError)
_CHECKPOINT_EVERY_S = 600
_EVENT_BYTES = 40  # apart from its text
_PAGE_BYTES = 4096
_PRIMARY_CODE = 0xFF  # the part of an SQLite error code that gives the kind of error
_BROKEN_FILE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)
_REGISTER = "register (scan, time, button, number, reason)"


class Store:
    """A journal that is open for writing. Opening takes the lock and reads the retained values.

    A missing or damaged file is replaced by a new one, and `missing` or `damage` reports that.
    A store that cannot be written has a `failure`, and refuses every write.
    """

    def __init__(self, folder: Path, limit_bytes: int) -> None:
        self.path = folder / schema.FILE_NAME
        self.retained: Retained = {}
        self.uses: dict[str, int] = {}
        self.missing = False
        self.damage = ""
        self.failure = ""
        self._limit = limit_bytes
        self._database = sqlite3.connect(":memory:", check_same_thread=False)
        self._lock: FolderLock | None = None
        self._generation = 0  # rises each time that the retained values are written
        self._run = 0
        self._since_checkpoint = 0  # bytes of events
        self._checkpoint_time = 0.0
        try:
            self._lock = FolderLock(folder)
            self._open(self._lock.read_mark())
            self._lock.write_mark(self._generation)
            self._identity = self.path.stat()
        except sqlite3.Error as error:
            self.failure = str(error)
        except BaseException as error:
            if getattr(error, "errno", 0) not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
                self.close()
                raise
            self.failure = describe(error)

    def close(self) -> None:
        self._database.close()
        if self._lock:
            self._lock.close()
            self._lock = None

    def begin_run(self, config: str, program: Program, start: Snapshot) -> None:
        text = program_to_json(program)
        digest = hashlib.sha256(text.encode()).hexdigest()
        with self._transaction(durable=False) as database:
            database.execute(
                "INSERT OR REPLACE INTO programs VALUES (?, ?)", (digest, schema.pack(text))
            )
            row = (_storable(config), program.only_station, start.time, start.scan, digest)
            cursor = database.execute("INSERT INTO runs VALUES (NULL, ?, ?, ?, ?, ?)", row)
            self._run = cursor.lastrowid or 0
            self._checkpoint(start)

    def write(self, events: Sequence[Event], latest: Snapshot, retained: Retained | None) -> None:
        """Writes one transaction. With retained values, it is on the disk when this returns."""
        # A count is kept after its coil is removed, because the coil may be added again.
        kept = None if retained is None else {**counts_in(self.retained), **retained}
        try:
            self._write(events, latest, kept)
        except WRITE_ERRORS:
            # The mark needs no new space, so it can warn the next start even on a full disk.
            if kept not in (None, self.retained) and not self.failure:
                self._mark(self._generation + 1)
            raise
        if kept is not None:
            self.retained = kept
            self._mark(self._generation)

    def _mark(self, generation: int) -> None:
        if self._lock:
            with suppress(OSError):
                self._lock.write_mark(generation)

    def _write(self, events: Sequence[Event], latest: Snapshot, retained: Retained | None) -> None:
        rows = []
        sealed_uses = []
        for scan, at, kind, *texts in events:
            subject, value, detail = map(_storable, texts)
            rows.append((self._run, scan, at, kind, subject, value, detail))
            if kind == "sealed":
                sealed_uses.append((scan, at, subject, value, detail))
        with self._transaction(durable=retained is not None) as database:
            database.executemany("INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", rows)
            database.executemany(f"INSERT INTO {_REGISTER} VALUES (?, ?, ?, ?, ?)", sealed_uses)
            database.execute(
                "UPDATE runs SET last_scan = ? WHERE number = ?", (latest.scan, self._run)
            )
            if retained is not None:
                self._save_retained(retained)
            self._since_checkpoint += sum(map(_estimated_bytes, events))
            if (
                self._since_checkpoint > min(self._limit // 16, 2**18)
                or abs(latest.time - self._checkpoint_time) > _CHECKPOINT_EVERY_S
            ):
                self._checkpoint(latest)
            self._prune()

    @contextmanager
    def _transaction(self, *, durable: bool) -> Iterator[sqlite3.Connection]:
        if self.failure:
            raise OSError(self.failure)
        if not (self.path.exists() and os.path.samestat(self._identity, self.path.stat())):
            raise OSError(english("its file has been removed or replaced"))
        self._database.execute(f"PRAGMA synchronous = {'FULL' if durable else 'NORMAL'}")
        with self._database:
            self._database.execute("BEGIN IMMEDIATE")
            yield self._database

    def _open(self, mark: int) -> None:
        try:
            self._connect()
            if schema.is_blank(self._database):
                self._create()
            schema.check_format(self._database, self.path)
            if self._database.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
                raise ValueError(english("its pages are inconsistent"))
            self._load()
            if self._generation < mark and not self.missing:
                raise ValueError(english("its latest writes are gone"))
        except schema.DAMAGE as error:
            code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT)
            if (code & _PRIMARY_CODE) not in _BROKEN_FILE:
                raise  # the file may be good, as on a full disk, so do not replace it
            self._replace_damaged(str(error))

    def _connect(self) -> None:
        self._database.close()
        self._database = sqlite3.connect(
            self.path, timeout=0.5, isolation_level=None, check_same_thread=False
        )
        log_bytes = min(self._limit // 8, 2**22)
        self._database.execute(f"PRAGMA wal_autocheckpoint = {log_bytes // _PAGE_BYTES}")
        self._database.execute(f"PRAGMA journal_size_limit = {log_bytes}")
        self._database.execute("PRAGMA cache_size = -512")
        self._database.execute("PRAGMA fullfsync = ON")  # macOS

    def _create(self) -> None:
        self._database.executescript(
            f"PRAGMA page_size = {_PAGE_BYTES}; PRAGMA auto_vacuum = FULL;"
            f"PRAGMA journal_mode = WAL; BEGIN; {schema.TABLES} COMMIT;"
        )

    def _load(self) -> None:
        self._generation, retained = _read_retained(self._database)
        self.missing = retained is None
        self.retained = retained or {}
        query = "SELECT button, max(number) FROM register GROUP BY button"
        self.uses = {str(name): int(uses) for name, uses in self._database.execute(query)}

    def _replace_damaged(self, cause: str) -> None:
        """Renames the file and starts a new one, with any counts and register that can be read."""
        self._database.close()
        stamp = time.strftime("%Y%m%d-%H%M%S")
        names = (self.path.with_name(f"damaged-{stamp}-{n}.sqlite") for n in range(1, 1000))
        kept = next(name for name in names if not name.exists())
        for suffix in ("-shm", "-wal", ""):
            with suppress(FileNotFoundError):
                os.rename(f"{self.path}{suffix}", f"{kept}{suffix}")
        self.damage = english("{cause}; it is kept as {file}", cause=cause, file=kept.name)
        self.retained = {}
        self._generation = 0
        self._connect()
        self._create()
        counts, register = _salvage(kept)
        with self._database:
            self._database.execute("BEGIN")
            self._database.executemany(f"INSERT INTO {_REGISTER} VALUES (?, ?, ?, ?, ?)", register)
            if counts:
                self._save_retained(counts)
        self._load()

    def _save_retained(self, retained: Retained) -> None:
        self._generation += 1
        row = (self._generation, schema.pack(json.dumps(retained)))
        self._database.execute("INSERT OR REPLACE INTO retained VALUES (1, ?, ?)", row)

    def _checkpoint(self, snapshot: Snapshot) -> None:
        last = scalar(self._database, "SELECT seq FROM sqlite_sequence WHERE name = 'events'")
        row = (self._run, snapshot.scan, snapshot.time, last, schema.pack_checkpoint(snapshot))
        self._database.execute("INSERT INTO checkpoints VALUES (NULL, ?, ?, ?, ?, ?)", row)
        self._since_checkpoint = 0
        self._checkpoint_time = snapshot.time

    def _prune(self) -> None:
        """Deletes the oldest entries until the journal is within its limit.

        It deletes up to a checkpoint, so that all that remains can be replayed.
        """
        database = self._database
        while self._used_bytes() > self._limit * 5 // 8:  # the rest is for the write-ahead log
            query = "SELECT id, run, last_event FROM checkpoints ORDER BY id LIMIT 1 OFFSET 1"
            second = database.execute(query).fetchone()
            if second is None:
                return
            checkpoint, run, last_event = second
            database.execute("DELETE FROM checkpoints WHERE id < ?", (checkpoint,))
            database.execute("DELETE FROM runs WHERE number < ?", (run,))
            database.execute("DELETE FROM events WHERE id <= ?", (last_event,))
            database.execute("DELETE FROM programs WHERE digest NOT IN (SELECT program FROM runs)")

    def _used_bytes(self) -> int:
        free = scalar(self._database, "PRAGMA freelist_count")
        return (scalar(self._database, "PRAGMA page_count") - free) * _PAGE_BYTES


def describe(error: BaseException) -> str:
    """Returns the English text of an error, without its number or its file name."""
    return getattr(error, "strerror", None) or str(error)


def _estimated_bytes(event: Event) -> int:
    return _EVENT_BYTES + len(event.kind + event.subject + event.value + event.detail)


def _storable(text: str) -> str:
    """Escapes what UTF-8 cannot encode. A file name may hold bytes that are not text."""
    return text.encode(errors="backslashreplace").decode()


def _read_retained(database: sqlite3.Connection) -> tuple[int, Retained | None]:
    row = database.execute("SELECT generation, data FROM retained").fetchone()
    if row is None:
        return 0, None
    stored = json.loads(schema.unpack(row[1]))
    return int(row[0]), {name: Kept(*entry) for name, entry in stored.items()}


def _salvage(path: Path) -> tuple[Retained, list[tuple[int, float, str, int, str]]]:
    """Reads as much as it can of the counts and the seal register in a damaged journal."""
    counts: Retained = {}
    register = []
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as damaged:
        with suppress(*schema.DAMAGE):
            _, retained = _read_retained(damaged)
            counts = counts_in(retained or {})
        with suppress(*schema.DAMAGE):
            for _, scan, at, button, number, reason in damaged.execute("SELECT * FROM register"):
                register.append((int(scan), float(at), str(button), int(number), str(reason)))
    return counts, register
