"""The wiring of a config as an I/O list. The points that are not wired yet get a row to fill in."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from ...runtime.config.loader import Config
from ...runtime.config.wiring.devices import device_fields
from ...runtime.config.wiring.io_map import Wire
from ...runtime.messages import current_lang
from ...runtime.reading.text import read_text
from ..formats.yaml_text import flow
from . import columns as c
from .remarks import from_comment

_ALWAYS = (c.POINT, c.DEVICE, c.ADDRESS, c.INVERTED, c.DIRECTION, c.TYPE, c.DESCRIPTION, c.NOTE)
_KEPT_ROW = re.compile(r"\s*# row:(.*)")

_Cells = dict[str, str]


def list_rows(config: Config) -> list[list[str]]:
    """Returns the header and then the rows, in the current language."""
    wiring = config.wiring
    paths = (path for path in (config.path, wiring.file) if path and path.is_file())
    sources = {str(path): read_text(path).split("\n") for path in paths}
    rows = [_wired(wire, sources) for wire in wiring.wires]
    kept = list(_kept_rows(sources.get(str(wiring.file or Path()), [])))
    listed = {wire.point.name for wire in wiring.wires}
    for cells in kept:
        point = config.program.named.get(cells.get(c.POINT, ""))
        listed.add(cells.get(c.POINT, ""))
        derived = c.derived_cells(point, one_bit=False) if point else {}
        rows.append(derived | cells)
    rows += (
        {c.POINT: point.name} | c.derived_cells(point, one_bit=False)
        for points in c.field_points(config.program)
        for point in points
        if point.name not in listed
    )
    for device in wiring.devices:
        first = next((row for row in rows if row.get(c.DEVICE) == device.name), None)
        if first is None:
            first = {c.DEVICE: device.name}
            rows.append(first)
        first[c.CONNECTION] = flow(device_fields(device))[1:-1]  # without the braces
    keys = dict.fromkeys([*_ALWAYS, *(key for row in rows for key in row if key != c.CONNECTION)])
    order = [*keys, c.CONNECTION]
    header = [c.heading_of(key) for key in order]
    return [header, *([row.get(key, "") for key in order] for row in rows)]


def _wired(wire: Wire, sources: dict[str, list[str]]) -> _Cells:
    """Returns a wire's row, with the cells that are kept in the comment on its line."""
    file, line, column = wire.position
    rest = "".join(sources.get(file, [])[line - 1 : line])[column:]
    comment = re.search(r"\s#(.*)", rest)
    remarks = from_comment(comment[1]) if comment else {}
    one_bit = wire.equals is not None
    labels = [cells[c.DESCRIPTION] for cells in c.derived_in_each_lang(wire.point, one_bit)]
    if remarks.get(c.NOTE) in labels:
        del remarks[c.NOTE]  # `blockpost new` wrote it, and the description says the same
    wired = {
        c.POINT: wire.key,
        c.DEVICE: wire.device,
        c.ADDRESS: str(wire.address),
        c.INVERTED: c.YES[current_lang()] if wire.inverted else "",
    }
    return c.derived_cells(wire.point, one_bit) | remarks | wired


def _kept_rows(lines: list[str]) -> Iterator[_Cells]:
    """Finds the rows that an import could not wire, such as spares."""
    for line in lines:
        if found := _KEPT_ROW.fullmatch(line):
            yield from_comment(found[1])
