"""Durations as people type them. Inside, time is always whole milliseconds."""

from __future__ import annotations

import re

from ..messages import tr
from ..messages.errors import shorten
from .text import plain

MAX_DURATION_MS = 366 * 86_400_000

_UNITS = {
    **dict.fromkeys(("ms", "msec", "毫秒"), 1),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "秒"), 1000),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes", "分", "分钟"), 60_000),
    **dict.fromkeys(("h", "hr", "hour", "hours", "小时"), 3_600_000),
    **dict.fromkeys(("d", "day", "days", "天"), 86_400_000),
}
_PART = re.compile(r"([0-9]*)(?:\.([0-9]+))?\s*([^\W\d_]+)[\s_]*")


def parse_duration(text: str, *, allow_zero: bool = False) -> int:
    """Returns the milliseconds of `1.6s`, `1.6 s`, `1600ms` or `T#1m30s`, or raises ValueError."""
    body = re.sub(r"^(t|time)#", "", plain(text))
    if re.fullmatch(r"[0-9]{1,20}(\.[0-9]{1,20})?", body):
        raise ValueError(
            tr(
                "the duration {text} has no unit. Write {number}s or {number}ms.",
                text=shorten(text),
                number=body,
            )
        )
    if not 0 < len(body) <= 40:
        raise _malformed(text)
    total = offset = 0
    while offset < len(body):
        part = _PART.match(body, offset)
        if part is None or part[3] not in _UNITS or not (part[1] or part[2]):
            raise _malformed(text)
        fraction = part[2] or ""
        whole, rest = divmod(int(part[1] + fraction) * _UNITS[part[3]], 10 ** len(fraction))
        if rest:
            raise ValueError(
                tr("the duration {text} is not a whole number of milliseconds.", text=shorten(text))
            )
        total += whole
        offset = part.end()
    if total == 0 and not allow_zero:
        raise ValueError(
            tr("a duration of zero is not allowed. Give a longer one, or leave it out.")
        )
    if total > MAX_DURATION_MS:
        raise ValueError(
            tr("the duration {text} is longer than the limit of 366 days.", text=shorten(text))
        )
    return total


def _malformed(text: str) -> ValueError:
    return ValueError(
        tr("'{text}' is not a duration. Write it like 500ms, 1.6s or 2min.", text=shorten(text))
    )


def format_duration(ms: int) -> str:
    """Returns the short form, which `parse_duration` reads back exactly."""
    if 0 < ms < 1000:
        return f"{ms}ms"
    return f"{ms // 1000}.{ms % 1000:03}".rstrip("0").rstrip(".") + "s"


def to_scans(ms: int, period_ms: int) -> int:
    """Returns the smallest whole number of scans that lasts at least `ms`."""
    return -(-ms // period_ms)
