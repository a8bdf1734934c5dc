"""Random runs of many mutants at once: one circuit holds them all, and each lane is one of them.

A lane starts in its mutant's starting state, with that mutant's switch on. The lanes are shared out
again in every round, so the mutants that are hard to find get more and more of them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import count, islice
from random import Random
from typing import NamedTuple

from ...runtime.model.program import Program
from ..bench import STARTS
from ..proof.encoding import Model
from ..proof.lanes import Lanes
from ..proof.runs import Goal, Runner, Trajectory
from ..proof.timers import SKIPPING
from ..proof.walks import LANES, PLAIN_CYCLES, Walks
from .arena import Arena, for_comparison
from .guides import Guidance
from .mutants import Mutant

_ALL = (1 << LANES) - 1
_RUNS_PER_MUTANT = 2048  # more runs than this seldom find more
_LENGTHS = (0.25, 1, 1, 2)  # of the rounds in turn, as multiples of `Walks.shortest`
_PLAIN_ROUNDS = 4  # in a world, before each other round
_PATIENCE = 6  # a hunt ends when it has found this many fewer mutants than its work was worth
_COLD_EVERY = 8  # lanes
_History = list[tuple[dict[int, int], list[int]]]


class Hit(NamedTuple):
    """A run in which the circuit met the goal. Making the run takes time, so that is a call."""

    mutant: Mutant
    run: Callable[[], Trajectory]


class _Rig(NamedTuple):
    """The circuit of some mutants."""

    model: Model
    walks: Walks
    lanes: Lanes
    target: int
    noted: dict[Goal, int]
    switches: dict[Mutant, int]
    offset: int  # from a slot of the logic to the mutant's


class Hunt:
    """Looks for runs in which a mutant violates an invariant, or else is more permissive.

    On the way it notes in `met` other goals that each mutant meets. Those are a world's reachable
    states, or else the rungs that differ from the original's, each as a goal with the rung's slot.
    """

    def __init__(self, arena: Arena, *, comparing: bool) -> None:
        self._arena = arena
        self._comparing = comparing
        self._rounds = count()
        self.met: dict[Mutant, set[Goal]] = defaultdict(set)

    def hits(
        self, wanted: Callable[[], Mapping[Mutant, int]], worth: float
    ) -> Iterator[Hit | None]:
        """Yields hits, and None after each cycle, for as long as that is worth the work.

        `wanted` returns the mutants that are still sought, each with its share of the lanes. To
        find one is worth `worth` gate calculations.
        """
        rig = None
        runs = 0.0
        credit = _PATIENCE * worth
        before = 0
        while runs < _RUNS_PER_MUTANT:
            shares = {m: share for m, share in wanted().items() if self._arena.mutator.has(m)}
            credit = min(credit + worth * max(before - len(shares), 0), _PATIENCE * worth)
            before = len(shares)
            if not shares or credit <= 0:
                return
            if rig is None or len(shares) < len(rig.switches) // 2:
                rig = self._rig(list(shares))
            number = next(self._rounds)
            length = _LENGTHS[number % len(_LENGTHS)] * rig.walks.shortest
            plain = self._arena.world is not None and number % (_PLAIN_ROUNDS + 1) < _PLAIN_ROUNDS
            cycles = PLAIN_CYCLES if plain else int(length)
            for hit in self._round(rig, shares, number, cycles, plain):
                credit -= 0 if hit else rig.lanes.size
                yield hit
            runs += cycles / rig.walks.shortest * LANES / len(shares)

    def _rig(self, mutants: Sequence[Mutant]) -> _Rig:
        arena = self._arena
        original, mutated, switches = arena.mutator.switchable(mutants)
        if self._comparing:
            shadows = arena.shadows(original, mutated)
            pair = shadows.pair(shadows.affected, shadows.affected)
            program, offset, goals = for_comparison(pair), pair.offset, [pair.excess]
            noted = {
                Goal((slot,), False, ()): pair.excess._replace(slots=(probe,))
                for slot, probe in pair.probes.items()
            }
        else:
            program, offset, goals = arena.for_claims(mutated), 0, arena.invariants
            noted = {goal: goal for goal in arena.reaching if arena.world}
        runner = Runner(program, {start: self._start(program, start, offset) for start in STARTS})
        model = Model(runner, SKIPPING)
        target = model.circuit.any(map(model.target, goals))
        signals = {name: model.target(goal) for name, goal in noted.items()}
        lanes = Lanes(model.circuit, [target, *signals.values(), *model.skipped], LANES)
        walks = Walks(runner, model, arena.world)
        return _Rig(model, walks, lanes, target, signals, switches, offset)

    def _start(self, program: Program, start: str, offset: int) -> list[int]:
        """Returns the starting state with no mutation."""
        state = [point.safe for point in program.points]
        own = self._arena.runner.state_at(start)
        state[: len(own)] = state[offset : offset + len(own)] = own
        return state

    def _round(
        self, rig: _Rig, shares: Mapping[Mutant, int], seed: int, cycles: int, plain: bool
    ) -> Iterator[Hit | None]:
        random = Random(seed)
        turns = [mutant for mutant, share in shares.items() for _ in range(share)]
        random.shuffle(turns)
        owners = [turns[lane % len(turns)] for lane in range(LANES)]
        lanes_of: dict[Mutant, int] = defaultdict(int)
        for lane, mutant in enumerate(owners):
            lanes_of[mutant] |= 1 << lane
        cold = sum(1 << lane for lane in random.sample(range(LANES), LANES // _COLD_EVERY))
        guidance = Guidance(self._arena.guides, random)
        cold = cold & ~guidance.guided | guidance.cold
        rig.lanes.restart(self._starting_latches(rig, lanes_of, cold))
        history: _History = []
        met = dict.fromkeys(rig.noted, 0)
        sought = _ALL
        for frame in islice(
            guidance.frames(rig.model, rig.walks.frames(seed, plain=plain)), cycles
        ):
            frame = frame | {rig.model.cold_start: 0}
            rig.lanes.clock(frame)
            history.append((frame, [rig.lanes.read(bit) for bit in rig.model.skipped]))
            for goal, signal in rig.noted.items():
                met[goal] |= rig.lanes.read(signal)
            while found := rig.lanes.read(rig.target) & sought:
                lane = found.bit_length() - 1
                sought &= ~lanes_of[owners[lane]]
                start = "cold" if cold >> lane & 1 else "ready"
                yield Hit(owners[lane], partial(_run_of, rig.walks, lane, start, history[:]))
            yield None
            if not sought:
                break
        for mutant, lanes in lanes_of.items():
            self.met[mutant].update(goal for goal, where in met.items() if where & lanes)

    def _starting_latches(
        self, rig: _Rig, lanes_of: Mapping[Mutant, int], cold: int
    ) -> dict[int, int]:
        model = rig.model
        high: dict[int, int] = defaultdict(int)

        def flip(slot: int, raw: int, lanes: int) -> None:
            for node in model.latches_holding(slot, raw):
                high[node] ^= lanes

        for start, starting in (("ready", _ALL ^ cold), ("cold", cold)):
            state = self._start(model.program, start, rig.offset)
            for slot, raw in enumerate(state):
                flip(slot, int(raw), starting)
            for mutant, lanes in lanes_of.items():
                flip(rig.switches[mutant], 1, lanes & starting)
                for slot, raw in self._arena.start_changes(mutant)[start].items():
                    flip(slot + rig.offset, int(state[slot]), lanes & starting)
                    flip(slot + rig.offset, raw, lanes & starting)
        return high


def _run_of(walks: Walks, lane: int, start: str, history: _History) -> Trajectory:
    return walks.run_of(lane, history)._replace(start=start)
