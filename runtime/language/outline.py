"""Reads one logic file into declarations. The expander handles repetitions and names later."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from ..messages import tr
from ..messages.errors import Problems, shorten
from ..model.program import KINDS, Clause, Notes
from ..model.values import Enum
from ..reading.document import Mapping, Node, Scalar, Sequence
from ..reading.text import plain
from .rung_forms import FORM_KEYS, TIMERS, expression, joined, read_form
from .syntax import RESERVED, WORD, Syntax, parse

T = TypeVar("T")
NOTE_KEYS = ("doc", "en", "zh", "clause")
_POINT_KEYS = ("type", "safe", "ready", "kind", *NOTE_KEYS)
INPUT_KEYS = (*_POINT_KEYS, "sealed", "default", "unwired")
INSTANCE_KEYS = ("use", "with", "inline", *NOTE_KEYS)
CLAUSE_KEYS = ("doc", "zh", "outside")
_CONSTANT_KEYS = (*FORM_KEYS, "type", *NOTE_KEYS)
OBSERVER_KEYS = (*FORM_KEYS, *TIMERS, *_POINT_KEYS)
RUNG_KEYS = (*OBSERVER_KEYS, "retain", "send")
# A claim is a named condition: a property, a hint or a check.
CLAIM_KEYS = {
    "assumptions": ("when", "holds", "resumes"),
    "invariants": ("when", "holds", "assuming"),
    "reachable": ("when", "assuming"),
    "hints": ("when",),
    "checks": ("when", "holds", "at"),
}
SECTIONS = ("constants", "inputs", "rungs", "observers", *CLAIM_KEYS)
LOGIC_KEYS = (
    "format",
    "title",
    "scope",
    "scan",
    "import",
    "types",
    "parameters",
    *SECTIONS,
    "clauses",
    "narrow",
    "world",
    "world_claims",
)
DRIVE_KEYS = (*FORM_KEYS, *NOTE_KEYS)
CHOICE_KEYS = ("type", "seldom")
WORLD_CLAIM_KEYS = {
    "assumptions": ("when", "holds"),
    "invariants": ("when", "holds"),
    "lemmas": ("when", "holds"),
    "reachable": ("when", "each_fault"),
    "events": ("when",),
}
WORLD_SECTIONS = (
    "constants",
    "allows",
    "inputs",
    "choices",
    "faults",
    "rungs",
    "drives",
    "observers",
    *WORLD_CLAIM_KEYS,
)
WORLD_KEYS = (
    "format",
    "title",
    "scope",
    "import",
    "types",
    "parameters",
    *WORLD_SECTIONS,
    "clauses",
    "narrow",
)
ONLY_WORLD_KEYS = tuple(key for key in WORLD_KEYS if key not in LOGIC_KEYS)
LOOP = re.compile(r"for\s+each\s+(\S+)\s+in\s+(.+?)(\s*,\s*backwards)?\s*", re.IGNORECASE)


class Declaration(NamedTuple):
    name: Scalar
    fields: dict[str, Node]
    value: Syntax | None  # None for an input, or where a mistake was already reported
    timers: tuple[tuple[str, Syntax], ...]
    notes: Notes


class Instance(NamedTuple):
    name: Scalar
    use: Node
    inline: bool
    bindings: dict[str, tuple[Scalar, Node]]


class Loop(NamedTuple):
    variable: str
    items: Syntax
    backwards: bool
    body: list[Entry]


class Condition(NamedTuple):
    test: Syntax
    body: list[Entry]


Entry = Declaration | Instance | Loop | Condition
_Reader = Callable[[Scalar, Node], Entry]


class Outline:
    """The declarations of one logic file. All instances of the file share them."""

    _KEYS: tuple[str, ...] = LOGIC_KEYS
    _SECTIONS: tuple[str, ...] = SECTIONS
    _CLAIM_KEYS: dict[str, tuple[str, ...]] = CLAIM_KEYS

    def __init__(
        self, path: Path, document: Mapping, problems: Problems, extra_keys: tuple[str, ...] = ()
    ) -> None:
        self.path = path
        self._problems = problems
        document.check_format(problems)
        self.fields = document.fields(problems, self._KEYS + extra_keys)
        self.types = self._named("types", lambda _, node: read_enum(node))
        self.parameters = self._named("parameters", lambda _, node: node)
        self.clauses = self._named("clauses", self._clause)
        readers = self._readers()
        self.sections = {
            name: self._entries(self.fields[name], readers[name], name in self._CLAIM_KEYS)
            for name in self._SECTIONS
            if name in self.fields
        }

    @property
    def runs_once(self) -> bool:
        """Tells whether the file runs once for the whole line, and not at each station."""
        scope = self.fields.get("scope")
        return scope is not None and scope.keyword(("station", "line")) == "line"

    def _readers(self) -> dict[str, _Reader]:
        return {
            "constants": partial(self._rung, _CONSTANT_KEYS),
            "inputs": self._input,
            "rungs": partial(self._rung, RUNG_KEYS),
            "observers": partial(self._rung, OBSERVER_KEYS),
            **{section: partial(self._claim, keys) for section, keys in self._CLAIM_KEYS.items()},
        }

    def _named(self, key: str, read: Callable[[str, Node], T]) -> dict[str, T]:
        found = {}
        with self._problems.gather():
            pairs = self.fields[key].mapping().unique(self._problems) if key in self.fields else ()
            for name, node in pairs:
                with self._problems.gather():
                    found[name.text] = read(name.text, node)
        return found

    def _clause(self, name: str, node: Node) -> Clause:
        fields = {"doc": node}
        if not isinstance(node, Scalar):
            fields = node.mapping().fields(self._problems, CLAUSE_KEYS)
        return Clause(name, *(text_of(fields, key) for key in CLAUSE_KEYS))

    def _entries(self, node: Node, read: _Reader, sentences: bool) -> list[Entry]:
        """Reads the body of a section: a mapping, or a list of names and mappings."""
        entries: list[Entry] = []
        for part in node.listed():
            with self._problems.gather():
                pairs: list[tuple[Scalar, Node]]
                if isinstance(part, Scalar) and read == self._input:
                    pairs = [(part, Scalar("", part.position))]
                else:
                    pairs = part.mapping().pairs
                for key, value in pairs:
                    with self._problems.gather():
                        entries.append(self._entry(key, value, read, sentences))
        return entries

    def _entry(self, key: Scalar, value: Node, read: _Reader, sentences: bool) -> Entry:
        if loop := LOOP.fullmatch(key.text[:500]):
            items = parse(key, *loop.span(2))
            return Loop(loop[1], items, bool(loop[3]), self._entries(value, read, sentences))
        # The name of a claim is a sentence, and may itself begin with "if".
        is_claim = sentences and (
            not isinstance(value, Mapping) or bool(value.get("holds") or value.get("when"))
        )
        if key.text.lower().startswith("if ") and not is_claim:
            return Condition(parse(key, 3), self._entries(value, read, sentences))
        if key.text.lower().startswith("for ") and not is_claim:
            raise key.error(tr("write a repetition as 'for each ITEM in LIST:'."))
        return read(key, value)

    def _input(self, key: Scalar, node: Node) -> Entry:
        check_name(key)
        fields = {"type": node} if not node.empty else {}
        if isinstance(node, Mapping):
            fields = node.fields(self._problems, INPUT_KEYS)
        return Declaration(key, fields, None, (), self._notes(fields))

    def _rung(self, allowed: tuple[str, ...], key: Scalar, node: Node) -> Entry:
        if isinstance(node, Mapping) and node.get("use") and "pick" in allowed:
            return self._instance(key, node)
        check_name(key)
        fields = (
            node.fields(self._problems, allowed) if isinstance(node, Mapping) else {"when": node}
        )
        value = None
        with self._problems.gather():
            value = read_form(key, fields, self._problems)
        timers = []
        for kind in TIMERS:
            if kind in fields:
                with self._problems.gather():
                    timers.append((kind, expression(fields[kind])))
        return Declaration(key, fields, value, tuple(timers), self._notes(fields))

    def _instance(self, key: Scalar, node: Mapping) -> Instance:
        fields = node.fields(self._problems, INSTANCE_KEYS)
        check_name(key)
        pairs = fields["with"].mapping().unique(self._problems) if "with" in fields else ()
        inline = "inline" in fields and fields["inline"].boolean()
        return Instance(key, fields["use"], inline, {name.text: (name, v) for name, v in pairs})

    def _claim(self, keys: tuple[str, ...], key: Scalar, node: Node) -> Entry:
        main = "holds" if "holds" in keys else "when"
        fields = {main: node}
        if isinstance(node, Mapping):
            fields = node.fields(self._problems, (*keys, *NOTE_KEYS), required=(main,))
        value = joined("and" if main == "holds" else "or", fields[main])
        if main == "holds" and "when" in fields:
            unless = Syntax("not", value.position, (joined("or", fields["when"]),))
            value = Syntax("or", value.position, (unless, value))
        return Declaration(key, fields, value, (), self._notes(fields))

    def _notes(self, fields: dict[str, Node]) -> Notes:
        with self._problems.gather():
            sealed = "sealed" in fields and fields["sealed"].boolean()
            kind = "button" if sealed else ""
            if "kind" in fields:
                kind = fields["kind"].keyword(KINDS)
            doc, en, zh = (text_of(fields, key) for key in ("doc", "en", "zh"))
            return Notes(doc, en, zh, read_clauses(fields), kind, sealed)
        return Notes()


class WorldOutline(Outline):
    """The declarations of a world file, or of a part that a world file uses."""

    _KEYS = WORLD_KEYS
    _SECTIONS = WORLD_SECTIONS
    _CLAIM_KEYS = WORLD_CLAIM_KEYS

    def _readers(self) -> dict[str, _Reader]:
        return super()._readers() | {
            "allows": partial(self._described, ()),
            "choices": partial(self._free_input, CHOICE_KEYS),
            "faults": partial(self._free_input, ()),
            "rungs": partial(self._rung, OBSERVER_KEYS),
            "drives": self._drive,
        }

    def _described(self, keys: tuple[str, ...], key: Scalar, node: Node) -> Entry:
        fields = {} if node.empty else node.mapping().fields(self._problems, (*keys, *NOTE_KEYS))
        return Declaration(key, fields, None, (), self._notes(fields))

    def _free_input(self, keys: tuple[str, ...], key: Scalar, node: Node) -> Entry:
        check_name(key)
        return self._described(keys, key, node)

    def _drive(self, key: Scalar, node: Node) -> Entry:
        """Reads the rung for an input of the logic, whose name may contain dots."""
        fields: dict[str, Node] = {"value": node} if isinstance(node, Scalar) else {"when": node}
        if isinstance(node, Mapping):
            fields = node.fields(self._problems, DRIVE_KEYS)
        value = read_form(key, fields, self._problems)
        return Declaration(key, fields, value, (), self._notes(fields))


def world_mark(document: Mapping) -> Scalar | None:
    """Returns a key which shows that the file is a world or a part of one, if it is."""
    keys = {plain(key.text): key for key, _ in document.pairs}
    if any(name in keys for name in ("system", "stations", "steps", "hints", "world")):
        return None
    own = (keys[name] for name in ONLY_WORLD_KEYS if name in keys)
    return next(own, None) or _find_key(document.get("reachable"), "each_fault")


def _find_key(node: Node | None, name: str) -> Scalar | None:
    found: list[Scalar | None] = []
    if isinstance(node, Mapping):
        found = [key if plain(key.text) == name else _find_key(v, name) for key, v in node.pairs]
    elif isinstance(node, Sequence):
        found = [_find_key(item, name) for item in node.items]
    return next(filter(None, found), None)


def text_of(fields: dict[str, Node], key: str) -> str:
    return fields[key].scalar().text.strip() if key in fields else ""


def read_clauses(fields: dict[str, Node]) -> tuple[str, ...]:
    items = fields["clause"].listed() if "clause" in fields else []
    return tuple(" ".join(item.scalar().text.split()) for item in items)


def check_name(key: Scalar) -> None:
    name = key.name()
    if not WORD.fullmatch(name) or "." in name or "@" in name or "#" in name:
        raise key.error(
            tr(
                "'{name}' cannot be a contact's name. Leave out spaces, dots and signs.",
                name=shorten(name),
            )
        )
    if name.lower() in RESERVED:
        raise key.error(tr("'{name}' is a word of the language. Choose another name.", name=name))


def read_enum(node: Node) -> Enum:
    """Reads an enumeration: a list of values, or a mapping from each value to its Chinese name."""
    zh: tuple[str, ...] = ()
    if isinstance(node, Mapping):
        names: list[Node] = [key for key, _ in node.pairs]
        zh = tuple(label.scalar().text for _, label in node.pairs)
    elif isinstance(node, Sequence):
        names = node.items
    else:
        raise node.error(tr("list the values of this type, like [red, yellow, green]."))
    seen: set[str] = set()
    for name in names:
        if plain(name.name()) in seen:
            raise name.error(tr("the value {name} is listed twice.", name=name.name()))
        seen.add(plain(name.name()))
    if not names:
        raise node.error(tr("a type needs at least one value."))
    return Enum(tuple(name.name() for name in names), zh)
