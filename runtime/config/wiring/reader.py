"""Reads `devices:` and `io:`, from a config and from a wiring file."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ...messages import sentences, tr
from ...messages.errors import InputError, Problems, did_you_mean, shorten, too_big
from ...model.program import Point, Program
from ...reading.document import Mapping, Node, Scalar
from ...reading.text import lookalike, plain
from .checks import check_wiring, warn_of_unwired
from .devices import MAX_DEVICES, read_device
from .io_map import Device, Wire, Wiring
from .lines import warn_of_slow_lines
from .wires import make_wire, split_key, split_target

WIRING_FILE_KEYS = ("format", "stations", "devices", "io")
_MAX_SPELLING_CHECKS = 50  # each compares one name with every point


class _WiringSource(NamedTuple):
    """The `devices:` and `io:` of one file: the config itself, or a wiring file."""

    fields: dict[str, Node]
    stations: dict[str, str]  # the pair's name for each station that the file names
    shared: bool  # it may serve other pairs too, which have other points


class WiringReader:
    """Reads the wiring in two steps.

    `add_own` and `add_file` read the devices before the logic is expanded, because rungs may use
    their health contacts. `read` reads the wires afterwards, because they name the points.
    """

    def __init__(self, stations: Sequence[str], problems: Problems) -> None:
        self._stations = stations
        self._problems = problems
        self._parts: list[_WiringSource] = []
        self._file: Path | None = None
        self._devices: dict[str, Device] = {}
        self._spelling_checks = 0
        self.names: dict[str, Scalar] = {}  # of every device, even one with a mistake

    def add_own(self, fields: dict[str, Node]) -> None:
        self._add(_WiringSource(fields, {}, shared=False))

    def add_file(self, document: Mapping, path: Path | None) -> None:
        self._file = path
        if document.get("system") or document.get("rungs"):
            raise document.error(
                tr("a wiring file is needed here, with only 'devices:' and 'io:'.")
            )
        document.check_format(self._problems)
        fields = document.fields(self._problems, WIRING_FILE_KEYS)
        renamed = self._rename(fields["stations"]) if "stations" in fields else {}
        self._add(_WiringSource(fields, renamed, shared=True))

    def _rename(self, node: Node) -> dict[str, str]:
        """Matches a wiring file's stations to the pair's by order, unless they have its names."""
        names = [item.name() for item in node.listed()]
        if len(set(names)) != len(names):
            raise node.error(tr("list different stations, like [A, B]."))
        if set(names) <= set(self._stations):
            return {}
        if len(names) != len(self._stations):
            raise node.error(
                tr(
                    "the pair has {stations} stations, but this lists {listed}.",
                    stations=len(self._stations),
                    listed=len(names),
                )
            )
        return dict(zip(names, self._stations, strict=True))

    def _add(self, part: _WiringSource) -> None:
        self._parts.append(part)
        for key, node in self._pairs(part, "devices"):
            if len(self.names) >= MAX_DEVICES:
                raise too_big(
                    key.position,
                    tr("there are more than the limit of {limit} devices.", limit=MAX_DEVICES),
                )
            with self._problems.gather():
                first = next(
                    (k for n, k in self.names.items() if plain(n) == plain(key.text)), None
                )
                if first:
                    raise key.error(
                        tr(
                            "the device {device} is given twice; the first is at {position}.",
                            device=first.text,
                            position=first.position,
                        )
                    )
                self.names[key.name()] = key
                self._devices[key.name()] = read_device(key, node, self._problems)

    def _pairs(self, part: _WiringSource, section: str) -> list[tuple[Scalar, Node]]:
        with self._problems.gather():
            return part.fields[section].mapping().pairs if section in part.fields else []
        return []

    def read(self, program: Program) -> Wiring:
        wires = [wire for part in self._parts for wire in self._wires(part, program)]
        wiring = Wiring(tuple(self._devices.values()), tuple(wires), self._file)
        check_wiring(wiring, self._problems)
        sections = [
            p.fields[key] for key in ("io", "devices") for p in self._parts if key in p.fields
        ]
        if wiring.devices and not self._problems.failed:
            warn_of_unwired(wiring, program, sections[0].position, self._problems)
            warn_of_slow_lines(wiring, self._problems)
        return wiring

    def _wires(self, part: _WiringSource, program: Program) -> list[Wire]:
        lines = self._pairs(part, "io")
        names = [_renamed(split_key(key.text)[0], part.stations) for key, _ in lines]
        unlisted = {plain(name) for name in program.named.keys() - names}
        may_have_extra_points = part.shared and any(name in program.named for name in names)
        seen: dict[tuple[str, int | None], Scalar] = {}
        wires = []
        for name, (key, node) in zip(names, lines, strict=True):
            with self._problems.gather():
                if name not in program.named:
                    # A bench may have points that this pair lacks. But a name that differs from
                    # a point's only in case, width or punctuation is a mistake.
                    if not may_have_extra_points or plain(name) in unlisted or lookalike(name):
                        raise self._unknown(key, name, program, part)
                    self._problems.warn(
                        key.position,
                        tr(
                            "this config has no point '{name}'. It is left out.", name=shorten(name)
                        ),
                    )
                    continue
                point = program.named[name]
                _, value = split_key(key.text)
                equals = None if value is None else _value(key, point, value)
                first = seen.setdefault((name, equals), key)
                if first is not key:
                    raise key.error(
                        tr(
                            "'{key}' is given twice; the first is on line {line}. "
                            "For several addresses, write one list.",
                            key=shorten(key.text),
                            line=first.position.line,
                        )
                    )
                for item in node.listed() or [node]:
                    with self._problems.gather():
                        wires += self._wire(point, equals, item)
        return wires

    def _wire(self, point: Point, equals: int | None, node: Node) -> list[Wire]:
        inverted, name, address = node.parsed(lambda text: split_target(text, self.names))
        if name not in self._devices:  # its own mistake has been reported
            return []
        device = self._devices[name]
        where = node.position
        return [node.parsed(lambda _: make_wire(point, equals, device, address, inverted, where))]

    def _unknown(self, key: Scalar, name: str, program: Program, part: _WiringSource) -> InputError:
        self._spelling_checks += 1
        message = tr("there is no point '{name}'.", name=shorten(name))
        if self._spelling_checks <= _MAX_SPELLING_CHECKS:
            message += did_you_mean(name, program.named)
        if part.shared and not part.stations and name.partition(".")[0] not in program.stations:
            advice = tr("If the pair's stations have other names, list this file's as 'stations:'.")
            message = sentences(message, advice)
        return key.error(message)


def _renamed(name: str, stations: dict[str, str]) -> str:
    station, dot, rest = name.partition(".")
    return stations.get(station, station) + dot + rest


def _value(key: Scalar, point: Point, text: str) -> int:
    return key.parsed(lambda _: point.type.parse(text))
