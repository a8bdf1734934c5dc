"""Finds scenarios, in files or in a generated plan, and checks their steps against a config."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ...runtime.config.library import SHIPPED, refuse_world_file, relative_to, shipped
from ...runtime.config.loader import Config, load_config
from ...runtime.config.world_loader import load_in_world
from ...runtime.language.outline import text_of, world_mark
from ...runtime.messages import tr
from ...runtime.messages.errors import InputError, Position, Problems, choices, mistake
from ...runtime.reading.document import Node, Scalar, to_python
from ...runtime.reading.yaml_reader import read_document, read_documents
from ..plans.generator import generate, has_plan, unfit
from .other_config import needs_other_options, system_file, with_system
from .scenario import SCENARIO_KEYS, Scenario, read_scenario


def shipped_scenarios() -> dict[str, Path]:
    """Returns the folders of shipped scenarios, by the name of their system."""
    return {path.name: path for path in sorted((SHIPPED / "scenarios").iterdir()) if path.is_dir()}


def shipped_sets_for(config: Config) -> list[str]:
    """Returns the names of the shipped sets of scenarios that test the config's logic.

    A user's copy of a shipped system has none, because those scenarios run the original.
    """
    stems = [file.stem for file in config.files if file.resolve().is_relative_to(SHIPPED)]
    return [stem for stem in stems if stem in shipped_scenarios()]


def load_shipped(names: Iterable[str]) -> list[Scenario]:
    """Loads shipped sets, even if the current folder has a file with such a name."""
    loader = _ScenarioLoader(None, None)
    for name in names:
        loader.load_shipped(name)
    loader.problems.raise_errors()
    return loader.scenarios


def load_plan(config: Config) -> list[Scenario]:
    """Generates the plan of a config. Raises InputError if there is none for its logic."""
    loader = _ScenarioLoader(None, None)
    loader.load_plan(config, config)
    return loader.scenarios


def load_scenarios(
    paths: Iterable[str | Path],
    config: str | None = None,
    wiring: Path | None = None,
    left_out: list[str] | None = None,
) -> list[Scenario]:
    """Loads the scenarios from files, folders and shipped sets. A config gives its plan.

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
        self._preparations: dict[Path, Scenario] = {}

    def load(self, path: Path) -> None:
        before = len(self.scenarios)
        if not path.exists() and str(path) in shipped_scenarios():
            self.load_shipped(str(path))
        elif _names_a_config(path):
            self._load_plan_of(str(path))
        elif path.exists():
            self._load_files(path)
        else:
            message = tr("there is no file, folder or shipped set of scenarios with this name.")
            known = [*shipped_scenarios(), *shipped("examples")]
            raise mistake(Position(str(path)), message + choices(str(path), dict.fromkeys(known)))
        if len(self.scenarios) > before or self.problems.failed:
            return
        if self.left_out:
            message = tr("there is no scenario here that is written for this config's options.")
        else:
            message = tr("there is no scenario here.")
        raise mistake(Position(str(path)), message)

    def load_shipped(self, system: str) -> None:
        """Loads a system's scenarios, and the plans of its examples or of the `--config` pair."""
        self._load_files(shipped_scenarios()[system])
        if self._override is None or system_file(self._override):
            for example in _examples_of(system):
                self._load_plan_of(str(example))
        elif has_plan(pair := load_config(self._override, wiring=self._wiring)):
            self.load_plan(pair, pair)

    def _load_plan_of(self, name: str) -> None:
        own = load_config(name, wiring=None if self._override else self._wiring)
        self.load_plan(own, self._replacing(own, {}) if self._override else own)

    def load_plan(self, own: Config, config: Config) -> None:
        """Generates the plan of `own`, to be played on `config`."""
        tests = generate(own)
        problems = Problems()
        plan = []
        for test in tests:
            fields = test.document.fields(problems, SCENARIO_KEYS)
            scenario = read_scenario(test.document, fields, own, config, problems)
            plan.append(replace(scenario, code_table=test.code_table))
        try:
            problems.raise_errors()
        except InputError as error:
            raise unfit(config, error) from None
        self.scenarios += (replace(each, preparation=plan[0]) for each in plan)

    def _load_files(self, path: Path) -> None:
        for file in _yaml_files(path):
            with self.problems.gather():
                self._load_file(file, skip_configs=file != path)

    def _load_file(self, file: Path, skip_configs: bool) -> None:
        for document in read_documents(file):
            # Configs and wiring are often kept in the same folder as their scenarios.
            if skip_configs and _is_config(document):
                continue
            with self.problems.gather():
                if scenario := self._read(document, file):
                    named = document.mapping().get("prepare")
                    preparation = self._preparation(named, file) if named else None
                    self.scenarios.append(replace(scenario, preparation=preparation))

    def _preparation(self, name: Node, beside: Path) -> Scenario | None:
        file = relative_to(beside.parent, name.scalar().text)
        if file not in self._preparations:
            documents = list(read_documents(file)) if file.is_file() else []
            scenario = self._read(documents[0], file) if len(documents) == 1 else None
            if scenario is None:
                raise name.error(tr("name a file with one scenario, beside this file."))
            self._preparations[file] = scenario
        return self._preparations[file]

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
        return read_scenario(document, fields, own, config, self.problems)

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
        return own, self._replacing(own, fields)

    def _replacing(self, own: Config | None, fields: dict[str, Node]) -> Config:
        """Loads what `--config` gives in place of a scenario's own config."""
        other = str(self._override)
        if own and own.document.get("system") and (system := system_file(other)):
            pair = with_system(own.document, system)
            return self._load(pair, own.path.parent, fields, self._wiring)
        return self._load(other, Path(), fields, self._wiring)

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


def _examples_of(system: str) -> list[Path]:
    """Returns the system's shipped examples. Those with wiring repeat the logic of another."""
    documents = {path: read_document(path) for path in shipped("examples").values()}
    return [
        path
        for path, document in documents.items()
        if (named := document.get("system"))
        and named.scalar().text == system
        and not document.get("io")
    ]


def _names_a_config(path: Path) -> bool:
    """Returns True for a shipped example, and for a file of one document that is a config."""
    if not path.exists():
        return str(path) in shipped("examples")
    documents = list(read_documents(path)) if path.is_file() else []
    return len(documents) == 1 and _is_config(documents[0])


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
