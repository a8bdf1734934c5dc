"""Writes a run as an ordinary scenario file.

The file's name, keys and values are the same in every language. Only the comments at its top follow
the reader's language.
"""

from __future__ import annotations

import os
import re
import tempfile
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import dropwhile
from pathlib import Path

from ...runtime.messages import english, tr, tr_english
from ...runtime.model.program import LINK_CONNECTED, Point, Program, Role
from ...runtime.model.values import BOOL
from ...runtime.reading.durations import format_duration
from ..bench import PRESS_MS
from ..formats.yaml_text import config_reference, flow
from ..scenarios.files import load_scenarios
from ..scenarios.player import FAILED, play
from .checker import CheckerError
from .claims import Claim
from .runs import Runner, Trajectory
from .shorten import shortened
from .story import story
from .subjects import Subject
from .world_prover import without_unread_rungs


def counterexample(subject: Subject, claim: Claim, run: Trajectory, folder: Path) -> str:
    """Returns the text of a scenario, for a file in the folder, that violates the invariant.

    The run is shortened first. The scenario is read back and played, to check that it fails.
    """
    world = subject.config.world
    runner = Runner(without_unread_rungs(subject.program) if world else subject.program)
    run = shortened(runner, claim.goal, run, world.choices if world else ())
    end_ms = run.scans * subject.program.period_ms
    name = english("Counterexample: {title}", title=claim.title)
    label = subject.program.points[claim.copies[0].slot].notes.zh or claim.title
    # The label is the user's text, so it is added after the translation.
    zh = tr_english(english("Counterexample: {title}", title=""), "zh") + label
    doc = english("Found by blockpost verify.")
    doc += " " + english("The invariant is broken at {time}.", time=format_duration(end_ms))
    text_of = partial(scenario_text, subject, run, name, world_claims=bool(claim.added_by))
    with tempfile.TemporaryDirectory() as trial:
        path = save(text_of(doc, Path(trial)), name, Path(trial))
        result = play(load_scenarios([path])[0], quick=True)
    if result.status != FAILED:
        raise CheckerError(
            tr("the scenario written for '{title}' does not break it.", title=claim.title)
        )
    if result.steps[-1].end_ms < end_ms:
        doc += " " + english("Another invariant breaks before that, and stops the scenario.")
    comments = [f"# {line}\n" for line in story(runner, world, claim, run)] if world else []
    return "".join(comments) + text_of(doc, folder, zh=zh)


def scenario_text(
    subject: Subject,
    run: Trajectory,
    name: str,
    doc: str,
    folder: Path,
    expected: Mapping[Point, int] | None = None,
    *,
    zh: str = "",
    world_claims: bool = False,
) -> str:
    """Returns the text of a scenario, for a file in the folder, that plays the run.

    `zh` is its Chinese name. `doc` is text from `english`. For a reader of Chinese, a comment
    gives its translation.
    """
    period = format_duration(subject.program.period_ms)
    lines = []
    translated_doc = tr_english(doc)
    if translated_doc != doc:
        lines.append(f"# {translated_doc}")
    lines.append("format: 1")
    lines.append(f"name: {flow(' '.join(name.split()))}")
    if zh:
        lines.append(f"zh: {flow(' '.join(zh.split()))}")
    lines.append(f"doc: {flow(doc)}")
    lines.append(f"config: {flow(config_reference(subject.config.path, folder))}")
    if subject.config.world:
        lines.append("world: true")
    if world_claims:
        lines.append("world_claims: true")
    if subject.narrowed:
        lines.append(f"options: {flow(subject.narrowed)}")
    if subject.program.period_ms != subject.own_period_ms:
        lines.append(f"scan: {period}")
    if run.start != "ready":
        lines.append(f"start: {run.start}")
    steps = list(_StepWriter(Runner(subject.program)).steps(run))
    if expected:
        steps.append(f"expect: {_values(expected)}")
    if not steps:
        steps.append(f"wait: {period}")
    lines.append("steps:")
    lines += [f"  - {step}" for step in steps]
    return "\n".join(lines) + "\n"


def save(text: str, title: str, folder: Path) -> Path:
    """Saves a scenario under a name made from the title, and returns its path.

    No file is overwritten. If the name belongs to a different file, a number is added to it.
    """
    folder.mkdir(parents=True, exist_ok=True)
    stem = re.sub(r"\W+", "-", title.lower()).strip("-")[:60] or "scenario"
    data = text.encode()
    path = folder / f"{stem}.yaml"
    number = 1
    while os.path.lexists(path):
        if path.is_file() and _content(path.read_bytes()) == _content(data):
            return path
        number += 1
        path = folder / f"{stem}-{number}.yaml"
    path.write_bytes(data)
    return path


def _content(data: bytes) -> list[bytes]:
    """Returns a file's lines without the comment at the top, which depends on the language."""
    return list(dropwhile(lambda line: line.startswith(b"#"), data.split(b"\n")))


def _listed(names: list[str]) -> str:
    return flow(names[0] if len(names) == 1 else names)


def _values(raws: Mapping[Point, int]) -> str:
    return flow({point.name: point.type.format(raw) for point, raw in raws.items()})


class _StepWriter:
    """Turns a run into the steps that a person would write, such as `press` and `power_cycle`."""

    def __init__(self, runner: Runner) -> None:
        self.program: Program = runner.program
        self.at_rest = runner.at_rest
        self.triggers = {each.trigger: each.station or "all" for each in self.program.restarts}
        inputs = [point for point in self.program.points if point.role is Role.INPUT]
        # If no input has a kind, any boolean input may be written as a button.
        kind = "button" if any(point.notes.kind for point in inputs) else ""
        self.buttons = {p.slot for p in inputs if p.notes.kind == kind and p.type == BOOL}

    def steps(self, run: Trajectory) -> Iterator[str]:
        now = dict(self.at_rest)
        stretches = [(self.at_rest | dict(inputs), scans) for inputs, scans in run.stretches]
        while stretches:
            inputs, scans = stretches.pop(0)
            restarting = [name for slot, name in self.triggers.items() if inputs[slot]]
            inputs = inputs | dict.fromkeys(self.triggers, 0)
            pressed = []
            if stretches and not restarting:
                following, _ = stretches[0]
                pressed = self._pressed(now, inputs, following)
            released = inputs | dict.fromkeys(pressed, 0)
            yield from self._changes(now, released)
            now = released
            if restarting:
                yield from [f"power_cycle: {_listed(restarting)}"] * scans
            elif pressed:
                yield self._press(pressed, scans)
                # A press ends with one scan released, which is taken from the next stretch.
                _, scans_after = stretches.pop(0)
                if scans_after > 1:
                    stretches.insert(0, (released, scans_after - 1))
            else:
                yield f"wait: {format_duration(scans * self.program.period_ms)}"

    def _pressed(
        self, before: dict[int, int], inputs: dict[int, int], after: dict[int, int]
    ) -> list[int]:
        """Finds the buttons pressed for this stretch only, if nothing else changes as it ends."""
        pressed = [
            slot for slot in sorted(self.buttons) if inputs[slot] > before[slot] and not after[slot]
        ]
        released = inputs | dict.fromkeys(pressed, 0)
        return pressed if after == released else []

    def _press(self, buttons: list[int], scans: int) -> str:
        names = _listed([self.program.points[slot].name for slot in buttons])
        held_ms = scans * self.program.period_ms
        if held_ms == PRESS_MS:
            return f"press: {names}"
        return f"press: {names}\n    for: {format_duration(held_ms)}"

    def _changes(self, before: Mapping[int, int], after: Mapping[int, int]) -> Iterator[str]:
        """Yields the steps that change the inputs from one set of values to the other."""
        values = {}
        for slot, raw in after.items():
            point = self.program.points[slot]
            if raw != before[slot] and point.name == LINK_CONNECTED:
                yield "mend: link" if raw else "cut: link"
            elif raw != before[slot]:
                values[point] = raw
        if values:
            yield f"set: {_values(values)}"
