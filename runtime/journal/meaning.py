"""Finds the retained values whose meaning an edit of the config has changed.

A value is stored by name. It means the same while its point is of the same kind and stands in the
same place of the site. Other edits, of options, wiring or rungs, keep it.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..messages import english
from ..model.expressions import contacts
from ..model.influence import reached
from ..model.program import Item, Option, Point, Program


class _Seat(NamedTuple):
    """Where an item, such as a section, is in one list."""

    station: str | None
    within: str  # the list, with the item that has the list
    before: str  # its neighbours
    after: str
    place: int  # among the items that both programs have
    lists: tuple[tuple[str, ...], ...]  # the names in its own lists, such as its tracks


def changed_meanings(old: Program, new: Program) -> tuple[str, list[str]]:
    """Returns the cause, in English, and the retained coils that it affects. Counts never are."""
    both = [
        (old.named[name], point)
        for name, point in new.named.items()
        if point.retain and not point.is_count and name in old.named and old.named[name].retain
    ]
    if old.stations != new.stations:
        return english("the stations have changed places or names"), [p.name for _, p in both]
    common = _names(old.options) & _names(new.options)
    old_seats, new_seats = (_seats_by_name(each.options, common) for each in (old, new))
    moved = {name for name in common if old_seats[name] != new_seats[name]}
    names = []
    for before, after in both:
        if items := _items_of(after, common):
            has_moved = bool(items & moved)
        else:  # a station's value may be about one item, such as the section next to the station
            has_moved = bool(moved) and _read(old, before, common) != _read(new, after, common)
        if has_moved or _kind(before) != _kind(after):
            names.append(after.name)
    if moved:
        return english(
            "the order or the parts of a list, such as the sections, have changed"
        ), names
    return english("a type or a safe value has changed"), names


def _kind(point: Point) -> tuple[object, ...]:
    return type(point.type), point.type.show(point.safe)


def _lists(fields: Mapping[str, Option], owner: str = "") -> Iterator[tuple[str, list[Item]]]:
    """Yields each list of items at any depth, with a name that says whose list it is."""
    for key, value in fields.items():
        if isinstance(value, tuple):
            items = [item for item in value if isinstance(item, Item)]
            yield f"{owner}.{key}", items
            for item in items:
                yield from _lists(item.fields, item.name)


def _names(options: Mapping[str, Option]) -> set[str]:
    return {item.name for _, items in _lists(options) for item in items}


def _seats_by_name(options: Mapping[str, Option], common: set[str]) -> dict[str, list[_Seat]]:
    """A section that is its own track has two seats."""
    seats: dict[str, list[_Seat]] = {}
    for within, items in _lists(options):
        names = ["", *(item.name for item in items), ""]
        places = {name: at for at, name in enumerate(n for n in names if n in common)}
        for at, item in enumerate(items):
            lists = tuple(
                tuple(each if isinstance(each, str) else each.name for each in value)
                for value in item.fields.values()
                if isinstance(value, tuple)
            )
            place = places.get(item.name, -1)
            seat = _Seat(item.station, within, names[at], names[at + 2], place, lists)
            seats.setdefault(item.name, []).append(seat)
    return seats


def _items_of(point: Point, items: set[str]) -> set[str]:
    return items.intersection(point.scope.split("."))


def _read(program: Program, point: Point, items: set[str]) -> set[str]:
    """Returns the items that a coil reads, directly or through coils that are not retained."""

    def read_by(slot: int) -> list[int]:
        rung = program.rung_of.get(slot)
        if rung is None or (slot != point.slot and program.points[slot].retain):
            return []
        return [contact.slot for contact in contacts(rung.expr)]

    slots = reached([point.slot], read_by)
    return {item for slot in slots for item in _items_of(program.points[slot], items)}
