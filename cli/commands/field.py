"""`blockpost field`: serves a simulated field as the config's devices."""

from __future__ import annotations

import sys
from typing import Annotated

import typer

from ...runtime.messages import tr
from ..shared import status
from ..shared.options import ConfigArgument, LanguageOption, WiringOption, duration_ms

HELP = tr(
    "Serve a simulated field as Modbus devices and S7 PLCs.\n\n"
    "It uses the devices and addresses of the config. Type commands to send trains, press buttons "
    "and inject faults; 'help' lists them."
)


def command(
    config: ConfigArgument,
    wiring: WiringOption = None,
    duration: Annotated[
        str | None, typer.Option("--for", metavar="30s", help=tr("Stop after this long."))
    ] = None,
    serial: Annotated[
        str | None,
        typer.Option(metavar="PORT", help=tr("This end of the serial line, for Modbus RTU.")),
    ] = None,
    lang: LanguageOption = None,
) -> None:
    from ...runtime.config.loader import load_config
    from ...workbench.field_server.service import CannotServeError, on_serial_port, serve

    limit_ms = None if duration is None else duration_ms(duration, "--for")
    loaded = load_config(config, wiring=wiring)
    try:
        served = on_serial_port(loaded.wiring, serial) if serial else loaded.wiring
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--serial") from None
    try:
        serve(loaded, served, limit_ms)
    except CannotServeError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(status.UNDECIDED) from None
