"""Traceability: the rungs, scenarios and invariants that serve each clause of a standard."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ..runtime.program import Clause, Point, Program, Role
from .scenario import Scenario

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
    "untried": ("not tried here", "本次未做证明"),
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
    scenarios: list[Scenario] = field(default_factory=list)
    invariants: list[str] = field(default_factory=list)  # and states that must be reachable

    @property
    def gaps(self) -> list[str]:
        """Keys of GAPS. A clause that logic cannot meet lacks nothing."""
        lacking = (not self.declared, not self.rungs, not self.scenarios)
        found = [gap for gap, lacks in zip(GAPS, lacking, strict=True) if lacks]
        return [] if self.clause.outside else found


def clause_table(programs: Iterable[Program], scenarios: Iterable[Scenario]) -> list[ClauseRow]:
    """In the order declared, and then the clauses that are cited but not declared."""
    programs = list(programs)
    rows = {" ".join(c.name.split()): ClauseRow(c) for each in programs for c in each.clauses}

    def row(name: str) -> ClauseRow:
        return rows.setdefault(name, ClauseRow(Clause(name, "", "", ""), declared=False))

    for program in programs:
        for point in program.points:
            for clause in point.notes.clauses if point.role is Role.COIL else ():
                _add(row(clause).rungs, written_name(point))
        for item in program.properties:
            if item.kind in ("invariant", "reachable"):
                for clause in program.points[item.slot].notes.clauses:
                    _add(row(clause).invariants, item.name)
    for scenario in scenarios:
        for clause in dict.fromkeys(scenario.clauses):
            row(clause).scenarios.append(scenario)
    return list(rows.values())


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
                ", ".join(row.rungs),
                "\n".join(f"· {(chinese and each.zh) or each.name}" for each in row.scenarios),
                "\n".join(
                    f"· {name}: {told.get(name, words['untried'])}" for name in row.invariants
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
