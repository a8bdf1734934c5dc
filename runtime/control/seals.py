"""Finds the counts of sealed buttons in a program, so that they can agree with the register."""

from __future__ import annotations

from typing import NamedTuple

from ..model import expressions as x
from ..model.program import Point, Program, Role, Rung


class SealCount(NamedTuple):
    """A retained count of the uses of one sealed button."""

    coil: Point
    button: Point
    use: Point  # it rises at each use: the button itself, or the relay of a new press

    def value(self, uses: int) -> int:
        return min(self.coil.safe + uses, self.coil.type.high)


def seal_counts(program: Program) -> list[SealCount]:
    """Lists the coils that count a sealed button, or each new press of one, and nothing else.

    If a button has counts of both kinds, they can differ, and only the first kind is listed.
    """
    found = []
    for rung in program.rungs:
        count = program.points[rung.slot]
        if count.is_count and (use := _counted(program, rung)):
            button = use if use.notes.sealed else _newly_pressed(program, use)
            if button:
                found.append(SealCount(count, button, use))
    direct = {each.button for each in found if each.use is each.button}
    return [each for each in found if each.use is each.button or each.button not in direct]


def _counted(program: Program, rung: Rung) -> Point | None:
    """Returns the point of a rung `count: POINT`, which has no reset and never counts down."""
    match rung.expr:
        case x.Arith(
            "+",
            (
                x.Ref(rung.slot),
                x.Select(((x.Edge(True, x.Ref(slot)), x.Const(1)),), x.Const(0)),
            ),
        ):
            return program.points[slot]
    return None


def _newly_pressed(program: Program, relay: Point) -> Point | None:
    """Returns the sealed button of a rung like `button and previous(not button and io_ok)`."""
    rung = program.rung_of.get(relay.slot)
    if rung is None or rung.timers:
        return None
    match rung.expr:
        case x.And((x.Ref() as pressed, x.Last(before))):
            button = program.points[pressed.slot]
            terms = list(before.operands) if isinstance(before, x.And) else [before]
            health = [
                term
                for term in terms
                if isinstance(term, x.Ref) and program.points[term.slot].role is Role.SYSTEM
            ]
            if button.notes.sealed and [t for t in terms if t not in health] == [x.Not(pressed)]:
                return button
    return None
