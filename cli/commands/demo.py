from __future__ import annotations

from typing import Annotated

import typer

from ...runtime.messages import current_lang
from ..shared.options import LanguageOption
from .panel import show


def command(
    config: Annotated[
        str,
        typer.Argument(
            metavar="[CONFIG]",
            help="A station-pair file, a logic file or a shipped example. "
            "A scenario, a journal or a state folder is stepped through instead.",
        ),
    ] = "64d",
    lang: LanguageOption = None,
) -> None:
    """Open the panel on a simulated field. q quits."""
    from ...tui.sources.opening import open_source

    language = current_lang()
    show(open_source(config), language)
