"""A simulated day of 200 trains over 20 sections: skipping idle scans, and scanning every tick.

The two runs must be in the same state each time that a train is sent. An argument gives fewer
trains, over a part of the day.
"""

import sys
import time

from figures import report
from line import line_of

from blockpost.workbench import Bench

HEADWAY_SCANS = 24 * 3600 * 50 // 200


def run(trains: int, skipping: bool) -> tuple[float, list[list[int]]]:
    bench, states = Bench(line_of(20)), []
    began = time.process_time()
    for _ in range(trains):
        bench.train("A")
        for scans in [HEADWAY_SCANS] if skipping else [1] * HEADWAY_SCANS:
            bench.scan(scans)
        states.append(bench.engine.state[:])
    seconds = time.process_time() - began
    if not bench.wait_for_trains() or bench.suspended:
        raise SystemExit("the trains did not all arrive with every invariant watched")
    return seconds, states


def main() -> None:
    trains = int(sys.argv[1]) if len(sys.argv) > 1 else 200
    (quick, skipped), (slow, ticked) = run(trains, True), run(trains, False)
    if skipped != ticked:
        raise SystemExit("skipping idle scans changed the result")
    measured = f"{slow / quick:.0f} times ({quick:.1f} s against {slow:.0f} s, {trains} trains)"
    report("simulated day", measured, "at least 50 times", slow >= 50 * quick)


if __name__ == "__main__":
    main()
