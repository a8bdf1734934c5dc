"""Random runs of many mutants at once: one circuit holds them all, and each lane is one of them.

The lanes are shared out again in every round, so the mutants that are hard to find get more and
more of them. After the first rounds, a mutant gets only lanes in which its change has an effect.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial, reduce
from itertools import count, islice
from operator import or_
from typing import NamedTuple

from ..proof.coins import Coins
from ..proof.guides import MAX_LEADS, Frame, Guidance, lead_of
from ..proof.runs import Goal, Trajectory
from ..proof.walks import AFTER_A_GUIDE, MANY_LANES, PLAIN_CYCLES, Walks
from .arena import Arena
from .circuits import Scout, Switchboard
from .mutants import Mutant

_RUNS_PER_MUTANT = 20_000  # more runs than this seldom find more
_LENGTHS = (0.25, 1, 0.5, 1)  # of the rounds in turn, as multiples of `Walks.shortest`
_FIRST_ROUNDS = 4  # they find the easy mutants, and need no scout
_PATIENCE = 6  # a hunt ends when it has found this many fewer mutants than its work was worth
_COLD_EVERY = 8  # lanes
_LEADS_KEPT = 4  # for each mutant
_History = list[tuple[Frame, list[int]]]


class Hit(NamedTuple):
    """A run in which the circuit met the goal. Making the run takes time, so that is a call."""

    mutant: Mutant
    run: Callable[[], Trajectory]


class _Round(NamedTuple):
    frames: list[Frame]
    cold: int  # the lanes with a cold start
    led: dict[Mutant, int]  # the lanes that follow a lead of each mutant

    def start_of(self, lane: int) -> str:
        return "cold" if self.cold >> lane & 1 else "ready"


class Hunt:
    """Looks for runs in which a mutant violates an invariant, or else is more permissive.

    On the way it notes in `met` the other goals that each mutant meets: see `Switchboard.noted`.
    """

    def __init__(self, arena: Arena, *, comparing: bool) -> None:
        self._arena = arena
        self._comparing = comparing
        self._rounds = count()
        self._board: Switchboard | None = None
        self._scout: Scout | None = None
        self.met: dict[Mutant, set[Goal]] = defaultdict(set)

    def hits(
        self, wanted: Callable[[], Mapping[Mutant, int]], worth: float
    ) -> Iterator[Hit | None]:
        """Yields hits, and None after each cycle, for as long as that is worth the work.

        `wanted` returns the mutants that are still sought, each with its share of the lanes. It
        must return no new ones. To find one is worth `worth` gate calculations.
        """
        runs = 0.0
        credit = _PATIENCE * worth
        before = 0
        while runs < _RUNS_PER_MUTANT:
            shares = {m: share for m, share in wanted().items() if self._arena.mutator.has(m)}
            credit = min(credit + worth * max(before - len(shares), 0), _PATIENCE * worth)
            before = len(shares)
            if not shares or credit <= 0:
                return
            if self._board is None or len(shares) < len(self._board.switches) // 3:
                self._board = Switchboard(self._arena, list(shares), comparing=self._comparing)
                self._scout = None
            board = self._board
            number = next(self._rounds)
            coins = Coins(2 * number + self._comparing, MANY_LANES)
            plan = self._plan(board, list(shares), number, coins)
            useful = dict.fromkeys(shares, coins.all)
            if number >= _FIRST_ROUNDS:
                scout = self._scout = self._scout or Scout(self._arena, list(shares))
                yield from scout.play(plan.frames, plan.cold)
                credit -= len(plan.frames) * scout.lanes.size
                changes = self._arena.start_changes
                useful |= {m: scout.affected(m) for m in shares if not any(changes(m).values())}
            lanes_of = _shared_out(shares, useful, plan.led, coins)
            yield from self._play(board, plan, lanes_of, learning=number >= _FIRST_ROUNDS)
            credit -= len(plan.frames) * board.lanes.size
            runs += len(plan.frames) / board.walks.shortest * MANY_LANES / len(shares)

    def _plan(
        self, board: Switchboard, mutants: Sequence[Mutant], number: int, coins: Coins
    ) -> _Round:
        """In a world, every other round is plain, and long enough for most of the guides."""
        arena, model = self._arena, board.model
        plain = arena.world is not None and number % 2 == 0
        lengths = sorted(len(guide.cycles) for guide in arena.guides) or [0]
        cycles = max(PLAIN_CYCLES, lengths[len(lengths) * 3 // 4] + AFTER_A_GUIDE)
        if not plain:
            cycles = max(cycles, int(_LENGTHS[number // 2 % len(_LENGTHS)] * board.walks.shortest))
        leads = {
            mutant: coins.random.choice(short)
            for mutant in coins.random.sample(mutants, len(mutants))
            if (short := [lead for lead in arena.leads[mutant] if len(lead.cycles) < cycles])
        }
        leads = dict(islice(leads.items(), MAX_LEADS))
        guidance = Guidance(arena.guides, list(leads.values()), coins)
        frames = islice(board.walks.guided_frames(guidance, coins, plain=plain), cycles)
        cold = coins.split(coins.all ^ guidance.guided, _COLD_EVERY)[0] | guidance.cold
        led = dict(zip(leads, guidance.lanes, strict=False))
        return _Round([frame | {model.cold_start: 0} for frame in frames], cold, led)

    def _play(
        self, board: Switchboard, plan: _Round, lanes_of: Mapping[Mutant, int], *, learning: bool
    ) -> Iterator[Hit | None]:
        board.restart(lanes_of, plan.cold)
        history: _History = []
        noted: dict[Goal, list[int]] = defaultdict(list)
        sought = sum(lanes_of.values())
        for frame in plan.frames:
            if not sought:
                break
            board.lanes.clock(frame)
            history.append((frame, [board.lanes.read(bit) for bit in board.model.skipped]))
            for goal, signal in board.noted.items():
                noted[goal].append(board.lanes.read(signal))
            while found := board.lanes.read(board.target) & sought:
                lane = found.bit_length() - 1
                mutant = next(each for each, lanes in lanes_of.items() if lanes >> lane & 1)
                sought ^= lanes_of[mutant]
                self._keep_lead(mutant, plan, lane, len(history))
                yield Hit(
                    mutant, partial(_run_of, board.walks, lane, plan.start_of(lane), history[:])
                )
            yield None
        news = self._note(noted, lanes_of)
        for mutant, (cycle, lanes) in news.items() if learning and self._comparing else ():
            self._keep_lead(mutant, plan, lanes.bit_length() - 1, cycle + 1)

    def _note(
        self, noted: Mapping[Goal, Sequence[int]], lanes_of: Mapping[Mutant, int]
    ) -> dict[Mutant, tuple[int, int]]:
        """Adds to `met`. For each mutant that met a new goal, returns a cycle and its lanes."""
        news = {}
        for goal, by_cycle in noted.items():
            ever = reduce(or_, by_cycle)
            for mutant, lanes in lanes_of.items() if ever else ():
                if goal not in self.met[mutant] and ever & lanes:
                    self.met[mutant].add(goal)
                    found = ((cycle, each & lanes) for cycle, each in enumerate(by_cycle))
                    news[mutant] = next(each for each in found if each[1])
        return news

    def _keep_lead(self, mutant: Mutant, plan: _Round, lane: int, cycles: int) -> None:
        leads = self._arena.leads[mutant]
        leads.append(lead_of(lane, plan.start_of(lane), plan.frames[:cycles]))
        del leads[:-_LEADS_KEPT]


def _shared_out(
    shares: Mapping[Mutant, int],
    useful: Mapping[Mutant, int],
    led: Mapping[Mutant, int],
    coins: Coins,
) -> dict[Mutant, int]:
    """Gives each mutant lanes that are useful to it. Those with the fewest choose first."""
    lanes_of = {mutant: lanes & useful[mutant] for mutant, lanes in led.items()}
    free = coins.all ^ sum(lanes_of.values())
    shares_left = sum(shares.values())
    for mutant in sorted(shares, key=lambda mutant: useful[mutant].bit_count()):
        taken = coins.some(useful[mutant] & free, free.bit_count() * shares[mutant] / shares_left)
        lanes_of[mutant] = lanes_of.get(mutant, 0) | taken
        free ^= taken
        shares_left -= shares[mutant]
    return lanes_of


def _run_of(walks: Walks, lane: int, start: str, history: _History) -> Trajectory:
    return walks.run_of(lane, history)._replace(start=start)
