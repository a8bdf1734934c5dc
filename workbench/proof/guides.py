"""Known runs that lead random runs into deep states.

Few random runs get a train through a whole procedure. The runs that reached the reachable states
do. So most lanes follow one of these, up to a random cycle. Then the random inputs either replace
the known ones, or are added to them.

A lead is a guide that is followed nearly to its end, because something went wrong there: a claim
was violated, or a mutant's change had a new effect.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from .coins import Coins
from .encoding import Model
from .runs import Runner, Trajectory

Frame = dict[int, int]  # for each input node of a circuit, the lanes in which it is high
_GROUPS = 512  # of lanes; each follows one guide, and leaves it at one cycle
_GUIDED = 0.75  # of the groups that no lead takes
_GROUPS_PER_LEAD = 4
MAX_LEADS = _GROUPS // _GROUPS_PER_LEAD // 2  # in one round
_STEPS_BACK = (0, 0, 0, 1, 2, 4, 8, 16)  # cycles before its end at which a lead is left
_MAX_IDLE_CYCLES = 25  # the circuit skips all of a wait or none of it, so a part is cut short


class Guide(NamedTuple):
    """A run as the cycles of a circuit, each with the input nodes that are high."""

    start: str
    cycles: list[tuple[int, ...]]


def guide_of(runner: Runner, model: Model, run: Trajectory) -> Guide:
    engine = runner.engine_at(run.start)
    cycles = []
    for inputs, scans in run.stretches:
        for slot, raw in runner.at_rest.items():
            engine.set(slot, inputs.get(slot, raw))
        nodes = tuple(_high_nodes(model, inputs))
        end = engine.scans + scans
        while engine.scans < end:
            idle = engine.step()
            skipped = min(idle, end - engine.scans)
            engine.skip(skipped)
            if 0 < skipped == idle:
                cycles.append((*nodes, model.skips_idle_scans))
            else:
                cycles += [nodes] * (1 + min(skipped, _MAX_IDLE_CYCLES))
    return Guide(run.start, cycles)


def lead_of(lane: int, start: str, frames: Sequence[Frame]) -> Guide:
    mask = 1 << lane
    return Guide(start, [tuple(n for n, lanes in each.items() if lanes & mask) for each in frames])


class Guidance:
    """Shares out the lanes of one round among the guides and the leads."""

    def __init__(self, guides: Sequence[Guide], leads: Sequence[Guide], coins: Coins) -> None:
        self._all = coins.all
        self._guides = [*leads, *guides]
        self.lanes = [0] * len(self._guides)  # of each lead, and then of each guide
        self._leaving: dict[int, int] = defaultdict(int)  # the lanes, by cycle
        self._replaced = coins.half()
        self.guided = self.cold = 0
        random = coins.random
        for place, lanes in enumerate(coins.split(coins.all, _GROUPS)):
            if place < len(leads) * _GROUPS_PER_LEAD:
                number = place // _GROUPS_PER_LEAD
                self._follow(number, lanes, random.choice(_STEPS_BACK))
            elif guides and random.random() < _GUIDED:
                number = random.randrange(len(leads), len(self._guides))
                length = len(self._guides[number].cycles)
                self._follow(number, lanes, int(max(random.uniform(-0.5, 1), 0) * length))

    def _follow(self, number: int, lanes: int, steps_back: int) -> None:
        start, cycles = self._guides[number]
        self.lanes[number] |= lanes
        self._leaving[max(len(cycles) - steps_back, 0)] |= lanes
        self.guided |= lanes
        self.cold |= lanes if start == "cold" else 0

    def frames(
        self, at_random: Iterator[Frame], skipping: int, faults: Collection[int]
    ) -> Iterator[Frame]:
        """`skipping` is the node that skips idle scans, and `faults` are nodes too."""
        disturbed = self._all ^ self.guided
        own_faults = self._own_faults(faults)
        any_fault = self._all ^ sum(own_faults.values())
        for cycle, frame in enumerate(at_random):
            disturbed |= self._leaving.get(cycle, 0)
            following = self._all ^ (disturbed & self._replaced)
            mixed = {node: lanes & disturbed for node, lanes in frame.items()}
            faulty = 0
            for node in faults:
                faulty |= mixed.get(node, 0)
                mixed[node] = mixed.get(node, 0) & any_fault
            for node, lanes in own_faults.items():
                mixed[node] |= faulty & lanes
            known = 0
            high: Frame = defaultdict(int)
            for (_, cycles), lanes in zip(self._guides, self.lanes, strict=True):
                if cycle < len(cycles):
                    known |= lanes
                    for node in cycles[cycle]:
                        high[node] |= lanes
            mixed[skipping] &= self._all ^ (known & following)
            for node, lanes in high.items():
                mixed[node] = mixed.get(node, 0) ^ (lanes & following)
            yield mixed

    def _own_faults(self, faults: Collection[int]) -> Frame:
        """Returns the lanes whose guide has each fault. A run must not have a second one."""
        found: Frame = defaultdict(int)
        for (_, cycles), lanes in zip(self._guides, self.lanes, strict=True):
            if fault := next((node for nodes in cycles for node in nodes if node in faults), None):
                found[fault] |= lanes
        return found


def _high_nodes(model: Model, inputs: Mapping[int, int]) -> Iterator[int]:
    for slot, raw in inputs.items():
        offset = raw - model.program.points[slot].type.low
        for place, signal in enumerate(model.inputs[slot]):
            if (offset >> place ^ signal) & 1:
                yield signal & ~1
