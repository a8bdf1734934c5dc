"""Compiles a program to straight-line Python that works on a list of numbered slots.

The generated text holds only numbers and fixed operators, so users' text never reaches `exec`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any
from weakref import WeakKeyDictionary

from ..model import expressions as x
from ..model.program import Program, Rung

Scan = Callable[[list[int]], None]

_RUNGS_PER_FUNCTION = 400  # Python's compiler needs far more memory for one huge function
_OPERATORS = {"+": "+", "-": "-", "*": "*", "/": "//", "mod": "%"}
# `v` is the rung's value, `s[t]` is the timer's count, and `n` is its preset in scans.
_TIMERS = {
    "pick": """\
if v:
    if s[{t}] < {n}: s[{t}] += 1; v = False
else: s[{t}] = 0""",
    "release": """\
if v: s[{t}] = {n}
elif s[{t}]: s[{t}] -= 1; v = True""",
    "pulse": """\
if s[{t}] == {n}: s[{t}] = {n} if v else 0; v = False
elif v or s[{t}]: s[{t}] += 1; v = True""",
}


_compiled: WeakKeyDictionary[Program, Scan] = WeakKeyDictionary()


def compile_program(program: Program) -> Scan:
    """Returns a function that does one scan, and changes the given state in place."""
    if program not in _compiled:
        _compiled[program] = _compile(program)
    return _compiled[program]


def _compile(program: Program) -> Scan:
    parts = []
    for start in range(0, len(program.rungs), _RUNGS_PER_FUNCTION):
        rungs = program.rungs[start : start + _RUNGS_PER_FUNCTION]
        lines = [line for rung in rungs for line in _statements(program, rung)]
        parts.append(_define(lines))
    restarts = [
        (restart.trigger, [(slot, program.points[slot].safe) for slot in restart.slots])
        for restart in program.restarts
    ]

    def scan(state: list[int]) -> None:
        for trigger, lost in restarts:
            if state[trigger]:
                for slot, safe in lost:
                    state[slot] = safe
        for part in parts:
            part(state)

    return scan


def _define(lines: list[str]) -> Scan:
    names: dict[str, Any] = {"__builtins__": {"min": min, "max": max, "sum": sum}}
    exec(compile("def scan(s):\n " + "\n ".join(lines), "<scan>", "exec"), names)
    function: Scan = names["scan"]
    return function


def _statements(program: Program, rung: Rung) -> Iterator[str]:
    """Yields the lines of Python for one rung."""
    value = _python(rung.expr)
    coil = program.points[rung.slot].type
    if rung.expr.type.high > coil.high:
        value = f"min({value}, {coil.high:d})"
    if rung.expr.type.low < coil.low:
        value = f"max({value}, {coil.low:d})"
    target = "v" if rung.timers else f"s[{rung.slot:d}]"
    stores = {target: value}
    for node in x.memories(rung.expr):
        stores[f"s[{node.slot:d}]"] = _python(node.operand)
    # One assignment stores them all, so every right side reads the state from before this rung.
    yield f"{', '.join(stores)} = {', '.join(stores.values())}"
    for timer in rung.timers:
        yield from _TIMERS[timer.kind].format(t=int(timer.slot), n=int(timer.scans)).split("\n")
    if rung.timers:
        yield f"s[{rung.slot:d}] = v"


def _python(expr: x.Expr) -> str:
    match expr:
        case x.Ref() | x.Last():
            return f"s[{expr.slot:d}]"
        case x.Const():
            return f"{expr.value:d}"
        case x.Not():
            return f"(not {_python(expr.operand)})"
        case x.And():
            return f"({' and '.join(map(_python, expr.operands))})"
        case x.Or():
            return f"({' or '.join(map(_python, expr.operands))})"
        case x.Compare() if expr.op in x.COMPARISONS:
            return f"({_python(expr.left)} {expr.op} {_python(expr.right)})"
        case x.Arith() if expr.op in ("min", "max"):
            return f"{expr.op}({', '.join(map(_python, expr.operands))})"
        case x.Arith() if expr.op == "+" and len(expr.operands) > 8:
            return f"sum(({', '.join(map(_python, expr.operands))}))"
        case x.Arith():
            operator = f" {_OPERATORS[expr.op]} "
            return f"({operator.join(map(_python, expr.operands))})"
        case x.Select():
            rows = "".join(
                f"{_python(value)} if {_python(test)} else " for test, value in expr.rows
            )
            return f"({rows}{_python(expr.otherwise)})"
        case x.Edge():
            comparison = ">" if expr.rising else "<"
            return f"({_python(expr.operand)} {comparison} s[{expr.slot:d}])"
    raise ValueError(f"cannot compile {expr!r}")
