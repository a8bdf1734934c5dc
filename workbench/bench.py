"""Runs a config in simulated time, under the control of Python. Scenarios and the demo use it.

Time passes only in `Bench.run` and `Bench.power_cycle`. Before each scan of `run`, the simulated
field sets the inputs that its trains and faults change. After each scan, the hooks are called and
the invariants are checked.

`run` skips idle scans, which would only advance timers. A skip ends before the next timer ends, and
at the time when the field next acts. No input or coil can change in between, so the result is the
same as if every scan had run, and a hook or an `until` that reads points misses nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property, lru_cache

from ..adapters.field.equipment import find_fault
from ..adapters.field.simulator import Field
from ..adapters.field.trains import TrainPlan, TrainPosition
from ..runtime.config.loader import Config, Source, load_config
from ..runtime.messages import tr
from ..runtime.messages.errors import InputError, choices
from ..runtime.model.program import LINK_CONNECTED, Point, Program, Property, Restart
from ..runtime.model.values import Value
from ..runtime.reading.durations import format_duration, parse_duration, to_scans
from ..runtime.scan.engine import Engine
from .explain.labels import property_title

__all__ = ["PRESS_MS", "STARTS", "Bench", "InputError", "InvariantError"]

PRESS_MS = 500
STARTS = ("ready", "cold")


class InvariantError(AssertionError):
    """The logic violated one of its own invariants."""

    def __init__(self, message: str, invariant: Property) -> None:
        super().__init__(message)
        self.invariant = invariant


@lru_cache(maxsize=4)
def _ready_state(program: Program) -> tuple[int, ...]:
    engine = Engine(program)
    engine.make_ready()
    return tuple(engine.state)


def input_point(program: Program, name: str) -> Point:
    """Finds an input by name. Raises ValueError for a coil or an unknown name."""
    point = program.point(name)
    if not point.is_input:
        raise ValueError(
            tr("{name} is a coil, not an input. To override it, use force.", name=name)
        )
    return point


def link_point(program: Program) -> Point:
    """Finds the input that connects the link. Raises ValueError if the program has no link."""
    if LINK_CONNECTED not in program.named:
        raise ValueError(tr("this config has no link: that needs a pair of stations."))
    return program.named[LINK_CONNECTED]


def restarts_of(program: Program, stations: Iterable[str]) -> list[Restart]:
    """Finds the restart of each named station.

    An empty list means every station. So does `all`, unless a station has that name.
    """
    by_station = {restart.station or "all": restart for restart in program.restarts}
    names = list(stations)
    if not names or (names == ["all"] and "all" not in program.stations):
        return list(program.restarts)
    for name in names:
        if name not in by_station:
            message = tr("there is no station '{name}'.", name=name)
            raise ValueError(message + choices(name, by_station))
    return [by_station[name] for name in names]


def _flat(names: Iterable[str | Iterable[str]]) -> list[str]:
    flat = []
    for name in names:
        if isinstance(name, str):
            flat.append(name)
        else:
            flat.extend(name)
    return flat


class Bench:
    """A config that runs in simulated time, with methods to set inputs and to let time pass.

    A bad config raises InputError, and a bad name or value raises ValueError. A method that lets
    time pass raises InvariantError if the logic violates an invariant.
    docs/scenarios.md lists what is public. The rest is for the player, the demo and live tests.
    """

    def __init__(
        self,
        config: Source | Config | Program = "64d",
        *,
        start: str = "ready",
        engine: Engine | None = None,
        unwired: Collection[Point] = (),
    ) -> None:
        if start not in STARTS:
            message = tr("'{start}' is not a way to start.", start=start)
            raise ValueError(message + choices(start, STARTS))
        if not isinstance(config, Config | Program):
            config = load_config(config)
        self.program = config.program if isinstance(config, Config) else config
        self.engine = engine or Engine(self.program)
        self.after_scan: list[Callable[[], None]] = []  # called for each scan that is not skipped
        self.changed_at_ms: int | None = None  # of the last step that took no time
        self._inputs = {name: point for name, point in self.program.named.items() if point.is_input}
        self._unwired = unwired  # in a live test, trains leave these inputs as they are
        self._reported = 0
        self._field_in_use = False
        if start == "ready":
            self.engine.state[:] = _ready_state(self.program)
        else:
            self.engine.set_ready_inputs()
            self.engine.power_up(self.program.restarts)

    def __getitem__(self, name: str) -> Value:
        point = self.program.point(name)
        return point.type.show(self.engine.state[point.slot])

    @property
    def time_ms(self) -> int:
        return self.engine.time_ms

    @property
    def suspended(self) -> dict[str, str]:
        """The invariants that are no longer checked, each with its violated assumption."""
        return {item.name: why for item, why in self.engine.watch.suspended.items()}

    @cached_property
    def field(self) -> Field:
        """The simulated field. It is made on first use, so a run without it is faster."""
        self._field_in_use = True
        return Field(self.program, self._unwired)

    @property
    def trains(self) -> list[TrainPosition]:
        return self.field.positions(self.time_ms)

    def set(self, values: Mapping[str, Value]) -> None:
        """Changes inputs. It takes no time."""
        inputs = self._inputs
        put = self.put
        for name, value in values.items():
            point = inputs.get(name) or input_point(self.program, name)
            put(point, point.type.parse(value))

    def put(self, point: Point, raw: int) -> None:
        """Sets an input to a raw value, unless the simulated field overrides that input."""
        if not (self._field_in_use and self.field.overrules(point, raw)):
            self.engine.set(point.slot, raw)

    def force(self, values: Mapping[str, Value]) -> None:
        for name, value in values.items():
            point = self.program.point(name)
            self.engine.force(point.slot, point.type.parse(value))

    def unforce(self, *names: str | Iterable[str]) -> None:
        for name in _flat(names):
            self.engine.unforce(self.program.point(name).slot)

    def cut(self) -> None:
        """Cuts the link between the stations."""
        self.engine.set(link_point(self.program).slot, False)

    def mend(self) -> None:
        """Connects the link again."""
        self.engine.set(link_point(self.program).slot, True)

    def train(self, origin: str, **options: Value) -> int:
        """Sends a train, and returns its number. It runs as time passes."""
        plan = TrainPlan(origin)
        for name, value in options.items():
            plan = plan.with_option(name, value)
        number = self.field.send(plan)
        self._move_field()
        return number

    def wait_for_trains(self, within: str = "1h") -> bool:
        """Lets time pass until every train has arrived, and returns whether they did."""
        field = self.field

        def all_arrived() -> bool:
            return field.arrived == field.sent

        return all_arrived() or self.run(self._scans_for(within), all_arrived)

    def inject(self, kind: str, target: str) -> None:
        self.field.inject(find_fault(self.program, kind, target))
        self._move_field()

    def clear(self, kind: str = "", target: str = "") -> None:
        """Ends a fault. With no arguments, it ends every fault."""
        self.field.clear(find_fault(self.program, kind, target) if kind else None)
        self._move_field()

    def scan(self, count: int = 1) -> None:
        self.run(count)

    def wait(self, duration: str) -> None:
        self.run(self._scans_for(duration))

    def press(self, *names: str | Iterable[str], hold: str = "500ms") -> None:
        """Holds the buttons down together, then releases them and runs one scan."""
        buttons = _flat(names)
        scans = self._scans_for(hold)
        self.set(dict.fromkeys(buttons, True))
        self.run(scans)
        self.set(dict.fromkeys(buttons, False))
        self.scan()

    def power_cycle(self, *stations: str | Iterable[str]) -> None:
        """Cuts and restores the power, in one scan. Only retained coils keep their values."""
        self.engine.power_up(restarts_of(self.program, _flat(stations)))
        self._scanned()

    def scans_in(self, duration_ms: int) -> int:
        return to_scans(duration_ms, self.program.period_ms)

    def run(self, scans: int, until: Callable[[], bool] | None = None) -> bool:
        """Runs or skips that many scans. Returns True, and stops early, when `until` is true."""
        engine = self.engine
        end = engine.scans + scans
        while engine.scans < end:
            if self._field_in_use:
                self._move_field()
            if engine.scans + 1 == end:
                engine.scan()
                idle = 0
            else:
                idle = engine.step()
            self._scanned()
            if until is not None and until():
                return True
            if idle and self._field_in_use:
                idle = min(idle, self.scans_in(self.field.due_ms) - engine.scans)
            if idle > 0:
                engine.skip(min(idle, end - engine.scans))
        return False

    def _scans_for(self, duration: object) -> int:
        return self.scans_in(parse_duration(str(duration)))

    def _move_field(self) -> None:
        engine = self.engine
        for slot, raw in self.field.advance(engine.time_ms, engine.state).items():
            engine.set(slot, raw)

    def _scanned(self) -> None:
        for hook in self.after_scan:
            hook()
        self.check_invariants()

    def check_invariants(self) -> None:
        """Raises InvariantError if an invariant has been violated since the last call."""
        if len(self.engine.watch.broken) == self._reported:
            return
        fresh = list(self.engine.watch.broken)[self._reported :]
        self._reported += len(fresh)
        message = tr(
            "the invariant '{names}' is broken at {time} ({position})",
            names="', '".join(property_title(self.program, invariant) for invariant in fresh),
            time=format_duration(self.time_ms),
            position=self.program.points[fresh[0].slot].position,
        )
        raise InvariantError(message, fresh[0])
