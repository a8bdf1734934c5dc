"""A program with its state: scanning, forcing, the ready state, and skipping idle scans.

The caller starts every scan. Nothing here uses a clock, a socket, a file or a thread.

Theory of operation: skipping idle scans
----------------------------------------
An idle scan changes nothing except the counts of running timers. Most scans of a simulation are
idle, so `step` finds how many will follow, and `skip` adds them to the counts in one move.

What always holds: `advance(n)` gives the same state, and finds the same violated invariants at the
same scans, as n calls of `scan`.

Why it holds:

1. A scan depends only on the state. The inputs and the memories of edges are slots of the state.
2. A count is read only by its own timer, whose output does not change until the count ends.
3. Suppose that a scan changed only counts, and moved each of them one step towards its end. Then
   every rung reads the same values in the next scan, so that scan is idle too.
4. This repeats until the first running timer ends. `step` returns the number of scans before the
   output of that timer can change. If no timer runs, it returns `FOREVER`.

After any other change, `step` returns 0. It also returns 0 while a station is powering up, because
each such scan resets that station's slots.

The caller must change no input and no force between `step` and `skip`. The real-time loop never
skips.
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
_MAX_SETTLING_SCANS = 500  # a limit is needed, because logic that blinks never stops changing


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
    if before == after:
        return []
    differs = map(ne, before, after)
    return list(compress(count(), differs))  # much faster than a loop in Python


class Engine:
    """A program with its state. Every slot starts at its safe value.

    Slots hold ints, or bools that equal them. With `reference`, the evaluator does the scans in
    place of the compiled code.
    """

    def __init__(self, program: Program, *, reference: bool = False) -> None:
        self.program = program
        self.state = [point.safe for point in program.points]
        self.scans = 0
        self.forces: dict[int, int] = {}
        self.watch = Watch(program)
        self._scan: Scan = (
            partial(evaluator.scan, program) if reference else compile_program(program)
        )
        self._unforced: dict[int, int] = {}  # the real value of each forced input
        self._timers = [timer for rung in program.rungs for timer in rung.timers]
        self._running: list[Timer] = []

    @property
    def time_ms(self) -> int:
        return self.scans * self.program.period_ms

    def set(self, slot: int, raw: int) -> None:
        """Changes an input, or restores a retained coil.

        A forced input takes the new value only when its force is removed.
        """
        if slot in self._unforced:
            self._unforced[slot] = raw
        else:
            self.state[slot] = raw

    def force(self, slot: int, raw: int) -> None:
        if self.program.points[slot].is_input:
            self._unforced.setdefault(slot, self.state[slot])
        self.forces[slot] = raw
        self.state[slot] = raw
        self.watch.note_force(self.scans)

    def unforce(self, slot: int) -> None:
        self.forces.pop(slot, None)
        if slot in self._unforced:
            self.state[slot] = self._unforced.pop(slot)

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
        """Does the first scan after power returns to these stations."""
        for restart in restarts:
            self.set(restart.trigger, True)
        self.scan()
        for restart in restarts:
            self.set(restart.trigger, False)

    def step(self) -> int:
        """Scans once, and returns how many idle scans follow if the inputs do not change."""
        state = self.state
        before = state[:]
        self.scan()
        idle = FOREVER
        self._running = []
        for timer in self._timers:
            now = state[timer.slot]
            if now != before[timer.slot]:
                if timer.kind == "release":
                    one_step = -1
                    scans_left = now
                else:
                    one_step = 1
                    scans_left = timer.scans - now
                if now - before[timer.slot] != one_step:
                    return 0
                idle = min(idle, scans_left)
                before[timer.slot] = now  # so that the comparison below ignores this count
                self._running.append(timer)
        if state != before or any(state[restart.trigger] for restart in self.program.restarts):
            return 0
        return idle

    def skip(self, scans: int) -> None:
        """Skips idle scans. `scans` must not be more than `step` has just returned."""
        for timer in self._running:
            self.state[timer.slot] += -scans if timer.kind == "release" else scans
        self.scans += scans

    def advance(self, scans: int) -> None:
        """Moves forward by that many scans, and skips the idle ones."""
        end = self.scans + scans
        while self.scans < end:
            idle = self.step()
            self.skip(min(idle, end - self.scans))

    def set_ready_inputs(self) -> None:
        """Gives each input its ready value, as at a cold start in a scenario or a proof."""
        for point in self.program.points:
            if point.is_input and point.ready is not None:
                self.state[point.slot] = point.ready

    def make_ready(self) -> None:
        """Brings a new engine to the state in which scenarios start, at time zero.

        Each coil that declares a ready value is forced to it until the other coils stop changing.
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
        self.scans = 0
        self.watch = Watch(self.program)

    def _settle(self) -> None:
        """Scans until nothing changes, or until a limit that grows with the program."""
        for _ in range(_MAX_SETTLING_SCANS + len(self.program.rungs) // 5):
            idle = self.step()
            if idle == FOREVER:
                return
            self.skip(idle)
