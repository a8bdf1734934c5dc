"""Opens the right kind of source for a name, and lists what else could be opened."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ...runtime.config.library import find_config, shipped
from ...runtime.config.loader import load_config
from ...runtime.journal.reader import Journal
from ...runtime.messages import tr, tr_label
from ...runtime.reading.document import Mapping
from ...runtime.reading.yaml_reader import read_documents
from ...workbench.scenarios.files import load_scenarios
from .base import Source, clock_face
from .recordings import JournalRecording, ScenarioRecording
from .simulation import Simulation

_SQLITE = b"SQLite format 3"


class Opening(NamedTuple):
    """Another source that the panel offers to open."""

    title: str
    open: Callable[[], Source]


def open_source(name: str) -> Source:
    """Opens a config, a scenario file, a journal or a state folder. Raises InputError."""
    if name not in shipped("examples") and os.path.isdir(name):
        return open_journal(Path(name))
    path = find_config(name, Path())
    if not path.is_file():  # a pipe can be read only once
        return Simulation(load_config(name))
    with path.open("rb") as file:
        if file.read(len(_SQLITE)) == _SQLITE:
            return open_journal(path)
    if any(isinstance(each, Mapping) and each.get("steps") for each in read_documents(path)):
        return ScenarioRecording(load_scenarios([path])[0])
    return Simulation(load_config(name))


def open_journal(path: Path, run: int | None = None) -> JournalRecording:
    journal = Journal(path)
    return JournalRecording(journal, journal.run(run))


def openings(source: Source) -> list[Opening]:
    """Lists the runs of the same journal or the scenarios of the same file, then the examples."""
    found = []
    if isinstance(source, JournalRecording):
        for run in reversed(source.journal.runs()):
            title = tr("Run {number}", number=run.number)
            opener = partial(open_journal, source.journal.path, run.number)
            found.append(Opening(f"{title}  {clock_face(run.started)}", opener))
    elif isinstance(source, ScenarioRecording):
        for scenario in load_scenarios([source.scenario.position.file]):
            title = tr_label(scenario.name, scenario.zh)
            found.append(Opening(title, partial(ScenarioRecording, scenario)))
    return found + [Opening(name, partial(open_source, name)) for name in shipped("examples")]
