"""Arguments and options that several commands share."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from ...runtime.messages import set_lang, tr
from ...runtime.messages.catalogue import LANGS
from ...runtime.reading.durations import parse_duration


def _use_lang(flag: str | None) -> None:
    if flag is None:
        return
    if flag.lower()[:2] not in LANGS:
        raise typer.BadParameter(tr("use en or zh."), param_hint="--lang")
    set_lang(flag.lower()[:2])


ConfigArgument = Annotated[
    str,
    typer.Argument(
        metavar="CONFIG", help=tr("A station-pair file, a logic file, or a shipped example.")
    ),
]
WiringOption = Annotated[
    Path | None,
    typer.Option(
        "--wiring", metavar="FILE", help=tr("A wiring file, in place of the config's own.")
    ),
]
# Every command takes it. It acts through its callback, so the command need not read it.
LanguageOption = Annotated[
    str | None,
    typer.Option(
        "--lang",
        metavar="en|zh",
        callback=_use_lang,
        is_eager=True,
        help=tr("The language of messages. The default follows the locale."),
    ),
]


def duration_ms(text: str, flag: str, *, allow_zero: bool = False) -> int:
    try:
        return parse_duration(text, allow_zero=allow_zero)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint=flag) from None
