"""The simulated interlocking: it sets each train's routes and releases them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Set
from dataclasses import dataclass, field
from itertools import chain

from ...runtime.model.program import Point
from .equipment import Equipment
from .moment import Moment, Patience
from .operators import block_forbids
from .paths import Route
from .trains import Train

CLOSE_MS = 1000  # from a train passing a signal to its return to red
REST_MS = 3000  # from a route's release to the next over the same tracks
RETRY_MS = 30_000  # a route whose signal stays red this long is cancelled and set again


@dataclass(eq=False)
class _RouteRequest:
    train: Train
    route: Route
    is_set: bool = False
    passed: bool = False  # the train has passed the signal, and the signal was closed
    retry: Patience = field(default_factory=lambda: Patience(RETRY_MS))


class Interlocking:
    """Sets routes for trains. It releases each route behind its train, even one set by hand.

    It drops a route's `released` input for a route that it sets, and picks it when the route is
    released or cancelled. For a route set by hand, it drops that input only if the route's own
    wire is broken. So a scenario may also operate the two inputs separately.
    """

    def __init__(self, routes: Iterable[Route], unwired: Collection[Point]) -> None:
        self._requests: list[_RouteRequest] = []
        self._free_from_ms: dict[str, int] = {}
        # The `locked` and `released` inputs of each route that has both, by the slot of the first.
        self._reports = {
            route.locked.slot: (route.locked, route.released)
            for route in routes
            if route.locked and route.released and route.released not in unwired
        }
        self._dropped: set[int] = set()  # the keys of those whose `released` it holds down

    def expect(self, train: Train) -> None:
        """Adds a request for each route on the train's path."""
        self._requests += [_RouteRequest(train, route) for route in train.path.routes]

    def advance(self, moment: Moment, trains: list[Train], equipment: Equipment) -> None:
        for request in self._requests[:]:
            self._follow(moment, request)
        for request in self._requests:
            if not request.is_set and self._may_set(moment, request, trains):
                request.is_set = True
                _set_route(moment, request.route)
                self._report(moment, request.route.locked, is_locked=True)
        for slot, (locked, released) in self._reports.items():
            if slot in self._dropped:
                if not moment.read(locked):
                    self._report(moment, locked, is_locked=False)
            elif equipment.hides(locked) and moment.read(locked) and moment.read(released):
                self._report(moment, locked, is_locked=True)

    def is_taken(self, tracks: Set[str], trains: list[Train]) -> bool:
        """Returns True if a set route or a train has any of these tracks."""
        routes = (request.route.tracks for request in self._requests if request.is_set)
        occupied = (train.tracks for train in trains)
        return not all(map(tracks.isdisjoint, chain(routes, occupied)))

    def _may_set(self, moment: Moment, request: _RouteRequest, trains: list[Train]) -> bool:
        train = request.train
        route = request.route
        if not train.plan.routes or not train.has_run(moment, route.call_m):
            return False
        if self.is_taken(route.tracks, trains):
            return False
        if route is train.path.routes[0] and _must_wait_to_leave(moment, train, trains):
            return False
        return moment.reached(max(self._free_from_ms.get(name, 0) for name in route.tracks))

    def _follow(self, moment: Moment, request: _RouteRequest) -> None:
        """Closes the signal and releases the route as the train moves, or cancels it to retry."""
        train = request.train
        route = request.route
        if not train.has_run(moment, route.signal.at_m, after_ms=1):
            refused = request.is_set and train.is_held_at(moment, route.signal)
            if request.retry.ends(moment, refused or None):
                self._release(moment, request)
            return
        request.is_set = True
        if train.has_run(moment, route.end_m + train.plan.length):
            self._release(moment, request)
            self._requests.remove(request)
        elif not request.passed and train.has_run(moment, route.signal.at_m, CLOSE_MS):
            request.passed = True
            _close_signal(moment, route)

    def _release(self, moment: Moment, request: _RouteRequest) -> None:
        route = request.route
        request.is_set = False
        self._free_from_ms |= dict.fromkeys(route.tracks, moment.now_ms + REST_MS)
        moment.due_ms = moment.now_ms
        if route.locked:
            moment.write(route.locked, False)
        self._report(moment, route.locked, is_locked=False)
        if not request.passed:
            _close_signal(moment, route)

    def _report(self, moment: Moment, locked: Point | None, *, is_locked: bool) -> None:
        """Drops or picks the `released` input of the route with this `locked` input, if any."""
        if locked is None or locked.slot not in self._reports:
            return
        _, released = self._reports[locked.slot]
        moment.write(released, not is_locked)
        if is_locked:
            self._dropped.add(locked.slot)
        else:
            self._dropped.discard(locked.slot)


def _must_wait_to_leave(moment: Moment, train: Train, trains: list[Train]) -> bool:
    """Returns True if the block is not set up, or an earlier train is coming to this place."""
    if block_forbids(moment, train.path):
        return True
    return any(
        other.number < train.number and other.path.destination == train.path.origin
        for other in trains
    )


def _set_route(moment: Moment, route: Route) -> None:
    """Locks the route, and clears its signal if that is an input and is closed."""
    if route.locked:
        moment.write(route.locked, True)
    aspect = route.signal.aspect
    if aspect and aspect.is_input and moment.read(aspect) == aspect.safe:
        moment.write(aspect, aspect.type.parse(route.proceed))


def _close_signal(moment: Moment, route: Route) -> None:
    aspect = route.signal.aspect
    if aspect and aspect.is_input:
        moment.write(aspect, aspect.safe)
