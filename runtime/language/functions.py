"""The functions of the language: edges, and those that gather many values into one."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Protocol

from ..messages import tr
from ..messages.errors import choices, mistake, shorten
from ..model import expressions as x
from ..model.program import Point, Role
from ..model.values import BOOL, Type
from . import name_lookup, simplify
from .layout import Layout
from .meanings import Context, Faulty, Missing, number
from .syntax import Syntax
from .type_checks import FAULTY, Result, complete, type_of


class ArgumentResolver(Protocol):
    """What a function needs from the resolver that calls it."""

    layout: Layout
    coil: Point | None
    memories: int

    def resolve(self, tree: Syntax, frame: Context, expected: Type | None = None) -> Result: ...

    def typed(self, tree: Syntax, frame: Context, wanted: Type | None) -> x.Expr | None: ...

    def check(self, found: Result, tree: Syntax, wanted: Type | None) -> x.Expr | None: ...

    def calculate(self, op: str, tree: Syntax, found: list[tuple[Result, Syntax]]) -> Result: ...

    def spread(
        self, args: tuple[Syntax, ...], frame: Context, expected: Type | None
    ) -> Iterator[tuple[Result, Syntax]]: ...


Function = Callable[[ArgumentResolver, Syntax, Context, Type | None], Result]


def call(resolver: ArgumentResolver, tree: Syntax, frame: Context, expected: Type | None) -> Result:
    more = resolver.layout.more_functions
    function: Function | None = more.get(tree.text) or _FUNCTIONS.get(tree.text)
    if function is None:
        message = tr("there is no function '{name}'.", name=shorten(tree.text))
        raise mistake(tree.position, message + choices(tree.text, _FUNCTIONS | more))
    return function(resolver, tree, frame, expected)


def only_argument(tree: Syntax) -> Syntax:
    if len(tree.args) != 1:
        raise mistake(tree.position, tr("{name}() takes one argument.", name=tree.text))
    return tree.args[0]


def _over_conditions(
    resolver: ArgumentResolver, tree: Syntax, frame: Context, _: Type | None
) -> Result:
    def gather(tests: list[x.Expr]) -> x.Expr:
        if tree.text == "count":
            return simplify.arithmetic(
                "+", [simplify.one_if(test) for test in tests] or [number(0)]
            )
        return simplify.junction("or" if tree.text == "any" else "and", tests)

    arguments = resolver.spread(tree.args, frame, BOOL)
    return complete([resolver.check(found, at, BOOL) for found, at in arguments], gather)


def _over_values(
    resolver: ArgumentResolver, tree: Syntax, frame: Context, expected: Type | None
) -> Result:
    found: list[tuple[Result, Syntax]] = []
    for argument in tree.args:
        like_first = type_of(found[0][0]) if found else None
        found += resolver.spread((argument,), frame, like_first or expected)
    if found:
        return resolver.calculate("+" if tree.text == "sum" else tree.text, tree, found)
    if tree.text != "sum":
        raise mistake(
            tree.position, tr("{name}() has nothing to choose from here.", name=tree.text)
        )
    return number(0)


def _given(resolver: ArgumentResolver, tree: Syntax, frame: Context, _: Type | None) -> Result:
    found = resolver.resolve(only_argument(tree), frame)
    return found if isinstance(found, Faulty) else simplify.truth(not isinstance(found, Missing))


def exists(resolver: ArgumentResolver, tree: Syntax, frame: Context, _: Type | None) -> Result:
    """Like `given`, but it also accepts a name that the logic does not have."""
    found = name_lookup.known_so_far(only_argument(tree), frame, resolver.layout)
    return simplify.truth(found is not None and not isinstance(found, Missing))


def _remembering(
    resolver: ArgumentResolver, tree: Syntax, frame: Context, expected: Type | None
) -> Result:
    """Resolves a function that compares with the scan before, and adds a slot for its memory."""
    name = tree.text
    layout = resolver.layout
    if resolver.coil is None:
        raise mistake(tree.position, tr("{name}() cannot be used in a constant.", name=name))
    is_edge = name in ("rising", "falling")
    wanted: Type | None = None
    if is_edge:
        wanted = BOOL
    elif name == "previous":
        wanted = expected
    operand = resolver.typed(only_argument(tree), frame, wanted)
    if operand is None:
        return FAULTY
    safe = operand.type.zero
    if isinstance(operand, x.Ref) and not is_edge:
        safe = layout.points[operand.slot].safe
    resolver.memories += 1
    suffix = f"{name}{resolver.memories}"
    slot = layout.add_hidden(resolver.coil, suffix, Role.MEMORY, operand.type, safe).slot
    if is_edge:
        return x.Edge(name == "rising", operand, slot)
    last = x.Last(operand, slot, operand.type)
    return last if name == "previous" else x.Compare("!=", operand, last)


_FUNCTIONS: dict[str, Function] = {
    **dict.fromkeys(("rising", "falling", "changed", "previous"), _remembering),
    **dict.fromkeys(("any", "all", "count"), _over_conditions),
    **dict.fromkeys(("sum", "min", "max"), _over_values),
    "given": _given,
    "exists": exists,
}
