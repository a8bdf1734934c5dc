"""Every cause of a failure is stored in English, and can be shown wholly in Chinese."""

import errno
import os
import re
import socket
from dataclasses import replace
from itertools import product

import pytest

from blockpost.adapters.devices.modbus.client import advice as modbus
from blockpost.adapters.devices.modbus.client.requests import Request
from blockpost.adapters.devices.modbus.frames import ModbusFrame
from blockpost.adapters.devices.modbus.serial_ports import unplugged
from blockpost.adapters.devices.s7 import advice as s7
from blockpost.adapters.devices.s7 import messages
from blockpost.adapters.devices.shared.failures import explain
from blockpost.adapters.devices.shared.images import Inputs, Outputs
from blockpost.adapters.devices.shared.server_memory import Served
from blockpost.runtime.config.wiring.io_map import Device
from blockpost.runtime.config.wiring.lines import Line
from blockpost.runtime.config.wiring.spans import Span
from blockpost.runtime.messages import tr_english, using_lang
from support import free_port
from support.equipment import RTU, S7, TCP, Modbus, properly
from support.wired import PATIENT, Rig, tcp, wired

# What the user types, the names in these tests, bytes in hex, and numbers with their units.
NOT_PROSE = re.compile(
    r"'[a-z_]+:[ a-z0-9.-]*'|/[\w/.-]+|plc\.example|\b(Modbus|coil|di|hr|ir|pg|op|basic)\b"
    r"|\b0x[0-9a-f]+|(?<=[（ ])[0-9a-f]{2}(?=[ ）])|\d+m?s\b"
)
SERIAL = Device("dev", "modbus-rtu", serial_port="/dev/ttyUSB0", pause_ms=15)
SERVER = Device("dev", "modbus-tcp-server")
MODBUS_DEVICES = [
    SERIAL,
    Device("dev", "modbus-tcp"),
    Device("dev", "modbus-tcp", host="::1", read_gaps=True, reply_timeout_ms=1500),
    Device("dev", "modbus-rtu-over-tcp", host="plc.example", refresh_ms=60_000),
]
REQUESTS = [
    Request(Span("di", 0, 1)),
    Request(Span("ir", 20_000, 11)),
    Request(Span("coil", 7, 1), (1,), single=True),
    Request(Span("coil", 7, 2), (1, 0)),
    Request(Span("hr", 0, 1), (5,), single=True),
    Request(Span("hr", 3, 2), (5, 6)),
]
PLCS = [
    Device("dev", "s7"),
    Device("dev", "s7", host="plc.example", connection="op", connect_delay_ms=2000),
    Device("dev", "s7", remote_tsap=0x4D57),
]


def assert_all_chinese(causes):
    for cause in sorted(set(map(str, causes))):
        assert cause.endswith(".") and "  " not in cause
        chinese = tr_english(cause, "zh")
        assert not re.search(r"[a-z]{2}", NOT_PROSE.sub("", chinese)), chinese
        # No number, and no key to try, is lost.
        for value in re.findall(r"'[a-z_]+:[^']*'|\d+", cause):
            assert value in chinese, chinese


def system_error(number):
    return OSError(number, os.strerror(number))


def modbus_errors(device):
    lines = [Line((device,)), Line((device, replace(device, unit=2)))]
    for line, is_new in product(lines, (True, False)):
        yield modbus.no_reply(line, device, 1.5, is_new)
        yield modbus.late_reply(line, device)
        for request in REQUESTS:
            yield modbus.closed(line, device, request, is_new)
    for request in REQUESTS:
        yield modbus.no_reply_to_one_request(device, request)
        for code in range(1, 13):
            yield modbus.RefusalError(device, request, code)
        for unit, function, transaction in product((1, 9), (request.function, 1), (7, 8)):
            reply = ModbusFrame(unit, bytes([function, 0]), transaction)
            yield modbus.mismatch(device, request, 7, reply)
    yield modbus.own_request(device)
    yield modbus.garbled(device, b"\x01\xab")
    yield modbus.garbled(device, bytes(range(0xF0, 0xFF)))


@pytest.mark.parametrize("device", MODBUS_DEVICES)
def test_the_errors_of_a_modbus_client(device):
    assert_all_chinese(modbus_errors(device))


def test_the_modbus_errors_that_name_no_device():
    makers = modbus.never_silent, modbus.out_of_step, modbus.not_modbus_tcp, modbus.too_long
    assert_all_chinese(make() for make in makers)


def test_the_items_that_a_plc_refuses():
    functions = messages.READ, messages.WRITE
    places = [(Span("M", 5, 1), 1), (Span("Q", 0, 4), None), (Span("DB9", 2, 2), None)]
    results = messages.FORBIDDEN, messages.MISSING, messages.OUT_OF_RANGE
    assert_all_chinese(
        s7.refused_item(function, span, bit, result)
        for function, (span, bit), result in product(functions, places, results)
    )


@pytest.mark.parametrize("plc", PLCS)
def test_the_errors_of_an_s7_connection(plc):
    refusal = s7.refused_job(0x8104)
    silences = [s7.no_reply(plc, is_new) for is_new in (True, False)]
    faults = [refusal, TimeoutError(), ConnectionResetError()]
    setups = [s7.failed_setup(fault, plc) for fault in faults]
    later = [*silences, ConnectionRefusedError(), system_error(errno.EHOSTUNREACH)]
    after = [s7.after_refusal(refusal, fault, plc) for fault in later]
    assert_all_chinese([refusal, *silences, *setups, *after])


@pytest.mark.parametrize("plc", PLCS)
def test_a_plc_that_refuses_a_request_and_then_the_connection(plc):
    later = s7.failed_setup(ConnectionResetError(), plc)
    assert_all_chinese([s7.after_refusal(s7.refused_job(0x8104), later, plc)])


def test_the_errors_of_the_system():
    numbers = errno.EADDRINUSE, errno.EACCES, errno.EADDRNOTAVAIL, errno.ENETUNREACH, errno.EMFILE
    errors = [system_error(number) for number in numbers]
    of_a_network = [socket.gaierror(), ConnectionRefusedError(), BrokenPipeError(), TimeoutError()]
    causes = [explain(*pair) for pair in product(errors, [*MODBUS_DEVICES, SERVER])]
    causes += [explain(*pair) for pair in product(of_a_network, PLCS)]
    assert_all_chinese([*causes, explain(unplugged(), SERIAL)])


def server_inputs(clock, **keys):
    device = {"protocol": "modbus-tcp-server", **keys}
    wiring = wired({"dev": device}, {"i0": "dev coil 0", "i1": "dev coil 1"}).wiring
    return Inputs(wiring.devices[0], wiring.wires, clock)


def test_a_master_that_has_not_written_every_input():
    inputs = server_inputs(lambda: 0.0)
    unit = Served([(inputs, Outputs(inputs.device, [], 1))], take_writes=False)
    unit.opened()
    before = inputs.status().detail
    unit.write([(("coil", 0), 1, 1)])
    assert "i1" in inputs.status().detail
    assert_all_chinese([before, inputs.status().detail])


def test_a_silent_master_and_a_missing_sign_of_life():
    silent = server_inputs(lambda: 10.0)
    silent.record((1, 1), at=0.0)
    lifeless = server_inputs(lambda: 0.0, sign_of_life="hr 9")
    lifeless.record((1, 1, None), at=0.0)
    assert "no input" in silent.status().detail
    assert "sign of life" in lifeless.status().detail
    assert_all_chinese([silent.status().detail, lifeless.status().detail])


@pytest.mark.parametrize("name", ["missing", "plain-file"])
def test_a_serial_port_that_cannot_be_opened(name, tmp_path):
    (tmp_path / "plain-file").touch()
    device = {"protocol": RTU, "port": str(tmp_path / name)}
    with Rig(wired({"dev": device}, {"i0": "dev di 0"})) as rig:
        assert_all_chinese([rig.complaint("cannot be used")])


def test_a_device_that_is_too_slow():
    keys = {"pause": "100ms", "reply_timeout": "5s"}
    io = {"i0": "dev di 0", "in_word": "dev hr 5", "o0": "dev coil 0"}
    with Modbus(TCP) as device, Rig(wired({"dev": device.keys | keys}, io)) as rig:
        assert_all_chinese([rig.complaint("too slow")])


@pytest.mark.parametrize(
    ("word", "damage"),
    [
        ("not an S7 reply", lambda reply: b"\0" + reply[1:]),
        ("type or length", lambda reply: reply + b"\0"),
        ("number of items", lambda reply: reply[:13] + b"\2" + reply[14:]),
        ("not what it says", lambda reply: reply[:17] + b"\x40" + reply[18:]),
        ("item is missing", lambda reply: reply[:9] + b"\1" + reply[10:15]),
    ],
)
def test_a_wrong_reply_from_a_plc(word, damage):
    def habit(ask):
        if ask.function == messages.SETUP:
            return properly(ask)
        return ask.frame(damage(ask.answer))

    with S7(habit) as plc, Rig(wired({"dev": plc.keys | PATIENT}, {"i0": "dev I0.0"})) as rig:
        assert_all_chinese([rig.complaint(word)])


def test_the_detail_is_english_while_the_process_speaks_chinese():
    port = free_port()
    devices = {"dev": tcp(port), "other": tcp(port, unit=2)}
    with using_lang("zh"), Rig(wired(devices, {"i0": "dev di 0", "i1": "other di 0"})) as rig:
        detail = rig.complaint("refused")
    assert detail == (
        f"connection refused by 127.0.0.1:{port}. Check the host and port, and that its server "
        f"runs. 2 devices here each open a connection to 127.0.0.1:{port}. If it is a gateway that "
        "takes fewer, try 'gateway: true'."
    )
    assert_all_chinese([detail])


def test_an_error_without_text_is_named_by_its_type():
    assert explain(EOFError(), PLCS[0]).endswith(": EOFError.")
