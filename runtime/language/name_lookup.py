"""Finds what a word means where it stands, and explains when it means nothing."""

from __future__ import annotations

import re

from ..messages.errors import did_you_mean, mistake, shorten
from ..model.expressions import Const
from ..model.program import IO_OK, LINK_OK, POWERING_UP
from ..model.values import BOOL, NUMBER, Enum, Integer, Type
from ..reading.durations import parse_duration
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
    """The first part of a dotted name. What the user declared wins over the language's words."""
    for table in frame.tables():
        if name in table:
            found = table[name]
            return found.value() if isinstance(found, Lazy) else found
    if frame.cursor and (neighbour := frame.cursor.neighbourhood(name)) is not None:
        return neighbour
    station = frame.space.station
    layout.names_other_station |= name in ("other", "twin", LINK_OK)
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
    """Only a name with a dot, such as `S1.track_clear`, can begin with an item's own name."""
    head, dot, _ = text.partition(".")
    if dot and NUMBER.fullmatch(text):
        return None
    found = _find(head, frame, layout)
    if found is None and dot:
        return frame.space.items.get(head) or layout.root.items.get(head)
    return found


def _twin(space: Namespace, layout: Layout) -> Meaning:
    """The same block instance at the other station."""
    if space.parent is None:
        return Missing("needs a block that runs at both stations")
    if space.name in layout.station_spaces:
        return layout.other_station(space.station)
    above = _twin(space.parent, layout)
    name = space.name[len(space.parent.name) + 1 :] if space.parent.name else space.name
    return attribute(above, name) or Missing("is not at the other station")


def known_so_far(word: Syntax, frame: Context, layout: Layout) -> Meaning | None:
    """What a name means while points are still being declared, if it means anything yet."""
    found = find_head(word.text, frame, layout) if word.op == "word" else None
    for name in word.text.split(".")[1:]:
        found = None if found is None else attribute(found, name)
    return found


def meaning_of(word: Syntax, frame: Context, layout: Layout, expected: Type | None) -> Meaning:
    """A value of the expected enumeration comes first, then a name, then a literal."""
    text = word.text
    if isinstance(expected, Enum) and text in expected.values:
        return Const(expected.values.index(text), expected)
    head, *rest = text.split(".")
    found = find_head(text, frame, layout) if word.op == "word" else None
    if found is None:
        return _literal(word, frame, expected)
    for depth, name in enumerate(rest):
        owner, found = found, attribute(found, name)
        if found is None:
            advice = did_you_mean(name, attribute_names(owner))
            raise mistake(
                word.position, f"{'.'.join([head, *rest[:depth]])} has no '{name}'.{advice}"
            )
    return found


def _literal(word: Syntax, frame: Context, expected: Type | None) -> Meaning:
    text = word.text
    try:
        if isinstance(expected, Enum):
            return Const(expected.parse(text), expected)
        if text.lower() in ("true", "false"):
            return Const(text.lower() == "true", BOOL)
        if (number := NUMBER.fullmatch(text)) and expected is not BOOL:
            like = (
                expected if isinstance(expected, Integer) else Integer(0, 0, len(number[2] or ""))
            )
            return simplify.constant(like.scale(text), like)
        if expected is None and re.match(r"(?i)t(ime)?#|[0-9.]+ ?(ms|s|m|h|d|[秒分毫小天])", text):
            return Duration(parse_duration(text))
    except ValueError as error:
        raise mistake(word.position, str(error)) from None
    known = [name for table in frame.tables() for name in table]
    head = text.split(".")[0]
    advice = did_you_mean(
        head, [*known, "other", *_STATION_CONTACTS], "Declare it under inputs, or give it a rung."
    )
    if head == LINK_OK:
        advice = " It needs a pair of stations."
    elif head[-1:] in ("↑", "↓"):
        advice = f" Write {head[:-1]} for a relay that is up, and 'not {head[:-1]}' for down."
    elif text in ("0", "1"):
        advice = " A contact is true or false by itself: write its name, or 'not' and its name."
    elif re.fullmatch(r"[0-9.]+ ?(ms|s|min|秒|毫秒)", text):
        advice = " A timer is part of its rung: indent it under the coil, beside 'when:'."
    elif "#" in head:
        advice = " To begin a comment, put a space before the #."
    elif "-" in head and head.split("-")[0] in known:
        advice = " To subtract, put spaces around the minus."
    raise mistake(word.position, f"unknown contact '{shorten(head or text)}'.{advice}")
