import random
import subprocess
import sys

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.config.wiring.devices import device_fields
from blockpost.runtime.messages.errors import InputError
from blockpost.workbench.formats.yaml_text import flow
from support import blockpost, write
from support.wired import tcp, wired

PAIR = "format: 1\nsystem: 64d\nstations: [A, B]\n"
DEVICES = """devices:
  bench: {protocol: modbus-tcp, host: 127.0.0.1, port: 5020, unit: 1}
  plc: {protocol: s7, host: 127.0.0.1, port: 1102, rack: 0, slot: 1}
"""
IO = """io:
  A.BSA: bench di 0
  A.FUA: bench 10002
  A.departure_route: not bench di 3
  A.FBD: bench hr 0
  A.FBD == green: bench coil 0
  B.BSA: plc DB1.DBX0.0
"""


def lines(wiring):
    return [f"{wire.key}: {wire.target}" for wire in wiring.wires]


def complaints(source, **more):
    with pytest.raises(InputError) as caught:
        load_config(source, **more)
    return [problem for problem in caught.value.problems if not problem.warning]


def test_a_pair_with_its_wiring_in_any_letter_case(tmp_path):
    text = PAIR + DEVICES + IO
    wiring = load_config(write(tmp_path / "pair.yaml", text)).wiring
    assert lines(wiring) == [line.strip() for line in IO.replace("10002", "di 1").splitlines()[1:]]
    assert [wire.incoming for wire in wiring.wires] == [True, True, True, False, False, True]
    for word in ("modbus-tcp", "protocol", "not bench di", "green", "coil", "devices"):
        text = text.replace(word, word.upper())
    shouted = load_config(write(tmp_path / "pair.yaml", text.replace("DB1.DBX", "db1.dbx"))).wiring
    assert shouted == wiring


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (
            "A.SGA: bench 10001",
            "A.SGA and A.BSA are both wired to bench di 0 (10001). Give each in",
        ),
        ("A.JBD == red: bench coil 0", "Give each output its own address"),
        ("B.FUA: bench hr 0.1", "B.FUA and A.FBD overlap"),
        ("B.FBD: plc DB1.DBW0", "overlap, at plc DB1.DBW0 and plc DB1.DBX0.0"),
        ("A.JBD: bench ir 0", "can only be read"),
        ("A.JBD: bench coil 5", "one bit per value: 'A.JBD == red'"),
        ("A.SGA_count: plc MB0", "does not fit MB0 (8 bits)"),
        ("A.JBD: not bench hr 5", "'not' needs a point that is true or false"),
        ("A.SGA: [bench di 8, plc I0.0]", "already read from bench di 8"),
        ("A.JBD == gren: bench coil 5", "Did you mean green?"),
        ("A.FBD==GREEN: bench coil 5", "given twice; the first is on line 12"),
        ("A.BSAA: bench di 9", "Did you mean A.BSA?"),
        ("A.SGA: bnch di 9", "Did you mean bench?"),
        ("A.SGA: di 9", "give a device and then an address"),
        ("A.SGA:", "give a device and then an address"),
        ("A.SGA: bench", "an address is missing"),
        ("A.SGA: plc di 9", "It is a Modbus address"),
        ("A.SGA: plc I0。1", "full-width stop"),
    ],
)
def test_a_bad_wire_gives_one_message_at_its_line(tmp_path, line, cause):
    (problem,) = complaints(write(tmp_path / "pair.yaml", f"{PAIR}{DEVICES}{IO}  {line}\n"))
    assert cause in problem.message
    assert problem.position.line == 14


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("A: {protocol: s7}", "already names a station"),
        ("link: {protocol: s7}", "already names a station"),
        ("PLC: {protocol: s7}", "given twice"),
        ("my plc: {protocol: s7}", "cannot be a device's name"),
        ("x: {host: 127.0.0.1}", "'protocol:' is missing"),
        ("x: {protocol: modbus_tcp}", "Did you mean modbus-tcp?"),
        ("x: {protocol: s7, unit: 1}", "unknown key 'unit'"),
        ("x: {protocol: s7, port: 70000}", "outside 1..65535"),
        ("x: {protocol: s7, host: '127.0.0.1:102'}", "give the port by itself"),
        ("x: {protocol: s7, host: 127.0.0.256}", "not an IP address"),
        ("x: {protocol: s7, timeout: 400}", "no unit"),
        ("x: {protocol: s7, poll: 1s}", "at least twice 'poll:'"),
        ("x: {protocol: s7, heartbeat: M0.0, sign_of_life: MB0}", "overlap"),
        ("x: {protocol: s7, port: 5020}", "different protocols"),
        ("x: {protocol: modbus-rtu}", "'port:' is missing"),
        ("x: {protocol: modbus-rtu, port: COM3, unit: 0}", "outside 1..255"),
        ("x: {protocol: modbus-rtu-over-tcp, unit: 0}", "outside 1..255"),
        ("x: {protocol: modbus-rtu-over-tcp, port: 5020}", "different protocols"),
        ("x: {protocol: modbus-tcp, pause: 15}", "no unit"),
        ("x: {protocol: modbus-tcp, max_registers: 0}", "outside 1..2000"),
        ("x: {protocol: modbus-tcp, max_registers: 1, heartbeat: hr 0 abcd}", "to 2 or more"),
        ("x: {protocol: modbus-tcp, gateway: maybe}", "true"),
        ("x: {protocol: s7, connection: hmi}", "pg, op, basic"),
        ("x: {protocol: s7, local_tsap: 10.1}", "like 03.00"),
        ("x: {protocol: s7, remote_tsap: 300}", "like 03.00"),
        ("x: {protocol: modbus-tcp, heartbeat: di 0}", "cannot be written"),
        ("x: {protocol: modbus-tcp-server, sign_of_life: ir 0}", "a master cannot write"),
    ],
)
def test_a_bad_device_gives_one_message_at_its_line(tmp_path, line, cause):
    (problem,) = complaints(write(tmp_path / "pair.yaml", f"{PAIR}{DEVICES}  {line}\n{IO}"))
    assert cause in problem.message
    assert problem.position.line == 7


RTU = {"protocol": "modbus-rtu", "port": "COM3"}
SERVER = {"protocol": "modbus-tcp-server"}


@pytest.mark.parametrize(
    ("other", "io", "cause"),
    [
        ((tcp(502), tcp(502)), {"i0": "a di 0", "i1": "b di 0"}, "overlap"),
        ((tcp(502), tcp(503)), {"i0": "a hr 0.0", "o0": "a hr 0.1"}, "writes a register whole"),
        ((tcp(502), tcp(503)), {"in_dint": "a hr 0"}, "add the byte order"),
        ((RTU, RTU), {"in_aspect == red": "a di 0", "in_aspect == green": "b di 1"}, "one device"),
        ((RTU, {**RTU, "unit": 2, "baud": 19200}), {}, "the same baud"),
        ((RTU, {**RTU, "protocol": "modbus-rtu-server"}), {}, "a line of its own"),
        ((SERVER, SERVER), {}, "its own port or unit"),
    ],
)
def test_wiring_that_cannot_work_as_a_whole(other, io, cause):
    with pytest.raises(InputError, match=cause):
        wired(dict(zip("ab", other, strict=True)), io)


def test_a_device_cannot_take_a_section_s_name():
    line = {"format": 1, "system": "auto-block", "stations": ["A", "B"], "sections": ["S1", "S2"]}
    assert "S1 is already used" in complaints({**line, "devices": {"S1": tcp(502)}})[0].message


def test_stations_on_two_machines_may_use_the_same_port_and_addresses(tmp_path):
    devices = "devices: {a: {protocol: modbus-tcp-server}, b: {protocol: modbus-tcp-server}}\n"
    io = "io: {A.FBD: a hr 0, B.FBD: b hr 0, a.ok: a di 0}\n"
    wiring = load_config(write(tmp_path / "pair.yaml", PAIR + devices + io)).wiring
    assert lines(wiring.at("A")) == ["A.FBD: a hr 0", "a.ok: a di 0"]
    assert lines(wiring.at("B")) == ["B.FBD: b hr 0"]


def test_warnings_of_unwired_inputs_idle_devices_and_unused_coils(tmp_path):
    path, logic = tmp_path / "logic.yaml", "format: 1\ninputs: [a, b]\nrungs: {x: a, y: b}\n"
    assert not any("unwired" in each.message for each in load_config(write(path, logic)).warnings)
    write(path, logic + DEVICES + "io: {a: bench di 0, x: bench coil 0}\n")
    warnings = sorted(each.message[:30] for each in load_config(path).warnings)
    assert warnings == [
        "nothing is wired to the device",
        "the coil y is unused: nothing ",
        "unwired input: b. What is not ",
    ]


@pytest.mark.parametrize(
    "fields",
    [
        {
            "protocol": "modbus-rtu", "port": "COM3", "baud": 19200, "parity": "even",
            "stop_bits": 2, "unit": 255, "poll": "100ms", "writes": "single", "timeout": "1s",
            "reply_timeout": "50ms", "heartbeat": "coil 9", "sign_of_life": "ir 0", "echo": True,
        },
        {
            "protocol": "modbus-rtu-over-tcp", "host": "127.0.0.1", "port": 502, "unit": 1,
            "gateway": True, "pause": "15ms", "connect_delay": "1.2s", "max_registers": 32,
            "read_gaps": True, "refresh": "3600s",
        },
        {
            "protocol": "s7", "host": "127.0.0.1", "port": 102, "rack": 0, "slot": 2,
            "connection": "basic",
        },
        {
            "protocol": "s7", "host": "127.0.0.1", "port": 102, "local_tsap": "10.10",
            "remote_tsap": "4D.57",
        },
    ],
)  # fmt: skip
def test_a_device_is_written_back_as_it_was_read(fields, tmp_path):
    device = wired({"dev": fields}, {}).wiring.devices[0]
    assert device_fields(device) == fields
    text = f"{PAIR}devices:\n  dev: {flow(fields)}\n"
    assert load_config(write(tmp_path / "pair.yaml", text)).wiring.devices == (device,)


@pytest.mark.parametrize("text", ["03.00", "3.00", "'03.00'", "０３．００", "0x0300", "16#0300"])
def test_a_tsap_as_people_type_it(text, tmp_path):
    pair = f"{PAIR}devices:\n  plc: {{protocol: s7, slot: 2, remote_tsap: {text}}}\n"
    config = load_config(write(tmp_path / "pair.yaml", pair))
    assert config.wiring.devices[0].called_tsap == 0x0300
    assert any("'slot:' is not used" in each.message for each in config.warnings)


def test_a_host_s_leading_zeros_are_not_octal():
    assert (
        wired({"dev": tcp(502, host="127.000.000.010")}, {}).wiring.devices[0].host == "127.0.0.10"
    )


@pytest.fixture
def bench(tmp_path):
    (tmp_path / "benches").mkdir()
    return write(tmp_path / "benches" / "one.yaml", f"format: 1\nstations: [A, B]\n{DEVICES}{IO}")


def test_one_bench_serves_a_pair_with_other_names_beside_the_pair_s_own_feed(tmp_path, bench):
    text = PAIR.replace("A, B", "甲站, 乙站") + "wiring: benches\\one.yaml\n"
    text += "devices: {ctc: {protocol: modbus-tcp-server}}\nio: {甲站.FBD: ctc ir 0}\n"
    wiring = load_config(write(tmp_path / "pair.yaml", text)).wiring
    assert {"甲站.FBD: ctc ir 0", "甲站.FBD: bench hr 0", "乙站.BSA: plc DB1.DBX0.0"} < {
        *lines(wiring)
    }
    assert wiring.file == bench


def test_stations_with_the_same_names_are_never_swapped(tmp_path, bench):
    pair = write(tmp_path / "pair.yaml", PAIR.replace("A, B", "B, A"))
    assert lines(load_config(pair, wiring=bench).wiring)[0] == "A.BSA: bench di 0"


def test_the_wiring_option_replaces_all_of_the_pair_s_own(tmp_path, bench):
    own = "wiring: gone.yaml\ndevices: {old: {protocol: s7}}\nio: {A.BSA: old I0.0}\n"
    pair = write(tmp_path / "pair.yaml", PAIR + own)
    assert "pair.yaml:4:9: there is no wiring file 'gone.yaml'" in str(complaints(pair)[0])
    assert [each.name for each in load_config(pair, wiring=bench).wiring.devices] == [
        "bench",
        "plc",
    ]
    checked = blockpost("check", pair, "--wiring", bench)
    assert checked.returncode == 0
    assert "one.yaml:7:3: warning: unwired input: A.SGA, B.SGA." in checked.stderr


def test_a_bench_may_have_points_that_the_pair_lacks_but_no_near_misses(tmp_path, bench):
    pair, text = write(tmp_path / "pair.yaml", PAIR), bench.read_text()
    warnings = load_config(pair, wiring=write(bench, text + "  A.axles_in: bench ir 0\n")).warnings
    assert any("no point 'A.axles_in'. It is left out" in each.message for each in warnings)
    (problem,) = complaints(pair, wiring=write(bench, text + "  A.jbd: bench hr 7\n"))
    assert "Did you mean A.JBD?" in problem.message
    strange = write(bench, "format: 1\n" + DEVICES + "io: {X.BSA: bench di 0}\n")
    assert "list this file's as 'stations:'" in complaints(pair, wiring=strange)[0].message
    assert "a wiring file is needed" in complaints(pair, wiring=pair)[0].message


def test_a_wiring_file_is_not_a_config(bench):
    assert "--wiring" in complaints(bench)[0].message


def test_check_loads_no_protocol_library(tmp_path):
    pair = write(tmp_path / "pair.yaml", PAIR + DEVICES + IO)
    code = "from blockpost.cli.main import main; main()"
    command = [sys.executable, "-X", "importtime", "-c", code, "check", pair]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "blockpost.runtime.config.wiring.reader" in imported
    assert imported.isdisjoint({"pymodbus", "snap7", "serial"})


def test_any_wiring_gives_a_result_or_a_message():
    chance, loaded = random.Random(5), 0
    junk = ["", "0", "-1", "=", "not", "dev", "hr 0", "1s", "s7", "é：", [], {}, [[]], {"a": []}]
    targets = ["dev hr 0", "not dev coil 1", "dev 30001 abcd", ["dev hr 2", "dev hr 3.1"]]
    keys = ["i0", "o0", "out_int", "in_aspect == green", "o1 == true", "dev.ok", "io_ok"]
    settings = ["protocol", "host", "port", "unit", "poll", "heartbeat", "writes", "parity"]
    for _ in range(300):
        device = (
            tcp(502) | {chance.choice(settings): chance.choice(junk)}
            if chance.random() < 0.4
            else tcp(502)
        )
        io = {chance.choice(keys * 4 + junk[:10]): chance.choice(targets * 6 + junk) for _ in "ab"}
        try:
            wired(chance.choice([{"dev": device}] * 60 + junk), chance.choice([io] * 60 + junk), 2)
            loaded += 1
        except InputError as error:
            assert all(problem.message.endswith((".", "?")) for problem in error.problems)
    assert loaded > 10
