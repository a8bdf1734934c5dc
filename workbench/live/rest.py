"""Finds whether the logic returns to the ready state by itself, so that no reset is needed."""

from __future__ import annotations

from collections.abc import Sequence
from weakref import WeakKeyDictionary

from ...runtime.config.loader import Config
from ...runtime.model.program import Program, Role
from ...runtime.scan.engine import FOREVER, Engine
from ..plans.principles import principles_for

_LONGEST_MS = 20_000  # a reset takes about as long
_resting: WeakKeyDictionary[Program, dict[int, int]] = WeakKeyDictionary()


def _at_rest(config: Config) -> dict[int, int]:
    """Returns the ready value of each slot that matters. A count never returns to zero."""
    program = config.program
    if program not in _resting:
        engine = Engine(program)
        engine.make_ready()
        principles = principles_for(config)
        spent = principles.spent if principles else []
        points = [program.points[slot] for restart in program.restarts for slot in restart.slots]
        points += (point for point in program.points if point.retain and not point.is_count)
        _resting[program] = {
            point.slot: engine.state[point.slot]
            for point in points
            if point.local_name.partition("#")[0] not in spent
        }
    return _resting[program]


def unrested(config: Config, state: Sequence[int]) -> list[str]:
    """Names the points of the logic that do not have their ready values."""
    points = config.program.points
    return [points[slot].name for slot, raw in _at_rest(config).items() if state[slot] != raw]


def time_to_rest(config: Config, state: Sequence[int]) -> int | None:
    """Returns the milliseconds from this state to the ready state, if no input needs to change."""
    program = config.program
    inputs = (point for point in program.points if point.role in (Role.INPUT, Role.SYSTEM))
    if any(state[point.slot] != point.ready for point in inputs):
        return None
    engine = Engine(program)
    engine.state[:] = state
    while unrested(config, engine.state):
        idle = engine.step()
        if idle == FOREVER and not unrested(config, engine.state):
            break
        if idle == FOREVER or engine.time_ms + idle * program.period_ms > _LONGEST_MS:
            return None
        engine.skip(idle)
    return engine.time_ms
