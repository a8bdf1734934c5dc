"""The field as a whole. It knows no clock: it is told the time, and says when it is next due."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence

from ...runtime.messages.errors import choices, shorten
from ...runtime.model.program import Point, Program
from ...runtime.scan.engine import FOREVER
from .equipment import Equipment, Fault
from .interlocking import Interlocking
from .line import line_paths
from .moment import Moment
from .paths import Path
from .signallers import Signallers
from .station import station_paths
from .trains import Train, TrainPlan, TrainPosition

MAX_WAITING = 10_000
_NO_PATHS = " It needs a table of routes, or two stations and an exit_signal (on a bench, wired)."


class Field:
    """Call `advance` before each scan, and after sending a train or changing a fault.

    While the state stays the same, calls before `due_ms` change nothing and may be left out.
    """

    def __init__(self, program: Program) -> None:
        self.paths = {path.origin: path for path in line_paths(program) or station_paths(program)}
        self.due_ms = FOREVER
        self.sent = self.arrived = 0
        self._equipment = Equipment()
        self._interlocking = Interlocking()
        self._signallers = Signallers()
        self._trains: list[Train] = []
        self._queues: dict[str, deque[tuple[int, TrainPlan]]] = {
            path.tracks[0].name: deque() for path in self.paths.values()
        }

    @property
    def faults(self) -> list[Fault]:
        """Those that are in effect."""
        return list(self._equipment.faults)

    def path_from(self, origin: str) -> Path:
        """Raises ValueError if no train can start there."""
        if origin not in self.paths:
            advice = choices(origin, self.paths) or _NO_PATHS
            raise ValueError(f"no train can start from '{shorten(origin)}'.{advice}")
        return self.paths[origin]

    def send(self, plan: TrainPlan) -> int:
        """Returns the train's number. It queues behind earlier trains from the same place."""
        queue = self._queues[self.path_from(plan.origin).tracks[0].name]
        if len(queue) >= MAX_WAITING:
            raise ValueError(f"{MAX_WAITING} trains are waiting there already, which is the limit.")
        self.sent += 1
        queue.append((self.sent, plan))
        return self.sent

    def inject(self, fault: Fault) -> None:
        self._equipment.inject(fault)

    def clear(self, fault: Fault | None = None) -> None:
        """Without a fault, all of them."""
        self._equipment.clear([fault] if fault else self.faults)

    def overrules(self, point: Point, raw: int) -> bool:
        """Ask before setting an input. If a fault holds it, the value waits for the fault's end."""
        return self._equipment.overrules(point, raw)

    def positions(self, now_ms: int) -> list[TrainPosition]:
        """Of the trains under way, and of the first in each queue."""
        return [train.position(now_ms) for train in self._trains]

    def advance(self, now_ms: int, state: Sequence[int]) -> dict[int, int]:
        """Reads the state, and returns the raw values by slot that inputs now take."""
        moment = Moment(now_ms, state)
        for train in self._trains:
            train.advance(moment, self._equipment)
        under_way = [train for train in self._trains if not train.arrived]
        self.arrived += len(self._trains) - len(under_way)
        self._trains = under_way
        self._admit(moment)
        self._interlocking.advance(moment, self._trains)
        self._signallers.advance(moment, self._trains)
        self._equipment.advance(moment)
        self.due_ms = moment.due_ms
        return moment.changes

    def _admit(self, moment: Moment) -> None:
        for queue in self._queues.values():
            if queue and self._has_room(moment, path := self.paths[queue[0][1].origin]):
                train = Train(*queue.popleft(), path, moment.now_ms)
                train.advance(moment, self._equipment)
                self._trains.append(train)
                self._interlocking.expect(train)

    def _has_room(self, moment: Moment, path: Path) -> bool:
        """The next train draws up once the one before it has left the first track."""
        first = path.tracks[0]
        if not path.starts_at_signal:
            return not self._interlocking.is_taken({first.name}, self._trains)
        return all(
            train.has_run(moment, first.end_m + train.plan.length)
            for train in self._trains
            if train.path.tracks[0] == first
        )
