"""Lamps, signals and arrows. Each shows its state by shape or in letters, and also by colour."""

from __future__ import annotations

from rich.cells import cell_len

from ...runtime.messages import tr_as
from ...runtime.model.program import Point
from ...runtime.model.values import BOOL, Enum
from ..content.scene import Scene
from ..labels import Wording, desk_label, panel_value
from . import palette
from .canvas import Canvas, Span, Spot, pad, width_of

# An aspect's lamps from the top, and its short name.
_ASPECTS: dict[str, tuple[tuple[str, ...], Wording]] = {
    "dark": ((), lambda: ""),
    "red": (("red",), lambda: tr_as("short aspect", "R")),
    "yellow": (("yellow",), lambda: tr_as("short aspect", "Y")),
    "green": (("green",), lambda: tr_as("short aspect", "G")),
    "white": (("white",), lambda: tr_as("short aspect", "W")),
    "green_yellow": (("green", "yellow"), lambda: tr_as("short aspect", "GY")),
    "double_yellow": (("yellow", "yellow"), lambda: tr_as("short aspect", "YY")),
    "yellow_flash_yellow": (("flashing", "yellow"), lambda: tr_as("short aspect", "YfY")),
    "calling_on": (("red", "white"), lambda: tr_as("short aspect", "RW")),
}
_FROM_THE_TIP = ("yellow", "green", "red")
_INWARD = ("JBD",)
_WARNINGS = {"occupied": palette.RED, "lost": palette.RED, "faulted": palette.RED}
UNKNOWN: Span = ("?", palette.QUIET)


def aspect(scene: Scene, point: Point) -> tuple[list[Span], Span]:
    """Returns the lamps of a signal, and the short name of its aspect."""
    raw = scene.raw(point)
    if raw is None:
        return [UNKNOWN], ("", "")
    name = point.type.format(raw)
    if point.type == BOOL:
        name = "green" if raw else "red"
    if name not in _ASPECTS:
        return [("●", palette.WHITE)], (scene.value(point), palette.TEXT)
    colours, short_name = _ASPECTS[name]
    flash = "◉" if scene.now.time % 1 < 0.5 else "◌"
    lamps = [
        (flash, palette.YELLOW) if each == "flashing" else ("●", palette.LAMPS[each])
        for each in colours
    ]
    style = f"bold {lamps[0][1]}" if lamps else ""
    return lamps or [("○", palette.FAINT)], (short_name(), style)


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
    # The colour is a word in the English `doc`, so the text is not translated here.
    named = (style for name, style in palette.LAMPS.items() if name in point.notes.doc.split())
    colour = palette.RED if point.notes.kind == "alarm" else next(named, palette.WHITE)
    return ("●", colour) if raw else ("○", palette.FAINT)


def reading(scene: Scene, point: Point) -> Span:
    """Returns the value in words. It is padded to the longest one, so nothing beside it moves."""
    kind = point.type
    raw = scene.raw(point)
    raws = range(kind.high + 1) if isinstance(kind, Enum) else (kind.low, kind.high)
    width = min(14, max(cell_len(panel_value(point, each)) for each in raws))
    name = "" if raw is None else kind.format(raw)
    if point.notes.kind == "track" and name == "false":
        name = "occupied"
    colour = palette.LAMPS.get(name) or _WARNINGS.get(name)
    if colour:
        style = f"bold {colour}"
    elif raw is None or name in ("dark", "silent", "none", "false"):
        style = palette.QUIET
    else:
        style = palette.BRIGHT
    return pad(scene.value(point), width), style


def name_of(scene: Scene, point: Point, text: str, style: str = palette.TEXT) -> Span:
    """Returns `text` as the name of a point, marked if the point is forced or a hint names it."""
    if point.slot in scene.now.forces:
        return f"!{text}", palette.FORCED
    return text, palette.HINTED if point.slot in scene.hinted else style


def arrow(scene: Scene, point: Point, *, large: bool) -> Canvas:
    """Draws an arrow in the train's direction. From its tip, the lamps are yellow, green, red."""
    raw = scene.raw(point)
    lit = "" if raw is None else point.type.format(raw)
    at_left = point.station not in scene.program.stations[1:]
    right = at_left != (point.local_name in _INWARD)
    ground = "" if large else f" on {palette.KEYCAP}"
    lamps = [(" ", palette.TEXT + ground)]
    from_the_left = _FROM_THE_TIP[::-1] if right else _FROM_THE_TIP
    for colour in from_the_left:
        glyph, style = ("●", palette.LAMPS[colour]) if colour == lit else ("○", palette.QUIET)
        lamps.append((f"{glyph} ", style + ground))
    edge = palette.LAMPS.get(lit, palette.QUIET)
    canvas = Canvas()
    middle = 1 if large else 0
    name = name_of(scene, point, desk_label(point), palette.BRIGHT)
    left = canvas.write(0, middle, [name]) + 1
    canvas.spots.append(Spot(0, middle, left + (11 if large else 9), 1, point.slot))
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
    canvas.write(left + (12 if large else 10), middle, [reading(scene, point)])
    return canvas


def indication(scene: Scene, point: Point, label: str) -> list[Span]:
    kind = point.notes.kind
    name = name_of(scene, point, label, palette.QUIET)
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
