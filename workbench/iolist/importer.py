"""Makes a wiring file from an I/O list.

The list is checked by the loader that reads every wiring file, with the cells' rows and columns
as its positions. Whatever in the list is not wiring is kept in comments. The file is the same in
both languages.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ...runtime.config.loader import Config, load_config
from ...runtime.config.wiring.io_map import Wire, Wiring
from ...runtime.config.wiring.wires import split_key
from ...runtime.messages import sentences, tr
from ...runtime.messages.errors import (
    InputError,
    Position,
    Problem,
    Problems,
    did_you_mean,
    mistake,
    shorten,
)
from ...runtime.model.program import Point, Program
from ...runtime.model.values import BOOL
from ...runtime.reading.document import Mapping, Node, Scalar, Sequence, from_python
from ...runtime.reading.text import plain, printable
from ..formats.sheets import Cell
from ..formats.yaml_text import commented, devices_section, flow
from . import columns as c
from .cells import is_inverted, repaired_address, split_registers
from .devices import Devices
from .remarks import escaped, to_comment
from .table import Entry, read_table

_SPARE = ("", "-", "/", "spare", "reserved", "unused", "备用", "预留", "保留", "空")
_WIRING_COLUMNS = (c.POINT, c.DEVICE, c.ADDRESS, c.INVERTED)
_MAX_SPELLING_CHECKS = 20  # each compares one name with every point


class Imported(NamedTuple):
    text: str
    wiring: Wiring
    warnings: tuple[Problem, ...]


def load_for_import(config: str) -> Config:
    """Loads a config, without its wiring if that is missing or wrong: the list will replace it."""
    try:
        return load_config(config)
    except InputError:
        return load_config(config, wiring={"format": 1})


def import_list(path: Path, config: Config) -> Imported:
    """Reads a list of the config's points. Raises InputError with each mistake at its cell."""
    try:
        return _Importer(path, config).run()
    except InputError as error:
        raise InputError(*(_in_sheet_terms(each, path) for each in error.problems)) from None


def _in_sheet_terms(problem: Problem, path: Path) -> Problem:
    """Adds the row and the column letter to a message about a cell."""
    problem = problem._replace(message=printable(problem.message))
    file, row, column = problem.position
    if not (row and file.startswith(str(path))):
        return problem
    letters = ""
    while column:
        column, rest = divmod(column - 1, 26)
        letters = chr(ord("A") + rest) + letters
    message = tr(
        "row {row}, column {column}: {message}", row=row, column=letters, message=problem.message
    )
    return problem._replace(message=message)


class _Importer:
    def __init__(self, path: Path, config: Config) -> None:
        self.path = path
        self.config = config
        self.problems = Problems()
        self.table = read_table(path, self.problems)
        self.points = _spellings(config.program)
        self.split = split_registers(entry.text(c.ADDRESS) for entry in self.table.entries)
        self.devices = Devices(self.table.entries, config.wiring.devices, self.problems)
        self.lines: dict[str, tuple[Scalar, list[Node]]] = {}
        self.remarks: dict[Position, str] = {}  # by the position of the address
        self.kept: list[str] = []
        self.misspelt = 0

    def run(self) -> Imported:
        for entry in self.table.entries:
            with self.problems.gather():
                self._read(entry)
        where = Position(str(self.path))
        io: list[tuple[Scalar, Node]] = [
            (key, Sequence(targets, key.position)) for key, targets in self.lines.values()
        ]
        devices = Mapping(list(self.devices.declared.values()), where)
        document = {"format": 1, "devices": devices, "io": Mapping(io, where)}
        config = self.config
        with self.problems.gather():
            wiring = from_python(document, where)
            config = load_config(config.document, wiring=wiring, base=config.path.parent)
        if not self.lines and not self.problems.failed:
            self.problems.error(where, tr("no row has both a point and an address."))
        self.problems.raise_errors()
        warnings = (_in_sheet_terms(each, self.path) for each in self.problems.sorted())
        text = "\n".join(self._text(config.wiring)) + "\n"
        return Imported(text, config.wiring, (*warnings, *config.warnings))

    def _read(self, entry: Entry) -> None:
        for column in (*_WIRING_COLUMNS, c.STATION):
            if column in entry.cells and entry.cells[column].flaw:
                raise mistake(entry.cells[column].position, entry.cells[column].flaw)
        name, value = split_key(entry.text(c.POINT))
        point = self._find(entry, name)
        if plain(entry.text(c.ADDRESS)) in _SPARE or (not point and plain(name) in _SPARE):
            self._keep(entry, point)
            return
        if point is None:
            raise self._unknown(entry, name)
        key = Scalar(point.name, entry.cells[c.POINT].position)
        if value is not None:
            key.text += " == " + key.parsed(lambda _: point.type.format(point.type.parse(value)))
        one_bit = value is not None or point.type == BOOL
        target = self._target(entry, one_bit)
        self.lines.setdefault(key.text, (key, []))[1].append(target)
        remarks = _remarks(entry, point, value is not None, _WIRING_COLUMNS)
        self.remarks[target.position] = to_comment(remarks)

    def _find(self, entry: Entry, name: str) -> Point | None:
        program = self.config.program
        station = entry.text(c.STATION)
        for spelling in (f"{station}.{name}", name):
            if point := program.named.get(spelling) or self.points.get(_folded(spelling)):
                if station in program.stations and point.station not in (station, None):
                    where = entry.cells[c.STATION].position
                    raise mistake(
                        where,
                        tr(
                            "{point} is at {station}, not at {other}.",
                            point=point.name,
                            station=point.station,
                            other=station,
                        ),
                    )
                return point
        return None

    def _unknown(self, entry: Entry, name: str) -> InputError:
        program = self.config.program
        station = entry.text(c.STATION)
        name = f"{station}.{name}" if station and "." not in name else name
        self.misspelt += 1
        message = tr("there is no point '{name}'.", name=shorten(name))
        if any(f"{each}.{name}" in program.named for each in program.stations):
            advice = tr(
                "Say which station, like {example}, or fill a Station column.",
                example=f"{program.stations[0]}.{name}",
            )
            message = sentences(message, advice)
        elif self.misspelt <= _MAX_SPELLING_CHECKS:
            message += did_you_mean(name, program.named)
        return mistake(entry.cells[c.POINT].position, message)

    def _keep(self, entry: Entry, point: Point | None) -> None:
        """Keeps a row that wires nothing as a comment: a spare, a caption or an unwired point."""
        for cell in entry.cells.values():
            first, *rest = re.split("[,;\t，；]", cell.text)
            if rest and not point and _folded(first) in self.points:
                cause = tr(
                    "the cells of this row are not separated. Separate them as in the header."
                )
                raise mistake(cell.position, cause)
        cells = _remarks(entry, point, one_bit=False, used=())
        if point and cells.keys() <= {c.POINT} and "=" not in cells[c.POINT]:
            return  # an export lists every unwired point
        if entry.text(c.CONNECTION) and cells.keys() == {c.DEVICE}:
            return  # it only declares a device
        self.kept.append(to_comment(cells))
        where = entry.cells[c.ADDRESS if point else c.POINT].position
        if point:
            warning = tr("{point} has no address. It is kept as a comment.", point=point.name)
        else:
            warning = tr("this row wires no point. It is kept as a comment.")
        self.problems.warn(where, warning)

    def _target(self, entry: Entry, one_bit: bool) -> Scalar:
        """Returns what follows the point on the row's line of `io:`, such as `not bench di 3`."""
        cell = entry.cells[c.ADDRESS]
        device = entry.text(c.DEVICE)
        inverted = c.INVERTED in entry.cells and is_inverted(entry.cells[c.INVERTED])
        words = cell.text.split()
        # The Address cell may also hold `not` and the device.
        if len(words) > 1 and plain(words[0]) == "not":
            inverted = True
            del words[0]
        if len(words) > 1 and not device and plain(words[0]) in self.devices.declared:
            device = words.pop(0)
        cell = cell._replace(text=" ".join(words))
        address = repaired_address(cell, entry.cells.values(), one_bit, self.split, self.problems)
        where = entry.cells.get(c.DEVICE, cell).position
        device = self.devices.name_for(Cell(device, where), address)
        place = f"{device} {address}"
        return Scalar(f"not {place}" if inverted else place, cell.position)

    def _text(self, wiring: Wiring) -> Iterator[str]:
        yield from (f"# {escaped(title)}" for title in self.table.titles)
        yield "format: 1"
        if self.config.program.stations:
            yield f"stations: {flow(self.config.program.stations)}"
        yield from ("", *devices_section(wiring.devices), "", "io:")
        by_key: dict[str, list[Wire]] = {}
        for wire in wiring.wires:
            by_key.setdefault(wire.key, []).append(wire)
        for key, wires in by_key.items():
            start = f"  {flow(key)}:"
            if len(wires) > 1:
                yield start
                start = "    -"
            for wire in wires:
                yield commented(f"{start} {flow(wire.target)}", self.remarks[wire.position], 44)
        yield from (f"  # row: {comment}" for comment in self.kept)


def _folded(name: str) -> str:
    return "".join(plain(name).replace("。", ".").split())


def _spellings(program: Program) -> dict[str, Point]:
    """Indexes the points by folded name and by Chinese label. Ambiguous spellings are left out."""
    pairs = [(_folded(point.name), point) for point in program.named.values()]
    pairs += [
        (_folded(point.name.removesuffix(point.local_name) + point.notes.zh), point)
        for point in program.named.values()
        if point.notes.zh and point.source is None and point.notes.zh != point.local_name
    ]
    uses = Counter(spelling for spelling, _ in pairs)
    return {spelling: point for spelling, point in pairs if uses[spelling] == 1}


def _remarks(
    entry: Entry, point: Point | None, one_bit: bool, used: tuple[str, ...]
) -> dict[str, str]:
    """Returns the cells that an export could not write again from the wiring and the logic."""
    derived = c.derived_in_each_lang(point, one_bit) if point else []
    return {
        key: cell.text
        for key, cell in entry.cells.items()
        if cell.text
        and key not in (*used, c.CONNECTION)
        and all(cell.text != each.get(key) for each in derived)
    }
