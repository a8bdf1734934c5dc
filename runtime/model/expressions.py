"""The right-hand side of a rung, fully resolved. Every node has a `type` that bounds its value."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar

from ..messages.errors import Position
from .values import BOOL, Bool, Type

COMPARISONS: dict[str, Callable[[int, int], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
# "/" rounds down. "/" and "mod" always have a positive constant on their right.
ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.floordiv,
    "mod": operator.mod,
    "min": min,
    "max": max,
}


@dataclass(frozen=True, slots=True)
class Const:
    value: int
    type: Type


@dataclass(frozen=True, slots=True)
class Ref:
    """A contact. Its value is what the slot holds when the rung is reached."""

    slot: int
    type: Type
    position: Position = field(compare=False)


@dataclass(frozen=True, slots=True)
class Not:
    operand: Expr
    type: ClassVar[Bool] = BOOL


@dataclass(frozen=True, slots=True)
class And:
    operands: tuple[Expr, ...]
    type: ClassVar[Bool] = BOOL


@dataclass(frozen=True, slots=True)
class Or:
    operands: tuple[Expr, ...]
    type: ClassVar[Bool] = BOOL


@dataclass(frozen=True, slots=True)
class Compare:
    op: str
    left: Expr
    right: Expr
    type: ClassVar[Bool] = BOOL


@dataclass(frozen=True, slots=True)
class Arith:
    """`op` over two or more operands, from left to right. It never overflows its type."""

    op: str
    operands: tuple[Expr, ...]
    type: Type


@dataclass(frozen=True, slots=True)
class Select:
    """A first-match table of (condition, value) rows."""

    rows: tuple[tuple[Expr, Expr], ...]
    otherwise: Expr
    type: Type


@dataclass(frozen=True, slots=True)
class Edge:
    """True when the operand differs, in the stated direction, from what `slot` remembers."""

    rising: bool
    operand: Expr
    slot: int
    type: ClassVar[Bool] = BOOL


@dataclass(frozen=True, slots=True)
class Last:
    """What the operand was when this rung was last evaluated, as `slot` remembers it."""

    operand: Expr
    slot: int
    type: Type


Expr = Const | Ref | Not | And | Or | Compare | Arith | Select | Edge | Last
TRUE = Const(1, BOOL)
FALSE = Const(0, BOOL)


def children(expr: Expr) -> tuple[Expr, ...]:
    match expr:
        case Ref() | Const():
            return ()
        case And() | Or() | Arith():
            return expr.operands
        case Not() | Edge() | Last():
            return (expr.operand,)
        case Compare():
            return (expr.left, expr.right)
        case Select():
            return (*(part for row in expr.rows for part in row), expr.otherwise)


def with_children(expr: Expr, parts: tuple[Expr, ...]) -> Expr:
    """Returns the same node with other children, which are given in the order of `children`."""
    match expr:
        case Ref() | Const():
            return expr
        case And() | Or() | Arith():
            return replace(expr, operands=parts)
        case Not() | Edge() | Last():
            return replace(expr, operand=parts[0])
        case Compare():
            return Compare(expr.op, *parts)
        case Select():
            rows = tuple(zip(parts[:-1:2], parts[1::2], strict=True))
            return Select(rows, parts[-1], expr.type)


def walk(expr: Expr) -> Iterator[Expr]:
    """Yields every node, parents first, in reading order."""
    waiting = [expr]
    while waiting:
        node = waiting.pop()
        yield node
        waiting += reversed(children(node))


def contacts(expr: Expr) -> list[Ref]:
    return [node for node in walk(expr) if isinstance(node, Ref)]


def memories(expr: Expr) -> list[Edge | Last]:
    """Returns the nodes that remember their operand, one for each slot."""
    return list({node.slot: node for node in walk(expr) if isinstance(node, Edge | Last)}.values())
