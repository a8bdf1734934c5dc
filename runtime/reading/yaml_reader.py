"""YAML text to `document` nodes, within stated limits and with syntax errors explained."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

import yaml

from ..messages.errors import InputError, Position, mistake, too_big
from .document import Mapping, Node, Scalar, Sequence
from .text import UNPRINTABLE, lookalike, printable, read_text

MAX_DEPTH = 40
MAX_NODES = 500_000  # counted with every alias expanded

_TOO_DEEP = f"this is nested deeper than the limit of {MAX_DEPTH} levels."
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_LINE_BREAK = re.compile("[\n\u2028\u2029]")  # YAML counts lines by these
_WIDE_INDENT = re.compile(r"^ *\u3000[\u3000 ]*[^\s#]", re.MULTILINE)
# Slips that make YAML fail on a later line: a wrong colon after a key, or a tab before one.
_SLIP = re.compile(
    r" *(?:- +)?(?:[^\s:#\uff1a][^:#\uff1a]*(\uff1a)|[\w.]+(:)[^\s:/\\]|(\t)\s*[^\s#])"
)


def read_documents(path: Path) -> list[Node]:
    return parse_documents(read_text(path), str(path))


def read_document(path: Path) -> Mapping:
    """A file that holds one mapping."""
    documents = read_documents(path)
    if not documents:
        raise mistake(Position(str(path), 1, 1), "the file is empty.")
    if len(documents) > 1:
        raise documents[1].error("a second YAML document starts here, but this file takes one.")
    return documents[0].mapping()


def parse_documents(text: str, file: str) -> list[Node]:
    text = text.replace("\xa0", " ").replace("\u200b", "")  # pasted from web pages
    if wide := _WIDE_INDENT.search(text):
        raise mistake(
            Position(file, text.count("\n", 0, wide.start()) + 1, 1),
            "this line is indented with a full-width space. Type plain spaces instead.",
        )
    if control := UNPRINTABLE.search(text):
        line = text.count("\n", 0, control.start()) + 1
        column = control.start() - text.rfind("\n", 0, control.start())
        message = f"the control character U+{ord(control.group()):04X} cannot stand in a YAML file."
        raise mistake(Position(file, line, column), message)
    lines = _LINE_BREAK.split(text)
    builder = _Builder(file, lines)
    try:
        for event in yaml.parse(text, Loader=_Loader):
            builder.take(event)
    except yaml.MarkedYAMLError as error:
        raise _explain(error, file, lines) from None
    except yaml.YAMLError as error:
        raise mistake(Position(file, 1, 1), f"this is not valid YAML: {error}") from None
    return [document for document in builder.documents if not document.empty]


def _explain(error: yaml.MarkedYAMLError, file: str, lines: list[str]) -> InputError:
    marks = [mark for mark in (error.context_mark, error.problem_mark) if mark is not None]
    last = min(marks[-1].line, len(lines) - 1)
    if "maximum" in (error.problem or ""):  # libyaml looks ahead, so may meet its own limit first
        return too_big(Position(file, last + 1, marks[-1].column + 1), _TOO_DEEP)
    if lines[last].startswith("```"):
        return mistake(Position(file, last + 1, 1), "this ``` is from a web page. Delete the line.")
    written = (n for n in range(last - 1, -1, -1) if lines[n].strip()[:1] not in ("", "#"))
    for number in range(min(marks[0].line, next(written, last)), last + 1):
        if slip := _SLIP.match(lines[number]):
            cause = lookalike(slip[slip.lastindex or 0])
            where = Position(file, number + 1, slip.start(slip.lastindex or 0) + 1)
            advice = cause[1] if cause else "Put a space after the colon."
            return mistake(where, f"this is not valid YAML. {advice}")
    for mark in marks:
        if mark.line < len(lines) and (cause := lookalike(lines[mark.line].split(" #")[0])):
            where = Position(file, mark.line + 1, cause[0] + 1)
            return mistake(where, f"this is not valid YAML. {cause[1]}")
    context = f" ({error.context} from line {marks[0].line + 1})" if error.context else ""
    return mistake(
        Position(file, last + 1, marks[-1].column + 1),
        f"this is not valid YAML: {error.problem}{context}. Check the indentation, brackets and "
        "quotes, and quote any text that holds a colon.",
    )


class _Builder:
    """Builds from events, not from PyYAML's tree, so that limits apply before any work is done."""

    def __init__(self, file: str, lines: list[str]) -> None:
        self.file, self.lines = file, lines
        self.documents: list[Node] = []
        self.open: list[tuple[Any, list[Node], int]] = []  # start event, children, count at start
        self.anchors: dict[str, tuple[Node, int, int]] = {}  # node, size, height
        self.heights: list[int] = [0]
        self.count = 0

    def take(self, event: Any) -> None:
        position = self._position(event)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise mistake(position, f"*{event.anchor} has no &{event.anchor} above it.")
            node, size, height = self.anchors[event.anchor]
            self.count += size
            self._add(node, None, size, height)
        elif getattr(event, "tag", None):
            raise mistake(position, "'!' starts a YAML tag here. For a back contact, write 'not'.")
        elif isinstance(event, yaml.ScalarEvent):
            self.count += 1 + len(event.value) // 100
            self._add(self._scalar(event), event.anchor, 1 + len(event.value) // 100, 0)
        elif isinstance(event, yaml.CollectionStartEvent):
            self.open.append((event, [], self.count))
            self.heights.append(0)
            self.count += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            start, children, count = self.open.pop()
            node = self._collection(start, children)
            self._add(node, start.anchor, self.count - count, self.heights.pop() + 1)
        if len(self.open) + self.heights[-1] > MAX_DEPTH:
            raise too_big(position, _TOO_DEEP)
        if self.count > MAX_NODES:
            raise too_big(
                position,
                f"with its aliases expanded, the file passes the limit of {MAX_NODES} values.",
            )

    def _position(self, event: Any) -> Position:
        return Position(self.file, event.start_mark.line + 1, event.start_mark.column + 1)

    def _add(self, node: Node, anchor: str | None, size: int, height: int) -> None:
        if anchor:
            self.anchors[anchor] = (node, size, height)
        self.heights[-1] = max(self.heights[-1], height)
        (self.open[-1][1] if self.open else self.documents).append(node)

    def _scalar(self, event: Any) -> Scalar:
        text = event.value
        if event.style == '"':
            text = printable(text)  # an escape such as \e gives a control character
        return Scalar(text, self._position(event), bool(event.style), self._source(event))

    def _source(self, event: Any) -> str | None:
        """Returns a scalar as it is written, or None if that is the same as its text."""
        start, end = event.start_mark, event.end_mark
        if end.line > start.line:
            lines = self.lines[start.line : end.line + 1]
            if end.line < len(self.lines):
                lines[-1] = lines[-1][: end.column]
            lines[0] = lines[0][start.column :]
            return "\n".join(lines)
        if event.style or event.anchor:
            return self.lines[start.line][start.column : end.column]
        return None

    def _collection(self, start: Any, children: list[Node]) -> Node:
        if isinstance(start, yaml.SequenceStartEvent):
            return Sequence(children, self._position(start))
        pairs = [
            (key.scalar(), value) for key, value in zip(children[::2], children[1::2], strict=True)
        ]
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
        return Mapping(merged, self._position(start))
