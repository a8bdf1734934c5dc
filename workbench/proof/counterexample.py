"""A run that breaks an invariant, written as an ordinary scenario."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping
from itertools import count
from pathlib import Path

import yaml

from ...runtime.durations import format_duration
from ...runtime.library import shipped
from ...runtime.program import LINK_CONNECTED, Program, Role
from ...runtime.values import BOOL
from ..bench import PRESS_MS
from .prover import Claim, Subject
from .runs import Run, Runner
from .shorten import shortened

_SHORTEN_S = 10
_PLAIN = re.compile(r"[\w.@-]+")


def counterexample(subject: Subject, claim: Claim, run: Run, folder: Path) -> str:
    """The text of a scenario file that is to stand in the folder."""
    program, runner = subject.program, Runner(subject.program)
    run = shortened(runner, claim.goal, run, _SHORTEN_S)
    when = format_duration(run.scans * program.period_ms)
    lines = [
        "format: 1",
        f"name: {_quoted('Counterexample: ' + claim.title)}",
        f"doc: {_quoted(f'Found by blockpost verify. The invariant is broken at {when}.')}",
        f"config: {_quoted(_config_from(folder, subject.config.path))}",
    ]
    if subject.narrowed:
        lines.append(f"options: {_mapping(subject.narrowed)}")
    if program.period_ms != subject.own_period_ms:
        lines.append(f"scan: {format_duration(program.period_ms)}")
    if run.start != "ready":
        lines.append(f"start: {run.start}")
    steps = list(_StepWriter(runner).steps(run)) or [f"wait: {format_duration(program.period_ms)}"]
    return "\n".join([*lines, "steps:", *(f"  - {step}" for step in steps)]) + "\n"


def save(text: str, title: str, folder: Path) -> Path:
    """Under a name made from the invariant's. A different file of that name is left as it is."""
    folder.mkdir(parents=True, exist_ok=True)
    stem = re.sub(r"\W+", "-", title.lower()).strip("-")[:60] or "counterexample"
    data = text.encode()
    paths = (folder / f"{stem}{f'-{n}' if n > 1 else ''}.yaml" for n in count(1))
    path = next(
        p for p in paths if not os.path.lexists(p) or (p.is_file() and p.read_bytes() == data)
    )
    path.write_bytes(data)
    return path


def _config_from(folder: Path, config: Path) -> str:
    """A relative path within one project, so that the project can move; else a full one."""
    folder, config = folder.resolve(), config.resolve()
    if shipped("examples").get(config.stem) == config:
        return config.stem
    for project in (config.parent, Path.cwd().resolve()):
        if folder.is_relative_to(project) and config.is_relative_to(project):
            return Path(os.path.relpath(config, folder)).as_posix()
    return config.as_posix()


def _quoted(text: str) -> str:
    """Quotes wherever any YAML reader would need them, as for 0117 and NO."""
    if _PLAIN.fullmatch(text) and text[0] not in "@-" and isinstance(yaml.safe_load(text), str):
        return text
    return yaml.safe_dump(text, default_style='"', allow_unicode=True, width=2**30).strip()


def _mapping(values: Mapping[str, str]) -> str:
    return "{" + ", ".join(f"{_quoted(k)}: {_quoted(v)}" for k, v in values.items()) + "}"


def _listed(names: list[str]) -> str:
    return _quoted(names[0]) if len(names) == 1 else f"[{', '.join(map(_quoted, names))}]"


class _StepWriter:
    def __init__(self, runner: Runner) -> None:
        self.program: Program = runner.program
        self.at_rest = runner.at_rest
        self.triggers = {each.trigger: each.station or "all" for each in self.program.restarts}
        inputs = [point for point in self.program.points if point.role is Role.INPUT]
        # Where no input says what it is, any contact that rests open may be pressed.
        kind = "button" if any(point.notes.kind for point in inputs) else ""
        self.buttons = {p.slot for p in inputs if p.notes.kind == kind and p.type == BOOL}

    def steps(self, run: Run) -> Iterator[str]:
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
        values = []
        for slot, raw in after.items():
            point = self.program.points[slot]
            if raw == before[slot]:
                continue
            if point.name == LINK_CONNECTED:
                yield "mend: link" if raw else "cut: link"
            else:
                shown = point.type.format(raw)
                named = isinstance(point.type.show(raw), str)
                values.append(f"{_quoted(point.name)}: {_quoted(shown) if named else shown}")
        if values:
            yield f"set: {{{', '.join(values)}}}"
