"""What is known about a program that runs in a world, beyond its points and rungs.

A world is a model of the railway. It drives the logic's inputs, so the inputs of the joined program
are the world's choices and faults. `language.world_builder` joins the two.
"""

from __future__ import annotations

from typing import NamedTuple

from .program import Notes

WORLD = "world"  # the first part of the name of each point of a world
ONE_FAULT = "one fault"  # the assumption that every claim about a world depends on
BUILT_IN_FAULTS = ("broken_wire", "stuck_button", "lost_link", "lost_io", "power_cut")


class FaultInput(NamedTuple):
    """An input that is a fault whenever it differs from its ready value.

    Faults with the same `site` count as one, as a power cut and lost I/O at one station do.
    """

    slot: int
    kind: str
    notes: Notes
    place: str
    site: str


class World(NamedTuple):
    name: str
    allows: tuple[Notes, ...]  # sentences for the report, in `en` and `zh`
    faults: tuple[FaultInput, ...]
    choices: frozenset[int]  # inputs that each act in the scan in which they are not zero
    seldom: frozenset[int]  # the choices that a random run should make less often
    driven: frozenset[int]  # the inputs of the logic that it drives
    unfit_lemmas: tuple[str, ...]  # left out, because they name what this logic does not have
