"""Resolves the expanded rungs and claims, and assembles the flat program."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from ..messages.errors import Position, choices, mistake, too_big
from ..model.expressions import FALSE, Const, Expr, Select, contacts, walk
from ..model.program import NO_FORCE, Notes, Point, Program, Property, Role, Rung, Timer
from ..model.values import BOOL
from ..reading.document import Node
from .expander import Expander, Unresolved
from .layout import Layout
from .meanings import Context, Duration, Faulty
from .parameters import as_option
from .resolver import Resolver
from .syntax import Syntax

MAX_RUNG_TERMS = 50_000
_PROPERTY_KINDS = {
    "assumptions": "assumption",
    "invariants": "invariant",
    "reachable": "reachable",
    "hints": "hint",
}


def build_program(
    expander: Expander, system: str, title: Notes, options: dict[str, Node]
) -> Program:
    """Mistakes go to the layout's problems; the program is then only good for finding more."""
    layout = expander.layout
    for constant in expander.constants:
        constant.value()
    _run_checks(expander, options)
    rungs = [
        _rung(pending, pending.point, layout)
        for role in (Role.COIL, Role.OBSERVER)
        for pending in expander.rungs[role]
        if pending.point
    ]
    claims = list(_properties(expander))
    _check_names(layout)
    if layout.problems.failed and layout.names_other_station and len(layout.station_spaces) == 1:
        where = layout.stations.members[0].position
        layout.problems.blame(where, f"{system} works between two stations. List both: [A, B].")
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
    """Names with dots in them can spell the same full name twice."""
    seen: set[str] = set()
    for point in layout.points:
        if point.name in seen and not point.hidden and not layout.problems.failed:
            owners = (
                item
                for name, item in layout.root.items.items()
                if point.name.startswith(name + ".")
            )
            where = next((item.named_at for item in owners if item.named_at), point.position)
            layout.problems.error(
                where, f"two points would be called {point.name}. Choose another name."
            )
        seen.add(point.name)


def _rung(pending: Unresolved, coil: Point, layout: Layout) -> Rung:
    entry, frame = pending.declaration, pending.frame
    expr = entry.value and Resolver(layout, coil).typed(entry.value, frame, coil.type)
    if expr:
        _check_size(expr, coil)
        _check_range(expr, coil, layout)
    timers: list[Timer] = []
    for kind, preset in entry.timers:
        with layout.problems.gather():
            if coil.type is not BOOL:
                raise mistake(preset.position, f"'{kind}:' needs a coil that is true or false.")
            timers.append(layout.add_timer(coil, kind, _preset(preset, frame, layout)))
    return Rung(coil.slot, expr or Const(coil.safe, coil.type), entry.name.position, tuple(timers))


def _check_size(expr: Expr, coil: Point) -> None:
    """`changed` and `in` repeat their operand, so nesting them doubles a rung at each level."""
    if next(islice(walk(expr), MAX_RUNG_TERMS, None), None) is not None:
        raise too_big(coil.position, f"this rung passes the limit of {MAX_RUNG_TERMS} terms.")


def _check_range(expr: Expr, coil: Point, layout: Layout) -> None:
    values = (
        [expr.otherwise, *(value for _, value in expr.rows)] if isinstance(expr, Select) else [expr]
    )
    for value in values:
        if isinstance(value, Const) and not coil.type.low <= value.value <= coil.type.high:
            shown = value.type.format(value.value)
            layout.problems.error(
                coil.position, f"{shown} does not fit {coil.local_name}, which is {coil.type}."
            )


def _preset(tree: Syntax, frame: Context, layout: Layout) -> int:
    found = Resolver(layout).resolve(tree, frame)
    if isinstance(found, Faulty):
        return layout.period_ms
    if isinstance(found, Const) and tree.text[:1].isdigit():
        advice = f"Write {tree.text}s or {tree.text}ms." if found.value else "Nor may it be zero."
        raise mistake(tree.position, f"the duration {tree.text} has no unit. {advice}")
    if not isinstance(found, Duration) or found.ms <= 0:
        raise mistake(tree.position, "a timer needs a duration above zero, like 500ms or 1.6s.")
    return found.ms


def _run_checks(expander: Expander, options: dict[str, Node]) -> None:
    """A failed check points at the user's own line: the option, or the item of the list."""
    layout = expander.layout
    for entry, frame, _ in expander.claims.get("checks", ()):
        if entry.value and Resolver(layout).typed(entry.value, frame, BOOL) == FALSE:
            option = options.get(entry.fields["at"].scalar().text) if "at" in entry.fields else None
            if frame.cursor and not option:
                member = frame.cursor.member
                layout.problems.error(member.position, f"{member.name}: {entry.name.text}")
            else:
                layout.problems.error((option or entry.name).position, entry.name.text)


def _properties(expander: Expander) -> Iterator[tuple[Property, Rung]]:
    layout = expander.layout
    stated = expander.claims.get("assumptions", ())
    assumptions = tuple(dict.fromkeys(pending.declaration.name.text for pending in stated))
    for section, kind in _PROPERTY_KINDS.items():
        seen: dict[str, Position] = {}
        for pending in expander.claims.get(section, ()):
            entry, space = pending.declaration, pending.frame.space
            name, position = entry.name.text, entry.name.position
            first = seen.setdefault(space.full(name), position)
            if first != position and first.file == position.file:
                layout.problems.error(
                    position, f"'{name}' is given twice; the first is on line {first.line}."
                )
            assuming = assumptions if kind == "reachable" else ()
            if "assuming" in entry.fields:
                assuming = _assuming(entry.fields["assuming"], assumptions, layout)
            point = layout.add(
                space, f"{name}#{kind}", Role.PROPERTY, BOOL, position, notes=entry.notes,
                safe=int(kind in ("invariant", "assumption")),
            )  # fmt: skip
            yield (
                Property(kind, name, space.name, point.slot, assuming),
                _rung(pending, point, layout),
            )


def _assuming(node: Node, known: tuple[str, ...], layout: Layout) -> tuple[str, ...]:
    names = []
    for item in node.listed():
        with layout.problems.gather():
            if (name := item.scalar().text) in known:
                names.append(name)
            elif name != NO_FORCE:
                raise item.error(f"there is no assumption '{name}'.{choices(name, known)}")
    return tuple(names)


def warn_of_unused(program: Program, wired: set[int], shipped: Path, layout: Layout) -> None:
    """A repeated rung is in use if any of its copies is. Users cannot mend shipped files."""
    read = wired | {
        ref.slot for rung in program.rungs for ref in contacts(rung.expr) if ref.slot != rung.slot
    }
    coils = [point for point in program.points if point.role in (Role.COIL, Role.OBSERVER)]
    used = {point.position for point in coils if point.slot in read or point.is_output}
    for point in coils:
        if point.position not in used and not point.position.file.startswith(str(shipped)):
            layout.problems.warn(
                point.position,
                f"the coil {point.local_name} is unused: nothing reads it and it is not wired. "
                "If it is an output, give it a 'kind:', such as lamp.",
            )
