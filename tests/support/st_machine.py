"""A small, strict interpreter of Structured Text, over tree-sitter's parse of it.

It knows nothing of blockpost. Names ignore case, BOOL and integers never mix, integers must fit
their type, division rounds toward zero, and timers work from a clock in milliseconds.
"""

import operator
import re

import tree_sitter
import tree_sitter_iec61131_3_st

_PARSER = tree_sitter.Parser(tree_sitter.Language(tree_sitter_iec61131_3_st.language()))
_BITS = {"DINT": 32, "LINT": 64}


def _quotient(a, b):
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


_LOGIC = {"AND": operator.and_, "OR": operator.or_}
_NUMBERS = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": _quotient,
    "MOD": lambda a, b: a - _quotient(a, b) * b,
}  # fmt: skip
_COMPARE = {
    "=": operator.eq, "<>": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt,
    ">=": operator.ge,
}  # fmt: skip


class Timer:
    def __init__(self, kind):
        self.kind, self.q, self.was, self.since = kind, False, False, None

    def call(self, on, preset, now):
        rose, fell, self.was = on and not self.was, self.was and not on, on
        if {"TON": rose, "TOF": fell, "TP": rose and not self.q}[self.kind]:
            self.since = now
        timing = self.since is not None and now - self.since < preset
        self.q = {"TON": on and not timing, "TOF": on or timing, "TP": timing}[self.kind]


def _text(node):
    return node.text.decode().upper()


def _parts(node):
    return [child for child in node.named_children if child.type != "comment"]


def _milliseconds(node):
    number, unit = re.fullmatch(r"T#(\d+)(MS|S)", _text(node)).groups()
    return int(number) * (1000 if unit == "S" else 1)


def _descend(node):
    yield node
    for child in node.children:
        yield from _descend(child)


class Machine:
    def __init__(self, text):
        root = _PARSER.parse(text.encode()).root_node
        assert not root.has_error, [n.text for n in _descend(root) if n.is_error or n.is_missing]
        program, configuration = _parts(root)
        [self.period] = [
            _milliseconds(n) for n in _descend(configuration) if n.type == "time_literal"
        ]
        self.now, self.bits = 0, 32
        self.declared, self.sections, self.by_comment, self.values = {}, {}, {}, {}
        for node in _descend(program):
            if node.type == "variable_declaration":
                self._declare(node)
        self.power_cycle()
        body = program.children_by_field_name("body")
        self._body = [self._statement(node) for node in body if node.type != "empty_statement"]

    def _declare(self, node):
        name, kind = (_text(node.child_by_field_name(field)) for field in ("names", "type"))
        assert re.fullmatch(r"[A-Z](_?[A-Z0-9])*", name), name
        assert name not in self.declared, f"{name} is declared twice"
        start = node.child_by_field_name("initial_value")
        self.declared[name] = kind, start and self._expression(start)()
        self.sections[name] = _text(node.parent).partition("\n")[0]
        self.bits = max(self.bits, _BITS.get(kind, 0))
        if node.next_sibling.type == "comment":
            self.by_comment[node.next_sibling.text.decode()[3:-3].partition(";")[0]] = name

    def power_cycle(self):
        for name, (kind, start) in self.declared.items():
            if name not in self.values or "RETAIN" not in self.sections[name]:
                self.values[name] = Timer(kind) if kind in ("TON", "TOF", "TP") else start

    def __getitem__(self, original):
        """By the name in the declaration's comment."""
        return self.values[self.by_comment[original]]

    def __setitem__(self, original, value):
        name = self.by_comment[original]
        assert self.sections[name] == "VAR_INPUT"
        self.values[name] = bool(value) if self.declared[name][0] == "BOOL" else int(value)

    def scan(self):
        for statement in self._body:
            statement()
        self.now += self.period

    def _name(self, node):
        assert _text(node) in self.declared, f"{_text(node)} is not declared"
        return _text(node)

    def _statement(self, node):
        if node.type == "assignment_statement":
            target, source = _parts(node)
            name, value = self._name(target), self._expression(source)
            assert self.sections[name] != "VAR_INPUT", f"{name} is an input"
            kind = bool if self.declared[name][0] == "BOOL" else int
            return lambda: self.values.__setitem__(name, self._typed(value(), kind))
        if node.type == "invocation_statement":
            block, arguments = _parts(_parts(node)[0])
            given = {_text(key): value for key, value in map(_parts, _parts(arguments))}
            name, on, preset = (
                self._name(block),
                self._expression(given["IN"]),
                _milliseconds(given["PT"]),
            )
            return lambda: self.values[name].call(self._typed(on(), bool), preset, self.now)
        assert node.type == "if_statement", node.type
        parts = _parts(node)
        branches = [(parts[0], parts[1]), *(_parts(clause) for clause in parts[2:])]
        built = [
            (self._expression(test[0]) if test else lambda: True, self._statement(body))
            for *test, body in branches
        ]
        return lambda: next(body for test, body in built if self._typed(test(), bool))()

    def _typed(self, value, kind):
        assert type(value) is kind, f"{value!r} is not {kind.__name__}"
        assert -(2 ** (self.bits - 1)) <= value < 2 ** (self.bits - 1), f"{value} overflows"
        return value

    def _expression(self, node):
        if node.type == "identifier":
            name = self._name(node)
            return lambda: self.values[name]
        if node.type.endswith("_literal"):
            text = _text(node).rpartition("#")[2]
            value = text == "TRUE" if text in ("TRUE", "FALSE") else int(text)
            return lambda: value
        if node.type == "member_access_expression":
            name, member = self._name(_parts(node)[0]), _text(_parts(node)[1])
            assert member == "Q"
            return lambda: self.values[name].q
        if node.type == "call_expression":
            function, arguments = _parts(node)
            call, parts = getattr(self, f"_{_text(function).lower()}"), _parts(arguments)
        elif node.type == "parenthesized_expression":
            return self._expression(_parts(node)[0])
        else:
            parts = _parts(node)
            [sign] = [_text(child) for child in node.children if not child.is_named]
            call = lambda *values: self._operate(sign, *values)  # noqa: E731
        operands = [self._expression(part) for part in parts]
        return lambda: call(*[operand() for operand in operands])

    def _operate(self, sign, a, b=None):
        if b is None:
            return not self._typed(a, bool) if sign == "NOT" else -self._typed(a, int)
        if sign in _COMPARE:
            return _COMPARE[sign](a, self._typed(b, type(a)))
        kind = bool if sign in _LOGIC else int
        function = _LOGIC.get(sign) or _NUMBERS[sign]
        return self._typed(function(self._typed(a, kind), self._typed(b, kind)), kind)

    def _sel(self, test, otherwise, then):
        self._typed(then, type(otherwise))
        return then if self._typed(test, bool) else otherwise

    def _min(self, *values):
        return min(self._typed(value, int) for value in values)

    def _max(self, *values):
        return max(self._typed(value, int) for value in values)

    def _limit(self, low, value, high):
        return self._min(self._max(low, value), high)
