"""The panel's own keys. The footer, the help page and the list of commands are made from them.

A letter that is used here must also be in `_TAKEN_LETTERS` in `content/plan.py`, so that no
control gets it.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..runtime.messages import tr, tr_as
from .labels import Wording
from .sources.base import Paced, Source
from .sources.recordings import Recording
from .sources.simulation import Simulation


class Action(NamedTuple):
    key: str
    does: str  # a Textual action: "step(1)" calls the panel's method `action_step(1)`
    short: Wording  # for the footer
    long: Wording  # for the help page and the list of commands
    offered: Callable[[Source], bool] = lambda source: True


def _is(kind: type) -> Callable[[Source], bool]:
    return lambda source: isinstance(source, kind)


def _operates(source: Source) -> bool:
    return not source.rules.view_only


def _forces(source: Source) -> bool:
    return _operates(source) and source.rules.allow_force


def _restarts(source: Source) -> bool:
    return _operates(source) and not isinstance(source, Paced)


ACTIONS = (
    Action(
        "arrows",
        "",
        lambda: tr_as("panel key", "Select"),
        lambda: tr("Select a lamp, signal, relay or control"),
    ),
    Action(
        "enter",
        "enter",
        lambda: tr_as("panel key", "Use"),
        lambda: tr("Operate the selected control, or follow the selected point"),
    ),
    Action(
        "space",
        "hold",
        lambda: tr_as("panel key", "Hold"),
        lambda: tr("Hold the selected button down, or release it"),
        _operates,
    ),
    Action(
        "=",
        "hold_next",
        lambda: tr_as("panel key", "Hold"),
        lambda: tr("Hold the button whose key is typed next"),
        _operates,
    ),
    Action(
        "escape",
        "back",
        lambda: tr_as("panel key", "Back"),
        lambda: tr("Release all buttons, or go back"),
    ),
    Action(
        "n",
        "go_to_hint",
        lambda: tr_as("panel key", "Hint"),
        lambda: tr("Select the control that the hint names"),
        _operates,
    ),
    Action(
        "w",
        "why",
        lambda: tr_as("panel key", "Why"),
        lambda: tr("Show why the selected point has its value"),
    ),
    Action(
        "v",
        "chart",
        lambda: tr_as("panel key", "Chart"),
        lambda: tr("Add the selected point to the timing diagram, or remove it"),
    ),
    Action(
        "o",
        "force",
        lambda: tr_as("panel key", "Force"),
        lambda: tr("Force the selected point, or remove its force"),
        _forces,
    ),
    Action(
        "O",
        "unforce",
        lambda: tr_as("panel key", "Unforce"),
        lambda: tr("Remove all forces"),
        _forces,
    ),
    Action(
        "k",
        "acknowledge",
        lambda: tr_as("panel key", "Acknowledge"),
        lambda: tr("Acknowledge all alarms"),
        _operates,
    ),
    Action(
        "]",
        "place(1)",
        lambda: tr_as("panel key", "Next place"),
        lambda: tr("Next station or section"),
    ),
    Action(
        "[",
        "place(-1)",
        lambda: tr_as("panel key", "Previous"),
        lambda: tr("Previous station or section"),
    ),
    Action(
        "/",
        "search",
        lambda: tr_as("panel key", "Search"),
        lambda: tr("Search the log or I/O list, or find a point"),
    ),
    Action(
        "+",
        "zoom(-1)",
        lambda: tr_as("panel key", "Zoom in"),
        lambda: tr("Zoom in on the timing diagram"),
    ),
    Action(
        "-",
        "zoom(1)",
        lambda: tr_as("panel key", "Zoom out"),
        lambda: tr("Zoom out of the timing diagram"),
    ),
    Action(
        "t",
        "train",
        lambda: tr_as("panel key", "Train"),
        lambda: tr("Send a train"),
        _is(Simulation),
    ),
    Action(
        "ctrl+t",
        "train(True)",
        lambda: tr_as("panel key", "Auto train"),
        lambda: tr("Send a train, and let simulated operators press the buttons"),
        _is(Simulation),
    ),
    Action(
        "x",
        "fault",
        lambda: tr_as("panel key", "Faults"),
        lambda: tr("Inject or repair a fault"),
        _is(Simulation),
    ),
    Action(
        "p",
        "pause",
        lambda: tr_as("panel key", "Pause"),
        lambda: tr("Pause, or continue"),
        _is(Paced),
    ),
    Action(
        ".",
        "step(1)",
        lambda: tr_as("panel key", "Step"),
        lambda: tr("One scan forward"),
        _is(Paced),
    ),
    Action(
        ",",
        "step(-1)",
        lambda: tr_as("panel key", "Step back"),
        lambda: tr("One scan back"),
        _is(Recording),
    ),
    Action(
        "}",
        "change(1)",
        lambda: tr_as("panel key", "Next change"),
        lambda: tr("Forward to the next change"),
        _is(Paced),
    ),
    Action(
        "{",
        "change(-1)",
        lambda: tr_as("panel key", "Last change"),
        lambda: tr("Back to the previous change"),
        _is(Recording),
    ),
    Action(
        "home",
        "seek(0)",
        lambda: tr_as("panel key", "Start"),
        lambda: tr("To the start"),
        _is(Recording),
    ),
    Action(
        "end",
        "seek(1)",
        lambda: tr_as("panel key", "End"),
        lambda: tr("To the end"),
        _is(Recording),
    ),
    Action(
        ">",
        "speed(1)",
        lambda: tr_as("panel key", "Faster"),
        lambda: tr("Let time run faster"),
        _is(Paced),
    ),
    Action(
        "<",
        "speed(-1)",
        lambda: tr_as("panel key", "Slower"),
        lambda: tr("Let time run slower"),
        _is(Paced),
    ),
    Action(
        "ctrl+s",
        "save",
        lambda: tr_as("panel key", "Save"),
        lambda: tr("Save what was done as a scenario"),
        _is(Simulation),
    ),
    Action(
        "ctrl+o",
        "open",
        lambda: tr_as("panel key", "Open"),
        lambda: tr("Open another station pair, scenario or journal"),
        _is(Paced),
    ),
    Action(
        "ctrl+r",
        "restart",
        lambda: tr_as("panel key", "Restart"),
        lambda: tr("Restart a halted runtime, with a cold start"),
        _restarts,
    ),
    Action(
        "l",
        "language",
        lambda: tr_as("panel key", "中文"),
        lambda: tr("Switch to Chinese (中文)"),
    ),
    Action(
        "ctrl+p",
        "palette",
        lambda: tr_as("panel key", "Commands"),
        lambda: tr("Find a command or a point by name"),
    ),
    Action("?", "help", lambda: tr_as("panel key", "Help"), lambda: tr_as("panel key", "Help")),
    Action("q", "quit", lambda: tr_as("panel key", "Quit"), lambda: tr_as("panel key", "Quit")),
)
BY_KEY = {action.key: action for action in ACTIONS}


def cap(key: str) -> str:
    """Returns the name of a key as the screen shows it."""
    return {"arrows": "←↑↓→", "escape": "esc"}.get(key, key.replace("ctrl+", "^"))
