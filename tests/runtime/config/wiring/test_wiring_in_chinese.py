"""Mistakes in the wiring are worded in Chinese, at the same positions as in English."""

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.messages import using_lang
from blockpost.runtime.messages.errors import InputError
from support import write
from support.wired import tcp, wired

PAIR = """
format: 1
system: 64d
stations: [A, B]
devices:
  bench: {protocol: modbus-tcp, heartbeat: coil 9}
io:
  A.BSA: bench di 0
"""


def problem_in(lang, path):
    with using_lang(lang), pytest.raises(InputError) as caught:
        load_config(path)
    [problem] = [each for each in caught.value.problems if not each.warning]
    return problem


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("A.FUA: bench I0.0", "'I0.0' 不是 Modbus 地址。它是 S7 地址。写法如 coil 0"),
        ("A.FUA: bnch di 1", "没有设备 'bnch'。是否应为 bench？"),
        ("A.FUA: bench 10001", "都接在 bench di 0 (10001)。请给每个输入分配单独的地址。"),
        ("A.FBD == red: bench coil 9", "bench 的心跳"),
        ("A.FBD: bench coil 0", "coil 0（1 位）容纳不下 A.FBD"),
    ],
)
def test_a_bad_wire(tmp_path, line, cause):
    path = write(tmp_path / "pair.yaml", f"{PAIR}  {line}\n")
    assert cause in problem_in("zh", path).message
    assert problem_in("zh", path).position == problem_in("en", path).position


def test_the_cures_for_a_slow_line():
    with using_lang("zh"):
        config = wired({"dev": tcp(502, pause="1s")}, {"i0": "dev di 0"})
    cures = "解决办法：增大 'timeout:'，或减小 'pause:'。"
    assert any(each.message.endswith(cures) for each in config.warnings)
