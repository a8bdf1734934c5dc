"""Arguments and options that several commands share."""

from __future__ import annotations

import locale
import os
from pathlib import Path
from typing import Annotated

import typer

from ...runtime.reading.durations import parse_duration

ConfigArgument = Annotated[
    str,
    typer.Argument(
        metavar="CONFIG", help="A station-pair file, a logic file, or a shipped example."
    ),
]
WiringOption = Annotated[
    Path | None,
    typer.Option("--wiring", metavar="FILE", help="A wiring file, in place of the config's own."),
]
LanguageOption = Annotated[
    str | None, typer.Option("--lang", metavar="en|zh", help="The default follows the locale.")
]


def duration_ms(text: str, flag: str, *, allow_zero: bool = False) -> int:
    try:
        return parse_duration(text, allow_zero=allow_zero)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint=flag) from None


def choose_language(flag: str | None) -> str:
    """`en` or `zh`: as asked, or else as the locale says."""
    if flag is not None:
        if flag.lower()[:2] not in ("en", "zh"):
            raise typer.BadParameter("use en or zh.", param_hint="--lang")
        return flag.lower()[:2]
    settings = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    chosen = next(filter(None, settings), None) or locale.getlocale()[0] or ""
    return "zh" if chosen.lower().startswith(("zh", "chinese")) else "en"
