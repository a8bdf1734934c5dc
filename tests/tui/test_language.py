"""The panel speaks Chinese, and the key `l` changes everything on the screen at once."""

import re
import subprocess

import pytest

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.control.snapshot import Command
from blockpost.runtime.messages import current_lang, tr_doc, using_lang
from blockpost.tui.drawing import palette, symbols
from blockpost.tui.sources.opening import open_source
from blockpost.tui.sources.simulation import Simulation
from blockpost.tui.views import VIEWS
from blockpost.tui.widgets import bars
from support import blockpost, write
from support.panel import scene_of, user_of

UNSAFE = """
    format: 1
    inputs: [a]
    rungs:
      late: {when: a, pick: 1s, kind: lamp}
    invariants:
      never late: not late
    """


def logic(**keys):
    return Simulation(load_config({"format": 1, **keys}))


def test_the_title_names_the_pair_even_while_a_force_replaces_it():
    source = logic(name="北线 [b]", inputs=["a"], rungs={"b": {"when": "a", "kind": "lamp"}})
    for command in (Command("acknowledge"), Command("force", "a", "true")):
        source.send(command)
        source.advance(1)
        bar, _ = bars.title(source, source.snapshot(), 80)
        assert "北线 [b]" in str(bar)


async def screens_of_every_view(user):
    screens = []
    for number in range(1, len(VIEWS) + 1):
        await user.press(str(number))
        screens.append(await user.screen())
    return screens


async def test_after_the_language_key_every_view_is_as_if_it_had_started_in_chinese():
    async with user_of("64d", "en", size=(100, 40)) as user:
        user.wait(1)
        assert "1 Desk" in (await screens_of_every_view(user))[0]
        await user.press("l")
        switched = await screens_of_every_view(user)
        await user.press("l")
        assert current_lang() == "en"
    async with user_of("64d", "zh", size=(100, 40)) as user:
        user.wait(1)
        assert await screens_of_every_view(user) == switched
    assert "1 盘面" in switched[0]


def test_the_failure_of_a_recorded_scenario_follows_the_language(tmp_path):
    source = open_source(str(write(tmp_path / "unsafe.yaml", UNSAFE)))
    source.send(Command("set", "a", "true"))
    source.pass_time(5)
    assert source.snapshot().alarms[0].zh == "不变式被违反：never late"
    source.script.save(path := tmp_path / "saved.yaml")

    def opened_at_its_end():
        recording = open_source(str(path))
        recording.seek(recording.last)
        return recording

    opened_in_english = opened_at_its_end()
    assert opened_in_english.caption().startswith("Failed: ")
    with using_lang("zh"):
        assert opened_in_english.caption().startswith("失败：")
        assert opened_in_english.caption() == opened_at_its_end().caption()


def test_a_saved_scenario_is_the_same_in_both_languages(tmp_path):
    saved = []
    for lang in ("en", "zh"):
        with using_lang(lang):
            source = open_source("64d")
            source.send(Command("press", "A.BSA"))
            source.pass_time(6)
            (tmp_path / lang).mkdir()
            source.script.save(tmp_path / lang / "saved.yaml")
        saved.append((tmp_path / lang / "saved.yaml").read_bytes())
    assert saved[0] == saved[1]


def test_a_users_doc_is_not_translated_and_still_gives_a_lamp_its_colour():
    lamp = {"when": "a", "kind": "lamp", "doc": "My own green lamp."}
    source = logic(inputs=["a"], rungs={"plain": lamp, "labelled": lamp | {"zh": "绿灯"}})
    source.send(Command("set", "a", "true"))
    source.pass_time(1)
    scene = scene_of(source, "zh")
    ladder = str(VIEWS["ladder"].draw(scene))
    assert "plain  My own green lamp." in ladder and "labelled  绿灯" in ladder
    assert symbols.lamp(scene, source.program.point("plain")) == ("●", palette.GREEN)


def test_a_users_name_for_an_invariant_is_not_translated():
    name = "Rule 3. timed out"  # its second sentence is also a message of ours
    source = logic(inputs=["a"], rungs={"lamp": "a"}, invariants={name: "not lamp"})
    source.send(Command("set", "a", "true"))
    source.pass_time(1)
    (alarm,) = source.snapshot().alarms
    assert (alarm.en, alarm.zh) == (f"Invariant broken: {name}", f"不变式被违反：{name}")


async def test_the_doc_of_a_shipped_sealed_button_is_shown_in_its_translation():
    async with user_of("64d", "zh") as user:
        doc = user.panel.source.program.point("A.SGA").notes.doc
        await user.press("s")
        assert tr_doc(doc)[:8] in await user.screen()


def test_a_chinese_relay_name_is_not_cut():
    source = logic(inputs=["a"], rungs={"闭塞继电器": {"when": "a", "kind": "relay"}})
    assert "闭塞继电器↓" in str(VIEWS["relays"].draw(scene_of(source)))


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_the_tabs_fit_80_columns(lang):
    assert bars.tabs(scene_of(open_source("64d"), lang), "desk").width <= 80 - len(" 99!")


def test_the_commands_speak_chinese_and_keep_their_exit_status():
    result = blockpost("demo", "--lang", "zh", stdin=subprocess.DEVNULL)
    assert result.returncode == 2 and "控制台须在终端中运行" in result.stderr
    assert re.search("--view-only +只查看", blockpost("panel", "--lang", "zh", "-h").stdout)
