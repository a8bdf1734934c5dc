"""Stored events, as they are shown in each language."""

import pytest

from blockpost.runtime.control.event_text import entry_line, kind_text
from blockpost.runtime.control.snapshot import EVENT_KINDS, PANEL_LOST, Event
from blockpost.runtime.messages import using_lang

RUNTIME_TEXT = "its time is up"  # an operator or an author may write the same words


def shown(*fields):
    """The line without its time and scan."""
    return entry_line(Event(1, 1_800_000_000, *fields))[34:]


@pytest.mark.parametrize(
    ("event", "english", "chinese"),
    [
        (("input", "run", "failed"), "run failed", "run failed"),
        (("command", "mode", "set hold"), "mode set hold", "mode 设为 hold"),
        (("command", "", "restart"), "restart", "重新启动"),
        (("force", "lamp", "ok"), "lamp ok", "lamp ok"),
        (("force", "lamp", ""), "lamp lifted", "lamp 解除"),
        (("sealed", "key", "2", "forced"), "key use 2: forced", "key 第 2 次使用：由强制引起"),
        (("alarm", "device 甲", "cleared"), "device 甲 cleared", "设备 甲 恢复"),
        (("run", "store missing", "halted"), "store missing halted", "store missing 已停机"),
        (("future", "x", "y", "z"), "x y: z", "x y：z"),
    ],
)
def test_only_the_words_of_the_runtime_are_translated(event, english, chinese):
    assert shown(*event) == f"{event[0]:<7}  {english}"
    with using_lang("zh"):
        assert shown(*event).split(maxsplit=1)[1] == chinese


@pytest.mark.parametrize("kind", ["command", "force", "sealed", "alarm"])
def test_a_reason_or_a_label_stays_as_it_was_written(kind):
    with using_lang("zh"):
        assert shown(kind, "key", "release", RUNTIME_TEXT).endswith(RUNTIME_TEXT)


@pytest.mark.parametrize(
    "event",
    [
        ("run", "甲", "stopped", RUNTIME_TEXT),
        ("run", "甲", "no longer holds", "invariants that rest on this assumption are suspended"),
        ("command", "甲", "release", PANEL_LOST),
        ("command", "甲", "release", "the panel fell silent"),
        ("device", "甲", "fault", "repetition: an earlier frame came again (3 times)"),
        ("alarm", "device 甲", "raised", "甲 has failed: the other station has stopped"),
        ("alarm", "journal failed", "raised", "the journal cannot be written: File too large"),
    ],
)
def test_present_and_former_details_are_wholly_chinese(event):
    with using_lang("zh"):
        assert not any(each.isascii() and each.isalpha() for each in shown(*event))


def test_every_kind_has_a_chinese_name_that_keeps_the_columns():
    with using_lang("zh"):
        for kind in EVENT_KINDS:
            name = kind_text(Event(1, 0, kind, "x"))
            assert not name.isascii()
            assert shown(kind, "x").index("x") + len(name) == len("command  ")


@pytest.mark.parametrize("station", ["North Yard", "device room"])
def test_the_alarm_of_a_point_is_not_translated_when_its_station_has_a_space(station):
    with using_lang("zh"):
        line = shown("alarm", f"{station}.lost", "raised", RUNTIME_TEXT)
    assert line.endswith(f" {station}.lost 发生：{RUNTIME_TEXT}")


def test_the_alarm_of_an_invariant_is_translated_when_its_name_has_a_dot():
    with using_lang("zh"):
        line = shown("alarm", "invariant dark (A.block)", "raised", RUNTIME_TEXT)
    assert "invariant" not in line
    assert RUNTIME_TEXT not in line
