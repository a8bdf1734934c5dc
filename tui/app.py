"""The panel: what each key and click does."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import partial

from textual import events

from ..runtime.control.snapshot import Command
from ..runtime.messages.errors import InputError
from ..runtime.model.program import Point, Role
from ..workbench.bench import PRESS_MS
from .actions.commanding import Operator
from .content.plan import NewTrain, is_button
from .content.scene import AlarmRow, GoTo, Key
from .keys import ACTIONS, BY_KEY, VIEWS, cap
from .labels import Say
from .sources.base import Paced, Source
from .sources.opening import open_source, openings
from .sources.recordings import Recording
from .sources.simulation import Simulation
from .views.timing import SPANS_S
from .widgets import bars
from .widgets.board import Board
from .widgets.dialogs import Choice, Chooser, Page, Question
from .window import Window

_STEPS = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}
_WITHOUT_STATE = ("q", "?", "l")  # the keys that work while the runtime is lost
_WORKING_VIEWS = ("desk", "io")
_SEARCHED_VIEWS = ("io", "log")
_NOT_IN_PALETTE = ("enter", "space", "=", "escape", "ctrl+p")


class Panel(Window):
    _hold_next = False
    _came_from = "desk"
    _under_mouse: tuple[Point, float] | None = None  # a button, and when it may come up
    _mouse_is_down = False

    @property
    def _operator(self) -> Operator:
        assert self.scene is not None
        return Operator(self.scene, self)

    @property
    def _selected(self) -> Hashable:
        return self.board.cursor.target if self.board.cursor else None

    async def on_event(self, event: events.Event) -> None:
        """Keys are taken here, in order, so that text meant for a dialog never works a button."""
        if isinstance(event, events.Key) and len(self.screen_stack) == 1:
            if not event.is_forwarded:
                typed = event.character if event.is_printable and event.key != "space" else None
                await self._take(typed or event.key)
        else:
            await super().on_event(event)

    async def _take(self, key: str) -> None:
        key = "q" if key in ("ctrl+c", "ctrl+q") else key
        self.forget_notice()
        self.redraw()
        if self.scene is None and key not in _WITHOUT_STATE:
            return
        hold, self._hold_next = self._hold_next, False
        views, target = list(VIEWS), self.plan.keys.get(key)
        if key in _STEPS or key in ("pageup", "pagedown"):
            self._move(key)
        elif key in ("tab", "shift+tab"):
            self.show_view(views[(views.index(self.view) + (key == "tab" or -1)) % len(views)])
        elif key in map(str, range(1, len(views) + 1)):
            self.show_view(views[int(key) - 1])
        elif point := self.point_of(target):
            self._operator.work(point, hold=hold, quickly=True)
        elif isinstance(target, NewTrain):
            self.action_train(origin=target.origin)
        elif (
            (action := BY_KEY.get(key))
            and action.does
            and (action.offered(self.source) or key == "o")
        ):
            await self.run_action(action.does)
        self.redraw()

    def _move(self, key: str) -> None:
        if key in _STEPS:
            self.board.step(*_STEPS[key])
        else:
            self.board.turn_pages(1 if key == "pagedown" else -1)
        if point := self.point_of(self._selected):
            self._attend_to(point)

    def _attend_to(self, point: Point) -> None:
        """On the desk the place follows the selection. Elsewhere it would pull the page away."""
        self.looking.point, place = point, self.plan.place_of(point.scope)
        if self.view == "desk":
            self.looking.place, self.looking.following = place.name, not place.on_diagram

    def show_view(self, view: str, point: Point | None = None) -> None:
        focus = self.looking
        focus.point = point or focus.point
        focus.place = self.plan.place_of(focus.point.scope).name
        if view == "why":
            focus.asked = focus.point
            self._came_from = self.view if self.view != "why" else self._came_from
        elif view == "desk":
            focus.following = not self.plan.places[focus.place].on_diagram
        self.view = view
        self.redraw()
        self.board.rewind()
        if point or view not in _SEARCHED_VIEWS:  # otherwise a list opens at its head
            self.board.select(focus.point.slot, at_top=view == "ladder")

    async def on_board_pushed(self, event: Board.Pushed) -> None:
        target, point = event.spot.target, self.point_of(event.spot.target)
        if isinstance(target, Key):
            await self._take(target.name)
        elif self.scene is None:
            return
        elif isinstance(target, GoTo):
            self._turn_to(target.place)
        elif event.board is not self.board:
            self.show_view("why" if point else self.view, point)
        else:
            again = target == self._selected
            self.board.move_to(event.spot)
            if point:
                self._attend_to(point)
            if point and self.view == "desk" and point in self.plan.place_of(point.scope).controls:
                self._push(point, event.secondary)
            elif again or isinstance(target, NewTrain):
                self.action_enter()
        if len(self.screen_stack) > 1:
            event.board.release_mouse()
        self.redraw()

    def _push(self, point: Point, latch: bool) -> None:
        self._mouse_is_down = False
        self._lift_mouse_button(at_once=True)
        momentary = is_button(point) and not (latch or point.notes.sealed)
        if self.scene and momentary and point.slot not in self.looking.held:
            self._under_mouse = point, self.scene.now.time + PRESS_MS / 1000
            self._mouse_is_down = True
        self._operator.work(point, hold=latch or momentary, quickly=not latch)

    def on_board_released(self) -> None:
        self._mouse_is_down = False

    def on_app_blur(self) -> None:
        self._mouse_is_down = False  # the terminal will not report the release

    def tick(self) -> None:
        super().tick()
        self._lift_mouse_button()

    def _lift_mouse_button(self, *, at_once: bool = False) -> None:
        """A quick click still lasts as long as a press by key."""
        if self._under_mouse and not self._mouse_is_down:
            (point, due), now = self._under_mouse, self.source.snapshot()
            if at_once or now is None or now.time >= due:
                self._under_mouse = None
                if self.scene and point.slot in self.looking.held:
                    self._operator.send(Command("release", point.name))

    def action_enter(self) -> None:
        target, point = self._selected, self.point_of(self._selected)
        if isinstance(target, NewTrain):
            self.action_train(origin=target.origin)
        elif isinstance(target, AlarmRow):
            self._operator.send(Command("acknowledge", target.name))
        elif point and point.role is Role.INPUT and self.view in _WORKING_VIEWS:
            self._operator.work(point)
        elif point and self.view == "ladder" and not point.is_input:
            sent = self.point_of(point.source)
            self.show_view("ladder", sent or point)
        elif point:
            self.show_view("why", point)
        elif target is None:
            self.board.step(0, 0)

    def action_hold(self) -> None:
        if (point := self.point_of(self._selected)) and is_button(point):
            self._operator.work(point, hold=True)

    def action_hold_next(self) -> None:
        self._hold_next = True
        self.tell(self.say("Now type the key of the button to hold.", "请键入要按住的按钮。"))

    def action_back(self) -> None:  # type: ignore[override]
        if any(is_button(self.plan.program.points[slot]) for slot in self.looking.held):
            self._operator.let_go()
        elif not self.looking.search.pop(self.view, ""):
            self.show_view(self._came_from if self.view == "why" else "desk")

    def action_go_to_hint(self) -> None:
        if self.hints and (point := self.point_of(self.hints[0].target)):
            self.show_view("desk", point)
            if self._selected != point.slot:
                self.show_view("io", point)

    def action_why(self) -> None:
        target = self._selected
        alarm = self.plan.program.named.get(target.name) if isinstance(target, AlarmRow) else None
        self.show_view("why", alarm)

    def action_chart(self) -> None:
        point, charted = self.looking.point, self.looking.charted
        if point in charted:
            charted.remove(point)
            self.tell(
                self.say(f"{point.name} is off the timing strip.", f"{point.name} 已移出时序图。")
            )
        else:
            charted.insert(0, point)
            self.tell(
                self.say(f"{point.name} is on the timing strip.", f"{point.name} 已加入时序图。")
            )

    def action_force(self) -> None:
        self._operator.force(self.looking.point)

    def action_unforce(self) -> None:
        self._operator.send(Command("unforce"))

    def action_acknowledge(self) -> None:
        self._operator.send(Command("acknowledge"))

    def action_restart(self) -> None:
        self._operator.send(Command("restart"))

    def action_place(self, step: int) -> None:
        places = [
            p.name for p in self.plan.places.values() if p.name or not self.plan.program.stations
        ]
        if self.view == "desk":
            places = [name for name in places if self.plan.places[name].on_diagram] or places
        here = places.index(self.looking.place) if self.looking.place in places else min(-step, 0)
        self._turn_to(places[(here + step) % len(places)])

    def _turn_to(self, name: str) -> None:
        """To the point of the same name there, or else to its first."""
        place, wanted = self.plan.places.get(name), self.looking.point.local_name
        if place and name:
            kind = "track" if self.view == "desk" else "relay"
            ranked = sorted(
                place.points, key=lambda p: (p.local_name != wanted, p.notes.kind != kind)
            )
            self.show_view(self.view, ranked[0])

    def action_search(self) -> None:
        say, view = self.say, self.view
        if view not in _SEARCHED_VIEWS:
            self.open_dialog(Chooser(say, say("Find a point", "查找点"), self._points(rare=False)))
            return

        def search(words: str) -> None:
            self.looking.search[view] = words
            self.board.rewind()

        about = say("Show the rows that hold all these words:", "只显示包含以下各词的行：")
        before = self.looking.search.get(view, "")
        self.open_dialog(Question(say, say("Search", "查找"), about, search, before))

    def action_zoom(self, step: int) -> None:
        wanted = SPANS_S.index(self.looking.span_s) + step
        self.looking.span_s = SPANS_S[max(0, min(len(SPANS_S) - 1, wanted))]

    def action_train(self, unattended: bool = False, origin: str = "") -> None:
        if isinstance(self.source, Simulation) and self.plan.paths:
            self.looking.following = True
            self._operator.send_train(origin, unattended=unattended)
        else:
            self.tell(self.say("No simulated train can run here.", "此处不能运行模拟列车。"))

    def action_fault(self) -> None:
        self._operator.choose_fault()

    def action_save(self) -> None:
        self._operator.save()

    def action_pause(self) -> None:
        if isinstance(self.source, Paced):
            self.source.paused = not self.source.paused

    def action_speed(self, notches: int) -> None:
        if isinstance(self.source, Paced):
            self.source.change_speed(notches)

    def action_step(self, scans: int) -> None:
        if isinstance(self.source, Paced):
            self.source.paused = True
            self.source.advance(scans)

    def action_change(self, way: int) -> None:
        if isinstance(source := self.source, Paced):
            source.paused = True
            back = isinstance(source, Recording) and way < 0 and source.to_previous_change
            (back or source.to_next_change)()

    def action_seek(self, to_end: int) -> None:
        if isinstance(self.source, Recording):
            self.source.seek(self.source.last if to_end else self.source.first)

    def action_language(self) -> None:
        self.say = Say(self.say("zh", "en"))

    def action_help(self) -> None:
        self.open_dialog(
            Page(self.say, self.say("Help", "帮助"), bars.help_page(self.source, self.say))
        )

    def action_open(self) -> None:
        say = self.say
        about = say(
            "A station pair, a logic file, a scenario, a journal or a state folder:",
            "区间配置、逻辑文件、场景、日志文件或状态目录：",
        )
        title = say("Open", "打开")
        ask = Question(say, title, about, lambda name: self._switch(partial(open_source, name)))
        choices = [
            Choice(each.title, partial(self._switch_or_tell, each.open))
            for each in openings(self.source, say)
        ]
        choices.append(Choice(say("A file…", "其他文件…"), partial(self.open_dialog, ask)))
        self.open_dialog(Chooser(say, title, choices))

    def _switch(self, opener: Callable[[], Source]) -> None:
        try:
            source = opener()
        except (InputError, OSError) as error:
            raise ValueError(str(error)) from None
        self.source.close()
        self._under_mouse = None
        self.adopt(source)
        self.show_view("desk")

    def _switch_or_tell(self, opener: Callable[[], Source]) -> None:
        try:
            self._switch(opener)
        except ValueError as error:
            self.tell(str(error))

    def action_palette(self) -> None:
        say = self.say
        keyed = {
            str(n): say(f"View: {v.en}", f"视图：{v.zh}") for n, v in enumerate(VIEWS.values(), 1)
        }
        offered = (each for each in ACTIONS if each.does and each.offered(self.source))
        keyed = {each.key: say(*each.long) for each in offered} | keyed
        keyed = {key: text for key, text in keyed.items() if key not in _NOT_IN_PALETTE}
        choices = [
            Choice(text, partial(self.call_later, self._take, key), cap(key))
            for key, text in keyed.items()
        ]
        self.open_dialog(Chooser(say, say("Commands", "命令"), choices + self._points(rare=True)))

    def _points(self, *, rare: bool) -> list[Choice]:
        return [
            Choice(f"{name}  {self.say.notes(point.notes)}", partial(self._find, point), rare=rare)
            for name, point in self.plan.program.named.items()
        ]

    def _find(self, point: Point) -> None:
        """In this view if it is here, and otherwise where it can be seen."""
        self.show_view(self.view, point)
        if self._selected != point.slot:
            self.show_view("why", point)
