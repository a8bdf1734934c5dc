"""Sources that the user steps through, forwards and back: a run in a journal, or a scenario."""

from __future__ import annotations

from abc import abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from ...adapters.field.equipment import Fault
from ...adapters.field.trains import TrainPosition
from ...runtime.control.commands import Rules
from ...runtime.control.snapshot import Snapshot
from ...runtime.journal.playback import snapshot_at
from ...runtime.journal.reader import Journal, Run
from ...runtime.messages import current_lang, tr, tr_as, tr_label
from ...runtime.model.program import Program
from ...runtime.scan.engine import Engine, changed_slots
from ...workbench.bench import Bench
from ...workbench.scenarios.player import FAILED, StepResult, play, play_step
from ...workbench.scenarios.scenario import Scenario
from ...workbench.scenarios.trace import Trace
from .base import Paced, stopwatch
from .simulation import BenchLog


class Recording(Paced):
    """A view-only source that can go to any of its scans. It starts paused at the first.

    `changes` are the scans in which something happened.
    """

    def __init__(self, program: Program, first: int, last: int, changes: list[int]) -> None:
        self.rules = Rules(program, view_only=True)
        self.first = first
        self.last = last
        self._changes = changes
        self.paused = True
        self._now = self._at(first)

    @abstractmethod
    def _at(self, scan: int) -> Snapshot: ...

    @abstractmethod
    def caption(self) -> str:
        """Returns the text for the hint line, which describes the present scan."""

    def snapshot(self) -> Snapshot:
        return self._now

    def seek(self, scan: int) -> None:
        scan = max(self.first, min(self.last, scan))
        self.paused = self.paused or scan == self.last
        if scan != self._now.scan:
            self._now = self._at(scan)

    def advance(self, scans: int) -> None:
        self.seek(self._now.scan + scans)

    def to_next_change(self) -> None:
        later = bisect_right(self._changes, self._now.scan)
        self.seek(self._changes[later] if later < len(self._changes) else self.last)

    def to_previous_change(self) -> None:
        earlier = bisect_left(self._changes, self._now.scan)
        self.seek(self._changes[earlier - 1] if earlier else self.first)


class JournalRecording(Recording):
    def __init__(self, journal: Journal, run: Run) -> None:
        self.journal = journal
        self._run = run
        changes = sorted({event.scan for event in journal.events(run)})
        super().__init__(journal.program(run), run.first_scan, run.last_scan, changes)

    def badge(self) -> str:
        return tr_as("panel source", "JOURNAL")

    def caption(self) -> str:
        return tr("Run {number} of {config}", number=self._run.number, config=self._run.config)

    def close(self) -> None:
        self.journal.close()

    def _at(self, scan: int) -> Snapshot:
        return snapshot_at(self.journal, self._run, scan)


class _Frame(NamedTuple):
    """A scan that was not idle. Its snapshot has no state, only these changes to the one before."""

    snapshot: Snapshot
    changes: dict[int, int]
    trains: Sequence[TrainPosition]
    faults: Sequence[Fault]


class ScenarioRecording(Recording):
    """A scenario that is played once, when it is opened, and kept as frames.

    It ends at the last step or at the first failure. So a counterexample ends at the scan that
    violates its invariant.
    """

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        bench = Bench(scenario.config, start=scenario.start)
        self._frames: list[_Frame] = []
        self._results: list[StepResult] = []
        changes = self._record(bench)
        self._last_messages = {current_lang(): self._results[-1].message}
        self._scans = [frame.snapshot.scan for frame in self._frames]
        self._engine = Engine(bench.program)
        self._state = [0] * len(bench.engine.state)
        self._shown = -1  # the last frame that `_state` includes
        super().__init__(bench.program, self._scans[0], bench.engine.scans, changes)

    def badge(self) -> str:
        return tr_as("panel source", "SCENARIO")

    def clock(self, time: float) -> str:
        return stopwatch(time)

    def trains(self) -> Sequence[TrainPosition]:
        return self._frames[self._shown].trains

    def faults(self) -> Sequence[Fault]:
        return self._frames[self._shown].faults

    def caption(self) -> str:
        if self._now.scan == self.last and self._results[-1].status == FAILED:
            return tr("Failed: {reason}", reason=self._failure().partition("\n")[0])
        if self._now.scan == self.first:
            return tr_label(self.scenario.name, self.scenario.zh)
        now_ms = self._now.scan * self.program.period_ms
        done = min(sum(each.end_ms < now_ms for each in self._results), len(self._results) - 1)
        return tr(
            "Step {number}/{total}: {step}",
            number=done + 1,
            total=len(self.scenario.steps),
            step=self._results[done].step.text,
        )

    def _failure(self) -> str:
        """Returns why the last step failed. For a new language, the scenario is played again."""
        lang = current_lang()
        if lang not in self._last_messages:
            self._last_messages[lang] = play(self.scenario).steps[-1].message
        return self._last_messages[lang]

    def _record(self, bench: Bench) -> list[int]:
        """Plays the scenario and keeps its frames. Returns the scans in which something changed."""
        log = BenchLog(bench)
        trace = Trace(bench.engine)
        seen = [0] * len(bench.engine.state)
        changes = set()

        def take() -> None:
            now = log.book.snapshot()
            changed = {slot: now.state[slot] for slot in changed_slots(seen, bench.engine.state)}
            seen[:] = now.state
            changes.add(log.last_change)
            frame = _Frame(now._replace(state=()), changed, bench.trains, bench.field.faults)
            self._frames.append(frame)

        take()
        bench.after_scan += [trace.sample, take]
        for step in self.scenario.steps:
            self._results.append(play_step(bench, step, trace))
            if self._results[-1].status == FAILED:
                break
        return sorted(changes)

    def _at(self, scan: int) -> Snapshot:
        engine = self._engine
        wanted = bisect_right(self._scans, scan) - 1
        if wanted < self._shown:
            self._state = [0] * len(self._state)
            self._shown = -1
        for frame in self._frames[self._shown + 1 : wanted + 1]:
            for slot, raw in frame.changes.items():
                self._state[slot] = raw
        self._shown = wanted
        taken = self._frames[wanted].snapshot
        engine.state[:] = self._state
        engine.forces = dict(taken.forces)
        engine.advance(scan - taken.scan)  # only timers run between frames
        time = scan * self.program.period_ms / 1000
        return taken._replace(scan=scan, time=time, state=engine.state[:])
