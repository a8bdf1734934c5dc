from __future__ import annotations

import os
from datetime import timedelta
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.control.event_text import clock_text, one_line
from ...runtime.messages import current_lang
from ..shared.options import LanguageOption
from ..shared.state import RunOption, StateArgument, StateOption, StationOption, state_folder
from ..shared.times import time_or_duration

if TYPE_CHECKING:
    from ...runtime.journal.reader import Journal, Run

_HEADING = {
    "en": "{time}, run {run}, scan {scan}",
    "zh": "{time}，第 {run} 次运行，第 {scan} 次扫描",
}


def command(
    point: Annotated[str, typer.Argument(metavar="POINT", help="A lamp, signal or relay: A.FBD.")],
    where: StateArgument = None,
    state: StateOption = None,
    station: StationOption = None,
    at: Annotated[
        str | None,
        typer.Option(
            metavar="T",
            help="A time such as 14:30:05 or '2026-03-01 14:30', or a time into the run, such as "
            "90s. The default is the end of the journal.",
        ),
    ] = None,
    scan: Annotated[
        int | None, typer.Option(metavar="N", help="A scan, as 'blockpost log' numbers them.")
    ] = None,
    run: RunOption = None,
    lang: LanguageOption = None,
) -> None:
    """Explain a value at any moment in a journal: which contacts held it there."""
    from ...runtime.journal.playback import snapshot_at
    from ...runtime.journal.reader import Journal
    from ...workbench.explain.reasons import explain, lines_of

    language = current_lang()
    if at is not None and scan is not None:
        raise typer.BadParameter("give --at or --scan, not both.", param_hint="--scan")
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
            message = f"this journal is of station {program.only_station} alone."
            raise typer.BadParameter(message, param_hint="POINT")
        snapshot = snapshot_at(journal, chosen, scan)
    print(_HEADING[language].format(time=clock_text(snapshot.time), run=chosen.number, scan=scan))
    for line in lines_of(explain(program, snapshot.state, asked.slot, snapshot.forces)):
        print(one_line(line))


def _is_place(name: str) -> bool:
    from ...runtime.config.library import shipped

    return os.path.exists(name) or name in shipped("examples")


def _moment(journal: Journal, run: Run, at: str | None, scan: int | None) -> tuple[Run, int]:
    if at is not None:
        period_ms = journal.program(run).period_ms
        moment = time_or_duration(at, "--at", run.started + run.last_scan * period_ms / 1000)
        if not isinstance(moment, timedelta):
            return journal.moment(moment + 0.001)  # `log` cuts its times to the millisecond
        scan = max(1, moment // timedelta(milliseconds=period_ms))
    if scan is not None and not run.first_scan <= scan <= run.last_scan:
        held = f"scans {run.first_scan} to {run.last_scan}"
        raise journal.error(f"run {run.number} has no scan {scan}. The journal holds its {held}.")
    return run, run.last_scan if scan is None else scan
