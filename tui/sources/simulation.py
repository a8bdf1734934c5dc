"""A config on a simulated field. Every action is a scenario step, so it can be saved."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

from ...adapters.field.equipment import Fault
from ...adapters.field.trains import TrainPosition
from ...runtime.config.loader import Config
from ...runtime.control.commands import Rules
from ...runtime.control.logbook import Logbook
from ...runtime.control.snapshot import Command, Snapshot
from ...runtime.messages import english, tr_as, tr_english
from ...runtime.messages.errors import Position, Problems
from ...runtime.reading.document import from_python
from ...workbench.bench import Bench, InvariantError
from ...workbench.scenarios.player import perform
from ...workbench.scenarios.steps import StepReader
from .base import Paced, stopwatch
from .script import Script, Step

_LOOK_AHEAD_MS = 600_000  # for the next change


class BenchLog:
    """Keeps the logbook of a bench, in which a violated invariant is an alarm."""

    def __init__(self, bench: Bench) -> None:
        self.book = Logbook(bench.engine)
        self.last_change = 0  # the scan
        self._engine = bench.engine
        bench.after_scan.append(self.observe)
        self.observe()

    def observe(self) -> None:
        for item in self._engine.watch.broken:
            notes = self._engine.program.points[item.slot].notes
            en = _violation(item.title)
            # The name is the user's text, so it is added after the translation.
            zh = tr_english(_violation(""), "zh") + (notes.zh or item.title)
            self.book.raise_alarm(f"invariant {item.title}", en, zh)
        if self.book.observe(self._engine.time_ms / 1000):
            self.last_change = self._engine.scans


def _violation(invariant: str) -> str:
    return english("Invariant broken: {name}", name=invariant)


class Simulation(Paced):
    def __init__(self, config: Config) -> None:
        self.rules = Rules(config.program, allow_force=True)
        self.bench = Bench(config)
        self.script = Script(config, self.bench.engine)
        self._wiring = config.wiring
        self._log = BenchLog(self.bench)
        self._reader = StepReader(config.program, Problems())
        self._release_at: dict[str, int] = {}  # the scan after which each pressed button comes up

    @cached_property
    def addresses(self) -> Mapping[int, str]:
        """The addresses in the config. No device is used, so a wired input can still be set."""
        wired = self._wiring.by_slot.items()
        return {slot: ", ".join(wire.target for wire in wires) for slot, wires in wired}

    def badge(self) -> str:
        return tr_as("panel source", "SIMULATION")

    def clock(self, time: float) -> str:
        return stopwatch(time)

    def snapshot(self) -> Snapshot:
        """Returns the state with the newest inputs, so a button goes down even during a pause."""
        engine = self.bench.engine
        return self._log.book.snapshot()._replace(time=engine.time_ms / 1000, state=engine.state[:])

    def trains(self) -> Sequence[TrainPosition]:
        return self.bench.trains

    def faults(self) -> Sequence[Fault]:
        return self.bench.field.faults

    def send(self, command: Command) -> None:
        self.rules.check(command)
        self._log.book.note_command(command)
        action = command.action
        name = command.subject
        if action in ("press", "hold", "release"):
            self._release_at.pop(name, None)
            self.do({"set": {name: action != "release"}})
            if action == "press":
                scans = self.bench.scans_in(command.hold_ms)
                self._release_at[name] = self.bench.engine.scans + scans
        elif action in ("set", "force"):
            point = self.program.point(name)
            self.do({action: {name: point.type.format(point.type.parse(command.value))}})
        elif action == "unforce":
            forced = [self.program.points[slot].name for slot in self.bench.engine.forces]
            if name or forced:
                self.do({"unforce": name or forced})

    def do(self, step: Step) -> None:
        """Performs one scenario step, and records it in the script."""
        action = self._reader.read(from_python(step, Position("panel"))).action
        with self.script.recording(step):
            self._pausing_if_broken(lambda: perform(self.bench, action))

    def advance(self, scans: int) -> None:
        self._run(scans, lambda: False)

    def to_next_change(self) -> None:
        before = self.bench.engine.scans
        self._run(self.bench.scans_in(_LOOK_AHEAD_MS), lambda: self._log.last_change > before)

    def _run(self, scans: int, until: Callable[[], bool]) -> None:
        engine = self.bench.engine
        end = engine.scans + scans

        def run() -> None:
            while engine.scans < end and not until():
                self.bench.run(min([end, *self._release_at.values()]) - engine.scans, until)
                for name in [name for name, due in self._release_at.items() if due <= engine.scans]:
                    del self._release_at[name]
                    self.do({"set": {name: False}})

        self._pausing_if_broken(run)

    def _pausing_if_broken(self, action: Callable[[], object]) -> None:
        try:
            action()
        except InvariantError:
            self.paused = True  # the alarm names the invariant
