"""The panel: it takes each key and click, and starts the action that belongs to it."""

from __future__ import annotations

from functools import partial

from textual import events

from ..runtime.control.snapshot import Command
from ..runtime.messages import tr, tr_as
from ..runtime.model.program import Point
from ..workbench.bench import PRESS_MS
from .actions.files import FileActions
from .actions.operating import OperatingActions
from .actions.pacing import PacingActions
from .content.plan import NewTrain, is_button
from .content.scene import GoTo, Key
from .keys import ACTIONS, BY_KEY, cap
from .sources.base import Source
from .views import VIEWS
from .widgets.board import Board
from .widgets.dialogs import Choice, Chooser

_STEPS = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}
_VIEW_KEYS = {str(number): name for number, name in enumerate(VIEWS, 1)}
_WITHOUT_STATE = ("q", "?", "l")  # the keys that act while the runtime is lost
_FORCE_KEY = "o"  # it also acts where it is not offered, to say how to allow forcing
_NOT_IN_PALETTE = ("enter", "space", "=", "escape", "ctrl+p")


class Panel(OperatingActions, PacingActions, FileActions):
    """The whole panel. `Panel(source).run()` shows it until the user quits."""

    _under_mouse: tuple[Point, float] | None = None  # a button, and its earliest time of release
    _mouse_is_down = False

    async def on_event(self, event: events.Event) -> None:
        """Takes the keys in the order typed, so that text for a dialog never operates a button."""
        if isinstance(event, events.Key) and len(self.screen_stack) == 1:
            if not event.is_forwarded:
                typed = event.character if event.is_printable and event.key != "space" else None
                await self._take(typed or event.key)
        else:
            await super().on_event(event)

    async def _take(self, key: str) -> None:
        """Does what one key does."""
        if key in ("ctrl+c", "ctrl+q"):
            key = "q"
        self.forget_notice()
        self.redraw()
        if self.scene is None and key not in _WITHOUT_STATE:
            return
        hold = self.holds_next
        self.holds_next = False
        target = self.plan.keys.get(key)
        action = BY_KEY.get(key)
        if key in _STEPS or key in ("pageup", "pagedown"):
            self._move(key)
        elif key in ("tab", "shift+tab"):
            self.step_view(1 if key == "tab" else -1)
        elif key in _VIEW_KEYS:
            self.show_view(_VIEW_KEYS[key])
        elif point := self.point_of(target):
            self.commander.operate(point, hold=hold, quickly=True)
        elif isinstance(target, NewTrain):
            self.action_train(origin=target.origin)
        elif action and action.does and (action.offered(self.source) or key == _FORCE_KEY):
            await self.run_action(action.does)
        self.redraw()

    def _move(self, key: str) -> None:
        if key in _STEPS:
            self.board.step(*_STEPS[key])
        else:
            self.board.turn_pages(1 if key == "pagedown" else -1)
        if point := self.point_of(self.selected):
            self.focus_on(point)

    def action_palette(self) -> None:
        """Opens the list of commands. A choice from it acts as if its key was typed."""
        texts = {
            action.key: action.long()
            for action in ACTIONS
            if action.does and action.offered(self.source) and action.key not in _NOT_IN_PALETTE
        }
        for key, name in _VIEW_KEYS.items():
            texts[key] = tr("View: {title}", title=VIEWS[name].title())
        choices = [
            Choice(text, partial(self.call_later, self._take, key), cap(key))
            for key, text in texts.items()
        ]
        choices += self.point_choices(rare=True)
        self.open_dialog(Chooser(tr_as("panel key", "Commands"), choices))

    async def on_board_pushed(self, event: Board.Pushed) -> None:
        target = event.spot.target
        point = self.point_of(target)
        if isinstance(target, Key):
            await self._take(target.name)
        elif self.scene is None:
            return
        elif isinstance(target, GoTo):
            self.show_place(target.place)
        elif event.board is not self.board:
            self.show_view("why" if point else self.view, point)
        else:
            again = target == self.selected
            self.board.move_to(event.spot)
            if point:
                self.focus_on(point)
            if point and self.view == "desk" and point in self.plan.place_of(point.scope).controls:
                self._click_control(point, latch=event.secondary)
            elif again or isinstance(target, NewTrain):
                self.action_enter()
        if len(self.screen_stack) > 1:
            event.board.release_mouse()
        self.redraw()

    def _click_control(self, point: Point, *, latch: bool) -> None:
        """Operates a control. Without `latch`, a button comes up again with the mouse button."""
        self._mouse_is_down = False
        self._release_clicked_button(at_once=True)
        momentary = is_button(point) and not (latch or point.notes.sealed)
        if self.scene and momentary and point.slot not in self.looking.held:
            self._under_mouse = point, self.scene.now.time + PRESS_MS / 1000
            self._mouse_is_down = True
        self.commander.operate(point, hold=latch or momentary, quickly=not latch)

    def on_board_released(self) -> None:
        self._mouse_is_down = False

    def on_app_blur(self) -> None:
        self._mouse_is_down = False  # the terminal will not report the release

    def adopt(self, source: Source) -> None:
        self._under_mouse = None
        super().adopt(source)

    def tick(self) -> None:
        super().tick()
        self._release_clicked_button()

    def _release_clicked_button(self, *, at_once: bool = False) -> None:
        """Releases the button after the mouse comes up, but not sooner than a key would."""
        if self._under_mouse is None or self._mouse_is_down:
            return
        point, due = self._under_mouse
        now = self.source.snapshot()
        if at_once or now is None or now.time >= due:
            self._under_mouse = None
            if self.scene and point.slot in self.looking.held:
                self.commander.send(Command("release", point.name))
