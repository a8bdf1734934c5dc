"""Scenario files: found, read, and checked against their configs."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ..runtime.config import Config, load_config
from ..runtime.document import Node, Scalar, to_python
from ..runtime.errors import Position, Problems, choices, mistake
from ..runtime.language.outline import read_clauses, text_of
from ..runtime.library import SHIPPED
from ..runtime.yaml_reader import read_documents
from .bench import STARTS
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
    "steps",
)


@dataclass(frozen=True)
class Scenario:
    name: str
    zh: str
    doc: str
    clauses: tuple[str, ...]
    position: Position
    config: Config
    start: str
    steps: tuple[Step, ...]


def shipped_scenarios() -> dict[str, Path]:
    """The folders of scenarios that come with the systems, by name."""
    return {path.name: path for path in sorted((SHIPPED / "scenarios").iterdir()) if path.is_dir()}


def load_scenarios(
    paths: Iterable[str | Path], config: str | None = None, wiring: Path | None = None
) -> list[Scenario]:
    """From files, folders, or names of shipped folders.

    `config` and `wiring` replace the scenarios' own.
    Raises InputError with the mistakes of all the files.
    """
    loader = _Loader(config, wiring)
    for given in paths:
        with loader.problems.gather():
            loader.load(Path(given))
    loader.problems.raise_errors()
    return loader.scenarios


class _Loader:
    def __init__(self, config: str | None, wiring: Path | None) -> None:
        self.problems = Problems()
        self.scenarios: list[Scenario] = []
        self._override, self._wiring = config, wiring
        self._configs: dict[str, Config] = {}

    def load(self, path: Path) -> None:
        where, shipped = Position(str(path)), shipped_scenarios()
        if not path.exists():
            if str(path) not in shipped:
                advice = choices(str(path), shipped)
                raise mistake(
                    where, f"this is no file, folder or shipped set of scenarios.{advice}"
                )
            path = shipped[str(path)]
        files = [path]
        if path.is_dir():
            found = sorted(p for p in path.rglob("*") if p.suffix.lower() in (".yaml", ".yml"))
            files = [file for file in found if not file.name.startswith((".", "~$"))]
        before = len(self.scenarios)
        for file in files:
            with self.problems.gather():
                for document in read_documents(file):
                    # Configs and wiring are often kept in the same folder as their scenarios.
                    if file is path or not _is_config(document):
                        with self.problems.gather():
                            self.scenarios.append(self._read(document, file))
        if len(self.scenarios) == before and not self.problems.failed:
            raise mistake(where, "there is no scenario here.")

    def _read(self, document: Node, file: Path) -> Scenario:
        if _is_config(document):
            raise document.error("this is a config, not a scenario. Give it with --config.")
        fields = document.mapping().fields(self.problems, SCENARIO_KEYS, required=("steps",))
        if "format" in fields:
            document.mapping().check_format(self.problems)
        if not fields["steps"].listed():
            raise fields["steps"].error("a scenario needs at least one step.")
        config = self._config(document, fields, file.parent)
        reader, steps = StepReader(config.program, self.problems), []
        for node in fields["steps"].listed():
            with self.problems.gather():
                steps.append(reader.read(node))
        return Scenario(
            name=text_of(fields, "name") or f"{file.stem}:{document.position.line}",
            zh=text_of(fields, "zh"),
            doc=text_of(fields, "doc"),
            clauses=read_clauses(fields),
            position=document.position,
            config=config,
            start=fields["start"].keyword(STARTS) if "start" in fields else "ready",
            steps=tuple(steps),
        )

    def _config(self, document: Node, fields: dict[str, Node], folder: Path) -> Config:
        source: str | Node
        if self._override is not None:
            source, folder = self._override, Path()
        elif "config" in fields:
            source = fields["config"]
        else:
            raise document.error("'config:' is missing here. Add it, or give --config.")
        scan_ms = fields["scan"].duration() if "scan" in fields else None
        pairs = fields["options"].mapping().unique(self.problems) if "options" in fields else ()
        options = {key.text: value for key, value in pairs}
        written = source if isinstance(source, str) else to_python(source)
        key = repr((folder, written, scan_ms, {name: to_python(v) for name, v in options.items()}))
        if key not in self._configs:
            self._configs[key] = load_config(
                source, scan_ms=scan_ms, options=options, wiring=self._wiring, base=folder
            )
        return self._configs[key]


def _is_config(document: Node) -> bool:
    if isinstance(document, Scalar):
        return False
    keys = ("system", "rungs", "types", "io", "devices")
    return not document.mapping().get("steps") and any(document.mapping().get(key) for key in keys)
