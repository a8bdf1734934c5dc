"""Saves what was done in a simulation, as a scenario that expects the outputs that were seen."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from ...runtime.config.loader import Config
from ...runtime.reading.durations import format_duration
from ...runtime.scan.engine import Engine
from ...workbench.bench import PRESS_MS
from ...workbench.formats.yaml_text import config_reference, flow

Step = dict[str, object]


class _Entry(NamedTuple):
    start: int  # in scans
    end: int
    step: Step
    shown: dict[str, str]  # the outputs that had changed since the entry before


class Script:
    def __init__(self, config: Config, engine: Engine) -> None:
        self._config = config
        self._engine = engine
        self._entries: list[_Entry] = []
        self._outputs = [point for point in config.program.points if point.is_output]
        self._seen = engine.state[:]

    @contextmanager
    def recording(self, step: Step) -> Iterator[None]:
        """Records the step that the body performs, unless the body raises an error."""
        start = self._engine.scans
        shown = self._changes()
        self._seen = self._engine.state[:]
        yield
        self._entries.append(_Entry(start, self._engine.scans, step, shown))

    def save(self, path: Path) -> None:
        """Writes the scenario to a new file. Raises OSError, also if the file exists."""
        config = config_reference(self._config.path, path.parent)
        head = {"format": 1, "name": path.stem, "config": config}
        lines = [f"{key}: {flow(value)}" for key, value in head.items()] + ["steps:"]
        for step in self._steps():
            pairs = (f"{key}: {flow(value)}" for key, value in step.items())
            lines.append("  - " + "\n    ".join(pairs))
        with path.open("x", encoding="utf-8") as file:
            file.write("\n".join(lines) + "\n")

    def _changes(self) -> dict[str, str]:
        state = self._engine.state
        changed = (point for point in self._outputs if state[point.slot] != self._seen[point.slot])
        return {point.name: point.type.format(state[point.slot]) for point in changed}

    def _steps(self) -> list[Step]:
        end = max(self._engine.scans, 1)
        waiting = [*self._entries, _Entry(end, end, {}, self._changes())][::-1]
        steps: list[Step] = []
        now = 0
        shown: dict[str, str] = {}
        while waiting:
            entry = waiting.pop()
            if entry.start > now:
                steps.append({"wait": self._duration(entry.start - now)})
            shown |= entry.shown
            if shown:
                steps.append({"expect": shown})
            button = _pressed(entry, waiting[::-1][:2])
            if button is None:
                step = entry.step
                now = entry.end
                shown = {}
            else:
                release = waiting.pop()
                step = self._press(button, release.start - entry.start)
                now = release.end + 1
                shown = release.shown
            if step:
                steps.append(step)
        return steps

    def _press(self, button: str, scans: int) -> Step:
        step: Step = {"press": button}
        held = self._duration(scans)
        if held != f"{PRESS_MS}ms":
            step["for"] = held
        return step

    def _duration(self, scans: int) -> str:
        return format_duration(scans * self._config.program.period_ms)


def _pressed(entry: _Entry, following: list[_Entry]) -> str | None:
    """Returns the name of the input, if this entry and the next can be written as one `press`.

    A `press` ends with one scan in which the input is released, so that scan must be free.
    """
    values = entry.step.get("set")
    if not isinstance(values, dict) or len(following) < 2:
        return None
    ((name, value),) = values.items()
    release, after = following
    is_press = value is True and release.step == {"set": {name: False}}
    return name if is_press and entry.start < release.start < after.start else None
