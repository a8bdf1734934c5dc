"""All that the views know of where their state comes from."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from ...adapters.field.equipment import Fault
from ...adapters.field.trains import TrainPosition
from ...runtime.control.commands import Rules
from ...runtime.control.snapshot import Command, Snapshot
from ...runtime.model.program import Program
from ..labels import Say

SPEEDS = (0.1, 0.25, 0.5, 1, 2, 5, 10, 30, 100)


class Opening(NamedTuple):
    """Something else that the panel can turn to."""

    title: str
    open: Callable[[], Source]


class Source(ABC):
    rules: Rules
    problem = ("", "")  # why there is no snapshot, in English and in Chinese

    @property
    def program(self) -> Program:
        return self.rules.program

    @property
    def addresses(self) -> Mapping[int, str]:
        """Of the wired points, by slot."""
        return self.rules.wired

    @abstractmethod
    def snapshot(self) -> Snapshot | None:
        """The present state, or None while it is not known. It never waits."""

    @abstractmethod
    def badge(self, say: Say) -> str:
        """A word or two on what kind of source this is."""

    def send(self, command: Command) -> None:
        """Raises ValueError, with a sentence for the operator, if the command is refused."""
        raise ValueError("this can only be looked at.")

    def trains(self) -> Sequence[TrainPosition]:
        return ()

    def faults(self) -> Sequence[Fault]:
        return ()

    def clock(self, time: float) -> str:
        return time_of_day(time)

    def close(self) -> None:  # noqa: B027 (most sources hold nothing)
        """Lets go of whatever it holds."""


class Paced(Source):
    """A source whose time passes as fast as the panel says."""

    paused = False
    speed: float = 1
    _owed_ms = 0.0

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


def time_of_day(time: float) -> str:
    return datetime.fromtimestamp(time).strftime("%H:%M:%S.%f")[:-4]


def stopwatch(time: float) -> str:
    minutes, hundredths = divmod(round(time * 100), 6000)
    return f"{minutes // 60}:{minutes % 60:02}:{hundredths / 100:05.2f}"
