"""One scenario, read from its tree and checked against a config."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ...runtime.config.library import SHIPPED
from ...runtime.config.loader import Config
from ...runtime.language.outline import read_clauses, text_of
from ...runtime.messages import tr, tr_label
from ...runtime.messages.errors import Position, Problems
from ...runtime.reading.document import Mapping, Node
from ..bench import STARTS
from .other_config import renamed, station_names
from .steps import Step, StepReader

SCENARIO_KEYS = (
    "format",
    "name",
    "zh",
    "doc",
    "clause",
    "config",
    "options",
    "scan",
    "start",
    "prepare",
    "manual",
    "world",
    "world_claims",
    "steps",
)


@dataclass(frozen=True, eq=False)
class Scenario:
    name: str
    zh: str
    doc: str
    clauses: tuple[str, ...]
    position: Position
    config: Config
    start: str
    steps: tuple[Step, ...]
    manual: bool = False  # against a PLC, a person must do some of its steps
    preparation: Scenario | None = None  # it brings a PLC to the ready state
    code_table: bool = False  # its results make a code-sequence table

    @property
    def is_own_preparation(self) -> bool:
        return self.preparation is not None and self.preparation.steps == self.steps

    @property
    def label(self) -> str:
        """The name that a reader sees. Programs get `name`, which is the same in every language."""
        return tr_label(self.name, self.zh)

    @property
    def is_shipped(self) -> bool:
        return SHIPPED in Path(self.position.file).parents


def read_scenario(
    document: Node, fields: dict[str, Node], own: Config | None, config: Config, problems: Problems
) -> Scenario:
    names = station_names(own, config) if own else {}
    reader = StepReader(config.program, problems)
    steps = []
    for node in fields["steps"].listed():
        with problems.gather():
            if config.world:
                _refuse_simulated_field(node)
            steps.append(reader.read(renamed(node, names) if names else node))
    position = document.position
    return Scenario(
        name=text_of(fields, "name") or f"{Path(position.file).stem}:{position.line}",
        zh=text_of(fields, "zh"),
        doc=text_of(fields, "doc"),
        clauses=read_clauses(fields),
        position=position,
        config=config,
        start=fields["start"].keyword(STARTS) if "start" in fields else "ready",
        steps=tuple(steps),
        manual="manual" in fields and fields["manual"].boolean(),
    )


def _refuse_simulated_field(step: Node) -> None:
    if isinstance(step, Mapping) and any(map(step.get, ("train", "inject", "clear"))):
        raise step.error(
            tr(
                "with 'world: true', the world has the trains and the faults. "
                "Press its choices and set its faults, whose names begin with 'world.'."
            )
        )
