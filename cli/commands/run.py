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
    same_pair: Annotated[
        bool,
        typer.Option(
            "--same-pair", help=tr("The state folder's owner is this pair, moved or renamed.")
        ),
    ] = False,
    hand_over: Annotated[
        bool,
        typer.Option(
            "--hand-over",
            help=tr("Take the state folder from another pair, and start restrictive."),
        ),
    ] = False,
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
    from ...runtime.journal.ownership import Intent

    intent = Intent.REFUSE
    if same_pair and hand_over:
        raise typer.BadParameter(tr("give --same-pair or --hand-over, not both."))
    if same_pair or hand_over:
        if state is None:
            message = tr("--same-pair and --hand-over need it, to name the folder.")
            raise typer.BadParameter(message, param_hint="--state")
        intent = Intent.SAME_PAIR if same_pair else Intent.HAND_OVER
    limit_ms = None if duration is None else duration_ms(duration, "--for")
    loaded = load_config(config, wiring=wiring)
    try:
        program = loaded.program if station is None else loaded.program.for_station(station)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--station") from None
    service = Service(config, loaded, program, state, allow_force=allow_force, intent=intent)
    ended_well = service.run(limit_ms)
    if not ended_well:
        raise typer.Exit(FAILED)
