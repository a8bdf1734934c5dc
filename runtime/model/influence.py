"""Which points can change which others, from the contacts of the rungs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable

from .expressions import contacts
from .program import Program


def readers(program: Program) -> dict[int, list[int]]:
    """Returns, for each slot, the slots that it can change in one step."""
    found = defaultdict(list)
    for rung in program.rungs:
        for contact in contacts(rung.expr):
            found[contact.slot].append(rung.slot)
    for restart in program.restarts:
        found[restart.trigger] += restart.slots
    return dict(found)


def reached(starts: Iterable[int], step: Callable[[int], Iterable[int] | None]) -> set[int]:
    """Returns the slots that any number of steps lead to, together with the starts."""
    found = set(starts)
    waiting = list(found)
    while waiting:
        new = set(step(waiting.pop()) or ()) - found
        found |= new
        waiting += new
    return found
