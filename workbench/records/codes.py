"""The code-sequence table (码序表) of a line, read off the running logic."""

from __future__ import annotations

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from ...adapters.field.line import items_of, line_paths
from ...adapters.field.paths import Path, Track
from ...runtime.model.program import Point, Program
from ...runtime.model.values import Enum
from ..bench import Bench

_SETTLE_MS = 10_000
_TURN_MS = 3_600_000

_WORDS = {
    "title": ("From {} to {}", "{} → {}"),
    "carrier": ("Carrier", "载频"),
    "home": ("Home {}", "进站{}"),
    "red out": ("Home red lamp out", "进站红灯断丝"),
    "train": ("Train in {}", "{} 占用"),
}


class Show(StrEnum):
    CODE = "code"
    HZ = "hz"
    SIGNAL = "signal"


class Row(NamedTuple):
    label: str
    cells: tuple[str, ...]


class CodeTable(NamedTuple):
    """One direction. The columns are in the order in which a train meets them."""

    title: str
    columns: tuple[str, ...]
    carriers: Row | None
    at_rest: Row  # the line clear and the home signal at red
    changes: tuple[Row, ...]


def code_tables(program: Program, show: Show, language: str) -> list[CodeTable]:
    """Raises ValueError if the program is not a coded line."""
    paths = line_paths(program)
    if not paths or not all(program.find(track.name, "code") for track in _line_tracks(paths[0])):
        raise ValueError("this config has no coded line. Give one with 'system: auto-block'.")
    return [_Survey(program, path, show, language).table() for path in paths]


def _line_tracks(path: Path) -> tuple[Track, ...]:
    return path.tracks[1:-1]  # without the throats


class _Survey:
    def __init__(self, program: Program, path: Path, show: Show, language: str) -> None:
        self._program, self._path, self._chinese = program, path, language == "zh"
        self._bench = Bench(program)
        self._of_tracks = show is not Show.SIGNAL
        if self._of_tracks:
            self._columns = self._points("code" if show is Show.CODE else "code_hz")
        else:
            sections = items_of(program.options.get("sections"))
            forward = path.origin == program.stations[0]
            self._columns = [
                program.point(f"{section.name}.{'signal' if forward else 'reverse_signal'}")
                for section in (sections if forward else reversed(sections))
            ]

    def table(self) -> CodeTable:
        self._turn_line()
        carriers = self._row("carrier", points=self._points("carrier")) if self._of_tracks else None
        at_rest, *changes = self._home_rows()
        changes += reversed(list(self._train_rows()))
        return CodeTable(
            self._say("title", self._path.origin, self._path.destination),
            tuple(point.scope for point in self._columns),
            carriers, at_rest, tuple(changes),
        )  # fmt: skip

    def _turn_line(self) -> None:
        bench, origin = self._bench, self._path.origin
        bench.set({f"{origin}.departure_route": True})
        if not bench.run(bench.scans_in(_TURN_MS), lambda: bench[f"{origin}.direction"] == "send"):
            raise ValueError(f"a departure route at {origin} does not turn the line.")
        bench.set({f"{origin}.departure_route": False})

    def _home_rows(self) -> Iterator[Row]:
        engine, station = self._bench.engine, self._path.destination
        home = self._program.point(f"{station}.home_signal")
        for aspect in range(home.type.high + 1):
            engine.set(home.slot, aspect)
            yield self._row("home", self._name(home, aspect))
        engine.set(home.slot, home.safe)
        if lamp := self._program.find(station, "home_red_lamp_ok"):
            engine.set(lamp.slot, False)
            yield self._row("red out")
            engine.set(lamp.slot, True)

    def _train_rows(self) -> Iterator[Row]:
        """One axle is stepped along the line, so that counters and track circuits both see it."""
        engine = self._bench.engine
        for track in _line_tracks(self._path):
            for total in (head.total for head in self._path.heads if head.at_m == track.start_m):
                engine.set(total.slot, engine.state[total.slot] + 1)
            for detector in track.detectors:
                engine.set(detector.slot, False)
            yield self._row("train", track.name)
            for detector in track.detectors:
                engine.set(detector.slot, True)

    def _row(self, label: str, detail: str = "", points: list[Point] | None = None) -> Row:
        bench, program = self._bench, self._program
        crossing_ms = program.link_timeout_ms + program.link_delay_ms
        bench.run(bench.scans_in(_SETTLE_MS + 4 * crossing_ms))
        cells = (self._name(p, bench.engine.state[p.slot]) for p in points or self._columns)
        return Row(self._say(label, detail), tuple(cells))

    def _points(self, name: str) -> list[Point]:
        return [self._program.point(f"{track.name}.{name}") for track in _line_tracks(self._path)]

    def _name(self, point: Point, raw: int) -> str:
        kind = point.type
        return (
            kind.zh[raw]
            if self._chinese and isinstance(kind, Enum) and kind.zh
            else kind.format(raw)
        )

    def _say(self, word: str, *details: str) -> str:
        return _WORDS[word][self._chinese].format(*details)
