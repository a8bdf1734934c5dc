"""A train: it runs at its one speed, and stands at a signal that it may not pass."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ...runtime.messages.errors import choices, shorten
from ...runtime.model.values import BOOL, Integer, Type, Value
from ...runtime.reading.text import plain
from .equipment import Equipment
from .moment import Moment, Patience
from .paths import Head, Path, Signal, Track

START_MS = 3000  # from a signal clearing to a standing train moving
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
    routes: bool = True  # the stand-in interlocking sets them
    signallers: bool = False  # stand-ins press the block's buttons
    obeys: bool = True  # it stops at signals

    def with_option(self, name: str, value: Value) -> TrainPlan:
        """From a value as users write it. Raises ValueError with the cause."""
        if name not in TRAIN_OPTIONS:
            raise ValueError(f"a train has no '{shorten(name)}'.{choices(name, TRAIN_OPTIONS)}")
        kind = TRAIN_OPTIONS[name]
        parsed: Any = kind.show(kind.parse(plain(str(value)).removesuffix(_UNITS.get(name, ""))))
        return replace(self, **{name: parsed})


class TrainPosition(NamedTuple):
    number: int
    origin: str
    destination: str
    head_m: float  # along its path, from where it started
    tail_m: float
    tracks: tuple[str, ...]  # under it, from tail to head; none before it starts
    waiting_at: str  # the signal at which it stands, if any

    @property
    def doing(self) -> str:
        on = f" on {', '.join(self.tracks)}" if self.tracks else ""
        return f"waits at {self.waiting_at}{on}" if self.waiting_at else f"runs{on}"

    def __str__(self) -> str:
        return f"train {self.number} from {self.origin} {self.doing}"


class _Mark(NamedTuple):
    """Something that happens once the train has run for so long."""

    run_ms: int
    thing: Signal | Track | Head
    step: int = 0  # onto a track 1 and off it -1; at a head, which axle


class Train:
    def __init__(self, number: int, plan: TrainPlan, path: Path, now_ms: int) -> None:
        self.number, self.plan, self.path = number, plan, path
        self.tracks: list[str] = []
        # The next one is last. A signal is listed first, so it comes before the track behind it.
        self._marks = sorted(self._list_marks(), key=lambda mark: mark.run_ms)[::-1]
        # How long it had run when it stopped, and when it would have left had it never stopped.
        self._standing_ms = 0 if path.starts_at_signal else None
        self._set_off_ms = now_ms
        self._driver = Patience(START_MS)

    @property
    def arrived(self) -> bool:
        return not self._marks

    def is_held_at(self, moment: Moment, signal: Signal) -> bool:
        if self._standing_ms is None or self._marks[-1].thing is not signal:
            return False
        return not self._may_pass(moment, self._marks[-1])

    def has_run(self, moment: Moment, metres: float, after_ms: int = 0) -> bool:
        run_ms = self._time_to(metres) + after_ms
        if self._standing_ms is not None:
            return self._standing_ms >= run_ms
        return moment.reached(self._set_off_ms + run_ms)

    def position(self, now_ms: int) -> TrainPosition:
        run_ms, signal = now_ms - self._set_off_ms, ""
        if self._standing_ms is not None:
            run_ms, thing = self._standing_ms, self._marks[-1].thing
            signal = thing.name if isinstance(thing, Signal) else ""
        head_m = min(run_ms, self._marks[-1].run_ms) * self.plan.speed / _MS_PER_METRE_AT_1_KMH
        return TrainPosition(
            self.number, self.path.origin, self.path.destination,
            head_m, head_m - self.plan.length, tuple(self.tracks), signal,
        )  # fmt: skip

    def advance(self, moment: Moment, equipment: Equipment) -> None:
        if self._standing_ms is not None:
            if not self._driver.ends(moment, self._may_pass(moment, self._marks[-1]) or None):
                return
            self._set_off_ms, self._standing_ms = moment.now_ms - self._standing_ms, None
        while self._marks and moment.reached(self._set_off_ms + self._marks[-1].run_ms):
            run_ms, thing, step = mark = self._marks[-1]
            if not self._may_pass(moment, mark):
                self._standing_ms = run_ms
                return
            self._marks.pop()
            if isinstance(thing, Head):
                equipment.count(moment, thing.total, leading=step == 0)
            elif isinstance(thing, Track):
                (self.tracks.append if step > 0 else self.tracks.remove)(thing.name)
                for detector in thing.detectors:
                    equipment.shunt(moment, detector, step)

    def _may_pass(self, moment: Moment, mark: _Mark) -> bool:
        if not isinstance(signal := mark.thing, Signal) or not self.plan.obeys:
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
