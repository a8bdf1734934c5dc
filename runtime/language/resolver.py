"""Turns syntax into typed expressions.

Everything that is known at load time is calculated here. A branch that is known not to be taken is
not resolved. So `red if last else next.signal` is valid for the last item, which has no `next`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..messages import tr, tr_as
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
        self.layout = layout
        self.coil = coil
        self.quiet = quiet  # mistakes are not reported
        self.memories = 0  # how many this rung has, to name the next

    def resolve(self, tree: Syntax, frame: Context, expected: Type | None = None) -> Result:
        """Resolves syntax. It reports a mistake and returns `FAULTY`, so checking continues."""
        self.layout.spend(tree.position)
        try:
            return _RULES[tree.op](self, tree, frame, expected)
        except TooBigError:
            raise
        except InputError as error:
            return self._report(error)

    def typed(self, tree: Syntax, frame: Context, wanted: Type | None) -> x.Expr | None:
        """Resolves a value, of the wanted type if one is given. Returns None after a mistake."""
        return self.check(self.resolve(tree, frame, wanted), tree, wanted)

    def _report(self, error: InputError) -> Faulty:
        if not self.quiet:
            for problem in error.problems:
                self.layout.problems.error(problem.position, problem.message)
        return FAULTY

    def check(self, found: Result, tree: Syntax, wanted: Type | None) -> x.Expr | None:
        """Returns `found` if it is a value of the wanted type. Otherwise it reports a mistake."""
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
        """Turns a point into a contact, if this rung may read it. Other meanings stay."""
        if not isinstance(found, Point):
            return found
        coil = self.coil
        if coil is None:
            raise mistake(
                tree.position,
                tr(
                    "{name} changes as the logic runs, but a constant is needed here.",
                    name=tree.text,
                ),
            )
        if coil.role not in ONLOOKERS:
            if found.role is Role.OBSERVER:
                raise mistake(
                    tree.position,
                    tr(
                        "{name} is an observer. Only observers and properties may read it.",
                        name=tree.text,
                    ),
                )
            if found.name == LINK_CONNECTED:
                raise mistake(
                    tree.position,
                    tr("no station can know {name}. Use {other}.", name=tree.text, other=LINK_OK),
                )
            if coil.station and found.station not in (None, coil.station):
                if found.slot not in self.layout.sent:
                    raise mistake(
                        tree.position,
                        tr(
                            "{name} is at the other station. "
                            "Only a coil with 'send: true' can be read from here.",
                            name=tree.text,
                        ),
                    )
                found = self.layout.received(found, coil.station)
        return x.Ref(found.slot, found.type, tree.position)

    def _not(self, tree: Syntax, frame: Context, _: Type | None) -> Result:
        operand = self.typed(tree.args[0], frame, BOOL)
        return simplify.negation(operand) if operand else FAULTY

    def _junction(self, tree: Syntax, frame: Context, _: Type | None) -> Result:
        operands = []
        for arg in tree.args:
            operand = self.typed(arg, frame, BOOL)
            operands.append(operand)
            decided = isinstance(operand, x.Const) and bool(operand.value) == (tree.op == "or")
            # A literal true or false does not hide mistakes in the operands after it.
            if decided and arg.text.lower() not in ("true", "false"):
                break
        return complete(operands, lambda parts: simplify.junction(tree.op, parts))

    def _sides(self, left: Syntax, right: Syntax, frame: Context) -> tuple[Result, Result]:
        """Resolves both sides of a comparison. A literal takes the type of the other side."""
        if self._is_literal(left, frame) and not self._is_literal(right, frame):
            second, first = self._sides(right, left, frame)
            return first, second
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
        """Applies an arithmetic operator to resolved numbers or durations."""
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
                found[-1][1].position,
                tr("the right side of '{operator}' must be a constant above zero.", operator=op),
            )
        result = complete(operands, lambda parts: simplify.arithmetic(op, parts))
        kind = type_of(result)
        if kind and max(-kind.low, kind.high) > MAX_MAGNITUDE:
            raise mistake(tree.position, tr("this can be larger than the limit of 64 bits."))
        if not any(timed) or isinstance(result, Faulty):
            return result
        if not _suits_durations(op, timed) or not isinstance(result, x.Const):
            raise mistake(
                tree.position, tr("a duration is added to durations, or scaled by a constant.")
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
                chosen = self.typed(value, frame, expected)
                parts += (test, chosen)
                if expected is None and chosen:
                    expected = chosen.type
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
        """Yields the resolved arguments, with every list and repetition among them expanded."""
        for arg in args:
            if arg.op == "for":
                for cursor in self.items(arg.args[0], frame):
                    self.layout.spend(arg.position)
                    yield from self.spread(arg.args[1:], frame.bind(arg.text, cursor), expected)
            elif arg.op == "filter":
                test = Resolver(self.layout, quiet=self.quiet).typed(arg.args[0], frame, BOOL)
                if test == x.TRUE:
                    yield from self.spread(arg.args[1:], frame, expected)
            else:
                found = self.resolve(arg, frame, expected)
                if isinstance(found, Several):
                    yield from ((self._read(part, arg), arg) for part in found.parts)
                elif isinstance(found, Members):
                    yield from ((cursor, arg) for cursor in found.cursors())
                else:
                    yield found, arg

    def items(self, tree: Syntax, frame: Context) -> list[Cursor]:
        found = self.resolve(tree, frame)
        if not isinstance(found, Members | Faulty | Missing):
            subject = tree.text or tr_as("expression", "this")
            self._report(mistake(tree.position, tr("{subject} is not a list.", subject=subject)))
        return found.cursors() if isinstance(found, Members) else []

    def _misplaced(self, tree: Syntax, _: Context, __: Type | None) -> Result:
        raise mistake(
            tree.position,
            tr("a list is allowed only after 'in', or inside a function like any() or all()."),
        )


def _suits_durations(op: str, timed: list[bool]) -> bool:
    """Tells whether `op` can take these operands. `timed` says which of them are durations."""
    if op == "/":
        return timed[0]
    if op == "*":
        return timed.count(True) == 1
    return all(timed)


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
