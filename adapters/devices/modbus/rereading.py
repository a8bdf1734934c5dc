"""Reads an input again when it has changed, in case the reply was really another read's.

Probes follow a time-out of the same unit. A wrong reply can also come without one: a gateway may
send a reply twice, or pass on another unit's late reply under this unit's number. Such a reply does
harm only if it differs from the last data, so only a change needs a second look. A read whose shape
no other read has needs none.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

from ....runtime.wiring.spans import Span
from ..memory import Cells
from .requests import Request
from .unanswered import Unanswered

_MORE_READS = 2  # a value that never stops changing is taken after these


class Rereader:
    """`watched` has the bits that count. `among_others` says that other units' replies may come."""

    def __init__(
        self, reads: Sequence[Span], watched: Cells, unanswered: Unanswered, among_others: bool
    ) -> None:
        shapes = Counter(Request(span).shape for span in reads)
        self._shared_shapes = {shape for shape, n in shapes.items() if n > 1 or among_others}
        self._watched, self._unanswered = watched, unanswered
        self._last: dict[Span, list[int]] = {}

    def read(self, span: Span, read_once: Callable[[Span], Cells]) -> Cells:
        cells, shape = read_once(span), Request(span).shape
        if shape not in self._shared_shapes:
            return cells
        last = before = self._last.get(span, self._bits(cells))
        for _ in range(_MORE_READS):
            if self._bits(cells) == before:
                break
            before, cells = self._bits(cells), read_once(span)
            if self._bits(cells) == last:  # the change was false, so replies may be running behind
                self._unanswered.add(shape)
                cells = read_once(span)
                break
        self._last[span] = self._bits(cells)
        return cells

    def _bits(self, cells: Cells) -> list[int]:
        return [value & self._watched.get(cell, 0) for cell, value in cells.items()]
