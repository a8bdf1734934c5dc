"""What a name can mean while a program is being built, and the tables that hold the names."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..messages import tr_later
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

    why: str  # a message for `tr`, with the placeholder {subject}


@dataclass(frozen=True)
class Faulty:
    """Replaces something that had a mistake, so that one mistake gives one message."""


class Namespace:
    """The points that share a prefix: a station, an item of a list, or a block instance."""

    def __init__(self, name: str, station: str | None, parent: Namespace | None) -> None:
        self.name = name
        self.station = station
        self.parent = parent
        self.entries: dict[str, Meaning] = {}
        self.declared_at: dict[str, Position] = {}
        # Users name their stations, sections and devices without seeing the names in the logic.
        # These names are kept apart, so that they cannot hide a name of the logic.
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
    """A list. With `references`, its items belong to another list."""

    def __init__(self, members: list[Member], *, references: bool = False) -> None:
        self.members = members
        self.references = references
        self._gathered: dict[str, Meaning | None] = {}

    def cursors(self) -> list[Cursor]:
        return [Cursor(self, index) for index in range(len(self.members))]

    def at(self, index: int) -> Cursor | Missing:
        if 0 <= index < len(self.members):
            return Cursor(self, index)
        return Missing(tr_later("{subject} is past the end of the list."))

    def attribute(self, name: str) -> Meaning | None:
        if name == "count":
            return number(len(self.members))
        if name == "first":
            return self.at(0)
        if name == "last":
            return self.at(len(self.members) - 1)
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
        members = self.among.members
        place = self.place
        match name:
            case "next":
                return self.among.at(place + 1)
            case "previous":
                return self.among.at(place - 1)
            case "first":
                return TRUE if place == 0 else FALSE
            case "last":
                return TRUE if place == len(members) - 1 else FALSE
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
    """A constant that is calculated when it is first needed, so constants may be in any order."""

    def __init__(self, calculate: Callable[[], Meaning], circular: Callable[[], Meaning]) -> None:
        self._calculate = calculate
        self._circular = circular  # called if the calculation needs its own result
        self._started = False
        self._value: Meaning | None = None

    def value(self) -> Meaning:
        if self._value is None:
            if self._started:
                return self._circular()
            self._started = True
            self._value = self._calculate()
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
    """Returns what `owner.name` means, or None if there is no such thing."""
    found: Meaning | None = None
    if isinstance(owner, Cursor):
        found = _attribute_of_item(owner, name)
    elif isinstance(owner, Namespace):
        found = owner.entries.get(name, owner.items.get(name))
    elif isinstance(owner, Members):
        found = owner.attribute(name)
    elif isinstance(owner, Several):
        parts = [attribute(each, name) for each in owner.parts]
        known = tuple(part for part in parts if part is not None)
        found = Several(known) if len(known) == len(parts) else None
    elif isinstance(owner, Missing | Faulty):
        found = owner
    return found.value() if isinstance(found, Lazy) else found


def _attribute_of_item(cursor: Cursor, name: str) -> Meaning | None:
    member = cursor.member
    for table in (member.space.entries, member.fields):
        if name in table:
            return table[name]
    neighbour = cursor.neighbourhood(name)
    return member.space.items.get(name) if neighbour is None else neighbour


def attribute_names(owner: Meaning) -> list[str]:
    if isinstance(owner, Cursor):
        return [*owner.member.space.entries, *owner.member.fields, *NEIGHBOURHOOD]
    if isinstance(owner, Members):
        return ["count", *(attribute_names(owner.at(0)) or ["first", "last"])]
    return list(owner.entries) if isinstance(owner, Namespace) else []


@dataclass(eq=False)
class Context:
    """The place of one copy of a declaration: its block instance, and its repetitions."""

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
        """Yields the tables in which a name is looked up, innermost first."""
        frame: Context | None = self
        while frame is not None:
            yield frame.private
            outer = frame.outer
            if outer is None or frame.cursor is not outer.cursor or frame.space is not outer.space:
                yield frame.space.entries
                if frame.cursor is not None:
                    yield frame.cursor.member.fields
            frame = outer
