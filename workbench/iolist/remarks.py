"""Keeps the cells of a row that are not wiring in a YAML comment, so that an export restores them.

The comment is the note, and then `[heading] text` for each other cell. For a standard column, the
heading is its key in `columns`, so the comment is the same in both languages.
"""

from __future__ import annotations

import re
from collections.abc import Mapping

from .columns import NOTE

_HEADING = re.compile(r"(?:^| )\[((?:\\.|[^\\\[\]])+)\] (?=\S)")
_ESCAPE = re.compile(r"\\(?:u\{([0-9a-f]{1,5})\}|([n\\\[\]]))")


def to_comment(cells: Mapping[str, str]) -> str:
    others = (f"[{escaped(key)}] {escaped(text)}" for key, text in cells.items() if key != NOTE)
    return " ".join([escaped(cells.get(NOTE, "")), *others]).strip()


def from_comment(comment: str) -> dict[str, str]:
    """Reads the cells back from a comment. A comment with no `[heading]` is the note."""
    note, *parts = (_unescaped(part) for part in _HEADING.split(comment.strip()))
    cells = {NOTE: note} if note else {}
    for heading, text in zip(parts[::2], parts[1::2], strict=True):
        cells[heading] = f"{cells[heading]} {text}" if heading in cells else text
    return cells


def escaped(text: str) -> str:
    """Escapes brackets and backslashes, and whatever cannot be printed on one line."""
    text = re.sub(r"[\\\[\]]", r"\\\g<0>", text).replace("\n", r"\n")
    return "".join(each if each.isprintable() else f"\\u{{{ord(each):x}}}" for each in text)


def _unescaped(text: str) -> str:
    def original(found: re.Match[str]) -> str:
        if found[1]:
            return chr(int(found[1], 16)).encode(errors="replace").decode()
        return found[2].replace("n", "\n")

    return _ESCAPE.sub(original, text)
