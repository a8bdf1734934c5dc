"""`blockpost shadow`: runs the logic beside a PLC, and compares the outputs."""

from __future__ import annotations

from contextlib import suppress
from enum import StrEnum
from typing import Annotated

import typer

from ...adapters.system.stop_requests import interrupt_on_signals
from ...runtime.config.loader import load_config
from ...runtime.messages import tr
from ...runtime.messages.errors import mistake
from ..shared import status
from ..shared.live import DEFAULT_TOLERANCE, ForOption, require_wiring, say
from ..shared.options import ConfigArgument, LanguageOption, WiringOption, duration_ms

HELP = tr(
    "Compare a PLC's outputs with those of our logic.\n\n"
    "Our logic runs beside the PLC, on the PLC's inputs, and each disagreement is reported. "
    "It writes nothing. Exit status 1 means a disagreement, and 3 that the comparison was "
    "incomplete."
)


class Start(StrEnum):
    READY = "ready"
    COLD = "cold"


def command(
    config: ConfigArgument,
    wiring: WiringOption = None,
    duration: ForOption = None,
    tolerance: Annotated[
        str,
        typer.Option(metavar=DEFAULT_TOLERANCE, help=tr("A shorter disagreement is not reported.")),
    ] = DEFAULT_TOLERANCE,
    start: Annotated[
        Start | None,
        typer.Option(
            case_sensitive=False,
            help=tr("The PLC's state now. By default it is found from the PLC's outputs."),
        ),
    ] = None,
    lang: LanguageOption = None,
) -> None:
    from ...workbench.live.connection import BenchConnection, NotDoneError
    from ...workbench.live.shadow import Shadow
    from ...workbench.live.shadow_report import introduction, summary

    limit_ms = None if duration is None else duration_ms(duration, "--for")
    tolerance_ms = duration_ms(tolerance, "--tolerance")
    loaded = load_config(config, wiring=wiring)
    require_wiring(loaded)
    watched = loaded.wiring.far_side().read_only()
    if all(wire.point.is_input for wire in watched.wires):
        raise mistake(
            loaded.document.position, tr("no output is wired, so there is nothing to compare.")
        )
    interrupt_on_signals()
    with BenchConnection(loaded.program, watched) as connection:
        try:
            connection.reach()
            shadow = Shadow(connection, tolerance_ms, start)
        except NotDoneError as error:
            say(str(error))
            raise typer.Exit(status.UNDECIDED) from None
        with suppress(KeyboardInterrupt):
            for line in introduction(shadow):
                say(line)
            for line in shadow.run(limit_ms):
                say(line)
    for line in summary(shadow):
        say(line)
    if shadow.disagreed:
        raise typer.Exit(status.FAILED)
    raise typer.Exit(status.UNDECIDED if shadow.incomplete else status.GOOD)
