"""Text that is stored in English is recognised again when it is shown."""

import random
import re

import pytest

from blockpost.runtime.messages import english, tr_english, using_lang
from blockpost.runtime.messages.fixed_english import FIXED_CONTEXT
from support.catalogue import read_catalogue

FIXED = {each.id: each.string for each in read_catalogue() if each.context == FIXED_CONTEXT}
VALUES = ("7", "1.5s", "127.0.0.1:502", "甲站.BSA", "/dev/ttyS0", "{0}", "(a|b)*", "\\1")


def filled(message, rng):
    values = {name: rng.choice(VALUES) for name in re.findall(r"\{(\w+)", message)}
    return english(message, **values), FIXED[message].format(**values)


def test_each_message_is_recognised_with_any_values():
    rng = random.Random(1)
    pairs = [filled(message, rng) for message in FIXED for _ in range(5)]
    assert [text for text, chinese in pairs if tr_english(text, "zh") != chinese] == []


def test_a_cause_is_translated_and_other_values_are_not():
    text = "Invalid value for Permission denied: Permission denied"
    assert tr_english(text, "zh") == "Permission denied 的值无效：权限不足"


def test_unknown_sentences_are_kept_beside_known_ones():
    text = "Something new. Missing command. And more. Of it"
    assert tr_english(text, "zh") == "Something new. 缺少命令。And more. Of it"


@pytest.mark.parametrize("text", ["", " ", ". . ", "a\nb", "已是中文。", "x. " * 100_000], ids=len)
def test_other_text_is_unchanged(text):
    assert tr_english(text, "zh") == text


def test_it_is_made_in_english_and_shown_in_the_current_language():
    with using_lang("zh"):
        text = english("No such command {name}.", name="x")
        assert (text, tr_english(text)) == ("No such command x.", "没有命令 x。")
    assert tr_english(text) == text
