"""The traceability table: the rungs, scenarios and invariants that cite each clause."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ...runtime.messages import tr, tr_as, tr_label
from ...runtime.model.program import Clause, Point, Program, Role
from ..scenarios.scenario import Scenario


class ClaimName(NamedTuple):
    """Names an invariant or a reachable state. The logic and its world may use the same name."""

    name: str
    in_world: bool = False


@dataclass
class ClauseRow:
    clause: Clause
    declared: bool = True
    rungs: list[str] = field(default_factory=list)
    other_rungs: list[str] = field(default_factory=list)  # that exist only with other options
    scenarios: list[Scenario] = field(default_factory=list)
    # The label of each invariant or reachable state, by its name.
    invariants: dict[ClaimName, str] = field(default_factory=dict)

    @property
    def gaps(self) -> list[str]:
        """What is missing, in words. A clause that logic cannot meet has no gaps."""
        if self.clause.outside:
            return []
        gaps = []
        if not self.declared:
            gaps.append(tr("not listed under 'clauses:'"))
        if not self.rungs and not self.other_rungs:
            gaps.append(tr_as("gap of a clause", "no rung"))
        if not self.scenarios:
            gaps.append(tr_as("gap of a clause", "no scenario"))
        return gaps


def clause_table(
    programs: Iterable[Program], scenarios: Iterable[Scenario], in_world: Program | None = None
) -> list[ClauseRow]:
    """Returns a row for each declared clause, in order, and then for each that is only cited.

    A scenario may run the same system with other options, which can add rungs and clauses.
    `in_world` is the program joined to its world, whose claims are listed too.
    """
    programs = list(programs)
    scenarios = list(scenarios)
    systems = {program.system for program in programs}
    played = dict.fromkeys(scenario.config.program for scenario in scenarios)
    variants = [program for program in played if program.system in systems]
    claiming = [*programs, in_world] if in_world else programs
    known = {" ".join(c.name.split()): c for each in variants + claiming for c in each.clauses}
    rows: dict[str, ClauseRow] = {}

    def row(name: str) -> ClauseRow:
        if name not in rows:
            clause = known.get(name, Clause(name, "", "", ""))
            rows[name] = ClauseRow(clause, declared=name in known)
        return rows[name]

    for program in claiming + variants:
        for clause in program.clauses:
            row(" ".join(clause.name.split()))
    for program in programs:
        for name, rung in _citing_rungs(program):
            _add(row(name).rungs, rung)
    for program in claiming:
        for item in program.properties_of("invariant") + program.properties_of("reachable"):
            notes = program.points[item.slot].notes
            claim = ClaimName(item.name, program is in_world)
            for name in notes.clauses:
                row(name).invariants.setdefault(claim, tr_label(item.name, notes.zh))
    for program in variants:
        for name, rung in _citing_rungs(program):
            if not row(name).rungs:
                _add(row(name).other_rungs, rung)
    for scenario in scenarios:
        for name in dict.fromkeys(scenario.clauses):
            row(name).scenarios.append(scenario)
    return list(rows.values())


def _citing_rungs(program: Program) -> Iterator[tuple[str, str]]:
    """Yields each clause that a rung cites, with the rung's name."""
    coils = (point for point in program.points if point.role is Role.COIL)
    return ((clause, written_name(point)) for point in coils for clause in point.notes.clauses)


def written_name(point: Point) -> str:
    """Returns the name without its station or section. All copies of a rung share it."""
    return point.name.partition(".")[2] or point.name


def _add(names: list[str], name: str) -> None:
    if name not in names:
        names.append(name)
