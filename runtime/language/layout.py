"""The program under construction: its slots, its stations, and the link between them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..messages import doc_later, english, tr, tr_later
from ..messages.catalogue import chinese_catalogue
from ..messages.errors import Position, Problems, too_big
from ..messages.fixed_english import FIXED_CONTEXT
from ..model import expressions as x
from ..model import program as p
from ..model.program import Notes, Point, Restart, Role, Rung, Timer
from ..model.values import BOOL, Integer, Type
from ..reading.durations import to_scans
from . import simplify
from .meanings import Cursor, Duration, Meaning, Member, Members, Missing, Namespace

MAX_SLOTS = 200_000
MAX_WORK = 3_000_000  # expression nodes and repetitions, after blocks and lists are expanded
ONLOOKERS = (Role.OBSERVER, Role.PROPERTY)  # they see both stations, and survive a power cut


def _built_in_notes(doc: str, label: str, kind: str = "") -> Notes:
    """Makes the notes of a built-in point. They are stored, so they hold both languages."""
    # Every load comes here, and a direct look-up is quicker than the search of `tr_english`.
    try:
        chinese = chinese_catalogue().pgettext(FIXED_CONTEXT, label)
    except Exception:  # a missing or faulty catalogue must not stop a run
        chinese = label
    return Notes(doc, label, chinese, kind=kind)


class Layout:
    """Gives out the slots in order. It adds the built-in points and the link by itself."""

    def __init__(
        self,
        stations: Sequence[tuple[str, Position]],
        period_ms: int,
        link_delay_ms: int,
        link_timeout_ms: int,
        origin: Position,
        problems: Problems,
    ) -> None:
        self.period_ms = period_ms
        self.origin = origin
        self.problems = problems
        self.link_delay_ms = max(1, to_scans(link_delay_ms, period_ms)) * period_ms
        self.link_timeout_ms = link_timeout_ms
        self.points: list[Point] = []
        self.sent: set[int] = set()
        self.settles = False
        self.names_other_station = False
        self.link_rungs: list[Rung] = []
        self.copies: dict[int, Point] = {}  # at the other station, by the slot of the sent coil
        self.more_functions: dict[str, Any] = {}  # those of a world, once the logic is resolved
        self.root = Namespace("", None, None)
        self.stations = Members(
            [Member(name, self.root.add_item(name, name), where) for name, where in stations]
        )
        self.station_spaces = {member.name: member.space for member in self.stations.members}
        self.builtins: dict[str, Meaning] = {
            "stations": self.stations,
            "scan_period": Duration(period_ms),
            "link_delay": Duration(self.link_delay_ms),
            "link_timeout": Duration(link_timeout_ms),
        }
        self._work = 0
        self._observing: set[int] = set()
        self._triggers: dict[str | None, Point] = {}
        for space in self.station_spaces.values() or [self.root]:
            self._add_station_contacts(space)
        if len(stations) == 2:
            self._add_link()

    def spend(self, position: Position, terms: int = 1) -> None:
        """Counts the work of the expansion, and stops it at the limit."""
        self._work += terms
        if self._work > MAX_WORK:
            message = tr("the expanded logic exceeds the limit of {limit} terms.", limit=MAX_WORK)
            raise too_big(position, message)

    def add(
        self, space: Namespace, name: str, role: Role, kind: Type, position: Position, **more: Any
    ) -> Point:
        """Adds a point in the next slot. `more` holds further fields of the point."""
        if len(self.points) >= MAX_SLOTS:
            message = tr("the expanded logic exceeds the limit of {limit} points.", limit=MAX_SLOTS)
            raise too_big(position, message)
        more.setdefault("safe", kind.zero)
        point = Point(
            slot=len(self.points),
            name=space.full(name),
            scope=space.name,
            role=role,
            type=kind,
            station=space.station,
            position=position,
            **more,
        )
        self.points.append(point)
        return point

    def add_hidden(self, owner: Point, suffix: str, role: Role, kind: Type, safe: int) -> Point:
        """Adds a slot that serves `owner`, such as the memory of an edge in its rung."""
        space = Namespace(owner.scope, owner.station, None)
        point = self.add(
            space, f"{owner.local_name}#{suffix}", role, kind, owner.position, safe=safe
        )
        if owner.role in ONLOOKERS:
            self._observing.add(point.slot)
        return point

    def add_timer(self, owner: Point, kind: str, preset_ms: int) -> Timer:
        scans = to_scans(preset_ms, self.period_ms)
        slot = self.add_hidden(owner, kind, Role.TIMER, Integer(0, scans), 0).slot
        return Timer(kind, preset_ms, scans, slot)

    def _add_system_input(self, space: Namespace, name: str, ready: int, notes: Notes) -> Point:
        point = self.add(space, name, Role.SYSTEM, BOOL, self.origin, ready=ready, notes=notes)
        space.entries[name] = point
        return point

    def add_device(self, name: str) -> Namespace:
        """Adds the health contact of a device, and returns the device's namespace."""
        space = self.root.add_item(name, None)
        notes = _built_in_notes(
            doc_later("The device answers, and its data is fresh."), english("Device healthy")
        )
        self._add_system_input(space, p.DEVICE_OK, 1, notes)
        return space

    def other_station(self, station: str | None) -> Cursor | Missing:
        others = [each for each in self.stations.cursors() if each.member.name != station]
        if station is None or len(others) != 1:
            return Missing(
                tr_later("{subject} needs a pair of stations, and a rung that runs at one of them.")
            )
        return others[0]

    def restarts(self) -> tuple[Restart, ...]:
        """Lists, for each station, the slots that lose their values in a power cut."""
        lost: dict[str | None, list[int]] = {station: [] for station in self._triggers}
        for point in self.points:
            volatile = not (point.is_input or point.retain or point.slot in self._observing)
            if volatile and point.station in lost and point.role not in ONLOOKERS:
                lost[point.station].append(point.slot)
        return tuple(Restart(name, self._triggers[name].slot, tuple(lost[name])) for name in lost)

    def _add_station_contacts(self, space: Namespace) -> None:
        notes = _built_in_notes(
            doc_later("True for the first scan after power returns."), english("Powering up")
        )
        self._triggers[space.station] = self._add_system_input(space, p.POWERING_UP, 0, notes)
        notes = _built_in_notes(
            doc_later("Every device that carries an input here is healthy."), english("I/O healthy")
        )
        self._add_system_input(space, p.IO_OK, 1, notes)

    def _ref(self, point: Point) -> x.Ref:
        return x.Ref(point.slot, point.type, self.origin)

    def _add_link(self) -> None:
        """Adds the points and rungs that model the link.

        Values flow while the link is connected. After a break, the last values stay valid until
        the timeout, as on a real network. A restart at either end drops the link at once.
        """
        space = self.root.add_item("link", None)
        notes = _built_in_notes(
            doc_later("Frames pass between the stations."), english("Link connected")
        )
        connected = self._add_system_input(space, "connected", 1, notes)
        self._running = simplify.junction(
            "and", [x.Not(self._ref(t)) for t in self._triggers.values()]
        )
        flowing = self.add_hidden(connected, "flowing", Role.MEMORY, BOOL, 0)
        self._flowing = self._ref(flowing)
        self._add_rung(flowing, simplify.junction("and", [self._ref(connected), self._running]))
        self._link_ok: dict[str | None, Point] = {}
        notes = _built_in_notes(
            doc_later("Data is being received from the other station."),
            english("Link"),
            kind="indication",
        )
        for name, station in self.station_spaces.items():
            ok = self.add(station, p.LINK_OK, Role.LINK, BOOL, self.origin, notes=notes)
            station.entries[p.LINK_OK] = self._link_ok[name] = ok
            recent = self.add_hidden(ok, "recent", Role.MEMORY, BOOL, 0)
            timer = self.add_timer(recent, "release", self.link_timeout_ms)
            self._add_rung(recent, self._flowing, timer)
            self._add_rung(ok, simplify.junction("and", [self._ref(recent), self._running]))

    def _add_rung(self, coil: Point, expr: x.Expr, *timers: Timer) -> None:
        self.link_rungs.append(Rung(coil.slot, expr, coil.position, timers))

    def received(self, sent: Point, station: str) -> Point:
        """Returns the copy at `station` of a coil of the other station. The first call adds it."""
        if sent.slot not in self.copies:
            self.copies[sent.slot] = self._add_received(sent, station)
        return self.copies[sent.slot]

    def _add_received(self, sent: Point, station: str) -> Point:
        copy = self.add(
            Namespace(sent.scope, station, None),
            f"{sent.local_name}@{station}",
            Role.LINK,
            sent.type,
            sent.position,
            safe=sent.safe,
            source=sent.slot,
            notes=sent.notes._replace(kind="", clauses=()),
        )
        # The delay is a chain of slots, and the value moves one slot in each scan.
        space = Namespace(copy.name, None, None)
        stages = [
            self.add(space, f"#{step}", Role.MEMORY, sent.type, sent.position, safe=sent.safe)
            for step in range(1, self.link_delay_ms // self.period_ms)
        ]
        chain = [sent, *stages]
        safe = simplify.constant(sent.safe, sent.type)
        rows = [
            (self._flowing, self._ref(chain[-1])),
            (self._ref(self._link_ok[station]), self._ref(copy)),
        ]
        self._add_rung(copy, simplify.selection(rows, safe))
        for before, stage in reversed(list(zip(chain, stages, strict=False))):
            self._add_rung(stage, simplify.selection([(self._running, self._ref(before))], safe))
        return copy
