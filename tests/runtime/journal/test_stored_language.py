"""A journal holds the same data in every language, and is shown in either."""

import json
import re
import sqlite3
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import pytest

from blockpost.runtime.control.event_text import entry_line
from blockpost.runtime.control.snapshot import DeviceStatus
from blockpost.runtime.journal import ownership, schema
from blockpost.runtime.journal.playback import snapshot_at
from blockpost.runtime.journal.reader import Journal
from blockpost.runtime.messages import using_lang
from support.live import LOGIC, Simulated

CAUSE = "cannot open 127.0.0.1:1 to 127.0.0.1:2: Address already in use"
GUARDED = LOGIC | {"invariants": {"dark": "not lamp"}}


def eventful_run(folder, lang, halt):
    """Alarms, a device that fails, a sealed button, a lost panel, and a halt."""

    def script():
        sim.set(trip=1)
        sim.statuses = [DeviceStatus("plc", False, None, CAUSE)]
        sim.send("hold", "reset", reason="its time is up")
        yield 2
        sim.loop.release_buttons("panel")
        sim.send("acknowledge")
        yield 2
        if halt == "invariant broken":
            sim.set(go=1)
        else:
            sim.send("force", "slow", "true")
            yield 2
            sim.now += 1.5
        yield 3
        sim.send("restart")
        yield 2

    folder.mkdir()
    with using_lang(lang), pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)  # the journal names its folder
        patch.setattr(ownership, "time", SimpleNamespace(time=lambda: 1.0))
        patch.setattr(ownership, "secrets", SimpleNamespace(token_hex=str))
        sim = Simulated(Path("state"), GUARDED)
        sim.play(script())
    return sim


def stored(folder):
    with closing(sqlite3.connect(folder / "state" / schema.FILE_NAME)) as database:
        return list(database.iterdump())


@pytest.mark.parametrize("halt", ["invariant broken", "scan watchdog"])
def test_both_languages_store_and_send_the_same(tmp_path, halt):
    english = eventful_run(tmp_path / "en", "en", halt)
    chinese = eventful_run(tmp_path / "zh", "zh", halt)
    assert set(english.alarms) == {"store missing", "device plc", "tripped", halt}
    assert stored(tmp_path / "en") == stored(tmp_path / "zh")
    assert english.loop.shown() == chinese.loop.shown()
    checkpoint = schema.pack_checkpoint(english.loop.shown())
    assert checkpoint == schema.pack_checkpoint(chinese.loop.shown())
    for _, _, en, zh, *_ in json.loads(schema.unpack(checkpoint))["alarms"]:
        assert (en.isascii(), zh.isascii()) == (True, False)


def test_an_english_run_is_shown_in_chinese(tmp_path):
    sim = eventful_run(tmp_path / "en", "en", "scan watchdog")
    with Journal(tmp_path / "en" / "state") as journal, using_lang("zh"):
        text = "\n".join(map(entry_line, journal.events()))
        replayed = snapshot_at(journal, journal.run(), journal.run().last_scan)
    assert set(
        re.findall(r"[a-z]+(?: [a-z]+)+", text.replace(" true", "").replace(" false", ""))
    ) == {
        "its time is up",  # the operator's reason
    }
    assert "plc 故障：无法打开从 127.0.0.1:1 到 127.0.0.1:2 的通道：地址已被占用" in text
    assert {each.name: each.zh for each in replayed.alarms} == {
        name: alarm.zh for name, alarm in sim.alarms.items()
    }
