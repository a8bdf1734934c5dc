"""The interface of a source: all that the views know about where their state comes from."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from datetime import datetime

from ...adapters.field.equipment import Fault
from ...adapters.field.trains import TrainPosition
from ...runtime.control.commands import Rules
from ...runtime.control.snapshot import Command, Snapshot
from ...runtime.messages import tr
from ...runtime.model.program import Program

SPEEDS = (0.1, 0.25, 0.5, 1, 2, 5, 10, 30, 100)


class Source(ABC):
    """Gives snapshots and takes commands. `rules` says which commands are allowed."""

    rules: Rules

    @property
    def problem(self) -> str:
        """Why there is no snapshot, in the present language and with no full stop."""
        return ""

    @property
    def program(self) -> Program:
        return self.rules.program

    @property
    def addresses(self) -> Mapping[int, str]:
        """The address of each wired point, by slot."""
        return self.rules.wired

    @abstractmethod
    def snapshot(self) -> Snapshot | None:
        """Returns the present state, or None while it is not known. It never waits."""

    @abstractmethod
    def badge(self) -> str:
        """Returns one or two words for the title bar, which name the kind of source."""

    def send(self, command: Command) -> None:
        """Sends a command. If it is refused, raises ValueError with a sentence for the operator."""
        raise ValueError(tr("this panel is view-only."))

    def trains(self) -> Sequence[TrainPosition]:
        return ()

    def faults(self) -> Sequence[Fault]:
        return ()

    def clock(self, time: float) -> str:
        return clock_face(time)

    def close(self) -> None:  # noqa: B027 (most sources hold nothing)
        """Closes its files and connections."""


class Paced(Source):
    """A source whose time the panel controls: it can pause, step and change speed."""

    paused = False
    speed: float = 1
    _owed_ms = 0.0  # time that has passed, but is less than one scan

    @abstractmethod
    def advance(self, scans: int) -> None: ...

    @abstractmethod
    def to_next_change(self) -> None: ...

    def pass_time(self, seconds: float) -> None:
        if not self.paused:
            due_ms = self._owed_ms + seconds * self.speed * 1000
            scans, self._owed_ms = divmod(due_ms, self.program.period_ms)
            self.advance(int(scans))

    def change_speed(self, notches: int) -> None:
        self.speed = SPEEDS[max(0, min(len(SPEEDS) - 1, SPEEDS.index(self.speed) + notches))]


def clock_face(time: float) -> str:
    return datetime.fromtimestamp(time).strftime("%H:%M:%S.%f")[:-4]


def stopwatch(time: float) -> str:
    minutes, hundredths = divmod(round(time * 100), 6000)
    return f"{minutes // 60}:{minutes % 60:02}:{hundredths / 100:05.2f}"
