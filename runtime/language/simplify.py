"""Makes expression nodes, and calculates at once each part that does not depend on the state."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from ..model import expressions as x
from ..model.values import Integer, Type


def truth(value: bool) -> x.Const:
    return x.TRUE if value else x.FALSE


def negation(operand: x.Expr) -> x.Expr:
    return truth(not operand.value) if isinstance(operand, x.Const) else x.Not(operand)


def junction(op: str, operands: Sequence[x.Expr]) -> x.Expr:
    """Joins the operands with `op`, which is `and` or `or`."""
    node = x.And if op == "and" else x.Or
    decisive = op == "or"
    kept: list[x.Expr] = []
    for operand in operands:
        if isinstance(operand, x.Const):
            if bool(operand.value) == decisive:
                return truth(decisive)
        elif isinstance(operand, x.And | x.Or) and isinstance(operand, node):
            kept += operand.operands
        else:
            kept.append(operand)
    if len(kept) > 1:
        return node(tuple(kept))
    return kept[0] if kept else truth(not decisive)


def comparison(op: str, left: x.Expr, right: x.Expr) -> x.Expr:
    if isinstance(left, x.Const) and isinstance(right, x.Const):
        return truth(x.COMPARISONS[op](left.value, right.value))
    return x.Compare(op, left, right)


def arithmetic(op: str, operands: Sequence[x.Expr]) -> x.Expr:
    if len(operands) == 1:
        return operands[0]
    result = reduce(lambda a, b: _bounds(op, a, b), (operand.type for operand in operands))
    constants = [operand.value for operand in operands if isinstance(operand, x.Const)]
    if len(constants) == len(operands):
        return constant(reduce(x.ARITHMETIC[op], constants), result)
    return x.Arith(op, tuple(operands), result)


def _bounds(op: str, a: Type, b: Type) -> Type:
    if not isinstance(a, Integer):
        return a
    if op == "mod":
        return Integer(0, b.high - 1)
    corners = [x.ARITHMETIC[op](p, q) for p in (a.low, a.high) for q in (b.low, b.high)]
    return Integer(min(corners), max(corners), a.decimals)


def selection(rows: Sequence[tuple[x.Expr, x.Expr]], otherwise: x.Expr) -> x.Expr:
    if not rows:
        return otherwise
    result = otherwise.type
    if isinstance(result, Integer):
        types = [result, *(value.type for _, value in rows)]
        result = Integer(min(t.low for t in types), max(t.high for t in types), result.decimals)
    return x.Select(tuple(rows), otherwise, result)


def one_if(test: x.Expr) -> x.Expr:
    one = constant(1, Integer(0, 1))
    zero = constant(0, Integer(0, 1))
    if isinstance(test, x.Const):
        return one if test.value else zero
    return selection([(test, one)], zero)


def constant(value: int, like: Type) -> x.Const:
    """Makes a constant. The type of a number holds only that number, so bounds stay small."""
    if isinstance(like, Integer):
        return x.Const(value, Integer(value, value, like.decimals))
    return x.Const(int(value), like)


def compatible(a: Type, b: Type) -> bool:
    if isinstance(a, Integer):
        return isinstance(b, Integer) and a.decimals == b.decimals
    return a is b or a == b
