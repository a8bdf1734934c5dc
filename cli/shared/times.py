"""Reads a time that is typed on the command line."""

from __future__ import annotations

import re
from datetime import datetime, timedelta

import typer

from ...runtime.messages import tr
from ...runtime.messages.errors import shorten
from ...runtime.reading.durations import parse_duration
from ...runtime.reading.text import plain

_CLOCK = re.compile(
    r"(?:(?P<year>\d{4})[-/](?P<month>\d\d?)[-/](?P<day>\d\d?)[ t]*)?"
    r"(?:(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:\.(?P<fraction>\d{1,6}))?)?)?"
)


def parse_clock(text: str, latest: float) -> float | None:
    """Reads a local time as seconds since 1970. Returns None if the text is not such a time.

    A time with no date is on the day of `latest`. If that is more than an hour after `latest`,
    it is on the day before.
    """
    found = _CLOCK.fullmatch(plain(text))
    if found is None or not found[0]:
        return None
    hour, minute, second = (int(part or 0) for part in found.group("hour", "minute", "second"))
    micros = int((found["fraction"] or "").ljust(6, "0"))
    day = datetime.fromtimestamp(latest)
    if found["year"]:
        day = datetime(int(found["year"]), int(found["month"]), int(found["day"]))
    moment = day.replace(hour=hour, minute=minute, second=second, microsecond=micros)
    if not found["year"] and moment > day + timedelta(hours=1):
        moment -= timedelta(days=1)
    return moment.timestamp()


def time_or_duration(text: str, flag: str, latest: float) -> float | timedelta:
    """Reads the value of a flag that takes either a clock time or a duration."""
    try:
        time = parse_clock(text, latest)
        if time is not None:
            return time
        return timedelta(milliseconds=parse_duration(text, allow_zero=True))
    except (ValueError, OverflowError, OSError):
        message = tr(
            "'{text}' is not a time. Write it like 14:30:05, '2026-03-01 14:30' or 90s.",
            text=shorten(text),
        )
        raise typer.BadParameter(message, param_hint=flag) from None
