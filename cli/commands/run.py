"""`blockpost run`: scans a config in real time."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from ...runtime.messages import tr
from ..shared.options import ConfigArgument, LanguageOption, WiringOption, duration_ms
from ..shared.status import FAILED

HELP = tr(
    "Scan in real time with the devices, without a screen.\n\n"
    "It starts cold, as after a loss of power. Operate it with 'blockpost panel'. "
    "Stop it with Ctrl-C."
)


def command(
    config: ConfigArgument,
    station: Annotated[
        str | None,
        typer.Option(metavar="S", help=tr("Run this station alone, linked to the other one.")),
    ] = None,
    state: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help=tr("The folder for the journal and the retained state.")),
    ] = None,
    duration: Annotated[
        str | None, typer.Option("--for", metavar="30s", help=tr("Stop after this long."))
    ] = None,
    wiring: WiringOption = None,
    allow_force: Annotated[
        bool, typer.Option("--allow-force", help=tr("Let panels force inputs and coils."))
    ] = False,
    lang: LanguageOption = None,
) -> None:
    from ...adapters.service import Service
    from ...runtime.config.loader import load_config

    limit_ms = None if duration is None else duration_ms(duration, "--for")
    loaded = load_config(config, wiring=wiring)
    try:
        program = loaded.program if station is None else loaded.program.for_station(station)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--station") from None
    service = Service(config, loaded, program, state, allow_force=allow_force)
    ended_well = service.run(limit_ms)
    if not ended_well:
        raise typer.Exit(FAILED)
