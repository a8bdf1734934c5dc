"""The widget that shows a canvas, scrolls it, and keeps a cursor on its spots."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass

from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from ..content.scene import GoTo
from ..drawing import palette
from ..drawing.canvas import Canvas, Spot

_CURSOR = Style(underline=True, bold=True)


class Board(ScrollView, can_focus=False):
    """Shows one canvas. The view and each of the bars is a board."""

    DEFAULT_CSS = "Board { overflow: hidden hidden; }"

    @dataclass
    class Pushed(Message):
        """A mouse button went down on a spot."""

        board: Board
        spot: Spot
        secondary: bool

    class Released(Message):
        """The mouse button came up."""

    def __init__(self, name: str, ground: str = palette.GROUND) -> None:
        super().__init__(id=name)
        self.canvas = Canvas()
        self.ground = ground
        self.cursor: Spot | None = None
        self._painted: dict[int, object] = {}

    def show(self, canvas: Canvas, ground: str | None = None) -> None:
        """Replaces the canvas. Only the lines that differ are sent to the terminal."""
        self.canvas = canvas
        self.virtual_size = Size(self.size.width, canvas.height)
        if ground is not None and ground != self.ground:
            self.ground = ground
            self.refresh()
        if self.cursor and self.cursor not in canvas.spots:
            self._put_cursor(self._nearest(self.cursor.target))
        top = self.scroll_offset.y
        for y in range(self.size.height):
            if canvas.strokes(top + y) != self._painted.get(y):
                self.refresh(Region(0, y, self.size.width, 1))

    def render_line(self, y: int) -> Strip:
        row = y + self.scroll_offset.y
        self._painted[y] = self.canvas.strokes(row)[:]
        spans = self.canvas.line(row, 0, self.size.width)
        strip = Strip([Segment(text, Style.parse(style or "none")) for text, style in spans])
        if self.cursor and self.cursor.y + self.cursor.height // 2 == row:
            strip = _with_cursor(strip, self.cursor)
        return strip.apply_style(Style(bgcolor=self.ground, color=palette.TEXT))

    def select(self, target: Hashable, *, at_top: bool = False) -> None:
        """Puts the cursor on the target, or on nothing if it is not here."""
        spots = [spot for spot in self.canvas.spots if spot.target == target]
        self.move_to(min(spots, key=lambda spot: (spot.x, spot.y), default=None), at_top=at_top)

    def move_to(self, spot: Spot | None, *, at_top: bool = False) -> None:
        self._put_cursor(spot)
        if spot:
            top = self.scroll_offset.y
            height = self.size.height
            wanted = spot.y if at_top else min(max(top, spot.y + 3 - height), spot.y - 1)
            self._scroll(wanted)

    def step(self, dx: int, dy: int) -> None:
        """Moves the cursor to the nearest spot in a direction, or scrolls if there is none."""
        top = self.scroll_offset.y
        here = self.cursor
        spots = [spot for spot in self.canvas.spots if not isinstance(spot.target, GoTo)]
        if here is None or not 0 <= here.y - top < self.size.height:
            seen = (spot for spot in spots if 0 <= spot.y - top < self.size.height)
            found = min(seen, key=lambda spot: (spot.y, spot.x), default=None)
        else:
            ahead = (s for s in spots if (s.x - here.x) * dx > 0 or (s.y - here.y) * dy > 0)
            found = min(ahead, key=lambda spot: _distance(here, spot, bool(dx)), default=None)
        if found:
            self.move_to(found)
        else:
            self._scroll(top + dy)

    def turn_pages(self, count: int) -> None:
        self._scroll(self.scroll_offset.y + count * (self.size.height - 2))
        self.step(0, 0)

    def rewind(self) -> None:
        self._put_cursor(None)
        self._scroll(0)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        x, y = event.x, event.y + self.scroll_offset.y
        spot = next((spot for spot in reversed(self.canvas.spots) if spot.covers(x, y)), None)
        if spot:
            self.capture_mouse()
            self.post_message(self.Pushed(self, spot, event.button != 1))

    def on_mouse_up(self) -> None:
        self.release_mouse()
        self.post_message(self.Released())

    def _scroll(self, top: int) -> None:
        most = max(0, self.canvas.height - self.size.height)
        self.scroll_to(y=max(0, min(most, top)), animate=False, immediate=True, force=True)

    def _put_cursor(self, spot: Spot | None) -> None:
        if spot != self.cursor:
            self.cursor = spot
            self.refresh()

    def _nearest(self, target: Hashable) -> Spot | None:
        here = self.cursor or Spot(0, 0, 0, 0, None)
        spots = (spot for spot in self.canvas.spots if spot.target == target)
        return min(spots, key=lambda spot: _distance(here, spot, False), default=None)


def _with_cursor(strip: Strip, spot: Spot) -> Strip:
    """Highlights a spot in its line. The frame of a large button is not highlighted."""
    frame = 1 if spot.height > 1 else 0
    start = spot.x + frame
    end = spot.x + spot.width - frame
    under = strip.crop(start, end).apply_style(_CURSOR + Style(bgcolor=palette.CURSOR))
    return Strip.join([strip.crop(0, start), under, strip.crop(end, None)])


def _distance(here: Spot, there: Spot, sideways: bool) -> float:
    """Measures how far a spot is. One row counts as many columns, and more in a move sideways."""
    gap = max(0, there.x - here.x - here.width, here.x - there.x - there.width)
    rows = abs(there.y - here.y)
    drift = abs(there.x - here.x) / 1000  # decides only between equal distances
    return gap + 12 * rows + drift if sideways else 8 * rows + gap + drift
