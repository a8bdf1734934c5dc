"""One run of `blockpost test`: its results, the conditions of the test, and their wording."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from pathlib import Path
from textwrap import indent
from typing import NamedTuple

from ...runtime.config.library import SHIPPED
from ...runtime.config.loader import Config
from ...runtime.messages import tr
from ...runtime.messages.errors import shorten
from ...runtime.model.program_json import logic_hash
from ...runtime.reading.durations import format_duration
from ..explain.labels import joined_phrases, property_label
from ..proof.verdicts import Verdict
from ..scenarios.player import FAILED, PASSED, SKIPPED, Result, worst_status
from ..scenarios.scenario import Scenario
from .step_rows import step_rows

# Text near the start of each kind of record, by which blockpost recognises its own files.
JUNIT_MARK = b'<testsuites name="blockpost"'
REPORT_MARK = b'<meta name="generator" content="blockpost">'
_MARK_WITHIN_BYTES = 300
_MARGIN = " " * 8
_LONGEST_OPERATION = 200


class ProvedClaim(NamedTuple):
    label: str
    in_world: bool
    assuming: str
    verdict: Verdict


class ProofSummary(NamedTuple):
    why_not: str  # empty if the proofs were tried
    claims: tuple[ProvedClaim, ...] = ()
    conditions: tuple[str, ...] = ()
    is_whole: bool = True  # False if a part could not be tried, although it was wanted

    @property
    def status(self) -> str:
        if any(claim.verdict.bad for claim in self.claims):
            return FAILED
        decided = self.is_whole and all(claim.verdict.good for claim in self.claims)
        return PASSED if decided else SKIPPED

    @property
    def headline(self) -> str:
        if self.why_not:
            return tr("The logic was not proved: {reason}.", reason=self.why_not)
        good = sum(claim.verdict.good for claim in self.claims)
        bad = sum(claim.verdict.bad for claim in self.claims)
        return tr(
            "Claims about the logic: {good} hold, {bad} do not hold, {open} undecided.",
            good=good,
            bad=bad,
            open=len(self.claims) - good - bad,
        )


@dataclass
class Record:
    role: str = ""  # blockpost's role in a live test; empty in simulated time
    tolerance_ms: int = 0
    preparation: list[Scenario] = field(default_factory=list)  # played before each scenario
    started: datetime = field(default_factory=lambda: datetime.now().astimezone())
    results: list[Result] = field(default_factory=list)
    files: dict[Path, str] = field(default_factory=dict)  # each with its SHA-256
    stand_in: bool = False  # the PLC was simulated
    manual: list[Result] = field(default_factory=list)  # counted apart; a failed one is a result
    proof: ProofSummary | None = None
    diagnosis: list[str] = field(default_factory=list)  # the finding, and then its evidence
    suspects: set[int] = field(default_factory=set)  # the slots of the points that it names

    def note_files(self, scenarios: Sequence[Scenario]) -> None:
        """Stores the hash of each file that the scenarios use.

        Call it before they are played, because a file may be edited during a long test.
        Shipped logic and scenarios are left out, because the version and the hashes identify them.
        """
        paths: list[Path | None] = []
        for config in (scenario.config for scenario in scenarios):
            files = (*config.files, *config.world_files)
            own = (file for file in files if not file.is_relative_to(SHIPPED))
            paths += [config.path, config.wiring.file, *own]
        written = (each for each in (*self.preparation, *scenarios) if not each.is_shipped)
        paths += (Path(each.position.file) for each in written)
        self.files = {
            path: hashlib.sha256(path.read_bytes()).hexdigest()
            for path in dict.fromkeys(paths)
            if path and path.is_file()
        }

    @property
    def other_files(self) -> dict[Path, str]:
        """The files whose hashes are not on the first page."""
        first = (
            (self.configs[0].path, self.configs[0].wiring.file) if len(self.configs) == 1 else ()
        )
        own = (path for path in self.files if not path.is_relative_to(SHIPPED))
        return {path: self.files[path] for path in own if path not in first}

    @cached_property
    def _configs(self) -> dict[int, Config]:
        """Scenarios with the same pair, logic and wiring share the first such config."""
        shared: dict[object, Config] = {}
        configs = {id(r.scenario.config): r.scenario.config for r in (*self.results, *self.manual)}
        return {
            key: shared.setdefault((each.program.name, logic_hash(each.logic), each.wiring), each)
            for key, each in configs.items()
        }

    @property
    def configs(self) -> list[Config]:
        """The distinct configs. Read it only when the record has all its results."""
        return list({id(config): config for config in self._configs.values()}.values())

    def config_of(self, result: Result) -> Config:
        return self._configs[id(result.scenario.config)]

    @property
    def pair_names(self) -> list[str]:
        return pair_names([*self.results, *self.manual])

    @property
    def is_plan(self) -> bool:
        return all(result.scenario.preparation for result in (*self.results, *self.manual))

    def is_apart(self, result: Result) -> bool:
        return any(result is each for each in self.manual)

    def count(self, status: str) -> int:
        return sum(result.status == status for result in self.results)

    @property
    def status(self) -> str:
        statuses = {each.status for each in (*self.results, self.proof) if each}
        if not self.results and not any(each.status == PASSED for each in self.manual):
            statuses.add(SKIPPED)
        return worst_status(statuses)

    @property
    def summary(self) -> str:
        """The last line of `blockpost test`. Programs read it, so it is always in English."""
        text = f"{self.count(PASSED)} passed, {self.count(FAILED)} failed"
        if self.count(SKIPPED):
            text += f", {self.count(SKIPPED)} skipped"
        return text


def pair_names(results: Sequence[Result]) -> list[str]:
    """Lists the names of the station pairs that were tested, each once."""
    names = (result.scenario.config.program.name for result in results)
    return list(dict.fromkeys(filter(None, names)))


def scenarios_hash(scenarios: Sequence[Scenario]) -> str:
    """Returns the SHA-256 of the names and the steps, in any order of the scenarios."""
    texts = (
        "\n".join([each.name, each.start, *(s.text for s in each.steps)]) for each in scenarios
    )
    return hashlib.sha256("\0".join(sorted(texts)).encode(errors="replace")).hexdigest()


def is_earlier_record(path: Path | None, mark: bytes) -> bool:
    """Returns whether the file is a record that blockpost wrote, of the kind that has this mark."""
    if path is None or not path.is_file():
        return False
    with path.open("rb") as file:
        return mark in file.read(_MARK_WITHIN_BYTES)


def result_text(result: Result, *, manual: bool = False) -> str:
    """Words a result for the terminal: its status and name, its notes, and then its failure."""
    lines = [_headline(result, manual)]
    lines += (indent(note, _MARGIN) for note in skips(result) + suspensions(result))
    if result.failure:
        is_brief = result.scenario.preparation and not result.unprepared
        lines.append(indent(_planned_failure(result) if is_brief else result.failure, "  "))
    return "\n".join(lines)


def _planned_failure(result: Result) -> str:
    """Names the row of the record's table. Only the first wrong point has its reasons."""
    last = result.steps[-1]
    number, row = next((n, r) for n, r in enumerate(step_rows(result), 1) if r.status == FAILED)
    head = tr(
        "row {number} failed at {time}: {operation}",
        number=number,
        time=format_duration(last.end_ms),
        operation=shorten(row.operation, _LONGEST_OPERATION),
    )
    lines = [head if result.scenario.is_shipped else f"{last.step.position}: {head}"]
    points = 0
    for line in last.message.splitlines():
        points += not line.startswith(" ")
        if points == 1 or not line.startswith(" "):
            lines.append(line)
    return "\n  ".join(lines)


def _headline(result: Result, manual: bool) -> str:
    """Returns the status and the name. In each language, the name starts at _MARGIN."""
    name = result.scenario.label
    if result.status == FAILED:
        return tr("FAILED  {name}", name=name)
    if manual and result.status == PASSED:
        return tr("MANUAL  {name}: done, as expected", name=name)
    if manual:
        return tr("MANUAL  {name}", name=name)
    if result.status == SKIPPED:
        return tr("SKIPPED {name}", name=name)
    return tr("PASSED  {name}", name=name)


def skips(result: Result) -> list[str]:
    """Returns a line for each reason why steps were skipped."""
    numbers: dict[str, list[int]] = {}
    for number, step in enumerate(result.steps, 1):
        if step.status == SKIPPED:
            numbers.setdefault(step.message, []).append(number)
    return [_skipped_steps(found, reason) for reason, found in numbers.items()]


def _skipped_steps(numbers: list[int], reason: str) -> str:
    first, last = numbers[0], numbers[-1]
    if len(numbers) == 1:
        return tr("step {number} skipped: {reason}", number=first, reason=reason)
    if len(numbers) > 2 and last - first + 1 == len(numbers):
        return tr(
            "steps {first} to {last} skipped: {reason}", first=first, last=last, reason=reason
        )
    listed = ", ".join(map(str, numbers))
    return tr("steps {numbers} skipped: {reason}", numbers=listed, reason=reason)


def suspended_invariants(result: Result) -> list[tuple[str, str]]:
    """Returns the label of each violated assumption, with those of the invariants it suspended."""
    program = result.scenario.config.program
    by_assumption: dict[str, list[str]] = {}
    for invariant, assumption in result.suspended.items():
        by_assumption.setdefault(assumption, []).append(property_label(program, invariant))
    return [
        (property_label(program, assumption), joined_phrases(invariants))
        for assumption, invariants in by_assumption.items()
    ]


def suspensions(result: Result) -> list[str]:
    """Returns a line for each violated assumption that suspended invariants."""
    return [
        tr(
            "suspended, as the run broke '{assumption}': {invariants}",
            assumption=assumption,
            invariants=invariants,
        )
        for assumption, invariants in suspended_invariants(result)
    ]
