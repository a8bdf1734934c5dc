"""Draws the README's picture from the real panel: python docs/draw_panel.py [OUT.svg]"""

import asyncio
import re
import sys
from html import escape
from pathlib import Path

from rich.cells import cell_len
from rich.style import Style

from blockpost.tui.app import Panel
from blockpost.tui.drawing import palette
from blockpost.tui.sources.opening import open_source

WIDTH = 8.43  # of a cell
HEIGHT = 17
PLAIN = Style(color=palette.TEXT, bgcolor=palette.GROUND)
FONTS = "DejaVu Sans Mono,Menlo,Consolas,Noto Sans Mono CJK SC,monospace"


def svg_of(app):
    """Returns the screen as SVG. Text is placed by its cell, so no particular font is needed."""
    grounds = []
    texts = []
    for row, strip in enumerate(app.screen._compositor.render_strips()):
        column = 0
        for text, style, _ in strip.simplify():
            style = PLAIN + style
            ink, ground = (each.get_truecolor().hex for each in _colours(style))
            x = column * WIDTH
            y = row * HEIGHT
            width = cell_len(text) * WIDTH
            if ground != palette.GROUND:
                size = f'width="{width + 0.5:.1f}" height="{HEIGHT + 0.5}"'
                grounds.append(f'<rect x="{x:.1f}" y="{y}" {size} fill="{ground}"/>')
            look = ""
            if style.bold:
                look += ' font-weight="bold"'
            if style.underline:
                look += ' text-decoration="underline"'
            for run in _runs(text):
                if run.strip():
                    place = f'x="{column * WIDTH:.1f}" y="{y + 13}"'
                    length = f'textLength="{cell_len(run) * WIDTH:.1f}"'
                    texts.append(f'<text {place} {length} fill="{ink}"{look}>{escape(run)}</text>')
                column += cell_len(run)
    width = round(app.size.width * WIDTH)
    height = app.size.height * HEIGHT
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" '
        f'font-family="{FONTS}" font-size="14">'
        f'<rect width="100%" height="100%" fill="{palette.GROUND}"/>'
    )
    return "\n".join([head, *grounds, *texts, "</svg>\n"])


def _colours(style):
    return (style.bgcolor, style.color) if style.reverse else (style.color, style.bgcolor)


def _runs(text):
    """Splits text at double spaces, which browsers drop, and at Chinese, whose width varies."""
    return re.findall(r"[^\s\u2e80-\uffff]+(?: [^\s\u2e80-\uffff]+)*|.", text)


async def picture():
    """Draws a 64D train that has just left A."""
    panel = Panel(open_source("64d"), ticking=False)
    async with panel.run_test(size=(132, 45)) as pilot:
        for key, seconds in (("b", 6), ("B", 4), ("d", 2), ("t", 17)):
            await pilot.press(key)
            panel.source.pass_time(seconds)
        panel.redraw()
        await pilot.pause()
        return svg_of(panel)


if __name__ == "__main__":
    out = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).with_name("panel.svg")
    out.write_text(asyncio.run(picture()), encoding="utf-8")
