"""Reads a journal of format 1. It has no owner and no checksums, and it stored forced values."""

from __future__ import annotations

import sqlite3
from contextlib import suppress
from operator import eq
from typing import Any

from ..control.seals import seal_counts
from ..messages import english
from ..model.influence import reached, readers
from ..model.program import Program
from ..model.program_json import program_from_json
from . import schema
from .ledger import Account, Holdings, Owner, Protections, Tally, Use
from .retained import force_notices, retained_points

# A run with no scan has not stored the retained values, so an earlier run wrote them.
_LAST_RUN = "SELECT config, station, program FROM runs ORDER BY last_scan > 0 DESC, number DESC"
_FORCED = "SELECT DISTINCT subject FROM events WHERE kind = 'force' AND value != ''"
_REGISTER = "SELECT id, scan, time, button, number, reason FROM register"
_SEALED = "SELECT id, scan, time, subject, value, detail FROM events WHERE kind = 'sealed'"
_USE_TYPES = (int, float, str, int, str)


def read_format_1(database: sqlite3.Connection) -> Holdings:
    """Reads as much as it can. The owner is that of the last run, with its config as typed."""
    damage = ""
    owner = Owner("", "")
    generation = 0
    counts: dict[str, str] = {}
    protections = None
    program = None
    digest = ""
    forced: list[str] = []
    try:
        if row := database.execute("SELECT generation, data FROM retained").fetchone():
            generation = int(row[0])
            counts = schema.read_values(row[1], counts=True)
            if run := database.execute(_LAST_RUN).fetchone():
                config, station, digest = run
                owner = Owner("", str(config), (), station)
                program = program_from_json(schema.program_text(database, digest))
                owner = owner._replace(stations=program.stations)
            forced = [name for (name,) in database.execute(_FORCED)]
            protections = Protections(schema.read_values(row[1], counts=False), digest)
    except schema.DAMAGE as error:
        if not schema.is_damage(error):
            raise
        damage = str(error)
    register, whole = _read_register(database, program)
    if not whole:
        damage = damage or english("a row of its register is damaged")
    account = Account(owner, 0.0, {use.button: use.number for use in register}, counts)
    if program and protections:
        account, protections = _without_forces(program, forced, account, protections)
    tally = Tally("", generation, (account,), entries=len(register))
    return Holdings(tally, {use.entry: use for use in register}, protections, damage, whole)


def _without_forces(
    program: Program, forced: list[str], account: Account, protections: Protections
) -> tuple[Account, Protections]:
    """Leaves out what may have followed from a force in any run, as later runs inherited it.

    A count that no force reached is believed even if it is above the register. Earlier releases
    could lose the register and keep the count.
    """
    slots = (program.named[name].slot for name in forced if name in program.named)
    doubted = reached(slots, readers(program).get)
    uses = dict(account.uses)
    for count, button, _ in seal_counts(program):
        if count.slot not in doubted:
            with suppress(KeyError, ValueError):
                counted = count.type.parse(account.counts[count.name]) - count.safe
                if counted > uses.get(button.name, 0):
                    uses[button.name] = counted
    points = [point for point in retained_points(program) if point.slot in doubted]
    for notice in force_notices(forced, points):
        protections = protections.dropped(notice)
    counts = {name: text for name, text in account.counts.items() if name not in forced}
    return account._replace(uses=uses, counts=counts), protections


def _read_register(database: sqlite3.Connection, program: Program | None) -> tuple[list[Use], bool]:
    """Reads the register, and checks it against the journal's entries of the same uses.

    It also tells whether the register was whole.
    """
    rows, whole = _uses(database, _REGISTER)
    entries, _ = _uses(database, _SEALED)
    in_register = set(rows)
    unconfirmed = in_register - set(entries)
    buttons = program.named if program else {}
    for entry in (each for each in entries if each not in in_register):
        whole = False
        twins = [row for row in unconfirmed if sum(map(eq, row, entry)) == len(row) - 1]
        if not twins:
            rows.append(entry)
        elif twins[0][2] not in buttons:
            rows[rows.index(twins[0])] = entry
        unconfirmed -= set(twins[:1])
    if not whole:
        rows.sort(key=lambda row: row[1])
    return [Use(number, *row, 0) for number, row in enumerate(rows, 1)], whole


def _uses(
    database: sqlite3.Connection, query: str
) -> tuple[list[tuple[int, float, str, int, str]], bool]:
    rows, whole = schema.readable_rows(database, query)
    found: list[Any] = []
    for _, *row in rows:
        with suppress(TypeError, ValueError):
            found.append(tuple(kind(value) for kind, value in zip(_USE_TYPES, row, strict=True)))
    return found, whole and len(found) == len(rows)
