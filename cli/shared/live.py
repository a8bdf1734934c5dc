"""What the commands that work at a bench share."""

from __future__ import annotations

from typing import Annotated

import typer

from ...runtime.config.loader import Config
from ...runtime.messages.errors import mistake
from ...runtime.reading.text import printable

DEFAULT_TOLERANCE = "300ms"
ForOption = Annotated[
    str | None, typer.Option("--for", metavar="30s", help="Stop after this long, not at Ctrl-C.")
]


def say(line: str) -> None:
    """One write for each line, since the devices' tasks may print too."""
    print(printable(line) + "\n", end="", flush=True)


def require_wiring(config: Config) -> None:
    if not config.wiring.wires:
        raise mistake(
            config.document.position,
            "this config wires no point to a device. Add 'devices:' and 'io:', or give --wiring.",
        )
