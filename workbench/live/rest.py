"""Finds whether the logic returns to the ready state by itself, so that no reset is needed."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from ...runtime.model.program import Point, Program, Role
from ...runtime.scan.engine import FOREVER, Engine

_LONGEST_MS = 20_000  # a reset takes about as long
# These rungs of `joint-press` remember a press, but act only while its `waiting` is up.
_SPENT_PRESS = ("press_stands", "in_time")


@lru_cache(maxsize=4)
def _at_rest(program: Program) -> dict[int, int]:
    """Returns the ready value of each slot of the logic. A count never returns to zero."""
    engine = Engine(program)
    engine.make_ready()
    slots = [slot for restart in program.restarts for slot in restart.slots]
    slots += (point.slot for point in program.points if point.retain and not point.is_count)
    return {slot: engine.state[slot] for slot in slots if _matters(program.points[slot])}


def _matters(point: Point) -> bool:
    rung = point.local_name.partition("#")[0]
    return rung not in _SPENT_PRESS or Path(point.position.file).stem != "joint-press"


def unrested(program: Program, state: Sequence[int]) -> list[str]:
    """Names the points of the logic that do not have their ready values."""
    points = program.points
    return [points[slot].name for slot, raw in _at_rest(program).items() if state[slot] != raw]


def time_to_rest(program: Program, state: Sequence[int]) -> int | None:
    """Returns the milliseconds from this state to the ready state, if no input needs to change."""
    inputs = (point for point in program.points if point.role in (Role.INPUT, Role.SYSTEM))
    if any(state[point.slot] != point.ready for point in inputs):
        return None
    engine = Engine(program)
    engine.state[:] = state
    while unrested(program, engine.state):
        idle = engine.step()
        if idle == FOREVER and not unrested(program, engine.state):
            break
        if idle == FOREVER or engine.time_ms + idle * program.period_ms > _LONGEST_MS:
            return None
        engine.skip(idle)
    return engine.time_ms
