"""Reads `devices:` and `io:`, from a config and from a wiring file."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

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
    fields: dict[str, Node]
    stations: dict[str, str]  # the pair's name for each station that the part names
    shared: bool  # it may serve other pairs too, which have other points


class WiringReader:
    """Devices are read first, since rungs may use their health contacts; wires need the program."""

    def __init__(self, stations: Sequence[str], problems: Problems) -> None:
        self._stations, self._problems = stations, problems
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
            raise document.error("a wiring file is needed here, with only 'devices:' and 'io:'.")
        document.check_format(self._problems)
        fields = document.fields(self._problems, WIRING_FILE_KEYS)
        renamed = self._rename(fields["stations"]) if "stations" in fields else {}
        self._add(_WiringSource(fields, renamed, shared=True))

    def _rename(self, node: Node) -> dict[str, str]:
        names = [item.name() for item in node.listed()]
        if len(set(names)) != len(names):
            raise node.error("list different stations, like [A, B].")
        if set(names) <= set(self._stations):
            return {}
        if len(names) != len(self._stations):
            raise node.error(
                f"the pair has {len(self._stations)} stations, but this lists {len(names)}."
            )
        return dict(zip(names, self._stations, strict=True))

    def _add(self, part: _WiringSource) -> None:
        self._parts.append(part)
        for key, node in self._pairs(part, "devices"):
            if len(self.names) >= MAX_DEVICES:
                raise too_big(
                    key.position, f"there are more than the limit of {MAX_DEVICES} devices."
                )
            with self._problems.gather():
                first = next(
                    (k for n, k in self.names.items() if plain(n) == plain(key.text)), None
                )
                if first:
                    raise key.error(
                        f"the device {first.text} is given twice; the first is at {first.position}."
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
        spare = {plain(name) for name in program.named.keys() - names}
        fits = part.shared and any(name in program.named for name in names)
        seen: dict[tuple[str, int | None], Scalar] = {}
        wires = []
        for name, (key, node) in zip(names, lines, strict=True):
            with self._problems.gather():
                if name not in program.named:
                    # A bench may have points that this pair lacks, but a near miss is a mistake.
                    if not fits or plain(name) in spare or lookalike(name):
                        raise self._unknown(key, name, program, part)
                    self._problems.warn(
                        key.position, f"this config has no point '{shorten(name)}'. It is left out."
                    )
                    continue
                point, value = program.named[name], split_key(key.text)[1]
                equals = None if value is None else _value(key, point, value)
                if (first := seen.setdefault((name, equals), key)) is not key:
                    raise key.error(
                        f"'{shorten(key.text)}' is given twice; the first is on line "
                        f"{first.position.line}. For several addresses, write one list."
                    )
                for item in node.listed() or [node]:
                    with self._problems.gather():
                        wires += self._wire(point, equals, item)
        return wires

    def _wire(self, point: Point, equals: int | None, node: Node) -> list[Wire]:
        inverted, name, address = node.parsed(lambda text: split_target(text, self.names))
        if name not in self._devices:  # its own mistake has been reported
            return []
        device, where = self._devices[name], node.position
        return [node.parsed(lambda _: make_wire(point, equals, device, address, inverted, where))]

    def _unknown(self, key: Scalar, name: str, program: Program, part: _WiringSource) -> InputError:
        self._spelling_checks += 1
        affordable = self._spelling_checks <= _MAX_SPELLING_CHECKS
        advice = did_you_mean(name, program.named) if affordable else ""
        if part.shared and not part.stations and name.partition(".")[0] not in program.stations:
            advice += " If the pair names its stations otherwise, list this file's as 'stations:'."
        return key.error(f"there is no point '{shorten(name)}'.{advice}")


def _renamed(name: str, stations: dict[str, str]) -> str:
    station, dot, rest = name.partition(".")
    return stations.get(station, station) + dot + rest


def _value(key: Scalar, point: Point, text: str) -> int:
    return key.parsed(lambda _: point.type.parse(text))
