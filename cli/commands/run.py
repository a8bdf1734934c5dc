from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from ..shared.options import ConfigArgument, LanguageOption, WiringOption, duration_ms
from ..shared.status import FAILED


def command(
    config: ConfigArgument,
    station: Annotated[
        str | None,
        typer.Option(metavar="S", help="Run this station alone, linked to the other one."),
    ] = None,
    state: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The folder for the journal and the retained state."),
    ] = None,
    duration: Annotated[
        str | None, typer.Option("--for", metavar="30s", help="Stop after this long.")
    ] = None,
    wiring: WiringOption = None,
    allow_force: Annotated[
        bool, typer.Option("--allow-force", help="Let panels force inputs and coils.")
    ] = False,
    lang: LanguageOption = None,
) -> None:
    """Scan in real time against the configured devices, without a screen.

    It starts cold, as after a loss of power. Work it with 'blockpost panel'; stop it with Ctrl-C.
    """
    from ...adapters.service import Service
    from ...runtime.config.loader import load_config

    limit_ms = None if duration is None else duration_ms(duration, "--for")
    loaded = load_config(config, wiring=wiring)
    try:
        program = loaded.program if station is None else loaded.program.for_station(station)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--station") from None
    if not Service(config, loaded, program, state, allow_force=allow_force).run(limit_ms):
        raise typer.Exit(FAILED)
