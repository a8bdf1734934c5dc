"""Turns syntax into typed expressions.

Whatever is known at load time is worked out here. A branch that is known not to be taken is not
looked at, which is how `red if last else next.signal` can stand at the end of a list.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from .. import expressions as x
from ..errors import InputError, TooBigError, choices, mistake, shorten
from ..program import Point, Role
from ..values import BOOL, Integer, Type
from . import folding, names
from .layout import ONLOOKERS, Layout
from .scope import (
    Cursor,
    Duration,
    Faulty,
    Frame,
    Lazy,
    Meaning,
    Members,
    Missing,
    Namespace,
    Several,
    Text,
    number,
)  # fmt: skip
from .syntax import Syntax

MAX_MAGNITUDE = 2**63
FAULTY = Faulty()
Result = x.Expr | Meaning
_EXPRESSIONS = (x.Ref, x.Const, x.Not, x.And, x.Or, x.Compare, x.Arith, x.Select, x.Edge, x.Last)
_FUNCTIONS = (
    "rising",
    "falling",
    "changed",
    "previous",
    "any",
    "all",
    "count",
    "sum",
    "min",
    "max",
    "given",
)


class Resolver:
    """Resolves one expression for the rung of `coil`; without a coil it must be a constant."""

    def __init__(self, layout: Layout, coil: Point | None = None, *, quiet: bool = False) -> None:
        self.layout, self.coil, self.quiet = layout, coil, quiet
        self._memories = 0

    def resolve(self, tree: Syntax, frame: Frame, expected: Type | None = None) -> Result:
        """Reports any mistake and goes on, so that its neighbours are checked too."""
        self.layout.spend(tree.position)
        try:
            return _RULES[tree.op](self, tree, frame, expected)
        except TooBigError:
            raise
        except InputError as error:
            return self._report(error)

    def typed(self, tree: Syntax, frame: Frame, wanted: Type) -> x.Expr | None:
        """None after a mistake."""
        return self._check(self.resolve(tree, frame, wanted), tree, wanted)

    def _report(self, error: InputError) -> Faulty:
        if not self.quiet:
            for problem in error.problems:
                self.layout.problems.error(problem.position, problem.message)
        return FAULTY

    def _check(self, found: Result, tree: Syntax, wanted: Type | None) -> x.Expr | None:
        if isinstance(found, _EXPRESSIONS) and (
            not wanted or folding.compatible(found.type, wanted)
        ):
            return found
        if not isinstance(found, Faulty):
            self._report(mistake(tree.position, _mismatch(found, tree, wanted)))
        return None

    def _word(self, tree: Syntax, frame: Frame, expected: Type | None) -> Result:
        return self._read(names.meaning_of(tree, frame, self.layout, expected), tree)

    def _read(self, found: Meaning, tree: Syntax) -> Result:
        if not isinstance(found, Point):
            return found
        coil = self.coil
        if coil is None:
            raise mistake(
                tree.position,
                f"{tree.text} changes as the logic runs, but a constant is needed here.",
            )
        if coil.role not in ONLOOKERS:
            if found.role is Role.OBSERVER:
                raise mistake(
                    tree.position,
                    f"{tree.text} is an observer. Only observers and properties may read it.",
                )
            if coil.station and found.station not in (None, coil.station):
                if found.slot not in self.layout.sent:
                    raise mistake(
                        tree.position,
                        f"{tree.text} is at the other station. "
                        "Only a coil with 'send: true' can be read from here.",
                    )
                found = self.layout.heard(found, coil.station)
        return x.Ref(found.slot, found.type, tree.position)

    def _not(self, tree: Syntax, frame: Frame, _: Type | None) -> Result:
        operand = self.typed(tree.args[0], frame, BOOL)
        return folding.negation(operand) if operand else FAULTY

    def _junction(self, tree: Syntax, frame: Frame, _: Type | None) -> Result:
        operands = []
        for arg in tree.args:
            operands.append(operand := self.typed(arg, frame, BOOL))
            decided = isinstance(operand, x.Const) and bool(operand.value) == (tree.op == "or")
            if decided and arg.text.lower() not in ("true", "false"):
                break
        return _complete(operands, lambda parts: folding.junction(tree.op, parts))

    def _sides(self, left: Syntax, right: Syntax, frame: Frame) -> tuple[Result, Result]:
        """The side that is a name tells the other which enumeration it is a value of."""
        if self._is_literal(left, frame) and not self._is_literal(right, frame):
            return self._sides(right, left, frame)[::-1]
        first = self.resolve(left, frame)
        if isinstance(first, Faulty) and self._is_literal(right, frame):
            return first, first
        return first, self.resolve(right, frame, _type_of(first))

    def _is_literal(self, tree: Syntax, frame: Frame) -> bool:
        return tree.op == "text" or (
            tree.op == "word" and names.find_head(tree.text, frame, self.layout) is None
        )

    def _comparison(self, tree: Syntax, frame: Frame, _: Type | None) -> Result:
        left, right = self._sides(tree.args[0], tree.args[1], frame)
        return self._compare(tree.op, left, right, tree.args[0], tree.args[1]) or FAULTY

    def _compare(self, op: str, a: Result, b: Result, left: Syntax, right: Syntax) -> x.Expr | None:
        if isinstance(a, Duration) and isinstance(b, Duration):
            a, b = number(a.ms), number(b.ms)
        if (
            isinstance(a, Cursor | Missing)
            and isinstance(b, Cursor | Missing)
            and op in ("==", "!=")
        ):
            same = (
                isinstance(a, Cursor) and isinstance(b, Cursor) and a.member.space is b.member.space
            )
            return folding.truth(same == (op == "=="))
        first = self._check(a, left, None)
        second = first and self._check(b, right, first.type)
        return folding.comparison(op, first, second) if first and second else None

    def _in(self, tree: Syntax, frame: Frame, _: Type | None) -> Result:
        subject, among = tree.args
        found = self.resolve(subject, frame)
        if isinstance(found, Faulty):
            return found
        members = self._spread(
            among.args if among.op == "list" else (among,), frame, _type_of(found)
        )
        tests = [self._compare("==", found, member, subject, at) for member, at in members]
        return _complete(tests, lambda parts: folding.junction("or", parts))

    def _arithmetic(self, tree: Syntax, frame: Frame, _: Type | None) -> Result:
        found = [(self.resolve(arg, frame), arg) for arg in tree.args]
        return self._calculate(tree.op, tree, found)

    def _calculate(self, op: str, tree: Syntax, found: list[tuple[Result, Syntax]]) -> Result:
        timed = [isinstance(value, Duration) for value, _ in found]
        found = [(number(v.ms) if isinstance(v, Duration) else v, at) for v, at in found]
        ordered = _type_of(found[0][0]) if op in ("min", "max") else None
        operands = [self._check(value, at, ordered or Integer(0, 0)) for value, at in found]
        divisor = operands[-1]
        if (
            op in ("/", "mod")
            and divisor
            and not (isinstance(divisor, x.Const) and divisor.value > 0)
        ):
            raise mistake(
                found[-1][1].position, f"the right side of '{op}' must be a constant above zero."
            )
        result = _complete(operands, lambda parts: folding.arithmetic(op, parts))
        if (kind := _type_of(result)) and max(-kind.low, kind.high) > MAX_MAGNITUDE:
            raise mistake(tree.position, "this can be larger than the limit of 64 bits.")
        if not any(timed) or isinstance(result, Faulty):
            return result
        fits = timed[0] if op == "/" else sum(timed) == 1 if op == "*" else all(timed)
        if not fits or not isinstance(result, x.Const):
            raise mistake(
                tree.position, "a duration is added to durations, or scaled by a constant."
            )
        return result if op == "/" and timed[1] else Duration(result.value)

    def _select(self, tree: Syntax, frame: Frame, expected: Type | None) -> Result:
        args = tree.args
        tests = (
            (self.typed(args[i], frame, BOOL), args[i + 1]) for i in range(0, len(args) - 1, 2)
        )
        return self._first_match(tests, args[-1], frame, expected)

    def _lookup(self, tree: Syntax, frame: Frame, expected: Type | None) -> Result:
        key, *args = tree.args
        found = self.resolve(key, frame)
        if isinstance(found, Faulty):
            return found
        tests = (
            (
                self._compare("==", found, self.resolve(match, frame, _type_of(found)), key, match),
                value,
            )
            for match, value in zip(args[:-1:2], args[1::2], strict=True)
        )
        return self._first_match(tests, args[-1], frame, expected)

    def _first_match(
        self,
        tests: Iterator[tuple[x.Expr | None, Syntax]],
        otherwise: Syntax,
        frame: Frame,
        expected: Type | None,
    ) -> Result:
        parts: list[x.Expr | None] = []
        for test, value in tests:
            if not isinstance(test, x.Const):
                parts += (test, chosen := self._value(value, frame, expected))
                expected = expected or (chosen.type if chosen else None)
            elif test.value:
                otherwise = value
                break
        if not parts:
            return self.resolve(otherwise, frame, expected)
        parts.append(self._value(otherwise, frame, expected))
        return _complete(
            parts, lambda p: folding.selection(list(zip(p[:-1:2], p[1::2], strict=True)), p[-1])
        )

    def _value(self, tree: Syntax, frame: Frame, expected: Type | None) -> x.Expr | None:
        return self._check(self.resolve(tree, frame, expected), tree, expected)

    def _spread(
        self, args: tuple[Syntax, ...], frame: Frame, expected: Type | None
    ) -> Iterator[tuple[Result, Syntax]]:
        """The arguments, with every list and repetition among them laid out."""
        for arg in args:
            if arg.op == "for":
                for cursor in self.items(arg.args[0], frame):
                    self.layout.spend(arg.position)
                    yield from self._spread(arg.args[1:], frame.bind(arg.text, cursor), expected)
            elif arg.op == "filter":
                if (
                    Resolver(self.layout, quiet=self.quiet).typed(arg.args[0], frame, BOOL)
                    == x.TRUE
                ):
                    yield from self._spread(arg.args[1:], frame, expected)
            elif isinstance(found := self.resolve(arg, frame, expected), Several):
                yield from ((self._read(part, arg), arg) for part in found.parts)
            elif isinstance(found, Members):
                yield from ((cursor, arg) for cursor in found.cursors())
            else:
                yield found, arg

    def items(self, tree: Syntax, frame: Frame) -> list[Cursor]:
        found = self.resolve(tree, frame)
        if not isinstance(found, Members | Faulty | Missing):
            self._report(mistake(tree.position, f"{tree.text or 'this'} is not a list."))
        return found.cursors() if isinstance(found, Members) else []

    def _call(self, tree: Syntax, frame: Frame, expected: Type | None) -> Result:
        name = tree.text
        if name not in _FUNCTIONS:
            raise mistake(
                tree.position, f"there is no function '{shorten(name)}'.{choices(name, _FUNCTIONS)}"
            )
        if name in ("any", "all", "count"):
            tests = [
                self._check(found, at, BOOL) for found, at in self._spread(tree.args, frame, BOOL)
            ]
            if name == "count":
                return _complete(
                    tests,
                    lambda p: folding.arithmetic("+", [*map(folding.one_if, p)] or [number(0)]),
                )
            return _complete(
                tests, lambda parts: folding.junction("or" if name == "any" else "and", parts)
            )
        if name in ("sum", "min", "max"):
            return self._aggregate(tree, frame, expected)
        if len(tree.args) != 1:
            raise mistake(tree.position, f"{name}() takes one argument.")
        if name == "given":
            found = self.resolve(tree.args[0], frame)
            return (
                found
                if isinstance(found, Faulty)
                else folding.truth(not isinstance(found, Missing))
            )
        return self._remember(tree, frame, expected)

    def _aggregate(self, tree: Syntax, frame: Frame, expected: Type | None) -> Result:
        found: list[tuple[Result, Syntax]] = []
        for arg in tree.args:
            found += self._spread(
                (arg,), frame, (_type_of(found[0][0]) if found else None) or expected
            )
        if not found and tree.text != "sum":
            raise mistake(tree.position, f"{tree.text}() has nothing to choose from here.")
        return (
            self._calculate("+" if tree.text == "sum" else tree.text, tree, found)
            if found
            else number(0)
        )

    def _remember(self, tree: Syntax, frame: Frame, expected: Type | None) -> Result:
        name, is_edge = tree.text, tree.text in ("rising", "falling")
        if self.coil is None:
            raise mistake(tree.position, f"{name}() cannot stand in a constant.")
        wanted = BOOL if is_edge else expected if name == "previous" else None
        operand = self._value(tree.args[0], frame, wanted)
        if operand is None:
            return FAULTY
        safe = (
            self.layout.points[operand.slot].safe
            if isinstance(operand, x.Ref) and not is_edge
            else operand.type.zero
        )
        self._memories += 1
        slot = self.layout.add_hidden(
            self.coil, f"{name}{self._memories}", Role.MEMORY, operand.type, safe
        ).slot
        if is_edge:
            return x.Edge(name == "rising", operand, slot)
        last = x.Last(operand, slot, operand.type)
        return last if name == "previous" else x.Compare("!=", operand, last)

    def _misplaced(self, tree: Syntax, _: Frame, __: Type | None) -> Result:
        raise mistake(
            tree.position, "a list stands only after 'in', or inside any(), all() and the like."
        )


def _type_of(found: Result) -> Type | None:
    return found.type if isinstance(found, _EXPRESSIONS) else None


def _complete(parts: list[x.Expr | None], build: Callable[[list[x.Expr]], x.Expr]) -> Result:
    sound = [part for part in parts if part is not None]
    return build(sound) if len(sound) == len(parts) else FAULTY


def _mismatch(found: Result, tree: Syntax, wanted: Type | None) -> str:
    subject = shorten(tree.text) if tree.op in ("word", "text") else "this"
    if isinstance(found, Missing):
        return f"{subject} {found.why}. Guard it with first, last or given()."
    needed = (
        "a whole number"
        if isinstance(wanted, Integer) and not wanted.decimals
        else wanted or "a value"
    )
    if isinstance(found, Several):
        return f"{subject} is one value for each item. Put it inside any(), all() or count()."
    if isinstance(found, Namespace | Members | Cursor | Text | Lazy | Point | Faulty):
        return f"{subject} is not a value, but {needed} is needed here."
    actual = "a duration" if isinstance(found, Duration) else found.type
    advice = " Compare it with ==, or give the rung a 'type:'." if wanted is BOOL else ""
    return f"{subject} is {actual}, but {needed} is needed here.{advice}"


_RULES: dict[str, Callable[[Resolver, Syntax, Frame, Type | None], Result]] = {
    "word": Resolver._word,
    "text": Resolver._word,
    "not": Resolver._not,
    "in": Resolver._in,
    "select": Resolver._select,
    "lookup": Resolver._lookup,
    "call": Resolver._call,
    **dict.fromkeys(("and", "or"), Resolver._junction),
    **dict.fromkeys(x.COMPARISONS, Resolver._comparison),
    **dict.fromkeys(("+", "-", "*", "/", "mod"), Resolver._arithmetic),
    **dict.fromkeys(("list", "for", "filter"), Resolver._misplaced),
}
