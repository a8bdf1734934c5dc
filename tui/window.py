"""The panel's window: it polls the source, and draws the chosen view inside the bars."""

from __future__ import annotations

import time
from collections.abc import Hashable

from textual.app import App, ComposeResult
from textual.screen import ModalScreen
from textual.theme import Theme

from ..runtime.control.snapshot import Snapshot
from ..runtime.messages import set_lang
from ..runtime.model.program import Point
from .content.hints import Hint, Hints
from .content.history import History
from .content.plan import Plan
from .content.scene import Scene, first_focus
from .drawing import palette, symbols
from .drawing.canvas import Canvas, fit, framed
from .keys import VIEWS
from .labels import Say
from .sources.base import Paced, Source
from .sources.recordings import Recording
from .views import lists, why
from .widgets import bars
from .widgets.board import Board

# No multiple of a usual scan period: drawing in step with a runtime could delay scan after scan.
_TICK_S = 0.097
_LONGEST_TICK_S = 0.5  # simulated time does not race to make up for a stall
_NOTICE_S = 6
_ECHO_S = 1  # within which a held button shows as down
_TALL = 40  # from here, the reason and the latest events stay in view
_PANE_ROWS = 11
_THEME = Theme(
    "blockpost",
    primary=palette.CURSOR,
    accent=palette.ACCENT,
    foreground=palette.TEXT,
    background=palette.GROUND,
    surface=palette.KEYCAP,
    panel=palette.RAISED,
)


class Window(App[None]):
    """With `ticking` off, it is drawn only on a key or a call of `redraw`."""

    TITLE = "blockpost"
    ENABLE_COMMAND_PALETTE = False  # ours speaks both languages
    ALLOW_SELECT = False
    CSS = f"""
    #title, #tabs, #footer {{ height: 1; }}
    #view {{
        height: 1fr; overflow-y: auto; scrollbar-size-vertical: 1;
        scrollbar-color: {palette.FAINT}; scrollbar-background: {palette.GROUND};
    }}
    #pane {{ height: {_PANE_ROWS}; }}
    #guidance {{ height: 2; }}
    """

    def __init__(self, source: Source, language: str = "en", *, ticking: bool = True) -> None:
        super().__init__()
        set_lang(language)
        self.say, self.view, self._ticking = Say(language), "desk", ticking
        self.board = Board("view")
        self._bars = {name: Board(name) for name in ("title", "tabs", "pane")}
        self._bars["guidance"] = Board("guidance", palette.GUIDANCE)
        self._bars["footer"] = Board("footer", palette.RAISED)
        self._notice: tuple[Hint, float] | None = None
        self._ticked_at = self._rested_at = time.monotonic()
        self._drawn: object = None
        self._beats = 1  # redraws in a second while nothing happens, for the clock and the lamps
        self.adopt(source)

    def adopt(self, source: Source) -> None:
        self.source, self.plan = source, Plan(source.program)
        self.scene: Scene | None = None
        self.hints: list[Hint] = []
        self._adviser = Hints(self.plan)
        self._history: History | None = None
        self.looking = first_focus(self.plan)
        self.board.cursor = None

    def compose(self) -> ComposeResult:
        first, second, *rest = self._bars.values()
        yield from (first, second, self.board, *rest)

    def on_mount(self) -> None:
        self.register_theme(_THEME)
        self.theme = _THEME.name
        self.call_after_refresh(self.redraw)
        if self._ticking:
            self.set_interval(_TICK_S, self.tick)

    def on_resize(self) -> None:
        self._bars["pane"].display = self.size.height >= _TALL
        self.call_after_refresh(self.redraw)

    def tick(self) -> None:
        """Drawing takes at most about half of the time, however large the config."""
        now = time.monotonic()
        if isinstance(self.source, Paced):
            self.source.pass_time(min(now - self._ticked_at, _LONGEST_TICK_S))
        self._ticked_at = now
        snapshot = self._poll()
        if snapshot is None or (now >= self._rested_at and self._stamp(snapshot) != self._drawn):
            self.redraw()
            self._rested_at = min(2 * time.monotonic() - now, now + 1)

    def open_dialog(self, dialog: ModalScreen[None]) -> None:
        def closed(_: None) -> None:
            self.call_later(self.redraw)

        self.push_screen(dialog, closed)

    def tell(self, text: str) -> None:
        self._notice = Hint("", text), time.monotonic() + _NOTICE_S

    def forget_notice(self) -> None:
        self._notice = None

    def redraw(self) -> None:
        now, say, (width, height) = self._poll(), self.say, self.size
        rows = height - 5 - _PANE_ROWS * (height >= _TALL)
        self._bars["title"].show(*bars.title(self.source, now, say, width))
        self._bars["footer"].show(bars.footer(self.source, say, self.view if now else "", width))
        if now is None or self._history is None:
            if self.scene and len(self.screen_stack) > 1:
                self.pop_screen()  # no dialog may hide the news
            self.scene = self._drawn = None
            self.board.show(bars.lost(say(*self.source.problem), say, width, rows))
            for name in ("tabs", "pane", "guidance"):
                self._bars[name].show(Canvas())
            return
        scene = Scene(
            self.plan, self.source, now, self._history, self.looking, say, (), width, rows
        )
        if isinstance(self.source, Recording):
            self.hints = [Hint("", self.source.caption(say))]
        else:
            self.hints = [] if now.halted else self._adviser.now(scene)
        self.scene = scene = scene._replace(hinted=[hint.target for hint in self.hints[:1]])
        self.board.show(self._draw_view(scene))
        self._bars["tabs"].show(bars.tabs(scene, self.view))
        notice = self._current_notice()
        self._bars["guidance"].show(bars.guidance(scene, self.hints, self.view, notice, 2))
        self._bars["pane"].show(_pane(scene) if height >= _TALL else Canvas())
        self._beats = 2 if symbols.any_flashing(scene) else 1
        self._drawn = self._stamp(now)

    def point_of(self, target: Hashable) -> Point | None:
        return self.plan.program.points[target] if isinstance(target, int) else None

    def _current_notice(self) -> Hint | None:
        return self._notice[0] if self._notice and time.monotonic() < self._notice[1] else None

    def _draw_view(self, scene: Scene) -> Canvas:
        """A view that is too tall gives a column to the scroll bar."""
        draw, narrow = VIEWS[self.view].draw, scene._replace(width=scene.width - 1)
        scrolled = self.board.canvas.height > scene.height
        canvas = draw(narrow if scrolled else scene)
        if (canvas.height > scene.height) != scrolled:
            canvas = draw(scene if scrolled else narrow)
        return canvas

    def _poll(self) -> Snapshot | None:
        now = self.source.snapshot()
        if self.source.program is not self.plan.program:
            self.adopt(self.source)
        for slot, since in list(self.looking.held.items()):
            if now is None or (not now.state[slot] and now.time > since + _ECHO_S):
                del self.looking.held[slot]  # the runtime has let go of it
        if now is None:
            self._history = None
        elif self._history is None or self._has_restarted(now):
            self._history = History(now)
        else:
            self._history.follow(now)
        return now

    def _has_restarted(self, now: Snapshot) -> bool:
        went_back = self._history is not None and now.scan < self._history.scan
        return went_back and not isinstance(self.source, Recording)

    def _stamp(self, now: Snapshot) -> object:
        """While this stays the same, there is nothing new to draw."""
        moving = now.scan if self.view == "timing" else int(now.time * self._beats)
        trains = [round(train.head_m) for train in self.source.trains()]
        return list(now.state), now.events[-1:], now.halted, trains, moving, self._current_notice()


def _pane(scene: Scene) -> Canvas:
    say, point, left = scene.say, scene.focus.point, scene.width // 2
    rows, pane = _PANE_ROWS - 2, Canvas()
    reason = why.within(scene, point, left - 4, rows)
    heading = [(say("Why ", "原因 "), palette.QUIET), (fit(point.name, 30), palette.BRIGHT)]
    pane.paste(framed(reason.top(rows), heading, left, _PANE_ROWS), 0, 0)
    events = lists.latest_events(scene._replace(width=scene.width - left - 4), rows)
    heading = [(say("Latest events", "最新记录"), palette.QUIET)]
    pane.paste(framed(events, heading, scene.width - left, _PANE_ROWS), left, 0)
    return pane
