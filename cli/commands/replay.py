"""`blockpost replay`: runs a journal's inputs again, and reports the differences."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.control.event_text import clock_text, one_line
from ...runtime.messages import tr, tr_as
from ...runtime.reading.durations import format_duration
from ..shared.options import LanguageOption
from ..shared.state import RunOption, StateArgument, StateOption, StationOption, state_folder
from ..shared.status import FAILED

if TYPE_CHECKING:
    from collections.abc import Iterator

    from ...runtime.journal.comparison import ReplayResult

HELP = tr(
    "Run a journal's inputs again, and compare the results.\n\n"
    "Every coil is compared with what was recorded."
)


def command(
    where: StateArgument = None,
    state: StateOption = None,
    station: StationOption = None,
    config: Annotated[
        str | None,
        typer.Option(
            "--config", metavar="CONFIG", help=tr("See what other logic would have done.")
        ),
    ] = None,
    run: RunOption = None,
    lang: LanguageOption = None,
) -> None:
    from ...runtime.config.loader import load_config
    from ...runtime.journal.comparison import replay_run
    from ...runtime.journal.reader import Journal

    if state and not config:
        config = where  # replay CONFIG --state DIR
    other = load_config(config) if config else None
    identical = 0
    with Journal(state_folder(where, state, station)) as journal:
        every_run = journal.runs() if run is None else []
        runs = every_run or [journal.run(run)]  # `run` also reports a journal with no runs
        for each in runs:
            result = replay_run(journal, each, other)
            for line in _lines(result):
                print(one_line(line))
            if not result.listed:
                identical += 1
    for problem in journal.damage.values():
        typer.echo(problem, err=True)
    print(tr("Runs replayed: {runs}. Identical: {identical}.", runs=len(runs), identical=identical))
    if identical < len(runs) or journal.damage:
        raise typer.Exit(FAILED)


def _lines(result: ReplayResult) -> Iterator[str]:
    run = result.run
    title = tr("run {number} ({time})", number=run.number, time=clock_text(run.started))
    for point in result.unrecorded_inputs:
        yield tr(
            "{run}: {name} was not recorded, and stays at its safe value.",
            run=title,
            name=point.name,
        )
    if not result.listed:
        yield tr(
            "{run}: scans {first} to {last} are identical.",
            run=title,
            first=run.first_scan,
            last=run.last_scan,
        )
        return
    yield tr("{run}: the first scan that differs is {scan}.", run=title, scan=result.listed[0].scan)
    for mismatch in result.listed:
        yield "  " + tr(
            "scan {scan} ({time}): {name} was {recorded}, and replays as {replayed}",
            scan=mismatch.scan,
            time=format_duration(mismatch.scan * result.program.period_ms),
            name=mismatch.point.name,
            recorded=mismatch.recorded,
            replayed=mismatch.replayed,
        )
    if result.unlisted:
        yield "  " + tr_as("differences in a replay", "and {count} more", count=result.unlisted)
    if result.outputs:
        yield "  " + tr("Outputs that differ: {names}.", names=", ".join(result.outputs))
    elif any(point.is_output for point in result.program.points):
        yield "  " + tr("Outputs that differ: none.")
