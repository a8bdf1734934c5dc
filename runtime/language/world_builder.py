"""Joins a world to a finished program.

Theory of operation

A world is written in the logic language, and is expanded in the namespaces of the logic, after all
the logic has been resolved. So it can read every point and parameter of the logic, and the logic
cannot read it. Its names may hide those of the logic. Its points are named `world.*`.

One scan of the joined program runs, in order:

1. the memories of the faults;
2. the world's `rungs:`, which see the logic's outputs of the scan before, as a driver does;
3. its `drives:`, each of which replaces an input of the logic by a rung;
4. the logic, unchanged, with its observers;
5. the world's `observers:`, and then its properties. The logic's own properties are left out.

The files under `world_claims:` are expanded last, in the same way. They only add claims.

An input that no rung drives stays free. Every property depends on all the world's assumptions.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..messages import english, tr, tr_english
from ..model import expressions as x
from ..model.program import Notes, Point, Program, Property, Role, Rung
from ..model.values import BOOL
from ..model.world import ONE_FAULT, World
from ..reading.document import Scalar
from . import name_lookup, simplify
from .assembler import resolve_rung
from .expander import Attachment, Expander, Opener, Unresolved
from .layout import Layout
from .meanings import Context, Namespace
from .outline import Declaration, Outline
from .resolver import Resolver
from .syntax import Syntax
from .world_faults import Faults, world_space
from .world_functions import world_functions

_PROPERTY_KINDS = {
    "assumptions": "assumption",
    "invariants": "invariant",
    "lemmas": "lemma",
    "reachable": "reachable",
    "events": "event",
}
# Added claims must not change what the world's own claims mean.
_CHANGES_THE_WORLD = ("allows", "choices", "faults", "drives", "assumptions")


class _WorldExpander(Expander):
    """Expands world files. Their rungs are onlookers, which see both stations directly."""

    def __init__(self, layout: Layout, opener: Opener, faults: Faults) -> None:
        super().__init__(layout, opener)
        self.choices: set[int] = set()
        self.seldom: set[int] = set()
        self.adding = ""  # the file under `world_claims:` that is being expanded
        self.added_by: dict[str, list[str]] = {}  # that file, for each item of `claims`
        self._faults = faults
        self._own_names: set[tuple[Namespace, str]] = set()

    def expand_world(self, outline: Outline, logic: Context, space: Namespace) -> None:
        frame = Context(space, self._types(outline), outer=logic)
        self._around = Context(world_space(""), {}, logic.private)  # the logic's parameters
        self._expand(outline, frame, Role.COIL, None)

    def _claim_name(self, name: Scalar, space: Namespace) -> None:
        if (space, name.text) not in self._own_names:
            self._own_names.add((space, name.text))
            space.entries.pop(name.text, None)
        super()._claim_name(name, space)

    def _point(self, entry: Declaration, frame: Context, space: Namespace, role: Role) -> Point:
        own_space = world_space(space.name, space.station)
        point = super()._point(entry, frame, own_space, Role.OBSERVER)
        if role is Role.INPUT:
            point = replace(point, role=role, ready=point.type.zero)
            self.layout.points[point.slot] = point
        return point

    def _other_entry(self, section: str, entry: Declaration, frame: Context) -> None:
        if self.adding and section in _CHANGES_THE_WORLD:
            message = tr("a file under 'world_claims:' cannot have '{key}:'.", key=section)
            raise entry.name.error(message)
        if section not in ("choices", "faults"):
            self.added_by.setdefault(section, []).append(self.adding)
            super()._other_entry(section, entry, frame)
            return
        self._claim_name(entry.name, frame.space)
        if section == "choices":  # a choice lasts for one scan, so scenarios write it as a press
            entry = entry._replace(notes=entry.notes._replace(kind="button"))
        point = self._point(entry, frame, frame.space, Role.INPUT)
        frame.space.entries[entry.name.text] = point
        if section == "faults":
            self._faults.add(point, frame.space.name)
            return
        self.choices.add(point.slot)
        if "seldom" in entry.fields and entry.fields["seldom"].boolean():
            self.seldom.add(point.slot)


def join_world(
    program: Program, layout: Layout, attachments: list[Attachment], opener: Opener
) -> tuple[Program, World, list[Outline]]:
    """Returns the program in its world, and the world's files. Mistakes go to the layout."""
    faults = Faults(layout)
    expander = _WorldExpander(layout, opener, faults)
    own_properties = {item.slot for item in program.properties}
    logic = [rung for rung in program.rungs if rung.slot not in own_properties]
    timed = [rung for rung in logic if rung.timers]
    layout.more_functions = world_functions(faults, timed)
    layout.builtins["fault_active"] = faults.active
    outlines = _expand(expander, attachments, opener)
    for constant in expander.constants:
        constant.value()

    # The drives come first, because they add the faults of the wires, which any rung may name.
    drives = list(_drives(expander, faults))
    before, after = (
        [resolve_rung(each, each.point, layout) for each in expander.rungs[role] if each.point]
        for role in (Role.COIL, Role.OBSERVER)
    )
    timed += [rung for rung in before + after if rung.timers]
    faults.finish()
    claims = _Claims(expander, faults)
    joined = replace(
        program,
        points=tuple(layout.points),
        rungs=(*faults.rungs, *before, *drives, *logic, *after, *claims.rungs),
        properties=tuple(claims.properties),
        clauses=tuple((expander.clauses | {each.name: each for each in program.clauses}).values()),
        settles=layout.settles,
    )
    sentences = (each.declaration for each in expander.claims.get("allows", ()))
    world = World(
        name=outlines[0].path.stem,
        allows=tuple(dict.fromkeys(Notes(en=e.name.text, zh=e.notes.zh) for e in sentences)),
        faults=tuple(faults.inputs),
        choices=frozenset(expander.choices),
        seldom=frozenset(expander.seldom),
        driven=frozenset(rung.slot for rung in drives),
        unfit_lemmas=tuple(dict.fromkeys(claims.unfit_lemmas)),
    )
    return joined, world, outlines


def _expand(
    expander: _WorldExpander, attachments: list[Attachment], opener: Opener
) -> list[Outline]:
    """Expands each world where its logic runs. One with `scope: line` is expanded only once."""
    outlines: list[Outline] = []
    for name, beside, frame, added in attachments:
        outline = opener(name, beside)
        expander.adding = outline.path.stem if added else ""
        if not outline.runs_once:
            expander.expand_world(outline, frame, frame.space)
        elif outline not in outlines:
            expander.expand_world(outline, frame, expander.layout.root)
        outlines.append(outline)
    return outlines


def _drives(expander: Expander, faults: Faults) -> Iterator[Rung]:
    layout = expander.layout
    for pending in expander.claims.get("drives", ()):
        with layout.problems.gather():
            name = pending.declaration.name
            word = Syntax("word", name.position, text=name.text)
            found = name_lookup.meaning_of(word, pending.frame, layout, None)
            if not isinstance(found, Point) or layout.points[found.slot].role is not Role.INPUT:
                raise name.error(
                    tr("{name} is not an input of the logic, or is driven twice.", name=name.text)
                )
            point = replace(found, role=Role.OBSERVER, ready=None)
            layout.points[point.slot] = point
            rung = resolve_rung(pending, point, layout)
            yield replace(rung, expr=faults.as_read(point, rung.expr))


class _Claims:
    """Resolves the properties of a world."""

    def __init__(self, expander: _WorldExpander, faults: Faults) -> None:
        self._layout = expander.layout
        self._faults = faults
        self.properties: list[Property] = []
        self.rungs: list[Rung] = []
        self.unfit_lemmas: list[str] = []
        stated = [each.declaration.name.text for each in expander.claims.get("assumptions", ())]
        self._assuming = tuple(dict.fromkeys([ONE_FAULT, *stated]))
        notes = Notes(zh=tr_english(english("one fault"), "zh"))
        rule = self._point(ONE_FAULT, "assumption", self._layout.root, notes)
        self._add("assumption", ONE_FAULT, "", rule, faults.at_most_one())
        for section, kind in _PROPERTY_KINDS.items():
            for place, pending in enumerate(expander.claims.get(section, ())):
                self._resolve(kind, pending, expander.added_by[section][place])

    def _resolve(self, kind: str, pending: Unresolved, added_by: str) -> None:
        entry, frame, _ = pending
        name = entry.name.text
        point = self._point(name, kind, frame.space, entry.notes, entry)
        # A changed copy of the logic may lack what a lemma names. A proof can do without lemmas.
        resolver = Resolver(self._layout, point, quiet=kind == "lemma")
        expr = entry.value and resolver.typed(entry.value, frame, BOOL)
        if expr is None:
            self.unfit_lemmas.append(name)
        elif "each_fault" in entry.fields and entry.fields["each_fault"].boolean():
            self.rungs.append(Rung(point.slot, expr, point.position))
            met = x.Ref(point.slot, BOOL, point.position)
            for fault, had in self._faults.had_kinds().items():
                copy = self._point(f"{name}#{fault}", kind, frame.space, entry.notes, entry)
                scope = ", ".join(filter(None, (frame.space.name, fault)))
                self._add(kind, name, scope, copy, simplify.junction("and", [met, had]), added_by)
        else:
            self._add(kind, name, frame.space.name, point, expr, added_by)

    def _point(
        self, name: str, kind: str, space: Namespace, notes: Notes, entry: Declaration | None = None
    ) -> Point:
        return self._layout.add(
            world_space(space.name, space.station),
            f"{name}#{kind}",
            Role.PROPERTY,
            BOOL,
            entry.name.position if entry else self._layout.origin,
            notes=notes,
            safe=int(kind not in ("reachable", "event")),
        )

    def _add(
        self, kind: str, name: str, scope: str, point: Point, expr: x.Expr, added_by: str = ""
    ) -> None:
        assuming = () if kind in ("assumption", "event") else self._assuming
        self.properties.append(Property(kind, name, scope, point.slot, assuming, added_by))
        self.rungs.append(Rung(point.slot, expr, point.position))
