"""Known runs that lead random runs into deep states.

Few random runs get a train through a whole procedure, and a mutant has only a few lanes. The runs
that reached the original's reachable states do. So most lanes follow one of these, up to a random
cycle. Then the random inputs either replace the known ones, or are added to them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from random import Random
from typing import NamedTuple

from ..proof.encoding import Model
from ..proof.runs import Runner, Trajectory
from ..proof.walks import LANES

_ALL = (1 << LANES) - 1
_GUIDED = 0.75  # of the lanes
_MAX_IDLE_CYCLES = 25  # the circuit skips all of a wait or none of it, so a part is cut short


class Guide(NamedTuple):
    """A run as the cycles of a circuit: the inputs, and whether idle scans are skipped."""

    start: str
    cycles: list[tuple[Mapping[int, int], bool]]


def guide_of(runner: Runner, run: Trajectory) -> Guide:
    engine = runner.engine_at(run.start)
    cycles = []
    for inputs, scans in run.stretches:
        for slot, raw in runner.at_rest.items():
            engine.set(slot, inputs.get(slot, raw))
        end = engine.scans + scans
        while engine.scans < end:
            idle = engine.step()
            skipped = min(idle, end - engine.scans)
            engine.skip(skipped)
            if 0 < skipped == idle:
                cycles.append((inputs, True))
            else:
                cycles += [(inputs, False)] * (1 + min(skipped, _MAX_IDLE_CYCLES))
    return Guide(run.start, cycles)


class Guidance:
    """Shares out the lanes of one round among the guides."""

    def __init__(self, guides: Sequence[Guide], random: Random) -> None:
        self._guides = guides
        self._lanes = [0] * len(guides)
        self._leaving: dict[int, int] = defaultdict(int)  # the lanes, by cycle
        self._replaced = random.getrandbits(LANES)
        self.guided = self.cold = 0
        for lane in range(LANES if guides else 0):
            if random.random() < _GUIDED:
                number = random.randrange(len(guides))
                start, cycles = guides[number]
                self._lanes[number] |= 1 << lane
                self._leaving[min(int(random.uniform(0, 1.5) * len(cycles)), len(cycles))] |= (
                    1 << lane
                )
                self.guided |= 1 << lane
                self.cold |= (start == "cold") << lane

    def frames(self, model: Model, at_random: Iterator[dict[int, int]]) -> Iterator[dict[int, int]]:
        disturbed = _ALL ^ self.guided
        for cycle, frame in enumerate(at_random):
            disturbed |= self._leaving.get(cycle, 0)
            following = _ALL ^ (disturbed & self._replaced)
            mixed = {node: lanes & disturbed for node, lanes in frame.items()}
            for (_, cycles), lanes in zip(self._guides, self._lanes, strict=True):
                if cycle < len(cycles):
                    inputs, skips = cycles[cycle]
                    for node in _high_nodes(model, inputs):
                        mixed[node] = mixed.get(node, 0) ^ (lanes & following)
                    mixed[model.skips_idle_scans] &= _ALL ^ (lanes & following)
                    mixed[model.skips_idle_scans] |= lanes & following if skips else 0
            yield mixed


def _high_nodes(model: Model, inputs: Mapping[int, int]) -> Iterator[int]:
    for slot, raw in inputs.items():
        offset = raw - model.program.points[slot].type.low
        for place, signal in enumerate(model.inputs[slot]):
            if (offset >> place ^ signal) & 1:
                yield signal & ~1
