"""The help and the options of `blockpost` itself, which come before a command."""

from __future__ import annotations

from typing import Annotated

import typer

from ...runtime.messages import tr
from .options import LanguageOption

HELP = tr(
    "A soft PLC for Chinese railway block signalling. It is not certified vital equipment.\n\n"
    "Start with: blockpost demo"
)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"blockpost {version('blockpost')}")
        raise typer.Exit


def top_level_options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_show_version, is_eager=True, help=tr("Print the version.")
        ),
    ] = False,
    lang: LanguageOption = None,
) -> None:
    """Declares the options. Each acts through its callback."""
