"""Operates the panel as a user does: by keys and the mouse, reading only the screen."""

import re
from contextlib import asynccontextmanager
from itertools import groupby

from rich.cells import cell_len
from textual import events
from textual.geometry import Region

from blockpost.runtime.messages import set_lang
from blockpost.tui.app import Panel
from blockpost.tui.content.history import History
from blockpost.tui.content.plan import Plan
from blockpost.tui.content.scene import Scene, first_focus
from blockpost.tui.sources.opening import open_source

FAN = """
    format: 1
    inputs: [start, stop]
    rungs:
      run: (start or run) and not stop
      ready: {when: run, pick: 3s}
    """


class User:
    def __init__(self, panel, pilot):
        self.panel = panel
        self.pilot = pilot

    def __getitem__(self, name):
        point = self.panel.source.program.point(name)
        return point.type.show(self.panel.source.snapshot().state[point.slot])

    async def press(self, *keys):
        """Types keys. The pilot's own `press` waits for an idle processor, so it is too slow."""
        for key in keys:
            self.panel.post_message(events.Key(key, key if len(key) == 1 else None))
            await self.settle()

    async def settle(self):
        for _ in range(3):
            await self.pilot.pause(0.001)

    async def answer(self, text):
        self.panel.screen.query_one("Input").value = text
        await self.settle()
        await self.press("enter")
        await self.settle()

    def wait(self, seconds):
        """Lets simulated time pass. The panel's own timer is off."""
        self.panel.source.pass_time(seconds)
        self.panel.redraw()

    async def lines(self):
        self.panel.redraw()
        await self.settle()
        return [self._line(y) for y in range(self.panel.size.height)]

    def _line(self, y):
        """Reads one line of the screen, each part from the widget that is on top there."""
        screen = self.panel.screen
        text = ""
        x = 0
        on_top = (screen.get_widget_at(column, y) for column in range(self.panel.size.width))
        for (widget, region), cells in groupby(on_top):
            width = len(list(cells))
            (strip,) = widget.render_lines(Region(x - region.x, y - region.y, width, 1))
            text += strip.text
            x += width
        return text

    async def screen(self):
        return "\n".join(await self.lines())

    async def find(self, text):
        for y, line in enumerate(await self.lines()):
            if text in line:
                return cell_len(line[: line.index(text)]), y
        raise AssertionError(f"{text!r} is not on the screen:\n{await self.screen()}")

    async def hinted_keys(self):
        """Returns the keys that the hint line names."""
        keys = re.search(r"^ ▶ .*  (?:key|按键) (.*)$", await self.screen(), re.MULTILINE)
        return keys[1].split() if keys else []


@asynccontextmanager
async def user_of(source, language="en", size=(80, 24)):
    source = source if hasattr(source, "snapshot") else open_source(str(source))
    panel = Panel(source, language, ticking=False)
    try:
        async with panel.run_test(size=size) as pilot:
            yield User(panel, pilot)
    finally:
        panel.source.close()


def scene_of(source, language="en", width=80, height=19):
    """Makes a scene, to draw a view with no terminal. It also sets the language of the process."""
    set_lang(language)
    plan = Plan(source.program)
    now = source.snapshot()
    return Scene(plan, source, now, History(now), first_focus(plan), (), width, height)
