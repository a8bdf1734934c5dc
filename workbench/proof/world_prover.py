"""Proves the claims of a world, which are about the true positions of trains.

Induction with the world's lemmas comes first, while random runs look for the reachable states. What
is then still open goes to the general search, which may use the lemmas that were proved.
"""

from __future__ import annotations

import time
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import replace

from ...runtime.model import expressions as x
from ...runtime.model.program import Program, Role
from ...runtime.model.world import World
from .checker import Abc
from .claims import Claim, Outcome, Verdicts, claims_of
from .encoding import Model
from .induction import inductive_subset
from .runs import Runner, Trajectory
from .search import Finding, Search

# A refuted claim usually breaks the lemmas too, and the search for the others would be long.
_AFTER_REFUTATION_S = 5


def world_steps(
    abc: Abc,
    program: Program,
    world: World,
    claims: Sequence[Claim],
    hints: Sequence[Trajectory],
    deadline: float,
) -> Generator[Outcome | None]:
    """Yields each outcome as soon as it is known, and None between small steps of the work."""
    runner = Runner(without_unread_rungs(program))
    verdicts = Verdicts(claims)
    search = Search(abc, runner, verdicts.goals, deadline, world)
    at_rest = Trajectory("ready", (runner.stretch({}, 1),))
    steps = search.steps([at_rest, *hints], first=_by_induction(abc, runner, search, deadline))
    with closing(steps):
        for finding in steps:
            for outcome in verdicts.after(finding) if finding else ():
                if outcome.claim.is_invariant and outcome.run:
                    search.end_by(time.monotonic() + _AFTER_REFUTATION_S)
                yield outcome
            yield None
    yield from verdicts.undecided()


def _by_induction(
    abc: Abc, runner: Runner, search: Search, deadline: float
) -> Generator[Finding | None]:
    program = runner.program
    if not search.has_open_invariants:
        return
    proved = yield from facts_by_induction(abc, runner, deadline)
    search.assume(slot for group in proved for slot in group if not reads_timer(program, slot))
    goals = (claim.goal for claim in claims_of(program) if claim.is_invariant)
    yield from search.accept_proofs(goal for goal in goals if goal.slots in proved)


def facts_by_induction(
    abc: Abc, runner: Runner, deadline: float, cpu_s: float | None = None
) -> Generator[None, None, set[tuple[int, ...]]]:
    """Returns the slots of each invariant and each lemma that induction proves.

    It tries all the invariants, not only the chosen ones, because they support each other.
    """
    program = runner.program
    groups: dict[tuple[str, str], list[int]] = {}
    for item in program.properties_of("invariant") + program.properties_of("lemma"):
        groups.setdefault((item.kind, item.name), []).append(item.slot)
    candidates = {group: group for group in map(tuple, groups.values())}
    assumptions = [item.slot for item in program.properties_of("assumption")]
    model = Model(runner)
    return (yield from inductive_subset(abc, model, candidates, assumptions, deadline, cpu_s=cpu_s))


def reads_timer(program: Program, slot: int) -> bool:
    """Such a lemma has no meaning for relaxed timers."""
    contacts = x.contacts(program.rung_of[slot].expr)
    return any(program.points[contact.slot].role is Role.TIMER for contact in contacts)


def without_unread_rungs(program: Program, also: Iterable[int] = ()) -> Program:
    """Leaves out the rungs that no property depends on, such as counters and lamps."""
    owners = {
        part.slot: rung.slot
        for rung in program.rungs
        for part in (*rung.timers, *x.memories(rung.expr))
    }
    needed: set[int] = set()
    waiting = [*also, *(item.slot for item in program.properties)]
    while waiting:
        slot = waiting.pop()
        slot = owners.get(slot, slot)
        if slot not in needed and slot in program.rung_of:
            needed.add(slot)
            waiting += [contact.slot for contact in x.contacts(program.rung_of[slot].expr)]
    return replace(program, rungs=tuple(rung for rung in program.rungs if rung.slot in needed))
