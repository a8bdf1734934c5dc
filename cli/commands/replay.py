from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.control.event_text import clock_text, one_line
from ...runtime.messages.errors import Position, mistake
from ...runtime.reading.durations import format_duration
from ..shared.options import LanguageOption
from ..shared.state import RunOption, StateArgument, StateOption, StationOption, state_folder
from ..shared.status import FAILED

if TYPE_CHECKING:
    from ...runtime.config.loader import Config
    from ...runtime.journal.playback import Playback
    from ...runtime.model.program import Program

_MAX_LISTED = 40


def command(
    where: StateArgument = None,
    state: StateOption = None,
    station: StationOption = None,
    config: Annotated[
        str | None,
        typer.Option("--config", metavar="CONFIG", help="See what other logic would have done."),
    ] = None,
    run: RunOption = None,
    lang: LanguageOption = None,
) -> None:
    """Run a journal's inputs again, and compare every coil with what was recorded."""
    from ...runtime.config.loader import load_config
    from ...runtime.journal.playback import Playback
    from ...runtime.journal.reader import Journal

    config = config or (where if state else None)  # replay CONFIG --state DIR
    other = load_config(config) if config else None
    with Journal(state_folder(where, state, station)) as journal:
        runs = journal.runs() if run is None else []
        agreed = [
            _compare(Playback(journal, each, _fitted(other, journal.program(each))))
            for each in runs or [journal.run(run)]
        ]
    print(f"Runs replayed: {len(agreed)}. Identical: {sum(agreed)}.")
    if not all(agreed):
        raise typer.Exit(FAILED)


def _fitted(other: Config | None, recorded: Program) -> Program | None:
    """The other logic, as it would have stood in for the recorded program."""
    if other is None:
        return None
    program, where = other.program, Position(str(other.path))
    if program.period_ms != recorded.period_ms:
        period = format_duration(recorded.period_ms)
        raise mistake(where, f"the journal was recorded with 'scan: {period}'. Use the same.")
    if program.stations != recorded.stations:
        stations = ", ".join(recorded.stations) or "none"
        raise mistake(where, f"the journal's stations are: {stations}. Use the same.")
    return program.for_station(recorded.only_station) if recorded.only_station else program


def _compare(playback: Playback) -> bool:
    from ...runtime.journal.playback import differences

    run, program = playback.run, playback.engine.program
    title = f"run {run.number} ({clock_text(run.started)})"
    for point in playback.unrecorded_inputs():
        print(one_line(f"{title}: {point.name} was not recorded, and stays at its safe value."))
    found = differences(playback)
    if (first := next(found, None)) is None:
        print(f"{title}: scans {run.first_scan} to {run.last_scan} are identical.")
        return True
    print(f"{title}: the first scan that differs is {first.scan}.")
    listed = [first, *islice(found, _MAX_LISTED - 1)]
    for scan, point, recorded, replayed in listed:
        moment = f"scan {scan} ({format_duration(scan * program.period_ms)})"
        print(one_line(f"  {moment}: {point.name} was {recorded}, and replays as {replayed}"))
    rest = [(each.point.name, each.point.is_output) for each in found]
    if rest:
        print(f"  and {len(rest)} more")
    outputs = [each.point.name for each in listed if each.point.is_output]
    outputs += [name for name, is_output in rest if is_output]
    if any(point.is_output for point in program.points):
        print(one_line(f"  Outputs that differ: {', '.join(dict.fromkeys(outputs)) or 'none'}."))
    return False
