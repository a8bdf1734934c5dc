"""A stand-in for the station interlocking: it sets each train's routes and releases them."""

from __future__ import annotations

from collections.abc import Set
from dataclasses import dataclass, field
from itertools import chain

from .moment import Moment, Patience
from .paths import Route
from .signallers import block_forbids
from .trains import Train

REPLACE_MS = 1000  # from a train passing a signal to its return to red
REST_MS = 3000  # from a route's release to the next over the same tracks
RETRY_MS = 30_000  # a route whose signal stays red for so long is cancelled and set anew


@dataclass(eq=False)
class _RouteRequest:
    train: Train
    route: Route
    is_set: bool = False
    passed: bool = False
    retry: Patience = field(default_factory=lambda: Patience(RETRY_MS))


class Interlocking:
    """A route that was set by hand is released behind the train like any other."""

    def __init__(self) -> None:
        self._calls: list[_RouteRequest] = []
        self._free_from_ms: dict[str, int] = {}

    def expect(self, train: Train) -> None:
        self._calls += [_RouteRequest(train, route) for route in train.path.routes]

    def advance(self, moment: Moment, trains: list[Train]) -> None:
        for call in self._calls[:]:
            self._follow(moment, call)
        for call in self._calls:
            if not call.is_set and self._may_set(moment, call, trains):
                call.is_set, route = True, call.route
                if route.locked:
                    moment.write(route.locked, True)
                aspect = route.signal.aspect
                if aspect and aspect.is_input and moment.read(aspect) == aspect.safe:
                    moment.write(aspect, aspect.type.parse(route.proceed))

    def is_taken(self, tracks: Set[str], trains: list[Train]) -> bool:
        routes = (call.route.tracks for call in self._calls if call.is_set)
        return not all(map(tracks.isdisjoint, chain(routes, (train.tracks for train in trains))))

    def _may_set(self, moment: Moment, call: _RouteRequest, trains: list[Train]) -> bool:
        train, route = call.train, call.route
        if not train.plan.routes or not train.has_run(moment, route.call_m):
            return False
        if self.is_taken(route.tracks, trains):
            return False
        if route is train.path.routes[0] and (
            block_forbids(moment, train.path)
            or any(
                other.number < train.number and other.path.destination == train.path.origin
                for other in trains
            )
        ):
            return False
        return moment.reached(max(self._free_from_ms.get(name, 0) for name in route.tracks))

    def _follow(self, moment: Moment, call: _RouteRequest) -> None:
        train, route = call.train, call.route
        if not train.has_run(moment, route.signal.at_m, after_ms=1):
            refused = call.is_set and train.is_held_at(moment, route.signal)
            if call.retry.ends(moment, refused or None):
                self._release(moment, call)
            return
        call.is_set = True
        if train.has_run(moment, route.end_m + train.plan.length):
            self._release(moment, call)
            self._calls.remove(call)
        elif not call.passed and train.has_run(moment, route.signal.at_m, REPLACE_MS):
            call.passed = True
            _replace_signal(moment, route)

    def _release(self, moment: Moment, call: _RouteRequest) -> None:
        route, call.is_set = call.route, False
        self._free_from_ms |= dict.fromkeys(route.tracks, moment.now_ms + REST_MS)
        moment.due_ms = moment.now_ms
        if route.locked:
            moment.write(route.locked, False)
        if not call.passed:
            _replace_signal(moment, route)


def _replace_signal(moment: Moment, route: Route) -> None:
    if (aspect := route.signal.aspect) and aspect.is_input:
        moment.write(aspect, aspect.safe)
