"""What the window shows beside or in place of a view: the pane, a lost runtime, and the help."""

from __future__ import annotations

from ...runtime.messages import tr, tr_as
from ..content.scene import Scene
from ..drawing import palette
from ..drawing.canvas import Canvas, fit, flow, framed, one_line, pad, wrap
from ..keys import ACTIONS, cap
from ..sources.base import Source
from ..views import VIEWS, log, why

PANE_ROWS = 11
_HELP_WIDTH = 70


def pane(scene: Scene) -> Canvas:
    """Draws the causes of the selected point and the latest events, side by side."""
    point = scene.focus.point
    left = scene.width // 2
    right = scene.width - left
    rows = PANE_ROWS - 2
    page = Canvas()
    reason = why.within(scene, point, left - 4, rows)
    name = (fit(point.name, 30), palette.BRIGHT)
    heading = [(tr_as("panel view", "Why") + " ", palette.QUIET), name]
    page.paste(framed(reason.top(rows), heading, left, PANE_ROWS), 0, 0)
    events = log.latest_events(scene._replace(width=right - 4), rows)
    heading = [(tr("Latest events"), palette.QUIET)]
    page.paste(framed(events, heading, right, PANE_ROWS), left, 0)
    return page


def lost(problem: str, width: int, height: int) -> Canvas:
    """Draws the page that replaces every view while the runtime is lost.

    The last state may be stale, so none of it is shown.
    """
    page = Canvas()
    heading = tr("The runtime is lost")
    page.centre(0, max(0, height // 2 - 3), width, [(f"  ✗  {heading}  ", palette.ALARM)])
    page.height += 1
    cause = tr_as("lost runtime", "{cause}.", cause=problem[:1].upper() + problem[1:])
    advice = tr("Nothing is shown, because nothing is known. The panel keeps trying to attach.")
    for text in (cause, advice):
        for line in wrap(text, width - 2):
            page.centre(0, page.height, width, [(line, palette.TEXT)])
    return page


def help_page(source: Source) -> Canvas:
    about = tr(
        "Each control shows its key: a small letter at the first station, its capital at the "
        "second. The line marked ▶ says what can be done next. With the mouse, a button stays "
        "down as long as you press, and a right click holds it."
    )
    # Two spaces separate the entries of the legend, in every language.
    legend = tr(
        "● lit  ○ dark  ↑ up  ↓ down  ~ timing  ⊗ sealed, and its count  "
        "▽ button  ▼ pressed  ! forced  ━ clear  ═ route  █ occupied  ▒ protected  ? unknown"
    )
    page = Canvas()
    for line in wrap(about, _HELP_WIDTH):
        page.put(0, page.height, line)
    entries = [one_line([(entry, palette.QUIET)]) for entry in legend.split("  ")]
    page.paste(flow(entries, _HELP_WIDTH), 0, page.height + 1)
    page.height += 1
    rows = [(f"1 … {len(VIEWS)}", tr("Choose a view. Tab goes to the next"))]
    rows += [(cap(each.key), each.long()) for each in ACTIONS if each.offered(source)]
    for key, text in rows:
        page.write(0, page.height, [(pad(key, 8), f"bold {palette.ACCENT}"), (text, palette.TEXT)])
    return page
