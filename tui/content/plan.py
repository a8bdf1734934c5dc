"""What goes where on the panel, calculated once from the program alone."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from string import ascii_lowercase
from typing import NamedTuple

from ...adapters.field.equipment import BROKEN_WIRE, possible_faults
from ...adapters.field.line import items_of
from ...adapters.field.simulator import Field
from ...runtime.control.property_labels import property_labels
from ...runtime.model.expressions import contacts
from ...runtime.model.program import LINK_OK, Item, Point, Program, Role
from .track_layout import TrackLayout

TRAIN_KEY = "t"
_TAKEN_LETTERS = "klnopqtvwx"  # by the panel's own keys


class NewTrain(NamedTuple):
    """The control that sends a simulated train."""

    origin: str


@dataclass
class Place:
    """A station, an item of a list such as a section, or the top of a file with no stations."""

    name: str
    listed_in: str = ""  # the option that lists it
    on_diagram: bool = False
    points: list[Point] = field(default_factory=list)
    controls: list[Point] = field(default_factory=list)
    indications: list[Point] = field(default_factory=list)


class Plan:
    """The places of a program, their controls and indications, and the key of each control."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.property_labels = property_labels(program)
        self.paths = Field(program).paths
        self.layout = TrackLayout(self.paths.values())
        self.places = {name: Place(name) for name in ("", *program.stations)}
        self._homes = dict(self.places)  # by the first part of a scope
        for option, value in program.options.items():
            for item in items_of(value):
                place = self.places.setdefault(item.name, Place(item.name, option))
                self._add_item(item, place)
        for point in program.named.values():
            top = point.scope.partition(".")[0]
            if top not in self._homes and point.role in (Role.INPUT, Role.COIL):
                self._homes[top] = self.places[top] = Place(
                    top
                )  # a logic block outside the stations
            self.place_of(point.scope).points.append(point)
        self._find_controls_and_indications()
        self.places = {name: place for name, place in self.places.items() if place.points}
        self.counters = self._find_counters()
        self.ambiguous = self._find_ambiguous()
        self.keys = self._assign_keys()
        self.key_of = {target: key for key, target in self.keys.items()}

    def place_of(self, scope: str) -> Place:
        return self._homes.get(scope.partition(".")[0]) or self._homes[""]

    def _add_item(self, item: Item, place: Place) -> None:
        """Makes the place the home of an item, and of the items inside it."""
        self._homes[item.name] = place
        place.on_diagram |= item.name in self.layout.tracks
        for value in item.fields.values():
            for inner in items_of(value):
                self._add_item(inner, place)

    def _find_controls_and_indications(self) -> None:
        """Chooses the inputs and coils that each place shows on the desk view.

        If no train can run, every input is a control. If there is no output, every coil is shown.
        A route has one switch, so the input that reports its release is not a control.
        """
        faults = possible_faults(self.program) if self.paths else ()
        equipment = (fault.point for fault in faults if fault.kind != BROKEN_WIRE)
        of_the_field = {point.slot for point in equipment if not is_button(point)}
        routes = (route for path in self.paths.values() for route in path.routes)
        releases = {route.released.slot for route in routes if route.released}
        coils = [point for point in self.program.points if point.role is Role.COIL]
        bare = not any(point.is_output for point in coils)
        for place in self.places.values():
            for point in sorted(place.points, key=lambda point: point.notes.sealed):
                if point.role is Role.INPUT and point.slot not in releases:
                    if point.notes.kind == "switch" or point.slot not in of_the_field:
                        place.controls.append(point)
                elif point.role is Role.COIL and (point.is_output or bare):
                    place.indications.append(point)

    def _find_counters(self) -> dict[int, Point]:
        """Finds the counters that read exactly one control, by the slot of that control."""
        found: dict[int, Point] = {}
        for place in self.places.values():
            controls = {point.slot for point in place.controls}
            for point in [each for each in place.indications if each.notes.kind == "counter"]:
                rung = self.program.rung_of.get(point.slot)
                read = {ref.slot for ref in contacts(rung.expr)} - {point.slot} if rung else set()
                read &= controls
                if len(read) == 1 and read.isdisjoint(found):
                    found[read.pop()] = point
                    place.indications.remove(point)
        return found

    def _find_ambiguous(self) -> set[int]:
        """Finds the points that need their scope in their label, because the name is unclear."""
        found: set[int] = set()
        for place in self.places.values():
            shown = place.controls + place.indications
            names = Counter(point.local_name for point in shown)
            found |= {point.slot for point in shown if names[point.local_name] > 1}
            if place.name in self.program.stations:  # mark the points of a logic block
                found |= {point.slot for point in shown if point.scope != place.name}
        return found

    def _assign_keys(self) -> dict[str, int | NewTrain]:
        """Gives each control a letter: lower case at the first station, capital at the second."""
        keys: dict[str, int | NewTrain] = {}
        letters: dict[str, str] = {}
        desks = self.program.stations or ("",)
        for case, name in zip((str.lower, str.upper), desks, strict=False):
            controls = self.places[name].controls if name in self.places else []
            for point in controls:
                inner = point.name.removeprefix(f"{name}.")
                letter = letters.get(inner) or _free_letter(point, letters.values())
                if letter:
                    letters[inner] = letter
                    keys[case(letter)] = point.slot
            if name in self.paths:
                keys[case(TRAIN_KEY)] = NewTrain(name)
        return keys

    def link_of(self, place: Place) -> Point | None:
        return self.program.find(place.name, LINK_OK) if not place.listed_in else None


def is_button(point: Point) -> bool:
    """Says whether the input is true only while it is pressed. A sealed switch is not a button."""
    return point.notes.kind == "button"


def _free_letter(point: Point, used: Iterable[str]) -> str:
    name = point.local_name.lower()
    initials = [word[:1] for word in name.split("_")]
    free = set(ascii_lowercase) - {*used, *_TAKEN_LETTERS}
    return next((each for each in (*initials, *name, *ascii_lowercase) if each in free), "")
