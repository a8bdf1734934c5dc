"""An automatic block line of 20 sections against one of 200: load time, scan time and memory.

Each size runs in a process of its own. Every scan is run, with invariants watched and a train
on the line.
"""

import json
import resource
import statistics
import subprocess
import sys
import time

from figures import report

from blockpost.workbench import Bench

TURNS = 3


def line_of(sections: int) -> dict[str, object]:
    names = [f"S{number}" for number in range(1, sections + 1)]
    return {"format": 1, "system": "auto-block", "stations": ["A", "B"], "sections": names}


def measure(sections: int) -> dict[str, float]:
    began = time.process_time()
    bench = Bench(line_of(sections))
    load = time.process_time() - began
    bench.train("A")
    bench.wait("5min")
    scans = []
    for _ in range(1000):
        began = time.perf_counter()
        bench.scan()
        scans.append(time.perf_counter() - began)
    peak_kib = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return {
        "load s": load,
        "scan ms": statistics.median(scans) * 1000,
        "memory MB": peak_kib / 1024,
    }


def best_of_turns(sections: int) -> dict[str, float]:
    command = [sys.executable, __file__, str(sections)]
    turns = [json.loads(subprocess.check_output(command)) for _ in range(TURNS)]
    return {key: min(turn[key] for turn in turns) for key in turns[0]}


def main() -> None:
    short, long = best_of_turns(20), best_of_turns(200)
    for key in short:
        ratio = long[key] / short[key]
        measured = f"{ratio:.1f} times ({short[key]:.3g} against {long[key]:.3g})"
        report(f"20 to 200 sections, {key}", measured, "at most 10 times", ratio <= 10)
    for key, limit in (("scan ms", 5), ("memory MB", 150)):
        report(f"200 sections, {key}", f"{long[key]:.3g}", f"under {limit}", long[key] < limit)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print(json.dumps(measure(int(sys.argv[1]))))
    else:
        main()
