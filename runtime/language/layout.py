"""The program under construction: its slots, its stations, and the link between them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..messages.errors import Position, Problems, too_big
from ..model import expressions as x
from ..model import program as p
from ..model.program import Notes, Point, Restart, Role, Rung, Timer
from ..model.values import BOOL, Integer, Type
from ..reading.durations import to_scans
from . import simplify
from .meanings import Cursor, Duration, Meaning, Member, Members, Missing, Namespace

MAX_SLOTS = 200_000
MAX_WORK = 3_000_000  # expression nodes and repetitions, after blocks and lists are expanded
ONLOOKERS = (Role.OBSERVER, Role.PROPERTY)  # they see both stations, and no power cut


class Layout:
    def __init__(
        self,
        stations: Sequence[tuple[str, Position]],
        period_ms: int,
        link_delay_ms: int,
        link_timeout_ms: int,
        origin: Position,
        problems: Problems,
    ) -> None:
        self.period_ms, self.origin, self.problems = period_ms, origin, problems
        self.link_delay_ms = max(1, to_scans(link_delay_ms, period_ms)) * period_ms
        self.link_timeout_ms = link_timeout_ms
        self.points: list[Point] = []
        self.sent: set[int] = set()
        self.settles = False
        self.names_other_station = False
        self.link_rungs: list[Rung] = []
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
        self._heard: dict[int, Point] = {}
        self._triggers: dict[str | None, Point] = {}
        for space in self.station_spaces.values() or [self.root]:
            self._add_station_contacts(space)
        if len(stations) == 2:
            self._add_link()

    def spend(self, position: Position, terms: int = 1) -> None:
        self._work += terms
        if self._work > MAX_WORK:
            raise too_big(position, f"the expanded logic passes the limit of {MAX_WORK} terms.")

    def add(
        self, space: Namespace, name: str, role: Role, kind: Type, position: Position, **more: Any
    ) -> Point:
        """A new slot. `more` holds further fields of the point."""
        if len(self.points) >= MAX_SLOTS:
            raise too_big(position, f"the expanded logic passes the limit of {MAX_SLOTS} points.")
        more.setdefault("safe", kind.zero)
        point = Point(
            slot=len(self.points), name=space.full(name), scope=space.name, role=role, type=kind,
            station=space.station, position=position, **more,
        )  # fmt: skip
        self.points.append(point)
        return point

    def add_hidden(self, owner: Point, suffix: str, role: Role, kind: Type, safe: int) -> Point:
        """A slot that serves `owner`, such as the memory of an edge in its rung."""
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

    def add_system_input(self, space: Namespace, name: str, ready: int, notes: Notes) -> Point:
        point = self.add(space, name, Role.SYSTEM, BOOL, self.origin, ready=ready, notes=notes)
        space.entries[name] = point
        return point

    def other_station(self, station: str | None) -> Cursor | Missing:
        others = [each for each in self.stations.cursors() if each.member.name != station]
        if station is None or len(others) != 1:
            return Missing("needs a pair of stations, and a rung that runs at one of them")
        return others[0]

    def restarts(self) -> tuple[Restart, ...]:
        lost: dict[str | None, list[int]] = {station: [] for station in self._triggers}
        for point in self.points:
            volatile = not (point.is_input or point.retain or point.slot in self._observing)
            if volatile and point.station in lost and point.role not in ONLOOKERS:
                lost[point.station].append(point.slot)
        return tuple(Restart(name, self._triggers[name].slot, tuple(lost[name])) for name in lost)

    def _add_station_contacts(self, space: Namespace) -> None:
        self._triggers[space.station] = self.add_system_input(
            space,
            p.POWERING_UP,
            0,
            Notes("True for the first scan after power returns.", "Powering up", "上电"),
        )
        self.add_system_input(
            space,
            p.IO_OK,
            1,
            Notes("Every device that carries an input here is healthy.", "I/O healthy", "采集正常"),
        )

    def _ref(self, point: Point) -> x.Ref:
        return x.Ref(point.slot, point.type, self.origin)

    def _add_link(self) -> None:
        """Values flow while the link is connected. Once it is not, the last ones stand until the
        time-out, as on a real network. A restart at either end drops the link at once."""
        space = self.root.add_item("link", None)
        connected = self.add_system_input(
            space,
            "connected",
            1,
            Notes("Frames pass between the stations.", "Link connected", "通道连通"),
        )
        self._running = simplify.junction(
            "and", [x.Not(self._ref(t)) for t in self._triggers.values()]
        )
        flowing = self.add_hidden(connected, "flowing", Role.MEMORY, BOOL, 0)
        self._flowing = self._ref(flowing)
        self._add_rung(flowing, simplify.junction("and", [self._ref(connected), self._running]))
        self._link_ok: dict[str | None, Point] = {}
        notes = Notes("The other station is being heard.", "Link", "通道正常", kind="indication")
        for name, station in self.station_spaces.items():
            ok = self.add(station, p.LINK_OK, Role.LINK, BOOL, self.origin, notes=notes)
            station.entries[p.LINK_OK] = self._link_ok[name] = ok
            recent = self.add_hidden(ok, "recent", Role.MEMORY, BOOL, 0)
            timer = self.add_timer(recent, "release", self.link_timeout_ms)
            self._add_rung(recent, self._flowing, timer)
            self._add_rung(ok, simplify.junction("and", [self._ref(recent), self._running]))

    def _add_rung(self, coil: Point, expr: x.Expr, *timers: Timer) -> None:
        self.link_rungs.append(Rung(coil.slot, expr, coil.position, timers))

    def heard(self, sent: Point, station: str) -> Point:
        """A coil of the other station, as `station` hears it."""
        if sent.slot not in self._heard:
            heard = self._heard[sent.slot] = self.add(
                Namespace(sent.scope, station, None), f"{sent.local_name}@{station}", Role.LINK,
                sent.type, sent.position, safe=sent.safe, source=sent.slot,
                notes=sent.notes._replace(kind="", clauses=()),
            )  # fmt: skip
            space = Namespace(heard.name, None, None)
            stages = [
                self.add(space, f"#{step}", Role.MEMORY, sent.type, sent.position, safe=sent.safe)
                for step in range(1, self.link_delay_ms // self.period_ms)
            ]
            chain = [sent, *stages]
            safe = simplify.constant(sent.safe, sent.type)
            rows = [
                (self._flowing, self._ref(chain[-1])),
                (self._ref(self._link_ok[station]), self._ref(heard)),
            ]
            self._add_rung(heard, simplify.selection(rows, safe))
            for before, stage in reversed(list(zip(chain, stages, strict=False))):
                self._add_rung(
                    stage, simplify.selection([(self._running, self._ref(before))], safe)
                )
        return self._heard[sent.slot]
