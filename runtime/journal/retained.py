"""Retained coils: which values a run starts from, and which it leaves for the next run."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ..control.seals import seal_counts
from ..messages import english
from ..model.influence import reached, readers
from ..model.program import LINK_OK, Point, Program
from .ledger import Account, Notice, Protections

_LISTED_CHARACTERS = 200


class Retained(NamedTuple):
    """What one scan leaves for the next run. A count that is left out keeps its stored value."""

    values: Mapping[str, str]
    counts: Mapping[str, str]
    notices: tuple[Notice, ...] = ()


def retained_points(program: Program) -> list[Point]:
    coils = (program.points[rung.slot] for rung in program.rungs)
    return [point for point in coils if point.retain]


def listed(names: Iterable[str]) -> str:
    """Lists as many whole names as fit in an alarm."""
    return textwrap.shorten(", ".join(names), _LISTED_CHARACTERS, placeholder=" …")


def restore(
    program: Program, account: Account, protections: Protections, state: list[int]
) -> list[Notice]:
    """Puts the stored values into `state`. Returns all that the start must say."""
    unknown = []
    for point in retained_points(program):
        stored = account.counts if point.is_count else protections.values
        try:
            state[point.slot] = point.type.parse(stored[point.name])
        except (KeyError, ValueError):
            unknown.append(point.name)
    notices = list(protections.notices)
    explained = {name for notice in notices for name in notice.names or ()}
    corrected = []
    for each in seal_counts(program):
        count = each.coil
        right = each.value(account.uses.get(each.button.name, 0))
        if count.name in unknown:
            unknown.remove(count.name)
        elif state[count.slot] != right and count.name not in explained:
            corrected.append(f"{count.name} {count.type.format(state[count.slot])}")
        state[count.slot] = right
    if corrected:
        text = english(
            "stored counts differed from the seal register, and now agree with it: {counts}",
            counts=listed(corrected),
        )
        notices.append(Notice("count corrected", text))
    unknown = [name for name in unknown if name not in explained]
    if unknown and all(notice.names is not None for notice in notices):
        text = english(
            "nothing usable was stored for {names}: a restrictive start for these",
            names=listed(unknown),
        )
        notices.append(Notice("store incomplete", text))
    return notices


def restrictive_notice(alarm: str, cause: str, coils: Sequence[Point]) -> Notice:
    """Lists first the coils that the panel shows as states, because operators know those."""
    names = [point.name for point in sorted(coils, key=lambda p: p.notes.kind != "indication")]
    text = english("{cause}: a restrictive start for {names}", cause=cause, names=listed(names))
    return Notice(alarm, text, tuple(names))


def force_notices(forced: Sequence[str], doubted: Sequence[Point]) -> list[Notice]:
    """Says why these coils are not restored. `forced` is empty if only the other station was."""
    if forced:
        cause = english("an earlier run forced {names}", names=listed(forced))
    else:
        cause = english("the other station was forced during an earlier run")
    notices = []
    if coils := [point for point in doubted if not point.is_count]:
        notices.append(restrictive_notice("store forced", cause, coils))
    if names := tuple(point.name for point in doubted if point.is_count):
        text = english(
            "{cause}: these counts agree with the seal register again, or have their value from "
            "before the force: {names}",
            cause=cause,
            names=listed(names),
        )
        notices.append(Notice("count forced", text, names))
    return notices


class Keeper:
    """Chooses what a run stores. It leaves out each value that the next run must not believe."""

    def __init__(self, program: Program) -> None:
        self.doubts = 0  # rises each time that more is left out, which needs a write
        self.sends_forced = False  # a value that goes over the link may follow from a force
        self._program = program
        self._points = retained_points(program)
        self._readers = readers(program)  # made now, because a scan has no time for it
        self._forced: list[str] = []
        self._doubted: set[int] = set()
        self._force_notices: list[Notice] = []
        self._halt_notice: Notice | None = None
        self._zeroed: list[Point] = []

    def note_force(self, point: Point) -> None:
        if point.name not in self._forced:
            self._forced.append(point.name)
            self._doubt([point.slot])

    def note_forced_link(self) -> None:
        """Notes that what the other station sends may follow from a force there."""
        station = self._program.only_station
        link_ok = self._program.point(f"{station}.{LINK_OK}").slot
        received = (p for p in self._program.points if p.source is not None)
        self._doubt([link_ok, *(point.slot for point in received if point.station == station)])

    def note_violation(self, slot: int, cause: str) -> None:
        """Leaves out every protection, and resets each count that the violated invariant reads.

        The logic has left the states that its proofs cover. If the next run started from there,
        it could halt again, and so could every run after it.
        """
        self._zeroed = [
            point
            for point in self._points
            if point.is_count and slot in reached([point.slot], self._readers.get)
        ]
        text = english("the last run halted ({cause}): a restrictive start", cause=cause)
        self._halt_notice = Notice("store halted", text, None)
        self.doubts += 1

    def to_store(self, state: Sequence[int]) -> Retained:
        values = {}
        counts = {}
        for point in self._points:
            if point.slot in self._doubted:
                continue
            if point.is_count:
                counts[point.name] = point.type.format(state[point.slot])
            elif not self._halt_notice:
                values[point.name] = point.type.format(state[point.slot])
        counts |= {point.name: point.type.format(point.safe) for point in self._zeroed}
        notices = filter(None, (*self._force_notices, self._halt_notice))
        return Retained(values, counts, tuple(notices))

    def _doubt(self, slots: Sequence[int]) -> None:
        """Doubts all that these slots can ever change, for the rest of the run."""
        self._doubted |= reached(set(slots) - self._doubted, self._readers.get)
        station = self._program.only_station
        self.sends_forced = any(
            point.source in self._doubted and point.station != station
            for point in self._program.points
        )
        if doubted := [point for point in self._points if point.slot in self._doubted]:
            self._force_notices = force_notices(self._forced, doubted)
            self.doubts += 1
