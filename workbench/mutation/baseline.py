"""Chooses the scenarios for mutation testing, and checks the logic with no mutation.

A scenario or a proof that fails already would seem to catch every mutant.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ...runtime.config.library import SHIPPED
from ...runtime.config.loader import load_config
from ...runtime.language.layout import ONLOOKERS
from ...runtime.messages.errors import InputError
from ..proof.claims import Outcome
from ..proof.prover import claims_of_all, outcomes_of_all
from ..proof.subjects import Subject
from ..proof.verdicts import Verdict
from ..scenarios.files import load_plan, load_scenarios, load_shipped, shipped_scenarios
from ..scenarios.player import play
from ..scenarios.scenario import Scenario


class Baseline(NamedTuple):
    """The results with no mutation. The outcomes of the proofs are grouped by their verdicts."""

    scenario_failures: list[str]
    good: list[Outcome]
    bad: list[Outcome]
    undecided: list[Outcome]

    @property
    def failed(self) -> bool:
        return bool(self.scenario_failures or self.bad)


def scenarios_for(subject: Subject, config: str, given: Sequence[str]) -> list[Scenario]:
    """Loads the given scenarios, or by default those of a shipped system.

    The scenarios that run the subject's logic keep their own configs and options, and the others
    are left out. If none runs this logic, all are played on `config`.
    """
    logic = subject.config.files[0].resolve()
    if not given:
        if logic.is_relative_to(SHIPPED) and logic.stem in shipped_scenarios():
            return load_shipped([logic.stem])
        return []
    try:
        as_written = load_scenarios(given)
    except InputError:
        as_written = []
    ours = [each for each in as_written if logic in map(Path.resolve, each.config.files)]
    return ours or load_scenarios(given, config)


def bare_plan(config: str) -> list[Scenario]:
    """Returns the config's plan on its logic alone. As in a PLC, no invariant is checked."""
    loaded = load_config(config)
    points = loaded.program.points
    rungs = tuple(rung for rung in loaded.program.rungs if points[rung.slot].role not in ONLOOKERS)
    return load_plan(replace(loaded, program=replace(loaded.program, rungs=rungs, properties=())))


def check_baseline(
    subjects: Sequence[Subject],
    scenarios: Sequence[Scenario],
    timeout_s: float | None,
    on_wait: Callable[[], None],
) -> Baseline:
    """Plays the scenarios, and proves the claims unless `timeout_s` is None."""
    failures = [play(scenario, quick=True).failure for scenario in scenarios]
    outcomes = []
    if timeout_s is not None:
        claims = claims_of_all(subjects)
        found = outcomes_of_all(subjects, claims, timeout_s=timeout_s, on_wait=on_wait)
        outcomes = sorted(found, key=lambda outcome: claims.index(outcome.claim))
    return Baseline(
        scenario_failures=[failure for failure in failures if failure],
        good=[each for each in outcomes if each.verdict.good],
        bad=[each for each in outcomes if each.verdict.bad],
        undecided=[each for each in outcomes if each.verdict is Verdict.UNDECIDED],
    )
