"""A program with its state: scanning, forcing, the ready state, and skipping idle scans.

The caller drives every scan. Nothing here knows a clock, a socket, a file or a thread.
"""

from __future__ import annotations

import sys
from collections.abc import Collection
from functools import partial
from itertools import compress, count
from operator import ne
from typing import Any

from ..model.program import Program, Restart, Timer
from . import evaluator
from .compiler import Scan, compile_program
from .invariants import Watch

FOREVER = sys.maxsize
_MAX_SETTLING_SCANS = 500  # logic that blinks never comes to rest


class Pinned(list[int]):
    """A copy of the state in which rungs cannot write the forced slots."""

    __slots__ = ("_forces",)

    def __init__(self, state: list[int], forces: dict[int, int]) -> None:
        super().__init__(state)
        self._forces = forces

    def __setitem__(self, slot: Any, value: Any) -> None:
        if slot not in self._forces:
            list.__setitem__(self, slot, value)


def changed_slots(before: list[int], after: list[int]) -> list[int]:
    return [] if before == after else list(compress(count(), map(ne, before, after)))


class Engine:
    """Starts with every slot at its safe value. Slots hold ints, or bools that equal them."""

    def __init__(self, program: Program, *, reference: bool = False) -> None:
        self.program = program
        self.state = [point.safe for point in program.points]
        self.scans = 0
        self.forces: dict[int, int] = {}
        self.watch = Watch(program)
        self._scan: Scan = (
            partial(evaluator.scan, program) if reference else compile_program(program)
        )
        self._behind_force: dict[int, int] = {}
        self._timers = [timer for rung in program.rungs for timer in rung.timers]
        self._running: list[Timer] = []

    @property
    def time_ms(self) -> int:
        return self.scans * self.program.period_ms

    def set(self, slot: int, raw: int) -> None:
        """Changes an input, or restores a retained coil. A force on it stays on top."""
        if slot in self._behind_force:
            self._behind_force[slot] = raw
        else:
            self.state[slot] = raw

    def force(self, slot: int, raw: int) -> None:
        if self.program.points[slot].is_input:
            self._behind_force.setdefault(slot, self.state[slot])
        self.forces[slot] = self.state[slot] = raw
        self.watch.note_force(self.scans)

    def unforce(self, slot: int) -> None:
        self.forces.pop(slot, None)
        if slot in self._behind_force:
            self.state[slot] = self._behind_force.pop(slot)

    def scan(self) -> None:
        if self.forces:
            pinned = Pinned(self.state, self.forces)
            self._scan(pinned)
            self.state[:] = pinned
        else:
            self._scan(self.state)
        self.scans += 1
        self.watch.check(self.state, self.scans)

    def power_up(self, restarts: Collection[Restart]) -> None:
        """The first scan after power returns to these stations."""
        for restart in restarts:
            self.set(restart.trigger, True)
        self.scan()
        for restart in restarts:
            self.set(restart.trigger, False)

    def step(self) -> int:
        """Scans, and returns how many more scans with the same inputs would only run timers on.

        If a scan changed nothing but running timers, the next one meets the same contacts, until
        a timer ends.
        """
        state = self.state
        before = state[:]
        self.scan()
        idle, self._running = FOREVER, []
        for timer in self._timers:
            now = state[timer.slot]
            if now != before[timer.slot]:
                counts_down = timer.kind == "release"
                if now - before[timer.slot] != (-1 if counts_down else 1):
                    return 0
                idle = min(idle, now if counts_down else timer.scans - now)
                before[timer.slot] = now
                self._running.append(timer)
        if state != before or any(state[restart.trigger] for restart in self.program.restarts):
            return 0
        return idle

    def skip(self, scans: int) -> None:
        """Passes over at most as many scans as `step` has just returned."""
        for timer in self._running:
            self.state[timer.slot] += -scans if timer.kind == "release" else scans
        self.scans += scans

    def advance(self, scans: int) -> None:
        """The same as scanning that many times, but quicker where nothing happens."""
        end = self.scans + scans
        while self.scans < end:
            idle = self.step()
            self.skip(min(idle, end - self.scans))

    def set_ready_inputs(self) -> None:
        """The field at rest: what a cold start finds in a scenario or a proof."""
        for point in self.program.points:
            if point.is_input and point.ready is not None:
                self.state[point.slot] = point.ready

    def make_ready(self) -> None:
        """Brings a new engine to the state in which scenarios start, at time zero.

        The coils that declare a ready value are held there while the rest settles, then let go.
        """
        self.set_ready_inputs()
        if not self.program.settles:
            return
        for point in self.program.points:
            if not point.is_input and point.ready is not None:
                self.force(point.slot, point.ready)
        self._settle()
        self.forces.clear()
        self._settle()
        self.scans, self.watch = 0, Watch(self.program)

    def _settle(self) -> None:
        for _ in range(_MAX_SETTLING_SCANS + 2 * len(self.program.rungs) // 10):
            if (idle := self.step()) == FOREVER:
                return
            self.skip(idle)
