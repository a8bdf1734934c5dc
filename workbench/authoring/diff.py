"""Two configs compared by meaning, not by text.

Each is boiled down to facts: defaults filled in, blocks and lists expanded, addresses and
durations in one spelling, contacts in series or in parallel in any order. Comments and labels
are no part of the meaning. The order of rungs is, but only where it decides whether a contact
has this scan's value or the last one's.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...runtime.config.loader import Config
from ...runtime.config.wiring.devices import device_fields
from ...runtime.config.wiring.io_map import Wire
from ...runtime.messages.errors import Position
from ...runtime.model import expressions as x
from ...runtime.model.program import Item, Option, Point, Role, Rung
from ...runtime.model.values import BOOL, Enum
from ...runtime.reading.durations import format_duration
from ..explain.spelling import Leaf, spelled

SECTIONS = ("options", "timings", "devices", "wiring", "inputs", "rungs", "properties")


class Fact(NamedTuple):
    text: str
    position: Position | None = None
    meaning: str = ""  # what is compared, where that is not the text


class Difference(NamedTuple):
    section: str
    name: str
    old: Fact | None
    new: Fact | None


_Entry = tuple[str, str, Fact]  # section, name, fact


def compare(old: Config, new: Config) -> list[Difference]:
    """Renamed stations count as one difference: their points are matched by place."""
    first, second = old.program.stations, new.program.stations
    renamed = dict(zip(second, first, strict=True)) if len(first) == len(second) else {}
    before, after = _Facts(old, {}).gather(), _Facts(new, renamed).gather()
    found = [
        Difference(*key, before.get(key), after.get(key))
        for key in before | after
        if _meaning(before.get(key)) != _meaning(after.get(key))
    ]
    # The details of a rung that came or went need no mention of their own.
    whole = {each.name for each in found if not (each.old and each.new)}
    found = [each for each in found if each.name.rpartition(", ")[0] not in whole]
    return sorted(found, key=lambda difference: SECTIONS.index(difference.section))


def option_text(value: Option) -> str:
    """The items of a list are given by name alone."""
    if isinstance(value, tuple):
        return f"[{', '.join(each.name if isinstance(each, Item) else each for each in value)}]"
    return BOOL.format(value) if isinstance(value, bool) else str(value)


def _meaning(fact: Fact | None) -> str | None:
    return fact and (fact.meaning or fact.text)


class _Facts:
    def __init__(self, config: Config, renamed: Mapping[str, str]) -> None:
        self.config, self.program, self.renamed = config, config.program, renamed
        self.place = {rung.slot: place for place, rung in enumerate(self.program.rungs)}

    def gather(self) -> dict[tuple[str, str], Fact]:
        entries = [*self._settings(), *self._wiring(), *self._logic(), *self._properties()]
        for name, value in self.program.options.items():
            entries += self._option(name, value)
        return {(section, name): fact for section, name, fact in entries}

    def _name(self, name: str) -> str:
        name, at, hearer = name.partition("@")
        scope, dot, rest = name.partition(".")
        return f"{self.renamed.get(scope, scope)}{dot}{rest}{at}{self.renamed.get(hearer, hearer)}"

    def _settings(self) -> Iterator[_Entry]:
        yield "options", "stations", Fact(", ".join(self.program.stations) or "none")
        yield "timings", "scan", Fact(format_duration(self.program.period_ms))
        for name, value in _settings("", self.config.settings):
            if isinstance(value, int) and name.endswith("_ms"):
                yield "timings", name.removesuffix("_ms"), Fact(format_duration(value))
            else:
                yield "options", name, Fact(str(value), meaning=self._name(str(value)))

    def _wiring(self) -> Iterator[_Entry]:
        for device in self.config.wiring.devices:
            keys = ", ".join(f"{key}: {value}" for key, value in device_fields(device).items())
            yield "devices", device.name, Fact(keys, device.position)
        by_key: dict[str, list[Wire]] = {}
        for wire in self.config.wiring.wires:
            by_key.setdefault(self._name(wire.key), []).append(wire)
        for key, wires in by_key.items():
            targets = ", ".join(sorted(wire.target for wire in wires))
            yield "wiring", key, Fact(targets, wires[0].position)

    def _option(self, name: str, value: Option) -> Iterator[_Entry]:
        if isinstance(value, tuple):
            for item in (each for each in value if isinstance(each, Item)):
                for field, inner in item.fields.items():
                    yield from self._option(f"{name}.{item.name}.{field}", inner)
        if value is not None:
            text = option_text(value)
            yield "options", name, Fact(text, meaning=self.renamed.get(text, text))

    def _logic(self) -> Iterator[_Entry]:
        for point in self.program.points:
            name = self._name(point.name)
            if point.role is Role.INPUT:
                yield "inputs", name, Fact(_declaration(point), point.position)
            elif point.role in (Role.COIL, Role.OBSERVER):
                rung = self.program.rung_of[point.slot]
                section = "rungs" if point.role is Role.COIL else "properties"
                yield section, name, self._rung(rung)
                yield section, f"{name}, declared", Fact(_declaration(point), point.position)
                yield from self._timers(name, rung)
                if late := self._read_late(rung):
                    yield section, f"{name}, reads from the last scan", Fact(late, rung.position)

    def _timers(self, name: str, rung: Rung) -> Iterator[_Entry]:
        for timer in rung.timers:
            yield "timings", f"{name}, {timer.kind}", Fact(format_duration(timer.preset_ms))

    def _read_late(self, rung: Rung) -> str:
        slots = (ref.slot for ref in x.contacts(rung.expr))
        below = {slot for slot in slots if self.place.get(slot, -1) > self.place[rung.slot]}
        return ", ".join(sorted(self._name(self.program.points[slot].name) for slot in below))

    def _properties(self) -> Iterator[_Entry]:
        for item in self.program.properties:
            if item.kind != "hint":
                text, position, meaning = self._rung(self.program.rung_of[item.slot])
                rests = f", assuming {'; '.join(sorted(item.assuming))}" if item.assuming else ""
                title = item._replace(scope=self._name(item.scope)).title
                yield (
                    "properties",
                    f"{item.kind} {title}",
                    Fact(text + rests, position, meaning + rests),
                )

    def _rung(self, rung: Rung) -> Fact:
        meaning = spelled(rung.expr, self._word, ordered=True)
        return Fact(spelled(rung.expr, self._word), rung.position, meaning)

    def _word(self, leaf: Leaf) -> str:
        if isinstance(leaf, x.Const):
            return leaf.type.format(leaf.value)
        return self._name(self.program.points[leaf.slot].name)


def _settings(name: str, value: object) -> Iterator[tuple[str, object]]:
    """The leaves of nested named tuples, by dotted name."""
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
        f"kind: {point.notes.kind}" if point.notes.kind else "",
        "retained" if point.retain else "",
        "sealed" if point.notes.sealed else "",
    ]
    return "; ".join(filter(None, parts))
