"""A run, written as an ordinary scenario."""

from __future__ import annotations

import os
import re
import tempfile
from collections.abc import Iterator, Mapping
from itertools import count
from pathlib import Path

from ...runtime.model.program import LINK_CONNECTED, Point, Program, Role
from ...runtime.model.values import BOOL
from ...runtime.reading.durations import format_duration
from ..bench import PRESS_MS
from ..formats.yaml_text import config_reference, flow
from ..scenarios.files import load_scenarios
from ..scenarios.player import FAILED, play
from .checker import CheckerError
from .prover import Claim, Subject
from .runs import Runner, Trajectory
from .shorten import shortened


def counterexample(subject: Subject, claim: Claim, run: Trajectory, folder: Path) -> str:
    """The text of a file that is to stand in the folder: shortened, read back and played."""
    run = shortened(Runner(subject.program), claim.goal, run)
    when = format_duration(run.scans * subject.program.period_ms)
    name = f"Counterexample: {claim.title}"
    doc = f"Found by blockpost verify. The invariant is broken at {when}."
    with tempfile.TemporaryDirectory() as trial:
        path = save(scenario_text(subject, run, name, doc, Path(trial)), name, Path(trial))
        result = play(load_scenarios([path])[0], quick=True)
    if result.status != FAILED:
        raise CheckerError(f"the scenario written for '{claim.title}' does not break it.")
    if result.steps[-1].end_ms < run.scans * subject.program.period_ms:
        doc += " Another invariant breaks before that, and stops the scenario."
    return scenario_text(subject, run, name, doc, folder)


def scenario_text(
    subject: Subject,
    run: Trajectory,
    name: str,
    doc: str,
    folder: Path,
    expected: Mapping[Point, int] | None = None,
) -> str:
    period = format_duration(subject.program.period_ms)
    lines = ["format: 1", f"name: {flow(' '.join(name.split()))}", f"doc: {flow(doc)}"]
    lines.append(f"config: {flow(config_reference(subject.config.path, folder))}")
    if subject.narrowed:
        lines.append(f"options: {flow(subject.narrowed)}")
    if subject.program.period_ms != subject.own_period_ms:
        lines.append(f"scan: {period}")
    if run.start != "ready":
        lines.append(f"start: {run.start}")
    steps = list(_StepWriter(Runner(subject.program)).steps(run))
    steps += [f"expect: {_values(expected)}"] if expected else []
    return "\n  - ".join(["\n".join([*lines, "steps:"]), *(steps or [f"wait: {period}"])]) + "\n"


def save(text: str, title: str, folder: Path) -> Path:
    """Under a name made from the title. A different file of that name is left as it is."""
    folder.mkdir(parents=True, exist_ok=True)
    stem = re.sub(r"\W+", "-", title.lower()).strip("-")[:60] or "scenario"
    data = text.encode()
    paths = (folder / f"{stem}{f'-{n}' if n > 1 else ''}.yaml" for n in count(1))
    path = next(
        p for p in paths if not os.path.lexists(p) or (p.is_file() and p.read_bytes() == data)
    )
    path.write_bytes(data)
    return path


def _listed(names: list[str]) -> str:
    return flow(names[0] if len(names) == 1 else names)


def _values(raws: Mapping[Point, int]) -> str:
    return flow({point.name: point.type.format(raw) for point, raw in raws.items()})


class _StepWriter:
    def __init__(self, runner: Runner) -> None:
        self.program: Program = runner.program
        self.at_rest = runner.at_rest
        self.triggers = {each.trigger: each.station or "all" for each in self.program.restarts}
        inputs = [point for point in self.program.points if point.role is Role.INPUT]
        # Where no input says what it is, any contact that rests open may be pressed.
        kind = "button" if any(point.notes.kind for point in inputs) else ""
        self.buttons = {p.slot for p in inputs if p.notes.kind == kind and p.type == BOOL}

    def steps(self, run: Trajectory) -> Iterator[str]:
        now = dict(self.at_rest)
        stretches = [(self.at_rest | dict(inputs), scans) for inputs, scans in run.stretches]
        while stretches:
            inputs, scans = stretches.pop(0)
            restarting = [name for slot, name in self.triggers.items() if inputs[slot]]
            inputs = inputs | dict.fromkeys(self.triggers, 0)
            pressed = [slot for slot in sorted(self.buttons) if inputs[slot] > now[slot]]
            if restarting or not stretches:
                pressed = []
            pressed = [slot for slot in pressed if not stretches[0][0][slot]]
            released = inputs | dict.fromkeys(pressed, 0)
            if pressed and stretches[0][0] != released:
                pressed, released = [], inputs
            yield from self._changes(now, released)
            now = released
            if restarting:
                yield from [f"power_cycle: {_listed(restarting)}"] * scans
            elif pressed:
                held = scans * self.program.period_ms
                names = _listed([self.program.points[slot].name for slot in pressed])
                yield f"press: {names}" + f"\n    for: {format_duration(held)}" * (held != PRESS_MS)
                rest = stretches.pop(0)[1] - 1  # a press ends with one scan released
                stretches[:0] = [(released, rest)] if rest else []
            else:
                yield f"wait: {format_duration(scans * self.program.period_ms)}"

    def _changes(self, before: Mapping[int, int], after: Mapping[int, int]) -> Iterator[str]:
        values = {}
        for slot, raw in after.items():
            point = self.program.points[slot]
            if raw != before[slot] and point.name == LINK_CONNECTED:
                yield "mend: link" if raw else "cut: link"
            elif raw != before[slot]:
                values[point] = raw
        if values:
            yield f"set: {_values(values)}"
