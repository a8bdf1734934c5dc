"""Loads CONFIG: a station-pair file, a logic file, or the name of a shipped example."""

from __future__ import annotations

import os
from collections.abc import Mapping as AnyMapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..language.builder import BuildRequest, build_program
from ..language.parameters import Parameter
from ..messages import tr
from ..messages.errors import InputError, Position, Problem, Problems, choices, shorten
from ..model.program import Program
from ..model.world import World
from ..reading.document import Mapping, Node, Scalar, from_python
from ..reading.yaml_reader import read_document
from .library import Library, find_config, relative_to
from .pair_file import PairFile, read_pair_file
from .settings import Settings
from .unused_coils import warn_of_unused
from .wiring.io_map import Wiring
from .wiring.reader import WiringReader

Source = str | os.PathLike[str] | AnyMapping[str, object] | Node
OWN_WORLD = ""  # the worlds that the logic files name


class WorldChoice(NamedTuple):
    name: str
    claims: bool = True  # with the files that the logic names under `world_claims:`


@dataclass(frozen=True)
class Config:
    path: Path  # of the file that holds it
    document: Mapping
    program: Program
    settings: Settings
    parameters: dict[str, Parameter]  # the options that its system declares
    narrow: dict[str, str]  # option values that its system asks proofs to use
    files: tuple[Path, ...]  # the logic files
    warnings: tuple[Problem, ...]
    wiring: Wiring
    logic: Program  # `program` without its world
    world_names: tuple[str, ...]  # what its logic files name under `world:` and `world_claims:`
    world_files: tuple[Path, ...]  # those that are joined to the program
    world_key: Node | None = None  # the `world:` of its logic file
    claims_key: Node | None = None  # the `world_claims:` of that file
    world: World | None = None  # set if the program is joined to a world


def load_config(
    source: Source,
    *,
    scan_ms: int | None = None,
    options: AnyMapping[str, object] | None = None,
    wiring: Source | None = None,
    base: Path = Path(),
    world: WorldChoice | None = None,
) -> Config:
    """Loads and checks a config. Raises InputError with every mistake found.

    `scan_ms` and `options` override the file. `wiring`, a wiring file, replaces all its wiring.
    `world` joins the program to a world: see `world_loader`.
    """
    path, document = _read_tree(source, base)
    problems = Problems()
    try:
        with problems.gather():
            return _load(path, document, scan_ms, options or {}, wiring, world, problems)
    except RecursionError:
        message = tr("constants, blocks or expressions are nested too deeply.")
        problems.error(document.position, message)
    raise InputError(*problems.sorted())


def _load(
    path: Path,
    document: Mapping,
    scan_ms: int | None,
    overrides: AnyMapping[str, object],
    other_wiring: Source | None,
    world: WorldChoice | None,
    problems: Problems,
) -> Config:
    """Runs the steps from the tree to the config. Each step uses only the results above it."""
    library = Library(problems)
    pair = read_pair_file(path, document, library, problems)

    # The devices come before the program, because rungs may read their health contacts.
    wiring_reader = _read_devices(pair, other_wiring, problems)

    worlds = None if world is None else Library(problems, worlds=True)
    request = BuildRequest(
        logic=pair.logic,
        document=document,
        name=pair.name,
        keys=pair.keys,
        options=pair.options | _read_overrides(pair, overrides, problems),
        stations=pair.stations,
        devices={name: key.position for name, key in wiring_reader.names.items()},
        period_ms=scan_ms or pair.period_ms,
        link_delay_ms=pair.settings.link.delay_ms,
        link_timeout_ms=pair.settings.link.timeout_ms,
        open_world=worlds.open if worlds else None,
        world=Scalar(world.name, document.position) if world and world.name else None,
        world_claims=world is not None and world.claims,
    )
    built = build_program(request, library.open, problems)

    wiring = wiring_reader.read(built.logic)
    problems.raise_errors()
    warn_of_unused(built.logic, set(wiring.by_slot), problems)

    outlines = [pair.logic, *library.outlines.values()]
    world_keys = [outline.fields["world"] for outline in outlines if "world" in outline.fields]
    claims_key = pair.logic.fields.get("world_claims")
    world_keys += claims_key.listed() if claims_key else []
    return Config(
        path=path,
        document=document,
        program=built.program,
        settings=pair.settings,
        parameters=built.parameters,
        narrow={name: node.scalar().text for name, node in built.narrow.items()},
        files=tuple(dict.fromkeys(outline.path for outline in outlines)),
        warnings=problems.sorted(),
        wiring=wiring,
        logic=built.logic,
        world_names=tuple(key.scalar().text for key in world_keys),
        world_files=tuple(each.path for each in worlds.outlines.values()) if worlds else (),
        world_key=pair.logic.fields.get("world"),
        claims_key=claims_key,
        world=built.world,
    )


def _read_tree(source: Source, base: Path) -> tuple[Path, Mapping]:
    if isinstance(source, Scalar):
        path = find_config(source.text, base, source.position)
    elif isinstance(source, str | os.PathLike):
        path = find_config(os.fspath(source), base)
    else:
        document = from_python(source, Position("config")).mapping()
        return base / Path(document.position.file).name, document
    return path, read_document(path)


def _read_devices(pair: PairFile, source: Source | None, problems: Problems) -> WiringReader:
    """Reads the devices of `source`, or else those of the pair file and of its wiring file."""
    reader = WiringReader(pair.station_names, problems)
    if source is None:
        reader.add_own(pair.keys)
        source = _own_wiring_file(pair)
    if isinstance(source, str | os.PathLike):
        reader.add_file(read_document(Path(source)), Path(source))
    elif source is not None:
        reader.add_file(from_python(source, Position("wiring")).mapping(), None)
    return reader


def _own_wiring_file(pair: PairFile) -> Path | None:
    node = pair.keys.get("wiring")
    if node is None:
        return None
    name = node.scalar().text
    path = relative_to(pair.path.parent, name)
    if not os.path.isfile(path):
        raise node.error(
            tr("there is no wiring file '{name}' beside this file.", name=shorten(name))
        )
    return path


def _read_overrides(
    pair: PairFile, overrides: AnyMapping[str, object], problems: Problems
) -> dict[str, Node]:
    declared = pair.logic.parameters
    nodes = {name: from_python(value, pair.document.position) for name, value in overrides.items()}
    for name, node in nodes.items():
        if name not in declared:
            message = tr("there is no option '{name}'.", name=name)
            problems.error(node.position, message + choices(name, declared))
    return nodes
