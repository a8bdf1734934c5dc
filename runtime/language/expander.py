"""Lays out blocks and repetitions, giving every point its slot before any rung is resolved."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from ..messages.errors import choices, too_big
from ..model.expressions import TRUE, Const
from ..model.program import Clause, Point, Role
from ..model.values import BOOL, Enum, Type
from ..reading.document import Node, Scalar
from ..reading.text import plain
from . import simplify
from .layout import Layout
from .meanings import (
    Context,
    Cursor,
    Duration,
    Faulty,
    Lazy,
    Meaning,
    Members,
    Missing,
    Namespace,
    Text,
)
from .name_lookup import known_so_far
from .outline import Condition, Declaration, Entry, Instance, Loop, Outline
from .parameters import Parameter, ValueReader, read_parameter
from .point_types import WORD, read_type
from .resolver import Resolver
from .rung_forms import expression, joined
from .syntax import Syntax

MAX_NESTING = 16
_TERMS_PER_INSTANCE = 100
_STOP_ASPECTS = ("red", "stop", "danger", "h", "红", "红灯", "关闭", "禁止")
_UNLIT = ("dark", "off", "灭", "灭灯")
Opener = Callable[[Node, Path], Outline]  # finds the file that a `use:` names, from another file
_Bindings = dict[str, tuple[Scalar, Node]]
_STATIC = (Const, Duration, Text, Missing, Faulty, Members, Cursor)


class Unresolved(NamedTuple):
    """A rung or a claim whose expression is still to be resolved."""

    declaration: Declaration
    frame: Context
    point: Point | None = None


class _BlockUse(NamedTuple):
    """How a block was used: under which name, from where, and with what."""

    name: Scalar
    frame: Context
    bindings: _Bindings
    inline: bool = False


class Expander:
    def __init__(self, layout: Layout, opener: Opener) -> None:
        self.layout, self.problems, self._open = layout, layout.problems, opener
        self.rungs: dict[Role, list[Unresolved]] = {Role.COIL: [], Role.OBSERVER: []}
        self.claims: dict[str, list[Unresolved]] = {}
        self.constants: list[Lazy] = []
        self.clauses: dict[str, Clause] = {}
        self.parameters: dict[str, Parameter] = {}
        self.options: dict[str, Meaning] = {}
        self._stack: list[Outline] = []

    def expand_system(
        self, outline: Outline, space: Namespace, options: dict[str, Node], owner: Node
    ) -> None:
        frame = Context(space, self._types(outline))
        for parameter in self._parameters(outline, frame):
            value = ValueReader(frame, self.layout).read(
                parameter, options.get(parameter.name), owner
            )
            self.parameters[parameter.name] = parameter
            self.options[parameter.name] = frame.private[parameter.name] = value
        # Logic over a list that could not be read would only repeat that mistake in other words.
        if not any(isinstance(value, Faulty) for value in self.options.values()):
            self._expand(outline, frame, Role.COIL, None)

    def _types(self, outline: Outline) -> dict[str, Enum]:
        types: dict[str, Enum] = {}
        for name in outline.fields["import"].listed() if "import" in outline.fields else ():
            with self.problems.gather():
                imported = self._open(name, outline.path)
                types |= imported.types
                self.clauses |= imported.clauses
        self.clauses |= outline.clauses
        return types | outline.types

    def _parameters(self, outline: Outline, frame: Context) -> Iterator[Parameter]:
        for name, node in outline.parameters.items():
            frame.private[name] = Faulty()
            parameter = None
            with self.problems.gather():
                parameter = read_parameter(name, node, frame, self.layout)
            if parameter:
                yield parameter

    def _expand(self, outline: Outline, frame: Context, role: Role, call: _BlockUse | None) -> None:
        self._stack.append(outline)
        for section, entries in outline.sections.items():
            for entry, at in self._unroll(entries, frame):
                with self.problems.gather():
                    inner = Role.OBSERVER if section == "observers" else role
                    if isinstance(entry, Instance):
                        self._instance(entry, at, inner)
                    elif section == "constants":
                        self._constant(entry, at)
                    elif section == "inputs":
                        self._input(entry, at, role, call if at is frame else None)
                    elif section in ("rungs", "observers"):
                        self._coil(entry, at, inner)
                    else:
                        self.claims.setdefault(section, []).append(Unresolved(entry, at))
        self._stack.pop()

    def _unroll(
        self, entries: list[Entry], frame: Context
    ) -> Iterator[tuple[Declaration | Instance, Context]]:
        for entry in entries:
            if isinstance(entry, Loop):
                cursors = Resolver(self.layout).items(entry.items, frame)
                for cursor in reversed(cursors) if entry.backwards else cursors:
                    self.layout.spend(entry.items.position)
                    yield from self._unroll(entry.body, frame.repeat(entry.variable, cursor))
            elif isinstance(entry, Condition):
                if Resolver(self.layout).typed(entry.test, frame, BOOL) == TRUE:
                    yield from self._unroll(entry.body, frame)
            else:
                self.layout.spend(entry.name.position)
                yield entry, frame

    def _claim_name(self, name: Scalar, space: Namespace) -> None:
        """Takes the name, as faulty until its meaning is known."""
        if name.text in space.entries:
            first = space.declared_at.get(name.text)
            if first is None:
                raise name.error(f"{name.text} is provided by the runtime. Choose another name.")
            where = f"line {first.line}" if first.file == name.position.file else str(first)
            raise name.error(
                f"{name.text} is given twice; the first is on {where}. "
                "A coil has one rung: join the two with 'or', or rename one."
            )
        space.entries[name.text] = Faulty()
        space.declared_at[name.text] = name.position

    def _type(self, entry: Declaration, frame: Context) -> Type:
        if "type" in entry.fields:
            return read_type(entry.fields["type"], frame, self.layout)
        return WORD if "count" in entry.fields else BOOL

    def _static(
        self, tree: Syntax, frame: Context, kind: Type | None, quiet: bool = False
    ) -> Meaning:
        resolver = Resolver(self.layout, quiet=quiet)
        found = resolver.typed(tree, frame, kind) if kind else resolver.resolve(tree, frame)
        if kind and isinstance(found, Const) and not kind.low <= found.value <= kind.high:
            self.problems.error(tree.position, f"this is not {kind}.")
        return found if isinstance(found, _STATIC) else Faulty()

    def _constant(self, entry: Declaration, frame: Context) -> None:
        self._claim_name(entry.name, frame.space)
        tree, kind = entry.value, self._type(entry, frame) if "type" in entry.fields else None

        def circular() -> Meaning:
            raise entry.name.error(f"the constant {entry.name.text} depends on itself.")

        if tree is not None:
            self.constants.append(Lazy(lambda: self._static(tree, frame, kind), circular))
            frame.space.entries[entry.name.text] = self.constants[-1]

    def _point(self, entry: Declaration, frame: Context, space: Namespace, role: Role) -> Point:
        kind, fields = self._type(entry, frame), entry.fields
        if role is not Role.OBSERVER and space.station is None and self.layout.station_spaces:
            raise entry.name.error(
                f"{entry.name.text} belongs to no station. "
                "Put it under 'for each station in stations:'."
            )
        safe, ready = kind.zero, kind.zero if role is Role.INPUT else None
        with self.problems.gather():
            safe = self._setting(fields["safe"], frame, kind) if "safe" in fields else safe
        with self.problems.gather():
            ready = self._setting(fields["ready"], frame, kind) if "ready" in fields else ready
        if entry.notes.kind == "signal" and "safe" not in fields:
            self._check_stop_is_safe(entry.name, kind)
        self.layout.settles |= "ready" in fields
        retain = "retain" in fields and fields["retain"].boolean()
        return self.layout.add(
            space, entry.name.text, role, kind, entry.name.position, safe=safe, ready=ready,
            retain=retain, notes=entry.notes,
        )  # fmt: skip

    def _check_stop_is_safe(self, name: Scalar, kind: Type) -> None:
        values = kind.values if isinstance(kind, Enum) else ()
        stop = next((value for value in values if plain(value) in _STOP_ASPECTS), None)
        if stop and plain(values[0]) not in _STOP_ASPECTS + _UNLIT:
            self.problems.warn(
                name.position,
                f"{name.text} goes to {values[0]} on any failure, as that is its first value. "
                f"Add 'safe: {stop}'.",
            )

    def _setting(self, node: Node, frame: Context, kind: Type) -> int:
        """A plain value, or else a constant expression."""
        try:
            return int(kind.parse(node.scalar().text))
        except ValueError:
            found = self._static(expression(node), frame, kind, quiet=True)
        return int(found.value) if isinstance(found, Const) else node.parsed(kind.parse)

    def _coil(self, entry: Declaration, frame: Context, role: Role) -> None:
        is_new = entry.name.text not in frame.space.entries
        with self.problems.gather():  # a second rung for one coil is still checked
            self._claim_name(entry.name, frame.space)
        point = self._point(entry, frame, frame.space, role)
        if is_new:
            frame.space.entries[entry.name.text] = point
        self.rungs[role].append(Unresolved(entry, frame, point))
        if "send" in entry.fields and entry.fields["send"].boolean():
            self.layout.sent.add(point.slot)

    def _input(
        self, entry: Declaration, frame: Context, role: Role, call: _BlockUse | None
    ) -> None:
        """An input of a block is a point of the field unless its user connects it."""
        name = entry.name.text
        if call and name in call.bindings:
            frame.private[name] = Faulty()
            frame.private[name] = found = self._connect(entry, frame, role, call)
            if not call.inline:
                self._claim_name(entry.name, frame.space)
                frame.space.entries[name] = found
        elif "default" in entry.fields:
            kind = self._type(entry, frame)
            frame.private[name] = simplify.constant(
                self._setting(entry.fields["default"], frame, kind), kind
            )
        else:
            self._claim_name(entry.name, frame.space)
            frame.space.entries[name] = self._point(entry, frame, frame.space, Role.INPUT)

    def _connect(self, entry: Declaration, frame: Context, role: Role, call: _BlockUse) -> Meaning:
        key, node = call.bindings.pop(entry.name.text)
        tree, kind, space = joined("or", node), self._type(entry, frame), frame.space
        if not isinstance(found := self._static(tree, call.frame, kind, quiet=True), Faulty):
            return found
        if same := self._point_above(tree, call.frame, kind):
            return same
        if call.inline:
            space = Namespace(space.full(call.name.text), space.station, space)
        fields = {name: value for name, value in entry.fields.items() if name != "ready"}
        port = Declaration(key, fields, tree, (), entry.notes._replace(kind="", sealed=False))
        point = self._point(port, frame, space, role)
        self.rungs[role].append(Unresolved(port, call.frame, point))
        return point

    def _point_above(self, tree: Syntax, frame: Context, kind: Type) -> Point | None:
        """A point of this station that is settled before the block runs needs no copy."""
        found = known_so_far(tree, frame, self.layout)
        if not isinstance(found, Point) or found.role is Role.OBSERVER:
            return None
        return found if found.type == kind and found.station == frame.space.station else None

    def _instance(self, entry: Instance, outer: Context, role: Role) -> None:
        space = outer.space
        self.layout.spend(entry.name.position, _TERMS_PER_INSTANCE)
        self._claim_name(entry.name, space)
        outline = self._open(entry.use, self._stack[-1].path)
        if outline in self._stack:
            raise entry.use.error("this block uses itself, directly or through another.")
        if len(self._stack) > MAX_NESTING:
            raise too_big(
                entry.use.position, f"blocks are nested deeper than the limit of {MAX_NESTING}."
            )
        inner = space.add_block(entry.name.text)
        frame = Context(space if entry.inline else inner, self._types(outline))
        call = _BlockUse(entry.name, outer, dict(entry.bindings), entry.inline)
        for parameter in self._parameters(outline, frame):
            frame.private[parameter.name] = self._argument(parameter, call, frame)
        self._expand(outline, frame, role, call)
        for name, (key, _) in call.bindings.items():
            known = [*outline.parameters, *frame.private, *frame.space.entries]
            self.problems.error(
                key.position,
                f"this block has no parameter or input '{name}'.{choices(name, known)}",
            )

    def _argument(self, parameter: Parameter, call: _BlockUse, frame: Context) -> Meaning:
        """A constant expression of the block's user, or a value as a pair file would give it."""
        node = call.bindings.pop(parameter.name)[1] if parameter.name in call.bindings else None
        kind = parameter.kind
        if not isinstance(node, Scalar) or kind == "text":
            return ValueReader(frame, self.layout).read(parameter, node, call.name)
        found = self._static(expression(node), call.frame, None if isinstance(kind, str) else kind)
        wanted = {"duration": Duration, "list": Members, "some of": Members}.get(str(kind), Cursor)
        if isinstance(kind, str) and not isinstance(found, wanted | Faulty | Missing):
            return ValueReader(frame, self.layout).read(parameter, node, call.name)
        return found
