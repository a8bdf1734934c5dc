"""What a name can stand for while a program is being built, and how it is looked up."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..messages.errors import Position
from ..model.expressions import FALSE, TRUE, Const
from ..model.program import Point
from ..model.values import Enum, Integer


@dataclass(frozen=True)
class Duration:
    ms: int


@dataclass(frozen=True)
class Text:
    text: str


@dataclass(frozen=True)
class Missing:
    """The neighbour past the end of a list, or an optional field that was left out."""

    why: str


@dataclass(frozen=True)
class Faulty:
    """Stands in for whatever had a mistake, so that one mistake gives one message."""


class Namespace:
    """The points that share a prefix: a station, an item of a list, or a block instance."""

    def __init__(self, name: str, station: str | None, parent: Namespace | None) -> None:
        self.name, self.station, self.parent = name, station, parent
        self.entries: dict[str, Meaning] = {}
        self.declared_at: dict[str, Position] = {}
        # Stations, sections and devices get their names from users who never see the logic's own,
        # so they are kept apart and can hide none of them.
        self.items: dict[str, Namespace] = {}
        self.named_at: Position | None = None

    def full(self, name: str) -> str:
        return f"{self.name}.{name}" if self.name else name

    def add_block(self, name: str) -> Namespace:
        space = self.entries[name] = Namespace(self.full(name), self.station, self)
        return space

    def add_item(self, name: str, station: str | None, at: Position | None = None) -> Namespace:
        space = self.items[name] = Namespace(self.full(name), station, self)
        space.named_at = at
        return space


@dataclass(eq=False)
class Member:
    """An item of a list."""

    name: str
    space: Namespace
    position: Position
    fields: dict[str, Meaning] = field(default_factory=dict)


class Members:
    def __init__(self, members: list[Member], *, references: bool = False) -> None:
        self.members, self.references = members, references
        self._gathered: dict[str, Meaning | None] = {}

    def cursors(self) -> list[Cursor]:
        return [Cursor(self, index) for index in range(len(self.members))]

    def at(self, index: int) -> Cursor | Missing:
        inside = 0 <= index < len(self.members)
        return Cursor(self, index) if inside else Missing("is past the end of the list")

    def attribute(self, name: str) -> Meaning | None:
        if name == "count":
            return number(len(self.members))
        if name in ("first", "last"):
            return self.at(0 if name == "first" else len(self.members) - 1)
        if name in self._gathered:
            return self._gathered[name]
        parts = [attribute(cursor, name) for cursor in self.cursors()]
        found = tuple(part for part in parts if part is not None)
        if len(found) < len(parts):
            return None
        lists = [part.members for part in found if isinstance(part, Members)]
        if lists:
            self._gathered[name] = Members([member for inner in lists for member in inner])
        return self._gathered.get(name, Several(found))


class Cursor(NamedTuple):
    """An item together with its place in one list, which gives it neighbours."""

    among: Members
    place: int

    @property
    def member(self) -> Member:
        return self.among.members[self.place]

    def neighbourhood(self, name: str) -> Meaning | None:
        members, place = self.among.members, self.place
        match name:
            case "next" | "previous":
                return self.among.at(place + (1 if name == "next" else -1))
            case "first" | "last":
                return TRUE if place == (0 if name == "first" else len(members) - 1) else FALSE
            case "number":
                return number(place + 1)
            case "fields":
                fields = Namespace(self.member.name, None, None)
                fields.entries = self.member.fields
                return fields
            case "before":
                return Members(members[:place])
            case "after":
                return Members(members[place + 1 :])
        return None


class Several(NamedTuple):
    """One thing from each item of a list, as in `all(tracks.track_clear)`."""

    parts: tuple[Meaning, ...]


class Lazy:
    """A constant, worked out when first needed so that constants may stand in any order."""

    def __init__(self, work_out: Callable[[], Meaning], circular: Callable[[], Meaning]) -> None:
        self._next, self._circular = work_out, circular
        self._value: Meaning | None = None

    def value(self) -> Meaning:
        if self._value is None:
            work_out, self._next = self._next, self._circular
            self._value = work_out()
        return self._value


Meaning = (
    Point
    | Const
    | Duration
    | Text
    | Missing
    | Faulty
    | Namespace
    | Members
    | Cursor
    | Several
    | Lazy
)
NEIGHBOURHOOD = ("next", "previous", "first", "last", "number", "before", "after", "fields")


def number(value: int) -> Const:
    return Const(value, Integer(value, value))


def attribute(owner: Meaning, name: str) -> Meaning | None:
    """What `owner.name` stands for, or None if there is no such thing."""
    found: Meaning | None = None
    if isinstance(owner, Cursor):
        member = owner.member
        for table in (member.space.entries, member.fields):
            if name in table:
                found = table[name]
                break
        else:
            found = owner.neighbourhood(name)
            found = member.space.items.get(name) if found is None else found
    elif isinstance(owner, Namespace):
        found = owner.entries.get(name, owner.items.get(name))
    elif isinstance(owner, Members):
        found = owner.attribute(name)
    elif isinstance(owner, Several):
        parts = tuple(part for each in owner.parts if (part := attribute(each, name)) is not None)
        found = Several(parts) if len(parts) == len(owner.parts) else None
    elif isinstance(owner, Missing | Faulty):
        found = owner
    return found.value() if isinstance(found, Lazy) else found


def attribute_names(owner: Meaning) -> list[str]:
    if isinstance(owner, Cursor):
        return [*owner.member.space.entries, *owner.member.fields, *NEIGHBOURHOOD]
    if isinstance(owner, Members):
        return ["count", *(attribute_names(owner.at(0)) or ["first", "last"])]
    return list(owner.entries) if isinstance(owner, Namespace) else []


@dataclass(eq=False)
class Context:
    """Where a line of YAML stands: inside which repetitions, in which instance of which file."""

    space: Namespace
    types: dict[str, Enum]
    private: dict[str, Meaning] = field(default_factory=dict)
    cursor: Cursor | None = None
    outer: Context | None = None

    def repeat(self, variable: str, cursor: Cursor) -> Context:
        return Context(cursor.member.space, self.types, {variable: cursor}, cursor, self)

    def bind(self, variable: str, value: Meaning) -> Context:
        return Context(self.space, self.types, {variable: value}, self.cursor, self)

    def tables(self) -> Iterator[dict[str, Meaning]]:
        """Innermost first."""
        frame: Context | None = self
        while frame is not None:
            yield frame.private
            if frame.outer is None or frame.cursor is not frame.outer.cursor:
                yield frame.space.entries
                if frame.cursor is not None:
                    yield frame.cursor.member.fields
            frame = frame.outer
