"""Expands logic blocks and repetitions, and gives every declared point its slot.

Theory of operation

An outline is a template. Its entries can be repeated (`for each`), left out (`if`), or be an
instance of another outline (`use:`). The expander walks these entries, and makes one flat list of
them. It pairs each declaration with a `Context`: the namespace, the parameters and the loop
variables that apply to that copy. All copies share the syntax, and only their contexts differ.

The expander declares points, but does not resolve their rungs. It keeps each rung as `Unresolved`,
and the assembler resolves them when every name is known. So a rung can read a coil that is written
below it, in a later item of a list, or at the other station.

What always holds:

- The shape of the program depends only on constants. The list of a `for each`, the test of an `if`,
  a type and a parameter are resolved at once, by a resolver that refuses to read a point. They can
  use only names that are already declared. A constant is calculated when it is first needed.
- The order is fixed. Sections are taken in the order of `outline.SECTIONS`, and entries in the
  order of the file. An instance is expanded at the place of its `use:`. This order gives the slot
  numbers, and the order of the coils in a scan. The logic hash includes both, so a change of the
  order changes the hash of every config.
- A block sees its own names, not those of the file that uses it. An `inline` block is the
  exception, because it shares that namespace. An input that `with:` connects is resolved in the
  context of the user. It becomes a constant, or another name for a point that is already declared
  at the same station. Otherwise it becomes a new coil, whose rung runs before the block's rungs.
- One mistake gives one message. A name is reserved as `Faulty` before its declaration is read, and
  keeps that meaning if the declaration is wrong. The resolver says nothing about a `Faulty` name.
- The expansion ends. A block cannot use itself, and the depth of blocks has a limit. Each entry
  and each repetition counts towards the limit of `Layout.spend`, even if it adds no point.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from ..messages import sentences, tr
from ..messages.errors import Position, choices, too_big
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
_MEANING_OF_KIND = {"duration": Duration, "list": Members, "some of": Members}  # else a Cursor
_STATIC = (Const, Duration, Text, Missing, Faulty, Members, Cursor)


class Unresolved(NamedTuple):
    """A rung or a claim whose expression is still to be resolved."""

    declaration: Declaration
    frame: Context
    point: Point | None = None


class Attachment(NamedTuple):
    """A `world:` key, with the file that has it and one use of that file."""

    name: Node
    beside: Path
    frame: Context
    added: bool = False  # it is named under `world_claims:`


class _BlockUse(NamedTuple):
    """How a block was used: under which name, from where, and with what."""

    name: Scalar
    frame: Context
    bindings: _Bindings
    inline: bool = False


class Expander:
    """Adds points to a layout, and gathers the rungs and claims for the assembler."""

    def __init__(self, layout: Layout, opener: Opener) -> None:
        self.layout = layout
        self.problems = layout.problems
        self._open = opener
        self.rungs: dict[Role, list[Unresolved]] = {Role.COIL: [], Role.OBSERVER: []}
        self.claims: dict[str, list[Unresolved]] = {}
        self.constants: list[Lazy] = []
        self.clauses: dict[str, Clause] = {}
        self.parameters: dict[str, Parameter] = {}
        self.options: dict[str, Meaning] = {}
        self.attachments: list[Attachment] = []  # not those of blocks inside a file that has one
        self.top_frames: list[Context] = []
        self._stack: list[Outline] = []
        self._around: Context | None = None  # names that every block can read

    def expand_system(
        self, outline: Outline, space: Namespace, options: dict[str, Node], owner: Node
    ) -> None:
        """Expands the top logic file in `space`. A missing option is reported at `owner`."""
        frame = Context(space, self._types(outline))
        self.top_frames.append(frame)
        for parameter in self._parameters(outline, frame):
            value = ValueReader(frame, self.layout).read(
                parameter, options.get(parameter.name), owner
            )
            self.parameters[parameter.name] = parameter
            self.options[parameter.name] = frame.private[parameter.name] = value
        # After a wrong option, the logic would only report the same mistake in other words.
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
        if "world" in outline.fields and not any("world" in each.fields for each in self._stack):
            self.attachments.append(Attachment(outline.fields["world"], outline.path, frame))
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
                        self._other_entry(section, entry, at)
        self._stack.pop()

    def _other_entry(self, section: str, entry: Declaration, frame: Context) -> None:
        self.claims.setdefault(section, []).append(Unresolved(entry, frame))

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
        """Reserves a name. It is faulty until its meaning is known."""
        if name.text in space.entries:
            raise name.error(_name_in_use(name, space.declared_at.get(name.text)))
        space.entries[name.text] = Faulty()
        space.declared_at[name.text] = name.position

    def _type(self, entry: Declaration, frame: Context) -> Type:
        if "type" in entry.fields:
            return read_type(entry.fields["type"], frame, self.layout)
        return WORD if "count" in entry.fields else BOOL

    def _static(
        self, tree: Syntax, frame: Context, kind: Type | None, quiet: bool = False
    ) -> Meaning:
        """Resolves an expression that must be constant. Returns `Faulty` if it is not."""
        resolver = Resolver(self.layout, quiet=quiet)
        found = resolver.typed(tree, frame, kind) if kind else resolver.resolve(tree, frame)
        if kind and isinstance(found, Const) and not kind.low <= found.value <= kind.high:
            self.problems.error(tree.position, tr("this is not {type}.", type=kind))
        return found if isinstance(found, _STATIC) else Faulty()

    def _constant(self, entry: Declaration, frame: Context) -> None:
        self._claim_name(entry.name, frame.space)
        tree = entry.value
        kind = self._type(entry, frame) if "type" in entry.fields else None

        def circular() -> Meaning:
            raise entry.name.error(
                tr("the constant {name} depends on itself.", name=entry.name.text)
            )

        if tree is not None:
            constant = Lazy(lambda: self._static(tree, frame, kind), circular)
            self.constants.append(constant)
            frame.space.entries[entry.name.text] = constant

    def _point(self, entry: Declaration, frame: Context, space: Namespace, role: Role) -> Point:
        kind = self._type(entry, frame)
        fields = entry.fields
        if role is not Role.OBSERVER and space.station is None and self.layout.station_spaces:
            raise entry.name.error(
                tr(
                    "{name} belongs to no station. Put it under 'for each station in stations:'.",
                    name=entry.name.text,
                )
            )
        safe = kind.zero
        if "safe" in fields:
            with self.problems.gather():
                safe = self._setting(fields["safe"], frame, kind)
        ready = kind.zero if role is Role.INPUT else None
        if "ready" in fields:
            self.layout.settles = True
            with self.problems.gather():
                ready = self._setting(fields["ready"], frame, kind)
        unwired = None
        if "unwired" in fields and role is Role.INPUT:
            with self.problems.gather():
                ready = unwired = self._unwired(fields, frame, kind, ready)
        if entry.notes.kind == "signal" and "safe" not in fields:
            self._check_stop_is_safe(entry.name, kind)
        retain = "retain" in fields and fields["retain"].boolean()
        return self.layout.add(
            space,
            entry.name.text,
            role,
            kind,
            entry.name.position,
            safe=safe,
            ready=ready,
            retain=retain,
            notes=entry.notes,
            unwired=unwired,
        )

    def _unwired(
        self, fields: dict[str, Node], frame: Context, kind: Type, ready: int | None
    ) -> int:
        """Reads `unwired:`. Live tests and shadow mode start every input at its ready value."""
        value = self._setting(fields["unwired"], frame, kind)
        if "ready" in fields and ready != value:
            raise fields["unwired"].error(
                tr("'unwired:' and 'ready:' must have the same value. Change or remove one.")
            )
        return value

    def _check_stop_is_safe(self, name: Scalar, kind: Type) -> None:
        values = kind.values if isinstance(kind, Enum) else ()
        stop = next((value for value in values if plain(value) in _STOP_ASPECTS), None)
        if stop and plain(values[0]) not in _STOP_ASPECTS + _UNLIT:
            message = tr(
                "{name} goes to {value} on any failure, as that is its first value. "
                "Add 'safe: {stop}'.",
                name=name.text,
                value=values[0],
                stop=stop,
            )
            self.problems.warn(name.position, message)

    def _setting(self, node: Node, frame: Context, kind: Type) -> int:
        """Returns the raw value of a plain value, or else of a constant expression."""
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
        """Declares an input. It is a point of the field, unless `with:` or `default:` sets it."""
        name = entry.name.text
        if call and name in call.bindings:
            frame.private[name] = Faulty()
            found = self._connect(entry, frame, role, call)
            frame.private[name] = found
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
        """Returns the meaning of an input that `with:` connects, and adds a coil if needed."""
        key, node = call.bindings.pop(entry.name.text)
        tree = joined("or", node)
        kind = self._type(entry, frame)
        found = self._static(tree, call.frame, kind, quiet=True)
        if not isinstance(found, Faulty):
            return found
        if same := self._point_above(tree, call.frame, kind):
            return same
        space = frame.space
        if call.inline:
            space = Namespace(space.full(call.name.text), space.station, space)
        fields = {name: value for name, value in entry.fields.items() if name != "ready"}
        port = Declaration(key, fields, tree, (), entry.notes._replace(kind="", sealed=False))
        point = self._point(port, frame, space, role)
        self.rungs[role].append(Unresolved(port, call.frame, point))
        return point

    def _point_above(self, tree: Syntax, frame: Context, kind: Type) -> Point | None:
        """Finds the point that `tree` names, if the block can read it directly without a copy."""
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
            raise entry.use.error(tr("this block uses itself, directly or through another."))
        if len(self._stack) > MAX_NESTING:
            message = tr("blocks are nested deeper than the limit of {limit}.", limit=MAX_NESTING)
            raise too_big(entry.use.position, message)
        inner = space.add_block(entry.name.text)
        frame = Context(space if entry.inline else inner, self._types(outline), outer=self._around)
        call = _BlockUse(entry.name, outer, dict(entry.bindings), entry.inline)
        for parameter in self._parameters(outline, frame):
            frame.private[parameter.name] = self._argument(parameter, call, frame)
        self._expand(outline, frame, role, call)
        for name, (key, _) in call.bindings.items():
            known = [*outline.parameters, *frame.private, *frame.space.entries]
            message = tr("this block has no parameter or input '{name}'.", name=name)
            self.problems.error(key.position, message + choices(name, known))

    def _argument(self, parameter: Parameter, call: _BlockUse, frame: Context) -> Meaning:
        """Reads a block's parameter: a constant expression, or a value as in a pair file."""
        node = None
        if parameter.name in call.bindings:
            _, node = call.bindings.pop(parameter.name)
        kind = parameter.kind
        if isinstance(node, Scalar) and kind != "text":
            if not isinstance(kind, str):
                return self._static(expression(node), call.frame, kind)
            found = self._static(expression(node), call.frame, None)
            if isinstance(found, (_MEANING_OF_KIND.get(kind, Cursor), Faulty, Missing)):
                return found
        return ValueReader(frame, self.layout).read(parameter, node, call.name)


def _name_in_use(name: Scalar, first: Position | None) -> str:
    if first is None:
        return tr("{name} is provided by the runtime. Choose another name.", name=name.text)
    if first.file == name.position.file:
        message = tr(
            "{name} is given twice; the first is on line {line}.", name=name.text, line=first.line
        )
    else:
        message = tr(
            "{name} is given twice; the first is on {position}.", name=name.text, position=first
        )
    return sentences(message, tr("A coil has one rung: join the two with 'or', or rename one."))
