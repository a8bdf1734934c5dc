"""Turns YAML text into `document` nodes, within the limits of depth and size."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from ..messages import tr
from ..messages.errors import Position, TooBigError, mistake, too_big
from .document import Mapping, Node, Scalar, Sequence
from .text import UNPRINTABLE, printable, read_text
from .yaml_errors import explain, failed_at

MAX_DEPTH = 40
MAX_NODES = 500_000  # counted with every alias expanded

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_LINE_BREAK = re.compile("[\n\u2028\u2029]")  # YAML counts lines by these
_WIDE_INDENT = re.compile(r"^ *\u3000[\u3000 ]*[^\s#]", re.MULTILINE)


def read_documents(path: Path) -> list[Node]:
    return parse_documents(read_text(path), str(path))


def read_document(path: Path) -> Mapping:
    """Reads a file that holds one mapping."""
    documents = read_documents(path)
    if not documents:
        raise mistake(Position(str(path), 1, 1), tr("the file is empty."))
    if len(documents) > 1:
        raise documents[1].error(tr("a second YAML document starts here, but this file takes one."))
    return documents[0].mapping()


def parse_documents(text: str, file: str) -> list[Node]:
    text = text.replace("\xa0", " ").replace("\u200b", "")  # pasted from web pages
    _check_characters(text, file)
    lines = _LINE_BREAK.split(text)
    builder = _Builder(file, lines)
    try:
        for event in yaml.parse(text, Loader=_Loader):
            builder.take(event)
    except yaml.MarkedYAMLError as error:
        # libyaml reads ahead, so it may reach its own limit of depth before we reach ours.
        if "maximum" in (error.problem or ""):
            raise _too_deep(failed_at(error, file, lines)) from None
        raise explain(error, file, lines) from None
    except yaml.YAMLError as error:
        message = tr("this is not valid YAML: {problem}", problem=error)
        raise mistake(Position(file, 1, 1), message) from None
    return [document for document in builder.documents if not document.empty]


def _check_characters(text: str, file: str) -> None:
    if wide := _WIDE_INDENT.search(text):
        raise mistake(
            Position(file, text.count("\n", 0, wide.start()) + 1, 1),
            tr("this line is indented with a full-width space. Type plain spaces instead."),
        )
    if control := UNPRINTABLE.search(text):
        line = text.count("\n", 0, control.start()) + 1
        column = control.start() - text.rfind("\n", 0, control.start())
        code = f"U+{ord(control.group()):04X}"
        message = tr("the control character {code} cannot be used in a YAML file.", code=code)
        raise mistake(Position(file, line, column), message)


def _too_deep(position: Position) -> TooBigError:
    message = tr("this is nested deeper than the limit of {limit} levels.", limit=MAX_DEPTH)
    return too_big(position, message)


class _OpenCollection(NamedTuple):
    """A list or mapping whose end has not been read yet."""

    start: Any  # its first event
    children: list[Node]
    count_before: int


class _Builder:
    """Builds the nodes from the parser's events.

    It does not use PyYAML's own tree, so that a limit stops the reading before the work is done.
    An alias shares the node of its anchor, but counts with that node's whole size and height.
    """

    def __init__(self, file: str, lines: list[str]) -> None:
        self.file = file
        self.lines = lines
        self.documents: list[Node] = []
        self.open: list[_OpenCollection] = []
        self.anchors: dict[str, tuple[Node, int, int]] = {}  # node, size, height
        self.heights: list[int] = [0]  # of the tallest child so far, at each open level
        self.count = 0

    def take(self, event: Any) -> None:
        position = self._position(event)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise mistake(position, tr("*{name} has no &{name} above it.", name=event.anchor))
            node, size, height = self.anchors[event.anchor]
            self.count += size
            self._add(node, None, size, height)
        elif getattr(event, "tag", None):
            message = tr("'!' starts a YAML tag here. For a back contact, write 'not'.")
            raise mistake(position, message)
        elif isinstance(event, yaml.ScalarEvent):
            size = 1 + len(event.value) // 100
            self.count += size
            self._add(self._scalar(event), event.anchor, size, 0)
        elif isinstance(event, yaml.CollectionStartEvent):
            self.open.append(_OpenCollection(event, [], self.count))
            self.heights.append(0)
            self.count += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            start, children, count_before = self.open.pop()
            node = self._collection(start, children)
            height = self.heights.pop() + 1
            self._add(node, start.anchor, self.count - count_before, height)
        if len(self.open) + self.heights[-1] > MAX_DEPTH:
            raise _too_deep(position)
        if self.count > MAX_NODES:
            message = tr(
                "with its aliases expanded, the file exceeds the limit of {limit} values.",
                limit=MAX_NODES,
            )
            raise too_big(position, message)

    def _position(self, event: Any) -> Position:
        return Position(self.file, event.start_mark.line + 1, event.start_mark.column + 1)

    def _add(self, node: Node, anchor: str | None, size: int, height: int) -> None:
        if anchor:
            self.anchors[anchor] = (node, size, height)
        self.heights[-1] = max(self.heights[-1], height)
        siblings = self.open[-1].children if self.open else self.documents
        siblings.append(node)

    def _scalar(self, event: Any) -> Scalar:
        text = event.value
        if event.style == '"':
            text = printable(text)  # an escape such as \e gives a control character
        return Scalar(text, self._position(event), bool(event.style), self._source(event))

    def _source(self, event: Any) -> str | None:
        """Returns a scalar as it is written, or None if that is only its text and any quotes."""
        start: yaml.Mark = event.start_mark
        end: yaml.Mark = event.end_mark
        if end.line > start.line:
            lines = self.lines[start.line : end.line + 1]
            if end.line < len(self.lines):
                lines[-1] = lines[-1][: end.column]
            lines[0] = lines[0][start.column :]
            return "\n".join(lines)
        if not event.style and not event.anchor:
            return None
        source = self.lines[start.line][start.column : end.column]
        return None if source in (f"'{event.value}'", f'"{event.value}"') else source

    def _collection(self, start: Any, children: list[Node]) -> Node:
        if isinstance(start, yaml.SequenceStartEvent):
            return Sequence(children, self._position(start))
        pairs = [
            (key.scalar(), value) for key, value in zip(children[::2], children[1::2], strict=True)
        ]
        return Mapping(_merged(pairs), self._position(start))


def _merged(pairs: list[tuple[Scalar, Node]]) -> list[tuple[Scalar, Node]]:
    """Replaces each merge key, `<<`, by those pairs of its mappings that have a new key."""
    written = {key.text for key, _ in pairs}
    merged: list[tuple[Scalar, Node]] = []
    for key, value in pairs:
        if key.text != "<<" or key.quoted:
            merged.append((key, value))
            continue
        for source in value.listed():
            inherited = [pair for pair in source.mapping().pairs if pair[0].text not in written]
            written.update(name.text for name, _ in inherited)
            merged += inherited
    return merged
