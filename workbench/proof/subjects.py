"""Loads a config as it is proved: at a scan period, narrowed, and alone or in its world."""

from __future__ import annotations

from dataclasses import dataclass, field

from ...runtime.config.loader import Config, Source, load_config
from ...runtime.config.world_loader import load_in_world
from ...runtime.messages import tr
from ...runtime.messages.errors import InputError, Problem
from ...runtime.model.program import Program


@dataclass(frozen=True)
class Subject:
    """A config as it is proved, and how that differs from the config as it runs."""

    config: Config
    own_period_ms: int
    narrowed: dict[str, str] = field(default_factory=dict)

    @property
    def program(self) -> Program:
        return self.config.program


def load_subject(source: Source, scan_ms: int | None = None, *, narrow: bool = True) -> Subject:
    """Loads a config for proof: at `scan_ms`, and narrowed if its `narrow:` changes the logic."""
    own = load_config(source)
    period_ms = own.program.period_ms
    try:
        full = own if scan_ms in (None, period_ms) else load_config(source, scan_ms=scan_ms)
    except InputError as error:
        advice = tr("the config has no errors at its own scan period. Prove at one nearer to that.")
        raise InputError(*error.problems, Problem(own.document.position, advice)) from None
    if narrow and own.narrow:
        small = load_config(source, scan_ms=scan_ms, options=own.narrow)
        if _differ(small, full):
            return Subject(small, period_ms, own.narrow)
    return Subject(full, period_ms)


def load_world_subject(source: Source, own: Subject, *, narrow: bool = True) -> Subject | None:
    """Loads the source of `own` in its world. Returns None if it has no world."""

    def load(options: dict[str, str]) -> Config | None:
        return load_in_world(own.config, source, scan_ms=own.program.period_ms, options=options)

    narrowed = own.narrowed
    config = load(narrowed)
    if config and narrow and config.narrow != own.config.narrow:
        other = load_config(source, scan_ms=own.program.period_ms, options=config.narrow)
        if _differ(other, own.config):
            narrowed = config.narrow
            config = load(narrowed)
    return Subject(config, own.own_period_ms, narrowed) if config else None


def _differ(a: Config, b: Config) -> bool:
    return (a.program.points, a.program.rungs) != (b.program.points, b.program.rungs)
