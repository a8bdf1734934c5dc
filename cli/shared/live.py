"""The options and helpers that `io`, `shadow` and `test` share."""

from __future__ import annotations

from typing import Annotated

import typer

from ...runtime.config.loader import Config
from ...runtime.messages import tr
from ...runtime.messages.errors import mistake
from ...runtime.reading.text import printable

DEFAULT_TOLERANCE = "300ms"
ForOption = Annotated[
    str | None,
    typer.Option(
        "--for", metavar="30s", help=tr("Stop after this time, without waiting for Ctrl-C.")
    ),
]


def say(line: str) -> None:
    """Prints a line in one write, because the devices' threads may print at the same time."""
    print(printable(line) + "\n", end="", flush=True)


def require_wiring(config: Config) -> None:
    """Raises InputError if the config has no wired point."""
    if not config.wiring.wires:
        raise mistake(
            config.document.position,
            tr(
                "this config wires no point to a device. "
                "Add 'devices:' and 'io:', or give --wiring."
            ),
        )
