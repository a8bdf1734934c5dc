"""The circuits for random runs of many mutants. Those of one arena all take the same frames."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache

from ...runtime.model.program import Program
from ..bench import STARTS
from ..proof.encoding import Model
from ..proof.guides import Frame
from ..proof.lanes import Lanes
from ..proof.runs import Goal, Runner
from ..proof.timers import SKIPPING
from ..proof.walks import MANY_LANES, Walks
from .arena import Arena
from .mutants import Mutant
from .shadow import with_probes

_ALL = (1 << MANY_LANES) - 1


class _Simulated:
    """A program that begins with the arena's own slots. A copy of them may follow at `offset`."""

    def __init__(self, arena: Arena, program: Program, offset: int = 0) -> None:
        self._starts = {}
        for start in STARTS:
            state = [point.safe for point in program.points]
            own = arena.runner.state_at(start)
            state[: len(own)] = state[offset : offset + len(own)] = own
            self._starts[start] = state
        self._runner = Runner(program, self._starts)
        self.model = Model(self._runner, SKIPPING)
        self._cold_latches = [
            node
            for slot, raw in enumerate(self._starts["cold"])
            for node in self.model.latches_holding(slot, int(raw))
        ]


class Switchboard(_Simulated):
    """Each lane is one mutant: it starts in that mutant's state, with that mutant's switch on.

    `target` is high if the mutant violates an invariant, or when `comparing`, if it is more
    permissive. `noted` has a world's reachable states, or else the rungs that may differ from the
    original's, each as a goal with the rung's slot.
    """

    def __init__(self, arena: Arena, mutants: Sequence[Mutant], *, comparing: bool) -> None:
        original, program, self.switches = arena.mutator.switchable(mutants)
        offset, goals = 0, arena.invariants
        noted = {goal: goal for goal in arena.reaching if arena.world}
        if comparing:
            shadows = arena.shadows(original, program)
            pair = shadows.pair(shadows.affected, shadows.affected)
            program, offset, goals = pair.program, pair.offset, [pair.excess]
            noted = {
                Goal((slot,), False, ()): pair.excess._replace(slots=(probe,))
                for slot, probe in pair.probes.items()
            }
        needed = [slot for goal in (*goals, *noted.values()) for slot in goal.slots]
        super().__init__(arena, arena.for_random_runs(program, needed), offset)
        self._arena, self._offset = arena, offset
        model = self.model
        self.walks = Walks(self._runner, model, arena.world)
        self.target = model.circuit.any(map(model.target, goals))
        self.noted = {name: model.target(goal) for name, goal in noted.items()}
        self.lanes = Lanes(
            model.circuit, [self.target, *self.noted.values(), *model.skipped], MANY_LANES
        )
        self._changes = cache(self._changed_latches)

    def restart(self, lanes_of: Mapping[Mutant, int], cold: int) -> None:
        high = defaultdict(int, dict.fromkeys(self._cold_latches, cold))
        for start, starting in (("ready", _ALL ^ cold), ("cold", cold)):
            for mutant, lanes in lanes_of.items():
                for node in self._changes(mutant, start):
                    high[node] ^= lanes & starting
        self.lanes.restart(high)

    def _changed_latches(self, mutant: Mutant, start: str) -> list[int]:
        holding = self.model.latches_holding
        nodes = holding(self.switches[mutant], 1)
        for slot, raw in self._arena.start_changes(mutant)[start].items():
            nodes += holding(slot + self._offset, int(self._starts[start][slot]))
            nodes += holding(slot + self._offset, raw)
        return nodes


class Scout(_Simulated):
    """The original alone. It finds the lanes in which the change of each mutant has any effect.

    A contact that guards against a rare event has an effect in very few runs. Here every lane
    looks for that of every mutant.
    """

    def __init__(self, arena: Arena, mutants: Sequence[Mutant]) -> None:
        original = arena.subject.program
        program, probes = with_probes(original, list(map(arena.mutator.mutated, mutants)))
        needed = [slot for slots in probes for slot in slots]
        super().__init__(arena, arena.for_random_runs(program, needed))
        assumed = [each.slot for each in original.properties_of("assumption") if arena.world]
        circuit = self.model.circuit
        self._signals = {}
        for mutant, slots in zip(mutants, probes, strict=True):
            so_far = circuit.latch()
            now = self.model.target(Goal(slots, False, tuple(assumed)))
            self._signals[mutant] = circuit.either(so_far, now)
            circuit.drive(so_far, self._signals[mutant])
        self.lanes = Lanes(circuit, self._signals.values(), MANY_LANES)

    def play(self, frames: Iterable[Frame], cold: int) -> Iterator[None]:
        """Yields None after each cycle."""
        self.lanes.restart(dict.fromkeys(self._cold_latches, cold))
        for frame in frames:
            self.lanes.clock(frame)
            yield None

    def affected(self, mutant: Mutant) -> int:
        """Returns the lanes of the last play in which the mutant has differed."""
        return self.lanes.read(self._signals[mutant])
