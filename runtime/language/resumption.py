"""Gives `resumes:` its meaning in the program itself, so that runs and proofs cannot disagree.

An assumption with `resumes:` gets one more property, its resumption. That is a relay which drops
when a copy of the assumption is violated. It picks again in a scan in which every copy holds and
meets its `resumes:`. An invariant that lists the assumption is true while the relay is down.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..model.expressions import FALSE, Expr, Not, Ref
from ..model.program import Point, Property, Role, Rung
from ..model.values import BOOL
from .expander import Unresolved
from .layout import Layout
from .resolver import Resolver
from .rung_forms import joined
from .simplify import junction


class Resumptions:
    """Call `add` for every assumption, then `finish`, and then `excusing` for every invariant."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._copies: dict[str, list[tuple[Point, Expr | None]]] = {}
        self._relays: dict[str, Point] = {}

    def add(self, pending: Unresolved, point: Point) -> None:
        """Notes one copy of an assumption, with its `resumes:` if it has one."""
        entry = pending.declaration
        resumes = None
        if "resumes" in entry.fields:
            with self._layout.problems.gather():
                tree = joined("and", entry.fields["resumes"])
                resumes = Resolver(self._layout, point).typed(tree, pending.frame, BOOL)
        self._copies.setdefault(entry.name.text, []).append((point, resumes))

    def finish(self) -> Iterator[tuple[Property, Rung]]:
        """Yields the resumption of each assumption that has one."""
        for name, copies in self._copies.items():
            if all(resumes is None for _, resumes in copies):
                continue
            first = copies[0][0]
            relay = self._relays[name] = self._layout.add(
                self._layout.root,
                f"{name}#resumption",
                Role.PROPERTY,
                BOOL,
                first.position,
                notes=first.notes,
                safe=1,
            )
            picks = junction("and", [resumes or FALSE for _, resumes in copies])
            kept = [_contact(point) for point, _ in copies]
            expr = junction("and", [*kept, junction("or", [_contact(relay), picks])])
            yield (
                Property("resumption", name, "", relay.slot),
                Rung(relay.slot, expr, relay.position),
            )

    def excusing(self, invariant: Rung, assuming: tuple[str, ...]) -> Rung:
        """Returns the rung of an invariant, made true while it waits for a resumption."""
        waits = [Not(_contact(self._relays[name])) for name in assuming if name in self._relays]
        if not waits:
            return invariant
        return replace(invariant, expr=junction("or", [*waits, invariant.expr]))


def _contact(point: Point) -> Ref:
    return Ref(point.slot, BOOL, point.position)
