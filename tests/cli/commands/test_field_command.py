"""`blockpost field` in a process of its own, and what is typed at it."""

import random
import signal
import socket
import subprocess
from contextlib import closing, contextmanager

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.messages import using_lang
from blockpost.workbench import Bench
from blockpost.workbench.field_server.served_field import ServedField
from blockpost.workbench.field_server.typed_steps import FieldConsole
from support import BLOCKPOST, ROOT, blockpost, eventually, free_port, write
from support.faulty import Pty, with_crc
from support.peers import mbpoll, snap7_client

PORTS = {"64d-modbus": 5020, "64d-s7": 1102}
ANSWERS = ("done:", "failed:", "refused:")


def example(name, folder, port):
    """The shipped file on a free port, with a short line and patience for a loaded machine."""
    text = (ROOT / f"configs/examples/{name}.yaml").read_text("utf-8")
    text = text.replace(f"port: {PORTS[name]}", f"port: {port}, timeout: 10s")
    return write(folder / "pair.yaml", text + "watchdog: 10s\n")


@contextmanager
def started(*arguments):
    pipe = subprocess.PIPE
    command = [BLOCKPOST, *map(str, arguments)]
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, bufsize=1) as process:
        try:
            yield process
        finally:
            process.kill()


def tell(field, *lines):
    for line in lines:
        print(line, file=field.stdin)
        answer = next(said for said in field.stdout if said.startswith(ANSWERS))
        assert answer == f"done: {line}\n"


@pytest.mark.parametrize("name", [pytest.param("64d-modbus", marks=pytest.mark.long), "64d-s7"])
def test_a_train_leaves_under_a_controller_in_another_process(name, tmp_path):
    config = example(name, tmp_path, free_port())
    with started("field", config) as field:
        assert field.stdout.readline().startswith("The field is ready")
        with started("run", config, "--state", tmp_path / "state"):
            assert any("the controller is connected" in line for line in field.stdout)
            tell(
                field,
                "wait 1s",
                "set A.SGA true",
                "expect A.FBD dark B.FBD dark within 60s",
                "set A.SGA false",
                "expect B.bell silent within 30s for 1s",
                "set A.BSA true",
                "expect B.bell loud within 30s",
                "set A.BSA false",
                "expect B.JBD yellow within 30s for 300ms",
                "press B.BSA",
                "train A speed 500",
                "expect A.exit_signal green within 60s",
                "expect A.throat_clear false A.exit_signal red B.JBD red within 30s",
            )
        print("quit", file=field.stdin)
        assert field.wait(30) == 0


@pytest.mark.parametrize(
    ("keys", "address"),
    [
        ("protocol: modbus-rtu-over-tcp, echo: true, unit: 250", "di 0"),
        ("protocol: modbus-tcp, gateway: true, pause: 5ms", "di 0"),
        ("protocol: s7, local_tsap: 03.00, remote_tsap: 02.00", "V0.0"),
    ],
)
def test_it_stands_in_for_each_kind_of_device(keys, address, tmp_path):
    text = "format: 1\nsystem: 64d\nstations: [A, B]\n"
    text += f"devices:\n  dev: {{{keys}, port: {free_port()}, timeout: 10s}}\n"
    config = write(tmp_path / "pair.yaml", text + f"io: {{A.throat_clear: dev {address}}}\n")
    with started("field", config) as field:
        assert field.stdout.readline().startswith("The field is ready")
        done = blockpost("io", config)
    assert done.returncode == 0, done.stdout
    assert "true" in next(line for line in done.stdout.splitlines() if "A.throat_clear" in line)


def test_it_serves_on_after_its_input_ends_until_it_is_stopped(tmp_path):
    port = free_port()
    with started("field", example("64d-modbus", tmp_path, port)) as field:
        field.stdout.readline()
        field.stdin.write("x" * 50_000 + "\n")
        assert "longer than the limit" in field.stdout.readline()
        tell(field, "inject stuck_button A.FUA", "wait 50ms")
        field.stdin.close()
        with socket.create_connection(("127.0.0.1", port), 30) as master:
            master.sendall(bytes.fromhex("0001 0000 0006 01 01 0000 0005"))  # coils 0 to 4
            assert master.recv(64)[-1] == 0b10010
        field.send_signal(signal.SIGTERM)
        assert field.wait(30) == 0


def test_another_master_may_work_an_input_unless_a_fault_holds_it(tmp_path):
    port = free_port()
    with started("field", example("64d-modbus", tmp_path, port)) as field:
        field.stdout.readline()
        tell(field, "inject stuck_button A.BSA")
        assert mbpoll(port, "coil", 0, 0, 1) == []
        assert mbpoll(port, "hr", 1, 2) == []
        tell(field, "expect A.BSA true A.FUA true B.home_signal yellow within 30s for 100ms")
        assert mbpoll(port, "coil", 0, count=5) == [1, 1, 0, 0, 1]


def test_the_c_snap7_client_sees_a_fault(tmp_path):
    port = free_port()
    with started("field", example("64d-s7", tmp_path, port)) as field:
        field.stdout.readline()
        with snap7_client(port) as client:
            assert client["DB1 1"] == 0b10000
            tell(field, "inject failed_track B stuck_button B.BSA", "wait 50ms")
            assert client["DB1 1"] == 0b00001


def test_it_answers_on_its_own_end_of_a_serial_line(tmp_path):
    config = write(
        tmp_path / "pair.yaml",
        """
        format: 1
        system: 64d
        stations: [A, B]
        devices: {rack: {protocol: modbus-rtu, port: COM3, unit: 7}}
        io: {A.BSA: rack di 0, A.throat_clear: rack di 1}
        """,
    )
    with closing(Pty()) as line, started("field", config, "--serial", line.path) as field:
        assert line.path in field.stdout.readline()
        line.write(with_crc(bytes.fromhex("07 02 0000 0002")))
        assert eventually(line.read) == with_crc(bytes.fromhex("07 02 01 02"))


def test_it_polls_a_controller_that_is_a_server(tmp_path):
    config = write(
        tmp_path / "pair.yaml",
        f"""
        format: 1
        system: 64d
        stations: [A, B]
        watchdog: 10s
        devices: {{own: {{protocol: modbus-tcp-server, port: {free_port()}, timeout: 10s}}}}
        io: {{A.SGA: own coil 0, A.SGA_count: own ir 0, A.link_ok: own di 0}}
        """,
    )
    with started("field", config) as field, started("run", config, "--state", tmp_path / "state"):
        assert "polling own" in field.stdout.readline()
        tell(field, "expect A.link_ok true within 60s for 300ms", "set A.SGA true")
        tell(field, "expect A.SGA_count 1 within 30s")


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = blockpost("field", example("64d-s7", tmp_path, port), "--for", "1s")
    assert (done.returncode, str(port) in done.stderr) == (3, True)


def test_a_config_with_no_wiring_is_refused():
    done = blockpost("field", "64d")
    assert (done.returncode, "try the example 64d-modbus" in done.stderr) == (2, True)


def test_signals_that_are_not_wired_are_named():
    devices = {"bench": {"protocol": "modbus-tcp", "host": "127.0.0.1", "port": free_port()}}
    io = {"A.exit_signal": "bench hr 0", "B.exit_signal": "bench hr 1", "S2.signal": "bench hr 2"}
    line = {"format": 1, "system": "auto-block", "stations": ["A", "B"], "sections": ["S1", "S2"]}
    config = load_config({**line, "devices": devices, "io": io})
    with closing(ServedField(config.program, config.wiring)) as field:
        assert field.unseen_signals == ["S1.reverse_signal"]


@pytest.fixture
def console():
    config = load_config("64d-modbus")
    return FieldConsole(Bench(config), config.wiring)


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        ("PRESS A.BSA B.FUA FOR 1s  # together", "done: PRESS A.BSA B.FUA FOR 1s"),
        ("expect A.FBD green", "failed: expect A.FBD green\nA.FBD is dark"),
        ("trian A", "refused: 'trian' is not a command. Did you mean train?"),
        ("train A B", "refused: write it as: train FROM"),
        ("train A speed", "refused: something is missing after 'speed'."),
        ("set A.BSA true A.BSA false", "refused: a name is given twice."),
        ("set link.connected false", "refused: link.connected is not wired"),
        ("inject lost_shunt C", "refused: 'C' cannot have the fault lost_shunt."),
        ("help", "train FROM"),
    ],
)
def test_a_line_is_answered(console, line, answer):
    assert console.obey(line).startswith(answer)


def test_status_lists_points_trains_and_faults(console):
    for line in ("train B", "inject 轨道电路故障 A"):
        console.obey(line)
    points, *rest = console.obey("status").splitlines()
    assert "A.throat_clear false" in points
    assert rest == ["train 1 from B waits at B.exit_signal", "fault: failed_track A.throat_clear"]


def test_any_line_gets_an_answer(console):
    chance = random.Random(2)
    verbs = ["train", "press", "set", "inject", "clear", "wait", "expect"]
    words = "A B A.BSA A.FBD all trains for within speed 80 1s true failed_track ~ \0 甲 -1 {}"
    answers = set()
    for _ in range(1500):
        line = " ".join(
            [chance.choice(verbs), *chance.choices(words.split(), k=chance.randrange(5))]
        )
        answers.add(console.obey(line).split(":")[0])
    assert answers == {"done", "failed", "refused"}


def test_in_chinese_a_script_still_finds_the_four_marks(tmp_path):
    with started("field", example("64d-modbus", tmp_path, free_port()), "--lang", "zh") as field:
        assert field.stdout.readline().startswith("The field is ready: 模拟现场已就绪")
        print("train A\nexpect A.FBD green\ntrian A\nquit", file=field.stdin)
        printed = field.stdout.read()
        assert field.wait(30) == 0
    assert [line for line in printed.splitlines() if line.startswith(ANSWERS)] == [
        "done: train A（已完成）",
        "failed: expect A.FBD green（未通过）",
        "refused: 已拒绝：'trian' 不是命令。是否应为 train？",
    ]
    assert "列车 1 在 A.exit_signal 前等待" in printed


def test_the_chinese_help_keeps_the_words_that_are_typed(console):
    def typed_words():
        usages = console.obey("help").splitlines()[:-2]  # two lines of explanation follow
        words = " ".join(usages).replace("...", "").split()
        return [word for word in words if word.isascii() and not word.isupper()]

    with using_lang("zh"):
        assert "press 按钮" in console.obey("help")
        assert "lost_shunt (分路不良)" in console.obey("help")
        in_chinese = typed_words()
    assert in_chinese == typed_words()


def test_a_serial_port_needs_a_serial_line():
    done = blockpost("field", "64d-modbus", "--serial", "COM3")
    assert done.returncode == 2
    assert "--serial: it needs a config with one serial line, and this one has 0." in done.stderr
