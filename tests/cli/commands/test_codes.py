import csv
import os

from support import blockpost, write
from support.auto_block import pair


def rows(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_it_prints_both_directions_in_the_order_of_travel():
    table = rows(blockpost("codes", "auto-block", "--lang", "en").stdout)
    turn = table.index("From B to A S6 S5 S4 S3 S2 S1")
    assert "Home double_yellow L L L LU U2 UU" in table[:turn]
    assert "Train in S5 L LU U HU U HU" in table[:turn]
    assert "Train in S5 HU L L LU U HU" in table[turn:]


def test_it_shows_aspects_in_chinese_and_counts_axles_where_there_is_no_track_circuit(tmp_path):
    path = write(tmp_path / "line.yaml", str(pair(["a", "b", "c"], detection="axle-counter")))
    result = blockpost("codes", path, "--show", "signal", "--lang", "zh", encoding="utf-8")
    assert rows(result.stdout).count("b 占用 黄灯 红灯 黄灯") == 2


def test_a_long_line_is_cut_into_bands_that_fit():
    result = blockpost(
        "codes", "auto-block-boards", "--lang", "en", env=os.environ | {"COLUMNS": "60"}
    )
    assert max(map(len, result.stdout.splitlines())) <= 60
    assert "Train in 2167G L5 L4 L3 L2" in rows(result.stdout)


def test_it_writes_a_sheet_and_keeps_a_file_that_is_there(tmp_path):
    command = ("codes", "auto-block", "--show", "hz", "--lang", "en", "-o", tmp_path / "codes.csv")
    assert blockpost(*command).returncode == 0
    table = list(csv.reader((tmp_path / "codes.csv").read_text("utf-8-sig").splitlines()))
    assert ["Home red", "11.4", "11.4", "11.4", "13.6", "16.9", "26.8"] in table
    assert blockpost(*command).returncode == 2


def test_a_config_without_codes_is_refused():
    result = blockpost("codes", "64d")
    assert result.returncode == 2
    assert "no coded line" in result.stderr
