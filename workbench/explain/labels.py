"""The names of properties as a reader sees them: in Chinese, the `zh:` name where there is one."""

from __future__ import annotations

from collections.abc import Iterable

from ...runtime.messages import tr, tr_as, tr_label
from ...runtime.model.program import NO_FORCE, Program, Property


def property_title(program: Program, item: Property) -> str:
    """Returns the label of one copy of a property, with the scope of that copy."""
    return item._replace(name=_label(program, item)).title


def property_label(program: Program, name: str) -> str:
    """Returns the label that all the copies of the named property share."""
    if name == NO_FORCE:
        return tr_as("assumption", "no force")
    for item in program.properties:
        if item.name == name:
            return _label(program, item)
    return name


def pair_lines(program: Program) -> list[str]:
    """Returns the line that names the station pair in a record, or no line if it has no name."""
    return [tr("Station pair: {name}", name=program.name)] if program.name else []


def joined_phrases(phrases: Iterable[str]) -> str:
    """Joins phrases with semicolons, because a phrase can contain commas."""
    return tr_as("between phrases", "; ").join(phrases)


def _label(program: Program, item: Property) -> str:
    return tr_label(item.name, program.points[item.slot].notes.zh)
