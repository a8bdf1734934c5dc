"""Resolves the expanded rungs and claims, and assembles the flat program."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ..messages import sentences, tr, tr_doc
from ..messages.errors import Position, choices, mistake, too_big
from ..model.expressions import FALSE, Const, Expr, Select, walk
from ..model.program import NO_FORCE, Notes, Point, Program, Property, Role, Rung, Timer
from ..model.values import BOOL
from ..reading.document import Node
from .expander import Expander, Unresolved
from .layout import Layout
from .meanings import Context, Duration, Faulty
from .parameters import as_option
from .resolver import Resolver
from .resumption import Resumptions
from .syntax import Syntax

MAX_RUNG_TERMS = 50_000
_PROPERTY_KINDS = {
    "assumptions": "assumption",
    "invariants": "invariant",
    "reachable": "reachable",
    "hints": "hint",
}


def assemble(expander: Expander, system: str, title: Notes, options: dict[str, Node]) -> Program:
    """Makes the program from the expanded logic. Mistakes go to the layout's problems."""
    layout = expander.layout
    for constant in expander.constants:
        constant.value()
    _run_checks(expander, options)
    rungs = [
        resolve_rung(pending, pending.point, layout)
        for role in (Role.COIL, Role.OBSERVER)
        for pending in expander.rungs[role]
        if pending.point
    ]
    claims = list(_properties(expander))
    _check_names(layout)
    if layout.problems.failed and layout.names_other_station and len(layout.station_spaces) == 1:
        where = layout.stations.members[0].position
        message = tr("{system} works between two stations. List both: [A, B].", system=system)
        layout.problems.blame(where, message)
    return Program(
        period_ms=layout.period_ms,
        points=tuple(layout.points),
        rungs=(*layout.link_rungs, *rungs, *(rung for _, rung in claims)),
        restarts=layout.restarts(),
        properties=tuple(claim for claim, _ in claims),
        stations=tuple(layout.station_spaces),
        settles=layout.settles,
        system=system,
        title=title,
        options={name: as_option(value) for name, value in expander.options.items()},
        clauses=tuple(expander.clauses.values()),
        link_delay_ms=layout.link_delay_ms,
        link_timeout_ms=layout.link_timeout_ms,
    )


def _check_names(layout: Layout) -> None:
    """Reports two points with the same full name, which items with dots in their names cause."""
    seen: set[str] = set()
    for point in layout.points:
        if point.name in seen and not point.hidden and not layout.problems.failed:
            owners = (
                item
                for name, item in layout.root.items.items()
                if point.name.startswith(name + ".")
            )
            where = next((item.named_at for item in owners if item.named_at), point.position)
            message = tr("two points would be called {name}. Choose another name.", name=point.name)
            layout.problems.error(where, message)
        seen.add(point.name)


def resolve_rung(pending: Unresolved, coil: Point, layout: Layout) -> Rung:
    entry = pending.declaration
    frame = pending.frame
    expr = entry.value and Resolver(layout, coil).typed(entry.value, frame, coil.type)
    if expr:
        _check_size(expr, coil)
        _check_range(expr, coil, layout)
    timers: list[Timer] = []
    for kind, preset in entry.timers:
        with layout.problems.gather():
            if coil.type is not BOOL:
                message = tr("'{key}:' needs a coil that is true or false.", key=kind)
                raise mistake(preset.position, message)
            timers.append(layout.add_timer(coil, kind, _preset(preset, frame, layout)))
    return Rung(coil.slot, expr or Const(coil.safe, coil.type), entry.name.position, tuple(timers))


def _check_size(expr: Expr, coil: Point) -> None:
    """Refuses a rung that is too large.

    `changed` and `in` repeat their operand, so each level of nesting can double the rung.
    """
    if next(islice(walk(expr), MAX_RUNG_TERMS, None), None) is not None:
        message = tr("this rung exceeds the limit of {limit} terms.", limit=MAX_RUNG_TERMS)
        raise too_big(coil.position, message)


def _check_range(expr: Expr, coil: Point, layout: Layout) -> None:
    values = [expr]
    if isinstance(expr, Select):
        values = [expr.otherwise, *(value for _, value in expr.rows)]
    for value in values:
        if isinstance(value, Const) and not coil.type.low <= value.value <= coil.type.high:
            message = tr(
                "{value} does not fit {name}, which is {type}.",
                value=value.type.format(value.value),
                name=coil.local_name,
                type=coil.type,
            )
            layout.problems.error(coil.position, message)


def _preset(tree: Syntax, frame: Context, layout: Layout) -> int:
    found = Resolver(layout).resolve(tree, frame)
    if isinstance(found, Faulty):
        return layout.period_ms
    if isinstance(found, Const) and tree.text[:1].isdigit():
        message = tr("the duration {text} has no unit.", text=tree.text)
        if found.value:
            advice = tr("Write {number}s or {number}ms.", number=tree.text)
        else:
            advice = tr("It also must not be zero.")
        raise mistake(tree.position, sentences(message, advice))
    if not isinstance(found, Duration) or found.ms <= 0:
        raise mistake(tree.position, tr("a timer needs a duration above zero, like 500ms or 1.6s."))
    return found.ms


def _run_checks(expander: Expander, options: dict[str, Node]) -> None:
    """Reports each check that fails, at the user's own line: the option, or the list item."""
    layout = expander.layout
    for entry, frame, _ in expander.claims.get("checks", ()):
        if entry.value and Resolver(layout).typed(entry.value, frame, BOOL) == FALSE:
            option = options.get(entry.fields["at"].scalar().text) if "at" in entry.fields else None
            message = tr_doc(entry.name.text)
            if frame.cursor and not option:
                member = frame.cursor.member
                layout.problems.error(member.position, f"{member.name}: {message}")
            else:
                layout.problems.error((option or entry.name).position, message)


def _properties(expander: Expander) -> Iterator[tuple[Property, Rung]]:
    layout = expander.layout
    stated = expander.claims.get("assumptions", ())
    assumptions = tuple(dict.fromkeys(pending.declaration.name.text for pending in stated))
    resumptions = Resumptions(layout)
    for section, kind in _PROPERTY_KINDS.items():
        seen: dict[str, Position] = {}
        for pending in expander.claims.get(section, ()):
            entry = pending.declaration
            space = pending.frame.space
            name = entry.name.text
            position = entry.name.position
            first = seen.setdefault(space.full(name), position)
            if first != position and first.file == position.file:
                message = tr(
                    "'{name}' is given twice; the first is on line {line}.",
                    name=name,
                    line=first.line,
                )
                layout.problems.error(position, message)
            assuming = assumptions if kind == "reachable" else ()
            if "assuming" in entry.fields:
                assuming = _assuming(entry.fields["assuming"], assumptions, layout)
            point = layout.add(
                space,
                f"{name}#{kind}",
                Role.PROPERTY,
                BOOL,
                position,
                notes=entry.notes,
                safe=int(kind in ("invariant", "assumption")),
            )
            rung = resolve_rung(pending, point, layout)
            if kind == "assumption":
                resumptions.add(pending, point)
            elif kind == "invariant":
                rung = resumptions.excusing(rung, assuming)
            yield Property(kind, name, space.name, point.slot, assuming), rung
        if kind == "assumption":
            yield from resumptions.finish()


def _assuming(node: Node, known: tuple[str, ...], layout: Layout) -> tuple[str, ...]:
    names = []
    for item in node.listed():
        with layout.problems.gather():
            name = item.scalar().text
            if name in known:
                names.append(name)
            elif name != NO_FORCE:
                message = tr("there is no assumption '{name}'.", name=name)
                raise item.error(message + choices(name, known))
    return tuple(names)
