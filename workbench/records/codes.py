"""The code-sequence table (码序表) of a line, measured on the running logic.

For each direction, a `Bench` is given each home aspect and then each position of a train. The
codes are read after each change, so the table shows what the logic really does.
"""

from __future__ import annotations

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from ...adapters.field.line import items_of, line_paths
from ...adapters.field.paths import Path, Track
from ...runtime.messages import tr, tr_as
from ...runtime.model.program import Point, Program
from ..bench import Bench
from ..explain.reasons import value_label

_SETTLE_MS = 10_000
_TURN_MS = 3_600_000


class Show(StrEnum):
    CODE = "code"
    HZ = "hz"
    SIGNAL = "signal"


class Row(NamedTuple):
    label: str
    cells: tuple[str, ...]


class CodeTable(NamedTuple):
    """The table of one direction. The columns are in the order in which a train meets them."""

    title: str
    columns: tuple[str, ...]
    carriers: Row | None
    at_rest: Row  # the line clear and the home signal at red
    changes: tuple[Row, ...]


def code_tables(program: Program, show: Show) -> list[CodeTable]:
    """Returns a table for each direction. Raises ValueError if the program is not a coded line."""
    paths = line_paths(program)
    if not paths or not all(program.find(track.name, "code") for track in _line_tracks(paths[0])):
        raise ValueError(tr("this config has no coded line. Give one with 'system: auto-block'."))
    return [_Survey(program, path, show).table() for path in paths]


def _line_tracks(path: Path) -> tuple[Track, ...]:
    return path.tracks[1:-1]  # without the throats


class _Survey:
    """Measures the table of one direction."""

    def __init__(self, program: Program, path: Path, show: Show) -> None:
        self._program = program
        self._path = path
        self._show = show
        self._bench = Bench(program)
        if show is Show.SIGNAL:
            self._columns = self._signals()
        else:
            self._columns = self._points("code" if show is Show.CODE else "code_hz")

    def table(self) -> CodeTable:
        self._set_direction()
        carriers = None
        if self._show is not Show.SIGNAL:
            carriers = self._row(tr_as("code table", "Carrier"), self._points("carrier"))
        at_rest, *changes = self._home_rows()
        changes += reversed(list(self._train_rows()))
        title = tr_as(
            "code table",
            "From {origin} to {destination}",
            origin=self._path.origin,
            destination=self._path.destination,
        )
        if self._program.name:
            title = f"{title} ({self._program.name})"
        columns = tuple(point.scope for point in self._columns)
        return CodeTable(title, columns, carriers, at_rest, tuple(changes))

    def _set_direction(self) -> None:
        """Makes the path's origin the sender, by setting a departure route there."""
        bench = self._bench
        origin = self._path.origin
        bench.set({f"{origin}.departure_route": True})
        if not bench.run(bench.scans_in(_TURN_MS), lambda: bench[f"{origin}.direction"] == "send"):
            raise ValueError(
                tr(
                    "a departure route at {station} does not change the direction of the line.",
                    station=origin,
                )
            )
        bench.set({f"{origin}.departure_route": False})

    def _home_rows(self) -> Iterator[Row]:
        engine = self._bench.engine
        station = self._path.destination
        home = self._program.point(f"{station}.home_signal")
        for aspect in range(home.type.high + 1):
            engine.set(home.slot, aspect)
            yield self._row(tr_as("code table", "Home {aspect}", aspect=value_label(home, aspect)))
        engine.set(home.slot, home.safe)
        if lamp := self._program.find(station, "home_red_lamp_ok"):
            engine.set(lamp.slot, False)
            yield self._row(tr_as("code table", "Home red lamp out"))
            engine.set(lamp.slot, True)

    def _train_rows(self) -> Iterator[Row]:
        """Moves one axle from track to track, so that counters and track circuits both see it."""
        engine = self._bench.engine
        for track in _line_tracks(self._path):
            for total in (head.total for head in self._path.heads if head.at_m == track.start_m):
                engine.set(total.slot, engine.state[total.slot] + 1)
            for detector in track.detectors:
                engine.set(detector.slot, False)
            yield self._row(tr_as("code table", "Train in {track}", track=track.name))
            for detector in track.detectors:
                engine.set(detector.slot, True)

    def _row(self, label: str, points: list[Point] | None = None) -> Row:
        """Waits until the logic has settled, and then reads the points or the table's columns."""
        bench = self._bench
        link_ms = self._program.link_timeout_ms + self._program.link_delay_ms
        bench.run(bench.scans_in(_SETTLE_MS + 4 * link_ms))
        cells = (value_label(p, bench.engine.state[p.slot]) for p in points or self._columns)
        return Row(label, tuple(cells))

    def _points(self, name: str) -> list[Point]:
        return [self._program.point(f"{track.name}.{name}") for track in _line_tracks(self._path)]

    def _signals(self) -> list[Point]:
        program = self._program
        sections = items_of(program.options.get("sections"))
        if self._path.origin == program.stations[0]:
            return [program.point(f"{section.name}.signal") for section in sections]
        return [program.point(f"{section.name}.reverse_signal") for section in reversed(sections)]
