"""State folders for tests: written, opened again, and copied from earlier releases."""

import shutil
from pathlib import Path

from blockpost.runtime.config.loader import load_config
from blockpost.runtime.journal.playback import Playback, differences
from blockpost.runtime.journal.reader import Journal

from .live import LOGIC, Simulated

PROGRAM = load_config(LOGIC).program
RELEASED = Path(__file__).parents[1] / "released" / "state"


def released_folder(name, place):
    """Copies a folder that a release wrote, and its station-pair file, to this place."""
    shutil.copy(RELEASED / "north.yaml", place)
    return Path(shutil.copytree(RELEASED / name, place / name))


def files_of(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def started(folder, logic, **more):
    """Runs one scan. Returns the simulation, with what its start restored under `restored`."""
    sim = Simulated(folder, logic, **more)
    state = sim.loop.logbook.snapshot().state
    points = (point for point in sim.program.named.values() if point.retain)
    sim.restored = {point.name: point.type.show(state[point.slot]) for point in points}
    sim.said = {name: alarm.en for name, alarm in sim.loop.logbook.alarms.items()}
    return sim.play(duration_ms=sim.program.period_ms)


def with_rungs(**rungs):
    merged = LOGIC["rungs"] | rungs
    return LOGIC | {"rungs": {name: rung for name, rung in merged.items() if rung}}


def reset_twice(folder, **more):
    def script():
        for reason in ("first", "第二次"):
            sim.send("press", "reset", reason=reason, hold_ms=20)
            yield 3

    sim = Simulated(folder, **more)
    return sim.play(script())


def restarted(folder, logic=LOGIC, **more):
    """Whether the signal is barred, the count, and the alarms, at the next start."""
    sim = Simulated(folder, logic, **more)

    def script():
        found.extend([sim["barred"], sim.program.find("", "resets") and sim["resets"]])
        found.append(list(sim.alarms))
        yield 1

    found = []
    sim.play(script())
    return tuple(found)


def assert_replays(folder):
    with Journal(folder) as journal:
        assert journal.runs()
        for run in journal.runs():
            assert list(differences(Playback(journal, run))) == []
