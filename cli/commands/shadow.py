from __future__ import annotations

from contextlib import suppress
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from ...adapters.system.stop_requests import interrupt_on_signals
from ...runtime.config.loader import load_config
from ...runtime.messages.errors import mistake, shorten
from ...runtime.model.program import Role
from ...runtime.reading.durations import format_duration
from ..shared import status
from ..shared.live import DEFAULT_TOLERANCE, ForOption, require_wiring, say
from ..shared.options import ConfigArgument, LanguageOption, WiringOption, duration_ms

if TYPE_CHECKING:
    from ...workbench.live.shadow import Shadow


class Start(StrEnum):
    READY = "ready"
    COLD = "cold"


def command(
    config: ConfigArgument,
    wiring: WiringOption = None,
    duration: ForOption = None,
    tolerance: Annotated[
        str, typer.Option(metavar=DEFAULT_TOLERANCE, help="A shorter disagreement is not reported.")
    ] = DEFAULT_TOLERANCE,
    start: Annotated[
        Start | None,
        typer.Option(
            case_sensitive=False, help="The PLC's state now. By default its outputs tell."
        ),
    ] = None,
    lang: LanguageOption = None,
) -> None:
    """Run our logic beside a PLC, on its inputs, and report where the outputs disagree.

    It writes nothing. Exit status 1 means a disagreement, and 3 that it could not keep watch.
    """
    from ...workbench.live.connection import BenchConnection, NotDoneError
    from ...workbench.live.shadow import Shadow

    limit_ms = None if duration is None else duration_ms(duration, "--for")
    tolerance_ms = duration_ms(tolerance, "--tolerance")
    loaded = load_config(config, wiring=wiring)
    require_wiring(loaded)
    watched = loaded.wiring.far_side().read_only()
    if all(wire.point.is_input for wire in watched.wires):
        raise mistake(
            loaded.document.position, "no output is wired, so there is nothing to compare."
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
            _introduce(shadow, tolerance_ms)
            for line in shadow.run(limit_ms):
                say(line)
    _sum_up(shadow)
    raise typer.Exit(
        status.FAILED
        if shadow.disagreed
        else status.UNDECIDED
        if shadow.incomplete
        else status.GOOD
    )


def _introduce(shadow: Shadow, tolerance_ms: int) -> None:
    say(
        f"Comparing {len(shadow.outputs)} outputs, with a tolerance of "
        f"{format_duration(tolerance_ms)}. Our logic starts {shadow.start}. Nothing is written."
    )
    inputs = (point for point in shadow.engine.program.points if point.role is Role.INPUT)
    wired = {point.slot for point in shadow.inputs}
    if unwired := [point.name for point in inputs if point.slot not in wired]:
        say(f"Not wired, so taken to stay at rest: {shorten(', '.join(unwired), 300)}")
    if unlike := shorten(", ".join(shadow.unlike_at_start), 300):
        say(
            f"The PLC does not look {shadow.start}: see {unlike}. "
            "If a train or a procedure is under way, start again when it is at rest."
        )


def _sum_up(shadow: Shadow) -> None:
    if shadow.blind_ms:
        blind = format_duration(shadow.blind_ms)
        say(f"For {blind} nothing was compared: a device was lost, or this computer fell behind.")
    watched = format_duration(shadow.engine.time_ms)
    say(f"In {watched}, {len(shadow.moved)} of the {len(shadow.outputs)} outputs changed.")
    count, names = len(shadow.disagreed), ", ".join(dict.fromkeys(shadow.disagreed))
    say(f"{count} disagreement{'' if count == 1 else 's'}{f': {names}' if names else ''}")
