"""YAML as a tree of text, in which every node has its position in the file.

No scalar is converted while reading, so 0117, NO and ON stay as they were typed. Code that needs a
number, a truth value or a duration asks the node for one, so that a mistake has a position.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

from ..messages import sentences, tr
from ..messages.errors import InputError, Position, Problems, choices, mistake, shorten
from .durations import parse_duration
from .literals import parse_number, parse_truth
from .source_map import SourceMap
from .text import lookalike, plain

T = TypeVar("T")
FORMAT = 1


class Node:
    __slots__ = ("position",)

    def __init__(self, position: Position) -> None:
        self.position = position

    def error(self, message: str) -> InputError:
        return mistake(self.position, message)

    @property
    def empty(self) -> bool:
        """True where nothing was written after the key."""
        return False

    def scalar(self) -> Scalar:
        raise self.error(tr("expected a single value here, not a list or mapping."))

    def mapping(self) -> Mapping:
        if self.empty:
            return Mapping([], self.position)
        raise self.error(tr("expected lines of 'key: value' here."))

    def listed(self) -> list[Node]:
        """Returns the items of a list. A single value is one item, and an empty node has none."""
        return [] if self.empty else [self]

    def parsed(self, parse: Callable[[str], T]) -> T:
        """Applies a parser that raises ValueError, and reports that error at this node."""
        try:
            return parse(self.scalar().text)
        except ValueError as error:
            raise self.error(str(error)) from None

    def boolean(self) -> bool:
        return bool(self.parsed(parse_truth))

    def integer(self, low: int, high: int) -> int:
        return self.parsed(lambda text: parse_number(text, low, high))

    def duration(self) -> int:
        return self.parsed(parse_duration)

    def keyword(self, allowed: Collection[str]) -> str:
        text = self.scalar().text
        word = plain(text)
        if word not in allowed:
            message = tr("'{text}' is not allowed here.", text=shorten(text))
            raise self.error(message + choices(word, allowed))
        return word

    def name(self) -> str:
        """Returns the text as a name. Punctuation from a Chinese keyboard is refused."""
        text = self.scalar().text.strip()
        if not text:
            raise self.error(tr("a name is missing here."))
        if len(text) > 100 or not text.isprintable() or lookalike(text):
            raise self.error(tr("'{text}' cannot be a name.", text=shorten(text)))
        return text


class Scalar(Node):
    __slots__ = ("_map", "quoted", "source", "text")

    def __init__(
        self, text: str, position: Position, quoted: bool = False, source: str | None = None
    ) -> None:
        self.position = position
        self.text = text
        self.quoted = quoted
        self.source = source  # as it is written, if that differs from the text by more than quotes
        self._map: SourceMap | None = None

    @property
    def empty(self) -> bool:
        return not self.quoted and self.text in ("", "~", "null")

    def scalar(self) -> Scalar:
        return self

    def mapping(self) -> Mapping:
        if re.match(r"[^\s:]+:\S", self.text):
            raise self.error(tr("expected 'key: value' here. Put a space after the colon."))
        return super().mapping()

    def error(self, message: str) -> InputError:
        if cause := lookalike(self.text):
            message = sentences(message, cause[1])
        return mistake(self.position, message)

    def locate(self, offset: int) -> Position:
        """Returns the position in the file of the character at `offset` of the text."""
        if self.source is None:
            file, line, column = self.position
            if self.quoted:
                column += 1
            return Position(file, line, column + offset) if line else self.position
        if self._map is None:
            self._map = SourceMap(self.text, self.source, self.position)
        return self._map.locate(offset)


class Sequence(Node):
    __slots__ = ("items",)

    def __init__(self, items: list[Node], position: Position) -> None:
        self.position = position
        self.items = items

    def listed(self) -> list[Node]:
        return self.items


class Mapping(Node):
    """Pairs in the order written. Keys given twice are kept, so that they can be reported."""

    __slots__ = ("pairs",)

    def __init__(self, pairs: list[tuple[Scalar, Node]], position: Position) -> None:
        self.position = position
        self.pairs = pairs

    def mapping(self) -> Mapping:
        return self

    def get(self, keyword: str) -> Node | None:
        return next((value for key, value in self.pairs if plain(key.text) == keyword), None)

    def unique(self, problems: Problems) -> Iterator[tuple[Scalar, Node]]:
        """Yields the pairs, whose keys are users' names. A repeated key is only reported."""
        seen: dict[str, Position] = {}
        for key, value in self.pairs:
            if key.text in seen:
                problems.error(key.position, _given_twice(key, seen[key.text]))
            else:
                seen[key.text] = key.position
                yield key, value

    def fields(
        self, problems: Problems, allowed: Collection[str], required: Collection[str] = ()
    ) -> dict[str, Node]:
        """Returns the values by key, where the keys are keywords in any letter case.

        Unknown and repeated keys are reported and left out. A missing required key raises.
        """
        spelling = {plain(word): word for word in allowed}
        found: dict[str, Node] = {}
        for key, value in self.pairs:
            word = key.text if key.text in allowed else spelling.get(plain(key.text))
            if word is None:
                with problems.gather():
                    raise key.error(_unknown_key(key, value, allowed))
            elif word in found:
                problems.error(key.position, _given_twice(key, found[word].position))
            else:
                found[word] = value
        for word in required:
            if word not in found:
                raise self.error(tr("'{key}:' is missing here.", key=word))
        return found

    def check_format(self, problems: Problems) -> None:
        stated = self.get("format")
        with problems.gather():
            if stated is None:
                raise self.error(
                    tr(
                        "'format:' is missing. Start the file with 'format: {format}'.",
                        format=FORMAT,
                    )
                )
            if stated.integer(1, 10**6) != FORMAT:
                raise stated.error(
                    tr("this release reads format {format}. Upgrade blockpost.", format=FORMAT)
                )


def _unknown_key(key: Scalar, value: Node, allowed: Collection[str]) -> str:
    message = tr("unknown key '{key}'.", key=shorten(key.text))
    if re.search(r":\S", key.text):
        return sentences(message, tr("Put a space after the colon."))
    if value.empty and " " in key.text:
        advice = tr("Inside {braces}, text that holds a comma must be in quotes.", braces="{ }")
        return sentences(message, advice)
    return message + choices(key.text, allowed)


def _given_twice(key: Scalar, first: Position) -> str:
    return tr(
        "'{key}' is given twice; the first is on line {line}. Keep one.",
        key=shorten(key.text),
        line=first.line,
    )


def from_python(data: object, position: Position) -> Node:
    """Makes nodes from the dicts, lists and values that a Python caller gives instead of a file."""
    if isinstance(data, Node):
        return data
    if isinstance(data, dict):
        pairs = [(Scalar(str(key), position), from_python(v, position)) for key, v in data.items()]
        return Mapping(pairs, position)
    if isinstance(data, list | tuple):
        return Sequence([from_python(item, position) for item in data], position)
    if isinstance(data, bool):
        return Scalar("true" if data else "false", position)
    return Scalar("" if data is None else str(data), position)


def to_python(node: Node) -> object:
    """Returns the tree as dicts, lists and strings."""
    if isinstance(node, Mapping):
        return {key.text: to_python(value) for key, value in node.pairs}
    if isinstance(node, Sequence):
        return [to_python(item) for item in node.items]
    return node.scalar().text
