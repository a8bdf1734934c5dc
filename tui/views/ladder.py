"""The ladder of the chosen place, in the order in which it is scanned."""

from __future__ import annotations

from pathlib import PurePath

from rich.cells import cell_len

from ...runtime.model.program import Role
from ..content.scene import Scene
from ..drawing import palette, symbols
from ..drawing.canvas import Canvas, fit
from ..drawing.circuit import Ladder, wire

_WIDEST = 130  # further than this, the eye loses a wire on its way to the coil


def draw(scene: Scene) -> Canvas:
    program, place = scene.program, scene.plan.places[scene.focus.place]
    ladder = Ladder(program, scene.now.state, scene.say, place.name)
    slots = {point.slot for point in place.points if point.role in (Role.COIL, Role.OBSERVER)}
    page, width = Canvas(), min(scene.width, _WIDEST)
    for rung in (rung for rung in program.rungs if rung.slot in slots):
        point, y = program.points[rung.slot], page.height
        where = f"{PurePath(rung.position.file).name}:{rung.position.line}"
        name = symbols.name_of(scene, point, fit(point.name, width // 2), palette.BRIGHT)
        end = page.write(2, y, [name], point.slot)
        notes = point.notes
        purpose = scene.say(notes.doc or notes.en, notes.zh)
        page.put(end + 2, y, fit(purpose, scene.width - end - 4 - cell_len(where)), palette.QUIET)
        page.put(scene.width - cell_len(where) - 1, y, where, palette.FAINT)
        circuit = ladder.draw(rung, width - 3)
        page.paste(circuit, 2, y + 1)
        for row in range(-1, circuit.height + 1):
            first = circuit.line(row, 0, 1)[0][0]
            tap = [wire("├─", True)] if first in "━┳" else [wire("│", True)]
            page.write(0, y + 1 + row, [*tap, wire("─", False)] if first in "─┬" else tap)
    if not page.height:
        page.put(1, 1, scene.say("No rung runs here.", "此处没有梯级。"), palette.QUIET)
    return page
