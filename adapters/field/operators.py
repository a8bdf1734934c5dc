"""The simulated operators of a semi-automatic block: they request, consent and reset."""

from __future__ import annotations

from ...runtime.model.program import Point
from .moment import Moment, Patience
from .paths import Desk, Path
from .trains import Train

THINK_MS = 3000  # longer than a line pulse, so that the bell has stopped
PRESS_MS = 500


def block_forbids(moment: Moment, path: Path) -> bool:
    """Returns True if operators set up the block, and the departure lamp is not yet green."""
    if path.desks is None or not _by_hand(moment, path.desks[0]):
        return False
    return moment.shows(path.desks[0].departure_lamp) != "green"


def _by_hand(moment: Moment, desk: Desk) -> bool:
    return moment.shows(desk.mode) != "auto"


def _lamps(moment: Moment, desk: Desk) -> tuple[object, object]:
    return moment.shows(desk.departure_lamp), moment.shows(desk.arrival_lamp)


class SimulatedOperators:
    """Presses the block buttons for one train at a time. It never uses a sealed button."""

    def __init__(self) -> None:
        self._train: Train | None = None
        self._thinking = Patience(THINK_MS)
        self._pressed: Point | None = None
        self._release_ms = 0

    def advance(self, moment: Moment, trains: list[Train]) -> None:
        if self._pressed:
            if not moment.reached(self._release_ms):
                return
            moment.write(self._pressed, False)
            self._pressed = None
        button = self._next_button(moment, trains)
        if self._thinking.ends(moment, button) and button:
            moment.write(button, True)
            self._pressed = button
            self._release_ms = moment.now_ms + PRESS_MS

    def _next_button(self, moment: Moment, trains: list[Train]) -> Point | None:
        """Returns the button that the lamps now require: arrival reset, request or consent."""
        if self._train and self._train.arrived and self._train.path.desks:
            there = self._train.path.desks[1]
            if _by_hand(moment, there) and _lamps(moment, there) == ("red", "red"):
                return there.reset_button
        first = min(trains, key=lambda train: train.number, default=None)
        self._train = first if first and first.plan.signallers else None
        if not self._train or not self._train.path.desks or self._train.tracks:
            return None
        here, there = self._train.path.desks
        if not _by_hand(moment, here):
            return None
        lamps = (*_lamps(moment, here), *_lamps(moment, there))
        if lamps == ("dark", "dark", "dark", "dark"):
            return here.block_button
        if lamps == ("yellow", "dark", "dark", "yellow"):
            return there.block_button
        return None
