"""The views: one module for each, and `VIEWS`, the list of them in the order of the tabs.

A view is a function `draw(scene)` that returns a `Canvas`. To add one:

1. Write its module here. `alarms` is the shortest example. Keep within `scene.width`; a canvas
   that is taller than `scene.height` scrolls. Give the slot of a point as the `target` of a text,
   and the user can then select that point, force it and ask why.
2. Add an entry to `VIEWS`. The tab, the number key and the line in the list of commands come from
   that entry. The number keys allow nine views, and the tabs must fit in 80 columns.
3. Run `make catalogue`, and translate the new texts.

It uses `labels`, `sources`, `content`, `drawing`, `runtime` and `workbench`, but not Textual.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ...runtime.messages import tr_as
from ..content.scene import Scene
from ..drawing.canvas import Canvas
from ..labels import Wording
from . import alarms, desk, io_points, ladder, log, relays, timing, why


class View(NamedTuple):
    title: Wording
    draw: Callable[[Scene], Canvas]
    footer: tuple[str, ...]  # the keys of `keys.ACTIONS` that the footer shows first
    enter: Wording | None = None  # the footer's name for Enter, if it is not the usual one
    operates: bool = False  # Enter operates an input, and does not explain it
    searchable: bool = False  # the key / filters its rows, through `scene.focus.search`


VIEWS = {
    "desk": View(
        lambda: tr_as("panel view", "Desk"),
        desk.draw,
        footer=("arrows", "enter", "w", "x", "space"),
        operates=True,
    ),
    "relays": View(
        lambda: tr_as("panel view", "Relays"),
        relays.draw,
        footer=("w", "o", "v", "]"),
    ),
    "ladder": View(
        lambda: tr_as("panel view", "Ladder"),
        ladder.draw,
        footer=("enter", "]", "w", "o", "v"),
        enter=lambda: tr_as("panel key", "Follow"),
    ),
    "timing": View(
        lambda: tr_as("panel view", "Timing"),
        timing.draw,
        footer=("+", "-", "v", "w"),
    ),
    "io": View(
        lambda: "I/O",
        io_points.draw,
        footer=("/", "enter", "o", "w"),
        operates=True,
        searchable=True,
    ),
    "log": View(
        lambda: tr_as("panel view", "Log"),
        log.draw,
        footer=("/", "w"),
        searchable=True,
    ),
    "alarms": View(
        lambda: tr_as("panel view", "Alarms"),
        alarms.draw,
        footer=("k", "enter", "w"),
        enter=lambda: tr_as("panel key", "This one"),
    ),
    "why": View(
        lambda: tr_as("panel view", "Why"),
        why.draw,
        footer=("enter", "escape", "v"),
        enter=lambda: tr_as("panel key", "Follow"),
    ),
}
