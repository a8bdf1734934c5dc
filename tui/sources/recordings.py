"""What has already happened, to be stepped through: a run in a journal, or a scenario."""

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
from ...runtime.model.program import Program
from ...runtime.scan.engine import Engine, changed_slots
from ...workbench.bench import Bench
from ...workbench.scenarios.files import Scenario
from ...workbench.scenarios.player import FAILED, StepResult, play_step
from ...workbench.scenarios.trace import Trace
from ..labels import Say
from .base import Paced, stopwatch
from .simulation import BenchLog


class Recording(Paced):
    """It starts paused at its first scan. `changes` are the scans in which something happened."""

    def __init__(self, program: Program, first: int, last: int, changes: list[int]) -> None:
        self.rules = Rules(program, view_only=True)
        self.first, self.last, self._changes = first, last, changes
        self.paused = True
        self._now = self._at(first)

    @abstractmethod
    def _at(self, scan: int) -> Snapshot: ...

    @abstractmethod
    def caption(self, say: Say) -> str:
        """What is going on at this point of it."""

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
        self.journal, self._run = journal, run
        changes = sorted({event.scan for event in journal.events(run)})
        super().__init__(journal.program(run), run.first_scan, run.last_scan, changes)

    def badge(self, say: Say) -> str:
        return say("JOURNAL", "日志回放")

    def caption(self, say: Say) -> str:
        number, config = self._run.number, self._run.config
        return say(f"Run {number} of {config}", f"{config} 的第 {number} 次运行")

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
    """It ends where the scenario does, which for a counterexample is the broken invariant."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        bench = Bench(scenario.config, start=scenario.start)
        self._frames: list[_Frame] = []
        self._results: list[StepResult] = []
        changes = self._film(bench)
        self._scans = [frame.snapshot.scan for frame in self._frames]
        self._engine = Engine(bench.program)
        self._state, self._shown = [0] * len(bench.engine.state), -1
        super().__init__(bench.program, self._scans[0], bench.engine.scans, changes)

    def badge(self, say: Say) -> str:
        return say("SCENARIO", "场景回放")

    def clock(self, time: float) -> str:
        return stopwatch(time)

    def trains(self) -> Sequence[TrainPosition]:
        return self._frames[self._shown].trains

    def faults(self) -> Sequence[Fault]:
        return self._frames[self._shown].faults

    def caption(self, say: Say) -> str:
        now_ms, final = self._now.scan * self.program.period_ms, self._results[-1]
        if self._now.scan == self.last and final.status == FAILED:
            return say("Failed: ", "失败：") + final.message.partition("\n")[0]
        if self._now.scan == self.first:
            return say(self.scenario.name, self.scenario.zh)
        done = min(sum(each.end_ms < now_ms for each in self._results), len(self._results) - 1)
        place = f"{done + 1}/{len(self.scenario.steps)}"
        return say(f"Step {place}: ", f"第 {place} 步：") + self._results[done].step.text

    def _film(self, bench: Bench) -> list[int]:
        log, trace, seen = BenchLog(bench), Trace(bench.engine), [0] * len(bench.engine.state)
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
        wanted, engine = bisect_right(self._scans, scan) - 1, self._engine
        if wanted < self._shown:
            self._state, self._shown = [0] * len(self._state), -1
        for frame in self._frames[self._shown + 1 : wanted + 1]:
            for slot, raw in frame.changes.items():
                self._state[slot] = raw
        self._shown, taken = wanted, self._frames[wanted].snapshot
        engine.state[:], engine.forces = self._state, dict(taken.forces)
        engine.advance(scan - taken.scan)  # only timers run between frames
        time = scan * self.program.period_ms / 1000
        return taken._replace(scan=scan, time=time, state=engine.state[:])
