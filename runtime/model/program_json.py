"""A program as JSON, for the journal and the panel, and a hash of what it does."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Hashable
from typing import Any

from ..messages import tr
from ..messages.errors import Position
from . import expressions as x
from .program import (
    DEVICE_OK,
    NO_NOTES,
    Clause,
    Item,
    Notes,
    Option,
    Point,
    Program,
    Property,
    Restart,
    Role,
    Rung,
    Timer,
)
from .values import BOOL, Enum, Integer, Type

FORMAT = 1
_PLAIN_FIELDS = (
    "period_ms",
    "settles",
    "system",
    "link_delay_ms",
    "link_timeout_ms",
    "only_station",
)


def program_to_json(program: Program) -> str:
    return _dump(_Writer(program, described=True).write())


def program_from_json(text: str) -> Program:
    """Reads a stored program. Raises ValueError if this release cannot read it."""
    try:
        data = json.loads(text)
        if data["format"] == FORMAT:
            return _Reader(data).program()
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise ValueError(tr("the stored program is damaged.")) from None
    raise ValueError(tr("the program was stored by a later release. Upgrade blockpost."))


def logic_hash(program: Program) -> str:
    """Returns the SHA-256, in hex, of all that a scan depends on: not paths, labels or wiring."""
    return hashlib.sha256(_dump(_Writer(program, described=False).write()).encode()).hexdigest()


def _without_idle_devices(program: Program) -> tuple[Point, ...]:
    """Returns the points, except health contacts that no rung reads: those belong to the wiring."""
    read = {contact.slot for rung in program.rungs for contact in x.contacts(rung.expr)}
    return tuple(
        point
        for point in program.points
        if point.slot in read or not (point.role is Role.SYSTEM and point.local_name == DEVICE_OK)
    )


def _dump(data: object) -> str:
    return json.dumps(data, separators=(",", ":"), sort_keys=True)


class _Writer:
    """Turns a program into plain data. Without `described`, it writes only what a scan depends on.

    Files, types and notes repeat, so each is written once, in a table, and then by number.
    """

    def __init__(self, program: Program, *, described: bool) -> None:
        self._program = program
        self._described = described
        self._points = program.points if described else _without_idle_devices(program)
        self._slots = {point.slot: place for place, point in enumerate(self._points)}
        self._tables: dict[str, dict[Hashable, int]] = {"files": {}, "types": {}, "notes": {}}

    def write(self) -> dict[str, object]:
        program = self._program
        slots = self._slots
        data = {name: getattr(program, name) for name in _PLAIN_FIELDS} | {
            "format": FORMAT,
            "stations": program.stations,
            "points": [self._point(point) for point in self._points],
            "rungs": [self._rung(rung) for rung in program.rungs],
            "restarts": [
                (restart.station, slots[restart.trigger], [slots[slot] for slot in restart.slots])
                for restart in program.restarts
            ],
            "properties": [
                (item.kind, item.name, item.scope, slots[item.slot], item.assuming)
                for item in program.properties
            ],
        }
        # Written only if it is used, so that other programs keep the hash of earlier releases.
        if unwired := [(slots[p.slot], p.unwired) for p in self._points if p.unwired is not None]:
            data["unwired"] = unwired
        if self._described:
            data["title"] = self._notes(program.title)
            data["name"] = program.name
            data["clauses"] = program.clauses
            data["options"] = [(name, _write_option(v)) for name, v in program.options.items()]
        else:
            del data["system"]  # the name of a file
        return data | {name: list(table) for name, table in self._tables.items()}

    def _number(self, table: str, entry: Hashable) -> int:
        return self._tables[table].setdefault(entry, len(self._tables[table]))

    def _position(self, position: Position) -> tuple[int, ...]:
        return (self._number("files", position.file), *position[1:]) if self._described else ()

    def _notes(self, notes: Notes) -> int:
        if not self._described:
            notes = Notes(kind=notes.kind, sealed=notes.sealed)
        stated = zip(notes._asdict().items(), NO_NOTES, strict=True)
        return self._number("notes", tuple(pair for pair, usual in stated if pair[1] != usual))

    def _type(self, kind: Type) -> int:
        entry: Hashable = ("bool",)
        if isinstance(kind, Integer):
            entry = ("integer", int(kind.low), int(kind.high), kind.decimals)
        elif isinstance(kind, Enum):
            entry = ("enum", kind.values, kind.zh if self._described else ())
        return self._number("types", entry)

    def _point(self, point: Point) -> tuple[object, ...]:
        return (
            point.name,
            point.scope,
            point.station,
            point.role,
            self._type(point.type),
            self._position(point.position),
            int(point.safe),
            None if point.ready is None else int(point.ready),
            point.retain,
            None if point.source is None else self._slots[point.source],
            self._notes(point.notes),
        )

    def _rung(self, rung: Rung) -> tuple[object, ...]:
        timers = [timer._replace(slot=self._slots[timer.slot]) for timer in rung.timers]
        return self._slots[rung.slot], self._expr(rung.expr), self._position(rung.position), timers

    def _expr(self, expr: x.Expr) -> tuple[object, ...]:
        parts = [self._expr(child) for child in x.children(expr)]
        match expr:
            case x.Const():
                return "const", int(expr.value), self._type(expr.type)
            case x.Ref():
                return (
                    "ref",
                    self._slots[expr.slot],
                    self._type(expr.type),
                    self._position(expr.position),
                )
            case x.Not() | x.And() | x.Or():
                return type(expr).__name__.lower(), parts
            case x.Compare():
                return "compare", expr.op, parts
            case x.Arith():
                return "arith", expr.op, self._type(expr.type), parts
            case x.Select():
                return "select", self._type(expr.type), parts
            case x.Edge():
                return "edge", expr.rising, self._slots[expr.slot], parts
            case x.Last():
                return "last", self._slots[expr.slot], self._type(expr.type), parts


def _write_option(option: Option | Item) -> object:
    if isinstance(option, Item):
        fields = [(name, _write_option(value)) for name, value in option.fields.items()]
        return {"name": option.name, "station": option.station, "fields": fields}
    return [_write_option(item) for item in option] if isinstance(option, tuple) else option


def _read_option(data: Any) -> Any:
    if isinstance(data, dict):
        fields = {name: _read_option(value) for name, value in data["fields"]}
        return Item(data["name"], data["station"], fields)
    return tuple(map(_read_option, data)) if isinstance(data, list) else data


def _read_type(data: list[Any]) -> Type:
    match data:
        case ["bool"]:
            return BOOL
        case ["integer", int(low), int(high), int(decimals)]:
            return Integer(low, high, decimals)
        case ["enum", values, zh]:
            return Enum(tuple(values), tuple(zh))
    raise ValueError("not a type")


class _Reader:
    def __init__(self, data: dict[str, Any]) -> None:
        self._data = data
        self._slots = range(len(data["points"]))
        self._unwired = dict(data.get("unwired", ()))
        self._types = [_read_type(entry) for entry in data["types"]]
        self._notes = [
            Notes(**{name: _read_option(value) for name, value in entry}) for entry in data["notes"]
        ]

    def program(self) -> Program:
        data = self._data
        return Program(
            points=tuple(self._point(slot, *entry) for slot, entry in enumerate(data["points"])),
            rungs=tuple(self._rung(*entry) for entry in data["rungs"]),
            restarts=tuple(Restart(*_read_option(entry)) for entry in data["restarts"]),
            properties=tuple(Property(*_read_option(entry)) for entry in data["properties"]),
            stations=tuple(data["stations"]),
            title=self._notes[data["title"]],
            name=data.get("name", ""),
            options={name: _read_option(value) for name, value in data["options"]},
            clauses=tuple(Clause(*entry) for entry in data["clauses"]),
            **{name: data[name] for name in _PLAIN_FIELDS},
        )

    def _position(self, data: list[int]) -> Position:
        return Position(self._data["files"][data[0]], *data[1:])

    def _point(self, slot: int, *entry: Any) -> Point:
        name, scope, station, role, kind, position, safe, ready, retain, source, notes = entry
        return Point(
            slot,
            name,
            scope,
            station,
            Role(role),
            self._types[kind],
            self._position(position),
            safe,
            ready,
            retain,
            source,
            self._notes[notes],
            self._unwired.get(slot),
        )

    def _rung(self, slot: int, expr: Any, position: list[int], timers: list[Any]) -> Rung:
        return Rung(
            self._slots[slot],
            self._expr(expr),
            self._position(position),
            tuple(Timer(*timer) for timer in timers),
        )

    def _expr(self, data: list[Any]) -> x.Expr:
        parts = () if data[0] in ("const", "ref") else tuple(map(self._expr, data[-1]))
        match data:
            case ["ref", slot, kind, position]:
                return x.Ref(self._slots[slot], self._types[kind], self._position(position))
            case ["const", int(value), kind]:
                return x.Const(value, self._types[kind])
            case ["not", _]:
                return x.Not(*parts)
            case ["and", _]:
                return x.And(parts)
            case ["or", _]:
                return x.Or(parts)
            case ["compare", op, _] if op in x.COMPARISONS:
                return x.Compare(op, *parts)
            case ["arith", op, kind, _] if op in x.ARITHMETIC:
                return x.Arith(op, parts, self._types[kind])
            case ["select", kind, _]:
                return x.with_children(x.Select((), x.FALSE, self._types[kind]), parts)
            case ["edge", rising, slot, _]:
                return x.Edge(rising, parts[0], self._slots[slot])
            case ["last", slot, kind, _]:
                return x.Last(parts[0], self._slots[slot], self._types[kind])
        raise ValueError("not an expression")
