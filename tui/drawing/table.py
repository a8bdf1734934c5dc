"""A table whose rows can be selected and searched."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from itertools import islice

from rich.cells import cell_len

from ...runtime.messages import tr
from ...runtime.reading.text import plain
from . import palette
from .canvas import Canvas, Span, fit

MAX_ROWS = 500
_GAP = 2
TableRow = tuple[Hashable, Sequence[Span]]  # the target that selects the row, and its cells


def table(
    headings: Sequence[str], rows: Iterable[TableRow], width: int, search: str = ""
) -> Canvas:
    """Draws the rows that contain every word of `search`.

    A column takes at most a third of the width, except that the last takes all that is left.
    """
    words = plain(search).split()
    if words:
        rows = (row for row in rows if _contains(row[1], words))
    kept = list(islice(rows, MAX_ROWS + 1))
    lines = kept[:MAX_ROWS]
    if headings:
        lines.insert(0, (None, [(heading, palette.ACCENT) for heading in headings]))
    page = _aligned(lines, width)
    if len(kept) > MAX_ROWS:
        page.put(1, page.height, tr("There are more. Press / to search."), palette.QUIET)
    elif words and not kept:
        page.put(1, page.height, tr("Nothing matches."), palette.QUIET)
    return page


def _aligned(lines: list[TableRow], width: int) -> Canvas:
    sizes = [
        min(width // 3, max(cell_len(text) for text, _ in column))
        for column in zip(*(cells for _, cells in lines), strict=True)
    ]
    page = Canvas()
    for y, (target, cells) in enumerate(lines):
        x = 1
        for number, ((text, style), size) in enumerate(zip(cells, sizes, strict=True)):
            room = width - x if number == len(cells) - 1 else min(size, width - x)
            page.write(x, y, [(fit(text, room), style)], target if number == 0 else None)
            if size:
                x = min(x + size + _GAP, width)
    return page


def _contains(cells: Sequence[Span], words: list[str]) -> bool:
    text = plain(" ".join(text for text, _ in cells))
    return all(word in text for word in words)
