"""Writes an expression as text in the logic language, with brackets only where needed."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ...runtime.model import expressions as x
from ...runtime.model.values import Integer

Leaf = x.Const | x.Ref
_MIRRORED = {">": "<", ">=": "<="}
_ANY_ORDER = ("+", "*", "min", "max")
_LOOSEST_FIRST = (x.Select, x.Or, x.And, x.Not, x.Compare, x.Arith)


def spelled(expr: x.Expr, word: Callable[[Leaf], str], *, ordered: bool = False) -> str:
    """Returns the expression as text. `word` spells its names and values.

    `ordered` sorts the operands whose order has no effect, so that texts can be compared.
    """

    def operand(child: x.Expr) -> str:
        text = spelled(child, word, ordered=ordered)
        enclosed = isinstance(expr, x.Edge | x.Last) or _is_count(expr)
        return text if enclosed or _tightness(child) > _tightness(expr) else f"({text})"

    parts = [operand(child) for child in _operands(expr)]
    match expr:
        case x.Const() | x.Ref():
            return word(expr)
        case x.Not():
            return f"not {parts[0]}"
        case x.And() | x.Or():
            joint = " and " if isinstance(expr, x.And) else " or "
            return joint.join(sorted(set(parts)) if ordered else parts)
        case x.Compare():
            if ordered and expr.op in _MIRRORED:
                return f"{parts[1]} {_MIRRORED[expr.op]} {parts[0]}"
            either_way = ordered and expr.op in ("==", "!=")
            return f" {expr.op} ".join(sorted(parts) if either_way else parts)
        case x.Arith():
            parts = sorted(parts) if ordered and expr.op in _ANY_ORDER else parts
            if expr.op in ("min", "max"):
                return f"{expr.op}({', '.join(parts)})"
            return f" {expr.op} ".join(parts)
        case x.Select() if _is_count(expr):
            return f"count({parts[0]})"
        case x.Select():
            rows = zip(parts[:-1:2], parts[1::2], strict=True)
            return "".join(f"{value} if {test} else " for test, value in rows) + parts[-1]
        case x.Edge():
            return f"{'rising' if expr.rising else 'falling'}({parts[0]})"
        case x.Last():
            return f"previous({parts[0]})"


def _operands(expr: x.Expr) -> Iterator[x.Expr]:
    """Yields the operands. An `and` inside an `and`, or an `or` inside an `or`, is flattened."""
    for child in x.children(expr):
        if isinstance(expr, x.And | x.Or) and type(child) is type(expr):
            yield from _operands(child)
        else:
            yield child


def _is_count(expr: x.Expr) -> bool:
    """Recognises `count(test)`, which the loader has turned into `1 if test else 0`."""
    match expr:
        case x.Select(rows=[(_, x.Const(value=1))], otherwise=x.Const(value=0)):
            return expr.type == Integer(0, 1)
    return False


def _tightness(expr: x.Expr) -> int:
    """Returns the precedence of the outermost operator. A higher one binds more tightly."""
    if isinstance(expr, _LOOSEST_FIRST) and not _is_count(expr):
        return _LOOSEST_FIRST.index(type(expr))
    return len(_LOOSEST_FIRST)
