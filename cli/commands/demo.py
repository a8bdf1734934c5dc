"""`blockpost demo`: the panel, on a simulated field or on a recording."""

from __future__ import annotations

from typing import Annotated

import typer

from ...runtime.messages import tr
from ..shared.options import LanguageOption
from ..shared.terminal_panel import show_panel

HELP = tr("Open the panel on a simulated field. Press q to quit.")


def command(
    config: Annotated[
        str,
        typer.Argument(
            metavar="[CONFIG]",
            help=tr(
                "A station-pair file, a logic file or a shipped example. "
                "Or a scenario, a journal or a state folder, to step through."
            ),
        ),
    ] = "64d",
    lang: LanguageOption = None,
) -> None:
    from ...tui.sources.opening import open_source

    show_panel(open_source(config))
