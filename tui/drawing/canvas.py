"""A grid of terminal cells to draw on, which remembers where the things to select are.

Text is only data: it is never read as markup, and control characters never reach the terminal.
All widths are in cells, and a Chinese character takes two.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import groupby
from typing import NamedTuple

from rich.cells import cell_len, get_character_cell_size, set_cell_size
from rich.console import Console
from rich.text import Text

from ...runtime.reading.text import printable
from . import palette

Span = tuple[str, str]  # text, and its style
_BLANK: Span = (" ", "")
_MEASURE = Console()


def one_row(text: str) -> str:
    """Makes users' text safe to show: it then has no line break, tab or control character."""
    return text if text.isprintable() else printable(re.sub(r"[^\S\u3000]", " ", text))


def fit(text: str, width: int) -> str:
    """Cuts the text to at most `width` cells, and marks a cut with an ellipsis."""
    text = one_row(text)
    if cell_len(text) <= width:
        return text
    return set_cell_size(text, width - 1).rstrip() + "…" if width > 0 else ""


def pad(text: str, width: int) -> str:
    return set_cell_size(fit(text, width), max(width, 0))


def width_of(spans: Iterable[Span]) -> int:
    return sum(cell_len(one_row(text)) for text, _ in spans)


class Spot(NamedTuple):
    """An area that can be selected. A `target` that is a number is the slot of a point."""

    x: int
    y: int
    width: int
    height: int
    target: Hashable

    def covers(self, x: int, y: int) -> bool:
        return 0 <= x - self.x < self.width and 0 <= y - self.y < self.height


class Canvas:
    """A grid of cells that grows to hold what is drawn. Later drawing covers earlier drawing."""

    def __init__(self) -> None:
        self.width = self.height = 0
        self.spots: list[Spot] = []
        self._rows: dict[int, list[tuple[int, str, str]]] = defaultdict(list)

    def put(self, x: int, y: int, text: str, style: str = palette.TEXT) -> int:
        """Draws text in one style, and returns the column after it."""
        text = one_row(text)
        self._rows[y].append((x, text, style))
        end = x + cell_len(text)
        self.width = max(self.width, end)
        self.height = max(self.height, y + 1)
        return end

    def write(self, x: int, y: int, spans: Iterable[Span], target: Hashable = None) -> int:
        """Draws spans, and returns the column after them. A `target` makes them a spot."""
        end = x
        for text, style in spans:
            end = self.put(end, y, text, style)
        if target is not None:
            self.spots.append(Spot(x, y, end - x, 1, target))
        return end

    def centre(self, x: int, y: int, width: int, spans: list[Span], target: Hashable = None) -> int:
        return self.write(x + (width - width_of(spans)) // 2, y, spans, target)

    def paste(self, other: Canvas, x: int, y: int) -> None:
        for row, pieces in other._rows.items():
            self._rows[row + y] += [(left + x, text, style) for left, text, style in pieces]
        self.spots += [spot._replace(x=spot.x + x, y=spot.y + y) for spot in other.spots]
        self.width = max(self.width, x + other.width)
        self.height = max(self.height, y + other.height)

    def window(self, left: int, width: int) -> Canvas:
        """Returns a copy that has only `width` columns, starting at `left`."""
        part = Canvas()
        for y in range(self.height):
            part.write(0, y, self.line(y, left, width))
        for spot in self.spots:
            start = max(spot.x - left, 0)
            end = min(spot.x + spot.width - left, width)
            if start < end:
                part.spots.append(spot._replace(x=start, width=end - start))
        return part

    def top(self, height: int) -> Canvas:
        """Returns a copy that has only the first rows."""
        part = Canvas()
        for y in range(min(height, self.height)):
            part.write(0, y, self.line(y, 0, self.width))
        part.spots = [spot for spot in self.spots if spot.y < height]
        return part

    def strokes(self, y: int) -> list[tuple[int, str, str]]:
        """Returns what was drawn in a row. This is much quicker to compare than `line`."""
        return self._rows.get(y, [])

    def line(self, y: int, left: int, width: int) -> list[Span]:
        """Returns exactly `width` cells of a row. Half of a wide character becomes a space."""
        cells = [_BLANK] * width
        for x, text, style in self.strokes(y):
            column = x - left
            if column >= width:
                continue
            for character in text:
                size = get_character_cell_size(character)
                if size == 0 and 0 < column <= width and cells[column - 1][0]:
                    cells[column - 1] = (cells[column - 1][0] + character, style)
                elif size and column >= 0 and column + size <= width:
                    _overwrite(cells, column, [(character, style), ("", style)][:size])
                column += size
        runs = groupby(cells, key=lambda cell: cell[1])
        return [("".join(text for text, _ in run), style) for style, run in runs]

    def __str__(self) -> str:
        lines = (self.line(y, 0, self.width) for y in range(self.height))
        return "\n".join("".join(text for text, _ in line).rstrip() for line in lines)


def _overwrite(cells: list[Span], column: int, new: list[Span]) -> None:
    """Replaces cells, and blanks a wide character that this cuts. Its second cell has no text."""
    end = column + len(new)
    if not cells[column][0]:
        cells[column - 1] = _BLANK
    if end < len(cells) and not cells[end][0]:
        cells[end] = _BLANK
    cells[column:end] = new


def flow(tiles: Iterable[Canvas], width: int, gap: int = 2) -> Canvas:
    """Arranges tiles in rows. Each goes into the first of the last three rows that has room."""
    rows: list[Canvas] = []
    for tile in tiles:
        row = next((row for row in rows[-3:] if row.width + gap + tile.width <= width), None)
        if row is None:
            row = Canvas()
            rows.append(row)
        row.paste(tile, row.width + gap if row.width else 0, 0)
    return stack(rows)


def stack(parts: Iterable[Canvas], gap: int = 0) -> Canvas:
    page = Canvas()
    for part in parts:
        if part.height:
            page.paste(part, 0, page.height + gap if page.height else 0)
    return page


def one_line(spans: list[Span], target: Hashable = None) -> Canvas:
    canvas = Canvas()
    canvas.write(0, 0, spans, target)
    return canvas


def columns(tiles: list[Canvas], width: int, gap: int = 2) -> Canvas:
    """Arranges tiles from left to right, in as many columns as fit."""
    widths = [0]
    for count in range(min(len(tiles), width // 8), 0, -1):
        widths = [max(tile.width for tile in tiles[n::count]) + gap for n in range(count)]
        if sum(widths) - gap <= width:
            break
    page = Canvas()
    y = 0
    for number, tile in enumerate(tiles):
        column = number % len(widths)
        if column == 0:
            y = page.height
        page.paste(tile, sum(widths[:column]), y)
    return page


def framed(
    inside: Canvas, title: list[Span], width: int, height: int = 0, style: str = palette.FAINT
) -> Canvas:
    card = Canvas()
    height = max(height, inside.height + 2)
    card.paste(inside if inside.width <= width - 3 else inside.window(0, width - 3), 2, 1)
    card.put(0, 0, f"╭{'─' * (width - 2)}╮", style)
    for y in range(1, height - 1):
        card.put(0, y, "│", style)
        card.put(width - 1, y, "│", style)
    card.put(0, height - 1, f"╰{'─' * (width - 2)}╯", style)
    card.write(2, 0, [_BLANK, *title, _BLANK] if title else [])
    return card


def wrap(text: str, width: int) -> list[str]:
    if cell_len(text) <= width:
        return [one_row(text)]
    lines = Text(one_row(text)).wrap(_MEASURE, max(width, 2))
    return [line.plain.rstrip() for line in lines]
