"""The Timing view: a timing diagram of the chosen points, with the present at its right."""

from __future__ import annotations

from bisect import bisect_right
from itertools import groupby

from rich.cells import cell_len

from ...runtime.messages import tr, tr_as
from ...runtime.model.program import Point
from ...runtime.model.values import BOOL
from ...runtime.reading.durations import format_duration
from ..content.scene import Scene
from ..drawing import palette, symbols
from ..drawing.canvas import Canvas, fit
from ..labels import panel_value

SPANS_S = (1, 3, 10, 30, 60, 180, 600, 3600)
_VALUE_WIDTH = 12
_TICKS = 5


def draw(scene: Scene) -> Canvas:
    return _strip(scene, scene.focus.charted)


def _strip(scene: Scene, points: list[Point]) -> Canvas:
    page = Canvas()
    left = min(22, max((cell_len(point.name) for point in points), default=0)) + 3
    width = max(scene.width - left - _VALUE_WIDTH - 1, _TICKS)
    pitch = 2 if 2 * len(points) <= scene.height else 1
    for tick in range(_TICKS):
        ago = format_duration(scene.focus.span_s * 1000 * (_TICKS - tick) // _TICKS)
        x = left + width * tick // _TICKS
        page.put(x, 0, f"-{ago}", palette.QUIET)
        for y in range(1, 2 + pitch * (len(points) - 1)):
            page.put(x, y, "┊", palette.FAINT)
    page.put(left + width + 1, 0, tr_as("timing diagram", "now"), palette.QUIET)
    for number, point in enumerate(points):
        y = 1 + pitch * number
        page.write(1, y, [symbols.name_of(scene, point, fit(point.name, left - 2))], point.slot)
        if scene.raw(point) is not None:
            _draw_trace(page, point, left, y, _samples(scene, point, width))
        page.put(left + width + 1, y, fit(scene.value(point), _VALUE_WIDTH), palette.BRIGHT)
    if not points:
        page.put(1, 2, tr("Select a point in any view and press v."), palette.QUIET)
    return page


def busiest(scene: Scene) -> Canvas:
    """Draws as many of the chosen points as fit. It prefers the points that have changed."""
    charted = scene.focus.charted
    kept = sorted(charted, key=lambda point: len(scene.history.levels(point)) < 2)
    return _strip(scene, [point for point in charted if point in kept[: scene.height - 1]])


def _samples(scene: Scene, point: Point, width: int) -> list[int | None]:
    """Returns a value for each column. A pulse that is shorter than a column still gets one."""
    levels = scene.history.levels(point)
    scans = [scan for scan, _ in levels]
    step = scene.focus.span_s * 1000 / scene.program.period_ms / width
    # Each column covers fixed scans, so that an edge does not jump back and forth.
    last = scene.now.scan // step + 1
    samples: list[int | None] = []
    for column in range(width):
        end = (last - (width - 1 - column)) * step
        first, after = bisect_right(scans, end - step), bisect_right(scans, end)
        before = samples[-1] if samples else None
        passing = (raw for _, raw in reversed(levels[first:after]) if raw != before)
        samples.append(next(passing, levels[after - 1][1]) if after else None)
    return samples


def _draw_trace(page: Canvas, point: Point, x: int, y: int, samples: list[int | None]) -> None:
    for raw, run in groupby(samples):
        width = len(list(run))
        if raw is not None and point.type == BOOL:
            page.put(x, y, ("▆" if raw else "▁") * width, palette.LIVE if raw else palette.QUIET)
        elif raw is not None:
            name = point.type.format(raw)
            colour = palette.LAMPS.get(name, palette.FAINT if name == "dark" else palette.TEXT)
            page.put(x, y, "┣" + "━" * (width - 1), colour)
            page.put(x + 1, y, fit(panel_value(point, raw), width - 1), f"bold {colour}")
        x += width
