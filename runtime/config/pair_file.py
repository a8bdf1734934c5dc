"""Reads the tree of a station-pair file into plain data.

A logic file can also be a config. It is then read as a pair file whose system is the file itself.
"""

from __future__ import annotations

import unicodedata
from pathlib import Path
from typing import NamedTuple

from ..language.outline import LOGIC_KEYS, Outline
from ..messages import tr
from ..messages.errors import Position, Problems
from ..reading.document import Mapping, Node
from ..reading.text import UNPRINTABLE
from .library import Library, refuse_world_file
from .settings import SETTING_KEYS, Settings, read_settings

DEFAULT_SCAN_MS = 20
MAX_SCAN_MS = 10_000
MAX_NAME_LENGTH = 100
# A logic file that runs by itself takes these too.
BENCH_KEYS = ("name", "devices", "io", "wiring", *SETTING_KEYS)
PAIR_KEYS = ("format", "system", "stations", "title", "scan", *BENCH_KEYS)


class PairFile(NamedTuple):
    path: Path
    document: Mapping
    keys: dict[str, Node]  # the values of the known keys at the top
    logic: Outline  # the logic file of its system
    options: dict[str, Node]  # those of the keys that are options of the system
    stations: list[tuple[str, Position]]
    settings: Settings
    period_ms: int
    name: str  # empty if the pair has none

    @property
    def station_names(self) -> list[str]:
        return [name for name, _ in self.stations]


def read_pair_file(path: Path, document: Mapping, library: Library, problems: Problems) -> PairFile:
    """Reads the file and opens its system. Raises InputError if there is no logic to build."""
    _refuse_wiring_file(document)
    refuse_world_file(document)
    if document.get("system") or document.get("stations"):
        document.check_format(problems)
        stations = _read_stations(document, problems)
        logic = library.open(_system(document, problems), path)
        keys = document.fields(problems, (*PAIR_KEYS, *logic.parameters))
        options = {name: keys[name] for name in logic.parameters if name in keys}
    else:
        logic = Outline(path, document, problems, BENCH_KEYS)
        keys = logic.fields
        stations = _usual_stations(document) if "scope" in keys else []
        options = {}
    settings = read_settings(keys, tuple(name for name, _ in stations), problems)
    period_ms = _read_period(keys.get("scan") or logic.fields.get("scan"), problems)
    name = ""
    if "name" in keys and "name" not in options:  # a user's system may have an option of that name
        with problems.gather():
            name = read_name(keys["name"])
    return PairFile(path, document, keys, logic, options, stations, settings, period_ms, name)


def read_name(node: Node) -> str:
    """Reads the name of a pair. Texts that differ only in what cannot be seen give one name."""
    text = "" if node.empty else unicodedata.normalize("NFC", node.scalar().text)
    name = " ".join("".join(c for c in text if unicodedata.category(c) != "Cf").split())
    if not name:
        raise node.error(tr("a name is missing here."))
    if len(name) > MAX_NAME_LENGTH or UNPRINTABLE.search(name):
        message = tr(
            "a pair's name is at most {limit} characters, with no control character.",
            limit=MAX_NAME_LENGTH,
        )
        raise node.error(message)
    return name


def _refuse_wiring_file(document: Mapping) -> None:
    if document.get("io") and not any(map(document.get, ("system", "inputs", "rungs"))):
        raise document.error(
            tr(
                "'system:' is missing. If this is a wiring file, give it with --wiring, "
                "or name it under 'wiring:' in a station-pair file."
            )
        )


def _system(document: Mapping, problems: Problems) -> Node:
    system = document.get("system")
    if system is None:
        document.fields(problems, PAIR_KEYS + LOGIC_KEYS)  # reports a misspelt 'system:'
        raise document.error(tr("'system:' is missing. Name a shipped system, or your own file."))
    return system


def _read_stations(document: Mapping, problems: Problems) -> list[tuple[str, Position]]:
    node = document.get("stations")
    with problems.gather():
        if node is None:
            raise document.error(tr("'stations:' is missing here. Write 'stations: [A, B]'."))
        stations = [(item.name(), item.position) for item in node.listed()]
        names = {name for name, _ in stations}
        if len(stations) not in (1, 2) or len(names) < len(stations) or "link" in names:
            raise node.error(tr("list two different stations, like [A, B], neither named link."))
        return stations
    return _usual_stations(document)


def _usual_stations(document: Mapping) -> list[tuple[str, Position]]:
    return [("A", document.position), ("B", document.position)]


def _read_period(node: Node | None, problems: Problems) -> int:
    if node is not None:
        with problems.gather():
            period_ms = node.duration()
            if period_ms > MAX_SCAN_MS:
                limit = f"{MAX_SCAN_MS // 1000}s"
                raise node.error(tr("the scan period is at most {limit}.", limit=limit))
            return period_ms
    return DEFAULT_SCAN_MS
