"""How `panel`, `log`, `replay` and `why` are told which runtime or journal is meant."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from ...runtime.journal.location import find_state
from ...runtime.messages import tr

StateArgument = Annotated[
    str | None,
    typer.Argument(
        metavar="[STATE]",
        show_default=False,
        help=tr(
            "A state folder, a journal file, or the CONFIG that was run without --state. "
            "The default is the one that is running without --state, or else the last one used."
        ),
    ),
]
StateOption = Annotated[
    str | None,
    typer.Option("--state", metavar="DIR", help=tr("The folder given to 'run --state'.")),
]
StationOption = Annotated[
    str | None,
    typer.Option("--station", metavar="S", help=tr("With a CONFIG: the station that ran alone.")),
]
RunOption = Annotated[
    int | None,
    typer.Option("--run", metavar="N", help=tr("One run, as 'blockpost log --runs' numbers them.")),
]


def state_folder(argument: str | None, option: str | None, station: str | None = None) -> Path:
    return find_state(option or argument, station)
