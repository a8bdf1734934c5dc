"""Reads a journal, also while its runtime is writing it."""

from __future__ import annotations

import sqlite3
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from ..control.snapshot import Event, Snapshot
from ..messages.errors import InputError, Position, mistake
from ..model.program import Program
from ..model.program_json import program_from_json
from . import schema

_EVENTS = "SELECT scan, time, kind, subject, value, detail FROM events"


class Run(NamedTuple):
    """From one cold start to its end. `first_scan` is above zero once its start is pruned."""

    number: int
    config: str
    station: str | None
    started: float
    first_scan: int
    last_scan: int


class Checkpoint(NamedTuple):
    snapshot: Snapshot
    last_event: int


class Journal:
    """The journal as it stood when opened. Whatever cannot be read raises InputError.

    It works on a private copy, so that a slow reader holds up neither writing nor pruning.
    """

    def __init__(self, path: Path) -> None:
        self.path = path / schema.FILE_NAME if path.is_dir() else path
        self._programs: dict[str, Program] = {}
        self._database = sqlite3.connect("", check_same_thread=False)
        if not self.path.is_file():
            raise self.error("there is no journal here.")
        with self._reading():
            try:
                self._copy("mode=ro")
            except sqlite3.OperationalError:
                log = Path(f"{self.path}-wal")
                if log.exists() and log.stat().st_size:
                    raise
                self._copy("immutable=1")  # a folder that is full, or cannot be written

    def _copy(self, how: str) -> None:
        with closing(sqlite3.connect(f"{self.path.resolve().as_uri()}?{how}", uri=True)) as source:
            if schema.is_blank(source):
                raise self.error("this journal holds no run yet.")
            schema.check_format(source, self.path)
            source.backup(self._database)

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
            cause = str(error).rstrip(".")
            raise self.error(f"this journal is damaged or cannot be read: {cause}.") from None

    def runs(self) -> list[Run]:
        query = """
            SELECT number, config, station, started, min(scan), last_scan
            FROM runs JOIN checkpoints ON run = number GROUP BY number ORDER BY number"""
        with self._reading():
            return [
                Run(number, str(config), station, float(started), int(first), int(last))
                for number, config, station, started, first, last in self._database.execute(query)
            ]

    def run(self, number: int | None = None) -> Run:
        """The last one, unless another is named."""
        runs = self.runs()
        if not runs:
            raise self.error("this journal holds no run yet.")
        for run in reversed(runs):
            if number in (None, run.number):
                return run
        kept = f"{runs[0].number} to {runs[-1].number}"
        raise self.error(f"there is no run {number}. This journal holds runs {kept}.")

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
        """Oldest first. `after` is a checkpoint's `last_event`."""
        query = f"{_EVENTS} WHERE id > ?"
        values: list[object] = [after]
        with self._reading():
            if run is not None:
                starts = "SELECT min(last_event) FROM checkpoints WHERE run"
                query += f" AND id > ({starts} = ?) AND id <= coalesce(({starts} > ?), 1e18)"
                values += [run.number, run.number]
            if kinds:
                query += f" AND kind IN ({', '.join('?' * len(kinds))})"
            for row in self._database.execute(f"{query} ORDER BY id", [*values, *kinds]):
                yield _event(*row)

    def register(self) -> list[Event]:
        """Every use of a sealed button. These are never pruned."""
        query = "SELECT scan, time, 'sealed', button, number, reason FROM register ORDER BY id"
        with self._reading():
            return [_event(*row) for row in self._database.execute(query)]

    def checkpoint(self, run: Run, scan: int) -> Checkpoint:
        """The last one before that scan, or else the first."""
        query = """
            SELECT scan, time, data, last_event FROM checkpoints WHERE run = ?
            ORDER BY CASE WHEN scan < ? THEN -id ELSE id END LIMIT 1"""
        with self._reading():
            row = self._database.execute(query, (run.number, scan)).fetchone()
            return Checkpoint(schema.unpack_checkpoint(*row[:3]), int(row[3]))

    def moment(self, time: float) -> tuple[Run, int]:
        """The run, and its scan, that was the latest at that time by the clock."""
        runs = {run.number: run for run in self.runs()}
        query = """
            SELECT run, scan, time FROM (
                SELECT run, scan, time FROM events UNION ALL SELECT run, scan, time FROM checkpoints
            ) WHERE time {} LIMIT 1"""
        with self._reading():
            before, after = (
                self._database.execute(query.format(side), (time,)).fetchone()
                for side in ("<= ? ORDER BY time DESC, scan DESC", "> ? ORDER BY time, scan")
            )
            if before is None:
                raise self.error("that time is before the first entry of this journal.")
            run = runs[before[0]]
            scan = before[1] + int((time - before[2]) * 1000 / self.program(run).period_ms)
            if after is not None and after[0] == run.number:
                return run, max(before[1], min(scan, after[1] - 1))
        if (scan - run.last_scan) * self.program(run).period_ms > 2000:
            raise self.error(f"nothing was running then: run {run.number} had stopped or halted.")
        return run, min(scan, run.last_scan)


def _event(scan: int, time: float, *text: object) -> Event:
    return Event(int(scan), float(time), *map(str, text))
