"""The Why view: a tree of the contacts that cause the value of a point."""

from __future__ import annotations

from ...runtime.messages import tr
from ...runtime.model.program import Point
from ...workbench.explain.reasons import Reason, explain, sentence
from ..content.scene import Scene
from ..drawing import palette
from ..drawing.canvas import Canvas, fit, one_line, stack, wrap

_DEPTH = 12


def draw(scene: Scene) -> Canvas:
    """Draws the tree. A long one starts with a summary, as its direct causes are pages apart."""
    point = scene.focus.asked
    width = scene.width - 2
    answer = tree(scene, point, width)
    if answer.height > scene.height:
        heading = tr("All causes, back to inputs and timers:")
        brief = within(scene, point, width, scene.height - 4)
        answer = stack([brief, stack([one_line([(heading, palette.QUIET)]), answer])], gap=1)
    page = Canvas()
    page.paste(answer, 1, 0)
    return page


def within(scene: Scene, point: Point, width: int, rows: int) -> Canvas:
    """Draws the deepest tree that fits in `rows`. It always includes the direct causes."""
    best = tree(scene, point, width, 1)
    for depth in range(2, _DEPTH + 1):
        deeper = tree(scene, point, width, depth)
        if deeper.height > rows:
            break
        best = deeper
    return best


def tree(scene: Scene, point: Point, width: int, depth: int = _DEPTH) -> Canvas:
    page = Canvas()
    if scene.raw(point) is None:
        text = tr("{name} is at the other station.", name=point.name)
        page.put(0, 0, fit(text, width), palette.QUIET)
        return page

    def add(reason: Reason, branch: str, trunk: str) -> None:
        lines = wrap(sentence(reason), max(width - len(branch), 20))
        plain = palette.QUIET if reason.note == "elsewhere" else palette.TEXT
        style = palette.FORCED if reason.note == "forced" else plain
        below = trunk + ("│" if reason.causes else "")
        colour = f"bold {palette.ACCENT}" if reason.point.is_input else palette.BRIGHT
        name = reason.point.name
        if not lines[0].startswith(name):  # the point is hidden, or its name was wrapped
            name = lines[0].partition(" ")[0]
        target = reason.point.slot if name and not reason.point.hidden else None
        y = page.height
        x = page.put(0, y, branch, palette.FAINT)
        x = page.write(x, y, [(name, colour)], target)
        page.put(x, y, lines[0].removeprefix(name), style)
        for line in lines[1:]:
            page.write(0, page.height, [(below + " ", palette.FAINT), (line, style)])
        for cause in reason.causes:
            last = cause is reason.causes[-1]
            add(cause, trunk + ("└ " if last else "├ "), trunk + ("  " if last else "│ "))

    add(explain(scene.program, scene.now.state, point.slot, scene.now.forces, depth=depth), "", "")
    return page
