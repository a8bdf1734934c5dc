"""The track diagram. A signal is on the left of its trains: above the line if they run right."""

from __future__ import annotations

from collections import Counter
from itertools import accumulate

from rich.cells import cell_len

from ...adapters.field.paths import Track
from ...adapters.field.trains import TrainPosition
from ...runtime.messages import tr_as
from ...runtime.model.program import Point
from ..content.scene import GoTo, Scene
from ..content.track_layout import Post
from ..labels import Wording
from . import palette, symbols
from .canvas import Canvas, Span, fit, width_of

_STUB = 6  # columns of station track beyond each end of the line
_WITH_HERTZ = 8  # the width from which a code is followed by its frequency
_RAILS = {
    "clear": ("━", palette.QUIET),
    "route": ("═", palette.WHITE),
    "occupied": ("█", palette.RED),
    "protected": ("▒", palette.RED),
    "undetected": ("─", palette.QUIET),
    "unknown": ("╌", palette.FAINT),
}
_SIGNAL_NAMES: dict[str, Wording] = {
    "exit_signal": lambda: tr_as("track diagram", "exit"),
    "home_signal": lambda: tr_as("track diagram", "home"),
}
_TRAIN = f"bold {palette.GROUND} on {palette.ACCENT}"


def draw(scene: Scene, *, large: bool) -> Canvas:
    return _Diagram(scene, large).draw() if scene.plan.layout.tracks else Canvas()


class _Diagram:
    def __init__(self, scene: Scene, large: bool) -> None:
        self._scene = scene
        self._large = large
        self._plan = scene.plan
        self._layout = scene.plan.layout
        self._is_line = any(name in self._plan.paths for name in scene.program.stations)
        self._names = [fit(name, 10) for name in scene.program.stations]
        plates = (cell_len(name) + 2 for name in self._names)
        least_stub = 2 * _STUB if large else _STUB
        self._stub = max(least_stub, *plates) if self._is_line else 1
        self._edges = list(accumulate(self._widths(), initial=self._stub))
        self._coded = any(scene.program.find(name, "code") for name in self._layout.tracks)
        self._lane_height = 4
        if self._coded:
            self._lane_height += 2 if large else 1  # the code, and its carrier under it
        self._routed = {
            name
            for path in self._plan.paths.values()
            for route in path.routes
            if route.locked and scene.raw(route.locked)
            for name in route.tracks
        }
        self._page = Canvas()

    def draw(self) -> Canvas:
        width = self._scene.width
        whole = self._edges[-1] + self._stub
        left = self._scroll(whole - width) if whole > width else 0
        near = {
            name
            for name in self._layout.tracks
            if left - 16 < self._ends(name)[1] and self._ends(name)[0] < left + width + 16
        }
        for name, track in self._layout.tracks.items():
            if name in near:
                self._draw_track(track)
        for pair in self._layout.joins:
            if near.issuperset(pair):
                self._draw_join(*pair)
        if self._is_line:
            self._draw_stations()
        for post in self._layout.posts.values():
            if post.track in near:
                self._draw_signal(post)
        for train in self._scene.source.trains():
            self._draw_train(train)
        page = self._page.window(left, width)
        page.height = self._layout.lanes * self._lane_height
        if whole > width:
            self._draw_overview(page, left, whole)
        return page

    def _widths(self) -> list[int]:
        """Returns the width of each rank. Longer tracks get more of the spare columns."""
        layout = self._layout
        count = max(layout.rank.values()) + 1
        least = [0] * count
        lengths = [1.0] * count
        extra = 5 if self._large else 0
        sharing = Counter(self._plan.place_of(name).name for name in layout.tracks)
        for name, track in layout.tracks.items():
            rank = layout.rank[name]
            place = self._plan.place_of(name)
            alone = self._is_line and place.on_diagram and sharing[place.name] == 1
            named = min(cell_len(name), 16) + 2 if place.on_diagram else 0
            least[rank] = max(least[rank], named, (8 if alone else 6) + extra)
            lengths[rank] = max(lengths[rank], track.end_m - track.start_m)
        spare = max(0, self._scene.width - 2 * self._stub - sum(least))
        cuts = [round(spare * run / sum(lengths)) for run in accumulate(lengths, initial=0)]
        return [width + cuts[n + 1] - cuts[n] for n, width in enumerate(least)]

    def _ends(self, name: str) -> tuple[int, int]:
        rank = self._layout.rank[name]
        return self._edges[rank], self._edges[rank + 1]

    def _rail_row(self, name: str) -> int:
        return (self._layout.lanes - 1 - self._layout.lane[name]) * self._lane_height + 1

    def _scroll(self, most: int) -> int:
        """Returns the first column to show, so that the newest train or the chosen place is seen.

        It scrolls no further than is needed to leave a quarter of the width on each side.
        """
        focus = self._scene.focus
        trains = self._scene.source.trains()
        width = self._scene.width
        wanted = [
            column
            for name in self._layout.tracks
            if self._plan.place_of(name).name == focus.place
            for column in self._ends(name)
        ]
        if focus.following:
            wanted = [self._column(train, train.head_m)[0] for train in trains[-1:]]
        if wanted:
            left = min(focus.line_left, min(wanted) - width // 4)
            focus.line_left = max(left, max(wanted) + width // 4 - width)
        focus.line_left = max(0, min(most, focus.line_left))
        return focus.line_left

    def _condition(self, track: Track) -> str:
        """Returns the key in `_RAILS` that says how to draw the track."""
        scene = self._scene
        readings = [raw for raw in map(scene.raw, track.detectors) if raw is not None]
        if not track.detectors:  # between the stations, axle counters may give its state
            told = [scene.shows(station, "section") for station in scene.program.stations]
            readings = [each == "clear" for each in told if each]
        if not readings:
            return "unknown" if track.detectors else "undetected"
        if not all(readings):
            return "occupied"
        if scene.shows(self._plan.place_of(track.name).name, "state") not in ("", "clear"):
            return "protected"
        return "route" if track.name in self._routed else "clear"

    def _draw_track(self, track: Track) -> None:
        scene = self._scene
        left, right = self._ends(track.name)
        y = self._rail_row(track.name)
        condition = self._condition(track)
        glyph, style = _RAILS[condition]
        self._page.put(left, y, "┼" + glyph * (right - left - 1), style)
        self._page.put(left, y, "┿" if glyph == "━" else "┼", palette.QUIET)
        throat = "." in track.name
        way = self._way() if glyph in "━─" and not throat else ""
        if way:
            self._page.centre(left, y, right - left, [(way, palette.TEXT)])
        if self._plan.place_of(track.name).on_diagram:
            name: Span = (fit(track.name, right - left), palette.TEXT)
        elif throat:
            name = (tr_as("track diagram", "throat"), palette.QUIET)
        else:
            name = (tr_as("track diagram", "section"), palette.QUIET)
        if track.detectors:
            name = symbols.name_of(scene, track.detectors[0], *name)
        target = track.detectors[0].slot if track.detectors else None
        self._page.centre(left + 1, y + 2, right - left - 1, [name], target)
        if code := scene.program.find(track.name, "code"):
            self._draw_code(track.name, code, left + 1, y + 3, right - left - 1)

    def _way(self) -> str:
        """Returns an arrow for the direction of the line, or "" if the direction is not known."""
        told = [self._scene.shows(name, "direction") for name in self._scene.program.stations]
        ways = {"▶" if (each == "send") == (n == 0) else "◀" for n, each in enumerate(told) if each}
        return ways.pop() if self._is_line and len(ways) == 1 else ""

    def _draw_code(self, track: str, code: Point, left: int, y: int, width: int) -> None:
        scene = self._scene
        name = scene.shows(track, "code")
        if name in ("H", "HU", "HB"):
            colour = palette.RED
        elif name.startswith("L"):
            colour = palette.GREEN
        else:
            colour = palette.YELLOW
        shown = ("·", palette.QUIET) if name == "none" else (name or "?", f"bold {colour}")
        spans = [symbols.name_of(scene, code, *shown)]
        hertz = (f" {scene.shows(track, 'code_hz')}", palette.QUIET)
        if name not in ("", "none") and width >= _WITH_HERTZ:
            spans.append(hertz)
        self._page.centre(left, y, width, spans, code.slot)
        if self._large:
            self._page.centre(left, y + 1, width, [(scene.shows(track, "carrier"), palette.FAINT)])

    def _draw_join(self, left: str, right: str) -> None:
        """Draws the rail that joins two tracks, across other ranks and from one lane to another."""
        start, end = self._ends(left)[1], self._ends(right)[0]
        rows = self._rail_row(left), self._rail_row(right)
        top, bottom = sorted(rows)
        self._page.put(start, top, "━" * (end - start), palette.QUIET)
        if top != bottom:
            rises = rows[1] == top
            x = start if rises else end
            self._page.put(x, top, "┏" if rises else "┓", palette.QUIET)
            for y in range(top + 1, bottom):
                self._page.put(x, y, "┃", palette.QUIET)
            self._page.put(x, bottom, "┻", palette.QUIET)

    def _draw_stations(self) -> None:
        first, second = self._names
        end = self._edges[-1]
        y = 1
        self._page.put(0, y, "━" * self._stub, palette.FAINT)
        self._page.put(end, y, "┿" + "━" * (self._stub - 1), palette.FAINT)
        self._page.put(end, y, "┿", palette.QUIET)
        self._page.put(0, y + 2, f" {first} ", palette.KEY)
        self._page.put(end + self._stub - cell_len(second) - 2, y + 2, f" {second} ", palette.KEY)

    def _draw_signal(self, post: Post) -> None:
        scene = self._scene
        point = post.aspect
        left, right = self._ends(post.track)
        x = right if post.at_right else left
        y = self._rail_row(post.track)
        lamps, short = symbols.aspect(scene, point)
        foot = ("╭" if post.faces_right else "╯", palette.QUIET)
        spans = [("!", palette.FORCED) if point.slot in scene.now.forces else foot, *lamps, short]
        title = ""
        if not self._is_line:
            title = point.scope
        elif point.local_name in _SIGNAL_NAMES:
            title = _SIGNAL_NAMES[point.local_name]()
        # The name of a station's signal goes on the side where there is no other signal.
        inward = point.local_name == "exit_signal" or not self._is_line
        label = [(title, palette.HINTED if point.slot in scene.hinted else palette.QUIET)]
        if post.faces_right:
            end = self._page.write(x, y - 1, spans, point.slot)
            self._page.write(x - width_of(label) if inward else end + 1, y - 1, label)
        else:
            start = x + 1 - width_of(spans)
            self._page.write(start, y + 1, spans[::-1], point.slot)
            self._page.write(x + 1 if inward else start - 1 - width_of(label), y + 1, label)

    def _column(self, train: TrainPosition, metres: float) -> tuple[int, int]:
        """Returns the column and row of a position on the train's path, or just beyond its ends."""
        tracks = self._plan.paths[train.origin].tracks
        track = next((each for each in tracks if metres <= each.end_m), tracks[-1])
        left, right = self._ends(track.name)
        share = (metres - track.start_m) / (track.end_m - track.start_m)
        run = max(1 - self._stub, min(right - left + self._stub - 1, share * (right - left)))
        rightward = self._layout.rightward[train.origin]
        return round(left + run if rightward else right - run), self._rail_row(track.name)

    def _draw_train(self, train: TrainPosition) -> None:
        head, y = self._column(train, train.head_m)
        tail, _ = self._column(train, train.tail_m)
        body = str(train.number).center(max(abs(head - tail) - 1, 3))
        if self._layout.rightward[train.origin]:
            self._page.write(head - len(body) - 1, y, [(body, _TRAIN), ("▶", palette.ACCENT)])
        else:
            self._page.write(head + 1, y, [("◀", palette.ACCENT), (body, _TRAIN)])

    def _draw_overview(self, page: Canvas, left: int, whole: int) -> None:
        """Draws the whole line in one row, with brackets around the part in view."""
        width = self._scene.width
        y = page.height
        cells: dict[int, tuple[Span, str]] = {}
        for name, track in self._layout.tracks.items():
            start, end = (column * width // whole for column in self._ends(name))
            busy = self._condition(track) in ("occupied", "protected")
            for x in range(start, max(end, start + 1)):
                if busy or x not in cells:
                    mark = ("▪", palette.RED) if busy else ("·", palette.FAINT)
                    cells[x] = mark, self._plan.place_of(name).name
        for x, (mark, place) in cells.items():
            page.write(x, y, [mark], GoTo(place))
        first = left * width // whole
        last = min(width - 1, (left + width) * width // whole)
        page.put(max(0, min(first, last - 1)), y, "[", palette.ACCENT)
        page.put(last, y, "]", palette.ACCENT)
