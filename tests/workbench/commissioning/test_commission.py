"""`blockpost commission`, and a plan against a PLC through real sockets."""

import html
import io
import re
import shutil
import subprocess
from itertools import product
from pathlib import Path
from xml.etree import ElementTree

import pytest
from openpyxl import load_workbook

from blockpost.runtime.config.loader import load_config
from blockpost.workbench.commissioning import session, stand_in
from blockpost.workbench.proof import checker
from support import free_port, write
from support.benches import background
from support.faulty import Proxy
from support.lamp_bench import writes

SMALL = {
    "64d": [],
    "station-block": [],
    "auto-block": ["--set", "sections=[一分区, 二分区]"],
    "station-coding": [],
}
SIMULATE = ("commission", "pair.yaml", "--simulate", "--yes", "--no-proofs")
NOT_WORDS = {"blockpost", "Modbus", "km", "ms"}


def new(cli, system="64d", protocol="modbus", stations="甲站,乙站", *more):
    wiring = ["--io", protocol, "--port", free_port()] if protocol else []
    names = ["--stations", stations, "--name", "一号区间"]
    assert cli("new", system, *names, *wiring, *SMALL[system], *more, "-o", "pair.yaml").status == 0


def short_plan(monkeypatch, count=3):
    """Keeps the first tests and the last manual one, where the whole plan is not the subject."""
    from blockpost.workbench.scenarios import files

    generate = files.generate
    monkeypatch.setattr(files, "generate", lambda config: (p := generate(config))[:count] + p[-1:])


def text_of(path):
    page = re.sub(r"(?s)<style>.*?</style>", "", Path(path).read_text("utf-8"))
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page)).split())


def cells_of(path):
    book = load_workbook(path)
    return {sheet.title: [c for row in sheet.iter_rows() for c in row if c.value] for sheet in book}


def english_in(folder):
    cells = (cell.value for sheet in cells_of(f"{folder}/tables.xlsx").values() for cell in sheet)
    text = re.sub(
        r"\b[0-9a-f]{64}\b|XI_out", "", " ".join([text_of(f"{folder}/record.html"), *cells])
    )
    return set(re.findall(r"[A-Za-z]*[a-z]{2}[A-Za-z]*", text)) - NOT_WORDS


def combinations():
    """The guide's own test has 64D over S7."""
    quick = [("station-coding", "modbus")]
    for each in product(SMALL, ("modbus", "s7")):
        yield pytest.param(*each, marks=[] if each in quick else pytest.mark.long)


@pytest.mark.parametrize(("system", "protocol"), list(combinations()))
def test_two_commands_give_a_passing_chinese_record(cli, system, protocol):
    new(cli, system, protocol)
    done = cli(*SIMULATE, "-o", "out", "--lang", "zh")
    assert done.status == 0, done.out
    assert re.fullmatch(r"[1-9]\d* passed, 0 failed", done.out.splitlines()[-1])
    text = text_of("out/record.html")
    first_page = text[: text.index("结论与意见")]
    for wanted in ("未试验任何设备", "一号区间", "全部通过", "人工试验", "散列值", "签字"):
        assert wanted in first_page
    assert all(each in text for each in ("序号 操作 预期 实测 结论", "对点记录", "条款对照表"))
    sheets = cells_of("out/tables.xlsx")
    assert all("未试验任何设备" in cells[0].value for cells in sheets.values())
    assert (
        ("码序表" in sheets) == ("码序表" in text) == (system in ("auto-block", "station-coding"))
    )
    assert english_in("out") == set()
    assert ElementTree.parse("out/junit.xml").getroot().get("skipped") == "0"
    assert Path("out/config/pair.yaml").read_bytes() == Path("pair.yaml").read_bytes()


def test_the_proof_is_in_the_record_or_is_said_to_be_missing(cli, monkeypatch):
    short_plan(monkeypatch, 1)
    new(cli, protocol="")
    command = ("commission", "pair.yaml", "--simulate", "--lang", "zh", "-o")
    with monkeypatch.context() as patch:
        patch.setattr(checker, "_NAMES", ())
        assert cli(*command, "without").status == 0
    assert "逻辑未经证明：未安装模型检验器" in text_of("without/record.html")
    try:
        checker.find_abc()
    except checker.CheckerError:
        pytest.skip("the model checker is not installed")
    assert cli(*command, "with").status == 0
    assert "区间内不同时有两列车 线路模型 已证明" in text_of("with/record.html")
    assert english_in("with") == set()


def test_a_simulation_leaves_the_configs_own_device_alone(cli, monkeypatch):
    short_plan(monkeypatch, 1)
    with Proxy(free_port()) as device:
        cli("new", "64d", "--io", "modbus", "--port", device.port, "-o", "pair.yaml")
        assert cli(*SIMULATE).status == 0
        assert device.requests == []
    assert len(list(Path().glob("pair-record-*/record.html"))) == 1


def test_a_clause_with_a_manual_test_is_incomplete_and_its_table_suits_a_person(cli, monkeypatch):
    short_plan(monkeypatch, 9)
    new(cli)
    cli(*SIMULATE, "-o", "out")
    text = text_of("out/record.html")
    assert re.search(r"gives no permission 9–10 ○ Incomplete: 1 passed, 1 not done", text)
    assert " ms" not in text[text.rindex("Manual tests") :]


def test_users_text_stays_text(cli, monkeypatch):
    short_plan(monkeypatch, 2)
    names = 'name: "=1+1</td><script>"\nstations: ["=A1", "<b>&{x}"]\n'
    write(Path("pair.yaml"), f"format: 1\nsystem: 64d\n{names}")
    assert cli(*SIMULATE, "-o", "out").status == 0
    assert not re.search("<script>|<b>", Path("out/record.html").read_text("utf-8"))
    assert "=A1 to <b>&{x}: normal working" in text_of("out/record.html")
    cells = [cell for sheet in cells_of("out/tables.xlsx").values() for cell in sheet]
    assert {cell.data_type for cell in cells} == {"s"}
    assert "=1+1</td><script>" in [cell.value for cell in cells]


def test_a_folder_of_records_is_not_replaced_unasked(cli, monkeypatch):
    short_plan(monkeypatch, 1)
    new(cli)
    assert [cli(*SIMULATE, "-o", "out").status for _ in range(2)] == [0, 2]
    assert cli(*SIMULATE, "-o", "out", "--force").status == 0
    assert cli(*SIMULATE, "-o", "pair.yaml/out").status == 2


def test_a_partial_wiring_is_incomplete_and_says_why(cli, monkeypatch):
    short_plan(monkeypatch)
    new(cli)
    wiring = Path("pair.yaml").read_text("utf-8")
    wiring = re.sub(r"  乙站.bell:.*\n", "", re.sub(r"(甲站.FUA: bench) coil", r"\1 di", wiring))
    write(Path("pair.yaml"), wiring)
    assert cli(*SIMULATE, "-o", "out", "--lang", "zh").status == 3
    text = text_of("out/record.html")
    assert "未接线的点（1 个）：乙站电铃" in text
    assert "甲站复原按钮 采自 离散输入 1，该地址不可写" in text
    assert english_in("out") == set()


@pytest.fixture
def broken_lamp(monkeypatch):
    """Returns a switch. While it is on, the stand-in's 乙站.JBD never shows red."""
    switch = {"on": True}
    next_scan = stand_in.StandInConnection.next_scan

    def with_fault(connection):
        lamp = connection.program.point("乙站.JBD")
        late = next_scan(connection)
        if switch["on"] and connection._plc.state[lamp.slot] == lamp.type.parse("red"):
            connection._plc.force(lamp.slot, lamp.type.parse("dark"))
        elif not connection._plc.state[connection.program.point("乙站.TCJ").slot]:
            connection._plc.unforce(lamp.slot)
        return late

    monkeypatch.setattr(stand_in.StandInConnection, "next_scan", with_fault)
    return switch


def played(done):
    return re.findall(r"(?m)^(?:PASSED|FAILED) +(.*)", done.out)


def test_only_what_failed_is_repeated_and_the_record_is_whole(cli, monkeypatch, broken_lamp):
    short_plan(monkeypatch)
    new(cli)
    assert "no earlier live run" in cli(*SIMULATE, "--failed").err
    done = cli(*SIMULATE, "-o", "first", "--lang", "zh")
    assert (done.status, done.out.splitlines()[-1]) == (1, "2 passed, 1 failed")
    assert "乙站接车表示灯：灭灯" in text_of("first/record.html")
    assert english_in("first") == set()
    done = cli(*SIMULATE, "--resume")
    assert (done.status, played(done)) == (1, [])
    broken_lamp["on"] = False
    done = cli(*SIMULATE, "--failed", "-o", "second")
    assert (done.status, played(done)) == (0, ["甲站 to 乙站: normal working"])
    assert done.out.endswith("3 passed, 0 failed\n")
    assert text_of("second/record.html").count("This result is from an earlier run") == 2
    write(Path("pair.yaml"), Path("pair.yaml").read_text("utf-8") + "pulse_time: 2s\n")
    assert "has changed since the last run" in cli(*SIMULATE, "--failed").err


def test_an_interrupted_run_writes_its_record_and_resumes(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("BLOCKPOST_HOME", str(tmp_path / "home"))
    short_plan(monkeypatch)
    new(cli)
    skip = stand_in.StandInConnection.skip

    def ctrl_c(connection, scans):
        if connection.time_ms > 5000:
            raise KeyboardInterrupt
        skip(connection, scans)

    with monkeypatch.context() as patch:
        patch.setattr(stand_in.StandInConnection, "skip", ctrl_c)
        done = cli(*SIMULATE, "-o", "first")
    assert (done.status, done.out.splitlines()[-1]) == (3, "1 passed, 0 failed, 2 skipped")
    assert "Tests 2–3: the test was interrupted" in text_of("first/record.html")
    [saved] = (tmp_path / "home").glob("live-tests/*")
    saved.write_bytes(saved.read_bytes()[:-40])  # as after a power cut
    done = cli(*SIMULATE, "--resume", "-o", "first")
    assert (done.status, len(played(done)), done.out.splitlines()[-1]) == (
        0,
        2,
        "3 passed, 0 failed",
    )


def test_a_run_that_was_saved_in_format_1_can_be_resumed(cli, monkeypatch, tmp_path):
    """It holds one result. Its first line is made here, because the hash follows the plan."""
    monkeypatch.setenv("BLOCKPOST_HOME", str(tmp_path / "home"))
    short_plan(monkeypatch, 2)
    new(cli)
    cli(*SIMULATE)
    [saved] = (tmp_path / "home").glob("live-tests/*")
    released = Path(__file__).parents[2] / "released" / "saved-result-1.json"
    saved.write_text(saved.read_text().splitlines()[0] + "\n" + released.read_text())
    done = cli(*SIMULATE, "--resume")
    assert (done.status, played(done)) == (0, ["甲站 to 乙站: normal working"])


def test_an_unreachable_device_gives_no_record(cli):
    new(cli)
    done = cli("commission", "pair.yaml", "--yes")
    assert (done.status, "refused" in done.out, list(Path().glob("*record*"))) == (3, True, [])


@pytest.fixture
def plc(cli, tmp_path):
    """A bench and a PLC in processes of their own. In the PLC, two lamps are swapped."""
    new(cli, "64d", "modbus", "甲站,乙站", "--wiring", "bench.yaml")
    bench = Path("bench.yaml").read_text("utf-8").replace("{protocol:", "{timeout: 10s, protocol:")
    write(Path("bench.yaml"), bench)
    write(Path("pair.yaml"), Path("pair.yaml").read_text("utf-8") + "watchdog: 60s\n")
    write(Path("plc.yaml"), re.sub("乙站.([FJ])BD", lambda m: f"乙站.{'FJ'[m[1] == 'F']}BD", bench))
    with (
        background(tmp_path, "field", "pair.yaml", ready="The field is ready"),
        background(tmp_path, "run", "pair.yaml", "--wiring", "plc.yaml", ready=" ok"),
    ):
        yield load_config("pair.yaml").wiring.devices[0].port


def test_it_asks_before_it_writes_and_then_names_swapped_wires(cli, plc, monkeypatch):
    short_plan(monkeypatch, 2)
    monkeypatch.setattr(session, "_LATE_MS", 10_000)
    with Proxy(plc) as proxy:
        watched = Path("bench.yaml").read_text("utf-8").replace(str(plc), str(proxy.port))
        write(Path("watched.yaml"), watched)
        for answer, status in (("maybe\nn\n", 3), ("", 2)):
            monkeypatch.setattr("sys.stdin", io.StringIO(answer))
            done = cli("commission", "pair.yaml", "--wiring", "watched.yaml", "-o", "out")
            assert f"127.0.0.1:{proxy.port}): coil 0 to coil 11, hr 0 to hr 1" in done.out
            assert (done.status, writes(proxy), Path("out").exists()) == (status, [], False)
    monkeypatch.setattr("sys.stdin", io.StringIO("y\n"))
    done = cli("commission", "pair.yaml", "--no-proofs", "--tolerance", "1s", "-o", "out")
    assert done.status == 1
    assert "乙站.FBD (hr 106) and 乙站.JBD (hr 107) seem to be swapped" in done.out.splitlines()
    text = text_of("out/record.html")
    assert ("Wiring fault suspected" in text, "No equipment" in text) == (True, False)


@pytest.mark.long
@pytest.mark.skipif(not all(map(shutil.which, ("chromium", "pdftotext"))), reason="no browser")
def test_every_printed_page_of_a_simulation_says_so(cli):
    new(cli)
    cli(*SIMULATE, "-o", "out", "--lang", "zh")
    page = Path("out/record.html").resolve().as_uri()
    flags = ("--headless", "--no-sandbox", "--disable-gpu", "--print-to-pdf=record.pdf")
    subprocess.run(["chromium", *flags, page], check=True, capture_output=True)
    text = subprocess.run(["pdftotext", "record.pdf", "-"], capture_output=True, text=True).stdout
    pages = text.split("\f")[:-1]
    assert len(pages) > 10
    assert all("未试验任何设备" in each for each in pages)
    assert "批准人" in pages[0]
