"""The relay rack of the chosen place. Both stations' racks stand side by side."""

from __future__ import annotations

from ...runtime.model.program import Point, Role
from ...runtime.model.values import BOOL
from ..content.plan import Place
from ..content.scene import Scene
from ..drawing import palette, symbols
from ..drawing.canvas import Canvas, Span, Spot, columns, fit, framed, one_line, pad, stack

_UP = f"bold {palette.GROUND} on {palette.LIVE}"
_DOWN = f"{palette.QUIET} on {palette.RAISED}"


def draw(scene: Scene) -> Canvas:
    chosen, stations = scene.plan.places[scene.focus.place], scene.program.stations
    here = [name for name in stations if scene.program.only_station in (None, name)]
    places = [scene.plan.places[name] for name in here] if chosen.name in stations else [chosen]
    width = scene.width // len(places)
    for large in (True, False):
        insides = [_inside(scene, place, width - 3, large) for place in places]
        if (height := max(inside.height for inside in insides) + 2) <= scene.height:
            break
    page = Canvas()
    for place, inside in zip(places, insides, strict=True):
        title = place.name or scene.say.notes(scene.program.title)
        card = framed(inside, [(fit(title, width - 6), palette.BRIGHT)], width, height)
        page.paste(card, page.width, 0)
    return page


def relays(scene: Scene, place: Place, width: int, *, large: bool) -> Canvas:
    points = [p for p in place.points if p.notes.kind == "relay" and p.role is Role.COIL]
    size = max((len(_name(point, place)) for point in points), default=0)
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
    heading = one_line([(scene.say("Other coils", "其他线圈"), palette.QUIET)])
    rest = stack([heading, columns(others, width, 1)]) if others else Canvas()
    return stack([relays(scene, place, width, large=large), rest], gap=1)


def _name(point: Point, place: Place) -> str:
    return fit(point.name.removeprefix(f"{place.name}."), 30)


def _plate(scene: Scene, point: Point, place: Place, size: int) -> Span:
    """A relay is up or down, as on a circuit drawing, and ~ marks a timer that is running."""
    raw, rung = scene.raw(point), scene.program.rung_of.get(point.slot)
    timers = rung.timers if rung else ()
    timing = any(0 < scene.now.state[timer.slot] < timer.scans for timer in timers)
    name = _name(point, place)
    text = f" {pad(name, size) if size else name}{'?' if raw is None else '↓↑'[bool(raw)]}"
    quiet = _DOWN if size else palette.QUIET
    lit = _UP if size else f"bold {palette.LIVE}"
    text, style = symbols.name_of(
        scene, point, text + ("~" if timing else " "), lit if raw else quiet
    )
    return text.replace("! ", "!", 1), style


def _case(scene: Scene, point: Point, place: Place, size: int) -> Canvas:
    """With room to spare, the relay's full name stands under its plate."""
    up, roomy = scene.raw(point), scene.width >= 120
    width = 18 if roomy else size + 5
    case = framed(Canvas(), [], width, 3 + roomy, palette.LIVE if up else palette.FAINT)
    plate = _plate(scene, point, place, size)
    case.centre(0, 1, width, [plate])
    if roomy:
        case.centre(0, 2, width, [(fit(scene.say.notes(point.notes), width - 2), palette.QUIET)])
    case.spots.append(Spot(1, 1, width - 2, 1, point.slot))
    return case
