"""The words of an I/O list are a released format. A list or a comment that was written in one
language is read in the other."""

import csv
import io
from itertools import product
from pathlib import Path

import pytest

from support import write

LANG_PAIRS = list(product(["en", "zh"], repeat=2))
LOGIC = """
format: 1
inputs:
  start: {en: Start button, zh: 启动按钮}
  stop:
rungs:
  lamp: {when: start and not stop, kind: lamp, doc: My own text.}
devices:
  bench: {protocol: modbus-tcp}
io:
  start: not bench di 0  # [station] A
  lamp: bench coil 0
"""
CONNECTION = "protocol: modbus-tcp, host: 127.0.0.1, port: 502, unit: 1"
RELEASED = {
    "en": f"""\
Point,Device,Address,Inverted,Direction,Type,Description,Note,Station,Connection
start,bench,di 0,yes,input,bool,Start button,,A,"{CONNECTION}"
lamp,bench,coil 0,,output,bool,My own text.,,,
stop,,,,input,bool,,,,
""",
    "zh": f"""\
点名,设备,地址,取反,方向,类型,说明,备注,车站,连接参数
start,bench,di 0,是,输入,bool,启动按钮,,A,"{CONNECTION}"
lamp,bench,coil 0,,输出,bool,My own text.,,,
stop,,,,输入,bool,,,,
""",
}


def rows_of(text):
    return list(csv.reader(io.StringIO(text.removeprefix("\ufeff"))))


@pytest.mark.parametrize("lang", RELEASED)
def test_an_export_has_the_released_words(cli, lang):
    write(Path("logic.yaml"), LOGIC)
    exported = cli("export", "io", "logic.yaml", "--lang", lang).out
    assert rows_of(exported) == rows_of(RELEASED[lang])


@pytest.mark.parametrize(("written", "read"), LANG_PAIRS)
def test_an_import_reads_the_released_words_in_any_language(cli, written, read):
    write(Path("logic.yaml"), LOGIC)
    write(Path("list.csv"), RELEASED[written])
    text = cli("import", "list.csv", "--config", "logic.yaml", "--lang", read).out
    lines = [" ".join(line.split()) for line in text.partition("io:\n")[2].splitlines()]
    assert lines == ["start: not bench di 0 # [station] A", "lamp: bench coil 0"]


@pytest.mark.parametrize(("imported", "exported"), LANG_PAIRS)
def test_the_comments_of_an_import_come_back_in_any_language(cli, imported, exported):
    write(Path("list.csv"), "点名,地址,说明,备注\nA.BSA,di 0,左,甲,X1\n备用,di 1,,乙\n")
    cli("import", "list.csv", "--config", "64d", "-o", "w.yaml", "--lang", imported)
    text = cli("export", "io", "64d", "--wiring", "w.yaml", "--lang", exported).out
    header, wired, spare, *_ = rows_of(text)
    assert (header[8], wired[6:9]) == ("Column 5", ["左", "甲", "X1"])
    assert (spare[0], spare[2], spare[7]) == ("备用", "di 1", "乙")


@pytest.mark.parametrize(("written", "read"), [("en", "zh"), ("zh", "en")])
def test_shipped_labels_never_become_remarks(cli, written, read):
    cli("new", "station-block", "--io", "s7", "-o", "p.yaml", "--lang", written)
    cli("export", "io", "p.yaml", "-o", "list.csv", "--lang", read)
    done = cli("import", "list.csv", "--config", "p.yaml", "--lang", written)
    assert "A.BSA: plc" in done.out
    assert "#" not in done.out


def test_a_mistake_in_chinese(cli):
    write(Path("list.csv"), "Point,Address\nA.BSA,0.1\n")
    done = cli("import", "list.csv", "--config", "64d", "--lang", "zh")
    assert done.status == 2
    assert done.err.startswith("list.csv:2:2: 第 2 行 B 列：0.1 不是地址。")
