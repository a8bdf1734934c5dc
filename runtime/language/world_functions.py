"""The functions that only a world file has. Most are for lemmas, which look inside the logic."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from ..messages import tr
from ..messages.errors import mistake
from ..model import expressions as x
from ..model.program import Point, Role, Rung
from ..model.values import Type
from . import name_lookup, simplify
from .functions import ArgumentResolver, Function, exists, only_argument
from .meanings import Context, number
from .syntax import Syntax
from .type_checks import Result
from .world_faults import Faults


def world_functions(faults: Faults, rungs: list[Rung]) -> dict[str, Function]:
    """Returns the functions by name. `rungs` may still grow, as the world's rungs are resolved."""
    return {
        "given": exists,  # so one world fits several versions of a logic
        "free": partial(_free, {}),
        "had": partial(_had, faults),
        "elapsed": partial(_elapsed, rungs),
        "received": _received,
    }


def _free(
    takers: dict[int, tuple[str, str]],
    resolver: ArgumentResolver,
    tree: Syntax,
    frame: Context,
    _: Type | None,
) -> Result:
    """Whether a block's input comes from the field. One that blocks share is free for the first."""
    argument = only_argument(tree)
    found = name_lookup.known_so_far(argument, frame, resolver.layout)
    if not isinstance(found, Point) or found.role is not Role.INPUT:
        return x.FALSE
    asker = (frame.space.name, argument.text)
    return simplify.truth(takers.setdefault(found.slot, asker) == asker)


def _point(resolver: ArgumentResolver, tree: Syntax, frame: Context) -> Point:
    found = name_lookup.meaning_of(only_argument(tree), frame, resolver.layout, None)
    if not isinstance(found, Point):
        raise _unsuitable(tree)
    return found


def _unsuitable(tree: Syntax) -> Exception:
    argument = only_argument(tree).text
    message = tr("{name}() does not apply to {argument}.", name=tree.text, argument=argument)
    return mistake(tree.position, message)


def _had(
    faults: Faults, resolver: ArgumentResolver, tree: Syntax, frame: Context, _: Type | None
) -> Result:
    if not tree.args:
        return simplify.junction("or", list(faults.had_kinds().values()))
    memory = faults.had(_point(resolver, tree, frame))
    if memory is None:
        raise _unsuitable(tree)
    return memory


def _elapsed(
    rungs: Iterable[Rung], resolver: ArgumentResolver, tree: Syntax, frame: Context, _: Type | None
) -> Result:
    """The scans that a coil's first timer has counted. For `link_ok` it is the link's timeout."""
    # Anywhere else it would make proofs with relaxed timers, and the skipping of scans, wrong.
    if resolver.coil is None or not resolver.coil.name.endswith("#lemma"):
        raise mistake(tree.position, tr("{name}() can be used only in a lemma.", name=tree.text))
    points = resolver.layout.points
    prefix = _point(resolver, tree, frame).name + "#"
    timers = (timer for rung in rungs for timer in rung.timers)
    timer = next((each for each in timers if points[each.slot].name.startswith(prefix)), None)
    if timer is None:
        raise _unsuitable(tree)
    count = x.Ref(timer.slot, points[timer.slot].type, tree.position)
    if timer.kind == "release":  # it counts down
        return simplify.arithmetic("-", [number(timer.scans), count])
    return count


def _received(resolver: ArgumentResolver, tree: Syntax, frame: Context, _: Type | None) -> Result:
    """A sent coil as the other station has it. If that station never reads it, the coil itself."""
    sent = _point(resolver, tree, frame)
    copy = resolver.layout.copies.get(sent.slot, sent)
    return x.Ref(copy.slot, copy.type, tree.position)
