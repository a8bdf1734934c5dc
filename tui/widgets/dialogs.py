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

from ...runtime.messages import tr, tr_as
from ...runtime.reading.text import plain
from ..drawing import palette
from ..drawing.canvas import Canvas, one_row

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

    def __init__(self, title: str) -> None:
        super().__init__()
        self._title = title

    def on_mount(self) -> None:
        box = self.query_one("#box")
        box.border_title = Text(one_row(self._title))
        box.border_subtitle = tr("esc closes")
        self.set_focus(self.query("Input, VerticalScroll").first())


class Chooser(_Dialog):
    """A list to choose from. Typing filters it at once, so Enter never takes an old choice."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move('cursor_up')"),
        Binding("down", "move('cursor_down')"),
        Binding("pageup", "move('page_up')"),
        Binding("pagedown", "move('page_down')"),
    ]

    def __init__(self, title: str, choices: Sequence[Choice]) -> None:
        super().__init__(title)
        self._choices = choices
        self._shown: list[Choice] = []
        self._list = OptionList(compact=True)
        self._list.can_focus = False
        self._list.styles.height = len(choices)  # it keeps its size while the list narrows

    def compose(self) -> ComposeResult:
        with Vertical(id="box"):
            prompt = tr("Type to search, then press Enter")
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
        # Matches of whole words come first, so that S1 comes before S10.
        found.sort(key=lambda c: -len({*words} & {*plain(c.text).replace(".", " ").split()}))
        self._shown = found[:_MOST_SHOWN]
        self._list.set_options(
            Text.assemble(one_row(choice.text), (f"  {choice.key}", palette.ACCENT))
            for choice in self._shown
        )
        self._list.highlighted = 0 if found else None
        if not found:
            self._list.add_option(Option(tr("Nothing matches."), disabled=True))

    def _take(self, number: int) -> None:
        if self.is_active:
            self.dismiss()
            self._shown[number].act()


class Question(_Dialog):
    """Asks for one line of text. If `act` raises ValueError, it shows the error and stays open."""

    def __init__(
        self, title: str, about: str, act: Callable[[str], object], answer: str = ""
    ) -> None:
        super().__init__(title)
        self._about = about
        self._act = act
        self._answer = answer

    def compose(self) -> ComposeResult:
        with Vertical(id="box"):
            yield Static(Text(one_row(self._about)), id="about")
            yield Input(self._answer, compact=True, max_length=500)
            yield Static(id="complaint")
            with Horizontal():
                yield Button(tr_as("dialog", "Confirm"), "primary", id="confirm", compact=True)
                yield Button(tr_as("dialog", "Cancel"), compact=True)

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
    """Shows a canvas to read."""

    def __init__(self, title: str, canvas: Canvas) -> None:
        super().__init__(title)
        self._canvas = canvas

    def compose(self) -> ComposeResult:
        canvas = self._canvas
        lines = (Text.assemble(*canvas.line(y, 0, canvas.width)) for y in range(canvas.height))
        with VerticalScroll(id="box"):
            yield Static(Text("\n").join(lines))

    def on_key(self, event: events.Key) -> None:
        if event.character in ("?", "q") and self.is_active:
            self.dismiss()
