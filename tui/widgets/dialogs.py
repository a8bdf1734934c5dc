"""The three things that open over the panel: a list to choose from, a question, and a page."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import ClassVar, NamedTuple

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.screen import ModalScreen
from textual.widgets import Button, Input, OptionList, Static
from textual.widgets.option_list import Option

from ...runtime.reading.text import plain
from ..drawing import palette
from ..drawing.canvas import Canvas, one_row
from ..labels import Say

_MOST_SHOWN = 200


class Choice(NamedTuple):
    text: str
    act: Callable[[], object]
    key: str = ""
    rare: bool = False  # it is listed only when searched for


class _Dialog(ModalScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "dismiss")]
    DEFAULT_CSS = f"""
    _Dialog {{ align: center middle; background: {palette.GROUND} 60%; }}
    _Dialog #box {{
        width: 76; max-width: 100%; height: auto; max-height: 100%; padding: 0 1;
        background: {palette.RAISED}; border: round {palette.ACCENT};
        border-title-style: bold; border-subtitle-color: {palette.QUIET};
    }}
    _Dialog * {{
        scrollbar-size-vertical: 1; scrollbar-color: {palette.FAINT};
        scrollbar-background: {palette.RAISED};
    }}
    _Dialog Input, _Dialog Input:focus {{ background: {palette.KEYCAP}; margin-bottom: 1; }}
    _Dialog OptionList {{ background: {palette.RAISED}; max-height: 14; text-wrap: nowrap; }}
    _Dialog OptionList > .option-list--option-highlighted {{
        background: {palette.CURSOR}; text-style: bold underline;
    }}
    _Dialog #about {{ margin: 1 0; }}
    _Dialog #complaint {{ color: {palette.RED}; }}
    _Dialog Horizontal {{ height: 1; align-horizontal: right; }}
    _Dialog Button {{ margin-left: 2; }}
    """

    def __init__(self, say: Say, title: str) -> None:
        super().__init__()
        self._say, self._title = say, title

    def on_mount(self) -> None:
        box = self.query_one("#box")
        box.border_title = Text(one_row(self._title))
        box.border_subtitle = self._say("esc closes", "esc 关闭")
        self.set_focus(self.query("Input, VerticalScroll").first())


class Chooser(_Dialog):
    """Typing narrows the list at once, so Enter always takes what the typing meant."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move('cursor_up')"),
        Binding("down", "move('cursor_down')"),
        Binding("pageup", "move('page_up')"),
        Binding("pagedown", "move('page_down')"),
    ]

    def __init__(self, say: Say, title: str, choices: Sequence[Choice]) -> None:
        super().__init__(say, title)
        self._choices, self._shown = choices, list[Choice]()
        self._list = OptionList(compact=True)
        self._list.can_focus = False
        self._list.styles.height = len(choices)  # it keeps its size while the list narrows

    def compose(self) -> ComposeResult:
        with Vertical(id="box"):
            prompt = self._say("Type to search, then press Enter", "输入以查找，按回车选定")
            yield Input(placeholder=prompt, compact=True)
            yield self._list

    def on_input_changed(self, event: Input.Changed) -> None:
        self._narrow(event.value)

    def on_mount(self) -> None:
        self._narrow("")

    def on_input_submitted(self) -> None:
        if self._shown and self._list.highlighted is not None:
            self._take(self._list.highlighted)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._take(event.option_index)

    async def action_move(self, action: str) -> None:
        await self._list.run_action(action)

    def _narrow(self, typed: str) -> None:
        words = plain(typed).split()
        found = [
            choice
            for choice in self._choices
            if (words or not choice.rare) and all(word in plain(choice.text) for word in words)
        ]
        # A whole word beats part of one, so that S1 comes before S10.
        found.sort(key=lambda c: -len({*words} & {*plain(c.text).replace(".", " ").split()}))
        self._shown = found[:_MOST_SHOWN]
        self._list.set_options(
            Text.assemble(one_row(choice.text), (f"  {choice.key}", palette.ACCENT))
            for choice in self._shown
        )
        self._list.highlighted = 0 if found else None
        if not found:
            self._list.add_option(
                Option(self._say("Nothing matches.", "没有匹配项。"), disabled=True)
            )

    def _take(self, number: int) -> None:
        if self.is_active:
            self.dismiss()
            self._shown[number].act()


class Question(_Dialog):
    """It stays open while `act` raises ValueError, and shows the complaint."""

    def __init__(
        self, say: Say, title: str, about: str, act: Callable[[str], object], answer: str = ""
    ) -> None:
        super().__init__(say, title)
        self._about, self._act, self._answer = about, act, answer

    def compose(self) -> ComposeResult:
        with Vertical(id="box"):
            yield Static(Text(one_row(self._about)), id="about")
            yield Input(self._answer, compact=True, max_length=500)
            yield Static(id="complaint")
            with Horizontal():
                yield Button(self._say("Confirm", "确认"), "primary", id="confirm", compact=True)
                yield Button(self._say("Cancel", "取消"), compact=True)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        if event.button.id == "confirm":
            self.on_input_submitted()
        elif self.is_active:
            self.dismiss()

    def on_input_submitted(self) -> None:
        if self.is_active:
            try:
                self._act(self.query_one(Input).value.strip())
            except ValueError as error:
                lines = map(one_row, str(error).splitlines()[:4])
                self.query_one("#complaint", Static).update(Text("\n".join(lines)))
            else:
                self.dismiss()


class Page(_Dialog):
    def __init__(self, say: Say, title: str, canvas: Canvas) -> None:
        super().__init__(say, title)
        self._canvas = canvas

    def compose(self) -> ComposeResult:
        canvas = self._canvas
        lines = (Text.assemble(*canvas.line(y, 0, canvas.width)) for y in range(canvas.height))
        with VerticalScroll(id="box"):
            yield Static(Text("\n").join(lines))

    def on_key(self, event: events.Key) -> None:
        if event.character in ("?", "q") and self.is_active:
            self.dismiss()
