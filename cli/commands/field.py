from __future__ import annotations

from typing import Annotated

import typer

from ..shared.options import ConfigArgument, LanguageOption, WiringOption, duration_ms


def command(
    config: ConfigArgument,
    wiring: WiringOption = None,
    duration: Annotated[
        str | None, typer.Option("--for", metavar="30s", help="Stop after this long.")
    ] = None,
    serial: Annotated[
        str | None,
        typer.Option(metavar="PORT", help="This end of the serial line, for Modbus RTU."),
    ] = None,
    lang: LanguageOption = None,
) -> None:
    """Serve a simulated field as the config's Modbus devices and S7 PLCs.

    Type commands at it to send trains, press buttons and inject faults; 'help' lists them.
    """
    from ...runtime.config.loader import load_config
    from ...workbench.field_server.service import serve

    limit_ms = None if duration is None else duration_ms(duration, "--for")
    raise typer.Exit(serve(load_config(config, wiring=wiring), limit_ms, serial))
