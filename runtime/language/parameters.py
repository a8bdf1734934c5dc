"""Parameters: what a logic file declares, and the values that a pair file or a `with:` gives."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..messages import sentences, tr, tr_doc, tr_later
from ..messages.errors import Position, choices, shorten
from ..model.expressions import Const
from ..model.program import Item, Option
from ..model.values import BOOL, Integer, Type
from ..reading.document import Mapping, Node, Scalar
from ..reading.durations import format_duration
from ..reading.literals import NUMBER
from ..reading.text import plain
from . import simplify
from .layout import Layout
from .meanings import (
    Context,
    Cursor,
    Duration,
    Faulty,
    Meaning,
    Member,
    Members,
    Missing,
    Namespace,
    Text,
)
from .outline import NOTE_KEYS, text_of
from .point_types import read_type

MAX_ITEMS = 1000
PARAMETER_KEYS = ("type", "default", "optional", "size", "fields", "example", *NOTE_KEYS)
_REFERENCE = re.compile(r"(one|some) of (\S+)")


class Parameter(NamedTuple):
    """The declaration of a parameter.

    `kind` is a point's type, or: duration, text, station, list, `one of` or `some of` a list.
    """

    name: str
    kind: Type | str
    default: Node | None = None
    optional: bool = False
    among: str = ""
    size: tuple[int, int] = (0, MAX_ITEMS)
    fields: tuple[Parameter, ...] = ()
    doc: str = ""
    zh: str = ""
    example: Node | None = None  # what `blockpost new` writes where there is no default

    @property
    def required(self) -> bool:
        return self.default is None and not self.optional


def read_parameter(name: str, node: Node, frame: Context, layout: Layout) -> Parameter:
    fields = {"default": node}
    if isinstance(node, Mapping):
        fields = node.fields(layout.problems, PARAMETER_KEYS)
    default = fields.get("default")
    found = Parameter(
        name,
        kind="",
        default=default,
        optional="optional" in fields and fields["optional"].boolean(),
        doc=text_of(fields, "doc"),
        zh=text_of(fields, "zh"),
        example=fields.get("example"),
    )
    if "type" not in fields:
        return found._replace(kind=_kind_of_default(name, default or node))
    stated = fields["type"]
    word = stated.text.strip() if isinstance(stated, Scalar) else ""
    if "size" in fields:
        size = read_type(fields["size"], frame, layout)
        found = found._replace(size=(size.low, min(size.high, MAX_ITEMS)))
    if reference := _REFERENCE.fullmatch(word):
        return found._replace(kind=f"{reference[1]} of", among=reference[2])
    if plain(word) not in ("duration", "text", "station", "list"):
        return found._replace(kind=read_type(stated, frame, layout))
    pairs = fields["fields"].mapping().unique(layout.problems) if "fields" in fields else ()
    inner = tuple(read_parameter(key.text, value, frame, layout) for key, value in pairs)
    return found._replace(kind=plain(word), fields=inner)


def _kind_of_default(name: str, default: Node) -> Type | str:
    text = plain(default.text) if isinstance(default, Scalar) else ""
    if text in ("true", "false"):
        return BOOL
    if number := NUMBER.fullmatch(text):
        return Integer(-(2**31), 2**31 - 1, len(number[2] or ""))
    if re.match(r"[0-9.]|t(ime)?#", text):
        return "duration"
    raise default.error(tr("the parameter {name} needs a 'type:'.", name=name))


class ValueReader:
    """Reads parameter values. The items of a list get their names in the frame's namespace."""

    def __init__(self, frame: Context, layout: Layout) -> None:
        self.frame = frame
        self.layout = layout

    def read(self, parameter: Parameter, given: Node | None, owner: Node) -> Meaning:
        """Reads a value, or takes the default. A missing value is reported at `owner`.

        After a mistake it uses the default, so that the rest can still be checked.
        """
        attempts = [given]
        if given and parameter.default and parameter.kind != "list":
            attempts.append(None)
        for node in attempts:
            with self.layout.problems.gather():
                return self._read(parameter, node, owner, None)
        return Faulty()

    def _read(
        self, parameter: Parameter, given: Node | None, owner: Node, within: Member | None
    ) -> Meaning:
        node = given if given is not None and not given.empty else parameter.default
        if node is None:
            if not parameter.optional:
                message = tr("'{key}:' is missing here.", key=parameter.name)
                raise owner.error(sentences(message, tr_doc(parameter.doc)))
            if parameter.kind in ("list", "some of"):
                return Members([])
            return Missing(tr_later("{subject} was not given."))
        kind = parameter.kind
        if not isinstance(kind, str):
            return simplify.constant(node.parsed(kind.parse), kind)
        if kind == "duration":
            return Duration(node.duration())
        if kind == "text":
            return Text(node.scalar().text)
        if kind == "station":
            return self._pick(node, self.layout.stations)
        if kind == "list":
            if (
                within
                and node is parameter.default
                and isinstance(node, Scalar)
                and node.text == "itself"
            ):
                node = Scalar(within.name, within.position)
            return self._list(parameter, node, within)
        return self._references(parameter, node)

    def _pick(self, node: Node, among: Members) -> Cursor:
        names = [member.name for member in among.members]
        name = node.name()
        if name not in names:
            message = tr("'{name}' is not listed.", name=shorten(name))
            raise node.error(message + choices(name, names))
        return Cursor(among, names.index(name))

    def _references(self, parameter: Parameter, node: Node) -> Meaning:
        among = self.frame.private.get(parameter.among)
        if isinstance(among, Faulty):
            return among
        if not isinstance(among, Members):
            raise node.error(
                tr(
                    "'{name}' must be a list parameter declared above this one.",
                    name=parameter.among,
                )
            )
        if parameter.kind == "one of":
            return self._pick(node, among)
        members: list[Member] = []
        for item in self._sized(parameter, node):
            member = self._pick(item, among).member
            if member in members:
                raise item.error(tr("{name} is listed twice.", name=member.name))
            members.append(member)
        return Members(members, references=True)

    def _sized(self, parameter: Parameter, node: Node) -> list[Node]:
        items = node.listed()
        low, high = parameter.size
        if not low <= len(items) <= high:
            raise node.error(
                tr(
                    "{name} lists {count}; it takes from {low} to the limit of {high}.",
                    name=parameter.name,
                    count=len(items),
                    low=low,
                    high=high,
                )
            )
        return items

    def _list(self, parameter: Parameter, node: Node, within: Member | None) -> Meaning:
        items = self._sized(parameter, node)
        members: list[Member] = []
        for place, item in enumerate(items):
            with self.layout.problems.gather():
                members.append(self._member(parameter, item, 2 * place < len(items), within))
        return Members(members) if len(members) == len(items) else Faulty()

    def _member(
        self, parameter: Parameter, node: Node, first_half: bool, within: Member | None
    ) -> Member:
        given = {"name": node}
        if isinstance(node, Mapping):
            allowed = ["name", *(field.name for field in parameter.fields)]
            given = node.fields(self.layout.problems, allowed, required=("name",))
        station, fields = self._station_of(parameter, given, first_half, within)
        space = self._space(given["name"], station, within)
        member = Member(given["name"].name(), space, given["name"].position, fields)
        for field in parameter.fields:
            if field.name not in fields:
                fields[field.name] = Faulty()
                with self.layout.problems.gather():
                    fields[field.name] = self._read(field, given.get(field.name), node, member)
        return member

    def _station_of(
        self, parameter: Parameter, given: dict[str, Node], first_half: bool, within: Member | None
    ) -> tuple[str | None, dict[str, Meaning]]:
        """Returns the station where an item's rungs run, and its field `station` if it has one."""
        stations = self.layout.stations
        inherited = (within.space if within else self.frame.space).station
        field = next(
            (each for each in parameter.fields if each.name == each.kind == "station"), None
        )
        if field is None or not stations.members:
            return inherited or next(iter(self.layout.station_spaces), None), {}
        if "station" in given and not given["station"].empty:
            cursor = self._pick(given["station"], stations)
        else:
            rule = "nearest"
            if field.default:
                rule = field.default.keyword(("nearest", "first", "last"))
            at_first = rule == "first" or (rule == "nearest" and first_half)
            cursor = stations.cursors()[0 if at_first else -1]
        return cursor.member.name, {"station": cursor}

    def _space(self, node: Node, station: str | None, within: Member | None) -> Namespace:
        name = node.name()
        parent = self.frame.space
        if within and within.name == name:
            return within.space
        if name in parent.items:
            raise node.error(_item_name_in_use(name, parent.items[name].named_at))
        return parent.add_item(name, station, node.position)


def _item_name_in_use(name: str, first: Position | None) -> str:
    if first:
        message = tr("the name {name} is already used on line {line}.", name=name, line=first.line)
    else:
        message = tr(
            "the name {name} is already used by a station, a device or the link.", name=name
        )
    return sentences(message, tr("Give each its own name."))


def as_option(value: Meaning) -> Option:
    """Returns the value as plain data, for the panel, the simulated field and `diff`."""
    if isinstance(value, Const):
        return value.type.show(value.value)
    if isinstance(value, Duration):
        return format_duration(value.ms)
    if isinstance(value, Text):
        return value.text
    if isinstance(value, Cursor):
        return value.member.name
    if isinstance(value, Members):
        return tuple(m.name for m in value.members) if value.references else tuple(_items(value))
    return None


def _items(value: Members) -> Iterator[Item]:
    for member in value.members:
        fields = {name: as_option(field) for name, field in member.fields.items()}
        yield Item(member.name, member.space.station, fields)
