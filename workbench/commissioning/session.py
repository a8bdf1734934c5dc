"""Plays scenarios against a bench. For a plan, it also stores and diagnoses the results."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, suppress
from textwrap import indent

from ...runtime.messages import sentences, tr, tr_count, tr_english
from ..live.obstacles import is_manual, manual_part
from ..live.tester import Tester
from ..records.record import Record, result_text, skips
from ..scenarios.player import FAILED, PASSED, SKIPPED, Result, unplayed
from ..scenarios.scenario import Scenario
from ..scenarios.sentences import action_sentence, cold_start_sentence
from .culprit import Diagnosis, diagnose
from .estimate import about, durations_ms
from .findings import diagnosis_lines
from .saved_run import SavedRun

_LATE_MS = 60  # a computer that is later than this can itself fail a check of a time
_DIAGNOSIS_S = 300
_DIAGNOSIS_AFTER_A_STOP_S = 10


class LiveRun:
    """One live run. `kept` has the results of an earlier run, by the place of their tests."""

    def __init__(
        self,
        scenarios: Sequence[Scenario],
        record: Record,
        tester: Tester,
        say: Callable[[str], None],
        kept: Mapping[int, Result],
        saved: SavedRun | None,
    ) -> None:
        self._scenarios = scenarios
        self._record = record
        self._tester = tester
        self._say = say
        self._kept = kept
        self._saved = saved
        self._is_plan = saved is not None
        manual = {n for n, each in enumerate(scenarios) if is_manual(each, record.role)}
        self._left_out = manual if tester.assistant is None else set()
        self._manual = manual
        due = [n for n in range(len(scenarios)) if n not in kept and n not in self._left_out]
        times = durations_ms([scenarios[n] for n in due], record.role) if self._is_plan else []
        self._times_ms = dict(zip(due, times, strict=False))
        self.diagnosis = Diagnosis()
        self._stop_reason = ""
        self._unready = 0  # tests in a row whose start was not reached
        self._unreached = 0  # tests in a row without the devices

    def announce(self) -> None:
        """Says what will be played, and how long it takes."""
        listed = [self._scenarios[n] for n in sorted(self._left_out - self._kept.keys())]
        if listed:
            self._say(tr("These tests cannot be done over the wires. --manual asks for them:"))
        for scenario in listed:
            self._say(tr("MANUAL  {name}", name=scenario.label))
            self._say(indent(sentences(*_by_hand(scenario)), " " * 8))
        if self._kept:
            self._say(
                tr("Results that are kept from the last run: {count}.", count=len(self._kept))
            )
        if self._is_plan and self._record.role != "field":
            self._say(tr("blockpost itself runs the logic. To test a PLC, add --role field."))
        if self._is_plan:
            count, time = len(self._times_ms), about(sum(self._times_ms.values()))
            heading = tr_count(
                "{count} test will take {time}.",
                "{count} tests will take {time}.",
                count,
                time=time,
            )
            if self._record.stand_in:
                heading = sentences(heading, tr("That is for a real PLC; the stand-in is quicker."))
            self._say(heading)

    def run(self) -> None:
        """Plays the tests into the record. An interruption skips the rest."""
        results: list[Result] = []
        with closing(self._tester):
            while len(results) < len(self._scenarios):
                try:
                    self._next(results)
                except KeyboardInterrupt:  # between two scenarios
                    self._tester.interrupted = True
        for place, result in enumerate(results):
            apart = place in self._manual and result.status != FAILED
            (self._record.manual if apart else self._record.results).append(result)
        if self._is_plan:
            self._conclude()

    def _next(self, results: list[Result]) -> None:
        place = len(results)
        scenario = self._scenarios[place]
        if place in self._kept or place in self._left_out:
            results.append(self._kept.get(place) or unplayed(scenario, tr("it is a manual test")))
            return
        if self._is_plan and self._tester.interrupted:
            self._stop_reason = tr("the test was interrupted")
        if self._stop_reason:
            results.append(unplayed(scenario, self._stop_reason))
            return
        result = self._play(place)
        results.append(result)
        self._say(result_text(result, manual=place in self._manual))
        if self._is_plan:
            self._save(place, result)
            self._stop_if_useless(result)

    def _play(self, place: int) -> Result:
        tester, scenario = self._tester, self._scenarios[place]
        if self._is_plan:
            left_ms = sum(ms for n, ms in self._times_ms.items() if n >= place)
            line = tr(
                "Test {number} of {total}, {time} left: {name}",
                number=place + 1,
                total=len(self._scenarios) - len(self._left_out),
                time=about(left_ms),
                name=scenario.label,
            )
            self._say(line)
        result = tester.play(scenario)
        repeatable = self._is_plan and place not in self._manual and not tester.interrupted
        if repeatable and result.status != PASSED and tester.late_ms > _LATE_MS:
            notice = tr(
                "This computer was {time} ms late, so the test is played again.",
                time=tester.late_ms,
            )
            self._say(notice)
            result = tester.play(scenario)
        return result

    def _save(self, place: int, result: Result) -> None:
        try:
            if self._saved:
                self._saved.add(place, result)
        except OSError as error:
            self._saved = None
            cause = tr_english(str(error.strerror))
            self._say(tr("This run cannot be resumed later: {cause}.", cause=cause))

    def _stop_if_useless(self, result: Result) -> None:
        """Stops when the other tests could give neither results nor evidence."""
        failed_reset = result.scenario.is_own_preparation and result.status == FAILED
        self._unready = self._unready + 1 if result.unprepared or failed_reset else 0
        self._unreached = self._unreached + 1 if self._tester.lost_a_device else 0
        if self._unreached == 2 and result.status == SKIPPED:
            self._stop_reason = next(each.message for each in result.steps if each.message)
        if self._unready > 1 and self._diagnose().is_settled:
            self._stop_reason = tr("the PLC does not reach the ready state")

    def _diagnose(self) -> Diagnosis:
        tester = self._tester
        if self.diagnosis.is_settled or not self.diagnosis.finished:
            return self.diagnosis
        if self.diagnosis.symptom is None and tester.evidence.known_from_ms is not None:
            self._say(tr("Looking for a wiring fault that explains the failures."))
        limit_s = _DIAGNOSIS_AFTER_A_STOP_S if tester.interrupted else _DIAGNOSIS_S
        program = self._scenarios[0].config.program
        self.diagnosis = diagnose(
            program, tester.evidence, tester.tolerance_ms, limit_s, self.diagnosis
        )
        return self.diagnosis

    def _conclude(self) -> None:
        record = self._record
        if self._stop_reason:
            reason = self._stop_reason.rstrip(".。")
            self._say(tr("The other tests were not played: {reason}.", reason=reason))
        failed_now = any(each.status == FAILED and not each.kept_from for each in record.results)
        if failed_now and record.role == "field":
            with suppress(KeyboardInterrupt):
                found = self._diagnose()
                wiring = self._scenarios[0].config.wiring.far_side()
                record.diagnosis = diagnosis_lines(found, wiring, in_words=True)
                record.suspects = {wire.point.slot for wire in found.suspects}
                for line in diagnosis_lines(found, wiring, in_words=False):
                    self._say(line)
        if record.manual:
            done = sum(each.status == PASSED for each in record.manual)
            self._say(
                tr(
                    "Manual tests, which are counted apart: {done} done, {left} not done.",
                    done=done,
                    left=len(record.manual) - done,
                )
            )
        if self._saved and any(map(skips, record.results)):
            self._say(tr("To go on from here, give the same command with --resume."))
        if self._saved and record.count(FAILED):
            self._say(
                tr("To repeat only what has not passed, give the same command with --failed.")
            )


def _by_hand(scenario: Scenario) -> Iterator[str]:
    """Yields what a person must do in a test. The record and the plan's files have every step."""
    if scenario.start == "cold":
        yield cold_start_sentence()
    parts = (manual_part(step.action, "field") for step in scenario.steps)
    yield from dict.fromkeys(action_sentence(part) for part in parts if part)
