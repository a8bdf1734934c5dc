"""Checks invariants and assumptions after every scan."""

from __future__ import annotations

from operator import itemgetter

from ..model.program import NO_FORCE, Program, Property


class Watch:
    """Records the first scan in which each invariant or assumption is violated.

    A violated assumption suspends the invariants that depend on it. A force suspends them all.
    """

    def __init__(self, program: Program) -> None:
        self.broken: dict[Property, int] = {}
        self.broken_assumptions: dict[str, int] = {}
        self.suspended: dict[Property, str] = {}  # each invariant, with its violated assumption
        self._assumptions = program.properties_of("assumption")
        self._invariants = program.properties_of("invariant")
        self._update()

    def check(self, state: list[int], scan: int) -> None:
        if self._read is None or all(self._read(state)):
            return
        for assumption in self._assumptions:
            if not state[assumption.slot]:
                self._suspend(assumption.name, scan)
        self.broken |= {item: scan for item in self._invariants if not state[item.slot]}
        self._invariants = [item for item in self._invariants if item not in self.broken]
        self._update()

    def note_force(self, scan: int) -> None:
        if NO_FORCE not in self.broken_assumptions:
            self._suspend(NO_FORCE, scan)
            self._update()

    def _suspend(self, name: str, scan: int) -> None:
        self.broken_assumptions.setdefault(name, scan)
        self._assumptions = [item for item in self._assumptions if item.name != name]
        self.suspended |= {
            item: name for item in self._invariants if name == NO_FORCE or name in item.assuming
        }
        self._invariants = [item for item in self._invariants if item not in self.suspended]

    def _update(self) -> None:
        """Prepares one call that reads every property that is still checked."""
        slots = [item.slot for item in self._assumptions + self._invariants]
        # The first slot is read twice, since itemgetter returns no tuple for a single one.
        self._read = itemgetter(slots[0], *slots) if slots else None
