"""The line between two stations, found from a program's point names and options."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...runtime.model.program import Item, Option, Point, Program
from .paths import Desk, Head, Path, Route, Signal, Track

THROAT_M = 200
SECTION_M = 1200  # where the config gives no length


class _Piece(NamedTuple):
    name: str
    length_m: float
    detectors: tuple[Point, ...]


def line_paths(program: Program) -> list[Path]:
    """Returns a path from each station that has an exit signal."""
    if len(program.stations) != 2:
        return []
    first, second = program.stations
    return [
        _path(program, origin, destination)
        for origin, destination in ((first, second), (second, first))
        if program.find(origin, "exit_signal")
    ]


def items_of(option: Option) -> list[Item]:
    """Returns the items of a list option. Any other option has none."""
    return [item for item in option if isinstance(item, Item)] if isinstance(option, tuple) else []


def length_of(option: Option, otherwise: float) -> float:
    return option if isinstance(option, int | float) and option > 0 else otherwise


def find_input(program: Program, scope: str, name: str) -> Point | None:
    point = program.find(scope, name)
    return point if point and point.is_input else None


def detectors(program: Program, name: str, *scopes: str) -> tuple[Point, ...]:
    """Returns the input of this name from each scope that has one."""
    found = (find_input(program, scope, name) for scope in scopes)
    return tuple(point for point in found if point)


def _sections(program: Program) -> Iterator[tuple[str, list[_Piece]]]:
    """Yields each block section's name and tracks. A line without any is one nameless section."""
    sections = items_of(program.options.get("sections"))
    if not sections:
        length = length_of(program.options.get("length"), SECTION_M)
        yield "", [_Piece("line", length, detectors(program, "section_clear", *program.stations))]
    for section in sections:
        tracks = items_of(section.fields.get("tracks")) or [section]
        given = [length_of(track.fields.get("length"), 0) for track in tracks]
        whole = length_of(section.fields.get("length"), SECTION_M)
        rest = whole - sum(given)
        # Tracks without a length share the rest of their section.
        share = rest / given.count(0) if rest > 0 and 0 in given else whole / len(tracks)
        pieces = [
            _Piece(track.name, length or share, detectors(program, "track_clear", track.name))
            for track, length in zip(tracks, given, strict=True)
        ]
        yield section.name, pieces


def _path(program: Program, origin: str, destination: str) -> Path:
    forward = origin == program.stations[0]
    way = 1 if forward else -1
    tracks: list[Track] = []

    def add_track(piece: _Piece) -> Track:
        start = tracks[-1].end_m if tracks else 0
        tracks.append(Track(piece.name, start, start + piece.length_m, piece.detectors))
        return tracks[-1]

    def throat(station: str) -> Track:
        found = detectors(program, "throat_clear", station)
        return add_track(_Piece(f"{station}.throat", THROAT_M, found))

    def signal(scope: str, name: str, at_m: float, code: Point | None = None) -> Signal:
        return Signal(f"{scope}.{name}", at_m, program.find(scope, name), code)

    near = throat(origin)
    signals = [signal(origin, "exit_signal", 0)]
    approach_m = 0.0  # after the loop, the start of the last section
    for number, (section, pieces) in enumerate(list(_sections(program))[::way]):
        approach_m = tracks[-1].end_m
        if number:  # the exit signal protects the first section
            code = program.find(tracks[-1].name, "code")
            facing = signal(section, "signal" if forward else "reverse_signal", approach_m, code)
            signals.append(facing)
        for piece in pieces[::way]:
            add_track(piece)
    far = throat(destination)
    signals.append(signal(destination, "home_signal", far.start_m))
    locked = find_input(program, origin, "departure_route")
    released = find_input(program, origin, "FSBJ") if locked else None
    routes = (
        Route(0, signals[0], near.end_m, frozenset([near.name]), locked, released=released),
        Route(approach_m, signals[-1], far.end_m, frozenset([far.name])),
    )
    totals = [(near.end_m, origin, "axles_out"), (far.start_m, destination, "axles_in")]
    for track in tracks:  # a track's own head is at its end toward the second station
        if forward:
            totals.append((track.end_m, track.name, "axles_forward"))
        else:
            totals.append((track.start_m, track.name, "axles_reverse"))
    heads = []
    for at_m, scope, name in totals:
        if total := find_input(program, scope, name):
            heads.append(Head(at_m, total))
    here = _desk(program, origin)
    there = _desk(program, destination)
    return Path(
        origin,
        destination,
        tuple(tracks),
        tuple(each for each in signals if each.aspect or each.code),
        routes,
        tuple(heads),
        (here, there) if here and there else None,
    )


def _desk(program: Program, station: str) -> Desk | None:
    """Finds the block's lamps and buttons. Returns None if simulated operators cannot use them."""
    lamp = program.find(station, "FBD")
    if lamp is None:
        return None
    mode = program.find(station, "mode")
    # On a bench the mode may not be wired, and the lamp alone does not say who sets up the block.
    if mode is None and any(point.name == f"{station}.mode" for point in program.points):
        return None
    return Desk(
        departure_lamp=lamp,
        arrival_lamp=program.find(station, "JBD"),
        block_button=find_input(program, station, "BSA"),
        reset_button=find_input(program, station, "FUA"),
        mode=mode,
    )
