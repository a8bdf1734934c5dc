"""The plain reference evaluator: what a program means. The compiler is tested against it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from ..model import expressions as x
from ..model.program import Program, Rung, Timer


def evaluate(expr: x.Expr, state: Sequence[int]) -> int:
    match expr:
        case x.Const():
            return expr.value
        case x.Ref() | x.Last():
            return state[expr.slot]
        case x.Not():
            return not evaluate(expr.operand, state)
        case x.And():
            return all(evaluate(operand, state) for operand in expr.operands)
        case x.Or():
            return any(evaluate(operand, state) for operand in expr.operands)
        case x.Compare():
            return x.COMPARISONS[expr.op](evaluate(expr.left, state), evaluate(expr.right, state))
        case x.Arith():
            values = (evaluate(operand, state) for operand in expr.operands)
            return reduce(x.ARITHMETIC[expr.op], values)
        case x.Select():
            matches = (value for condition, value in expr.rows if evaluate(condition, state))
            return evaluate(next(matches, expr.otherwise), state)
        case x.Edge():
            now = evaluate(expr.operand, state)
            before = state[expr.slot]
            return now > before if expr.rising else now < before


def run_timer(timer: Timer, energised: int, count: int) -> tuple[bool, int]:
    """Runs an IEC 61131-3 timer for one scan. Returns its output and its next count.

    `pick` and `pulse` count the scans that have passed. `release` counts the scans that are left.
    """
    preset = timer.scans
    if timer.kind == "pick":
        if energised:
            return count >= preset, min(count + 1, preset)
        return False, 0
    if timer.kind == "release":
        if energised:
            return True, preset
        return count > 0, max(count - 1, 0)
    if 0 < count < preset or (count == 0 and energised):
        return True, count + 1
    return False, (preset if energised else 0)


def run_restarts(program: Program, state: list[int]) -> None:
    for restart in program.restarts:
        if state[restart.trigger]:
            for slot in restart.slots:
                state[slot] = program.points[slot].safe


def run_rung(program: Program, rung: Rung, state: list[int]) -> None:
    value = evaluate(rung.expr, state)
    # Every memory is evaluated before any is stored, because one can read another.
    memories = [(node.slot, evaluate(node.operand, state)) for node in x.memories(rung.expr)]
    for slot, seen in memories:
        state[slot] = seen
    for timer in rung.timers:
        value, state[timer.slot] = run_timer(timer, value, state[timer.slot])
    coil = program.points[rung.slot].type
    state[rung.slot] = max(coil.low, min(coil.high, value))


def scan(program: Program, state: list[int]) -> None:
    run_restarts(program, state)
    for rung in program.rungs:
        run_rung(program, rung, state)
