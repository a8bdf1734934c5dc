"""Reads a journal, also while its runtime is writing it."""

from __future__ import annotations

import sqlite3
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from ..control.snapshot import Event, Snapshot
from ..messages import tr, tr_english
from ..messages.errors import InputError, Position, Problem, mistake
from ..model.program import Program
from ..model.program_json import program_from_json
from . import schema

_EVENTS = "SELECT id, run, scan, time, kind, subject, value, detail, checksum FROM events"
_END_MARGIN_MS = 2000  # a time this soon after a run's last recorded scan belongs to that run


class Run(NamedTuple):
    """One run, from a cold start to its end. `first_scan` is above zero if its start was pruned."""

    number: int
    config: str
    station: str | None
    started: float
    first_scan: int
    last_scan: int
    pair: int = 0  # the place of its owner's account in the ledger


class Checkpoint(NamedTuple):
    snapshot: Snapshot
    last_event: int


class StoredEvent(NamedTuple):
    event: Event
    run: int
    is_sound: bool


class _TimedScan(NamedTuple):
    run: int
    scan: int
    time: float


def journal_file(path: Path) -> Path:
    """Returns the journal file of a state folder, or else the file itself."""
    return path / schema.FILE_NAME if path.is_dir() else path


class Journal:
    """A journal as it was when it was opened. Anything that cannot be read raises InputError.

    It works on a private copy, so that a slow reader delays neither writing nor pruning.
    """

    def __init__(self, path: Path) -> None:
        self.path = journal_file(path)
        self.damage: dict[int, Problem] = {}  # of the entries that have been read
        self._programs: dict[str, Program] = {}
        self._database = sqlite3.connect("", check_same_thread=False)
        self._database.text_factory = schema.lenient_text
        if not self.path.is_file():
            raise self.error(tr("there is no journal here."))
        with self._reading():
            with closing(schema.connect_beside_writer(self.path)) as source:
                if schema.is_blank(source):
                    raise self.error(tr("this journal holds no run yet."))
                found = schema.check_format(source, self.path)
                source.backup(self._database)
            if found < schema.FORMAT:
                schema.upgrade(self._database)

    def __enter__(self) -> Journal:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._database.close()

    def error(self, message: str) -> InputError:
        return mistake(Position(str(self.path)), message)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except schema.DAMAGE as error:
            raise unreadable(self.path, str(error)) from None

    def runs(self) -> list[Run]:
        query = """
            SELECT number, config, station, started, min(scan), last_scan, pair
            FROM runs JOIN checkpoints ON run = number GROUP BY number ORDER BY number"""
        with self._reading():
            return [
                Run(number, str(config), station, float(started), *map(int, numbers))
                for number, config, station, started, *numbers in self._database.execute(query)
            ]

    def run(self, number: int | None = None) -> Run:
        """Returns the run with this number, or the last run."""
        runs = self.runs()
        if not runs:
            raise self.error(tr("this journal holds no run yet."))
        for run in reversed(runs):
            if number in (None, run.number):
                return run
        message = tr(
            "there is no run {number}. This journal holds runs {first} to {last}.",
            number=number,
            first=runs[0].number,
            last=runs[-1].number,
        )
        raise self.error(message)

    def check_scan(self, run: Run, scan: int) -> None:
        """Raises InputError if the journal does not hold this scan of the run."""
        if not run.first_scan <= scan <= run.last_scan:
            message = tr(
                "run {run} has no scan {scan}. The journal holds its scans {first} to {last}.",
                run=run.number,
                scan=scan,
                first=run.first_scan,
                last=run.last_scan,
            )
            raise self.error(message)

    def length_ms(self, run: Run) -> int:
        """Returns the time from the start of a run to its last scan."""
        return run.last_scan * self.program(run).period_ms

    def program(self, run: Run) -> Program:
        query = "SELECT digest, data FROM programs JOIN runs ON program = digest WHERE number = ?"
        with self._reading():
            digest, data = self._database.execute(query, (run.number,)).fetchone()
            if digest not in self._programs:
                self._programs = {digest: program_from_json(schema.unpack(data))}
        return self._programs[digest]

    def events(
        self, run: Run | None = None, kinds: Collection[str] = (), *, after: int = 0
    ) -> Iterator[Event]:
        """Yields events, the oldest first. `after` is a checkpoint's `last_event`."""
        return (entry.event for entry in self.entries(run, kinds, after=after))

    def entries(
        self, run: Run | None = None, kinds: Collection[str] = (), *, after: int = 0
    ) -> Iterator[StoredEvent]:
        """Works like `events`. An entry that fails its checksum is also added to `damage`."""
        query = f"{_EVENTS} WHERE id > ?"
        values: list[object] = [after]
        with self._reading():
            if run is not None:
                starts = "SELECT min(last_event) FROM checkpoints WHERE run"
                query += f" AND id > ({starts} = ?) AND id <= coalesce(({starts} > ?), 1e18)"
                values += [run.number, run.number]
            if kinds:
                query += f" AND kind IN ({', '.join('?' * len(kinds))})"
            rows = self._database.execute(f"{query} ORDER BY id", [*values, *kinds])
            for number, *row, checksum in rows:
                is_sound = checksum is None or checksum == schema.checksum(row)  # None: format 1
                if not is_sound:
                    message = tr("entry {number} of this journal is damaged.", number=number)
                    self.damage[number] = Problem(Position(str(self.path)), message)
                yield StoredEvent(_event(*row[1:]), row[0], is_sound)

    def checkpoint(self, run: Run, scan: int) -> Checkpoint:
        """Returns the run's last checkpoint before that scan, or else its first."""
        query = """
            SELECT scan, time, data, last_event FROM checkpoints WHERE run = ?
            ORDER BY CASE WHEN scan < ? THEN -id ELSE id END LIMIT 1"""
        with self._reading():
            row = self._database.execute(query, (run.number, scan)).fetchone()
            return Checkpoint(schema.unpack_checkpoint(*row[:3]), int(row[3]))

    def moment(self, time: float) -> tuple[Run, int]:
        """Returns the run that was active at this clock time, and its latest scan then."""
        runs = {run.number: run for run in self.runs()}
        with self._reading():
            before = self._first_record("<= ? ORDER BY time DESC, scan DESC", time)
            after = self._first_record("> ? ORDER BY time, scan", time)
            if before is None:
                raise self.error(tr("that time is before the first entry of this journal."))
            run = runs[before.run]
            period_ms = self.program(run).period_ms
            scan = before.scan + int((time - before.time) * 1000 / period_ms)
            if after is not None and after.run == run.number:
                return run, max(before.scan, min(scan, after.scan - 1))
        if (scan - run.last_scan) * period_ms > _END_MARGIN_MS:
            raise self.error(
                tr("nothing was running then: run {run} had stopped or halted.", run=run.number)
            )
        return run, min(scan, run.last_scan)

    def _first_record(self, condition: str, time: float) -> _TimedScan | None:
        """Finds the first event or checkpoint whose time meets an SQL condition."""
        query = f"""
            SELECT run, scan, time FROM (
                SELECT run, scan, time FROM events UNION ALL SELECT run, scan, time FROM checkpoints
            ) WHERE time {condition} LIMIT 1"""
        row = self._database.execute(query, (time,)).fetchone()
        return None if row is None else _TimedScan(*row)


def unreadable(path: Path, cause: str) -> InputError:
    cause = tr_english(cause).rstrip(".。")
    message = tr("this journal is damaged or cannot be read: {cause}.", cause=cause)
    return mistake(Position(str(path)), message)


def _event(scan: int, time: float, *text: object) -> Event:
    return Event(int(scan), float(time), *map(str, text))
