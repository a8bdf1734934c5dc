"""How late scans start, beside a bare sleep loop over the same time, and whether they drift.

Modbus and S7 are polled, trains run, the journal is on, the panel is attached, and one device is
frozen. The argument is the duration: 10min by default.
"""

import subprocess
import sys
import time

from figures import report
from live_bench import live_bench, one_train, seconds_asked, terminal_panel

from support.live import Operator

PERIOD_S = 0.02
BARE_LOOPS = 3  # the best counts, since one may fall in step with a busy process
BARE_LOOP = f"""
import sys, time
start, late = time.monotonic(), []
for tick in range(int(float(sys.argv[1]) / {PERIOD_S})):
    due = start + tick * {PERIOD_S}
    time.sleep(max(0, due - time.monotonic()))
    late.append(time.monotonic() - due)
print(sorted(late)[len(late) * 99 // 100] * 1000)
"""


def main() -> None:
    seconds, offsets = seconds_asked("10min"), []
    with live_bench() as bench:
        command = [sys.executable, "-c", BARE_LOOP, str(seconds)]
        bare = [subprocess.Popen(command, stdout=subprocess.PIPE) for _ in range(BARE_LOOPS)]
        bench.proxies["monitor"].frozen = True
        with terminal_panel(bench.state), Operator(bench.state, view_only=True) as watcher:
            for train in range(int(seconds / 30) + 1):
                bench.tell(*one_train("AB"[train % 2]))
            while bare[-1].poll() is None:
                time.sleep(0.25)
                latest = watcher.latest()
                offsets.append(latest.time - latest.scan * PERIOD_S)
        trains = bench.field.printed.count("has arrived")
    assert not latest.halted, latest.halted
    health = {device.name: device.healthy for device in latest.devices}
    assert health == {"bench": True, "plc": True, "monitor": False}, latest.devices

    stats, bare_ms = latest.stats, min(float(loop.communicate()[0]) for loop in bare)
    print(f"{stats.scans} scans, {stats.overruns} overruns, {trains} trains; {stats}")
    report(
        "lateness, 99th percentile",
        f"{stats.late_p99_ms:.2f} ms, and {bare_ms:.2f} ms for the bare loop",
        f"at most {2 * bare_ms + 1:.2f} ms",
        stats.late_p99_ms <= 2 * bare_ms + 1,
    )
    # The least offset of the clock from the scan count, in the last tenth against the first.
    tenth = max(1, len(offsets) // 10)
    drift_ms = (min(offsets[-tenth:]) - min(offsets[:tenth])) * 1000
    report(f"drift over {seconds:.0f} s", f"{drift_ms:+.2f} ms", "within 1 ms", abs(drift_ms) < 1)


if __name__ == "__main__":
    main()
