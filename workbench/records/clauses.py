"""Traceability: the rungs, scenarios and invariants that serve each clause of a standard."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ...runtime.model.program import Clause, Point, Program, Role
from ..scenarios.files import Scenario

# What can be missing, in English and Chinese.
GAPS = {
    "undeclared": ("not listed under 'clauses:'", "未在 clauses 中声明"),
    "no rung": ("no rung", "无电路"),
    "no scenario": ("no scenario", "无测试场景"),
}
_WORDS = GAPS | {
    "header": ("Clause|Subject|Status|Rungs|Scenarios|Proofs", "条款|内容|状态|电路|测试场景|证明"),
    "outside": ("OUTSIDE LOGIC: ", "非逻辑所能实现："),
    "gap": ("GAP: ", "缺项："),
    "other": ("Only with other options: ", "仅在其他选项下："),
    "untried": ("not run", "未运行"),
    "summary": (
        "{} clauses: {} with rungs and scenarios, {} that logic cannot meet, {} with gaps.",
        "共 {} 条：{} 条有电路和测试场景，{} 条非逻辑所能实现，{} 条有缺项。",
    ),
}
_VERDICTS_ZH = {
    "proved": "已证明", "refuted": "有反例", "vacuous": "假设不成立", "reached": "可达",
    "unreachable": "不可达", "undecided": "未判定",
}  # fmt: skip


@dataclass
class ClauseRow:
    clause: Clause
    declared: bool = True
    rungs: list[str] = field(default_factory=list)
    other_rungs: list[str] = field(default_factory=list)  # that only other options bring in
    scenarios: list[Scenario] = field(default_factory=list)
    invariants: list[str] = field(default_factory=list)  # and states that must be reachable

    @property
    def gaps(self) -> list[str]:
        """Keys of GAPS. A clause that logic cannot meet lacks nothing."""
        lacking = (not self.declared, not (self.rungs or self.other_rungs), not self.scenarios)
        found = [gap for gap, lacks in zip(GAPS, lacking, strict=True) if lacks]
        return [] if self.clause.outside else found


def clause_table(programs: Iterable[Program], scenarios: Iterable[Scenario]) -> list[ClauseRow]:
    """In the order declared, and then the clauses that are only cited.

    A scenario may run the same system with other options, which bring in rungs and clauses.
    """
    programs, scenarios = list(programs), list(scenarios)
    systems = {program.system for program in programs}
    played = dict.fromkeys(scenario.config.program for scenario in scenarios)
    variants = [program for program in played if program.system in systems]
    known = {" ".join(c.name.split()): c for each in variants + programs for c in each.clauses}
    rows: dict[str, ClauseRow] = {}

    def row(name: str) -> ClauseRow:
        return rows.setdefault(
            name, ClauseRow(known.get(name, Clause(name, "", "", "")), name in known)
        )

    for program in programs + variants:
        for clause in program.clauses:
            row(" ".join(clause.name.split()))
    for program in programs:
        for name, rung in _citing_rungs(program):
            _add(row(name).rungs, rung)
        for item in program.properties_of("invariant") + program.properties_of("reachable"):
            for name in program.points[item.slot].notes.clauses:
                _add(row(name).invariants, item.name)
    for name, rung in (each for program in variants for each in _citing_rungs(program)):
        if not row(name).rungs:
            _add(row(name).other_rungs, rung)
    for scenario in scenarios:
        for name in dict.fromkeys(scenario.clauses):
            row(name).scenarios.append(scenario)
    return list(rows.values())


def _citing_rungs(program: Program) -> Iterator[tuple[str, str]]:
    """Each clause that a rung cites, with the rung's name."""
    coils = (point for point in program.points if point.role is Role.COIL)
    return ((clause, written_name(point)) for point in coils for clause in point.notes.clauses)


def table_text(
    rows: Sequence[ClauseRow], verdicts: Mapping[str, str], language: str
) -> list[list[str]]:
    """The header and the rows. `verdicts` are the prover's own, by the invariant's name."""
    chinese = language == "zh"
    words = {key: texts[chinese] for key, texts in _WORDS.items()}
    told = {name: _VERDICTS_ZH[each] if chinese else each for name, each in verdicts.items()}
    table = [words["header"].split("|")]
    for row in rows:
        clause, gaps = row.clause, ", ".join(words[gap] for gap in row.gaps)
        table.append(
            [
                clause.name,
                (chinese and clause.zh) or clause.doc,
                words["outside"] + clause.outside
                if clause.outside
                else gaps and words["gap"] + gaps,
                words["other"] + ", ".join(row.other_rungs)
                if row.other_rungs
                else ", ".join(row.rungs),
                "\n".join(f"· {(chinese and each.zh) or each.name}" for each in row.scenarios),
                "\n".join(
                    f"[{told.get(name, words['untried'])}] {name}" for name in row.invariants
                ),
            ]
        )
    return table


def summary(rows: Sequence[ClauseRow], language: str) -> str:
    outside, gaps = (
        sum(bool(row.clause.outside) for row in rows),
        sum(bool(row.gaps) for row in rows),
    )
    return _WORDS["summary"][language == "zh"].format(
        len(rows), len(rows) - outside - gaps, outside, gaps
    )


def written_name(point: Point) -> str:
    """Without its station or section, so that it stands for all its copies."""
    return point.name.partition(".")[2] or point.name


def _add(names: list[str], name: str) -> None:
    if name not in names:
        names.append(name)
