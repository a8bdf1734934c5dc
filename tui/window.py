"""The panel's window: it polls the source, and draws the chosen view inside the bars.

Each redraw makes a new `Scene` from the latest snapshot, and draws every board from that scene.
A board then sends only the lines that changed to the terminal. A timer polls the source about ten
times a second, and redraws only if something that is shown may have changed.
"""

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
from .drawing.canvas import Canvas
from .sources.base import Paced, Source
from .sources.recordings import Recording
from .views import VIEWS
from .widgets import bars, pages
from .widgets.board import Board

# This is not a multiple of a usual scan period. If it were, drawing could always fall at the same
# moment as a scan of the runtime, and delay that scan every time.
_TICK_S = 0.097
_LONGEST_TICK_S = 0.5  # simulated time advances by at most this much in one tick
_NOTICE_S = 6
_ECHO_S = 1  # a held button must show as down within this time
_TALL = 40  # from this height, the pane is shown under every view
_BAR_ROWS = 5  # the title, the tabs, two rows of hints, and the footer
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
    """Shows a source. If `language` is given, it becomes the language of the process.

    With `ticking` off there is no timer, so it is drawn only after input or a call of `redraw`.
    """

    TITLE = "blockpost"
    ENABLE_COMMAND_PALETTE = False  # Textual's own is only in English
    ALLOW_SELECT = False
    CSS = f"""
    #title, #tabs, #footer {{ height: 1; }}
    #view {{
        height: 1fr; overflow-y: auto; scrollbar-size-vertical: 1;
        scrollbar-color: {palette.FAINT}; scrollbar-background: {palette.GROUND};
    }}
    #pane {{ height: {pages.PANE_ROWS}; }}
    #guidance {{ height: 2; }}
    """

    def __init__(
        self, source: Source, language: str | None = None, *, ticking: bool = True
    ) -> None:
        super().__init__()
        if language is not None:
            set_lang(language)
        self.view = "desk"
        self._ticking = ticking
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
        """Starts to show a source, and forgets the history and the selection."""
        self.source = source
        self.plan = Plan(source.program)
        self.scene: Scene | None = None
        self.hints: list[Hint] = []
        self._adviser = Hints(self.plan)
        self._history: History | None = None
        self.looking = first_focus(self.plan)
        self.board.cursor = None

    def compose(self) -> ComposeResult:
        yield self._bars["title"]
        yield self._bars["tabs"]
        yield self.board
        yield self._bars["pane"]
        yield self._bars["guidance"]
        yield self._bars["footer"]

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
        """Lets time pass, and redraws if something has changed.

        After a redraw it rests for as long as the redraw took. So drawing takes about half of the
        time at most, unless one redraw takes more than half a second.
        """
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
        """Shows a notice under the hint, for a few seconds or until the next key."""
        self._notice = Hint("", text), time.monotonic() + _NOTICE_S

    def forget_notice(self) -> None:
        self._notice = None

    def redraw(self) -> None:
        now = self._poll()
        width, height = self.size
        tall = height >= _TALL
        rows = height - _BAR_ROWS
        if tall:
            rows -= pages.PANE_ROWS
        self._bars["title"].show(*bars.title(self.source, now, width))
        self._bars["footer"].show(bars.footer(self.source, self.view if now else "", width))
        if now is None or self._history is None:
            if self.scene and len(self.screen_stack) > 1:
                self.pop_screen()  # a dialog must not hide that the runtime is lost
            self.scene = self._drawn = None
            self.board.show(pages.lost(self.source.problem, width, rows))
            for name in ("tabs", "pane", "guidance"):
                self._bars[name].show(Canvas())
            return
        scene = Scene(self.plan, self.source, now, self._history, self.looking, (), width, rows)
        if isinstance(self.source, Recording):
            self.hints = [Hint("", self.source.caption())]
        else:
            self.hints = [] if now.halted else self._adviser.now(scene)
        self.scene = scene = scene._replace(hinted=[hint.target for hint in self.hints[:1]])
        self.board.show(self._draw_view(scene))
        self._bars["tabs"].show(bars.tabs(scene, self.view))
        notice = self._current_notice()
        self._bars["guidance"].show(bars.guidance(scene, self.hints, self.view, notice, 2))
        self._bars["pane"].show(pages.pane(scene) if tall else Canvas())
        self._beats = 2 if symbols.any_flashing(scene) else 1
        self._drawn = self._stamp(now)

    def point_of(self, target: Hashable) -> Point | None:
        return self.plan.program.points[target] if isinstance(target, int) else None

    def _current_notice(self) -> Hint | None:
        return self._notice[0] if self._notice and time.monotonic() < self._notice[1] else None

    def _draw_view(self, scene: Scene) -> Canvas:
        """Draws the view. A view that is too tall leaves one column for the scroll bar."""
        draw = VIEWS[self.view].draw
        narrow = scene._replace(width=scene.width - 1)
        scrolled = self.board.canvas.height > scene.height
        canvas = draw(narrow if scrolled else scene)
        if (canvas.height > scene.height) != scrolled:
            canvas = draw(scene if scrolled else narrow)
        return canvas

    def _poll(self) -> Snapshot | None:
        """Takes a snapshot, and updates the history and the held buttons from it."""
        now = self.source.snapshot()
        if self.source.program is not self.plan.program:
            self.adopt(self.source)
        for slot, since in list(self.looking.held.items()):
            if now is None or (not now.state[slot] and now.time > since + _ECHO_S):
                del self.looking.held[slot]  # the runtime has released it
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
        """Returns a summary of what is shown. While it stays the same, no redraw is needed."""
        moving = now.scan if self.view == "timing" else int(now.time * self._beats)
        trains = [round(train.head_m) for train in self.source.trains()]
        return list(now.state), now.events[-1:], now.halted, trains, moving, self._current_notice()
