"""A rung drawn from its expression. Wires that carry current are heavy, and the others light."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rich.cells import cell_len

from ...runtime.messages import tr_as, tr_label
from ...runtime.model import expressions as x
from ...runtime.model.program import Point, Program, Rung, Timer
from ...runtime.model.values import BOOL, Enum
from ...runtime.reading.durations import format_duration
from ...runtime.scan.evaluator import evaluate
from ...workbench.explain.spelling import Leaf, spelled
from ..labels import Wording, panel_value
from . import palette
from .canvas import Canvas, Span, fit, width_of

_HEAVY = str.maketrans("─│┬┴├┤┌┐└┘┼", "━┃┳┻┣┫┏┓┗┛╋")
_OPPOSITE = {"==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}
_TIMER_NAMES: dict[str, Wording] = {
    "pick": lambda: tr_as("ladder timer", "pick"),
    "release": lambda: tr_as("ladder timer", "release"),
    "pulse": lambda: tr_as("ladder timer", "pulse"),
}
_NARROWEST = 16


class _Circuit(NamedTuple):
    """Part of a rung. Current enters on the left in row 1, and leaves in the row `exit`."""

    canvas: Canvas
    exit: int
    live: bool


# Draws a part, given whether current reaches it and the greatest width that it may have.
_Maker = Callable[[bool, int], _Circuit]


def wire(glyphs: str, live: bool) -> Span:
    return (glyphs.translate(_HEAVY), palette.LIVE) if live else (glyphs, palette.FAINT)


class Ladder:
    """Draws rungs in one state. Names are shown without the prefix of the place in view."""

    def __init__(self, program: Program, state: Sequence[int], place: str) -> None:
        self._program = program
        self._state = state
        self._place = place

    def draw(self, rung: Rung, width: int) -> Canvas:
        coil = self._program.points[rung.slot]
        lit = bool(self._state[rung.slot])
        if isinstance(rung.expr, x.Select) and not rung.timers:
            return self._table(rung.expr, coil, width)
        if coil.type != BOOL:
            return self._line(self._series([], True, width), self._store(rung.expr, coil), width)
        end = _element([self._name(coil)], "( )", lit, lit, coil.slot, feeds=False).canvas
        makers = [*self._in_series(rung.expr, False), *(self._timer(t, lit) for t in rung.timers)]
        return self._line(self._series(makers, True, width - end.width), end, width)

    def _table(self, table: x.Select, coil: Point, width: int) -> Canvas:
        """Draws a rung that is a table. Current reaches a row only if no row above it is true."""
        page = Canvas()
        reached = True
        for test, value in [*table.rows, (None, table.otherwise)]:
            taken = reached and (test is None or bool(evaluate(test, self._state)))
            end = self._store(value, coil, taken)
            makers: list[_Maker] = self._in_series(test, False) if test else [self._otherwise]
            row = self._line(self._series(makers, reached, width - end.width), end, width)
            page.paste(row, 0, page.height)
            reached = reached and not taken
        return page

    def _otherwise(self, live: bool, _: int) -> _Circuit:
        name = (tr_as("ladder row", "otherwise"), palette.QUIET)
        return _element([name], "", live, live, None)

    def _store(self, value: x.Expr, coil: Point, live: bool = True) -> Canvas:
        shown = f"[ {fit(spelled(value, self._word), 44)} ]"
        name = self._name(coil) if live else (self._short(coil), palette.QUIET)
        return _element([name], shown, live, live, coil.slot, feeds=False).canvas

    def _line(self, circuit: _Circuit, end: Canvas, width: int) -> Canvas:
        page = circuit.canvas
        left = max(page.width, width - end.width)
        page.write(page.width, circuit.exit, [wire("─" * (left - page.width), circuit.live)])
        page.paste(end, left, circuit.exit - 1)
        return page

    def _in_series(self, expr: x.Expr, negated: bool) -> list[_Maker]:
        """Splits an expression into parts in series. A `not` turns contacts into back contacts."""
        if isinstance(expr, x.Not):
            return self._in_series(expr.operand, not negated)
        if not isinstance(expr, x.And | x.Or):
            return [lambda live, width: self._contact(expr, negated, live, width)]
        branches = [self._in_series(operand, negated) for operand in expr.operands]
        if isinstance(expr, x.And) != negated:
            return [maker for branch in branches for maker in branch]
        return [lambda live, width: self._parallel(branches, live, width)]

    def _series(self, makers: list[_Maker], live: bool, width: int) -> _Circuit:
        """Draws parts in series. If a part does not fit, the wire continues on a new line."""
        page = Canvas()
        left = 0
        row = 1
        for make in makers:
            part = make(live, max(width - 2, _NARROWEST))
            if left > 1 and left + part.canvas.width >= width:
                turn = page.height
                page.write(left, row, [wire("┐", live)])
                for y in range(row + 1, turn):
                    page.write(left, y, [wire("│", live)])
                page.write(0, turn, [wire(f"┌{'─' * (left - 1)}┘", live)])
                page.write(0, turn + 1, [wire("│", live)])
                page.write(0, turn + 2, [wire("└", live)])
                left = 1
                row = turn + 2
            page.paste(part.canvas, left, row - 1)
            left += part.canvas.width
            row += part.exit - 1
            live = part.live
        page.write(left, row, [wire("─" * (page.width - left), live)])
        return _Circuit(page, row, live)

    def _parallel(self, branches: list[list[_Maker]], live: bool, width: int) -> _Circuit:
        parts = [self._series(branch, live, width - 2) for branch in branches]
        right = 1 + max(part.canvas.width for part in parts)
        joined = any(part.live for part in parts)
        page = Canvas()
        entries = []
        exits = []
        for part in parts:
            top = page.height
            end = 1 + part.canvas.width
            page.paste(part.canvas, 1, top)
            page.write(end, top + part.exit, [wire("─" * (right - end), part.live)])
            entries.append(top + 1)
            exits.append(top + part.exit)
        _join_branches(page, 0, entries, "├", "└", live)
        _join_branches(page, right, exits, "┤", "┘", joined)
        return _Circuit(page, exits[0], joined)

    def _contact(self, expr: x.Expr, negated: bool, live: bool, width: int) -> _Circuit:
        closed = bool(evaluate(expr, self._state)) != negated
        mark = "/" if negated else " "
        shown = expr
        if isinstance(expr, x.Edge):
            mark = mark.strip() + ("P" if expr.rising else "N")
            shown = expr.operand
        elif isinstance(expr, x.Compare) and negated:
            mark = " "
            shown = x.Compare(_OPPOSITE[expr.op], expr.left, expr.right)
        text = self._name(self._program.points[shown.slot])[0] if isinstance(shown, x.Ref) else ""
        label = fit(text or spelled(shown, self._word), width - 2)
        first = next((ref.slot for ref in x.contacts(expr)), None)
        name = (label, palette.TEXT if closed else palette.QUIET)
        return _element([name], f"┤{mark}├", live, live and closed, first, closed=closed)

    def _timer(self, timer: Timer, lit: bool) -> _Maker:
        count = self._state[timer.slot]
        gone = timer.scans - count if timer.kind == "release" else count
        running = 0 < count < timer.scans
        filled = 5 * gone // timer.scans if running else 0
        time = format_duration(timer.preset_ms)
        if running:
            time = f"{gone * self._program.period_ms / 1000:.1f}/{time}"
        title = f"{_TIMER_NAMES[timer.kind]()} {time}"
        name = (title, palette.BRIGHT if running else palette.QUIET)
        bar = f"[{'■' * filled}{'·' * (5 - filled)}]"
        return lambda live, _: _element([name], bar, live, lit, None, closed=lit or running)

    def _short(self, point: Point) -> str:
        return point.name.rpartition("#")[0] or point.name.removeprefix(f"{self._place}.")

    def _name(self, point: Point) -> Span:
        raw = self._state[point.slot]
        arrow = "↑" if raw else "↓"
        mark = arrow if point.type == BOOL else f" = {panel_value(point, raw)}"
        return self._short(point) + mark, palette.BRIGHT

    def _word(self, leaf: Leaf) -> str:
        if isinstance(leaf, x.Ref):
            return self._short(self._program.points[leaf.slot])
        kind = leaf.type
        chinese = kind.zh[leaf.value] if isinstance(kind, Enum) and kind.zh else ""
        return tr_label(kind.format(leaf.value), chinese)


def _join_branches(
    page: Canvas, column: int, rows: list[int], middle: str, last: str, live: bool
) -> None:
    """Draws the vertical wire that joins the branches in `rows`."""
    taps = dict.fromkeys(rows, middle) | {rows[-1]: last, rows[0]: "┬"}
    for y in range(rows[0], rows[-1] + 1):
        page.write(column, y, [wire(taps.get(y, "│"), live)])


def _element(
    name: list[Span],
    symbol: str,
    live_in: bool,
    live_out: bool,
    slot: int | None,
    *,
    closed: bool | None = None,
    feeds: bool = True,
) -> _Circuit:
    """Draws a symbol on the wire, under its name. A symbol that `feeds` has a wire after it."""
    canvas = Canvas()
    width = max(width_of(name), cell_len(symbol)) + 2
    before = (width - cell_len(symbol)) // 2 if feeds else width - cell_len(symbol) - 1
    after = width - cell_len(symbol) - before if feeds else 0
    closed = live_out if closed is None else closed
    if closed:
        symbol = symbol.replace("┤ ├", "┤■├").replace("( )", "(■)")
    without_current = palette.TEXT if closed else palette.QUIET
    style = palette.LIVE if live_out else without_current
    left = (width - width_of(name)) // 2 if feeds else width - width_of(name) - 1
    canvas.write(left, 0, name, slot)
    canvas.write(0, 1, [wire("─" * before, live_in), (symbol, style), wire("─" * after, live_out)])
    return _Circuit(canvas, 1, live_out)
