"""The one typed, flat program that the engine, the prover, the panel and the exports all read.

State is a list of integers with one slot per `Point`. One scan is:

1. For each `Restart` whose input is true, its slots go back to their safe values.
2. Each rung in turn: its expression and the operands of its edges are calculated from the current
   state; the edges' memories are stored; the value passes through the rung's timers; it is
   clamped to the coil's type and stored.

The link between two stations is made of ordinary rungs at the top, so no tool needs its own model.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from ..messages import sentences, tr
from ..messages.errors import Position, did_you_mean
from .expressions import Expr, contacts
from .values import Type, Value

LINK_CONNECTED = "link.connected"
LINK_OK = "link_ok"
IO_OK = "io_ok"
POWERING_UP = "powering_up"
DEVICE_OK = "ok"
NO_FORCE = "no force"  # the assumption that every invariant depends on

# What a point is to the operator. A coil with a kind other than relay is an output.
KINDS = (
    "button",
    "switch",
    "track",
    "relay",
    "lamp",
    "arrow",
    "signal",
    "bell",
    "alarm",
    "counter",
    "code",
    "indication",
)


class Role(StrEnum):
    INPUT = "input"  # from the field or the operator
    SYSTEM = "system"  # an input that the runtime drives: health, power, the link
    COIL = "coil"
    LINK = "link"  # link_ok, and a sent coil as the other station receives it
    OBSERVER = "observer"  # for properties only; sees both stations and survives a power cut
    PROPERTY = "property"
    MEMORY = "memory"  # of an edge, or of a value on its way over the link
    TIMER = "timer"


class Notes(NamedTuple):
    """What the author said about a point or property. None of it changes a scan."""

    doc: str = ""
    en: str = ""
    zh: str = ""
    clauses: tuple[str, ...] = ()
    kind: str = ""
    sealed: bool = False


NO_NOTES = Notes()


@dataclass(frozen=True, slots=True)
class Point:
    slot: int
    name: str  # in full: A.counter.axles
    scope: str  # A.counter; empty at the top
    station: str | None
    role: Role
    type: Type
    position: Position
    safe: int  # when nothing is known: stale data, a lost link, a cold start, a shutdown
    ready: int | None = None  # at the start of a scenario; every input has one
    retain: bool = False
    source: int | None = None  # for a point received over the link, the slot of the sent coil
    notes: Notes = NO_NOTES
    unwired: int | None = None  # of an input that a config need not wire; it equals `ready`

    @property
    def local_name(self) -> str:
        return self.name[len(self.scope) + 1 :] if self.scope else self.name

    @property
    def is_input(self) -> bool:
        return self.role in (Role.INPUT, Role.SYSTEM)

    @property
    def is_output(self) -> bool:
        return not self.is_input and self.notes.kind not in ("", "relay")

    @property
    def is_count(self) -> bool:
        """A retained count is a record and not a protection: an old value is better than none."""
        return self.retain and self.notes.kind == "counter"

    @property
    def hidden(self) -> bool:
        return self.role in (Role.PROPERTY, Role.MEMORY, Role.TIMER)


class Timer(NamedTuple):
    """`pick` is TON, `release` TOF and `pulse` TP. `evaluator.run_timer` defines them."""

    kind: str
    preset_ms: int
    scans: int
    slot: int


@dataclass(frozen=True, slots=True)
class Rung:
    slot: int
    expr: Expr
    position: Position
    timers: tuple[Timer, ...] = ()


class Restart(NamedTuple):
    """A power cut at one station: `trigger` is true for the first scan after it."""

    station: str | None
    trigger: int
    slots: tuple[int, ...]


class Property(NamedTuple):
    """A named condition, calculated by a rung of its own after all the logic.

    Repetition gives several properties one name, each with its own scope. An assumption's name
    means all of them together.
    """

    kind: str  # invariant, assumption, resumption (see language.resumption), reachable or hint
    name: str
    scope: str
    slot: int
    assuming: tuple[str, ...] = ()
    added_by: str = ""  # in a world: the file under `world_claims:` that states it

    @property
    def title(self) -> str:
        return f"{self.name} ({self.scope})" if self.scope else self.name


class Clause(NamedTuple):
    """A clause of a standard. `outside` says why logic cannot meet it, if it cannot."""

    name: str
    doc: str
    zh: str
    outside: str


class Item(NamedTuple):
    """One entry of a list option, such as a section. Its points have its name as their scope."""

    name: str
    station: str | None
    fields: Mapping[str, Option]


# A duration is its text, and a reference to an item is the item's name.
Option = Value | None | tuple[Item, ...] | tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Program:
    period_ms: int
    points: tuple[Point, ...]
    rungs: tuple[Rung, ...]
    restarts: tuple[Restart, ...] = ()
    properties: tuple[Property, ...] = ()
    stations: tuple[str, ...] = ()
    settles: bool = False  # the logic declares a ready state
    system: str = ""
    title: Notes = NO_NOTES
    options: Mapping[str, Option] = field(default_factory=dict)
    clauses: tuple[Clause, ...] = ()
    link_delay_ms: int = 0
    link_timeout_ms: int = 0
    only_station: str | None = None  # set by `for_station`
    name: str = ""  # of the station pair; empty if its file gives none

    @cached_property
    def named(self) -> dict[str, Point]:
        """The points that users may name."""
        return {point.name: point for point in self.points if not point.hidden}

    @cached_property
    def rung_of(self) -> dict[int, Rung]:
        return {rung.slot: rung for rung in self.rungs}

    def point(self, name: str) -> Point:
        """Returns the named point. Raises ValueError, with the nearest name, if there is none."""
        try:
            return self.named[name]
        except KeyError:
            raise ValueError(self._no_such_point(name)) from None

    def _no_such_point(self, name: str) -> str:
        message = tr("there is no point '{name}'.", name=name[:100])
        if meant := self._labelled(name):
            return sentences(message, tr("Did you mean {name}?", name=meant.name))
        return message + did_you_mean(name, self.named)

    def _labelled(self, name: str) -> Point | None:
        """Finds the first point whose label, English or Chinese, was written for its name."""
        scope, _, label = name.rpartition(".")
        own = (p for p in self.named.values() if p.source is None and scope in ("", p.scope))
        return next((p for p in own if label and label in (p.notes.zh, p.notes.en)), None)

    def find(self, scope: str | None, name: str) -> Point | None:
        return self.named.get(f"{scope}.{name}" if scope else name)

    def properties_of(self, kind: str) -> list[Property]:
        return [item for item in self.properties if item.kind == kind]

    def for_station(self, station: str) -> Program:
        """Returns the program of one station, in the same slots. What it receives becomes input.

        Observers and properties remain only if all that they read is at this station.
        """
        if station not in self.stations:
            message = tr("this config has no station '{station}'.", station=station)
            listed = tr("It has {stations}.", stations=", ".join(self.stations))
            raise ValueError(message + did_you_mean(station, self.stations, listed))
        points = tuple(
            replace(point, role=Role.SYSTEM, ready=point.safe)
            if point.role is Role.LINK and point.station == station
            else point
            for point in self.points
        )
        absent = {
            point.slot
            for point in points
            if point.station not in (station, None) or point.name == LINK_CONNECTED
        }
        rungs = [rung for rung in self.rungs if not points[rung.slot].is_input]
        reads = {rung.slot: {ref.slot for ref in contacts(rung.expr)} for rung in rungs}
        while True:
            readers = {slot for slot in reads.keys() - absent if reads[slot] & absent}
            if not readers:
                break
            absent |= readers
        kept = [item for item in self.properties if item.slot not in absent]
        # An invariant cannot be checked without the assumptions that would suspend it.
        unchecked = {item.name for item in self.properties_of("assumption") if item.slot in absent}
        return replace(
            self,
            points=points,
            rungs=tuple(rung for rung in rungs if rung.slot not in absent),
            restarts=tuple(restart for restart in self.restarts if restart.station == station),
            properties=tuple(item for item in kept if unchecked.isdisjoint(item.assuming)),
            only_station=station,
        )
