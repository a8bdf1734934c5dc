"""Saving a simulation, and stepping through recordings."""

import random

import pytest

from blockpost.adapters.field.equipment import possible_faults
from blockpost.runtime.control.snapshot import Command
from blockpost.runtime.messages.errors import InputError
from blockpost.tui.content.history import History
from blockpost.tui.content.plan import Plan, is_button
from blockpost.tui.sources.opening import open_source
from blockpost.workbench.scenarios.files import load_scenarios
from blockpost.workbench.scenarios.player import FAILED, PASSED, play
from support import write

UNSAFE = """
    format: 1
    inputs: [a]
    rungs:
      late: {when: a, pick: 1s, kind: lamp}
    invariants:
      never late: not late
    """


def meddle(source, chance):
    controls = [point for place in Plan(source.program).places.values() for point in place.controls]
    point, fault = chance.choice(controls), chance.choice(possible_faults(source.program))
    what = chance.randrange(8)
    if what == 0:
        source.do({"train": chance.choice(source.program.stations), "signallers": True})
    elif what == 1:
        source.do({chance.choice(["inject", "clear"]): {fault.kind: fault.point.name}})
    elif what == 2:
        source.do(chance.choice([{"cut": "link"}, {"mend": "link"}, {"power_cycle": "A"}]))
    elif is_button(point) or point.notes.sealed:
        action = chance.choice(["press", "press", "hold", "release"])
        source.send(Command(action, point.name, reason="test"))
    else:
        source.send(Command("set", point.name, point.type.format(chance.randrange(2))))


@pytest.mark.parametrize("example", ["64d", "auto-block"])
@pytest.mark.parametrize("seed", range(3))
def test_a_saved_session_plays_back_scan_for_scan(tmp_path, example, seed):
    source, chance, states = open_source(example), random.Random(seed), {}
    source.send(Command("force", "A.io_ok", "true"))  # meddling is not bound by the invariants
    for _ in range(40):
        meddle(source, chance)
        if scans := chance.choice([0, 1, 25, 26, 90, 400]):
            source.advance(scans - 1)
            source.bench.scan()
            states[source.bench.engine.scans] = source._log.book.snapshot().state
    source.advance(30)
    source.script.save(path := tmp_path / "saved.yaml")
    assert play(load_scenarios([path])[0]).status == PASSED
    recording = open_source(str(path))
    for scan in chance.sample(sorted(states), len(states)):
        recording.seek(scan)
        assert recording.snapshot().state == states[scan]


def test_a_broken_invariant_stops_time_and_is_saved_as_a_counterexample(tmp_path):
    source = open_source(str(write(tmp_path / "unsafe.yaml", UNSAFE)))
    source.send(Command("set", "a", "true"))
    source.pass_time(5)
    assert source.paused and source.snapshot().time == 1.02
    assert [alarm.en for alarm in source.snapshot().alarms] == ["Invariant broken: never late"]

    (tmp_path / "out").mkdir()
    source.script.save(path := tmp_path / "out" / "broken.yaml")
    assert play(load_scenarios([path])[0]).status == FAILED
    recording = open_source(str(path))
    history, late = History(recording.snapshot()), recording.program.point("late")
    recording.seek(10**6)
    history.follow(recording.snapshot())
    assert "never late" in recording.caption()
    assert history.levels(late) == [(0, 0), (51, 1)]
    recording.to_previous_change()
    history.follow(recording.snapshot())
    assert not recording.snapshot().alarms and history.levels(late) == [(0, 0)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"SQLite format 3\0junk", "journal"), (b"steps: [wait: 1s]", "config"), (b"", "empty")],
)
def test_what_cannot_be_opened_names_the_cause(tmp_path, content, cause):
    (path := tmp_path / "file").write_bytes(content)
    with pytest.raises(InputError) as raised:
        open_source(str(path))
    assert cause in str(raised.value).removeprefix(str(path))
