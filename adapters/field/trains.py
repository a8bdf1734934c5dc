"""A train: it runs at a constant speed, and stops at a signal that it may not pass."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ...runtime.messages import tr, tr_as
from ...runtime.messages.errors import choices, shorten
from ...runtime.model.values import BOOL, Integer, Type, Value
from ...runtime.reading.text import plain
from .equipment import Equipment
from .moment import Moment, Patience
from .paths import Head, Path, Signal, Track

START_MS = 3000  # from a signal clearing to the start of a stopped train
_MS_PER_METRE_AT_1_KMH = 3600
_STOP_CODES = (None, "none", "JC", "H", "HU")

TRAIN_OPTIONS: dict[str, Type] = {
    "speed": Integer(1, 500),
    "length": Integer(10, 5000),
    "axles": Integer(2, 2000),
    "routes": BOOL,
    "signallers": BOOL,
    "obeys": BOOL,
}
_UNITS = {"speed": "km/h", "length": "m"}


@dataclass(frozen=True)
class TrainPlan:
    origin: str
    speed: int = 80  # km/h
    length: int = 300  # metres
    axles: int = 24
    routes: bool = True  # the simulated interlocking sets them
    signallers: bool = False  # simulated operators press the block's buttons
    obeys: bool = True  # it stops at signals

    def with_option(self, name: str, value: Value) -> TrainPlan:
        """Returns a copy with one option, given as users write it. Raises ValueError."""
        if name not in TRAIN_OPTIONS:
            unknown = tr("a train has no '{name}'.", name=shorten(name))
            raise ValueError(unknown + choices(name, TRAIN_OPTIONS))
        kind = TRAIN_OPTIONS[name]
        text = plain(str(value)).removesuffix(_UNITS.get(name, ""))
        parsed: Any = kind.show(kind.parse(text))
        return replace(self, **{name: parsed})


class TrainPosition(NamedTuple):
    number: int
    origin: str
    destination: str
    head_m: float  # along its path, from where it started
    tail_m: float
    tracks: tuple[str, ...]  # under it, from tail to head; none before it starts
    waiting_at: str  # the signal at which it has stopped, if any

    @property
    def activity(self) -> str:
        """What the train is doing, as a phrase that follows its name."""
        tracks = ", ".join(self.tracks)
        if self.waiting_at and tracks:
            return tr("waits at {signal} on {tracks}", signal=self.waiting_at, tracks=tracks)
        if self.waiting_at:
            return tr("waits at {signal}", signal=self.waiting_at)
        if tracks:
            return tr("runs on {tracks}", tracks=tracks)
        return tr_as("train", "runs")

    def __str__(self) -> str:
        return tr(
            "train {number} from {origin} {activity}",
            number=self.number,
            origin=self.origin,
            activity=self.activity,
        )


class _Mark(NamedTuple):
    """An event that happens when the train has run for `run_ms`, not counting its stops."""

    run_ms: int
    thing: Signal | Track | Head
    step: int = 0  # for a track, 1 to enter and -1 to leave; for a head, the number of the axle


class Train:
    """A train on its path. The speed is constant, so every event has a fixed running time."""

    def __init__(self, number: int, plan: TrainPlan, path: Path, now_ms: int) -> None:
        self.number = number
        self.plan = plan
        self.path = path
        self.tracks: list[str] = []
        # The next mark is last. Signals are listed first and the sort is stable, so the train
        # meets a signal before the track that starts at the same place.
        self._marks = sorted(self._list_marks(), key=lambda mark: mark.run_ms)[::-1]
        # The running time at which it stopped. None while it moves.
        self._stopped_at_ms = 0 if path.starts_at_signal else None
        # The start time, made later by each stop: the running time is the time since then.
        self._start_ms = now_ms
        self._driver = Patience(START_MS)

    @property
    def arrived(self) -> bool:
        return not self._marks

    def is_held_at(self, moment: Moment, signal: Signal) -> bool:
        """Returns True if the train has stopped at this signal, and still may not pass it."""
        if self._stopped_at_ms is None or self._marks[-1].thing is not signal:
            return False
        return not self._may_pass(moment, self._marks[-1])

    def has_run(self, moment: Moment, metres: float, after_ms: int = 0) -> bool:
        """Returns True once the head has reached `metres`, and then run for `after_ms` more."""
        run_ms = self._time_to(metres) + after_ms
        if self._stopped_at_ms is not None:
            return self._stopped_at_ms >= run_ms
        return moment.reached(self._start_ms + run_ms)

    def position(self, now_ms: int) -> TrainPosition:
        run_ms = now_ms - self._start_ms
        signal = ""
        if self._stopped_at_ms is not None:
            run_ms = self._stopped_at_ms
            thing = self._marks[-1].thing
            signal = thing.name if isinstance(thing, Signal) else ""
        head_m = min(run_ms, self._marks[-1].run_ms) * self.plan.speed / _MS_PER_METRE_AT_1_KMH
        return TrainPosition(
            self.number,
            self.path.origin,
            self.path.destination,
            head_m,
            head_m - self.plan.length,
            tuple(self.tracks),
            signal,
        )

    def advance(self, moment: Moment, equipment: Equipment) -> None:
        if self._stopped_at_ms is not None:
            may_start = self._may_pass(moment, self._marks[-1])
            if not self._driver.ends(moment, may_start or None):
                return
            self._start_ms = moment.now_ms - self._stopped_at_ms
            self._stopped_at_ms = None
        while self._marks and moment.reached(self._start_ms + self._marks[-1].run_ms):
            mark = self._marks[-1]
            run_ms, thing, step = mark
            if not self._may_pass(moment, mark):
                self._stopped_at_ms = run_ms
                return
            self._marks.pop()
            if isinstance(thing, Head):
                equipment.count(moment, thing.total, leading=step == 0)
            elif isinstance(thing, Track):
                if step > 0:
                    self.tracks.append(thing.name)
                else:
                    self.tracks.remove(thing.name)
                for detector in thing.detectors:
                    equipment.shunt(moment, detector, step)

    def _may_pass(self, moment: Moment, mark: _Mark) -> bool:
        signal = mark.thing
        if not isinstance(signal, Signal) or not self.plan.obeys:
            return True
        aspect = moment.shows(signal.aspect)
        if aspect in (None, "dark"):
            return moment.shows(signal.code) not in _STOP_CODES
        return aspect not in ("red", False)

    def _time_to(self, metres: float) -> int:
        return round(metres * _MS_PER_METRE_AT_1_KMH / self.plan.speed)

    def _list_marks(self) -> Iterator[_Mark]:
        length, axles = self.plan.length, self.plan.axles
        for signal in self.path.signals:
            yield _Mark(self._time_to(signal.at_m), signal)
        for track in self.path.tracks:
            yield _Mark(self._time_to(track.start_m), track, 1)
            yield _Mark(self._time_to(track.end_m + length), track, -1)
        for head in self.path.heads:
            for axle in range(axles):
                yield _Mark(self._time_to(head.at_m + length * axle / (axles - 1)), head, axle)
