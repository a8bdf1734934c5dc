"""Finds scenarios by their number or name."""

from __future__ import annotations

from collections.abc import Sequence

from .scenario import Scenario


def select_scenarios(scenarios: Sequence[Scenario], text: str | None) -> dict[int, Scenario]:
    """Returns the scenarios that the text selects, by their numbers from 1. No text selects all.

    A number or a whole name is tried first, and then a part of a name in any letter case. The
    English and the Chinese name both count.
    """
    numbered = dict(enumerate(scenarios, 1))
    exact = {n: each for n, each in numbered.items() if text in (str(n), each.name, each.zh)}
    if exact:
        return exact
    part = (text or "").casefold()
    return {n: each for n, each in numbered.items() if part in f"{each.name}\n{each.zh}".casefold()}
