"""One run of `blockpost test`: its results, and the conditions that they were got under."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime

from ..player import FAILED, PASSED, SKIPPED, Result
from ..scenario import Scenario


@dataclass
class Record:
    role: str = ""  # blockpost's part in a live test; empty on simulated time
    tolerance_ms: int = 0
    preparation: list[Scenario] = field(default_factory=list)  # played before each scenario
    started: datetime = field(default_factory=lambda: datetime.now().astimezone())
    results: list[Result] = field(default_factory=list)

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
