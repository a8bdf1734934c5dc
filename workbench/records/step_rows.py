"""The table of one test: each check with the operations before it, in sentences.

A check often names a whole desk or line. A row lists only the points whose expected value has
changed, and counts the others. A wrong point is always listed.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...runtime.messages import sentences, tr, tr_count
from ...runtime.model.program import Point
from ..bench import PRESS_MS
from ..explain.wording import in_words, time_words, value_words
from ..scenarios import steps
from ..scenarios.player import FAILED, PASSED, SKIPPED, UNWIRED, Result, StepResult
from ..scenarios.scenario import Scenario
from ..scenarios.sentences import action_sentence, choices_words, cold_start_sentence, states_words

UNPLAYED = "unplayed"
_ALWAYS_LISTED = 4  # a check of so few points lists them all
_BY_HAND_MS = 1000  # the shortest time that a person can keep
_Expected = dict[int, tuple[int, ...]]  # the raw values that were last expected, by slot


class StepRow(NamedTuple):
    operation: str
    expected: str
    measured: str
    status: str
    check: StepResult | None = None  # of its `expect`, if that was played
    start_ms: int | None = None


def step_rows(result: Result, *, by_hand: bool = False) -> list[StepRow]:
    """With `by_hand`, the table stands alone, and has no time that a person could not keep."""
    scenario = result.scenario
    before = {} if by_hand else _starting_values(scenario)
    rows = [_unprepared_row(result.unprepared)] if result.unprepared else []
    done = 0
    for group in _groups(scenario.steps):
        outcomes = result.steps[done : done + len(group)]
        row = _row(
            _untimed(group) if by_hand else group, [] if by_hand else outcomes, before, scenario
        )
        if not done and scenario.start == "cold":
            row = row._replace(operation=sentences(cold_start_sentence(), row.operation))
        if row.status == SKIPPED and not row.check and any(each.status == SKIPPED for each in rows):
            row = row._replace(measured="")  # the first skipped row has the reason
        rows.append(row)
        done += len(group)
    return rows


def _starting_values(scenario: Scenario) -> _Expected:
    if scenario.preparation is None or scenario.is_own_preparation or scenario.start == "cold":
        return {}
    checks = (s.action for s in scenario.preparation.steps if isinstance(s.action, steps.Expect))
    return {point.slot: raws for check in checks for point, raws in check.values}


def _untimed(group: Sequence[steps.Step]) -> list[steps.Step]:
    kept = []
    for step in group:
        match action := step.action:
            case steps.Wait() if action.duration_ms < _BY_HAND_MS and len(group) > 1:
                continue
            case steps.Press() if action.hold_ms < _BY_HAND_MS:
                action = replace(action, hold_ms=PRESS_MS)
            case steps.Expect():
                within_ms, for_ms = (
                    ms if ms >= _BY_HAND_MS else 0 for ms in (action.within_ms, action.for_ms)
                )
                action = replace(action, within_ms=within_ms, for_ms=for_ms)
        kept.append(step._replace(action=action))
    return kept or [group[-1]]


def _groups(all_steps: Sequence[steps.Step]) -> Iterator[list[steps.Step]]:
    group = []
    for step in all_steps:
        group.append(step)
        if isinstance(step.action, steps.Expect | steps.WaitForTrains):
            yield group
            group = []
    if group:
        yield group


def _row(
    group: Sequence[steps.Step], outcomes: Sequence[StepResult], before: _Expected, of: Scenario
) -> StepRow:
    last = group[-1].action
    actions = [step.action for step in group if not isinstance(step.action, steps.Expect)]
    operation = sentences(*map(action_sentence, actions)) or action_sentence(last)
    statuses = [each.status for each in outcomes] + [UNPLAYED] * (len(group) - len(outcomes))
    status = next((each for each in (FAILED, SKIPPED, UNPLAYED) if each in statuses), PASSED)
    check = outcomes[-1] if len(outcomes) == len(group) and outcomes[-1].seen else None
    expected = measured = ""
    if isinstance(last, steps.Expect):
        listed = _listed(last, check, before)
        expected = _expected(last, listed)
        measured = _measured(last, check, listed) if check else ""
        before |= {point.slot: raws for point, raws in last.values}
    elif isinstance(last, steps.WaitForTrains):
        expected = tr("Every train arrives within {time}.", time=time_words(last.within_ms))
        if status == PASSED:
            waited = time_words(outcomes[-1].end_ms - outcomes[-1].start_ms)
            measured = tr("They arrived after {time}.", time=waited)
    elif status == PASSED:
        measured = tr("Done.")
    remark = next((each.cause for each in outcomes if each.cause), "")
    if status == SKIPPED:
        reason = next(each.message for each in outcomes if each.status == SKIPPED)
        reason = in_words(reason, of.config.program, of.config.wiring)
        remark = tr("Not done or not seen: {reason}.", reason=reason.rstrip(".。"))
    start_ms = outcomes[0].start_ms if outcomes else None
    return StepRow(operation, expected, sentences(measured, remark), status, check, start_ms)


def _unprepared_row(outcome: StepResult) -> StepRow:
    operation = tr("Bring the PLC to the start of the test.")
    check = outcome.step.action
    if not isinstance(check, steps.Expect):
        return StepRow(operation, "", outcome.cause, FAILED)
    wrong = _wrong(check, outcome)
    return StepRow(operation, _expected(check, wrong), _measured(check, outcome, wrong), FAILED)


def _wrong(check: steps.Expect, outcome: StepResult | None) -> list[int]:
    """Returns the places, in the check, of the points that failed it."""
    if outcome is None or outcome.status != FAILED:
        return []
    pairs = zip(check.values, outcome.seen, strict=True)
    return [place for place, ((_, raws), seen) in enumerate(pairs) if seen not in (*raws, UNWIRED)]


def _listed(check: steps.Expect, outcome: StepResult | None, before: _Expected) -> list[int]:
    if len(check.values) <= _ALWAYS_LISTED:
        return list(range(len(check.values)))
    changed = [n for n, (point, raws) in enumerate(check.values) if before.get(point.slot) != raws]
    return sorted({*changed, *_wrong(check, outcome)})


def _expected(check: steps.Expect, listed: Sequence[int]) -> str:
    values = (check.values[place] for place in listed)
    states = states_words((point, choices_words(point, raws)) for point, raws in values)
    rest = len(check.values) - len(listed)
    parts = [tr("{states}.", states=states)] if states else []
    if rest and states:
        parts.append(tr_count("{count} other is unchanged.", "{count} others are unchanged.", rest))
    elif rest:
        parts.append(tr("All {count} points are unchanged.", count=rest))
    if check.within_ms and listed:
        parts.append(tr("Within {time}.", time=time_words(check.within_ms)))
    if check.for_ms:
        parts.append(tr("It lasts {time}.", time=time_words(check.for_ms)))
    return sentences(*parts)


def _measured(check: steps.Expect, outcome: StepResult, listed: Sequence[int]) -> str:
    wrong = _wrong(check, outcome)
    shown = [(check.values[n][0], outcome.seen[n]) for n in wrong or listed]
    states = states_words((point, seen_words(point, seen)) for point, seen in shown)
    parts = [tr("{states}.", states=states)] if states else []
    left = (seen for n, seen in enumerate(outcome.seen) if n not in (wrong or listed))
    rest = sum(seen not in (None, UNWIRED) for seen in left)
    if rest and states:
        parts.append(
            tr_count("{count} other is as expected.", "{count} others are as expected.", rest)
        )
    elif rest:
        parts.append(
            tr_count("{count} point is as expected.", "{count} points are as expected.", rest)
        )
    if wrong:
        parts.append(tr("Read after {time}.", time=time_words(outcome.end_ms - outcome.start_ms)))
    elif outcome.response_ms:
        parts.append(tr("After {time}.", time=time_words(outcome.response_ms)))
    return sentences(*parts)


def seen_words(point: Point, seen: int | str | None) -> str:
    if isinstance(seen, int):
        return value_words(point, seen)
    return tr("not wired") if seen == UNWIRED else tr("no valid value")
