"""From a change of an input to the change of an output, both in a libmodbus server on loopback.

One output follows its input. The other is a retained count, which must reach the disk first. The
argument is the duration: 1min by default.
"""

import os
import random
import tempfile
import time
from pathlib import Path

import yaml
from figures import report
from live_bench import seconds_asked

from support import write
from support.live import LOGIC, running
from support.peers import libmodbus_server

PERIOD_MS = 20
IO = {"go": "plc di 0", "reset": "plc di 1", "lamp": "plc coil 0", "resets": "plc hr 0"}


def response_ms(peer, rng, cause: str, level: int, effect: str) -> float:
    time.sleep(rng.uniform(2, 3) * PERIOD_MS / 1000)  # at any phase of the scan and the poll
    before, began = peer[effect], time.perf_counter()
    peer[cause] = level
    while peer[effect] == before:
        assert time.perf_counter() - began < 10, "the output never changed"
        time.sleep(0.0005)
    return (time.perf_counter() - began) * 1000


def bare_write_ms(path: Path) -> float:
    began = time.perf_counter()
    with path.open("ab", buffering=0) as file:
        file.write(bytes(4096))
        os.fsync(file.fileno())
    return (time.perf_counter() - began) * 1000


def median_and_p99(times: list[float]) -> list[float]:
    return [sorted(times)[len(times) * share // 100] for share in (50, 99)]


def main() -> None:
    rng, plain, retained, disk = random.Random(1), [], [], []
    with tempfile.TemporaryDirectory() as folder, libmodbus_server() as peer:
        bench = {"devices": {"plc": {"protocol": "modbus-tcp", "port": peer.port}}, "io": IO}
        config = write(Path(folder, "bench.yaml"), yaml.safe_dump(LOGIC | bench, sort_keys=False))
        with running(config, Path(folder, "state")) as run:
            run.prints("plc ok")
            end = time.monotonic() + seconds_asked("1min")
            while time.monotonic() < end:
                plain += [response_ms(peer, rng, "di 0", level, "coil 0") for level in (1, 0)]
                retained.append(response_ms(peer, rng, "di 1", 1, "hr 0"))
                peer["di 1"] = 0
                disk.append(bare_write_ms(Path(folder, "probe")))
    median, p99 = median_and_p99(disk)
    print(f"A bare write to this disk: median {median:.1f} ms, 99th percentile {p99:.1f} ms")
    for what, times in (("input to output", plain), ("input to a retained output", retained)):
        median, p99 = median_and_p99(times)
        report(
            f"{what}, 99th percentile of {len(times)}",
            f"{p99:.1f} ms, or {p99 / PERIOD_MS:.2f} scan periods; the median is {median:.1f} ms",
            "3 scan periods",
            p99 <= 3 * PERIOD_MS,
        )


if __name__ == "__main__":
    main()
