"""Loads CONFIG: a station-pair file, a logic file, or the name of a shipped example."""

from __future__ import annotations

import os
from collections.abc import Mapping as AnyMapping
from dataclasses import dataclass
from pathlib import Path

from ..language.assembler import build_program, warn_of_unused
from ..language.expander import Expander
from ..language.layout import Layout
from ..language.meanings import Namespace
from ..language.outline import LOGIC_KEYS, Outline, text_of
from ..language.parameters import Parameter
from ..messages.errors import InputError, Position, Problem, Problems, choices, shorten
from ..model.program import DEVICE_OK, Notes, Program
from ..reading.document import Mapping, Node, Scalar, from_python
from ..reading.yaml_reader import read_document
from .library import SHIPPED, Library, find_config, relative_to
from .settings import SETTING_KEYS, Settings, read_settings
from .wiring.io_map import Wiring
from .wiring.reader import WiringReader

DEFAULT_SCAN_MS = 20
MAX_SCAN_MS = 10_000
# A logic file that runs by itself takes these too.
BENCH_KEYS = ("devices", "io", "wiring", *SETTING_KEYS)
PAIR_KEYS = ("format", "system", "stations", "title", "scan", *BENCH_KEYS)

Source = str | os.PathLike[str] | AnyMapping[str, object] | Node


@dataclass(frozen=True)
class Config:
    path: Path  # of the file that holds it
    document: Mapping
    program: Program
    settings: Settings
    parameters: dict[str, Parameter]  # the options that its system declares
    narrow: dict[str, str]  # option values that its system asks proofs to use
    files: tuple[Path, ...]  # the logic files
    warnings: tuple[Problem, ...]
    wiring: Wiring


def load_config(
    source: Source,
    *,
    scan_ms: int | None = None,
    options: AnyMapping[str, object] | None = None,
    wiring: Source | None = None,
    base: Path = Path(),
) -> Config:
    """Raises InputError with every mistake found.

    `scan_ms` and `options` override the file. `wiring`, a wiring file, replaces all its wiring.
    """
    path, document = _open(source, base)
    problems = Problems()
    try:
        with problems.gather():
            return _ConfigLoader(path, document, problems).load(scan_ms, options or {}, wiring)
    except RecursionError:
        problems.error(document.position, "constants, blocks or expressions are nested too deeply.")
    raise InputError(*problems.sorted())


def _open(source: Source, base: Path) -> tuple[Path, Mapping]:
    if isinstance(source, Scalar):
        path = find_config(source.text, base, source.position)
    elif isinstance(source, str | os.PathLike):
        path = find_config(os.fspath(source), base)
    else:
        document = from_python(source, Position("config")).mapping()
        return base / Path(document.position.file).name, document
    return path, read_document(path)


class _ConfigLoader:
    def __init__(self, path: Path, document: Mapping, problems: Problems) -> None:
        self.path, self.document, self.problems = path, document, problems
        self.library = Library(problems)
        system = document.get("system")
        if document.get("io") and not any(map(document.get, ("system", "inputs", "rungs"))):
            raise document.error(
                "'system:' is missing. If this is a wiring file, give it with --wiring, "
                "or name it under 'wiring:' in a station-pair file."
            )
        if system is None and not document.get("stations"):
            self.logic = Outline(path, document, problems, BENCH_KEYS)
            self.fields = self.logic.fields
            names = "AB" if "scope" in self.fields else ""
            self.stations = [(name, document.position) for name in names]
            return
        document.check_format(problems)
        self.stations = self._read_stations()
        if system is None:
            document.fields(problems, PAIR_KEYS + LOGIC_KEYS)
            raise document.error("'system:' is missing. Name a shipped system, or your own file.")
        self.logic = self.library.open(system, path)
        self.fields = document.fields(problems, (*PAIR_KEYS, *self.logic.parameters))

    def _read_stations(self) -> list[tuple[str, Position]]:
        node = self.document.get("stations")
        with self.problems.gather():
            if node is None:
                raise self.document.error("'stations:' is missing here. Write 'stations: [A, B]'.")
            stations = [(item.name(), item.position) for item in node.listed()]
            names = {name for name, _ in stations}
            if len(stations) not in (1, 2) or len(names) < len(stations) or "link" in names:
                raise node.error("list two different stations, like [A, B], neither named link.")
            return stations
        return [("A", self.document.position), ("B", self.document.position)]

    def load(
        self, scan_ms: int | None, overrides: AnyMapping[str, object], bench: Source | None
    ) -> Config:
        problems, logic = self.problems, self.logic
        settings = read_settings(self.fields, tuple(name for name, _ in self.stations), problems)
        period_ms = self._period()
        layout = Layout(
            self.stations, scan_ms or period_ms, settings.link.delay_ms, settings.link.timeout_ms,
            self.document.position, problems,
        )  # fmt: skip
        reader = self._open_wiring(bench)
        contacts = self._add_health_contacts(layout, reader)
        options = self._options(overrides)
        expander = Expander(layout, self.library.open)
        for space in self._spaces(layout):
            expander.expand_system(logic, space, options, self.document)
        self._check_device_names(layout, reader, contacts)
        program = build_program(expander, logic.path.stem, self._title(), self.fields | options)
        narrow = (
            logic.fields["narrow"].mapping().fields(problems, logic.parameters)
            if "narrow" in logic.fields
            else {}
        )
        wiring = reader.read(program)
        problems.raise_errors()
        warn_of_unused(program, set(wiring.by_slot), SHIPPED, layout)
        files = dict.fromkeys([logic.path, *(each.path for each in self.library.outlines.values())])
        return Config(
            self.path, self.document, program, settings, expander.parameters,
            {name: node.scalar().text for name, node in narrow.items()}, tuple(files),
            problems.sorted(), wiring,
        )  # fmt: skip

    def _spaces(self, layout: Layout) -> list[Namespace]:
        """Where the logic file runs: at each station, or once for the whole line."""
        scope = self.logic.fields.get("scope")
        once = scope is not None and scope.keyword(("station", "line")) == "line"
        return [layout.root] if once else list(layout.station_spaces.values()) or [layout.root]

    def _period(self) -> int:
        if node := self.fields.get("scan") or self.logic.fields.get("scan"):
            with self.problems.gather():
                if node.duration() > MAX_SCAN_MS:
                    raise node.error(f"the scan period is at most {MAX_SCAN_MS // 1000}s.")
                return node.duration()
        return DEFAULT_SCAN_MS

    def _options(self, overrides: AnyMapping[str, object]) -> dict[str, Node]:
        declared = self.logic.parameters
        is_pair = self.fields is not self.logic.fields
        options = {name: self.fields[name] for name in declared if is_pair and name in self.fields}
        for name, value in overrides.items():
            options[name] = node = from_python(value, self.document.position)
            if name not in declared:
                self.problems.error(
                    node.position, f"there is no option '{name}'.{choices(name, declared)}"
                )
        return options

    def _title(self) -> Notes:
        node = self.fields.get("title") or self.logic.fields.get("title")
        with self.problems.gather():
            if isinstance(node, Mapping):
                fields = node.fields(self.problems, ("en", "zh"))
                return Notes(en=text_of(fields, "en"), zh=text_of(fields, "zh"))
            if node:
                return Notes(en=node.scalar().text, zh=node.scalar().text)
        return Notes(en=self.logic.path.stem, zh=self.logic.path.stem)

    def _open_wiring(self, bench: Source | None) -> WiringReader:
        reader = WiringReader([name for name, _ in self.stations], self.problems)
        if bench is None:
            reader.add_own(self.fields)
        if bench is None and (node := self.fields.get("wiring")):
            bench = relative_to(self.path.parent, node.scalar().text)
            if not os.path.isfile(bench):
                name = shorten(node.scalar().text)
                raise node.error(f"there is no wiring file '{name}' beside this file.")
        if isinstance(bench, str | os.PathLike):
            reader.add_file(read_document(Path(bench)), Path(bench))
        elif bench is not None:
            reader.add_file(from_python(bench, Position("wiring")).mapping(), None)
        return reader

    def _add_health_contacts(self, layout: Layout, reader: WiringReader) -> dict[str, Namespace]:
        notes = Notes("The device answers, and its data is fresh.", "Device healthy", "设备正常")
        free = [name for name in reader.names if name not in layout.root.items]
        spaces = {name: layout.root.add_item(name, None) for name in free}
        for space in spaces.values():
            layout.add_system_input(space, DEVICE_OK, 1, notes)
        return spaces

    def _check_device_names(
        self, layout: Layout, reader: WiringReader, spaces: dict[str, Namespace]
    ) -> None:
        for name, key in reader.names.items():
            if layout.root.items[name] is not spaces.get(name):
                self.problems.error(
                    key.position,
                    f"{name} already names a station, a section or the link. "
                    "Give the device a name of its own.",
                )
