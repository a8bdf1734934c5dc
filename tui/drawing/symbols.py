"""Lamps, signals and the like. Each says its state by shape or in letters as well as by colour."""

from __future__ import annotations

from rich.cells import cell_len

from ...runtime.model.program import Point
from ...runtime.model.values import BOOL, Enum
from ..content.scene import Scene
from . import palette
from .canvas import Canvas, Span, Spot, pad, width_of

# An aspect's lamps from the top, and its short name in each language.
_ASPECTS = {
    "dark": ((), "", ""),
    "red": (("red",), "R", "红"),
    "yellow": (("yellow",), "Y", "黄"),
    "green": (("green",), "G", "绿"),
    "white": (("white",), "W", "白"),
    "green_yellow": (("green", "yellow"), "GY", "绿黄"),
    "double_yellow": (("yellow", "yellow"), "YY", "双黄"),
    "yellow_flash_yellow": (("flashing", "yellow"), "YfY", "黄闪黄"),
    "calling_on": (("red", "white"), "RW", "引导"),
}
_FROM_THE_TIP = ("yellow", "green", "red")
_INWARD = ("JBD",)
_WARNINGS = {"occupied": palette.RED, "lost": palette.RED, "faulted": palette.RED}
UNKNOWN: Span = ("?", palette.QUIET)


def aspect(scene: Scene, point: Point) -> tuple[list[Span], Span]:
    """A signal's lamps, and their short name."""
    raw = scene.raw(point)
    if raw is None:
        return [UNKNOWN], ("", "")
    name = ("red", "green")[bool(raw)] if point.type == BOOL else point.type.format(raw)
    if name not in _ASPECTS:
        return [("●", palette.WHITE)], (scene.value(point), palette.TEXT)
    colours, english, chinese = _ASPECTS[name]
    flash = "◉" if scene.now.time % 1 < 0.5 else "◌"
    lamps = [
        (flash, palette.YELLOW) if each == "flashing" else ("●", palette.LAMPS[each])
        for each in colours
    ]
    style = f"bold {lamps[0][1]}" if lamps else ""
    return lamps or [("○", palette.FAINT)], (scene.say(english, chinese), style)


def any_flashing(scene: Scene) -> bool:
    names = (
        point.type.format(scene.now.state[point.slot])
        for place in scene.plan.places.values()
        for point in place.controls + place.indications
    )
    return any("flashing" in _ASPECTS[name][0] for name in names if name in _ASPECTS)


def lamp(scene: Scene, point: Point) -> Span:
    raw = scene.raw(point)
    if raw is None:
        return UNKNOWN
    if isinstance(point.type, Enum):
        return aspect(scene, point)[0][0]
    named = (style for name, style in palette.LAMPS.items() if name in point.notes.doc.split())
    colour = palette.RED if point.notes.kind == "alarm" else next(named, palette.WHITE)
    return ("●", colour) if raw else ("○", palette.FAINT)


def reading(scene: Scene, point: Point) -> Span:
    """The value in words, as wide as its longest, so that nothing beside it moves."""
    kind, raw = point.type, scene.raw(point)
    raws = range(kind.high + 1) if isinstance(kind, Enum) else (kind.low, kind.high)
    width = min(14, max(cell_len(scene.say.value(point, each)) for each in raws))
    name = "" if raw is None else kind.format(raw)
    if point.notes.kind == "track" and name == "false":
        name = "occupied"
    colour = palette.LAMPS.get(name) or _WARNINGS.get(name)
    resting = raw is None or name in ("dark", "silent", "none", "false")
    style = f"bold {colour}" if colour else palette.QUIET if resting else palette.BRIGHT
    return pad(scene.value(point), width), style


def name_of(scene: Scene, point: Point, text: str, style: str = palette.TEXT) -> Span:
    """A forced point is marked wherever it is named."""
    if point.slot in scene.now.forces:
        return f"!{text}", palette.FORCED
    return text, palette.HINTED if point.slot in scene.hinted else style


def arrow(scene: Scene, point: Point, *, large: bool) -> Canvas:
    """Three lamps in an arrow that points the train's way: yellow, green, red from its tip."""
    raw, stations = scene.raw(point), scene.program.stations
    lit = "" if raw is None else point.type.format(raw)
    at_left = point.station not in stations[1:]
    right = at_left != (point.local_name in _INWARD)
    ground = "" if large else f" on {palette.KEYCAP}"
    lamps = [(" ", palette.TEXT + ground)]
    for colour in _FROM_THE_TIP[:: -1 if right else 1]:
        glyph, style = ("●", palette.LAMPS[colour]) if colour == lit else ("○", palette.QUIET)
        lamps.append((f"{glyph} ", style + ground))
    edge = palette.LAMPS.get(lit, palette.QUIET)
    canvas, name = Canvas(), name_of(scene, point, scene.say.label(point), palette.BRIGHT)
    left = canvas.write(0, int(large), [name]) + 1
    canvas.spots.append(Spot(0, int(large), left + (11 if large else 9), 1, point.slot))
    if large:
        outline = ("╭───────╮  ", "│       ┝━▶", "╰───────╯  ")
        mirrored = ("  ╭───────╮", "◀━┥       │", "  ╰───────╯")
        for y, row in enumerate(outline if right else mirrored):
            canvas.put(left, y, row, edge)
        canvas.write(left + (1 if right else 3), 1, lamps)
    else:
        canvas.write(
            left, 0, [(" " if right else "◀", edge), *lamps, ("▶" if right else " ", edge)]
        )
    canvas.write(left + (12 if large else 10), int(large), [reading(scene, point)])
    return canvas


def indication(scene: Scene, point: Point, label: str) -> list[Span]:
    kind, name = point.notes.kind, name_of(scene, point, label, palette.QUIET)
    if kind == "signal":
        return [name, (" ", ""), *signal_face(scene, point)]
    if kind == "bell":
        ringing = ("♫", f"bold {palette.YELLOW}") if scene.raw(point) else ("♪", palette.QUIET)
        return [ringing, (" ", ""), name, (" ", ""), reading(scene, point)]
    if point.type == BOOL or (kind == "lamp" and point.type.high == 1):
        return [lamp(scene, point), (" ", ""), name_of(scene, point, label)]
    lit = [lamp(scene, point), (" ", "")] if kind == "lamp" else []
    return [*lit, name, (" ", ""), reading(scene, point)]


def signal_face(scene: Scene, point: Point) -> list[Span]:
    lamps, short = aspect(scene, point)
    return [*lamps, short, (" " * (4 - width_of([*lamps, short])), "")]
