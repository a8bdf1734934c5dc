"""What the resolver can return, and the message for a result of the wrong type."""

from __future__ import annotations

from collections.abc import Callable

from ..messages import sentences, tr, tr_as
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
    """Builds an expression from the parts. Returns `FAULTY` if a part had a mistake."""
    sound = [part for part in parts if part is not None]
    return build(sound) if len(sound) == len(parts) else FAULTY


def mismatch(found: Result, tree: Syntax, wanted: Type | None) -> str:
    """Says why `found`, the result of `tree`, is not a value of the wanted type."""
    subject = shorten(tree.text) if tree.op in ("word", "text") else tr_as("expression", "this")
    if isinstance(found, Missing):
        return sentences(
            tr(found.why, subject=subject), tr("Check it first with first, last or given().")
        )
    if isinstance(found, Several):
        return tr(
            "{subject} is one value for each item. Put it inside any(), all() or count().",
            subject=subject,
        )
    needed = _describe(wanted)
    if isinstance(found, Namespace | Members | Cursor | Text | Lazy | Point | Faulty):
        return tr(
            "{subject} is not a value, but {needed} is needed here.", subject=subject, needed=needed
        )
    actual = tr_as("type", "a duration") if isinstance(found, Duration) else found.type
    message = tr(
        "{subject} is {actual}, but {needed} is needed here.",
        subject=subject,
        actual=actual,
        needed=needed,
    )
    if wanted is BOOL:
        return sentences(message, tr("Compare it with ==, or give the rung a 'type:'."))
    if actual is BOOL and isinstance(wanted, Integer):
        advice = tr("Join contacts with 'and' and 'or', or add them up with count().")
        return sentences(message, advice)
    return message


def _describe(wanted: Type | None) -> str:
    if wanted is None:
        return tr_as("type", "a value")
    if isinstance(wanted, Integer) and not wanted.decimals:
        return tr_as("type", "a whole number")
    return str(wanted)
