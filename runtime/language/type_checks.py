"""What resolving a piece of syntax can give, and the words for when it is the wrong thing."""

from __future__ import annotations

from collections.abc import Callable

from ..messages.errors import shorten
from ..model import expressions as x
from ..model.program import Point
from ..model.values import BOOL, Integer, Type
from .meanings import (
    Cursor,
    Duration,
    Faulty,
    Lazy,
    Meaning,
    Members,
    Missing,
    Namespace,
    Several,
    Text,
)
from .syntax import Syntax

Result = x.Expr | Meaning
FAULTY = Faulty()
EXPRESSIONS = (x.Ref, x.Const, x.Not, x.And, x.Or, x.Compare, x.Arith, x.Select, x.Edge, x.Last)


def type_of(found: Result) -> Type | None:
    return found.type if isinstance(found, EXPRESSIONS) else None


def complete(parts: list[x.Expr | None], build: Callable[[list[x.Expr]], x.Expr]) -> Result:
    """Builds from the parts, unless one of them had a mistake."""
    sound = [part for part in parts if part is not None]
    return build(sound) if len(sound) == len(parts) else FAULTY


def mismatch(found: Result, tree: Syntax, wanted: Type | None) -> str:
    subject = shorten(tree.text) if tree.op in ("word", "text") else "this"
    if isinstance(found, Missing):
        return f"{subject} {found.why}. Guard it with first, last or given()."
    needed = (
        "a whole number"
        if isinstance(wanted, Integer) and not wanted.decimals
        else wanted or "a value"
    )
    if isinstance(found, Several):
        return f"{subject} is one value for each item. Put it inside any(), all() or count()."
    if isinstance(found, Namespace | Members | Cursor | Text | Lazy | Point | Faulty):
        return f"{subject} is not a value, but {needed} is needed here."
    actual = "a duration" if isinstance(found, Duration) else found.type
    advice = " Compare it with ==, or give the rung a 'type:'." if wanted is BOOL else ""
    if actual is BOOL and isinstance(wanted, Integer):
        advice = " Join contacts with 'and' and 'or', or add them up with count()."
    return f"{subject} is {actual}, but {needed} is needed here.{advice}"
