"""Explains why a point has its value, as a tree of causes that ends at inputs and timers.

The causes of a coil are the contacts that decide its rung in the present state. No history is
used. The panel, `blockpost why` and failed scenarios all give this one answer.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from ...runtime.messages import tr, tr_as, tr_label, tr_later
from ...runtime.model import expressions as x
from ...runtime.model.program import LINK_CONNECTED, LINK_OK, Point, Program, Role, Rung
from ...runtime.model.values import BOOL, Enum
from ...runtime.reading.durations import format_duration
from ...runtime.scan.evaluator import evaluate

_NOTES = {
    "forced": tr_later("it is forced"),
    "input": tr_later("an input"),
    "elsewhere": tr_later("explained in another branch"),
    "self-holding": tr_later("it holds itself"),
    "fixed": tr_later("its rung gives this value"),
    "received": tr_later("received over the link"),
    "lost": tr_later("the link is lost, so this is its safe value"),
    "link up": tr_later("data is being received from the other station"),
    "link down": tr_later("nothing is received from the other station"),
    "pick": tr_later("slow to pick: {left} remaining"),
    "release": tr_later("slow to release: {left} remaining"),
    "pulse": tr_later("its pulse has {left} remaining"),
    "pulse ended": tr_later("its pulse has ended"),
    "no edge": tr_later("it acts only at the moment of a change"),
}


@dataclass
class Reason:
    """A point with its value, and the reasons for the points that cause that value."""

    point: Point
    raw: int
    note: str = ""  # a key of _NOTES
    left_ms: int = 0  # until its running timer ends
    causes: list[Reason] = field(default_factory=list)


def explain(
    program: Program,
    state: Sequence[int],
    slot: int,
    forced: Collection[int] = (),
    *,
    depth: int = 12,
) -> Reason:
    """Builds the tree of reasons. Each coil is explained once, at its place nearest the root."""
    root = Reason(program.points[slot], state[slot])
    waiting = deque([(root, 0)])
    seen = {slot}
    while waiting:
        reason, level = waiting.popleft()
        causes = _note_and_causes(reason, program, state, forced)
        if level >= depth:
            continue
        for cause in causes:
            child = Reason(program.points[cause], state[cause])
            reason.causes.append(child)
            if cause not in seen or child.point.is_input:
                seen.add(cause)
                waiting.append((child, level + 1))
            else:
                child.note = "elsewhere"
    return root


def _note_and_causes(
    reason: Reason, program: Program, state: Sequence[int], forced: Collection[int]
) -> list[int]:
    """Sets the reason's note, and returns the slots that decide it."""
    point = reason.point
    rung = program.rung_of.get(point.slot)
    if point.slot in forced:
        reason.note = "forced"
    elif point.source is not None:
        link = program.find(point.station, LINK_OK)
        reason.note = "received" if link and state[link.slot] else "lost"
        return [point.source] if rung and reason.note == "received" else []
    elif point.local_name == LINK_OK and point.role in (Role.LINK, Role.SYSTEM):
        reason.note = "link up" if reason.raw else "link down"
        return [program.named[LINK_CONNECTED].slot] if rung and not reason.raw else []
    elif rung is None:
        reason.note = "input" if point.is_input else ""
    else:
        slots = dict.fromkeys(_deciding(rung.expr, state))
        _note_timers(reason, rung, state, program.period_ms)
        if not reason.note and point.slot in slots and (reason.raw or point.type != BOOL):
            reason.note = "self-holding"
        slots.pop(point.slot, None)
        if not reason.note and not slots:
            reason.note = "no edge" if x.memories(rung.expr) else "fixed"
        return list(slots)
    return []


def _note_timers(reason: Reason, rung: Rung, state: Sequence[int], period_ms: int) -> None:
    """Notes the timer that explains the coil's value, if there is one."""
    energised = evaluate(rung.expr, state)
    for timer in rung.timers:
        count = state[timer.slot]
        if timer.kind == "pick" and energised and not reason.raw:
            reason.note = "pick"
            reason.left_ms = (timer.scans - count + 1) * period_ms
        elif timer.kind == "release" and reason.raw and not energised:
            reason.note = "release"
            reason.left_ms = (count + 1) * period_ms
        elif timer.kind == "pulse" and reason.raw:
            reason.note = "pulse"
            reason.left_ms = (timer.scans - count + 1) * period_ms
        elif timer.kind == "pulse" and energised and not reason.note:
            reason.note = "pulse ended"


def _deciding(expr: x.Expr, state: Sequence[int]) -> Iterator[int]:
    """Yields the contacts that decide the value: the closed paths, or what opens the paths."""
    if isinstance(expr, x.Ref):
        yield expr.slot
        return
    parts: Sequence[x.Expr] = x.children(expr)
    if isinstance(expr, x.And | x.Or):
        value = bool(evaluate(expr, state))
        parts = [part for part in parts if bool(evaluate(part, state)) == value]
        if isinstance(expr, x.And) and not value:
            # An open contact in series explains more than open branches do, so it comes first.
            parts.sort(key=lambda part: isinstance(part, x.Or))
    elif isinstance(expr, x.Select):
        parts = _deciding_rows(expr, state)
    elif isinstance(expr, x.Arith) and expr.op in ("min", "max"):
        parts = [part for part in parts if evaluate(part, state) == evaluate(expr, state)]
    for part in parts:
        yield from _deciding(part, state)


def _deciding_rows(table: x.Select, state: Sequence[int]) -> list[x.Expr]:
    """Returns the row that applies, and then the failed tests of the rows above it."""
    failed: list[x.Expr] = []
    for test, value in table.rows:
        if evaluate(test, state):
            return [test, value, *failed]
        failed.append(test)
    return [table.otherwise, *failed]


def value_in_words(point: Point, raw: int) -> str:
    """Words a value for a reader: a relay is up or down, and a button is pressed or not."""
    if point.type != BOOL:
        return value_label(point, raw)
    if point.notes.kind == "relay":
        return tr_as("relay", "up") if raw else tr_as("relay", "down")
    if point.notes.kind == "button":
        return tr_as("button state", "pressed") if raw else tr_as("button state", "not pressed")
    return tr_as("truth", "true") if raw else tr_as("truth", "false")


def value_label(point: Point, raw: int) -> str:
    """Returns a value as it is typed, or in Chinese the name that its enumeration gives it."""
    if isinstance(point.type, Enum) and point.type.zh:
        return tr_label(point.type.format(raw), point.type.zh[raw])
    return point.type.format(raw)


def sentence(reason: Reason) -> str:
    """Words one reason, without its causes. The result is plain text, not markup."""
    value = value_in_words(reason.point, reason.raw)
    text = tr_as("reason", "{name} is {value}", name=_name(reason.point), value=value)
    if reason.note:
        note = tr(_NOTES[reason.note], left=format_duration(reason.left_ms))
        text = tr_as("reason", "{statement}: {note}", statement=text, note=note)
    if reason.causes:
        text = tr_as("reason", "{statement}, because", statement=text)
    return text


def _name(point: Point) -> str:
    """Returns the point's name and its label. A property's Chinese label replaces its name."""
    name = point.name.rpartition("#")[0] if point.hidden else point.name
    label = tr_label(point.notes.en, point.notes.zh)
    if point.role is Role.PROPERTY and label != point.notes.en:
        return f"{label} ({point.scope})" if point.scope else label
    return f"{name} ({label})" if label else name


def reason_lines(reason: Reason) -> list[str]:
    """Words the whole tree, with each cause indented under its effect."""
    below = (f"  {line}" for cause in reason.causes for line in reason_lines(cause))
    return [sentence(reason), *below]
