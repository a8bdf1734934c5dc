"""The forms of a rung: branches, a value, a table and a counter. Each becomes one expression.

To add a form, write a function that turns its keys into `Syntax`, and list it in `_FORMS` at the
end of this file. The later steps see only the expression, so they do not change.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from ..messages import tr
from ..messages.errors import Problems
from ..reading.document import Mapping, Node, Scalar
from ..reading.text import plain
from .syntax import Syntax, parse

MAX_TABLE_ROWS = 300
TIMERS = ("pick", "release", "pulse")
# A duration that is the whole value may have spaces or full-width digits. A word may not.
_DURATION = re.compile(r"t(ime)?#[\w. ]+|[0-9.]+( [^\W\d]+|[毫秒分钟小时天]+)")


def expression(node: Node) -> Syntax:
    if node.empty:
        raise node.error(tr("an expression is missing here."))
    if _DURATION.fullmatch(plain(node.scalar().text[:50])):
        return Syntax("word", node.position, text=plain(node.scalar().text))
    return parse(node.scalar())


def joined(op: str, node: Node) -> Syntax:
    """Parses one expression, or a list of them, which it joins with `op`."""
    parts = tuple(expression(item) for item in node.listed() or [node])
    return parts[0] if len(parts) == 1 else Syntax(op, parts[0].position, parts)


def read_form(name: Scalar, fields: dict[str, Node], problems: Problems) -> Syntax:
    """Returns the expression of a rung, in whichever form the rung is written."""
    given = [key for key in _FORMS if key in fields]
    if len(given) != 1:
        keys = ", ".join(f"{key}:" for key in _FORMS)
        raise name.error(tr("{name} needs exactly one of {keys}", name=name.text, keys=keys))
    for key, form in _FORMS.items():
        for extra in form.extra_keys:
            if extra in fields and key not in fields:
                message = tr("'{key}:' goes only with '{other}:'.", key=extra, other=key)
                raise fields[extra].error(message)
    return _FORMS[given[0]].read(name, fields, problems)


def _branches(name: Scalar, fields: dict[str, Node], problems: Problems) -> Syntax:
    """Reads `when:`, whose branches are in parallel, and `while:`, which is in series with them."""
    branches = joined("or", fields["when"])
    if "while" in fields:
        return Syntax("and", branches.position, (branches, joined("and", fields["while"])))
    return branches


def _value(name: Scalar, fields: dict[str, Node], problems: Problems) -> Syntax:
    return expression(fields["value"])


def _is_otherwise(node: Node) -> bool:
    return isinstance(node, Scalar) and plain(node.text) == "otherwise"


def _table(name: Scalar, fields: dict[str, Node], problems: Problems) -> Syntax:
    """Reads `table:`. A row is `value: condition`, or with `by:` it is `match: value`."""
    table = fields["table"]
    key = fields.get("by")
    rows = [pair for part in table.listed() for pair in part.mapping().pairs]
    if len(rows) > MAX_TABLE_ROWS:
        raise table.error(
            tr("this table has more than the limit of {limit} rows.", limit=MAX_TABLE_ROWS)
        )
    if key is None:
        parts: list[tuple[Node, Node]] = [(test, value) for value, test in rows]
    else:
        parts = list(Mapping(rows, table.position).unique(problems))
    if any(_is_otherwise(test) for test, _ in parts[:-1]):
        raise table.error(
            tr("'otherwise' must be the last row: the rows below it could never match.")
        )
    if parts and _is_otherwise(parts[-1][1]):
        if key is None:
            message = tr("these rows are the wrong way round. Write each as 'VALUE: condition'.")
        else:
            message = tr("these rows are the wrong way round. Write each as 'MATCH: value'.")
        raise table.error(message)
    if not parts or not _is_otherwise(parts[-1][0]):
        row = "- VALUE: otherwise" if key is None else "otherwise: VALUE"
        raise table.error(
            tr("say what happens when no row matches. End the table with '{row}'.", row=row)
        )
    args = [part for test, value in parts[:-1] for part in (joined("or", test), expression(value))]
    args.append(expression(parts[-1][1]))
    if key is None:
        return Syntax("select", table.position, tuple(args))
    return Syntax("lookup", table.position, (expression(key), *args))


def _counter(name: Scalar, fields: dict[str, Node], problems: Problems) -> Syntax:
    """Reads `count:`, which is the CTUD of IEC 61131-3.

    It counts rising edges and stops at its bounds. The reset has priority.
    """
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


class _RungForm(NamedTuple):
    read: Callable[[Scalar, dict[str, Node], Problems], Syntax]
    extra_keys: tuple[str, ...] = ()  # allowed only together with the form's own key


_FORMS = {
    "when": _RungForm(_branches, ("while",)),
    "value": _RungForm(_value),
    "table": _RungForm(_table, ("by",)),
    "count": _RungForm(_counter, ("count_down", "reset")),
}
FORM_KEYS = tuple(each for key, form in _FORMS.items() for each in (key, *form.extra_keys))
