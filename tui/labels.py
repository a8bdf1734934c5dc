"""The names and values of points, as the panel words them in the present language."""

from __future__ import annotations

from collections.abc import Callable

from ..runtime.messages import tr_as, tr_label
from ..runtime.model.program import Notes, Point
from ..runtime.model.values import BOOL
from ..workbench.explain.reasons import value_in_words

# A text in a table. It is translated each time that it is shown, because the language can change.
Wording = Callable[[], str]


def full_label(notes: Notes) -> str:
    """Returns the `en:` or `zh:` label. It is empty if the file gives none."""
    return tr_label(notes.en, notes.zh)


def desk_label(point: Point) -> str:
    """Returns the text beside a control or a lamp. A circuit name such as BSA is not translated."""
    name = point.local_name
    if name.isupper():
        return name
    return full_label(point.notes) or name


def panel_value(point: Point, raw: int) -> str:
    """Returns a value in the words that suit the kind of the point."""
    kind = point.notes.kind
    if point.type != BOOL or kind in ("relay", "button"):
        return value_in_words(point, raw).replace("_", " ")
    if kind == "track":
        return tr_as("panel value", "clear") if raw else tr_as("panel value", "occupied")
    if kind == "bell":
        return tr_as("panel value", "rings") if raw else tr_as("panel value", "silent")
    return tr_as("panel value", "on") if raw else tr_as("panel value", "off")
