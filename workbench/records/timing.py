"""A timing diagram of a trace, as SVG. The report's style sheet gives it its colours."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size

from ...runtime.model.program import Point
from ...runtime.model.values import BOOL
from ...runtime.reading.durations import format_duration
from ..explain.wording import point_words, value_words
from ..scenarios.trace import Trace

_WIDTH = 720
_RIGHT = 14  # margin
_TOP = 18  # margin, which holds the labels of the marks
_LANE = 19  # the height for one point
_WAVE = 13  # the height of what is drawn in a lane
_CELL = 5.8  # the width of one narrow character
_LONGEST_NAME = 32
_MOST_TICKS = 10
_TICKS_MS = (
    10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 30_000, 60_000, 120_000, 300_000,
    600_000, 1_800_000,
)  # fmt: skip
_COLOURS = ("red", "yellow", "green", "dark")


class Mark(NamedTuple):
    """A labelled moment, such as the start of a step."""

    time_ms: int
    label: str
    alarming: bool = False


class _Axis(NamedTuple):
    left: float
    start_ms: int
    end_ms: int

    def x(self, time_ms: int) -> float:
        share = (time_ms - self.start_ms) / (self.end_ms - self.start_ms)
        return round(self.left + share * (_WIDTH - _RIGHT - self.left), 1)


def timing_svg(trace: Trace, points: Sequence[Point], marks: Sequence[Mark]) -> str:
    """Draws a lane for each point: a wave for true and false, and a band for other values."""
    # A run often ends on a change, which needs some room to be seen.
    margin = max(trace.program.period_ms, (trace.end_ms - trace.start_ms) // 16)
    names = [_cut(point_words(point), _LONGEST_NAME) for point in points]
    axis = _Axis(max(map(cell_len, names)) * _CELL + 16, trace.start_ms, trace.end_ms + margin)
    bottom = _TOP + _LANE * len(points) + 4
    parts = [*_ticks(axis, bottom), *_marks(axis, marks, bottom)]
    for lane, (point, name) in enumerate(zip(points, names, strict=True)):
        top = _TOP + _LANE * lane + 4
        parts.append(_text(axis.left - 6, top + 10, name, "name"))
        spans = _spans(trace, point, axis)
        if point.type == BOOL:
            parts += _wave(spans, top)
        else:
            parts += _band(spans, top, point)
    return f'<svg role="img" viewBox="0 0 {_WIDTH} {bottom + 16}">{"".join(parts)}</svg>'


def _cut(text: str, cells: int) -> str:
    return text if cell_len(text) <= cells else set_cell_size(text, cells - 1) + "…"


def _text(x: float, y: float, text: str, style: str) -> str:
    return f'<text class="{style}" x="{x:.1f}" y="{y}">{escape(text)}</text>'


def _ticks(axis: _Axis, bottom: int) -> Iterator[str]:
    least = (axis.end_ms - axis.start_ms) // _MOST_TICKS
    hours = (least // 3_600_000 + 1) * 3_600_000
    step = next((each for each in _TICKS_MS if each > least), hours)
    first_ms = ceil(axis.start_ms / step) * step
    for time_ms in range(first_ms, axis.end_ms + 1, step):
        yield f'<path class="grid" d="M{axis.x(time_ms)} {_TOP}V{bottom + 3}"/>'
        yield _text(axis.x(time_ms), bottom + 13, format_duration(time_ms), "tick")


def _marks(axis: _Axis, marks: Sequence[Mark], bottom: int) -> Iterator[str]:
    """Draws the marks. Of two that would overlap, it keeps the alarming one, or the earlier."""
    taken: list[float] = []
    for mark in sorted(marks, key=lambda mark: not mark.alarming):
        x = axis.x(mark.time_ms)
        style = "mark alarming" if mark.alarming else "mark"
        if all(abs(x - other) > (len(mark.label) + 1) * _CELL for other in taken):
            taken.append(x)
            yield f'<path class="{style}" d="M{x} {_TOP - 5}V{bottom}"/>'
            yield _text(x, _TOP - 8, mark.label, style)


def _spans(trace: Trace, point: Point, axis: _Axis) -> list[tuple[float, float, int]]:
    """Returns the left edge, the right edge and the raw value of each unchanged period."""
    edges = [(axis.left, trace.initial[point.slot])]
    edges += [(axis.x(change.time_ms), change.raw) for change in trace.of(point.slot)]
    edges.append((axis.x(axis.end_ms), 0))
    return [(left, right, raw) for (left, raw), (right, _) in pairwise(edges)]


def _wave(spans: list[tuple[float, float, int]], top: int) -> Iterator[str]:
    low = top + _WAVE
    line = "".join(f"V{top if raw else low}H{right}" for _, right, raw in spans)
    yield f'<path class="high" d="M{spans[0][0]} {low}{line}V{low}Z"/>'
    yield f'<path class="wave" d="M{spans[0][0]} {top if spans[0][2] else low}{line}"/>'


def _band(spans: list[tuple[float, float, int]], top: int, point: Point) -> Iterator[str]:
    for left, right, raw in spans:
        label = value_words(point, raw)
        value = point.type.format(raw)
        colour = next((each for each in _COLOURS if each in value.split("_")), "")
        width = max(right - left, 0.5)
        yield (
            f'<rect class="band {colour}" x="{left}" y="{top}" width="{width:.1f}" '
            f'height="{_WAVE}"><title>{escape(label)}</title></rect>'
        )
        room = int((right - left - 1) // _CELL)
        if room > 0:
            yield _text((left + right) / 2, top + 10, _cut(label, room), "value")
