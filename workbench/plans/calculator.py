"""Calculates the expressions of a plan. They have the syntax of the logic language.

A definition or a procedure sees the variables of the place that uses it. So a test can set `here`
once, and everything that it calls works for that station.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache, reduce
from typing import Any

from ...runtime.language.outline import LOOP
from ...runtime.language.rung_forms import expression, read_form
from ...runtime.language.syntax import Syntax, parse
from ...runtime.messages import tr
from ...runtime.messages.errors import Problems, choices, mistake
from ...runtime.model.expressions import ARITHMETIC, COMPARISONS
from ...runtime.model.values import BOOL
from ...runtime.reading.document import Mapping, Node, Scalar, Sequence
from ...runtime.reading.durations import parse_duration
from .principles import Principles, Template
from .site import Milliseconds, PointName, Site, in_a_row

Variables = dict[str, Any]
_CONSTANTS = {"true": True, "false": False, "nothing": None}
_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    **COMPARISONS,
    **ARITHMETIC,
    "in": lambda value, among: value in among,
    "+": lambda a, b: a | b if isinstance(a, dict) else a + b,
}
# These take one list, or any number of values.
_GATHERING: dict[str, Callable[[list[Any]], Any]] = {
    "any": any,
    "all": all,
    "count": lambda values: sum(map(bool, values)),
    "min": min,
    "max": max,
    "sum": lambda values: _applied("+", values or [0]),
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "given": lambda value: value is not None,
    "reversed": lambda values: in_a_row(values[::-1]),
    "take": lambda values, n: values[:n] if n >= 0 else values[n:],
    "at": lambda values, number: values[number - 1] if 0 < number <= len(values) else None,
    "number_in": lambda value, values: values.index(value) + 1,
    "place_in": lambda value, values: in_a_row(values)[values.index(value)],
    "numbers": lambda low, high: list(range(low, high + 1)),
}


class Calculator:
    def __init__(self, principles: Principles, site: Site) -> None:
        self._definitions = principles.definitions
        self._site = site
        self._functions: dict[str, Callable[..., Any]] = _FUNCTIONS | {
            "of": site.attribute,
            "has": lambda name: name in site.points and name not in site.lacking,
        }

    def value(self, node: Node, variables: Variables) -> Any:
        """Calculates an expression, a list of them, a `table:` or a mapping under `points:`."""
        if isinstance(node, Sequence):
            return [self.value(item, variables) for item in node.items]
        if isinstance(node, Mapping) and (points := node.get("points")):
            return self.points(points, variables)
        return self.result(_syntax(node), variables)

    def points(self, node: Node, variables: Variables) -> dict[str, Any]:
        """Calculates a mapping from points to values. A later entry replaces an earlier one."""
        if not isinstance(node, Mapping):
            return {k: v for part in node.listed() for k, v in self.value(part, variables).items()}
        found: dict[str, Any] = {}
        for key, body in node.pairs:
            repeats = self.repetitions(key, variables)
            if repeats is not None:
                for inner in repeats:
                    found |= self.points(body, inner)
            elif key.text == "with":
                found |= self.points(body, variables)
            else:
                names = self.value(key, variables)
                value = self.value(body, variables)
                found |= dict.fromkeys(names if isinstance(names, list) else [names], value)
        return found

    def repetitions(self, key: Scalar, variables: Variables) -> list[Variables] | None:
        """Returns the variables of each copy for `for each` and `if`, and None for another key."""
        if loop := LOOP.fullmatch(key.text):
            values = self.result(parse(key, *loop.span(2)), variables)
            if not isinstance(values, list):
                raise key.error(tr("{subject} is not a list.", subject=loop[2]))
            return [variables | {loop[1]: value} for value in values[:: -1 if loop[3] else 1]]
        if key.text.startswith("if "):
            return [variables] if self._truth(parse(key, 3), variables) else []
        return None

    def bound(self, template: Template, use: Syntax, variables: Variables) -> Variables:
        """Returns the variables inside a definition or a procedure, for one use of it."""
        if len(use.args) != len(template.arguments):
            wanted = ", ".join(template.arguments)
            message = tr("{name}() takes these: {arguments}.", name=use.text, arguments=wanted)
            raise mistake(use.position, message)
        values = (self.result(each, variables) for each in use.args)
        return variables | dict(zip(template.arguments, values, strict=True))

    def result(self, tree: Syntax, variables: Variables) -> Any:
        try:
            return self._result(tree, variables)
        except (TypeError, ValueError, ZeroDivisionError) as error:
            message = tr("this cannot be calculated: {cause}", cause=error)
            raise mistake(tree.position, message) from None

    def _result(self, tree: Syntax, variables: Variables) -> Any:
        args = tree.args
        match tree.op:
            case "word":
                return self._word(tree, variables)
            case "text":
                return int(tree.text) if tree.text.isdecimal() else tree.text
            case "not":
                return not self._truth(args[0], variables)
            case "and":
                return all(self._truth(each, variables) for each in args)
            case "or":
                return any(self._truth(each, variables) for each in args)
            case "list":
                return list(self._spread(args, variables))
            case "call":
                return self._call(tree, variables)
            case "select":
                rows = zip(args[:-1:2], args[1::2], strict=True)
                chosen = (value for test, value in rows if self._truth(test, variables))
                return self.result(next(chosen, args[-1]), variables)
            case "lookup":
                key = self.result(args[0], variables)
                rows = zip(args[1:-1:2], args[2::2], strict=True)
                chosen = (value for match, value in rows if self.result(match, variables) == key)
                return self.result(next(chosen, args[-1]), variables)
        return _applied(tree.op, [self.result(each, variables) for each in args])

    def _truth(self, tree: Syntax, variables: Variables) -> bool:
        value = self.result(tree, variables)
        if value is not None and not isinstance(value, bool):
            raise mistake(tree.position, tr("this is not {type}.", type=BOOL))
        return bool(value)

    def _spread(self, args: tuple[Syntax, ...], variables: Variables) -> Iterator[Any]:
        for each in args:
            if each.op == "for":
                for value in self.result(each.args[0], variables):
                    yield from self._spread(each.args[1:], variables | {each.text: value})
            elif each.op != "filter":
                yield self.result(each, variables)
            elif self._truth(each.args[0], variables):
                yield from self._spread(each.args[1:], variables)

    def _call(self, tree: Syntax, variables: Variables) -> Any:
        name = tree.text
        if template := self._definitions.get(name):
            return self.value(template.body, self.bound(template, tree, variables))
        values = list(self._spread(tree.args, variables))
        if name in _GATHERING:
            one_list = len(values) == 1 and isinstance(values[0], list)
            return _GATHERING[name](values[0] if one_list else values)
        if name not in self._functions:
            message = tr("there is no function '{name}'.", name=name)
            known = [*self._definitions, *_GATHERING, *self._functions]
            raise mistake(tree.position, message + choices(name, known))
        return self._functions[name](*values)

    def _word(self, tree: Syntax, variables: Variables) -> Any:
        text = tree.text
        site = self._site
        head, *rest = text.split(".")
        if head in variables:
            value = variables[head]
        elif (template := self._definitions.get(head)) and not template.arguments:
            value = self.value(template.body, variables)
        elif head in site.names:
            value = site.names[head]
        elif text in site.words:
            return text
        elif text in site.points:
            return PointName(text)
        else:
            return self._literal(tree)
        return reduce(site.attribute, rest, value)

    def _literal(self, tree: Syntax) -> Any:
        text = tree.text
        if text in _CONSTANTS:
            return _CONSTANTS[text]
        if re.fullmatch(r"-?[0-9]+", text):
            return int(text)
        if re.fullmatch(r"[0-9]+\.[0-9]+", text):
            return text  # a value for a point, such as a frequency
        if text[0].isdecimal():
            return Milliseconds(parse_duration(text, allow_zero=True))
        raise mistake(tree.position, tr("the plan needs '{name}', which is unknown.", name=text))


@cache
def _syntax(node: Node) -> Syntax:
    if not isinstance(node, Mapping):
        return expression(node)
    problems = Problems()
    fields = node.fields(problems, ("table", "by"))
    tree = read_form(Scalar("table", node.position), fields, problems)
    problems.raise_errors()
    return tree


def _applied(op: str, values: list[Any]) -> Any:
    result = reduce(_OPERATORS[op], values)
    timed = [isinstance(value, Milliseconds) for value in values]
    if any(timed) and not isinstance(result, bool) and not (op == "/" and timed[1]):
        return Milliseconds(result)
    return result
