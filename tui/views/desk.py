"""The signaller's desk: the track diagram, and under it a card of lamps and controls per place."""

from __future__ import annotations

from collections.abc import Callable
from itertools import groupby

from ...runtime.model.program import Point
from ...runtime.model.values import BOOL
from ..content.plan import Place, is_button
from ..content.scene import Scene
from ..drawing import controls, palette, symbols, track_diagram
from ..drawing.canvas import Canvas, columns, fit, flow, framed, one_line, stack, width_of
from ..sources.simulation import Simulation
from . import relays, timing

_Arrange = Callable[[list[Canvas], int, int], Canvas]
_LARGE_WIDTH = 120
_LEAST_STRIP = 6  # rows
_LIST_TITLES = {"routes": "进路", "signals": "信号机", "tracks": "区段", "sections": "闭塞分区"}


def draw(scene: Scene) -> Canvas:
    """In the roomiest form that fits. Rows that are left over take the timing strip."""
    track = track_diagram.draw(scene, large=scene.width >= _LARGE_WIDTH)
    forms: list[tuple[int, _Arrange]] = [(size, columns) for size in (3, 2, 1, 0)]
    for size, arrange in [*forms, (0, flow)]:
        page = _Desk(scene, size, arrange).draw(track)
        if page.height <= scene.height:
            break
    if (spare := scene.height - page.height) >= _LEAST_STRIP and scene.focus.charted:
        strip = timing.busiest(scene._replace(width=scene.width - 4, height=spare - 2))
        strip.spots.clear()  # the cursor belongs on the desk itself
        title = [(scene.say("Timing", "时序"), palette.QUIET)]
        page = stack([page, framed(strip, title, scene.width, spare)])
    return page


class _Desk:
    """Odd sizes are spaced out. From 2, arrows and buttons are large, and 3 adds the relays."""

    def __init__(self, scene: Scene, size: int, arrange: _Arrange) -> None:
        self._scene, self._plan, self._size, self._arrange = scene, scene.plan, size, arrange

    def draw(self, track: Canvas) -> Canvas:
        scene, places = self._scene, self._plan.places.values()
        top = Canvas()
        if track.height:
            top.paste(track, 0, self._size % 2)
            top.height += self._size > 0
        desks = [p for p in places if not p.listed_in and (p.controls or p.indications)]
        stations = [place for place in desks if place.name in scene.program.stations]
        cards = [top, self._chosen_track(), self._side_by_side(stations)]
        cards += [self._side_by_side([place]) for place in desks if place not in stations]
        listed = (place for place in places if place.listed_in and not place.on_diagram)
        for option, items in groupby(listed, lambda place: place.listed_in):
            if tiles := [tile for place in items for tile in self._item_tiles(place)]:
                title = scene.say(option.capitalize(), _LIST_TITLES.get(option, ""))
                inside = self._arrange(tiles, scene.width - 3, 2)
                cards.append(framed(inside, [(title, palette.BRIGHT)], scene.width))
        return stack(cards)

    def _side_by_side(self, places: list[Place]) -> Canvas:
        row, width = Canvas(), self._scene.width // max(len(places), 1)
        insides = [self._inside(place, width - 3) for place in places]
        height = max((inside.height + 2 for inside in insides), default=0)
        for place, inside in zip(places, insides, strict=True):
            name = place.name or self._scene.say.notes(self._scene.program.title)
            card = framed(inside, [(fit(name, width - 18), palette.BRIGHT)], width, height)
            if link := self._plan.link_of(place):
                self._draw_link(card, link)
            row.paste(card, row.width, 0)
        return row if height > 2 else Canvas()

    def _draw_link(self, card: Canvas, link: Point) -> None:
        say, raw = self._scene.say, self._scene.raw(link)
        if raw is not None:
            up = symbols.name_of(self._scene, link, say(" link ✓ ", " 通道 ✓ "), palette.QUIET)
            spans = [up if raw else (say(" LINK LOST ", " 通道中断 "), palette.ALARM)]
            card.write(card.width - 2 - width_of(spans), 0, spans, link.slot)

    def _inside(self, place: Place, width: int) -> Canvas:
        scene, size = self._scene, self._size
        if all(scene.raw(point) is None for point in place.controls + place.indications):
            text = scene.say("This station runs elsewhere.", "该站在别处运行。")
            return one_line([(text, palette.QUIET)])
        shown = self._shown(place)
        minor = [p for p in shown if p.type == BOOL and p.notes.kind == "indication"]
        buttons = [self._control(p, place, size) for p in place.controls if is_button(p)]
        others = [self._control(p, place, size) for p in place.controls if not is_button(p)]
        if isinstance(scene.source, Simulation) and place.name in self._plan.paths:
            others.append(controls.train(scene, place.name, size))
        rows = [(buttons, 2 if size < 2 else size - 2), (others, 2)]
        groups = [
            self._lamps([point for point in shown if point not in minor], place, width),
            stack(self._arrange(tiles, width, gap) for tiles, gap in rows),
            self._arrange([self._indication(point, place) for point in minor], width, 2),
            relays.relays(scene, place, width, large=False) if size >= 3 else Canvas(),
        ]
        return stack(groups, gap=size % 2)

    def _lamps(self, points: list[Point], place: Place, width: int) -> Canvas:
        """The arrows, with the other lamps beside them if they fit there."""
        large = self._size >= 2
        arrows = [symbols.arrow(self._scene, p, large=large) for p in points if _is_arrow(p)]
        tiles = [self._indication(point, place) for point in points if not _is_arrow(point)]
        left = self._arrange(arrows, width, 2)
        right = self._arrange(tiles, width - left.width - 2, 2)
        if right.height > left.height or left.width + 2 + right.width > width:
            return stack([left, self._arrange(tiles, width, 2)])
        left.paste(right, left.width + 2, int(large and right.height < left.height))
        return left

    def _shown(self, place: Place) -> list[Point]:
        """Alarms have their own list, unless there is no track to watch."""
        drawn, bare = self._plan.layout.posts, not self._plan.paths
        return [
            point
            for point in place.indications
            if point.slot not in drawn and (bare or point.notes.kind != "alarm")
        ]

    def _chosen_track(self) -> Canvas:
        """The rest of the points of one section. On a small desk, only while it is selected."""
        scene = self._scene
        places = [place for place in self._plan.places.values() if place.on_diagram]
        chosen = [place for place in places if place.name == scene.focus.place]
        for place in chosen or places[: bool(self._size)]:
            tiles = [self._control(point, place, 0) for point in place.controls]
            shown = [p for p in self._shown(place) if p.notes.kind not in ("code", "signal")]
            if tiles := tiles + [self._indication(point, place) for point in shown]:
                title = [(place.name, palette.BRIGHT), ("  [ ]", palette.QUIET)]
                return framed(flow(tiles, scene.width - 3, 3), title, scene.width)
        return Canvas()

    def _item_tiles(self, place: Place) -> list[Canvas]:
        """An item with only one point lends it its name."""
        scene, drawn = self._scene, self._plan.layout.posts
        points = [p for p in place.controls if p.slot not in drawn] + self._shown(place)
        tiles = []
        for point in points:
            label = f"{place.name} {self._label(point, place)}" if points[1:] else place.name
            if point.is_input:
                tiles.append(controls.control(scene, point, label, 0))
            else:
                tiles.append(one_line(symbols.indication(scene, point, label), point.slot))
        return tiles

    def _label(self, point: Point, place: Place) -> str:
        """With the track or block that it belongs to, where a place has several alike."""
        label = self._scene.say.label(point)
        if point.slot not in self._plan.ambiguous:
            return fit(label, 24)
        return fit(f"{point.scope.removeprefix(f'{place.name}.')} {label}", 30)

    def _control(self, point: Point, place: Place, size: int) -> Canvas:
        return controls.control(self._scene, point, self._label(point, place), size)

    def _indication(self, point: Point, place: Place) -> Canvas:
        spans = symbols.indication(self._scene, point, self._label(point, place))
        return one_line(spans, point.slot)


def _is_arrow(point: Point) -> bool:
    return point.notes.kind == "arrow" and point.type.high > 1
