"""What `io` and `run` say of a device, in processes of their own."""

import re

import pytest

from support import blockpost, write
from support.equipment import KINDS, RTU, S7, Modbus, properly
from support.live import PATIENT

TRACED = re.compile(r"^\d\d:\d\d:\d\d\.\d{3}  dev  (sent|received) +([0-9a-f ]+)$", re.M)


def config(folder, keys, address):
    settings = ", ".join(f"{key}: {value}" for key, value in keys.items())
    text = f"format: 1\ninputs: [a]\nrungs: {{lamp: a}}\n{PATIENT}"
    text += f"devices:\n  dev: {{{settings}}}\nio: {{a: dev {address}}}\n"
    return write(folder / "logic.yaml", text)


def traced(folder, device, address):
    done = blockpost("io", config(folder, device.keys | {"timeout": "5s"}, address), "--trace")
    assert done.returncode == 0, done.stdout
    return [(way, bytes.fromhex(data)) for way, data in TRACED.findall(done.stdout)]


@pytest.mark.parametrize("kind", KINDS)
def test_the_trace_shows_each_modbus_frame(kind, tmp_path):
    with Modbus(kind) as device:
        frames = traced(tmp_path, device, "hr 7")
    assert [data for way, data in frames if way == "sent"] == [ask.raw for ask in device.asked]
    heard = b"".join(data for way, data in frames if way == "received")
    assert heard == b"".join(map(properly, device.asked))


def test_the_trace_shows_each_s7_packet(tmp_path):
    with S7() as plc:
        frames = traced(tmp_path, plc, "V1.0")
    assert [(way, data[5]) for way, data in frames[:2]] == [("sent", 0xE0), ("received", 0xD0)]
    jobs = [(("sent", a.frame(a.job)), ("received", properly(a))) for a in plc.asked]
    assert frames[2:-1] == [frame for pair in jobs for frame in pair]


def test_run_and_io_both_name_the_key_to_try(tmp_path):
    with Modbus(RTU, lambda ask: ask.raw + properly(ask)) as device:
        path = config(tmp_path, device.keys, "di 0")
        probed = blockpost("io", path)
        ran = blockpost("run", path, "--for", "1s", "--state", tmp_path / "state")
    assert probed.returncode == 3
    assert "Try 'echo: true'" in probed.stdout
    assert "Try 'echo: true'" in ran.stdout


def test_the_first_scan_waits_for_connect_delay(tmp_path):
    with Modbus("modbus-tcp") as device:
        path = config(tmp_path, device.keys | {"connect_delay": "700ms", "timeout": "5s"}, "di 0")
        ran = blockpost("run", path, "--for", "300ms", "--state", tmp_path / "state")
    assert "dev ok" in ran.stdout


def test_the_journal_stores_the_cause_in_english_whatever_the_language(tmp_path):
    state = tmp_path / "state"
    with Modbus(RTU, lambda ask: ask.raw + properly(ask)) as device:
        path = config(tmp_path, device.keys, "di 0")
        blockpost("run", path, "--for", "1s", "--state", state, "--lang", "zh")
    assert "Try 'echo: true'" in blockpost("log", state, "--lang", "en").stdout
