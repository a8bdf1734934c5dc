"""The requests that a unit has not answered, and whose replies may still come.

A reply to a read does not say which address it is from. RTU has no transaction number, and a
gateway may put the newest number on an old reply, even on a new connection. So a late reply can be
recognised only by its shape: its function and its length.

A unit answers in order, though it may skip a request. So each reply is counted against the oldest
unanswered request that has its shape, and the requests before that one will never be answered. The
list may hold too much, but never too little. If it holds nothing of a reply's shape, that reply
can only belong to the newest request, and requests and replies are in step.

A Modbus TCP gateway writes the unit's number too, and may write the newest one on an old reply. So
its units also share one list for the whole connection, and a reply must fit neither list.
"""

from __future__ import annotations

import math
from collections import deque

from .requests import has_shape

_REMEMBERED = 64  # a reply counts as lost after this many later requests also got none


Shapes = deque[bytes]


def new_list() -> Shapes:
    return deque(maxlen=_REMEMBERED)


class Unanswered:
    def __init__(self, shared: Shapes | None = None) -> None:
        self._lists = [new_list()] if shared is None else [new_list(), shared]

    def __contains__(self, shape: bytes) -> bool:
        return any(shape in shapes for shapes in self._lists)

    @property
    def is_empty(self) -> bool:
        return not any(self._lists)

    def add(self, shape: bytes) -> None:
        for shapes in self._lists:
            shapes.append(shape)

    def clear(self) -> None:
        for shapes in self._lists:
            shapes.clear()

    def strike_off(self, reply: bytes) -> bool:
        """Counts a reply against the oldest request that it could answer. False if none fits."""
        struck = [_strike_off(shapes, reply) for shapes in self._lists]
        return any(struck)

    def is_newest(self, reply: bytes) -> bool:
        """Counts a reply that fits the present request. True if it fits no earlier one."""
        newest = True
        for shapes in self._lists:
            if _strike_off(shapes, reply):
                newest = False
            else:
                shapes.clear()
        return newest

    def cleared_by(self, shape: bytes) -> float:
        """Counts the requests that an answer to this shape would remove, even a refusal."""
        fewest = math.inf
        for shapes in self._lists:
            if shape in shapes:
                functions = [each[0] for each in shapes]
                fewest = min(fewest, functions.index(shape[0]))
        return fewest


def _strike_off(shapes: Shapes, reply: bytes) -> bool:
    for index, shape in enumerate(shapes):
        if has_shape(reply, shape):
            for _ in range(index + 1):
                shapes.popleft()
            return True
    return False
