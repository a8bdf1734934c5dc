"""Finds where each character of a scalar's text is in the file.

The text of a YAML scalar differs from its source: YAML removes the anchor, the quotes and the
header of a block, decodes escapes, and folds white space. But all other characters keep their
order. So one pass over the source finds each piece again in the text, and after that a look-up is
a binary search. The parser asks once for each word, so a look-up must not read the whole scalar.
"""

from __future__ import annotations

import re
from array import array
from bisect import bisect_right
from collections.abc import Iterator

from ..messages.errors import Position
from .text import printable

_ANCHOR = re.compile(r"&[\w-]+\s*(?:#.*\s*)*")
_BLOCK_HEADER = re.compile(r"[|>].*")
_VISIBLE = re.compile(r"\S")
# A piece is one escape, or a run of characters that is the same in the source and in the text.
_UNQUOTED_PIECE = re.compile(r"\S+")
_QUOTED_PIECE = {
    "'": re.compile(r"(?P<escape>'')|[^\s']+"),
    '"': re.compile(r'(?P<escape>\\(?:x.{2}|u.{4}|U.{8}|.))|[^\s"\\]+', re.DOTALL),
}
_NAMED_ESCAPES = {
    "0": "\0",
    "a": "\a",
    "b": "\b",
    "t": "\t",
    "n": "\n",
    "v": "\v",
    "f": "\f",
    "r": "\r",
    "e": "\x1b",
    "N": "\x85",
    "_": "\xa0",
    "L": "\u2028",
    "P": "\u2029",
}


class SourceMap:
    """The map of one scalar. `source` is the scalar as it is written, from `start` in the file."""

    def __init__(self, text: str, source: str, start: Position) -> None:
        self._text = text
        self._start = start
        self._line_breaks = array("l", (found.start() for found in re.finditer("\n", source)))
        self._text_offsets = array("l")  # where each piece begins in the text
        self._source_offsets = array("l")  # where the same piece begins in the source
        self._end = 0  # the closing quote, or the place after the last piece

        anchor = _ANCHOR.match(source)
        body = anchor.end() if anchor else 0
        offset = 0
        for source_offset, piece in _pieces(source, body):
            offset = text.find(piece, offset)  # only white space is skipped
            self._text_offsets.append(offset)
            self._source_offsets.append(source_offset)
            offset += len(piece)
            self._end = source_offset + len(piece)
        if source[body : body + 1] in _QUOTED_PIECE:
            self._end = len(source) - 1

    def locate(self, offset: int) -> Position:
        """Returns the position of the first visible character at or after `offset` of the text."""
        visible = _VISIBLE.search(self._text, offset)
        if visible is None:
            return self._position(self._end)
        piece = bisect_right(self._text_offsets, visible.start()) - 1
        within_piece = visible.start() - self._text_offsets[piece]
        return self._position(self._source_offsets[piece] + within_piece)

    def _position(self, source_offset: int) -> Position:
        file, line, column = self._start
        breaks = bisect_right(self._line_breaks, source_offset - 1)
        if breaks == 0:
            return Position(file, line, column + source_offset)
        return Position(file, line + breaks, source_offset - self._line_breaks[breaks - 1])


def _pieces(source: str, body: int) -> Iterator[tuple[int, str]]:
    """Yields the offset in the source, and the text, of each piece that is not white space."""
    pattern = _UNQUOTED_PIECE
    if header := _BLOCK_HEADER.match(source, body):
        body = header.end()
    elif source[body : body + 1] in _QUOTED_PIECE:
        pattern = _QUOTED_PIECE[source[body]]
        body += 1
    for found in pattern.finditer(source, body):
        if found.lastgroup != "escape":
            yield found.start(), found[0]
            continue
        # One escape can give several characters, because the reader spells out control characters.
        for character in printable(_unescaped(found[0])).strip():
            yield found.start(), character


def _unescaped(escape: str) -> str:
    if len(escape) > 2:
        return chr(int(escape[2:], 16))
    return _NAMED_ESCAPES.get(escape[1], escape[1])
