"""The site data of a config, as the values that the expressions of a plan use."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...runtime.config.loader import Config
from ...runtime.language.parameters import Parameter
from ...runtime.model.program import Item, Option
from ...runtime.model.values import Enum
from ...runtime.reading.durations import parse_duration


class Milliseconds(int):
    """A duration. Its own type lets the generator refuse a plain number as a time."""


class PointName(str):
    """The name of a point, or the first part of one, such as `S1.detector`."""


@dataclass(frozen=True)
class SiteItem:
    """A station or an item of a list option. Its neighbours are those of one list."""

    name: str
    fields: dict[str, Any] = field(compare=False, repr=False)
    among: list[SiteItem] = field(compare=False, repr=False)
    index: int = field(compare=False)

    def __str__(self) -> str:
        return self.name


def in_a_row(values: Iterable[Any]) -> list[Any]:
    """Returns a list in which each place has the neighbours that it has in this order."""
    row: list[Any] = []
    for value in values:
        is_place = isinstance(value, SiteItem)
        row.append(SiteItem(value.name, value.fields, row, len(row)) if is_place else value)
    return row


class Site:
    """What a plan may know about a config: its options, and the names of its inputs and outputs."""

    def __init__(self, config: Config) -> None:
        program = config.program
        self.points = {
            name: point
            for name, point in program.named.items()
            if point.is_input or point.is_output
        }
        lacking = config.wiring.lacking(program) if config.wiring.wires else []
        self.lacking = {point.name for point in lacking}
        self.words = {
            value
            for point in self.points.values()
            if isinstance(point.type, Enum)
            for value in point.type.values
        }
        self.names: dict[str, Any] = {
            "stations": in_a_row(SiteItem(name, {}, [], 0) for name in program.stations),
            "scan_period": Milliseconds(program.period_ms),
            "link_delay": Milliseconds(program.link_delay_ms),
            "link_timeout": Milliseconds(program.link_timeout_ms),
        }
        for name, parameter in config.parameters.items():
            self.names[name] = self._value(parameter, program.options[name])

    def attribute(self, owner: Any, name: str) -> Any:
        """Returns what `owner.name` means. Raises ValueError if the owner has no attributes."""
        if owner is None:
            return None
        if isinstance(owner, SiteItem):
            return self._of_place(owner, name)
        if isinstance(owner, PointName):
            return PointName(f"{owner}.{name}")
        if isinstance(owner, list):
            return self._of_list(owner, name)
        if isinstance(owner, dict) and name in owner:
            return owner[name]
        raise ValueError(name)

    def _of_place(self, place: SiteItem, name: str) -> Any:
        full = PointName(f"{place.name}.{name}")
        if full in self.points:
            return full
        if name in place.fields:
            return place.fields[name]
        among, index = place.among, place.index
        match name:
            case "next":
                return among[index + 1] if index + 1 < len(among) else None
            case "previous":
                return among[index - 1] if index else None
            case "first":
                return index == 0
            case "last":
                return index == len(among) - 1
            case "number":
                return index + 1
            case "before":
                return among[:index]
            case "after":
                return among[index + 1 :]
            case "fields":
                return place.fields
        return full

    def _of_list(self, values: list[Any], name: str) -> Any:
        if name == "count":
            return len(values)
        if name in ("first", "last"):
            return values[0 if name == "first" else -1] if values else None
        parts = [self.attribute(value, name) for value in values]
        if any(isinstance(part, list) for part in parts):
            return in_a_row(value for part in parts for value in part)
        return parts

    def _value(self, parameter: Parameter, option: Option) -> Any:
        kind = parameter.kind
        if isinstance(kind, Enum):
            self.words.update(kind.values)
        if option is None:
            return None
        if kind == "duration":
            return Milliseconds(parse_duration(str(option)))
        if kind in ("station", "one of"):
            return self._place(parameter.among or "stations", option)
        if not isinstance(option, tuple):
            return option
        return in_a_row(
            SiteItem(item.name, self._fields(parameter, item.fields), [], 0)
            if isinstance(item, Item)
            else self._place(parameter.among, item)
            for item in option
        )

    def _fields(self, parameter: Parameter, given: Mapping[str, Option]) -> dict[str, Any]:
        return {each.name: self._value(each, given.get(each.name)) for each in parameter.fields}

    def _place(self, among: str, name: object) -> Any:
        return next(place for place in self.names[among] if place.name == name)
