"""The signaller's desk: the track diagram, and under it a card of lamps and controls per place."""

from __future__ import annotations

from collections.abc import Callable
from itertools import groupby

from ...runtime.program import Point
from ...runtime.values import BOOL
from .. import palette, symbols
from ..canvas import Canvas, Span, Spot, columns, fit, flow, framed, one_line, stack, width_of
from ..plan import NewTrain, Place, is_button
from ..scene import Scene
from ..sources.simulation import Simulation
from . import diagram, rack

_Arrange = Callable[[list[Canvas], int], Canvas]
_LARGE_WIDTH = 120


def draw(scene: Scene) -> Canvas:
    """In the roomiest form that fits."""
    wide = scene.width >= _LARGE_WIDTH
    forms: list[tuple[int, _Arrange]] = [(3, columns), (2, columns), (1, columns), (0, columns)]
    track = diagram.draw(scene, large=wide)
    for size, arrange in [*forms, (0, flow)]:
        page = _Desk(scene, size, arrange).draw(track)
        if page.height <= scene.height:
            break
    return page


class _Desk:
    """Odd sizes are spaced out. From 2, arrows and buttons are large, and 3 adds the relays."""

    def __init__(self, scene: Scene, size: int, arrange: _Arrange) -> None:
        self._scene, self._plan, self._size, self._arrange = scene, scene.plan, size, arrange
        self._simulated = isinstance(scene.source, Simulation)

    def draw(self, track: Canvas) -> Canvas:
        scene, places = self._scene, self._plan.places.values()
        top = Canvas()
        if track.height:
            top.paste(track, 0, self._size % 2)
            top.height += self._size > 0
        desks = [p for p in places if not p.listed_in and (p.controls or p.indications)]
        stations = [place for place in desks if place.name]
        cards = [top, self._chosen_track(), self._side_by_side(stations)]
        cards += [self._side_by_side([place]) for place in desks if not place.name]
        listed = (place for place in places if place.listed_in and not place.on_diagram)
        for option, items in groupby(listed, lambda place: place.listed_in):
            if tiles := [tile for place in items for tile in self._item_tiles(place)]:
                inside = self._arrange(tiles, scene.width - 3)
                cards.append(
                    framed(inside, [(self._list_title(option), palette.TEXT)], scene.width)
                )
        return stack(cards)

    def _list_title(self, option: str) -> str:
        known = {"routes": "进路", "signals": "信号机", "tracks": "区段", "sections": "闭塞分区"}
        return self._scene.say(option.capitalize(), known.get(option, ""))

    def _side_by_side(self, places: list[Place]) -> Canvas:
        row, width = Canvas(), self._scene.width // max(len(places), 1)
        insides = [self._inside(place, width - 3) for place in places]
        height = max((inside.height + 2 for inside in insides), default=0)
        for place, inside in zip(places, insides, strict=True):
            if not inside.height:
                return row
            name = place.name or self._scene.say.notes(self._scene.program.title)
            card = framed(inside, [(fit(name, width - 18), palette.BRIGHT)], width, height)
            if link := self._plan.link_of(place):
                self._draw_link(card, link)
            row.paste(card, row.width, 0)
        return row

    def _draw_link(self, card: Canvas, link: Point) -> None:
        say, raw = self._scene.say, self._scene.raw(link)
        if raw is not None:
            up = symbols.name_of(self._scene, link, say(" link ✓ ", " 通道 ✓ "), palette.QUIET)
            spans = [up if raw else (say(" LINK LOST ", " 通道中断 "), palette.ALARM)]
            card.write(card.width - 2 - width_of(spans), 0, spans, link.slot)

    def _inside(self, place: Place, width: int) -> Canvas:
        scene = self._scene
        if scene.program.only_station not in (None, place.name) and place.name:
            text = scene.say("This station runs elsewhere.", "该站在别处运行。")
            return one_line([(text, palette.QUIET)])
        shown = self._shown(place)
        arrows = [point for point in shown if point.notes.kind == "arrow"]
        minor = [p for p in shown if p.type == BOOL and p.notes.kind == "indication"]
        main = [point for point in shown if point not in arrows and point not in minor]
        large = self._size >= 2
        buttons = [self._button(point, large) for point in place.controls if is_button(point)]
        others = [self._switch(point) for point in place.controls if not is_button(point)]
        if self._simulated and place.name in self._plan.paths:
            others.append(self._train(place.name, scene.say("Train", "发一列车")))
        lamps = [symbols.arrow(scene, point, large=large) for point in arrows]
        lamps_and_main = [self._arrange(lamps, width), self._indications(main, width)]
        beside = flow(lamps_and_main[:1], width)
        narrow = self._indications(main, width - beside.width - 2)
        if lamps and beside.width + 2 + narrow.width <= width and narrow.height <= beside.height:
            beside.paste(narrow, beside.width + 2, int(large and narrow.height < beside.height))
            lamps_and_main = [beside]
        controls = [buttons, others] if self._size else [buttons + others]
        groups = [
            stack(lamps_and_main),
            stack(self._arrange(tiles, width) for tiles in controls),
            self._indications(minor, width),
            rack.relays(scene, place, width, large=False) if self._size >= 3 else Canvas(),
        ]
        return stack(groups, gap=self._size % 2)

    def _shown(self, place: Place) -> list[Point]:
        """Alarms have their own list, unless there is no track to watch."""
        drawn, bare = self._plan.layout.posts, not self._plan.paths
        return [
            point
            for point in place.indications
            if point.slot not in drawn and (bare or point.notes.kind != "alarm")
        ]

    def _chosen_track(self) -> Canvas:
        """The rest of the points of one section. The others are a key or a click away."""
        scene = self._scene
        places = [place for place in self._plan.places.values() if place.on_diagram]
        if not places:
            return Canvas()
        place = next((each for each in places if each.name == scene.focus.place), places[0])
        tiles = [self._control(point, self._label(point, place)) for point in place.controls]
        for point in self._shown(place):
            if point.notes.kind not in ("code", "signal"):
                spans = symbols.indication(scene, point, self._label(point, place))
                tiles.append(one_line(spans, point.slot))
        title = [(place.name, palette.BRIGHT), ("  [ ]", palette.QUIET)]
        return (
            framed(flow(tiles, scene.width - 3, gap=3), title, scene.width) if tiles else Canvas()
        )

    def _label(self, point: Point, place: Place) -> str:
        inner = point.scope.partition(".")[0]
        return f"{inner} " * (inner != place.name) + self._scene.say.label(point)

    def _item_tiles(self, place: Place) -> list[Canvas]:
        """An item with only one point lends it its name."""
        controls = [point for point in place.controls if point.slot not in self._plan.layout.posts]
        shown = self._shown(place)
        alone = len(controls) + len(shown) == 1

        def label(point: Point) -> str:
            return place.name if alone else f"{place.name} {self._label(point, place)}"

        tiles = [self._control(point, label(point)) for point in controls]
        tiles += [one_line(symbols.indication(self._scene, p, label(p)), p.slot) for p in shown]
        return tiles

    def _indications(self, points: list[Point], width: int) -> Canvas:
        scene = self._scene
        tiles = [one_line(symbols.indication(scene, p, scene.say.label(p)), p.slot) for p in points]
        return self._arrange(tiles, width)

    def _control(self, point: Point, label: str) -> Canvas:
        return self._button(point, False, label) if is_button(point) else self._switch(point, label)

    def _cap(self, target: int | NewTrain, usable: bool = True) -> list[Span]:
        key = self._plan.key_of.get(target, "") if usable else ""
        shown = f" {key} " if self._size else key
        style = palette.HINTED if target in self._scene.hinted else palette.KEY
        return [(shown, style), (" ", "")] if key else []

    def _seal(self, point: Point) -> list[Span]:
        counter = self._plan.counters.get(point.slot)
        marks = [(" ⊗" if point.notes.sealed else " #" if counter else "", palette.QUIET)]
        return marks + ([(self._scene.value(counter), palette.BRIGHT)] if counter else [])

    def _button(self, point: Point, large: bool, label: str = "") -> Canvas:
        scene, down = self._scene, bool(self._scene.raw(point))
        label, cap = label or scene.say.label(point), self._cap(point.slot, scene.may_work(point))
        name = symbols.name_of(scene, point, label, palette.BRIGHT)
        if down and point.slot not in scene.now.forces:
            name = (label, palette.DOWN)
        mark = ("▼" if down else " " * large, palette.WHITE)
        if not large:
            return one_line(
                [*([mark, *cap[1:]] if down else cap), name, *self._seal(point)], point.slot
            )
        face = one_line([*cap, name, *self._seal(point), mark])
        edge = (
            palette.WHITE
            if down
            else palette.ACCENT
            if point.slot in scene.hinted
            else palette.QUIET
        )
        tile = framed(face, [], face.width + 3, style=edge)
        tile.spots.append(Spot(2, 1, face.width - 1, 1, point.slot))
        return tile

    def _switch(self, point: Point, label: str = "") -> Canvas:
        scene = self._scene
        name = symbols.name_of(scene, point, label or scene.say.label(point))
        if point.notes.kind == "signal":
            state = symbols.signal_face(scene, point)
        elif point.type == BOOL:
            state = [("■", palette.WHITE) if scene.raw(point) else ("□", palette.QUIET)]
        else:
            state = [symbols.reading(scene, point)]
        cap = self._cap(point.slot, scene.may_work(point))
        return one_line([*cap, name, (" ", ""), *state, *self._seal(point)], point.slot)

    def _train(self, origin: str, label: str) -> Canvas:
        target = NewTrain(origin)
        style = palette.HINTED if target in self._scene.hinted else palette.TEXT
        return one_line([*self._cap(target), (label, style)], target)
