"""Why a point has its value, as a tree of the contacts that hold it there."""

from __future__ import annotations

from ...runtime.model.program import Point
from ...workbench.explain.reasons import Reason, explain, sentence
from ..content.scene import Scene
from ..drawing import palette
from ..drawing.canvas import Canvas, fit, one_line, stack, wrap

_DEPTH = 12


def draw(scene: Scene) -> Canvas:
    """A long answer starts with its nearest causes, which would otherwise be pages apart."""
    point, width = scene.focus.asked, scene.width - 2
    answer = tree(scene, point, width)
    if answer.height > scene.height:
        heading = scene.say("In full, down to inputs and timers:", "完整原因，直到输入和定时器：")
        brief = within(scene, point, width, scene.height - 4)
        answer = stack([brief, stack([one_line([(heading, palette.QUIET)]), answer])], gap=1)
    page = Canvas()
    page.paste(answer, 1, 0)
    return page


def within(scene: Scene, point: Point, width: int, rows: int) -> Canvas:
    """As deep as fits in those rows, and at least the direct causes."""
    best = tree(scene, point, width, 1)
    for depth in range(2, _DEPTH + 1):
        if (deeper := tree(scene, point, width, depth)).height > rows:
            break
        best = deeper
    return best


def tree(scene: Scene, point: Point, width: int, depth: int = _DEPTH) -> Canvas:
    page, say = Canvas(), scene.say
    if scene.raw(point) is None:
        text = say(f"{point.name} is at the other station.", f"{point.name} 在对方站。")
        page.put(0, 0, fit(text, width), palette.QUIET)
        return page

    def add(reason: Reason, branch: str, trunk: str) -> None:
        lines = wrap(sentence(reason), max(width - len(branch), 20))
        plain = palette.QUIET if reason.note == "elsewhere" else palette.TEXT
        style = palette.FORCED if reason.note == "forced" else plain
        below = trunk + ("│" if reason.causes else "")
        for number, line in enumerate(lines):
            y = page.height
            x = page.put(0, y, below + " " if number else branch, palette.FAINT)
            name, space, rest = line.partition(" ") if not number else ("", "", line)
            named = name and not reason.point.hidden
            colour = f"bold {palette.ACCENT}" if reason.point.is_input else palette.BRIGHT
            x = page.write(x, y, [(name, colour)], reason.point.slot if named else None)
            page.put(x, y, space + rest, style)
        for cause in reason.causes:
            last = cause is reason.causes[-1]
            add(cause, trunk + ("└ " if last else "├ "), trunk + ("  " if last else "│ "))

    add(explain(scene.program, scene.now.state, point.slot, scene.now.forces, depth=depth), "", "")
    return page
