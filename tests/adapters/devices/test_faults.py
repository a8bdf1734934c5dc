"""Every fault, for every client protocol: inputs go safe, others go on, and the device returns.

The limits here allow for a busy machine. test_images.py holds the 400 ms in simulated time.
"""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from support.faulty import Proxy, SerialBus, with_crc
from support.peers import libmodbus_server, libmodbus_unit, snap7_server
from support.wired import PATIENT, Rig, holds, tcp, wired


def modbus_tcp(stack, _):
    peer = stack.enter_context(libmodbus_server())
    proxy = stack.enter_context(Proxy(peer.port))
    return SimpleNamespace(
        peer=peer, line=proxy, device=tcp(proxy.port), input=("di 0", "di 0"),
        output=("coil 0", "coil 0"), refuse=proxy.close, heal=proxy.heal,
        reset=lambda: setattr(proxy, "resetting", True),
        exception=lambda request, _: request[:4] + bytes([0, 3, 1, request[7] | 0x80, 4]),
    )  # fmt: skip


def modbus_rtu(stack, folder):
    bus = stack.enter_context(SerialBus(folder, [1]))
    drop = bus.drops[1]
    return SimpleNamespace(
        peer=stack.enter_context(libmodbus_unit(drop.path, 1)), line=drop,
        device={"protocol": "modbus-rtu", "port": bus.path}, input=("di 0", "di 0"),
        output=("coil 0", "coil 0"), refuse=bus.unplug, heal=lambda: (bus.plug(), drop.heal()),
        reset=lambda: setattr(drop, "mangle", lambda _, reply: reply[:-1] + bytes([reply[-1] ^ 1])),
        exception=lambda request, _: with_crc(bytes([1, request[1] | 0x80, 4])),
    )  # fmt: skip


def s7(stack, _):
    peer = stack.enter_context(snap7_server())
    proxy = stack.enter_context(Proxy(peer.port))
    return SimpleNamespace(
        peer=peer, line=proxy, device={"protocol": "s7", "port": proxy.port}, input=("I0.0", "I 0"),
        output=("Q0.0", "Q 0"), refuse=proxy.close, heal=proxy.heal,
        reset=lambda: setattr(proxy, "resetting", True),
        exception=lambda _, reply: (
            reply[:17] + b"\x84\4" + reply[19:] if reply[19:20] in (b"\4", b"\5") else reply
        ),
    )  # fmt: skip


FAULTS = {
    "refused": lambda bench: bench.refuse(),  # a serial adapter is pulled out
    "reset": lambda bench: bench.reset(),  # a serial line has no connection, but has noise
    "frozen": lambda bench: setattr(bench.line, "frozen", True),
    "late reply": lambda bench: setattr(bench.line, "delay", 0.45),
    "slow": lambda bench: setattr(bench.line, "delay", 0.25),
    "short reply": lambda bench: setattr(bench.line, "mangle", lambda _, reply: reply[:-1]),
    "exception reply": lambda bench: setattr(bench.line, "mangle", bench.exception),
    "restart": lambda bench: bench.peer.kill(),
}


def suffer(protocol, fault, folder):
    """The seconds until the inputs are safe, and until they are back."""
    with ExitStack() as stack:
        bench, other = protocol(stack, folder), stack.enter_context(libmodbus_server())
        io = {"i0": f"dev {bench.input[0]}", "o0": f"dev {bench.output[0]}", "i1": "other di 0"}
        rig = Rig(wired({"dev": bench.device, "other": tcp(other.port, **PATIENT)}, io))
        stack.enter_context(rig).put(o0=True)
        bench.peer[bench.input[1]] = 1
        rig.sees(i0=True, io_ok=True)

        FAULTS[fault](bench)
        until_safe = rig.sees({"i0": False, "dev.ok": False, "io_ok": False})
        other["di 0"] = 1
        rig.sees({"i1": True, "other.ok": True})
        end = time.monotonic() + 0.6
        while time.monotonic() < end:
            seen = rig.scan()
            assert not (seen["i0"] or seen["dev.ok"] or seen["io_ok"])
            time.sleep(0.005)
        assert rig.status().age_ms >= 600
        assert rig.status().detail.endswith(".")

        if fault == "restart":
            bench.peer.start()
            bench.peer[bench.input[1]] = 1
        bench.heal()
        until_back = rig.sees({"i0": True, "dev.ok": True, "io_ok": True})
        holds(bench.peer, {bench.output[1]: 1})
        return until_safe, until_back


@pytest.mark.parametrize("protocol", [modbus_tcp, modbus_rtu, s7])
def test_fault_matrix(protocol, tmp_path, caplog, capfd):
    """The faults run side by side, since each is mostly waiting."""
    with ExitStack() as stack:
        protocol(stack, tmp_path)  # skips if a peer is missing
    with ThreadPoolExecutor(len(FAULTS)) as pool:
        runs = {}
        for fault in FAULTS:
            (tmp_path / fault).mkdir()
            runs[fault] = pool.submit(suffer, protocol, fault, tmp_path / fault)
    failures = {fault: run.exception() for fault, run in runs.items() if run.exception()}
    assert not failures
    times = {fault: run.result() for fault, run in runs.items()}
    assert all(safe < 2 and back < 10 for safe, back in times.values()), times
    assert not caplog.records
    assert not capfd.readouterr().err


@pytest.mark.long
@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("protocol", [modbus_tcp, modbus_rtu, s7])
def test_the_stated_times_on_a_quiet_machine(protocol, fault, tmp_path):
    until_safe, until_back = suffer(protocol, fault, tmp_path)
    print(f"{protocol.__name__}, {fault}: safe in {until_safe:.3f} s, back in {until_back:.3f} s")
    assert until_safe < 0.5
    assert until_back < 2


@pytest.mark.parametrize("protocol", [modbus_tcp, modbus_rtu, s7])
def test_stopping_is_quick_and_leaves_no_task_though_the_device_is_frozen(protocol, tmp_path):
    with ExitStack() as stack:
        bench = protocol(stack, tmp_path)
        with Rig(wired({"dev": bench.device}, {"o0": f"dev {bench.output[0]}"})) as rig:
            rig.sees({"dev.ok": True})
            bench.line.frozen = True
            rig.sees({"dev.ok": False})
        assert "device poller" not in [thread.name for thread in threading.enumerate()]
