"""What was done in a simulation, as a scenario that expects what the desk then showed."""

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
        self._config, self._engine = config, engine
        self._entries: list[_Entry] = []
        self._outputs = [point for point in config.program.points if point.is_output]
        self._seen = engine.state[:]

    @contextmanager
    def recording(self, step: Step) -> Iterator[None]:
        start, shown = self._engine.scans, self._changes()
        self._seen = self._engine.state[:]
        yield
        self._entries.append(_Entry(start, self._engine.scans, step, shown))

    def save(self, path: Path) -> None:
        """Raises OSError, also if the file is already there."""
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
        now, shown = 0, dict[str, str]()
        while waiting:
            entry = waiting.pop()
            steps += [{"wait": self._duration(entry.start - now)}] if entry.start > now else []
            shown |= entry.shown
            steps += [{"expect": shown}] if shown else []
            now, step, shown = entry.end, entry.step, {}
            if (button := _pressed(entry, waiting[::-1][:2])) is not None:
                release = waiting.pop()
                now, step = release.end + 1, {"press": button}
                if (held := self._duration(release.start - entry.start)) != f"{PRESS_MS}ms":
                    step["for"] = held
                shown = release.shown
            steps += [step] if step else []
        return steps

    def _duration(self, scans: int) -> str:
        return format_duration(scans * self._config.program.period_ms)


def _pressed(entry: _Entry, following: list[_Entry]) -> str | None:
    """The input, if this entry and the next are the same as a `press`, with its scan released."""
    values = entry.step.get("set")
    if not isinstance(values, dict) or len(following) < 2:
        return None
    ((name, value),) = values.items()
    release, after = following
    is_press = value is True and release.step == {"set": {name: False}}
    return name if is_press and entry.start < release.start < after.start else None
