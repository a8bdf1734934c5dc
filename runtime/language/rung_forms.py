"""The ways to write a rung (branches, tables, counters), each turned into one expression."""

from __future__ import annotations

import re

from ..messages.errors import Problems
from ..reading.document import Mapping, Node, Scalar
from ..reading.text import plain
from .syntax import Syntax, parse

MAX_TABLE_ROWS = 300
TIMERS = ("pick", "release", "pulse")
_FORMS = {
    "when": ("while",),
    "value": (),
    "table": ("by",),
    "count": ("count_down", "reset"),
}
# A duration that stands alone may have spaces or full-width digits, which words cannot.
_DURATION = re.compile(r"t(ime)?#[\w. ]+|[0-9.]+( [^\W\d]+|[毫秒分钟小时天]+)")
CIRCUIT_KEYS = tuple(key for form, extras in _FORMS.items() for key in (form, *extras))


def expression(node: Node) -> Syntax:
    if node.empty:
        raise node.error("an expression is missing here.")
    if _DURATION.fullmatch(plain(node.scalar().text[:50])):
        return Syntax("word", node.position, text=plain(node.scalar().text))
    return parse(node.scalar())


def joined(op: str, node: Node) -> Syntax:
    """One expression, or a list of them joined by `op`."""
    parts = tuple(expression(item) for item in node.listed() or [node])
    return parts[0] if len(parts) == 1 else Syntax(op, parts[0].position, parts)


def read_circuit(name: Scalar, fields: dict[str, Node], problems: Problems) -> Syntax:
    forms = [form for form in _FORMS if form in fields]
    if len(forms) != 1:
        raise name.error(f"{name.text} needs exactly one of {', '.join(f'{f}:' for f in _FORMS)}")
    for form, extras in _FORMS.items():
        for key in extras:
            if key in fields and form not in fields:
                raise fields[key].error(f"'{key}:' goes only with '{form}:'.")
    if "value" in fields:
        return expression(fields["value"])
    if "table" in fields:
        return _table(fields["table"], fields.get("by"), problems)
    if "count" in fields:
        return _counter(name, fields)
    branches = joined("or", fields["when"])
    if "while" in fields:
        return Syntax("and", branches.position, (branches, joined("and", fields["while"])))
    return branches


def _is_otherwise(node: Node) -> bool:
    return isinstance(node, Scalar) and plain(node.text) == "otherwise"


def _table(table: Node, key: Node | None, problems: Problems) -> Syntax:
    """Rows are `value: condition`; with a key to look up, they are `match: value`."""
    rows = [pair for part in table.listed() for pair in part.mapping().pairs]
    if len(rows) > MAX_TABLE_ROWS:
        raise table.error(f"this table has more than the limit of {MAX_TABLE_ROWS} rows.")
    if key is None:
        parts: list[tuple[Node, Node]] = [(test, value) for value, test in rows]
    else:
        parts = list(Mapping(rows, table.position).unique(problems))
    if any(_is_otherwise(test) for test, _ in parts[:-1]):
        raise table.error("'otherwise' must be the last row: the rows below it could never match.")
    if parts and _is_otherwise(parts[-1][1]):
        order = "VALUE: condition" if key is None else "MATCH: value"
        raise table.error(f"these rows are the wrong way round. Write each as '{order}'.")
    if not parts or not _is_otherwise(parts[-1][0]):
        row = "- VALUE: otherwise" if key is None else "otherwise: VALUE"
        raise table.error(f"say what happens when no row matches. End the table with '{row}'.")
    args = [part for test, value in parts[:-1] for part in (joined("or", test), expression(value))]
    args.append(expression(parts[-1][1]))
    if key is None:
        return Syntax("select", table.position, tuple(args))
    return Syntax("lookup", table.position, (expression(key), *args))


def _counter(name: Scalar, fields: dict[str, Node]) -> Syntax:
    """IEC 61131-3 CTUD: it counts rising edges, stops at its bounds, and the reset wins."""
    total = Syntax("word", name.position, text=name.text)
    for key, op in (("count", "+"), ("count_down", "-")):
        if key in fields:
            at = fields[key].position
            edge = Syntax("call", at, (joined("or", fields[key]),), "rising")
            total = Syntax(op, at, (total, Syntax("call", at, (edge,), "count")))
    if "reset" not in fields:
        return total
    zero = Syntax("text", name.position, text="0")
    return Syntax("select", name.position, (joined("or", fields["reset"]), zero, total))
