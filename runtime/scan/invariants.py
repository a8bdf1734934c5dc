"""Checks invariants and assumptions after every scan."""

from __future__ import annotations

from operator import itemgetter

from ..model.program import NO_FORCE, Program, Property


class Watch:
    """Records the first scan in which each invariant or assumption is violated.

    A violated assumption suspends the invariants that depend on it, until it resumes. Only an
    assumption with `resumes:` can do that. A force suspends all invariants for the rest of the run.
    """

    def __init__(self, program: Program) -> None:
        self.broken: dict[Property, int] = {}
        self.broken_assumptions: dict[str, int] = {}  # those that have not resumed
        self.suspended: dict[Property, str] = {}  # each invariant, with its violated assumption
        self._resumptions = {item.name: item for item in program.properties_of("resumption")}
        stated = program.properties_of("assumption")
        self._all_assumptions = [self._resumptions.get(item.name, item) for item in stated]
        self._all_invariants = program.properties_of("invariant")
        self._update()

    def check(self, state: list[int], scan: int) -> None:
        if self._awaited and (resumed := [item for item in self._awaited if state[item.slot]]):
            for item in resumed:
                del self.broken_assumptions[item.name]
            self._update()
        if self._read is None or all(self._read(state)):
            return
        for assumption in self._assumptions:
            if not state[assumption.slot]:
                self.broken_assumptions.setdefault(assumption.name, scan)
        self._update()
        self.broken |= {item: scan for item in self._invariants if not state[item.slot]}
        self._update()

    def note_force(self, scan: int) -> None:
        if NO_FORCE not in self.broken_assumptions:
            self.broken_assumptions[NO_FORCE] = scan
            self._update()

    def _update(self) -> None:
        """Sorts the properties, and prepares one call that reads all those that are checked."""
        violated = self.broken_assumptions
        self._awaited = [item for name, item in self._resumptions.items() if name in violated]
        self._assumptions = [item for item in self._all_assumptions if item.name not in violated]
        self._invariants = []
        self.suspended = {}
        for item in self._all_invariants:
            if item in self.broken:
                continue
            cause = next((n for n in violated if n == NO_FORCE or n in item.assuming), None)
            if cause is None:
                self._invariants.append(item)
            else:
                self.suspended[item] = cause
        slots = [item.slot for item in self._assumptions + self._invariants]
        # The first slot is read twice, since itemgetter returns no tuple for a single one.
        self._read = itemgetter(slots[0], *slots) if slots else None
