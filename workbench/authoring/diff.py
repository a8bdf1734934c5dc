"""Compares two configs by meaning, not by text.

Each config is reduced to facts. In a fact, defaults are filled in, logic blocks and lists are
expanded, addresses and durations have one spelling, and contacts in series or in parallel may be
in any order. Comments and labels are not compared. The order of rungs counts only where it decides
whether a contact has the value of this scan or of the last one.

A fact's subject is never translated, so the same differences are found in both languages.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...runtime.config.loader import Config
from ...runtime.config.wiring.devices import device_fields
from ...runtime.config.wiring.io_map import Wire
from ...runtime.messages import tr, tr_as
from ...runtime.messages.errors import Position
from ...runtime.model import expressions as x
from ...runtime.model.program import Item, Option, Point, Role, Rung
from ...runtime.model.values import BOOL, Enum
from ...runtime.reading.durations import format_duration
from ..explain.spelling import Leaf, spelled

SECTIONS = ("options", "timings", "devices", "wiring", "inputs", "rungs", "properties")
_DECLARED = "declared"
_READ_LATE = "read late"


class FactSubject(NamedTuple):
    """What a fact is about."""

    section: str  # one of SECTIONS
    name: str
    detail: str = ""  # of a rung: _DECLARED, _READ_LATE, or the key of a timer
    kind: str = ""  # of a property

    @property
    def title(self) -> str:
        """The subject's name in the reader's language."""
        if self.kind == "invariant":
            return tr_as("diff", "invariant {name}", name=self.name)
        if self.kind == "assumption":
            return tr_as("diff", "assumption {name}", name=self.name)
        if self.kind == "resumption":
            return tr_as("diff", "resumption of {name}", name=self.name)
        if self.kind == "reachable":
            return tr_as("diff", "reachable {name}", name=self.name)
        if self.detail == _DECLARED:
            return tr_as("diff", "{name}, declared", name=self.name)
        if self.detail == _READ_LATE:
            return tr_as("diff", "{name}, reads from the last scan", name=self.name)
        return f"{self.name}, {self.detail}" if self.detail else self.name


class Fact(NamedTuple):
    text: str
    position: Position | None = None
    meaning: str = ""  # what is compared, where that is not the text


class Difference(NamedTuple):
    subject: FactSubject
    old: Fact | None
    new: Fact | None


_Entry = tuple[FactSubject, Fact]


def compare(old: Config, new: Config) -> list[Difference]:
    """Lists the differences, in the order of SECTIONS.

    Renamed stations are one difference, because stations are matched by their order.
    """
    old_stations = old.program.stations
    new_stations = new.program.stations
    renamed = {}
    if len(old_stations) == len(new_stations):
        renamed = dict(zip(new_stations, old_stations, strict=True))
    before = _Facts(old, {}).gather()
    after = _Facts(new, renamed).gather()
    found = [
        Difference(subject, before.get(subject), after.get(subject))
        for subject in before | after
        if _meaning(before.get(subject)) != _meaning(after.get(subject))
    ]
    return sorted(
        _without_implied_details(found), key=lambda each: SECTIONS.index(each.subject.section)
    )


def _without_implied_details(found: list[Difference]) -> Iterator[Difference]:
    """Leaves out the details of a rung that was added or removed."""
    added_or_removed = {
        subject.name
        for subject, old, new in found
        if subject.section in ("rungs", "properties")
        and not (old and new)
        and not subject.detail
        and not subject.kind
    }
    for difference in found:
        subject = difference.subject
        if not (subject.detail and subject.name in added_or_removed):
            yield difference


def section_heading(section: str) -> str:
    """Returns the line that opens a section, in the reader's language."""
    headings = {
        "options": tr_as("diff", "options:"),
        "timings": tr_as("diff", "timings:"),
        "devices": tr_as("diff", "devices:"),
        "wiring": tr_as("diff", "wiring:"),
        "inputs": tr_as("diff", "inputs:"),
        "rungs": tr_as("diff", "rungs:"),
        "properties": tr_as("diff", "properties:"),
    }
    return headings[section]


def option_text(value: Option) -> str:
    """Writes an option's value. The items of a list are given by name alone."""
    if isinstance(value, tuple):
        return f"[{', '.join(each.name if isinstance(each, Item) else each for each in value)}]"
    return BOOL.format(value) if isinstance(value, bool) else str(value)


def _meaning(fact: Fact | None) -> str | None:
    if fact is None:
        return None
    return fact.meaning or fact.text


class _Facts:
    def __init__(self, config: Config, renamed: Mapping[str, str]) -> None:
        self.config = config
        self.program = config.program
        self.renamed = renamed
        self.place = {rung.slot: place for place, rung in enumerate(self.program.rungs)}

    def gather(self) -> dict[FactSubject, Fact]:
        entries = [*self._settings(), *self._wiring(), *self._logic(), *self._properties()]
        for name, value in self.program.options.items():
            entries += self._option(name, value)
        return dict(entries)

    def _name(self, name: str) -> str:
        """Returns a point's name with the station names of the first config."""
        name, at, reader = name.partition("@")
        scope, dot, rest = name.partition(".")
        return f"{self.renamed.get(scope, scope)}{dot}{rest}{at}{self.renamed.get(reader, reader)}"

    def _settings(self) -> Iterator[_Entry]:
        stations = ", ".join(self.program.stations)
        yield FactSubject("options", "stations"), Fact(stations or tr_as("diff", "none"))
        yield FactSubject("timings", "scan"), Fact(format_duration(self.program.period_ms))
        for name, value in _settings("", self.config.settings):
            if isinstance(value, int) and name.endswith("_ms"):
                yield FactSubject("timings", name.removesuffix("_ms")), Fact(format_duration(value))
            else:
                yield FactSubject("options", name), Fact(str(value), meaning=self._name(str(value)))

    def _wiring(self) -> Iterator[_Entry]:
        for device in self.config.wiring.devices:
            keys = ", ".join(f"{key}: {value}" for key, value in device_fields(device).items())
            yield FactSubject("devices", device.name), Fact(keys, device.position)
        by_key: dict[str, list[Wire]] = {}
        for wire in self.config.wiring.wires:
            by_key.setdefault(self._name(wire.key), []).append(wire)
        for key, wires in by_key.items():
            targets = ", ".join(sorted(wire.target for wire in wires))
            yield FactSubject("wiring", key), Fact(targets, wires[0].position)

    def _option(self, name: str, value: Option) -> Iterator[_Entry]:
        if isinstance(value, tuple):
            for item in (each for each in value if isinstance(each, Item)):
                for field, inner in item.fields.items():
                    yield from self._option(f"{name}.{item.name}.{field}", inner)
        if value is not None:
            text = option_text(value)
            yield FactSubject("options", name), Fact(text, meaning=self.renamed.get(text, text))

    def _logic(self) -> Iterator[_Entry]:
        for point in self.program.points:
            name = self._name(point.name)
            if point.role is Role.INPUT:
                yield FactSubject("inputs", name), Fact(_declaration(point), point.position)
            elif point.role in (Role.COIL, Role.OBSERVER):
                rung = self.program.rung_of[point.slot]
                section = "rungs" if point.role is Role.COIL else "properties"
                yield FactSubject(section, name), self._rung(rung)
                yield (
                    FactSubject(section, name, _DECLARED),
                    Fact(_declaration(point), point.position),
                )
                yield from self._timers(name, rung)
                if late := self._read_late(rung):
                    yield FactSubject(section, name, _READ_LATE), Fact(late, rung.position)

    def _timers(self, name: str, rung: Rung) -> Iterator[_Entry]:
        for timer in rung.timers:
            yield FactSubject("timings", name, timer.kind), Fact(format_duration(timer.preset_ms))

    def _read_late(self, rung: Rung) -> str:
        """Names the rung's contacts whose own rungs come later in the scan."""
        slots = (ref.slot for ref in x.contacts(rung.expr))
        below = {slot for slot in slots if self.place.get(slot, -1) > self.place[rung.slot]}
        return ", ".join(sorted(self._name(self.program.points[slot].name) for slot in below))

    def _properties(self) -> Iterator[_Entry]:
        for item in self.program.properties:
            if item.kind == "hint":
                continue
            text, position, meaning = self._rung(self.program.rung_of[item.slot])
            if item.assuming:
                assumptions = "; ".join(sorted(item.assuming))
                text = tr(
                    "{condition}, assuming {assumptions}", condition=text, assumptions=assumptions
                )
                meaning += f", assuming {assumptions}"
            title = item._replace(scope=self._name(item.scope)).title
            yield FactSubject("properties", title, kind=item.kind), Fact(text, position, meaning)

    def _rung(self, rung: Rung) -> Fact:
        meaning = spelled(rung.expr, self._word, ordered=True)
        return Fact(spelled(rung.expr, self._word), rung.position, meaning)

    def _word(self, leaf: Leaf) -> str:
        if isinstance(leaf, x.Const):
            return leaf.type.format(leaf.value)
        return self._name(self.program.points[leaf.slot].name)


def _settings(name: str, value: object) -> Iterator[tuple[str, object]]:
    """Lists the values in nested named tuples, each with its dotted name."""
    if fields := getattr(value, "_fields", ()):
        for field in fields:
            yield from _settings(f"{name}.{field}".lstrip("."), getattr(value, field))
    elif value is not None:
        yield name, value


def _declaration(point: Point) -> str:
    kind = point.type
    parts = [
        f"[{', '.join(kind.values)}]" if isinstance(kind, Enum) else str(kind),
        f"safe: {kind.format(point.safe)}",
        f"ready: {kind.format(point.ready)}" if point.ready is not None else "",
        f"unwired: {kind.format(point.unwired)}" if point.unwired is not None else "",
        f"kind: {point.notes.kind}" if point.notes.kind else "",
        tr_as("diff", "retained") if point.retain else "",
        tr_as("diff", "sealed") if point.notes.sealed else "",
    ]
    return "; ".join(filter(None, parts))
