"""How `demo` and `panel` show the panel in the terminal."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, NoReturn

import typer

from ...runtime.messages import tr
from . import status

if TYPE_CHECKING:
    from ...tui.sources.base import Source


def show_panel(source: Source) -> NoReturn:
    """Runs the panel until the user quits, closes its source, and exits."""
    if not (sys.stdin and sys.stdin.isatty()):
        source.close()
        print(tr("The panel needs a terminal, and standard input is not one."), file=sys.stderr)
        raise typer.Exit(status.BAD_INPUT)
    from ...tui.app import Panel

    panel = Panel(source)
    try:
        panel.run()
    finally:
        panel.source.close()
    raise typer.Exit(panel.return_code or status.GOOD)
