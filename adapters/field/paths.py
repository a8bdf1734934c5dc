"""What a train meets on its way, in metres from where it starts."""

from __future__ import annotations

from typing import NamedTuple

from ...runtime.model.program import Point


class Track(NamedTuple):
    name: str
    start_m: float
    end_m: float
    detectors: tuple[Point, ...]  # inputs that are true while it is clear


class Signal(NamedTuple):
    """A signal or marker board. With a dark or missing aspect, the driver obeys the code."""

    name: str
    at_m: float
    aspect: Point | None
    code: Point | None = None  # of the track in rear


class Head(NamedTuple):
    """An axle counter's head, with the total that it keeps for this direction."""

    at_m: float
    total: Point


class Route(NamedTuple):
    """A route. It is requested when the train's head is at `call_m`, and released behind it."""

    call_m: float
    signal: Signal  # the interlocking sets its aspect if that is an input
    end_m: float
    tracks: frozenset[str]  # which no other route may hold meanwhile
    locked: Point | None = None
    proceed: str = "yellow"
    released: Point | None = None  # the closed-circuit input, which is up while it is released


class Desk(NamedTuple):
    """The lamps and buttons of a station where operators set up the block."""

    departure_lamp: Point
    arrival_lamp: Point | None
    block_button: Point | None
    reset_button: Point | None
    mode: Point | None


class Path(NamedTuple):
    """The way of a train from its origin to its destination."""

    origin: str
    destination: str
    tracks: tuple[Track, ...]
    signals: tuple[Signal, ...]
    routes: tuple[Route, ...]
    heads: tuple[Head, ...] = ()
    desks: tuple[Desk, Desk] | None = None  # at the origin and the destination

    @property
    def starts_at_signal(self) -> bool:
        """True if the train starts at a signal. Otherwise it enters its first track at once."""
        return self.signals[0].at_m == 0

    def moves(self) -> list[Point]:
        """Returns the inputs that a train and its routes change, without the desks' buttons."""
        points = [
            *(detector for track in self.tracks for detector in track.detectors),
            *(head.total for head in self.heads),
            *(point for route in self.routes for point in (route.locked, route.signal.aspect)),
            *(route.released for route in self.routes),
        ]
        return [point for point in points if point and point.is_input]
