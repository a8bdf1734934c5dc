"""The Desk view: the track diagram, and under it a card of lamps and controls for each place."""

from __future__ import annotations

from collections.abc import Callable
from itertools import groupby

from ...runtime.messages import tr, tr_as
from ...runtime.model.program import Point
from ...runtime.model.values import BOOL
from ..content.plan import Place, is_button
from ..content.scene import Scene
from ..drawing import controls, palette, symbols, track_diagram
from ..drawing.canvas import Canvas, columns, fit, flow, framed, one_line, stack, width_of
from ..labels import Wording, desk_label, full_label
from ..sources.simulation import Simulation
from .relays import rack
from .timing import busiest

_Arrange = Callable[[list[Canvas], int, int], Canvas]
_LARGE_WIDTH = 120
_LEAST_STRIP = 6  # rows
_LIST_TITLES: dict[str, Wording] = {  # by the option that lists the items
    "routes": lambda: tr_as("desk view", "Routes"),
    "signals": lambda: tr_as("desk view", "Signals"),
    "tracks": lambda: tr_as("desk view", "Tracks"),
    "sections": lambda: tr_as("desk view", "Sections"),
}


def draw(scene: Scene) -> Canvas:
    """Draws the largest form that fits. If enough rows remain, they show the timing diagram."""
    track = track_diagram.draw(scene, large=scene.width >= _LARGE_WIDTH)
    forms: list[tuple[int, _Arrange]] = [(size, columns) for size in (3, 2, 1, 0)]
    for size, arrange in [*forms, (0, flow)]:
        page = _Desk(scene, size, arrange).draw(track)
        if page.height <= scene.height:
            break
    spare = scene.height - page.height
    if spare >= _LEAST_STRIP and scene.focus.charted:
        strip = busiest(scene._replace(width=scene.width - 4, height=spare - 2))
        strip.spots.clear()  # the cursor stays on the controls and lamps
        title = [(tr_as("panel view", "Timing"), palette.QUIET)]
        page = stack([page, framed(strip, title, scene.width, spare)])
    return page


class _Desk:
    """Draws the view in one size, from 0 to 3.

    Sizes 1 and 3 have empty rows between the groups. From size 2, arrows and buttons are large.
    Size 3 adds the relays.
    """

    def __init__(self, scene: Scene, size: int, arrange: _Arrange) -> None:
        self._scene = scene
        self._plan = scene.plan
        self._size = size
        self._arrange = arrange

    def draw(self, track: Canvas) -> Canvas:
        scene = self._scene
        places = self._plan.places.values()
        top = Canvas()
        if track.height:
            top.paste(track, 0, self._size % 2)
            if self._size > 0:
                top.height += 1
        desks = [p for p in places if not p.listed_in and (p.controls or p.indications)]
        stations = [place for place in desks if place.name in scene.program.stations]
        cards = [top, self._chosen_track(), self._side_by_side(stations)]
        cards += [self._side_by_side([place]) for place in desks if place not in stations]
        listed = (place for place in places if place.listed_in and not place.on_diagram)
        for option, items in groupby(listed, lambda place: place.listed_in):
            tiles = [tile for place in items for tile in self._item_tiles(place)]
            if tiles:
                title = _LIST_TITLES[option]() if option in _LIST_TITLES else option.capitalize()
                inside = self._arrange(tiles, scene.width - 3, 2)
                cards.append(framed(inside, [(title, palette.BRIGHT)], scene.width))
        return stack(cards)

    def _side_by_side(self, places: list[Place]) -> Canvas:
        row = Canvas()
        width = self._scene.width // max(len(places), 1)
        insides = [self._inside(place, width - 3) for place in places]
        height = max((inside.height + 2 for inside in insides), default=0)
        for place, inside in zip(places, insides, strict=True):
            name = place.name or full_label(self._scene.program.title)
            card = framed(inside, [(fit(name, width - 18), palette.BRIGHT)], width, height)
            if link := self._plan.link_of(place):
                self._draw_link(card, link)
            row.paste(card, row.width, 0)
        return row if height > 2 else Canvas()

    def _draw_link(self, card: Canvas, link: Point) -> None:
        raw = self._scene.raw(link)
        if raw is None:
            return
        if raw:
            text = tr_as("desk view", "link")
            state = symbols.name_of(self._scene, link, f" {text} ✓ ", palette.QUIET)
        else:
            text = tr_as("desk view", "LINK LOST")
            state = (f" {text} ", palette.ALARM)
        card.write(card.width - 2 - width_of([state]), 0, [state], link.slot)

    def _inside(self, place: Place, width: int) -> Canvas:
        scene = self._scene
        size = self._size
        if all(scene.raw(point) is None for point in place.controls + place.indications):
            return one_line([(tr("This station runs elsewhere."), palette.QUIET)])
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
            rack(scene, place, width, large=False) if size >= 3 else Canvas(),
        ]
        return stack(groups, gap=size % 2)

    def _lamps(self, points: list[Point], place: Place, width: int) -> Canvas:
        """Draws the arrows, with the other lamps beside them if they fit there."""
        large = self._size >= 2
        arrows = [symbols.arrow(self._scene, p, large=large) for p in points if _is_arrow(p)]
        tiles = [self._indication(point, place) for point in points if not _is_arrow(point)]
        left = self._arrange(arrows, width, 2)
        right = self._arrange(tiles, width - left.width - 2, 2)
        if right.height > left.height or left.width + 2 + right.width > width:
            return stack([left, self._arrange(tiles, width, 2)])
        y = 1 if large and right.height < left.height else 0
        left.paste(right, left.width + 2, y)
        return left

    def _shown(self, place: Place) -> list[Point]:
        """Lists the indications for a card, without the signals that are on the diagram.

        Alarms have their own view, so they are shown here only if there is no diagram.
        """
        drawn = self._plan.layout.posts
        bare = not self._plan.paths
        return [
            point
            for point in place.indications
            if point.slot not in drawn and (bare or point.notes.kind != "alarm")
        ]

    def _chosen_track(self) -> Canvas:
        """Draws the points of the chosen section that the diagram does not show.

        If no section is chosen, it draws the first one, except in size 0.
        """
        scene = self._scene
        places = [place for place in self._plan.places.values() if place.on_diagram]
        chosen = [place for place in places if place.name == scene.focus.place]
        if not chosen and self._size > 0:
            chosen = places[:1]
        for place in chosen:
            tiles = [self._control(point, place, 0) for point in place.controls]
            shown = [p for p in self._shown(place) if p.notes.kind not in ("code", "signal")]
            tiles += [self._indication(point, place) for point in shown]
            if tiles:
                title = [(place.name, palette.BRIGHT), ("  [ ]", palette.QUIET)]
                return framed(flow(tiles, scene.width - 3, 3), title, scene.width)
        return Canvas()

    def _item_tiles(self, place: Place) -> list[Canvas]:
        """Draws the points of a list item. If it has only one, the label is the item's name."""
        scene = self._scene
        drawn = self._plan.layout.posts
        points = [p for p in place.controls if p.slot not in drawn] + self._shown(place)
        tiles = []
        for point in points:
            label = f"{place.name} {self._label(point, place)}" if len(points) > 1 else place.name
            if point.is_input:
                tiles.append(controls.control(scene, point, label, 0))
            else:
                tiles.append(one_line(symbols.indication(scene, point, label), point.slot))
        return tiles

    def _label(self, point: Point, place: Place) -> str:
        """Returns the label of a point, after its track or logic block if the name is unclear."""
        label = desk_label(point)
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
