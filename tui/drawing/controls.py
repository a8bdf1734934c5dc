"""Buttons and switches as the desk view shows them, each with its key, its seal and its counter."""

from __future__ import annotations

from ...runtime.messages import tr_as
from ...runtime.model.program import Point
from ...runtime.model.values import BOOL
from ..content.plan import NewTrain, is_button
from ..content.scene import Scene
from . import palette, symbols
from .canvas import Canvas, Span, Spot, framed, one_line


def control(scene: Scene, point: Point, label: str, size: int) -> Canvas:
    """Draws a control. At `size` 0 its key is one cell wide, and from 2 a button has a frame."""
    cap = _cap(scene, point.slot, size) if scene.may_operate(point) else []
    if is_button(point):
        return _button(scene, point, label, cap, large=size >= 2)
    if point.notes.kind == "signal":
        state = symbols.signal_face(scene, point)
    elif point.type == BOOL and scene.raw(point) is not None:
        state = [("■", palette.WHITE) if scene.raw(point) else ("□", palette.QUIET)]
    else:
        state = [symbols.reading(scene, point)]
    name = symbols.name_of(scene, point, label)
    return one_line([*cap, name, (" ", ""), *state, *_seal(scene, point)], point.slot)


def train(scene: Scene, origin: str, size: int) -> Canvas:
    target = NewTrain(origin)
    style = palette.HINTED if target in scene.hinted else palette.TEXT
    name = (tr_as("desk view", "Train"), style)
    return one_line([*_cap(scene, target, size), name], target)


def _button(scene: Scene, point: Point, label: str, cap: list[Span], *, large: bool) -> Canvas:
    """Draws a button. While it is down, ▼ replaces its key."""
    name = symbols.name_of(scene, point, label, palette.BRIGHT)
    down = scene.raw(point)
    cap = cap or [("▽", palette.KEY), (" ", "")]
    if down:
        cap = [("▼".center(len(cap[0][0])), palette.DOWN), (" ", "")]
    face = one_line([*cap, name, *_seal(scene, point)], None if large else point.slot)
    if not large:
        return face
    resting = palette.ACCENT if point.slot in scene.hinted else palette.QUIET
    tile = framed(face, [], face.width + 4, style=palette.WHITE if down else resting)
    tile.spots.append(Spot(0, 0, tile.width, tile.height, point.slot))
    return tile


def _cap(scene: Scene, target: int | NewTrain, size: int) -> list[Span]:
    key = scene.plan.key_of.get(target)
    style = palette.HINTED if target in scene.hinted else palette.KEY
    return [(f" {key} " if size else key, style), (" ", "")] if key else []


def _seal(scene: Scene, point: Point) -> list[Span]:
    counter = scene.plan.counters.get(point.slot)
    mark = ""
    if point.notes.sealed:
        mark = " ⊗"
    elif counter:
        mark = " #"
    return [(mark, palette.QUIET), (scene.value(counter) if counter else "", palette.BRIGHT)]
