"""`blockpost log`: lists the entries or the runs of a journal."""

from __future__ import annotations

import json
import time
from collections import deque
from contextlib import closing
from datetime import timedelta
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.control.event_text import clock_text, entry_line, one_line
from ...runtime.control.property_labels import labelled_event
from ...runtime.control.snapshot import EVENT_KINDS, Event
from ...runtime.messages import current_lang, tr
from ...runtime.messages.errors import choices
from ...runtime.reading.durations import format_duration
from ...runtime.reading.text import plain
from ..shared.options import LanguageOption
from ..shared.state import RunOption, StateArgument, StateOption, StationOption, state_folder
from ..shared.status import BAD_INPUT
from ..shared.times import time_or_duration

if TYPE_CHECKING:
    from ...runtime.journal.listing import Listing

HELP = tr(
    "List and filter a journal.\n\nEach line has the time, the scan, the kind and what happened."
)
_KIND_HELP = tr("Only: {kinds}.", kinds=", ".join(EVENT_KINDS))
_SINCE_HELP = tr("A time such as 14:30 or '2026-03-01 14:30', or how long ago, such as 10min.")


def command(
    where: StateArgument = None,
    state: StateOption = None,
    station: StationOption = None,
    kind: Annotated[list[str] | None, typer.Option(metavar="K", help=_KIND_HELP)] = None,
    point: Annotated[
        list[str] | None,
        typer.Option(metavar="P", help=tr("Only this point or device: A.FBD, FBD or 'A.*'.")),
    ] = None,
    search: Annotated[
        str, typer.Option(metavar="TEXT", help=tr("Only entries with this text."))
    ] = "",
    since: Annotated[str | None, typer.Option(metavar="T", help=_SINCE_HELP)] = None,
    until: Annotated[str | None, typer.Option(metavar="T", help=tr("Like --since."))] = None,
    run: RunOption = None,
    last: Annotated[
        int | None, typer.Option(metavar="N", min=1, help=tr("Only the last N."))
    ] = None,
    register: Annotated[
        bool, typer.Option("--register", help=tr("The register of sealed-button uses."))
    ] = False,
    runs: Annotated[bool, typer.Option("--runs", help=tr("List the runs instead."))] = False,
    as_json: Annotated[
        bool, typer.Option("--json", help=tr("One JSON object on each line."))
    ] = False,
    lang: LanguageOption = None,
) -> None:
    from ...runtime.journal.listing import Listing
    from ...runtime.journal.search import about, between, containing

    kinds = [_kind(word) for words in kind or () for word in words.split(",")]
    earliest = _time(since, "--since") if since else float("-inf")
    latest = _time(until, "--until") if until else float("inf")
    if register and run is not None:
        message = tr("the register spans all runs. Use --since.")
        raise typer.BadParameter(message, param_hint="--run")
    with closing(Listing(state_folder(where, state, station))) as listing:
        if runs:
            _list_runs(listing, as_json)
            return
        entries = listing.register() if register else listing.events(run, kinds)
        shows_labels = current_lang() == "zh" and not as_json
        labels = listing.chinese_labels() if shows_labels or search else {}
        entries = between(entries, earliest, latest)
        if point:
            entries = about(entries, point)
        if search:
            entries = containing(entries, search, labels)
        if last:
            entries = deque(entries, last)
        listed = False
        for event, pair in entries:
            print(_json(event._asdict(), pair) if as_json else _line(event, labels, pair))
            listed = True
        if not listed and not listing.damage:
            message = tr("No such use is recorded.") if register else tr("No such entry.")
            typer.echo(message, err=True)
        for problem in listing.damage:
            typer.echo(problem, err=True)
        if not all(problem.warning for problem in listing.damage):
            raise typer.Exit(BAD_INPUT)


def _json(fields: dict[str, object], pair: str) -> str:
    return json.dumps(fields | {"pair": pair} if pair else fields)


def _line(event: Event, labels: dict[str, str], pair: str) -> str:
    if current_lang() == "en":
        return entry_line(event, pair=pair)
    shown = labelled_event(event, labels)
    return entry_line(shown, labels.get(shown.subject, ""), pair)


def _kind(word: str) -> str:
    kind = plain(word).removesuffix("s")
    if kind not in EVENT_KINDS:
        message = tr("'{word}' is not a kind of entry.", word=word) + choices(word, EVENT_KINDS)
        raise typer.BadParameter(message, param_hint="--kind")
    return kind


def _time(text: str, flag: str) -> float:
    """Reads a clock time, or a duration that means so long ago."""
    now = time.time()
    moment = time_or_duration(text, flag, now)
    return now - moment.total_seconds() if isinstance(moment, timedelta) else moment


def _list_runs(listing: Listing, as_json: bool) -> None:
    journal = listing.journal
    for run in journal.runs():
        fields = run._asdict()
        pair = listing.label(fields.pop("pair"))
        line = tr(
            "run {number}  {started}  {length}  scans {first} to {last}  {config} {station}",
            number=run.number,
            started=clock_text(run.started),
            length=format_duration(journal.length_ms(run)),
            first=run.first_scan,
            last=run.last_scan,
            config=f"{pair}  {run.config}" if pair else run.config,
            station=run.station or "",
        )
        print(_json(fields, pair) if as_json else one_line(line.rstrip()))
