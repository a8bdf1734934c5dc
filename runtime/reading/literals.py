"""Truth values and numbers as people type them. Each parser raises ValueError with the reason.

A number with decimal places is held as an integer, its raw value: with one place, 26.8 is 268.
"""

from __future__ import annotations

import re

from ..messages import tr
from ..messages.errors import shorten
from .text import plain

NUMBER = re.compile(r"([+-]?[0-9]{1,19})(?:\.([0-9]{1,19}))?")
_TRUTHS = {
    **dict.fromkeys(("true", "on", "yes", "1", "up", "是", "真", "吸起"), 1),
    **dict.fromkeys(("false", "off", "no", "0", "down", "否", "假", "落下"), 0),
}


def parse_truth(text: str) -> int:
    """Returns 1 for true and 0 for false."""
    raw = _TRUTHS.get(plain(text))
    if raw is None:
        raise ValueError(tr("'{text}' is not true or false.", text=shorten(text)))
    return raw


def parse_number(text: str, low: int, high: int, decimals: int = 0) -> int:
    """Returns the raw value of a number, which must be from raw `low` to raw `high`."""
    raw = scale_number(text, low, high, decimals)
    if not low <= raw <= high:
        bounds = _format_range(low, high, decimals)
        raise ValueError(tr("{value} is outside {range}.", value=text, range=bounds))
    return raw


def scale_number(text: str, low: int, high: int, decimals: int) -> int:
    """Returns the raw value of a number. The bounds are not checked, but named in a message."""
    number = NUMBER.fullmatch(plain(text))
    if number is None:
        raise ValueError(tr("'{text}' is not a number.", text=shorten(text)))
    fraction = (number[2] or "").rstrip("0")
    if len(fraction) > decimals:
        kind = describe_range(low, high, decimals)
        raise ValueError(
            tr("{value} has more decimal places than {type} allows.", value=text, type=kind)
        )
    return int(number[1] + fraction.ljust(decimals, "0"))


def format_number(raw: int, decimals: int) -> str:
    return f"{raw / 10**decimals:.{decimals}f}" if decimals else str(int(raw))


def describe_range(low: int, high: int, decimals: int) -> str:
    return tr("a number in {range}", range=_format_range(low, high, decimals))


def _format_range(low: int, high: int, decimals: int) -> str:
    return f"{format_number(low, decimals)}..{format_number(high, decimals)}"
