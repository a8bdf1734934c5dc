"""Finds scenario files, reads them, and checks their steps against their configs."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ...runtime.config.library import SHIPPED, refuse_world_file
from ...runtime.config.loader import Config, load_config
from ...runtime.config.world_loader import load_in_world
from ...runtime.language.outline import read_clauses, text_of, world_mark
from ...runtime.messages import tr, tr_label
from ...runtime.messages.errors import InputError, Position, Problems, choices, mistake
from ...runtime.reading.document import Mapping, Node, Scalar, to_python
from ...runtime.reading.yaml_reader import read_documents
from ..bench import STARTS
from .other_config import needs_other_options, renamed, station_names, system_file, with_system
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
    "world",
    "world_claims",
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

    @property
    def label(self) -> str:
        """The name that a reader sees. Programs get `name`, which is the same in every language."""
        return tr_label(self.name, self.zh)

    @property
    def is_shipped(self) -> bool:
        return SHIPPED in Path(self.position.file).parents


def shipped_scenarios() -> dict[str, Path]:
    """Returns the folders of shipped scenarios, by the name of their system."""
    return {path.name: path for path in sorted((SHIPPED / "scenarios").iterdir()) if path.is_dir()}


def shipped_folders_for(config: Config) -> list[Path]:
    """Returns the folders of the shipped scenarios that test the config's logic.

    A user's copy of a shipped system has none, because those scenarios run the original.
    """
    folders = shipped_scenarios()
    stems = [file.stem for file in config.files if file.resolve().is_relative_to(SHIPPED)]
    return [folders[stem] for stem in stems if stem in folders]


def load_scenarios(
    paths: Iterable[str | Path],
    config: str | None = None,
    wiring: Path | None = None,
    left_out: list[str] | None = None,
) -> list[Scenario]:
    """Loads the scenarios from files, folders, or names of shipped folders.

    `config` and `wiring` replace the scenarios' own. Shipped scenarios that need other options
    than `config` has are not returned, and their names are added to `left_out`.
    Raises InputError with the mistakes of all the files.
    """
    loader = _ScenarioLoader(config, wiring)
    for given in paths:
        with loader.problems.gather():
            loader.load(Path(given))
    loader.problems.raise_errors()
    if left_out is not None:
        left_out += loader.left_out
    return loader.scenarios


class _ScenarioLoader:
    def __init__(self, config: str | None, wiring: Path | None) -> None:
        self.problems = Problems()
        self.scenarios: list[Scenario] = []
        self.left_out: list[str] = []
        self._override = config
        self._wiring = wiring
        self._configs: dict[str, Config] = {}

    def load(self, path: Path) -> None:
        located = _located(path)
        before = len(self.scenarios)
        for file in _yaml_files(located):
            with self.problems.gather():
                self._load_file(file, skip_configs=file != located)
        if len(self.scenarios) > before or self.problems.failed:
            return
        if self.left_out:
            message = tr("there is no scenario here that is written for this config's options.")
        else:
            message = tr("there is no scenario here.")
        raise mistake(Position(str(path)), message)

    def _load_file(self, file: Path, skip_configs: bool) -> None:
        for document in read_documents(file):
            # Configs and wiring are often kept in the same folder as their scenarios.
            if skip_configs and _is_config(document):
                continue
            with self.problems.gather():
                if scenario := self._read(document, file):
                    self.scenarios.append(scenario)

    def _read(self, document: Node, file: Path) -> Scenario | None:
        """Reads one scenario. Returns None for a shipped one that needs other options."""
        if _is_config(document):
            refuse_world_file(document.mapping())
            raise document.error(
                tr(
                    "this is a config, not a scenario: it has no 'steps:'. "
                    "Give scenarios here, and a config with --config."
                )
            )
        fields = document.mapping().fields(self.problems, SCENARIO_KEYS, required=("steps",))
        if "format" in fields:
            document.mapping().check_format(self.problems)
        if not fields["steps"].listed():
            raise fields["steps"].error(tr("a scenario needs at least one step."))
        own, config = self._configs_of(document, fields, file.parent)
        if own and SHIPPED in file.parents and needs_other_options(own, config):
            self.left_out.append(text_of(fields, "name"))
            return None
        names = station_names(own, config) if own else {}
        reader = StepReader(config.program, self.problems)
        steps = []
        for node in fields["steps"].listed():
            with self.problems.gather():
                if config.world:
                    _refuse_simulated_field(node)
                steps.append(reader.read(renamed(node, names)))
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

    def _configs_of(
        self, document: Node, fields: dict[str, Node], folder: Path
    ) -> tuple[Config | None, Config]:
        """Returns the scenario's own config, if it is known, and the config to play it on."""
        if self._override is None:
            if "config" not in fields:
                raise document.error(tr("'config:' is missing here. Add it, or give --config."))
            config = self._load(fields["config"], folder, fields, self._wiring)
            return config, config
        own = None
        if "config" in fields:
            with suppress(InputError):  # --config must also work if the scenario's own is missing
                own = self._load(fields["config"], folder, fields, None)
        if own and own.document.get("system"):
            system = system_file(self._override)
            if system:
                pair = with_system(own.document, system)
                return own, self._load(pair, own.path.parent, fields, self._wiring)
        return own, self._load(self._override, Path(), fields, self._wiring)

    def _load(
        self, source: str | Node, folder: Path, fields: dict[str, Node], wiring: Path | None
    ) -> Config:
        """Loads a config with the scenario's `scan:` and `options:`. Equal ones are shared."""
        scan_ms = fields["scan"].duration() if "scan" in fields else None
        pairs = fields["options"].mapping().unique(self.problems) if "options" in fields else ()
        options = {key.text: value for key, value in pairs}
        written = source if isinstance(source, str) else to_python(source)
        in_world, claims = (k in fields and fields[k].boolean() for k in ("world", "world_claims"))
        if claims and not in_world:
            raise fields["world_claims"].error(tr("this needs 'world: true'."))
        values = {name: to_python(value) for name, value in options.items()}
        key = repr((folder, written, wiring, scan_ms, values, in_world, claims))
        if key not in self._configs:
            config = load_config(
                source, scan_ms=scan_ms, options=options, wiring=wiring, base=folder
            )
            if in_world:
                joined = load_in_world(
                    config,
                    source,
                    scan_ms=scan_ms,
                    options=options,
                    wiring=wiring,
                    base=folder,
                    claims=claims,
                )
                if joined is None:
                    raise fields["world"].error(tr("this config has no world."))
                config = joined
            self._configs[key] = config
        return self._configs[key]


def _refuse_simulated_field(step: Node) -> None:
    if isinstance(step, Mapping) and any(map(step.get, ("train", "inject", "clear"))):
        raise step.error(
            tr(
                "with 'world: true', the world has the trains and the faults. "
                "Press its choices and set its faults, whose names begin with 'world.'."
            )
        )


def _located(path: Path) -> Path:
    """Returns the path if it exists, and otherwise the shipped folder of that name."""
    if path.exists():
        return path
    name = str(path)
    shipped = shipped_scenarios()
    if name not in shipped:
        message = tr("there is no file, folder or shipped set of scenarios with this name.")
        raise mistake(Position(name), message + choices(name, shipped))
    return shipped[name]


def _yaml_files(path: Path) -> list[Path]:
    """Returns the file itself, or a folder's YAML files without the hidden and lock files."""
    if not path.is_dir():
        return [path]
    found = sorted(file for file in path.rglob("*") if file.suffix.lower() in (".yaml", ".yml"))
    return [file for file in found if not file.name.startswith((".", "~$"))]


def _is_config(document: Node) -> bool:
    if isinstance(document, Scalar):
        return False
    mapping = document.mapping()
    keys = ("system", "inputs", "rungs", "observers", "invariants", "types", "io", "devices")
    has_keys = any(map(mapping.get, keys))
    return not mapping.get("steps") and (has_keys or world_mark(mapping) is not None)
