"""The circuit that skips idle scans, and its random runs, against the reference evaluator."""

import random
from itertools import islice

import pytest

from blockpost.runtime.scan import evaluator
from blockpost.workbench.proof.coins import Coins
from blockpost.workbench.proof.encoding import Model
from blockpost.workbench.proof.lanes import Lanes
from blockpost.workbench.proof.runs import Runner
from blockpost.workbench.proof.timers import SKIPPING
from blockpost.workbench.proof.walks import LANES, Walks
from support.random_logic import random_program


def number_in(lanes, word, lane):
    *bits, sign = (lanes.read(signal) >> lane & 1 for signal in word)
    return sum(bit << place for place, bit in enumerate(bits)) - (sign << len(bits))


@pytest.mark.parametrize("seeds", [range(3), pytest.param(range(3, 60), marks=pytest.mark.long)])
def test_each_cycle_of_a_random_run_is_that_many_real_scans(seeds):
    skipped = 0
    starts = set()
    for seed in seeds:
        runner = Runner(random_program(seed))
        model = Model(runner, SKIPPING)
        words = {slot: word for slot, word in model.state.items() if slot not in model.inputs}
        words |= {slot: timer.count for slot, timer in model.timers.items()}
        watched = [*model.skipped, *(signal for word in words.values() for signal in word)]
        lanes, walks = Lanes(model.circuit, watched, LANES), Walks(runner, model, None)
        chosen = random.Random(seed).sample(range(LANES), 6)
        history, states = [], {lane: [] for lane in chosen}
        for frame in islice(walks.frames(Coins(seed, LANES)), 40):
            lanes.clock(frame)
            history.append((frame, [lanes.read(bit) for bit in model.skipped]))
            for lane, seen in states.items():
                seen.append({slot: number_in(lanes, word, lane) for slot, word in words.items()})
        for lane, seen in states.items():
            run = walks.run_of(lane, history)
            starts.add(run.start)
            state = runner.state_at(run.start)
            for (inputs, scans), values in zip(
                run.stretches, seen[run.start == "cold" :], strict=True
            ):
                for slot, raw in (runner.at_rest | inputs).items():
                    state[slot] = raw
                for _ in range(scans):
                    evaluator.scan(runner.program, state)
                assert values == {slot: state[slot] for slot in values}, (seed, lane)
                skipped += scans - 1
    assert skipped > 2 * len(seeds)
    assert starts == {"ready", "cold"}
