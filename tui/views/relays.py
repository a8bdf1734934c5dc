"""The Relays view: the relay rack of the chosen place. Two stations are shown side by side."""

from __future__ import annotations

from rich.cells import cell_len

from ...runtime.messages import tr
from ...runtime.model.program import Point, Role
from ...runtime.model.values import BOOL
from ..content.plan import Place
from ..content.scene import Scene
from ..drawing import palette, symbols
from ..drawing.canvas import Canvas, Span, Spot, columns, fit, framed, one_line, pad, stack
from ..labels import full_label

_UP = f"bold {palette.GROUND} on {palette.LIVE}"
_DOWN = f"{palette.QUIET} on {palette.RAISED}"


def draw(scene: Scene) -> Canvas:
    chosen = scene.plan.places[scene.focus.place]
    stations = scene.program.stations
    here = [name for name in stations if scene.program.only_station in (None, name)]
    places = [scene.plan.places[name] for name in here] if chosen.name in stations else [chosen]
    width = scene.width // len(places)
    for large in (True, False):
        insides = [_inside(scene, place, width - 3, large) for place in places]
        height = max(inside.height for inside in insides) + 2
        if height <= scene.height:
            break
    page = Canvas()
    for place, inside in zip(places, insides, strict=True):
        title = place.name or full_label(scene.program.title)
        card = framed(inside, [(fit(title, width - 6), palette.BRIGHT)], width, height)
        page.paste(card, page.width, 0)
    return page


def rack(scene: Scene, place: Place, width: int, *, large: bool) -> Canvas:
    points = [p for p in place.points if p.notes.kind == "relay" and p.role is Role.COIL]
    size = max((cell_len(_name(point, place)) for point in points), default=0)
    if large:
        return columns([_case(scene, point, place, max(size, 4)) for point in points], width, 1)
    tiles = [one_line([_plate(scene, point, place, size)], point.slot) for point in points]
    return columns(tiles, width, 1)


def _inside(scene: Scene, place: Place, width: int, large: bool) -> Canvas:
    others = [
        one_line([_plate(scene, point, place, 0)], point.slot)
        for point in place.points
        if point.role is Role.COIL and point.type == BOOL and point.notes.kind != "relay"
    ]
    heading = one_line([(tr("Other coils"), palette.QUIET)])
    rest = stack([heading, columns(others, width, 1)]) if others else Canvas()
    return stack([rack(scene, place, width, large=large), rest], gap=1)


def _name(point: Point, place: Place) -> str:
    return fit(point.name.removeprefix(f"{place.name}."), 30)


def _plate(scene: Scene, point: Point, place: Place, size: int) -> Span:
    """Returns the name of a coil with ↑ or ↓, and with ~ while one of its timers is running.

    The name is padded to `size` cells. A size of 0 gives a plain name with no background.
    """
    raw = scene.raw(point)
    rung = scene.program.rung_of.get(point.slot)
    timers = rung.timers if rung else ()
    timing = any(0 < scene.now.state[timer.slot] < timer.scans for timer in timers)
    name = _name(point, place)
    if size:
        name = pad(name, size)
        style = _UP if raw else _DOWN
    else:
        style = f"bold {palette.LIVE}" if raw else palette.QUIET
    arrow = "↑" if raw else "↓"
    state = "?" if raw is None else arrow
    timer_mark = "~" if timing else " "
    text, style = symbols.name_of(scene, point, f" {name}{state}{timer_mark}", style)
    return text.replace("! ", "!", 1), style


def _case(scene: Scene, point: Point, place: Place, size: int) -> Canvas:
    """Draws a relay in a frame. On a wide screen, its full label is under its name."""
    up = scene.raw(point)
    roomy = scene.width >= 120
    width = 18 if roomy else size + 5
    case = framed(Canvas(), [], width, 4 if roomy else 3, palette.LIVE if up else palette.FAINT)
    plate = _plate(scene, point, place, size)
    case.centre(0, 1, width, [plate])
    if roomy:
        case.centre(0, 2, width, [(fit(full_label(point.notes), width - 2), palette.QUIET)])
    case.spots.append(Spot(1, 1, width - 2, 1, point.slot))
    return case
