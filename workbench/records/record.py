"""One run of `blockpost test`: its results, and the conditions that they were got under."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from ...runtime.config.library import SHIPPED
from ..scenarios.files import Scenario
from ..scenarios.player import FAILED, PASSED, SKIPPED, Result


@dataclass
class Record:
    role: str = ""  # blockpost's part in a live test; empty on simulated time
    tolerance_ms: int = 0
    preparation: list[Scenario] = field(default_factory=list)  # played before each scenario
    started: datetime = field(default_factory=lambda: datetime.now().astimezone())
    results: list[Result] = field(default_factory=list)
    files: dict[Path, str] = field(default_factory=dict)  # each with its SHA-256

    def note_files(self, scenarios: Sequence[Scenario]) -> None:
        """Call it before they are played: a file may be edited during a long test.

        Shipped logic is left out, since the version and the logic hash name it.
        """
        paths: list[Path | None] = []
        for config in (scenario.config for scenario in scenarios):
            own = (file for file in config.files if not file.is_relative_to(SHIPPED))
            paths += [config.path, config.wiring.file, *own]
        paths += (Path(each.position.file) for each in (*self.preparation, *scenarios))
        self.files = {
            path: hashlib.sha256(path.read_bytes()).hexdigest()
            for path in dict.fromkeys(paths)
            if path and path.is_file()
        }

    def count(self, status: str) -> int:
        return sum(result.status == status for result in self.results)

    @property
    def status(self) -> str:
        return next((status for status in (FAILED, SKIPPED) if self.count(status)), PASSED)

    @property
    def summary(self) -> str:
        counts = f"{self.count(PASSED)} passed, {self.count(FAILED)} failed"
        return counts + (f", {self.count(SKIPPED)} skipped" if self.count(SKIPPED) else "")


def skips(result: Result) -> list[str]:
    """A line for each reason why steps were skipped."""
    numbers: dict[str, list[int]] = {}
    for number, step in enumerate(result.steps, 1):
        if step.status == SKIPPED:
            numbers.setdefault(step.message, []).append(number)
    return [f"{_steps(found)} skipped: {reason}" for reason, found in numbers.items()]


def _steps(numbers: list[int]) -> str:
    if len(numbers) > 2 and numbers[-1] - numbers[0] + 1 == len(numbers):
        return f"steps {numbers[0]} to {numbers[-1]}"
    return f"step{'s' if numbers[1:] else ''} {', '.join(map(str, numbers))}"


def suspensions(result: Result) -> list[str]:
    lost: dict[str, list[str]] = {}
    for invariant, assumption in result.suspended.items():
        lost.setdefault(assumption, []).append(invariant)
    return [f"suspended, as the run broke '{why}': {'; '.join(each)}" for why, each in lost.items()]
