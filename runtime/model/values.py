"""The three types of point. Inside a scan every value is an integer, called its raw value.

Each type has `parse`, which returns the raw value or raises ValueError with the reason; `show`,
which returns a Python value; and `format`, which returns text that is the same in every language.
`str()` of a type describes it for a message, in the reader's language.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar

from ..messages import tr, tr_as
from ..messages.errors import choices, shorten
from ..reading import literals
from ..reading.text import plain

Value = bool | int | float | str


@dataclass(frozen=True, slots=True)
class Bool:
    low: ClassVar[int] = 0
    high: ClassVar[int] = 1
    zero: ClassVar[int] = 0

    def parse(self, value: Value) -> int:
        if value is True or value is False:
            return value
        return literals.parse_truth(str(value))

    def show(self, raw: int) -> Value:
        return bool(raw)

    def format(self, raw: int) -> str:
        return "true" if raw else "false"

    def __str__(self) -> str:
        return tr_as("type", "true or false")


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
        """Returns the raw value, even if it is outside the bounds."""
        return literals.scale_number(str(value), self.low, self.high, self.decimals)

    def parse(self, value: Value) -> int:
        return literals.parse_number(str(value), self.low, self.high, self.decimals)

    def show(self, raw: int) -> Value:
        return float(self.format(raw)) if self.decimals else int(raw)

    def format(self, raw: int) -> str:
        return literals.format_number(raw, self.decimals)

    def __str__(self) -> str:
        return literals.describe_range(self.low, self.high, self.decimals)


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
        message = tr("'{text}' is not a value here.", text=shorten(text))
        raise ValueError(message + choices(text, self.values))

    def show(self, raw: int) -> Value:
        return self.values[raw]

    def format(self, raw: int) -> str:
        return self.values[raw]

    def __str__(self) -> str:
        return tr_as("type", "one of {values}", values=shorten(", ".join(self.values)))


Type = Bool | Integer | Enum
BOOL = Bool()
