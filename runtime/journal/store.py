"""Writes the journal's file. Every call here may wait for the disk.

The texts of failures are stored in alarms, so they are made in English.
"""

from __future__ import annotations

import errno
import hashlib
import os
import shutil
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from ..control.snapshot import Event, Snapshot
from ..messages import english
from ..model.program import Program
from ..model.program_json import program_to_json
from . import schema
from .inspection import inspect_folder
from .ledger import NOTHING, Account, Protections, Tally, Use
from .lock import FolderLock
from .opening import StartPlan, plan_start
from .ownership import Applicant
from .register_copy import COPY_NAME, RegisterCopy
from .retained import Retained
from .schema import scalar

WRITE_ERRORS = (sqlite3.Error, OSError)
_CHECKPOINT_EVERY_S = 600
_EVENT_BYTES = 40  # apart from its text
_PAGE_BYTES = 4096


class Store:
    """A journal that is open for writing, for one run of `program`.

    Opening takes the lock, and then does what `opening` has planned. It raises InputError, with
    nothing changed, if the folder is in use or has another owner.
    A store that cannot be written has a `failure`, and refuses every write.
    """

    def __init__(
        self, folder: Path, limit_bytes: int, program: Program, applicant: Applicant
    ) -> None:
        self.path = folder / schema.FILE_NAME
        self.failure = ""
        self.protections = Protections({})
        self._tally = Tally("", 0, (Account(applicant.owner, 0.0, {}, {}),))
        self._register: dict[int, Use] = {}
        self._copy = RegisterCopy(folder, NOTHING)
        self._limit = limit_bytes
        self._station = program.only_station
        self._program_text = program_to_json(program)
        self._digest = hashlib.sha256(self._program_text.encode()).hexdigest()
        self._database = sqlite3.connect(":memory:", check_same_thread=False)
        self._lock: FolderLock | None = None
        self._run = 0
        self._since_checkpoint = 0  # bytes of events
        self._checkpoint_time = 0.0
        try:
            self._lock = FolderLock(folder)
            found = inspect_folder(folder, self._lock.read_mark())
            self._copy = RegisterCopy(folder, found.copy)
            self._open(plan_start(folder, found, applicant, program, self._program_text))
            self._lock.write_mark(self._tally.generation)
        except sqlite3.Error as error:
            self.failure = str(error)
        except BaseException as error:
            if getattr(error, "errno", 0) not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
                self.close()
                raise
            self.failure = describe(error)

    @property
    def account(self) -> Account:
        return self._tally.account

    def close(self) -> None:
        self._database.close()
        if self._lock:
            self._lock.close()
            self._lock = None

    def begin_run(self, config: str, start: Snapshot) -> None:
        with self._transaction(durable=False) as database:
            program = (self._digest, schema.pack(self._program_text))
            database.execute("INSERT OR REPLACE INTO programs VALUES (?, ?)", program)
            row = (_storable(config), self._station, start.time, start.scan, self._digest)
            cursor = database.execute(
                "INSERT INTO runs VALUES (NULL, ?, ?, ?, ?, ?, ?)", (*row, self._tally.pair)
            )
            self._run = cursor.lastrowid or 0
            self._checkpoint(start)

    def write(self, events: Sequence[Event], latest: Snapshot, retained: Retained | None) -> None:
        """Writes one transaction. With retained values, it is on the disk when this returns.

        Nothing may act on those values before `copy_ledger` has returned too.
        """
        events = [Event(scan, float(at), *map(_storable, texts)) for scan, at, *texts in events]
        if retained is None:  # a use of a sealed button always comes with them
            self._write(events, latest)
            return
        tally = self._tally
        uses = []
        for scan, at, _, button, number, reason in (e for e in events if e.kind == "sealed"):
            uses.append(Use(tally.entries + 1, scan, at, button, int(number), reason, tally.pair))
            tally = tally.with_use(uses[-1])
        counts = {**tally.account.counts, **retained.counts}
        tally = tally.with_account(tally.account._replace(counts=counts))
        protections = Protections(retained.values, self._digest, retained.notices)
        is_news = tally != self._tally or protections.values != self.protections.values
        tally = tally._replace(generation=tally.generation + 1)
        try:
            self._write(events, latest, (tally, protections, uses))
        except WRITE_ERRORS:
            # The mark needs no new space, so it can warn the next start even on a full disk.
            if is_news and not self.failure:
                self._mark(tally.generation)
            raise
        self._tally = tally
        self.protections = protections
        self._register |= {use.entry: use for use in uses}
        self._mark(tally.generation)

    def copy_ledger(self) -> None:
        """Brings the second copy of the register and the counts up to date, and onto the disk."""
        if self._copy.is_behind(self._tally, self._register):
            self._copy.write(self._tally, self._register)

    def _mark(self, generation: int) -> None:
        if self._lock:
            with suppress(OSError):
                self._lock.write_mark(generation)

    def _write(
        self,
        events: Sequence[Event],
        latest: Snapshot,
        kept: tuple[Tally, Protections, Sequence[Use]] | None = None,
    ) -> None:
        rows = [schema.with_checksum((self._run, *event)) for event in events]
        with self._transaction(durable=kept is not None) as database:
            database.executemany("INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)", rows)
            database.execute(
                "UPDATE runs SET last_scan = ? WHERE number = ?", (latest.scan, self._run)
            )
            if kept:
                self._save(*kept)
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
        try:
            with self._database:
                self._database.execute("BEGIN IMMEDIATE")
                yield self._database
        except sqlite3.DatabaseError as error:
            if schema.is_damage(error):  # so that the next start replaces the file
                self._mark(self._tally.generation + 1)
            raise

    def _open(self, start: StartPlan) -> None:
        """Opens the database. A migration or a change of owner is one transaction."""
        self._tally = start.tally
        self._register = dict(start.register)
        self.protections = start.protections
        folder = self.path.parent
        if start.damaged_copy:
            # It stays until its replacement is on the disk, as it may be the only copy.
            shutil.copyfile(folder / COPY_NAME, folder / start.damaged_copy)
            self._copy = RegisterCopy(folder, NOTHING)
        if start.damaged_journal:
            self._copy.write(self._tally, self._register)  # before the other copy is given up
            for suffix in ("-shm", "-wal", ""):
                with suppress(FileNotFoundError):
                    os.rename(f"{self.path}{suffix}", folder / f"{start.damaged_journal}{suffix}")
        self._connect()
        if schema.is_blank(self._database):
            self._database.executescript(
                f"PRAGMA page_size = {_PAGE_BYTES}; PRAGMA auto_vacuum = FULL;"
                "PRAGMA journal_mode = WAL;"
            )
        self._identity = self.path.stat()
        if start.needs_write:
            with self._transaction(durable=True) as database:
                schema.upgrade(database)
                database.execute("DELETE FROM register")
                self._save(self._tally, self.protections, self._register.values())
            self.copy_ledger()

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

    def _save(self, tally: Tally, protections: Protections, uses: Iterable[Use]) -> None:
        rows = map(schema.with_checksum, uses)
        self._database.executemany("INSERT INTO register VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)
        row = schema.retained_row(tally, protections)
        self._database.execute("INSERT OR REPLACE INTO retained VALUES (?, ?, ?, ?, ?)", row)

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
            needed = "SELECT program FROM runs UNION SELECT ?"
            database.execute(
                f"DELETE FROM programs WHERE digest NOT IN ({needed})", (self.protections.program,)
            )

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
