"""Prints each change of a wired point, of a train, or of the controller's connection."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...adapters.field.trains import TrainPosition
from ...runtime.config.wiring.io_map import Wiring
from ...runtime.control.event_text import clock_text
from ...runtime.messages import tr
from ..bench import Bench
from .served_field import ServedField


class _FieldState(NamedTuple):
    connected: dict[str, bool]  # by device name
    values: dict[int, int]  # raw values by slot
    trains: dict[int, TrainPosition]  # by number


class ChangeReporter:
    """Call `look` after each scan. It compares values, and makes text only for a change."""

    def __init__(
        self, bench: Bench, field: ServedField, wiring: Wiring, say: Callable[[str], None]
    ) -> None:
        self._bench = bench
        self._field = field
        self._say = say
        self._slots = list(wiring.by_slot)
        self._seen = self._read()

    def look(self) -> None:
        now = self._read()
        changes = list(self._changes(self._seen, now))
        self._seen = now
        if changes:
            when = clock_text(time.time())
            for change in changes:
                self._say(f"{when}  {change}")

    def _read(self) -> _FieldState:
        state = self._bench.engine.state
        return _FieldState(
            connected={status.name: status.healthy for status in self._field.status()},
            values={slot: state[slot] for slot in self._slots},
            trains={train.number: train for train in self._bench.trains},
        )

    def _changes(self, before: _FieldState, now: _FieldState) -> Iterator[str]:
        for number in before.trains:
            if number not in now.trains:
                yield tr("train {number} has arrived", number=number)
        for device, connected in now.connected.items():
            if connected != before.connected[device]:
                yield _connection_text(device, connected)
        for slot, raw in now.values.items():
            if raw != before.values[slot]:
                point = self._bench.program.points[slot]
                yield f"{point.name} {point.type.format(raw)}"
        for number, train in now.trains.items():
            last = before.trains.get(number)
            if last is None or last.tracks != train.tracks or last.waiting_at != train.waiting_at:
                yield tr("train {number} {activity}", number=number, activity=train.activity)


def _connection_text(device: str, connected: bool) -> str:
    if connected:
        return tr("{device}: the controller is connected", device=device)
    return tr("{device}: the controller is silent", device=device)
