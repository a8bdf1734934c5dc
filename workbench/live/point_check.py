"""The point-to-point check: it reads wires and shows them by name. It writes to no device."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence

from rich.cells import cell_len, set_cell_size

from ...adapters.devices.shared.tracing import Transfer
from ...runtime.config.wiring.io_map import Wire, Wiring
from ...runtime.messages import tr, tr_as, tr_english
from ...runtime.messages.errors import shorten
from ...runtime.model.program import Program
from ...runtime.realtime import clock
from ..explain.reasons import value_label
from ..iolist.columns import label_of
from ..records.waves import choose_points
from .connection import BenchConnection, time_of_day
from .point_record import PointRecord, value_text

_LOOK_S = 0.005


def choose_wires(
    program: Program, wiring: Wiring, patterns: list[str]
) -> tuple[Wiring, list[Wire]]:
    """Returns the wiring of the devices that the chosen points need, and those points' wires.

    Without patterns it chooses every point and every device. Raises ValueError.
    """
    slots = {point.slot for point in choose_points(program, patterns)}
    wires = [wire for wire in wiring.wires if wire.point.slot in slots]
    if not wires:
        raise ValueError(tr("none of these points is wired."))
    needed = {wire.device for wire in wires}
    return wiring.only(d for d in wiring.devices if d.name in needed or not patterns), wires


def watching(wiring: Wiring) -> Wiring:
    """Returns wiring that reads every wire that can be read, and writes nothing.

    The outputs of a server of ours are left out, because they exist only in this process.
    """
    return wiring.choose(
        read=(w for w in wiring.wires if w.incoming or not wiring.device(w.device).is_server)
    )


def device_lines(connection: BenchConnection) -> Iterator[str]:
    """Yields a line for each device: that it works, or the cause of its failure."""
    for status in connection.port.status():
        device = connection.wiring.device(status.name)
        if not status.healthy:
            state = tr_english(status.detail)
        elif device.is_server:
            state = tr_as("probed device", "listening")
        else:
            state = tr_as("probed device", "answers")
        yield f"{status.name} ({device.protocol} {device.endpoint}): {state}"


def survey(
    connection: BenchConnection, wires: Sequence[Wire], record: PointRecord
) -> Iterator[str]:
    """Yields a line, in columns, for each wire that can be read now, and records its value."""
    levels = {(w.device, w.address): level for w, level in connection.port.levels().items()}
    rows = []
    for wire in wires:
        level = levels.get((wire.device, wire.address))
        if level is None:
            continue
        record.see(wire, level)
        way = tr_as("wire direction", "in") if wire.incoming else tr_as("wire direction", "out")
        rows.append((wire.key, way, wire.target, _level_text(wire, level), label_of(wire.point)))
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(map(set_cell_size, row, widths)).rstrip()


def watch(
    connection: BenchConnection, wires: Sequence[Wire], record: PointRecord, duration_ms: int | None
) -> Iterator[str]:
    """Yields a line for each change of a wire, or of a device's health."""
    end = None if duration_ms is None else clock.now() + duration_ms / 1000
    wanted = {(wire.device, wire.address) for wire in wires}
    last = connection.port.levels()
    last_troubles = connection.troubles()
    while end is None or clock.now() < end:
        time.sleep(_LOOK_S)
        now = time_of_day()
        troubles = connection.troubles()
        for change in _health_changes(last_troubles, troubles):
            yield f"{now} {change}"
        last_troubles = troubles
        for wire, level in connection.port.levels().items():
            if level is not None and level != last[wire] and (wire.device, wire.address) in wanted:
                last[wire] = level
                record.see(wire, level)
                yield f"{now} {wire.key}: {_level_text(wire, level)} ({wire.target})"


def progress_lines(record: PointRecord, wires: Sequence[Wire]) -> Iterator[str]:
    """Yields how many of the wires were seen in both states, and which were not."""
    lacking = [wire.key for wire in record.lacking(wires)]
    seen = len(wires) - len(lacking)
    yield tr("Seen in both states: {seen} of {total}.", seen=seen, total=len(wires))
    if lacking:
        yield tr("Not yet: {names}", names=shorten(", ".join(lacking), 1000))


def transfer_line(transfer: Transfer) -> str:
    """Returns the line that `io --trace` prints for one frame."""
    sent = tr_as("frame", "sent")
    received = tr_as("frame", "received")
    width = max(cell_len(sent), cell_len(received))
    direction = set_cell_size(sent if transfer.sent else received, width)
    return f"{time_of_day(transfer.time)}  {transfer.device}  {direction}  {transfer.data.hex(' ')}"


def _health_changes(before: list[str], now: list[str]) -> Iterator[str]:
    for trouble in now:
        if trouble not in before:
            yield tr("lost {devices}", devices=trouble)
    if before and not now:
        yield tr("every device is working")


def _level_text(wire: Wire, level: int) -> str:
    value = value_text(wire, level)
    if value is None:
        return tr("invalid ({level})", level=level)
    if wire.equals is not None:
        return value
    return value_label(wire.point, wire.point.type.parse(value))
