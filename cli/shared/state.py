"""How `panel`, `log`, `replay` and `why` are told which runtime or journal is meant."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from ...runtime.journal.location import find_state

StateArgument = Annotated[
    str | None,
    typer.Argument(
        metavar="[STATE]",
        show_default=False,
        help="A state folder, a journal file, or the CONFIG that was run without --state. "
        "The default is the one that is running that way, or else the last.",
    ),
]
StateOption = Annotated[
    str | None, typer.Option("--state", metavar="DIR", help="The folder given to 'run --state'.")
]
StationOption = Annotated[
    str | None,
    typer.Option("--station", metavar="S", help="With a CONFIG: the station that ran alone."),
]
RunOption = Annotated[
    int | None,
    typer.Option("--run", metavar="N", help="One run, as 'blockpost log --runs' numbers them."),
]


def state_folder(argument: str | None, option: str | None, station: str | None = None) -> Path:
    return find_state(option or argument, station)
