"""The Ladder view: the rungs of the chosen place, in the order in which they are scanned."""

from __future__ import annotations

from pathlib import PurePath

from rich.cells import cell_len

from ...runtime.messages import tr, tr_doc, tr_label
from ...runtime.model.program import Notes, Role
from ..content.scene import Scene
from ..drawing import palette, symbols
from ..drawing.canvas import Canvas, Span, fit
from ..drawing.circuit import Ladder, wire

_WIDEST = 130  # a longer wire is hard to follow to its coil


def draw(scene: Scene) -> Canvas:
    program = scene.program
    place = scene.plan.places[scene.focus.place]
    ladder = Ladder(program, scene.now.state, place.name)
    slots = {point.slot for point in place.points if point.role in (Role.COIL, Role.OBSERVER)}
    page = Canvas()
    width = min(scene.width, _WIDEST)
    for rung in (rung for rung in program.rungs if rung.slot in slots):
        point = program.points[rung.slot]
        y = page.height
        where = f"{PurePath(rung.position.file).name}:{rung.position.line}"
        name = symbols.name_of(scene, point, fit(point.name, width // 2), palette.BRIGHT)
        end = page.write(2, y, [name], point.slot)
        room = scene.width - end - 4 - cell_len(where)
        page.put(end + 2, y, fit(_purpose(point.notes), room), palette.QUIET)
        page.put(scene.width - cell_len(where) - 1, y, where, palette.FAINT)
        circuit = ladder.draw(rung, width - 3)
        page.paste(circuit, 2, y + 1)
        for row in range(-1, circuit.height + 1):
            page.write(0, y + 1 + row, _power_rail(circuit, row))
    if not page.height:
        page.put(1, 1, tr("No rung runs here."), palette.QUIET)
    return page


def _purpose(notes: Notes) -> str:
    """Returns a rung's `doc`. In Chinese, a `zh` label replaces a `doc` with no translation."""
    translated = tr_doc(notes.doc)
    if translated != notes.doc:
        return translated
    return tr_label(notes.doc or notes.en, notes.zh)


def _power_rail(circuit: Canvas, row: int) -> list[Span]:
    """Draws one row of the rail at the left, with a branch if the circuit starts in that row."""
    first, _ = circuit.line(row, 0, 1)[0]
    if first in "━┳":
        return [wire("├─", True)]
    if first in "─┬":
        return [wire("│", True), wire("─", False)]
    return [wire("│", True)]
