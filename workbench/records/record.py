"""One run of `blockpost test`: its results, the conditions of the test, and their wording."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from textwrap import indent

from ...runtime.config.library import SHIPPED
from ...runtime.messages import tr
from ..explain.labels import joined_phrases, property_label
from ..scenarios.files import Scenario
from ..scenarios.player import FAILED, PASSED, SKIPPED, Result

# Text near the start of each kind of record, by which blockpost recognises its own files.
JUNIT_MARK = b'<testsuites name="blockpost"'
REPORT_MARK = b'<meta name="generator" content="blockpost">'
_MARK_WITHIN_BYTES = 300
_MARGIN = " " * 8


@dataclass
class Record:
    role: str = ""  # blockpost's role in a live test; empty in simulated time
    tolerance_ms: int = 0
    preparation: list[Scenario] = field(default_factory=list)  # played before each scenario
    started: datetime = field(default_factory=lambda: datetime.now().astimezone())
    results: list[Result] = field(default_factory=list)
    files: dict[Path, str] = field(default_factory=dict)  # each with its SHA-256

    def note_files(self, scenarios: Sequence[Scenario]) -> None:
        """Stores the hash of each file that the scenarios use.

        Call it before they are played, because a file may be edited during a long test.
        Shipped logic is left out, because the version and the logic hash identify it.
        """
        paths: list[Path | None] = []
        for config in (scenario.config for scenario in scenarios):
            files = (*config.files, *config.world_files)
            own = (file for file in files if not file.is_relative_to(SHIPPED))
            paths += [config.path, config.wiring.file, *own]
        paths += (Path(each.position.file) for each in (*self.preparation, *scenarios))
        self.files = {
            path: hashlib.sha256(path.read_bytes()).hexdigest()
            for path in dict.fromkeys(paths)
            if path and path.is_file()
        }

    @property
    def pair_names(self) -> list[str]:
        return pair_names(self.results)

    def count(self, status: str) -> int:
        return sum(result.status == status for result in self.results)

    @property
    def status(self) -> str:
        return next((status for status in (FAILED, SKIPPED) if self.count(status)), PASSED)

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


def is_earlier_record(path: Path | None, mark: bytes) -> bool:
    """Returns whether the file is a record that blockpost wrote, of the kind that has this mark."""
    if path is None or not path.is_file():
        return False
    with path.open("rb") as file:
        return mark in file.read(_MARK_WITHIN_BYTES)


def result_text(result: Result) -> str:
    """Words a result for the terminal: its status and name, its notes, and then its failure."""
    lines = [_headline(result)]
    lines += (indent(note, _MARGIN) for note in skips(result) + suspensions(result))
    if result.failure:
        lines.append(indent(result.failure, "  "))
    return "\n".join(lines)


def _headline(result: Result) -> str:
    """Returns the status and the name. In each language, the name starts at _MARGIN."""
    name = result.scenario.label
    if result.status == FAILED:
        return tr("FAILED  {name}", name=name)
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
