from __future__ import annotations

import json
import time
from collections import deque
from collections.abc import Iterable
from datetime import timedelta
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.control.event_text import clock_text, entry_line, one_line
from ...runtime.control.snapshot import EVENT_KINDS, Event
from ...runtime.messages import current_lang
from ...runtime.messages.errors import choices
from ...runtime.reading.durations import format_duration
from ...runtime.reading.text import plain
from ..shared.options import LanguageOption
from ..shared.state import RunOption, StateArgument, StateOption, StationOption, state_folder
from ..shared.times import time_or_duration

if TYPE_CHECKING:
    from ...runtime.journal.reader import Journal

_WHEN = "A time such as 14:30 or '2026-03-01 14:30', or how long ago, such as 10min."


def command(
    where: StateArgument = None,
    state: StateOption = None,
    station: StationOption = None,
    kind: Annotated[
        list[str] | None, typer.Option(metavar="K", help=f"Only: {', '.join(EVENT_KINDS)}.")
    ] = None,
    point: Annotated[
        list[str] | None,
        typer.Option(metavar="P", help="Only this point or device: A.FBD, FBD or 'A.*'."),
    ] = None,
    search: Annotated[str, typer.Option(metavar="TEXT", help="Only entries with this text.")] = "",
    since: Annotated[str | None, typer.Option(metavar="T", help=_WHEN)] = None,
    until: Annotated[str | None, typer.Option(metavar="T", help="Like --since.")] = None,
    run: RunOption = None,
    last: Annotated[int | None, typer.Option(metavar="N", min=1, help="Only the last N.")] = None,
    register: Annotated[
        bool, typer.Option("--register", help="The register of sealed-button uses.")
    ] = False,
    runs: Annotated[bool, typer.Option("--runs", help="List the runs instead.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="One JSON object a line.")] = False,
    lang: LanguageOption = None,
) -> None:
    """List and filter a journal. Each line has the time, the scan, the kind and what happened."""
    from ...runtime.journal.reader import Journal

    kinds = [_kind(word) for words in kind or () for word in words.split(",")]
    earliest = _time(since, "--since") if since else float("-inf")
    latest = _time(until, "--until") if until else float("inf")
    if register and run is not None:
        raise typer.BadParameter("the register spans all runs. Use --since.", param_hint="--run")
    with Journal(state_folder(where, state, station)) as journal:
        if runs:
            _list_runs(journal, as_json)
            return
        chinese = current_lang() == "zh"
        labels = _chinese_labels(journal) if chinese or search else {}
        chosen = None if run is None else journal.run(run)
        events: Iterable[Event] = (
            event
            for event in (journal.register() if register else journal.events(chosen, kinds))
            if earliest <= event.time <= latest
            and (not point or any(_matches(event.subject, pattern) for pattern in point))
            and (
                not search
                or plain(search) in plain(" ".join([*event[2:], labels.get(event.subject, "")]))
            )
        )
        listed = False
        for event in deque(events, last) if last else events:
            label = labels.get(event.subject, "") if chinese else ""
            print(json.dumps(event._asdict()) if as_json else entry_line(event, label))
            listed = True
        if not listed:
            typer.echo("No such use is recorded." if register else "No such entry.", err=True)


def _chinese_labels(journal: Journal) -> dict[str, str]:
    """By point name. Where runs had different programs, the latest counts."""
    programs = dict.fromkeys(map(journal.program, journal.runs()))
    return {name: p.notes.zh for each in programs for name, p in each.named.items()}


def _kind(word: str) -> str:
    if (kind := plain(word).removesuffix("s")) not in EVENT_KINDS:
        message = f"'{word}' is not a kind of entry.{choices(word, EVENT_KINDS)}"
        raise typer.BadParameter(message, param_hint="--kind")
    return kind


def _time(text: str, flag: str) -> float:
    moment = time_or_duration(text, flag, now := time.time())
    return now - moment.total_seconds() if isinstance(moment, timedelta) else moment


def _matches(subject: str, pattern: str) -> bool:
    return any(fnmatchcase(plain(subject), start + plain(pattern)) for start in ("", "*."))


def _list_runs(journal: Journal, as_json: bool) -> None:
    for run in journal.runs():
        length = format_duration(run.last_scan * journal.program(run).period_ms)
        line = (
            f"run {run.number}  {clock_text(run.started)}  {length}  "
            f"scans {run.first_scan} to {run.last_scan}  {run.config} {run.station or ''}"
        )
        print(json.dumps(run._asdict()) if as_json else one_line(line.rstrip()))
