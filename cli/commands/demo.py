from __future__ import annotations

from typing import Annotated

import typer

from ..shared.options import LanguageOption, choose_language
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

    language = choose_language(lang)
    show(open_source(config), language)
