"""Reads an input again when it has changed, in case the reply was really another read's.

Probes follow a time-out of the same unit. A wrong reply can also come without one: a gateway may
send a reply twice, or pass on another unit's late reply under this unit's number. Such a reply is
harmful only if it differs from the last data, so only a change needs a second read. No second read
is needed if no other read has the same shape.

A register that changes in every exchange, such as a counter, is read again only when it jumps.
Otherwise every round would be too long.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

from .....runtime.config.wiring.addresses import BIT_TABLES
from .....runtime.config.wiring.spans import Span
from ...shared.memory import Cells
from .requests import Request
from .unanswered import Unanswered

_MORE_READS = 2
_JUMP = 8  # times its last step


class Rereader:
    """Repeats the reads of one device when their data changes.

    `watched` has the bits to compare. `among_others` says that other units' replies may come.
    """

    def __init__(
        self, reads: Sequence[Span], watched: Cells, unanswered: Unanswered, among_others: bool
    ) -> None:
        shapes = Counter(Request(span).shape for span in reads)
        self._shared_shapes = {shape for shape, n in shapes.items() if n > 1 or among_others}
        self._watched = watched
        self._unanswered = unanswered
        self._last: Cells = {}
        self._steps: Cells = {}  # how far each cell moved in the last exchange
        self._allowed: Cells = {}  # how far it may move without a second read

    def read(self, span: Span, read_once: Callable[[Span], Cells]) -> Cells:
        cells = read_once(span)
        shape = Request(span).shape
        if shape not in self._shared_shapes:
            return cells
        before = self._last
        for _ in range(_MORE_READS):
            if not self._differs(cells, before):
                break
            before = cells
            cells = read_once(span)
            if not self._differs(cells, self._last):
                self._unanswered.add(shape)  # the change was false, so replies may be behind
                cells = read_once(span)
                break
        for cell, value in cells.items():
            step = abs(value - self._last[cell]) if cell in self._last else 1
            table, _ = cell
            keeps_changing = self._steps.get(cell) and table not in BIT_TABLES
            self._allowed[cell] = step * _JUMP if keeps_changing else 0
            self._steps[cell] = step
        self._last |= cells
        return cells

    def _differs(self, cells: Cells, others: Cells) -> bool:
        for cell, value in cells.items():
            mask = self._watched.get(cell, 0)
            distance = abs((value & mask) - (others.get(cell, value) & mask))
            if distance > self._allowed.get(cell, 0):
                return True
        return False
