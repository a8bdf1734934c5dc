"""What the commands that work at a bench share."""

from __future__ import annotations

import signal
from typing import Annotated

import typer

from ..runtime.config import Config
from ..runtime.errors import mistake
from ..runtime.text import printable

DEFAULT_TOLERANCE = "300ms"
ForOption = Annotated[
    str | None, typer.Option("--for", metavar="30s", help="Stop after this long, not at Ctrl-C.")
]


def say(line: str) -> None:
    print(printable(line), flush=True)


def require_wiring(config: Config) -> None:
    if not config.wiring.wires:
        raise mistake(
            config.document.position,
            "this config wires no point to a device. Add 'devices:' and 'io:', or give --wiring.",
        )


def interrupt_on_signals() -> None:
    """Being told to end acts as Ctrl-C does, so outputs go safe and records are written.

    Only the first signal counts: a second must not cut that short.
    """
    names = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]

    def interrupt(*_: object) -> None:
        for number in numbers:
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    for number in numbers:
        if number == signal.SIGINT or signal.getsignal(number) is not signal.SIG_IGN:  # nohup
            signal.signal(number, interrupt)
