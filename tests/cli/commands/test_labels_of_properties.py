"""What `run` and `log` say of assumptions, invariants and alarms, in processes of their own."""

from blockpost.runtime.journal.playback import snapshot_at
from blockpost.runtime.journal.reader import Journal
from support import blockpost, write

LOGIC = """
    format: 1
    scope: station
    rungs:
      late: {when: not powering_up, pick: 100ms}
      later: {when: not powering_up, pick: 300ms}
      lost: {when: late, kind: alarm}
    assumptions:
      it is early: {holds: not late, zh: 时间尚早}
    invariants:
      never later: {holds: not later, zh: 不得超时}
"""


def test_properties_have_their_chinese_labels_and_are_stored_by_name(tmp_path):
    write(tmp_path / "logic.yaml", LOGIC)
    pair = "{format: 1, system: logic.yaml, stations: [device room], watchdog: 60s}"
    write(tmp_path / "pair.yaml", pair)

    def output(*arguments):
        return blockpost(*arguments, "--state", "s", cwd=tmp_path, encoding="utf-8").stdout

    ran = output("run", "pair.yaml", "--for", "1500ms", "--lang", "zh")
    for text in (ran, output("log", "--lang", "zh")):
        assert "时间尚早 不再成立" in text
        assert "不得超时" in text
        assert "never later" not in text
        assert "device room.lost" in text  # it only starts like the alarm of a device
    stored = output("log", "--json", "--lang", "zh")
    assert '"it is early"' in stored
    assert "the invariant 'never later" in stored
    assert "it is early no longer holds" in output("log")
    with Journal(tmp_path / "s") as journal:
        replayed = snapshot_at(journal, journal.run(), journal.run().last_scan)
    assert "不得超时" in next(
        each.zh for each in replayed.alarms if each.name == "invariant broken"
    )
