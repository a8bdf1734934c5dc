"""A whole scan of the 1,000-rung reference program, beside pyrung and awlsim.

Rung i is `y[i] = (a[i] or y[i]) and not b[i] and (y[i-1] or c[i]) and e[i // 50]`, and every
tenth has a 50 ms pick delay. The engines take turns on the same inputs, and their coils are
compared after every scan.
"""

import random
import statistics
import time
from collections.abc import Callable

import pyrung
from figures import report
from pyrung.core.compiled_plc import CompiledPLC

from blockpost.workbench import Bench
from support.awl import Awl, main_block, timer_call

RUNGS, SCANS, REDRAWN, PERIOD_MS, PICK_MS = 1000, 600, 30, 10, 50
CHANCE = {"a": 0.7, "b": 0.05, "c": 0.7, "e": 0.95}
INPUTS = [f"{kind}{i}" for kind in "abc" for i in range(RUNGS)] + [f"e{i}" for i in range(20)]
COILS = [f"y{i}" for i in range(RUNGS)]

Changes = dict[str, bool]
Runner = tuple[Callable[[Changes], None], Callable[[], list[bool]]]  # scan; read the coils


def contacts(i: int) -> tuple[str, ...]:
    return f"a{i}", f"y{i}", f"b{i}", COILS[i - 1], f"c{i}", f"e{i // 50}"


def ours() -> Runner:
    rungs = {}
    for i, coil in enumerate(COILS):
        rungs[coil] = {"when": "({} or {}) and not {} and ({} or {}) and {}".format(*contacts(i))}
        if i % 10 == 0:
            rungs[coil]["pick"] = f"{PICK_MS}ms"
    bench = Bench({"format": 1, "scan": f"{PERIOD_MS}ms", "inputs": INPUTS, "rungs": rungs})

    def scan(changes: Changes) -> None:
        bench.set(changes)
        bench.scan()

    return scan, lambda: [bool(bench[coil]) for coil in COILS]


def with_pyrung() -> Runner:
    tags = {name: pyrung.Bool(name) for name in INPUTS + COILS}
    timers = {coil: pyrung.Timer.clone(f"T{coil}") for coil in COILS[::10]}
    tags |= {coil: timer.Done for coil, timer in timers.items()}
    with pyrung.Program(strict=False) as logic:
        for i, coil in enumerate(COILS):
            a, y, b, before, c, e = (tags[name] for name in contacts(i))
            with pyrung.rung(pyrung.Or(a, y), ~b, pyrung.Or(before, c), e):
                if coil in timers:  # its timers end one scan before IEC's
                    pyrung.on_delay(timers[coil], PICK_MS + PERIOD_MS)
                else:
                    pyrung.out(y)
    plc = CompiledPLC(logic, dt=PERIOD_MS / 1000)

    def scan(changes: Changes) -> None:
        plc.patch(changes)
        plc.step()

    return scan, lambda: [bool(plc.current_state.tags[tags[coil].name]) for coil in COILS]


def with_awlsim() -> Runner:
    bit = {name: divmod(n, 8) for names in (INPUTS, COILS) for n, name in enumerate(names)}
    operand = {name: "{} {}.{}".format("Q" if name[0] == "y" else "I", *bit[name]) for name in bit}
    body, data_blocks = "", []
    for i, coil in enumerate(COILS):
        logic = "A(\nO {}\nO {}\n)\nAN {}\nA(\nO {}\nO {}\n)\nA {}\n"
        body += logic.format(*(operand[name] for name in contacts(i)))
        if i % 10:
            body += f"= {operand[coil]}\n"
        else:
            call, data = timer_call(4, i // 10 + 1, "M 0.0", PICK_MS, operand[coil])
            body += f"= M 0.0\n{call}"
            data_blocks.append(data)
    plc = Awl(main_block(body, data_blocks), memory_bytes=512)
    image, outputs, clock = bytearray(512), bytearray(), iter(range(0, 10**9, PERIOD_MS))

    def scan(changes: Changes) -> None:
        for name, value in changes.items():
            byte, place = bit[name]
            image[byte] = image[byte] & ~(1 << place) | value << place
        outputs[:] = plc.scan(next(clock), image)

    return scan, lambda: [bool(outputs[bit[coil][0]] >> bit[coil][1] & 1) for coil in COILS]


def main() -> None:
    rng = random.Random(1)
    drawn = [INPUTS, *(rng.sample(INPUTS, REDRAWN) for _ in range(SCANS))]
    script = [{name: rng.random() < CHANCE[name[0]] for name in names} for names in drawn]
    runners = {"blockpost": ours(), "pyrung": with_pyrung(), "awlsim": with_awlsim()}
    seconds: dict[str, list[float]] = {name: [] for name in runners}
    # Turns of 100 scans: short enough to share the machine's moods, long enough for warm caches.
    for start in range(0, len(script), 100):
        coils: dict[str, list[list[bool]]] = {name: [] for name in runners}
        for name, (scan, read) in runners.items():
            for changes in script[start : start + 100]:
                began = time.perf_counter()
                scan(changes)
                seconds[name].append(time.perf_counter() - began)
                coils[name].append(read())
        if not coils["blockpost"] == coils["pyrung"] == coils["awlsim"]:
            raise SystemExit(f"the engines' coils differ within 100 scans of scan {start}")
    us = {name: statistics.median(times) * 1e6 for name, times in seconds.items()}
    ratio = us["pyrung"] / us["blockpost"]
    medians = ", ".join(f"{name} {value:,.0f} us" for name, value in us.items())
    measured = (
        f"{ratio:.1f} times pyrung ({medians}; {sum(coils['blockpost'][-1])} coils up at the end)"
    )
    report("reference scan", measured, "at least 15 times pyrung", ratio >= 15)


if __name__ == "__main__":
    main()
