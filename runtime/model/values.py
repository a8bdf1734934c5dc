"""The three types of point. Inside a scan every value is an integer, called its raw value."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import ClassVar

from ..messages.errors import choices, shorten
from ..reading.text import plain

Value = bool | int | float | str

_TRUTHS = {
    **dict.fromkeys(("true", "on", "yes", "1", "up", "是", "真", "吸起"), 1),
    **dict.fromkeys(("false", "off", "no", "0", "down", "否", "假", "落下"), 0),
}
NUMBER = re.compile(r"([+-]?[0-9]{1,19})(?:\.([0-9]{1,19}))?")


@dataclass(frozen=True, slots=True)
class Bool:
    low: ClassVar[int] = 0
    high: ClassVar[int] = 1
    zero: ClassVar[int] = 0

    def parse(self, value: Value) -> int:
        """The raw value. Like the other types' `parse`, it raises ValueError with the cause."""
        if value is True or value is False:
            return value
        if (raw := _TRUTHS.get(plain(str(value)))) is None:
            raise ValueError(f"'{shorten(str(value))}' is not true or false.")
        return raw

    def show(self, raw: int) -> Value:
        return bool(raw)

    def format(self, raw: int) -> str:
        return "true" if raw else "false"

    def __str__(self) -> str:
        return "true or false"


@dataclass(frozen=True, slots=True)
class Integer:
    """A bounded number. With `decimals` of 1, raw 268 is shown as 26.8; the bounds are raw."""

    low: int
    high: int
    decimals: int = 0

    @property
    def zero(self) -> int:
        return self.clamp(0)

    def clamp(self, raw: int) -> int:
        return max(self.low, min(self.high, raw))

    def scale(self, value: Value) -> int:
        """The raw value, whether or not it is within the bounds."""
        number = NUMBER.fullmatch(plain(str(value)))
        if number is None:
            raise ValueError(f"'{shorten(str(value))}' is not a number.")
        fraction = (number[2] or "").rstrip("0")
        if len(fraction) > self.decimals:
            raise ValueError(f"{value} has more decimal places than {self} allows.")
        return int(number[1] + fraction.ljust(self.decimals, "0"))

    def parse(self, value: Value) -> int:
        raw = self.scale(value)
        if not self.low <= raw <= self.high:
            raise ValueError(
                f"{value} is outside {self.format(self.low)}..{self.format(self.high)}."
            )
        return raw

    def show(self, raw: int) -> Value:
        return float(self.format(raw)) if self.decimals else int(raw)

    def format(self, raw: int) -> str:
        return f"{raw / 10**self.decimals:.{self.decimals}f}" if self.decimals else str(int(raw))

    def __str__(self) -> str:
        return f"a number in {self.format(self.low)}..{self.format(self.high)}"


@dataclass(frozen=True, slots=True)
class Enum:
    """Named values, ordered as listed. Two enumerations with the same values are one type."""

    values: tuple[str, ...]
    zh: tuple[str, ...] = field(default=(), compare=False)  # empty, or one per value
    low: ClassVar[int] = 0
    zero: ClassVar[int] = 0

    @property
    def high(self) -> int:
        return len(self.values) - 1

    def parse(self, value: Value) -> int:
        text = str(value)
        if text in self.values:
            return self.values.index(text)
        for names in (self.values, self.zh):
            for raw, name in enumerate(names):
                if plain(name) == plain(text):
                    return raw
        raise ValueError(f"'{shorten(text)}' is not a value here.{choices(text, self.values)}")

    def show(self, raw: int) -> Value:
        return self.values[raw]

    def format(self, raw: int) -> str:
        return self.values[raw]

    def __str__(self) -> str:
        return f"one of {shorten(', '.join(self.values))}"


Type = Bool | Integer | Enum
BOOL = Bool()
