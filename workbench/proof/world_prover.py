"""Proves the claims of a world, which are about the true positions of trains.

Induction with the world's lemmas comes first, while random runs look for the reachable states. What
is then still open goes to the general search, which may use the lemmas that were proved.

The claims under `world_claims:` have a second induction, so the world's own never depend on them.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from functools import cache, partial
from typing import TypeVar

from ...runtime.model import expressions as x
from ...runtime.model.influence import reached
from ...runtime.model.program import Program, Role
from ...runtime.model.world import World
from .checker import Abc
from .claims import Claim, Outcome, Verdicts
from .encoding import Model
from .induction import inductive_subset
from .runs import Runner, Trajectory
from .search import Finding, Search
from .verdicts import Verdict

# A refuted claim usually breaks the lemmas too, and the search for the others would be long.
_AFTER_REFUTATION_S = 5
_AFTER_ADDED_REFUTATION_S = 30  # the user must still learn whether a train is in danger
T = TypeVar("T")


def time_left_after(outcome: Outcome) -> float:
    """Returns for how many more seconds the search of a world goes on."""
    claim, _, run = outcome
    if not (claim.in_world and claim.is_invariant and run):
        return math.inf
    return _AFTER_ADDED_REFUTATION_S if claim.added_by else _AFTER_REFUTATION_S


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
    first = _by_induction(abc, runner, search, claims, deadline)
    with closing(search.steps([at_rest, *hints], first=first)) as steps:
        for finding in steps:
            for outcome in verdicts.after(finding) if finding else ():
                search.end_by(time.monotonic() + time_left_after(outcome))
                if outcome.claim.added_by and outcome.verdict is Verdict.REFUTED:
                    search.give_up(claim.goal for claim in claims if claim.added_by)
                yield outcome
            yield None
    yield from verdicts.undecided()


def _by_induction(
    abc: Abc, runner: Runner, search: Search, claims: Sequence[Claim], deadline: float
) -> Generator[Finding | None]:
    program = runner.program
    invariants = [claim for claim in claims if claim.is_invariant]
    model = cache(partial(Model, runner))
    known: list[int] = []
    for added in (False, True):
        goals = [claim.goal for claim in invariants if claim.added_by or not added]
        if not search.seeks(goals):
            return
        work = _inductive_facts(abc, model(), added, known, deadline, on_drop=search.doubt)
        proved = (yield from _as_long_as(partial(search.seeks, goals), work)) or set()
        slots = [slot for group in proved for slot in group]
        known += slots
        search.assume(slot for slot in slots if not reads_timer(program, slot))
        yield from search.accept_proofs(goal for goal in goals if goal.slots in proved)


def _as_long_as(
    wanted: Callable[[], bool], work: Generator[None, None, T]
) -> Generator[None, None, T | None]:
    with closing(work):
        while wanted():
            try:
                yield next(work)
            except StopIteration as ended:
                result: T = ended.value
                return result
    return None


def facts_by_induction(
    abc: Abc, runner: Runner, deadline: float, cpu_s: float | None = None
) -> Generator[None, None, set[tuple[int, ...]]]:
    """Returns the slots of each invariant and each lemma that induction proves."""
    model = Model(runner)
    own = yield from _inductive_facts(abc, model, False, (), deadline, cpu_s)
    known = [slot for group in own for slot in group]
    return own | (yield from _inductive_facts(abc, model, True, known, deadline, cpu_s))


def _inductive_facts(
    abc: Abc,
    model: Model,
    added: bool,
    known: Sequence[int],
    deadline: float,
    cpu_s: float | None = None,
    on_drop: Callable[[], None] = lambda: None,
) -> Generator[None, None, set[tuple[int, ...]]]:
    """Tries all the invariants of one stage, not only the chosen ones: they support each other."""
    program = model.program
    groups: dict[tuple[str, str, str], list[int]] = {}
    for item in program.properties_of("invariant") + program.properties_of("lemma"):
        if bool(item.added_by) == added:
            groups.setdefault((item.kind, item.name, item.added_by), []).append(item.slot)
    candidates = {group: group for group in map(tuple, groups.values())}
    given = [*(item.slot for item in program.properties_of("assumption")), *known]
    return (
        yield from inductive_subset(
            abc, model, candidates, given, deadline, cpu_s=cpu_s, on_drop=on_drop
        )
    )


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

    def read_by(slot: int) -> list[int]:
        contacts = x.contacts(program.rung_of[slot].expr) if slot in program.rung_of else []
        return [owners.get(contact.slot, contact.slot) for contact in contacts]

    wanted = [*also, *(item.slot for item in program.properties)]
    needed = reached((owners.get(slot, slot) for slot in wanted), read_by)
    return replace(program, rungs=tuple(rung for rung in program.rungs if rung.slot in needed))
