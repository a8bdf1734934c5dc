"""The changes of a run as VCD, for a waveform viewer, or as CSV, for a spreadsheet.

Both are written as the changes come, since a journal may be far larger than memory.
Programs read them, so they are the same in every language.
"""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from fnmatch import fnmatchcase
from typing import Any, NamedTuple, TextIO

from ...runtime.journal.playback import Playback
from ...runtime.journal.reader import Journal, Run
from ...runtime.messages import tr
from ...runtime.messages.errors import did_you_mean
from ...runtime.model.program import Point, Program
from ...runtime.model.values import Enum, Integer
from ..formats.sheets import guarded
from ..scenarios.trace import Change, Trace


class Waves(NamedTuple):
    """A run's first values and its changes. The changes are in time order, and are read once."""

    program: Program
    initial: Sequence[int]
    start_ms: int
    end_ms: int
    changes: Iterable[Change]
    zero: datetime | None = None  # the wall clock at time zero, where there was one


def trace_waves(trace: Trace) -> Waves:
    return Waves(trace.program, trace.initial, trace.start_ms, trace.end_ms, trace.changes)


def journal_waves(journal: Journal, run: Run) -> Waves:
    """Returns the waves of a run in a journal, by replaying it as `blockpost replay` does."""
    playback = Playback(journal, run)
    trace = Trace(playback.engine)

    def changes() -> Iterator[Change]:
        for _ in playback.scans():
            trace.sample()
            yield from trace.changes
            trace.changes.clear()

    end_ms = run.last_scan * trace.program.period_ms
    zero = datetime.fromtimestamp(playback.start.time - trace.start_ms / 1000).astimezone()
    return Waves(trace.program, trace.initial, trace.start_ms, end_ms, changes(), zero)


def choose_points(program: Program, patterns: Sequence[str]) -> list[Point]:
    """Finds points by name, or by a pattern such as `A.*`. With no patterns, it returns all.

    Raises ValueError if a pattern matches no point.
    """
    chosen: dict[str, Point] = {}
    for pattern in patterns or ["*"]:
        names = [name for name in program.named if name == pattern or fnmatchcase(name, pattern)]
        if not names:
            message = tr("no point matches '{pattern}'.", pattern=pattern)
            raise ValueError(message + did_you_mean(pattern, program.named))
        chosen |= {name: program.named[name] for name in names}
    return list(chosen.values())


def write_csv(waves: Waves, points: Sequence[Point], file: TextIO) -> None:
    """Writes a row for each point's first value, and then one for each change."""
    wanted = {point.slot: point for point in points}
    rows = csv.writer(file)

    def write(change: Change) -> None:
        point = wanted[change.slot]
        value = point.type.format(change.raw)
        row = [f"{change.time_ms / 1000:.3f}", guarded(point.name)]
        row.append(value if isinstance(point.type, Integer) else guarded(value))
        if waves.zero:
            moment = waves.zero + timedelta(milliseconds=change.time_ms)
            row.append(moment.isoformat(timespec="milliseconds"))
        rows.writerow(row)

    header = ["time_s", "point", "value"]
    if waves.zero:
        header.append("clock")
    file.write("\ufeff")  # without this byte order mark, Excel does not read the file as UTF-8
    rows.writerow(header)
    for slot in wanted:
        write(Change(waves.start_ms, slot, waves.initial[slot]))
    for change in waves.changes:
        if change.slot in wanted:
            write(change)


def write_vcd(waves: Waves, points: Sequence[Point], file: TextIO) -> None:
    """Writes VCD. An enumeration is a string variable, which GTKWave and Surfer show by name."""
    from vcd import VCDWriter

    date = waves.zero.isoformat() if waves.zero else ""
    pair = f"pair {_word(waves.program.name)}" if waves.program.name else ""
    writer = VCDWriter(file, "1 ms", date, pair, "blockpost", init_timestamp=waves.start_ms)
    variables: dict[int, Any] = {}
    for point in points:
        scope = [_word(part) for part in (waves.program.system, *point.scope.split(".")) if part]
        kind, size = _variable_type(point)
        first = _value(point, waves.initial[point.slot])
        variables[point.slot] = writer.register_var(
            scope or ["logic"], _word(point.local_name), kind, size, first
        )
    for time_ms, slot, raw in waves.changes:
        if slot in variables:
            writer.change(variables[slot], time_ms, _value(waves.program.points[slot], raw))
    # One more scan, so that a viewer shows the last values too.
    writer.close(waves.end_ms + waves.program.period_ms)


def _variable_type(point: Point) -> tuple[str, int | None]:
    if isinstance(point.type, Enum):
        return "string", None
    if isinstance(point.type, Integer) and point.type.decimals:
        return "real", None
    if point.type.low < 0:
        return "integer", 32
    return "wire", point.type.high.bit_length() or 1


def _value(point: Point, raw: int) -> int | float | str:
    value = point.type.show(raw)
    return _word(value) if isinstance(value, str) else value


def _word(text: str) -> str:
    """Escapes the characters that have a meaning in VCD. Different texts stay different."""
    return re.sub(r"[\s$%\\\[\]\x00-\x1f]", lambda found: f"%{ord(found[0]):02X}", text)
