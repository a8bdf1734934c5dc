"""Finds what a word means in its context, and gives advice when the word is unknown."""

from __future__ import annotations

import re

from ..messages import sentences, tr, tr_later
from ..messages.errors import did_you_mean, mistake, shorten
from ..model.expressions import Const
from ..model.program import IO_OK, LINK_OK, POWERING_UP
from ..model.values import BOOL, Enum, Integer, Type
from ..reading.durations import parse_duration
from ..reading.literals import NUMBER
from . import simplify
from .layout import Layout
from .meanings import (
    Context,
    Duration,
    Lazy,
    Meaning,
    Missing,
    Namespace,
    attribute,
    attribute_names,
)
from .syntax import Syntax

_STATION_CONTACTS = (LINK_OK, IO_OK, POWERING_UP)


def _find(name: str, frame: Context, layout: Layout) -> Meaning | None:
    """Looks up a name without dots. Declared names come before the words of the language."""
    for table in frame.tables():
        if name in table:
            found = table[name]
            return found.value() if isinstance(found, Lazy) else found
    neighbour = frame.cursor.neighbourhood(name) if frame.cursor else None
    if neighbour is not None:
        return neighbour
    station = frame.space.station
    if name in ("other", "twin", LINK_OK):
        layout.names_other_station = True
    if name == "other":
        return layout.other_station(station)
    if name == "twin":
        return _twin(frame.space, layout)
    if name == "station":
        return next((c for c in layout.stations.cursors() if c.member.name == station), None)
    if name in _STATION_CONTACTS:
        return layout.station_spaces.get(station or "", layout.root).entries.get(name)
    return layout.builtins.get(name)


def find_head(text: str, frame: Context, layout: Layout) -> Meaning | None:
    """Looks up the part of a name before its first dot.

    Only a name with a dot, such as `S1.track_clear`, can begin with an item's own name.
    """
    head, dot, _ = text.partition(".")
    if dot and NUMBER.fullmatch(text):
        return None
    found = _find(head, frame, layout)
    if found is None and dot:
        return frame.space.items.get(head) or layout.root.items.get(head)
    return found


def _twin(space: Namespace, layout: Layout) -> Meaning:
    """Finds the same block instance at the other station."""
    if space.parent is None:
        return Missing(tr_later("{subject} needs a block that runs at both stations."))
    if space.name in layout.station_spaces:
        return layout.other_station(space.station)
    above = _twin(space.parent, layout)
    name = space.name[len(space.parent.name) + 1 :] if space.parent.name else space.name
    return attribute(above, name) or Missing(tr_later("{subject} is not at the other station."))


def known_so_far(word: Syntax, frame: Context, layout: Layout) -> Meaning | None:
    """Looks up a name while points are still being declared. Returns None if it is unknown."""
    found = find_head(word.text, frame, layout) if word.op == "word" else None
    for name in word.text.split(".")[1:]:
        found = None if found is None else attribute(found, name)
    return found


def meaning_of(word: Syntax, frame: Context, layout: Layout, expected: Type | None) -> Meaning:
    """Returns what a word means: a value of the expected enumeration, a name, or a literal."""
    text = word.text
    if isinstance(expected, Enum) and text in expected.values:
        return Const(expected.values.index(text), expected)
    head, *rest = text.split(".")
    found = find_head(text, frame, layout) if word.op == "word" else None
    if found is None:
        return _literal(word, frame, expected)
    for depth, name in enumerate(rest):
        owner = found
        found = attribute(owner, name)
        if found is None:
            path = ".".join([head, *rest[:depth]])
            message = tr("{owner} has no '{name}'.", owner=path, name=name)
            raise mistake(word.position, message + did_you_mean(name, attribute_names(owner)))
    return found


def _literal(word: Syntax, frame: Context, expected: Type | None) -> Meaning:
    text = word.text
    try:
        if isinstance(expected, Enum):
            return Const(expected.parse(text), expected)
        if text.lower() in ("true", "false"):
            return Const(text.lower() == "true", BOOL)
        number = NUMBER.fullmatch(text)
        if number and expected is not BOOL:
            decimals = len(number[2] or "")
            like = expected if isinstance(expected, Integer) else Integer(0, 0, decimals)
            return simplify.constant(like.scale(text), like)
        if expected is None and re.match(r"(?i)t(ime)?#|[0-9.]+ ?(ms|s|m|h|d|[秒分毫小天])", text):
            return Duration(parse_duration(text))
    except ValueError as error:
        raise mistake(word.position, str(error)) from None
    raise mistake(word.position, _unknown_contact(text, frame))


def _unknown_contact(text: str, frame: Context) -> str:
    known = [name for table in frame.tables() for name in table]
    head = text.split(".")[0]
    message = tr("unknown contact '{name}'.", name=shorten(head or text))
    if advice := _advice_for_common_mistake(text, head, known):
        return sentences(message, advice)
    otherwise = tr("Declare it under inputs, or give it a rung.")
    return message + did_you_mean(head, [*known, "other", *_STATION_CONTACTS], otherwise)


def _advice_for_common_mistake(text: str, head: str, known: list[str]) -> str:
    if head == LINK_OK:
        return tr("It needs a pair of stations.")
    if head.endswith(("↑", "↓")):
        return tr("Write {name} for a relay that is up, and 'not {name}' for down.", name=head[:-1])
    if text in ("0", "1"):
        return tr("A contact is true or false by itself: write its name, or 'not' and its name.")
    if re.fullmatch(r"[0-9.]+ ?(ms|s|min|秒|毫秒)", text):
        return tr("A timer is part of its rung: indent it under the coil, beside 'when:'.")
    if "#" in head:
        return tr("To begin a comment, put a space before the #.")
    if "-" in head and head.split("-")[0] in known:
        return tr("To subtract, put spaces around the minus.")
    return ""
