"""The paths through a station, found from a program's table of routes."""

from __future__ import annotations

from ...runtime.model.program import Item, Program
from .line import detectors, find_input, items_of, length_of
from .paths import Path, Route, Signal, Track

_LENGTHS_M = {"approach": 800, "platform": 850}
_THROAT_M = 100


def station_paths(program: Program) -> list[Path]:
    """Returns a path for each route. It includes the next route, a straight one if possible."""
    table = _Table(program)
    return [table.path(route) for route in table.routes]


class _Table:
    """The options `tracks`, `signals` and `routes` of a station."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._tracks = {item.name: item.fields for item in items_of(program.options.get("tracks"))}
        self._signals = {
            item.name: item.fields for item in items_of(program.options.get("signals"))
        }
        self.routes = [
            route
            for route in items_of(program.options.get("routes"))
            if route.fields.get("from") in self._signals and self._sections(route)
        ]

    def path(self, first: Item) -> Path:
        tracks: list[Track] = []
        routes: list[Route] = []
        rear = self._signals[str(first.fields["from"])].get("rear")
        if rear in self._tracks:
            tracks.append(self._track(str(rear), 0))
        for route in (first, *self._onward(first)):
            call_m = tracks[-1].start_m if tracks else 0
            at_m = tracks[-1].end_m if tracks else 0
            sections = self._sections(route)
            for name in sections:
                tracks.append(self._track(name, tracks[-1].end_m if tracks else 0))
            name = str(route.fields["from"])
            signal = Signal(f"{name}.aspect", at_m, self._program.find(name, "aspect"))
            end_m = tracks[-1].start_m if self._receives(route) else tracks[-1].end_m
            locked = find_input(self._program, route.name, "locked")
            proceed = self._proceed(route)
            routes.append(Route(call_m, signal, end_m, frozenset(sections), locked, proceed))
        signals = tuple(route.signal for route in routes)
        return Path(first.name, tracks[-1].name, tuple(tracks), signals, tuple(routes))

    def _onward(self, route: Item) -> list[Item]:
        """Returns the next route as a list of one, or an empty list."""
        found = [each for each in self.routes if each.fields["from"] == route.fields.get("to")]
        return sorted(found, key=lambda each: not each.fields.get("straight"))[:1]

    def _sections(self, route: Item) -> list[str]:
        listed = route.fields.get("sections")
        names = listed if isinstance(listed, tuple) else ()
        return [name for name in names if isinstance(name, str) and name in self._tracks]

    def _receives(self, route: Item) -> bool:
        """Returns True for a receiving route, which ends on a platform track."""
        return self._tracks[self._sections(route)[-1]].get("role") == "platform"

    def _proceed(self, route: Item) -> str:
        """Returns the aspect that the route's signal clears to."""
        if self._receives(route):
            return "yellow" if route.fields.get("straight") else "double_yellow"
        return "yellow" if route.fields.get("to") else "green"

    def _track(self, name: str, start_m: float) -> Track:
        fields = self._tracks[name]
        length = length_of(fields.get("length"), _LENGTHS_M.get(str(fields.get("role")), _THROAT_M))
        return Track(name, start_m, start_m + length, detectors(self._program, "track_clear", name))
