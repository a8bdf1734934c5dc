"""Why a point has its value: the contacts that hold it there, down to inputs and timers.

The panel, `blockpost why` and failed scenarios all give this one answer.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from ...runtime.messages import current_lang
from ...runtime.model import expressions as x
from ...runtime.model.program import LINK_CONNECTED, LINK_OK, Point, Program, Role, Rung
from ...runtime.model.values import BOOL, Enum
from ...runtime.reading.durations import format_duration
from ...runtime.scan.evaluator import evaluate

_WORDS = {
    "is": ("{name} is {value}", "{name} 为{value}"),
    "forced": ("it is forced", "被强制"),
    "input": ("an input", "输入"),
    "elsewhere": ("explained in another branch", "见另一分支"),
    "stick": ("it holds itself", "自保持"),
    "fixed": ("its rung leaves it so", "由其电路确定"),
    "heard": ("heard over the link", "经通道收到"),
    "lost": ("the link is lost, so this is its safe value", "通道中断，取安全值"),
    "link up": ("the other station is being heard", "收到对方站信息"),
    "link down": ("nothing is heard from the other station", "收不到对方站信息"),
    "pick": ("slow to pick: {left} to go", "缓吸：还需 {left}"),
    "release": ("slow to release: {left} to go", "缓放：还剩 {left}"),
    "pulse": ("its pulse has {left} to go", "脉冲还剩 {left}"),
    "spent": ("its pulse is over", "脉冲已结束"),
    "no edge": ("it acts only at the moment of a change", "仅在变化瞬间动作"),
    "because": (", because", "，因为"),
    "up": ("up", "吸起"),
    "down": ("down", "落下"),
    "pressed": ("pressed", "按下"),
    "released": ("not pressed", "未按下"),
    "true": ("true", "真"),
    "false": ("false", "假"),
}


@dataclass
class Reason:
    point: Point
    raw: int
    note: str = ""  # a key of the wording table
    left_ms: int = 0
    causes: list[Reason] = field(default_factory=list)


def explain(
    program: Program,
    state: Sequence[int],
    slot: int,
    forced: Collection[int] = (),
    *,
    depth: int = 12,
) -> Reason:
    """Each point is explained once, where it is nearest to the one asked about."""
    root = Reason(program.points[slot], state[slot])
    waiting, seen = deque([(root, 0)]), {slot}
    while waiting:
        reason, level = waiting.popleft()
        causes = _account(reason, program, state, forced)
        for cause in causes if level < depth else ():
            child = Reason(program.points[cause], state[cause])
            reason.causes.append(child)
            if cause not in seen or child.point.is_input:
                seen.add(cause)
                waiting.append((child, level + 1))
            else:
                child.note = "elsewhere"
    return root


def _account(
    reason: Reason, program: Program, state: Sequence[int], forced: Collection[int]
) -> list[int]:
    """Sets the reason's note, and returns the slots that decide it."""
    point, rung = reason.point, program.rung_of.get(reason.point.slot)
    if point.slot in forced:
        reason.note = "forced"
    elif point.source is not None:
        link = program.find(point.station, LINK_OK)
        reason.note = "heard" if link and state[link.slot] else "lost"
        return [point.source] if rung and reason.note == "heard" else []
    elif point.local_name == LINK_OK and point.role in (Role.LINK, Role.SYSTEM):
        reason.note = "link up" if reason.raw else "link down"
        return [program.named[LINK_CONNECTED].slot] if rung and not reason.raw else []
    elif rung is None:
        reason.note = "input" if point.is_input else ""
    else:
        slots = dict.fromkeys(_deciding(rung.expr, state))
        _note_timers(reason, rung, state, program.period_ms)
        if not reason.note and point.slot in slots and (reason.raw or point.type != BOOL):
            reason.note = "stick"
        slots.pop(point.slot, None)
        if not reason.note and not slots:
            reason.note = "no edge" if x.memories(rung.expr) else "fixed"
        return list(slots)
    return []


def _note_timers(reason: Reason, rung: Rung, state: Sequence[int], period_ms: int) -> None:
    energised = evaluate(rung.expr, state)
    for timer in rung.timers:
        count = state[timer.slot]
        if timer.kind == "pick" and energised and not reason.raw:
            reason.note, reason.left_ms = "pick", (timer.scans - count + 1) * period_ms
        elif timer.kind == "release" and reason.raw and not energised:
            reason.note, reason.left_ms = "release", (count + 1) * period_ms
        elif timer.kind == "pulse" and reason.raw:
            reason.note, reason.left_ms = "pulse", (timer.scans - count + 1) * period_ms
        elif timer.kind == "pulse" and energised and not reason.note:
            reason.note = "spent"


def _deciding(expr: x.Expr, state: Sequence[int]) -> Iterator[int]:
    """The contacts that make the expression what it is: closed paths, or whatever breaks them."""
    if isinstance(expr, x.Ref):
        yield expr.slot
        return
    parts: Sequence[x.Expr] = x.children(expr)
    if isinstance(expr, x.And | x.Or):
        value = bool(evaluate(expr, state))
        parts = [part for part in parts if bool(evaluate(part, state)) == value]
        if isinstance(expr, x.And) and not value:
            # An open contact in series says more than the many ways that a branch could close.
            parts.sort(key=lambda part: isinstance(part, x.Or))
    elif isinstance(expr, x.Select):
        taken = next((n for n, (test, _) in enumerate(expr.rows) if evaluate(test, state)), None)
        passed = [test for test, _ in expr.rows[:taken]]
        parts = [*(expr.rows[taken] if taken is not None else (expr.otherwise,)), *passed]
    elif isinstance(expr, x.Arith) and expr.op in ("min", "max"):
        parts = [part for part in parts if evaluate(part, state) == evaluate(expr, state)]
    for part in parts:
        yield from _deciding(part, state)


def value_in_words(point: Point, raw: int) -> str:
    """Relays are up or down, and buttons pressed or not."""
    chinese = current_lang() == "zh"
    if point.type == BOOL:
        pair = {"relay": ("down", "up"), "button": ("released", "pressed")}
        return _WORDS[pair.get(point.notes.kind, ("false", "true"))[bool(raw)]][chinese]
    if chinese and isinstance(point.type, Enum) and point.type.zh:
        return point.type.zh[raw]
    return point.type.format(raw)


def sentence(reason: Reason) -> str:
    """One reason alone, without its causes. It is plain text, not markup."""
    point, chinese = reason.point, current_lang() == "zh"
    name = point.name.rpartition("#")[0] if point.hidden else point.name
    if label := (point.notes.zh if chinese else point.notes.en):
        name += f" ({label})"
    text = _WORDS["is"][chinese].format(name=name, value=value_in_words(point, reason.raw))
    if reason.note:
        note = _WORDS[reason.note][chinese].format(left=format_duration(reason.left_ms))
        text += f"：{note}" if chinese else f": {note}"
    return text + (_WORDS["because"][chinese] if reason.causes else "")


def lines_of(reason: Reason) -> list[str]:
    """The whole answer, with each cause indented under its effect."""
    below = (f"  {line}" for cause in reason.causes for line in lines_of(cause))
    return [sentence(reason), *below]
