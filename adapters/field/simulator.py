"""The whole simulated field.

The field has no clock. Its caller gives it the time and the logic's state, and receives changes of
inputs. So the same field serves simulated time and real time.

In each `advance` the parts act in a fixed order, on one shared `Moment`: trains, the interlocking,
the operators, and last the faults, which override the others. A part sees at once what an earlier
part wrote.

A part that waits for a time does so through the Moment, and a write makes the field due again at
once. So `due_ms` is the earliest time at which the field can act by itself. While the state stays
the same, an `advance` before that time changes nothing. This lets a Bench skip idle scans.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Sequence

from ...runtime.messages import sentences, tr
from ...runtime.messages.errors import choices, shorten
from ...runtime.model.program import Point, Program
from ...runtime.scan.engine import FOREVER
from .equipment import Equipment, Fault
from .interlocking import Interlocking
from .line import line_paths
from .moment import Moment
from .operators import SimulatedOperators
from .paths import Path
from .station import station_paths
from .trains import Train, TrainPlan, TrainPosition

MAX_WAITING = 10_000


class Field:
    """The trains, the interlocking, the operators and the faults of one program.

    Call `advance` before each scan, and after sending a train or changing a fault. The
    interlocking does not drive the `unwired` inputs, which a real bench lacks.
    """

    def __init__(self, program: Program, unwired: Collection[Point] = ()) -> None:
        self.paths = {path.origin: path for path in line_paths(program) or station_paths(program)}
        self.due_ms = FOREVER
        self.sent = self.arrived = 0
        self._equipment = Equipment()
        routes = (route for path in self.paths.values() for route in path.routes)
        self._interlocking = Interlocking(routes, unwired)
        self._operators = SimulatedOperators()
        self._trains: list[Train] = []
        self._queues: dict[str, deque[tuple[int, TrainPlan]]] = {
            path.tracks[0].name: deque() for path in self.paths.values()
        }

    @property
    def faults(self) -> list[Fault]:
        """The faults that are active."""
        return list(self._equipment.faults)

    def path_from(self, origin: str) -> Path:
        """Returns the path from a station or route. Raises ValueError if there is none."""
        if origin in self.paths:
            return self.paths[origin]
        refusal = tr("no train can start from '{origin}'.", origin=shorten(origin))
        if self.paths:
            raise ValueError(refusal + choices(origin, self.paths))
        advice = tr(
            "It needs a table of routes, or two stations and an exit_signal (on a bench, wired)."
        )
        raise ValueError(sentences(refusal, advice))

    def send(self, plan: TrainPlan) -> int:
        """Queues a train behind earlier trains from the same place, and returns its number."""
        queue = self._queues[self.path_from(plan.origin).tracks[0].name]
        if len(queue) >= MAX_WAITING:
            raise ValueError(
                tr(
                    "{limit} trains are waiting there already, which is the limit.",
                    limit=MAX_WAITING,
                )
            )
        self.sent += 1
        queue.append((self.sent, plan))
        return self.sent

    def inject(self, fault: Fault) -> None:
        self._equipment.inject(fault)

    def clear(self, fault: Fault | None = None) -> None:
        """Clears the given fault, or all faults."""
        self._equipment.clear([fault] if fault else self.faults)

    def overrules(self, point: Point, raw: int) -> bool:
        """Returns True if a fault overrides this input. Call it before you set an input.

        In that case do not set the input: it takes `raw` when the fault is cleared.
        """
        return self._equipment.overrules(point, raw)

    def positions(self, now_ms: int) -> list[TrainPosition]:
        """Returns the position of each train that has left its queue and has not yet arrived."""
        return [train.position(now_ms) for train in self._trains]

    def advance(self, now_ms: int, state: Sequence[int]) -> dict[int, int]:
        """Reads the state, and returns the raw values by slot that inputs now take."""
        moment = Moment(now_ms, state, self._equipment.overridden)
        for train in self._trains:
            train.advance(moment, self._equipment)
        remaining = [train for train in self._trains if not train.arrived]
        self.arrived += len(self._trains) - len(remaining)
        self._trains = remaining
        self._admit(moment)
        self._interlocking.advance(moment, self._trains, self._equipment)
        self._operators.advance(moment, self._trains)
        self._equipment.advance(moment)
        self.due_ms = moment.due_ms
        return moment.changes

    def _admit(self, moment: Moment) -> None:
        """Puts the first train of each queue on its path, if there is room."""
        for queue in self._queues.values():
            if not queue:
                continue
            number, plan = queue[0]
            path = self.paths[plan.origin]
            if self._has_room(moment, path):
                queue.popleft()
                train = Train(number, plan, path, moment.now_ms)
                train.advance(moment, self._equipment)
                self._trains.append(train)
                self._interlocking.expect(train)

    def _has_room(self, moment: Moment, path: Path) -> bool:
        """Returns True if the next train may come: the one before it has left the first track."""
        first = path.tracks[0]
        if not path.starts_at_signal:
            return not self._interlocking.is_taken({first.name}, self._trains)
        return all(
            train.has_run(moment, first.end_m + train.plan.length)
            for train in self._trains
            if train.path.tracks[0] == first
        )
