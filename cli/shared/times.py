"""Reads a time that is typed on the command line."""

from __future__ import annotations

import re
from datetime import datetime, timedelta

import typer

from ...runtime.messages.errors import shorten
from ...runtime.reading.durations import parse_duration
from ...runtime.reading.text import plain

_CLOCK = re.compile(
    r"(?:(\d{4})[-/](\d\d?)[-/](\d\d?)[ t]*)?(?:(\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,6}))?)?)?"
)


def parse_clock(text: str, latest: float) -> float | None:
    """Local time, or None if it is not written as one. A time of day is the last until `latest`."""
    found = _CLOCK.fullmatch(plain(text))
    if found is None or not found[0]:
        return None
    hour, minute, second = (int(part or 0) for part in found.group(4, 5, 6))
    micros = int((found[7] or "").ljust(6, "0"))
    day = datetime.fromtimestamp(latest)
    if found[1]:
        day = datetime(int(found[1]), int(found[2]), int(found[3]))
    moment = day.replace(hour=hour, minute=minute, second=second, microsecond=micros)
    if not found[1] and moment > day + timedelta(hours=1):
        moment -= timedelta(days=1)
    return moment.timestamp()


def time_or_duration(text: str, flag: str, latest: float) -> float | timedelta:
    try:
        if (time := parse_clock(text, latest)) is not None:
            return time
        return timedelta(milliseconds=parse_duration(text, allow_zero=True))
    except (ValueError, OverflowError, OSError):
        forms = "14:30:05, '2026-03-01 14:30' or 90s"
        message = f"'{shorten(text)}' is not a time. Write it like {forms}."
        raise typer.BadParameter(message, param_hint=flag) from None
