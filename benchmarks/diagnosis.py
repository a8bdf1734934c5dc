"""How often the diagnosis names a seeded wiring fault, and how often it blames wrong logic on one.

Usage: diagnosis.py [FAULTS_OF_EACH_KIND] [CONFIG...]
"""

import random
import sys
from collections import Counter

from blockpost.runtime.config.loader import load_config
from blockpost.workbench.mutation.mutants import Mutator
from blockpost.workbench.scenarios.files import load_plan
from support.memory_plc import MemoryPlc, wired
from support.seeded_faults import KINDS, outcome, played

CONFIGS = ("64d", "station-block", "auto-block", "station-coding")


def measure(name: str, count: int) -> None:
    rng = random.Random(name)
    plans = [load_plan(wired(load_config(name), kind)) for kind in ("modbus", "s7")]
    for kind in KINDS:
        results = [outcome(plans[number % 2], kind, rng) for number in range(count)]
        print(f"{name}, {kind}: {dict(Counter(result for result, _ in results))}", flush=True)
        for result, points in results:
            if result != "right":
                print(f"    {result}: {', '.join(sorted(points)[:4])}")
    config = plans[0][0].config
    mutator = Mutator(config.program)
    blamed: Counter[bool] = Counter()
    for mutant in rng.sample(mutator.mutants, count):
        session, record = played(plans[0], MemoryPlc(config, mutator.mutated(mutant), lag=(0, 2)))
        if record.status != "passed":
            blamed[session.diagnosis.fault is not None] += 1
    print(f"{name}, wrong logic: a wire was named for {blamed[True]} of {blamed.total()}")


if __name__ == "__main__":
    for each in sys.argv[2:] or CONFIGS:
        measure(each, int(sys.argv[1]) if sys.argv[1:] else 6)
