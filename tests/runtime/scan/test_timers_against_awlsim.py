import random

import pytest

from blockpost.workbench import Bench
from support.awl import Awl, main_block, timer_call

SYSTEM_BLOCKS = {"pulse": 3, "pick": 4, "release": 5}


@pytest.mark.parametrize("preset_ms", [5, 10, 30, 45, 200])
@pytest.mark.parametrize("kind", SYSTEM_BLOCKS)
def test_timer_equals_awlsims_on_every_scan(kind, preset_ms):
    call, data = timer_call(SYSTEM_BLOCKS[kind], 1, "I 0.0", preset_ms, "Q 0.0")
    peer = Awl(main_block(call, [data]))
    rung = {"when": "a", kind: f"{preset_ms}ms"}
    bench = Bench({"format": 1, "scan": "10ms", "inputs": ["a"], "rungs": {"q": rung}})
    rng, level, seen = random.Random(preset_ms), False, set()
    for scan in range(600):
        level ^= rng.random() < 10 / (preset_ms + 10)
        bench.set({"a": level})
        bench.scan()
        assert bench["q"] == peer.scan(scan * 10, bytearray([level]))[0], f"scan {scan}"
        seen.add(bench["q"])
    assert seen == {True, False}
