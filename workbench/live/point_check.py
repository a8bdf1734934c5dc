"""The point-to-point check: reading wires by name, with nothing written."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence

from rich.cells import cell_len, set_cell_size

from ...runtime.config.wiring.io_map import Wire, Wiring
from ...runtime.realtime import clock
from ..iolist.columns import label_of
from .connection import BenchConnection, time_of_day
from .point_record import PointRecord, level_text

_LOOK_S = 0.005


def watching(wiring: Wiring) -> Wiring:
    """Everything that can be read, and nothing written. A server's outputs exist only in us."""
    return wiring.choose(
        read=(w for w in wiring.wires if w.incoming or not wiring.device(w.device).is_server)
    )


def survey(
    connection: BenchConnection, wires: Sequence[Wire], record: PointRecord, language: str
) -> Iterator[str]:
    """A line for each wire that can be read now, in columns."""
    levels = {(w.device, w.address): level for w, level in connection.port.levels().items()}
    rows = []
    for wire in wires:
        if (level := levels.get((wire.device, wire.address))) is not None:
            record.see(wire, level)
            way, label = "in" if wire.incoming else "out", label_of(wire.point)
            rows.append((wire.key, way, wire.target, level_text(wire, level), label))
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(map(set_cell_size, row, widths)).rstrip()


def watch(
    connection: BenchConnection, wires: Sequence[Wire], record: PointRecord, duration_ms: int | None
) -> Iterator[str]:
    """Yields a line for each change of a wire, or of a device's health."""
    end = None if duration_ms is None else clock.now() + duration_ms / 1000
    wanted = {(wire.device, wire.address) for wire in wires}
    last, troubles = connection.port.levels(), connection.troubles()
    while end is None or clock.now() < end:
        time.sleep(_LOOK_S)
        now = time_of_day()
        if (current := connection.troubles()) != troubles:
            yield from (f"{now} lost {each}" for each in current if each not in troubles)
            yield from [] if current else [f"{now} every device is working"]
            troubles = current
        for wire, level in connection.port.levels().items():
            if level is not None and level != last[wire] and (wire.device, wire.address) in wanted:
                last[wire] = level
                record.see(wire, level)
                yield f"{now} {wire.key}: {level_text(wire, level)} ({wire.target})"
