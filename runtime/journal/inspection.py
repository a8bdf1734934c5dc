"""Reads what a state folder keeps, and finds its damage. It changes nothing in the folder."""

from __future__ import annotations

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from ..messages import english
from . import schema
from .format_1 import read_format_1
from .ledger import NOTHING, Account, Holdings, Owner, Tally, Use
from .register_copy import read_copy

_WRITE_VERSION = slice(18, 19)  # of SQLite's header; above 2, the file can be read but not written


class Inspection(NamedTuple):
    """`joined` has the records of both copies, and the protections and damage of the database."""

    joined: Holdings
    copy: Holdings
    program: str = ""  # the JSON of the program that stored the protections


def inspect_folder(folder: Path, mark: int) -> Inspection:
    """Checks a whole folder, whose lock the caller holds. `mark` is that of the lock."""
    path = folder / schema.FILE_NAME
    copy = read_copy(folder)
    if not path.exists():
        return _join(NOTHING, copy)
    with _untouched(path) as database:
        found = _read(database, path)
        program = ""
        try:
            if not found.damage and found.tally:
                _check_pages(database, path)
                if found.tally.generation < mark and (found.protections or found.tally.origin):
                    raise ValueError(english("its latest writes are gone"))
                if found.protections and found.protections.program:
                    program = schema.program_text(database, found.protections.program)
        except schema.DAMAGE as error:
            found = found._replace(damage=_cause(error))
    return _join(found, copy)._replace(program=program)


def inspect_register(path: Path) -> Inspection:
    """Reads the ledger of a journal file, while its runtime may be writing it."""
    # The copy is read first, so that a write in between cannot make the database seem older.
    copy = read_copy(path.parent) if path.name == schema.FILE_NAME else NOTHING
    if not path.exists():
        return _join(NOTHING, copy)
    with closing(schema.connect_beside_writer(path)) as database:
        database.execute("BEGIN")
        return _join(_read(database, path), copy)


@contextmanager
def _untouched(path: Path) -> Iterator[sqlite3.Connection]:
    """Opens a database without the files that SQLite makes or changes even for a reader."""
    with ExitStack() as stack:
        if not schema.has_log(path):
            yield stack.enter_context(closing(schema.connect_to_read(path, "immutable=1")))
            return
        with suppress(OSError):  # with no room for a copy, only the log's index is changed
            copied = Path(stack.enter_context(tempfile.TemporaryDirectory()), path.name)
            for suffix in ("", "-wal"):
                shutil.copyfile(f"{path}{suffix}", f"{copied}{suffix}")
            path = copied
        yield stack.enter_context(closing(schema.connect_to_read(path, "mode=ro")))


def _check_pages(database: sqlite3.Connection, path: Path) -> None:
    with path.open("rb") as file:
        can_be_written = file.read(_WRITE_VERSION.stop)[_WRITE_VERSION] <= b"\x02"
    if not can_be_written or database.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
        raise ValueError(english("its pages are inconsistent"))


def _cause(error: Exception) -> str:
    if not schema.is_damage(error):
        raise error  # the file may be good, as on a full disk, so it must not be replaced
    return str(error)


def _read(database: sqlite3.Connection, path: Path) -> Holdings:
    """Reads as much of the database as it can."""
    damage = ""
    try:
        if schema.is_blank(database):
            return NOTHING
        schema.check_format(database, path)
    except schema.DAMAGE as error:
        damage = _cause(error)
    try:
        if damage:
            database.execute("PRAGMA writable_schema = ON")  # SQLite then opens a shortened file
        columns = database.execute("SELECT * FROM register LIMIT 0").description
        has_checksums = len(columns) > len(Use._fields)
        found = _read_format_2(database) if has_checksums else read_format_1(database)
    except schema.DAMAGE as error:
        found = NOTHING._replace(damage=_cause(error))
    return found._replace(damage=damage or found.damage)


def _read_format_2(database: sqlite3.Connection) -> Holdings:
    rows, whole = schema.readable_rows(database, "SELECT * FROM register")
    register = {row[0]: Use(*row[:-1]) for row in rows if row == schema.with_checksum(row[:-1])}
    try:
        row = database.execute("SELECT * FROM retained").fetchone()
        tally, protections = schema.read_retained(row or ())
    except schema.DAMAGE as error:
        return Holdings(None, register, damage=_cause(error))
    whole = whole and len(rows) == len(register) == tally.entries - len(tally.lost)
    damage = "" if whole else english("a row of its register is damaged")
    return Holdings(tally, register, protections, damage, is_complete=True)


def _join(found: Holdings, copy: Holdings) -> Inspection:
    """Completes what the database holds from the copy."""
    damage = found.damage
    if _are_unrelated(found, copy):
        cause = english("it belongs to another journal")
        copy = NOTHING._replace(damage=cause)
        damage = damage or english("it does not belong with the copy of the register")
    elif found.tally and copy.tally and copy.tally.generation > found.tally.generation:
        damage = damage or english("its latest writes are gone")
    register = dict(sorted({**copy.register, **found.register}.items()))
    tallies = [each.tally for each in (found, copy) if each.tally]
    tally = max(tallies, key=lambda each: each.generation, default=None)
    if tally is None and register:
        pair = register[max(register)].pair
        tally = Tally("", 0, (Account(Owner("", ""), 0.0, {}, {}),) * (pair + 1), pair)
    if tally:
        for use in register.values():
            tally = tally.with_use(use)
        lost = (entry for entry in range(1, tally.entries + 1) if entry not in register)
        tally = tally._replace(lost=tuple(lost))
    protections = None if damage else found.protections
    is_complete = found.is_complete or copy.is_complete
    return Inspection(Holdings(tally, register, protections, damage, is_complete), copy)


def _are_unrelated(found: Holdings, copy: Holdings) -> bool:
    """Tells whether one of the two files was brought here from another state folder."""
    origins = {each.tally.origin for each in (found, copy) if each.tally and each.tally.origin}
    shared = found.register.keys() & copy.register.keys()
    return len(origins) > 1 or any(found.register[at] != copy.register[at] for at in shared)
