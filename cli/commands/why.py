"""`blockpost why`: explains the value of a point at a moment in a journal."""

from __future__ import annotations

import os
from datetime import timedelta
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.control.event_text import clock_text, one_line
from ...runtime.messages import tr
from ..shared.options import LanguageOption
from ..shared.state import RunOption, StateArgument, StateOption, StationOption, state_folder
from ..shared.times import time_or_duration

if TYPE_CHECKING:
    from ...runtime.journal.reader import Journal, Run

HELP = tr(
    "Explain a value at any moment in a journal.\n\nIt shows which contacts caused the value."
)


def command(
    point: Annotated[
        str, typer.Argument(metavar="POINT", help=tr("A lamp, signal or relay: A.FBD."))
    ],
    where: StateArgument = None,
    state: StateOption = None,
    station: StationOption = None,
    at: Annotated[
        str | None,
        typer.Option(
            metavar="T",
            help=tr(
                "A time such as 14:30:05 or '2026-03-01 14:30', or a time after the start of the "
                "run, such as 90s. The default is the end of the journal."
            ),
        ),
    ] = None,
    scan: Annotated[
        int | None, typer.Option(metavar="N", help=tr("A scan, as 'blockpost log' numbers them."))
    ] = None,
    run: RunOption = None,
    lang: LanguageOption = None,
) -> None:
    from ...runtime.journal.playback import snapshot_at
    from ...runtime.journal.reader import Journal
    from ...workbench.explain.reasons import explain, reason_lines

    if at is not None and scan is not None:
        raise typer.BadParameter(tr("give --at or --scan, not both."), param_hint="--scan")
    if where is not None and _is_place(point) and not _is_place(where):
        point, where = where, point
    with Journal(state_folder(where, state, station)) as journal:
        chosen, scan = _moment(journal, journal.run(run), at, scan)
        program = journal.program(chosen)
        try:
            asked = program.point(point)
        except ValueError as error:
            raise typer.BadParameter(str(error), param_hint="POINT") from None
        if program.only_station and asked.station not in (None, program.only_station):
            message = tr("this journal is of station {name} alone.", name=program.only_station)
            raise typer.BadParameter(message, param_hint="POINT")
        snapshot = snapshot_at(journal, chosen, scan)
    for problem in journal.damage.values():
        typer.echo(problem, err=True)
    time = clock_text(snapshot.time)
    print(tr("{time}, run {run}, scan {scan}", time=time, run=chosen.number, scan=scan))
    for line in reason_lines(explain(program, snapshot.state, asked.slot, snapshot.forces)):
        print(one_line(line))


def _is_place(name: str) -> bool:
    """Tells whether an argument is STATE and not POINT, so that either may come first."""
    from ...runtime.config.library import shipped

    return os.path.exists(name) or name in shipped("examples")


def _moment(journal: Journal, run: Run, at: str | None, scan: int | None) -> tuple[Run, int]:
    """Reads `--at` and `--scan`. Returns the run and the scan that they name."""
    if at is not None:
        ended = run.started + journal.length_ms(run) / 1000
        moment = time_or_duration(at, "--at", ended)
        if not isinstance(moment, timedelta):
            return journal.moment(moment + 0.001)  # `log` cuts its times to the millisecond
        period = timedelta(milliseconds=journal.program(run).period_ms)
        scan = max(1, moment // period)
    if scan is None:
        return run, run.last_scan
    journal.check_scan(run, scan)
    return run, scan
