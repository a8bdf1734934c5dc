"""Trains, device faults and panels that come and go, for a long time.

After each train, with all healthy and no panel attached, it counts the runtime's memory, threads
and open files. The argument is the duration: 30min by default.
"""

import random
import time

import psutil
from figures import report
from live_bench import live_bench, one_train, seconds_asked, terminal_panel

from support import blockpost, eventually
from support.live import Operator


def upset(proxy, rng) -> None:
    match rng.choice(["frozen", "reset", "refused", "slow", "short"]):
        case "frozen":
            proxy.frozen = True
        case "reset":
            proxy.resetting = True
        case "refused":
            proxy.close()
        case "slow":
            proxy.delay = 0.6
        case "short":
            proxy.mangle = lambda request, reply: reply[:-1]
    time.sleep(rng.uniform(1, 2))
    proxy.heal()
    proxy.requests.clear()


def one_round(bench, rng, number: int) -> None:
    upset(bench.proxies["bench"], rng)
    with Operator(bench.state) as operator:
        operator.sees({"bench.ok": True})
    bench.tell(*one_train("AB"[number % 2]))
    deadline = time.monotonic() + 180
    with terminal_panel(bench.state):
        while bench.field.printed.count("has arrived") <= number:
            assert time.monotonic() < deadline, (
                bench.field.printed[-3000:] + bench.run.printed[-3000:]
            )
            with Operator(bench.state) as operator:
                operator.do("acknowledge")
                upset(bench.proxies["monitor"], rng)
            time.sleep(1.5)
    with Operator(bench.state) as operator:
        eventually(lambda: all(device.healthy for device in operator.latest().devices))
    time.sleep(5)  # the arrival is reset, and the panels' threads end


def main() -> None:
    rng, samples, seconds = random.Random(1), [], seconds_asked("30min")
    with live_bench() as bench:
        process, end = psutil.Process(bench.run.pid), time.monotonic() + seconds
        while time.monotonic() < end or len(samples) < 2:
            one_round(bench, rng, len(samples))
            megabytes = process.memory_info().rss / 1e6
            samples.append((megabytes, process.num_threads(), process.num_fds()))
        ended = bench.run.end()
        printed = bench.run.printed
        replayed = blockpost("replay", bench.state)
    print(f"{len(samples)} trains, {printed.count(' failed: ')} device faults.")
    print(printed.splitlines()[-1])
    report("the runtime", f"exit status {ended}", "never halted", ended == 0)
    # Caches fill during the first quarter.
    early, late = samples[len(samples) // 4], samples[-1]
    for index, (what, slack) in enumerate([("memory in MB", 2), ("threads", 0), ("open files", 0)]):
        report(
            what,
            f"{round(early[index], 1)} after a quarter, {round(late[index], 1)} at the end",
            f"flat, within {slack}",
            late[index] - early[index] <= slack,
        )
    report("replay", replayed.stdout.splitlines()[0], "identical", replayed.returncode == 0)


if __name__ == "__main__":
    main()
