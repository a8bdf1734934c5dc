"""Turns syntax into typed expressions.

Whatever is known at load time is worked out here. A branch that is known not to be taken is not
looked at, which is how `red if last else next.signal` can stand at the end of a list.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..messages.errors import InputError, TooBigError, mistake
from ..model import expressions as x
from ..model.program import LINK_CONNECTED, LINK_OK, Point, Role
from ..model.values import BOOL, Integer, Type
from . import functions, name_lookup, simplify
from .layout import ONLOOKERS, Layout
from .meanings import Context, Cursor, Duration, Faulty, Meaning, Members, Missing, Several, number
from .syntax import Syntax
from .type_checks import EXPRESSIONS, FAULTY, Result, complete, mismatch, type_of

MAX_MAGNITUDE = 2**63


class Resolver:
    """Resolves one expression for the rung of `coil`; without a coil it must be a constant."""

    def __init__(self, layout: Layout, coil: Point | None = None, *, quiet: bool = False) -> None:
        self.layout, self.coil, self.quiet = layout, coil, quiet
        self.memories = 0  # how many this rung has, to name the next

    def resolve(self, tree: Syntax, frame: Context, expected: Type | None = None) -> Result:
        """Reports any mistake and goes on, so that its neighbours are checked too."""
        self.layout.spend(tree.position)
        try:
            return _RULES[tree.op](self, tree, frame, expected)
        except TooBigError:
            raise
        except InputError as error:
            return self._report(error)

    def typed(self, tree: Syntax, frame: Context, wanted: Type | None) -> x.Expr | None:
        """A value, of the wanted type if one is given. None after a mistake."""
        return self.check(self.resolve(tree, frame, wanted), tree, wanted)

    def _report(self, error: InputError) -> Faulty:
        if not self.quiet:
            for problem in error.problems:
                self.layout.problems.error(problem.position, problem.message)
        return FAULTY

    def check(self, found: Result, tree: Syntax, wanted: Type | None) -> x.Expr | None:
        if isinstance(found, EXPRESSIONS) and (
            not wanted or simplify.compatible(found.type, wanted)
        ):
            return found
        if not isinstance(found, Faulty):
            self._report(mistake(tree.position, mismatch(found, tree, wanted)))
        return None

    def _word(self, tree: Syntax, frame: Context, expected: Type | None) -> Result:
        return self._read(name_lookup.meaning_of(tree, frame, self.layout, expected), tree)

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
            if found.name == LINK_CONNECTED:
                raise mistake(tree.position, f"no station can know {tree.text}. Use {LINK_OK}.")
            if coil.station and found.station not in (None, coil.station):
                if found.slot not in self.layout.sent:
                    raise mistake(
                        tree.position,
                        f"{tree.text} is at the other station. "
                        "Only a coil with 'send: true' can be read from here.",
                    )
                found = self.layout.heard(found, coil.station)
        return x.Ref(found.slot, found.type, tree.position)

    def _not(self, tree: Syntax, frame: Context, _: Type | None) -> Result:
        operand = self.typed(tree.args[0], frame, BOOL)
        return simplify.negation(operand) if operand else FAULTY

    def _junction(self, tree: Syntax, frame: Context, _: Type | None) -> Result:
        operands = []
        for arg in tree.args:
            operands.append(operand := self.typed(arg, frame, BOOL))
            decided = isinstance(operand, x.Const) and bool(operand.value) == (tree.op == "or")
            if decided and arg.text.lower() not in ("true", "false"):
                break
        return complete(operands, lambda parts: simplify.junction(tree.op, parts))

    def _sides(self, left: Syntax, right: Syntax, frame: Context) -> tuple[Result, Result]:
        """The side that is a name tells the other which enumeration it is a value of."""
        if self._is_literal(left, frame) and not self._is_literal(right, frame):
            return self._sides(right, left, frame)[::-1]
        first = self.resolve(left, frame)
        if isinstance(first, Faulty) and self._is_literal(right, frame):
            return first, first
        return first, self.resolve(right, frame, type_of(first))

    def _is_literal(self, tree: Syntax, frame: Context) -> bool:
        return tree.op == "text" or (
            tree.op == "word" and name_lookup.find_head(tree.text, frame, self.layout) is None
        )

    def _comparison(self, tree: Syntax, frame: Context, _: Type | None) -> Result:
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
            return simplify.truth(same == (op == "=="))
        first = self.check(a, left, None)
        second = first and self.check(b, right, first.type)
        return simplify.comparison(op, first, second) if first and second else None

    def _in(self, tree: Syntax, frame: Context, _: Type | None) -> Result:
        subject, among = tree.args
        found = self.resolve(subject, frame)
        if isinstance(found, Faulty):
            return found
        members = self.spread(among.args if among.op == "list" else (among,), frame, type_of(found))
        tests = [self._compare("==", found, member, subject, at) for member, at in members]
        return complete(tests, lambda parts: simplify.junction("or", parts))

    def _arithmetic(self, tree: Syntax, frame: Context, _: Type | None) -> Result:
        found = [(self.resolve(arg, frame), arg) for arg in tree.args]
        return self.calculate(tree.op, tree, found)

    def calculate(self, op: str, tree: Syntax, found: list[tuple[Result, Syntax]]) -> Result:
        timed = [isinstance(value, Duration) for value, _ in found]
        found = [(number(v.ms) if isinstance(v, Duration) else v, at) for v, at in found]
        ordered = type_of(found[0][0]) if op in ("min", "max") else None
        operands = [self.check(value, at, ordered or Integer(0, 0)) for value, at in found]
        divisor = operands[-1]
        if (
            op in ("/", "mod")
            and divisor
            and not (isinstance(divisor, x.Const) and divisor.value > 0)
        ):
            raise mistake(
                found[-1][1].position, f"the right side of '{op}' must be a constant above zero."
            )
        result = complete(operands, lambda parts: simplify.arithmetic(op, parts))
        if (kind := type_of(result)) and max(-kind.low, kind.high) > MAX_MAGNITUDE:
            raise mistake(tree.position, "this can be larger than the limit of 64 bits.")
        if not any(timed) or isinstance(result, Faulty):
            return result
        fits = timed[0] if op == "/" else sum(timed) == 1 if op == "*" else all(timed)
        if not fits or not isinstance(result, x.Const):
            raise mistake(
                tree.position, "a duration is added to durations, or scaled by a constant."
            )
        return result if op == "/" and timed[1] else Duration(result.value)

    def _select(self, tree: Syntax, frame: Context, expected: Type | None) -> Result:
        args = tree.args
        tests = (
            (self.typed(args[i], frame, BOOL), args[i + 1]) for i in range(0, len(args) - 1, 2)
        )
        return self._first_match(tests, args[-1], frame, expected)

    def _lookup(self, tree: Syntax, frame: Context, expected: Type | None) -> Result:
        key, *args = tree.args
        found = self.resolve(key, frame)
        if isinstance(found, Faulty):
            return found
        tests = (
            (
                self._compare("==", found, self.resolve(match, frame, type_of(found)), key, match),
                value,
            )
            for match, value in zip(args[:-1:2], args[1::2], strict=True)
        )
        return self._first_match(tests, args[-1], frame, expected)

    def _first_match(
        self,
        tests: Iterator[tuple[x.Expr | None, Syntax]],
        otherwise: Syntax,
        frame: Context,
        expected: Type | None,
    ) -> Result:
        parts: list[x.Expr | None] = []
        for test, value in tests:
            if not isinstance(test, x.Const):
                parts += (test, chosen := self.typed(value, frame, expected))
                expected = expected or (chosen.type if chosen else None)
            elif test.value:
                otherwise = value
                break
        if not parts:
            return self.resolve(otherwise, frame, expected)
        parts.append(self.typed(otherwise, frame, expected))
        return complete(
            parts, lambda p: simplify.selection(list(zip(p[:-1:2], p[1::2], strict=True)), p[-1])
        )

    def spread(
        self, args: tuple[Syntax, ...], frame: Context, expected: Type | None
    ) -> Iterator[tuple[Result, Syntax]]:
        """The arguments, with every list and repetition among them laid out."""
        for arg in args:
            if arg.op == "for":
                for cursor in self.items(arg.args[0], frame):
                    self.layout.spend(arg.position)
                    yield from self.spread(arg.args[1:], frame.bind(arg.text, cursor), expected)
            elif arg.op == "filter":
                if (
                    Resolver(self.layout, quiet=self.quiet).typed(arg.args[0], frame, BOOL)
                    == x.TRUE
                ):
                    yield from self.spread(arg.args[1:], frame, expected)
            elif isinstance(found := self.resolve(arg, frame, expected), Several):
                yield from ((self._read(part, arg), arg) for part in found.parts)
            elif isinstance(found, Members):
                yield from ((cursor, arg) for cursor in found.cursors())
            else:
                yield found, arg

    def items(self, tree: Syntax, frame: Context) -> list[Cursor]:
        found = self.resolve(tree, frame)
        if not isinstance(found, Members | Faulty | Missing):
            self._report(mistake(tree.position, f"{tree.text or 'this'} is not a list."))
        return found.cursors() if isinstance(found, Members) else []

    def _misplaced(self, tree: Syntax, _: Context, __: Type | None) -> Result:
        raise mistake(
            tree.position, "a list stands only after 'in', or inside any(), all() and the like."
        )


_RULES: dict[str, Callable[[Resolver, Syntax, Context, Type | None], Result]] = {
    "word": Resolver._word,
    "text": Resolver._word,
    "not": Resolver._not,
    "in": Resolver._in,
    "select": Resolver._select,
    "lookup": Resolver._lookup,
    "call": functions.call,
    **dict.fromkeys(("and", "or"), Resolver._junction),
    **dict.fromkeys(x.COMPARISONS, Resolver._comparison),
    **dict.fromkeys(("+", "-", "*", "/", "mod"), Resolver._arithmetic),
    **dict.fromkeys(("list", "for", "filter"), Resolver._misplaced),
}
