"""A config loads to the same program, with the same mistakes, in both languages."""

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.messages import catalogue, tr_doc, using_lang
from blockpost.runtime.messages.errors import InputError
from blockpost.runtime.model.program_json import logic_hash, program_to_json
from support import blockpost, write

WRONG = """
    format: 1
    scan: 10
    inputs: {start: , n: 0..9}
    rungs:
      a: strat
      b: n
      c: other.start
      ｛d｝: start
"""


def test_the_stored_program_does_not_depend_on_the_language():
    with using_lang("zh"):
        in_chinese = program_to_json(load_config("64d-modbus").program)
    assert in_chinese == program_to_json(load_config("64d-modbus").program)


@pytest.mark.parametrize(
    ("name", "en", "zh"),
    [
        ("A.powering_up", "Powering up", "上电"),
        ("A.io_ok", "I/O healthy", "采集正常"),
        ("A.link_ok", "Link", "通道正常"),
        ("link.connected", "Link connected", "通道连通"),
        ("plc.ok", "Device healthy", "设备正常"),
    ],
)
def test_a_built_in_point_has_both_labels_and_a_translated_doc(name, en, zh):
    notes = load_config("64d-s7").program.point(name).notes
    assert (notes.en, notes.zh) == (en, zh)
    with using_lang("zh"):
        assert notes.doc.isascii()
        assert tr_doc(notes.doc).endswith("。")


@pytest.mark.parametrize("content", [None, b"", b"not a catalogue"])
def test_a_config_loads_in_english_with_a_missing_or_damaged_catalogue(
    tmp_path, monkeypatch, content
):
    usual = load_config("64d-modbus").program
    compiled = tmp_path / "blockpost.mo"
    if content is not None:
        compiled.write_bytes(content)
    monkeypatch.setattr(catalogue, "COMPILED", compiled)
    catalogue.chinese_catalogue.cache_clear()
    program = load_config("64d-modbus").program
    assert logic_hash(program) == logic_hash(usual)
    assert program.point("A.io_ok").notes.zh == "I/O healthy"


def mistakes(path, lang):
    with using_lang(lang), pytest.raises(InputError) as caught:
        load_config(path)
    return caught.value.problems


def test_mistakes_are_in_chinese_at_the_same_positions(tmp_path):
    path = write(tmp_path / "f.yaml", WRONG)
    chinese = mistakes(path, "zh")
    assert [each.position for each in chinese] == [each.position for each in mistakes(path, "en")]
    assert [each.message for each in chinese] == [
        "时长 10 没有单位。请写 10s 或 10ms。",
        "未知的接点 'strat'。是否应为 start？",
        "n 是范围为 0..9 的数，但此处需要布尔值（true 或 false）。"
        "请用 == 比较它，或为梯级指定 'type:'。",
        "other.start 需要有两个车站，且梯级须在其中一站运行。请先用 first、last 或 given() 判断。",
        "'｛d｝' 不能用作名称。其中有全角花括号：请改为半角的 { 和 }。",
    ]


def test_check_speaks_chinese_and_keeps_its_exit_status(tmp_path):
    good = blockpost("check", "64d", "--lang", "zh")
    assert good.returncode == 0
    assert good.stdout.startswith("64d: 检查通过。")
    write(tmp_path / "f.yaml", WRONG)
    bad = blockpost("check", "f.yaml", "--lang", "zh", cwd=tmp_path)
    assert bad.returncode == 2
    assert bad.stderr.startswith("f.yaml:2:7: 时长")
