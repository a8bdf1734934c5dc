"""Fits a scenario to the config that `--config` gives in place of its own."""

from __future__ import annotations

from pathlib import Path

from ...runtime.config.library import find_config
from ...runtime.config.loader import Config
from ...runtime.config.pair_file import BENCH_KEYS
from ...runtime.model.world import WORLD
from ...runtime.reading.document import Mapping, Node, Scalar, Sequence
from ...runtime.reading.yaml_reader import read_document


def system_file(name: str) -> Path | None:
    """Returns the path of a system. Returns None for a pair or a logic file that runs alone."""
    path = find_config(name, Path())
    document = read_document(path)
    is_system = document.get("scope") and not any(map(document.get, ("system", *BENCH_KEYS)))
    return path.resolve() if is_system else None


def with_system(pair: Mapping, system: Path) -> Mapping:
    """Returns a copy of the station-pair file that names another system."""
    own = pair.get("system")
    pairs = [(k, Scalar(str(system), v.position) if v is own else v) for k, v in pair.pairs]
    return Mapping(pairs, pair.position)


def needs_other_options(own: Config, other: Config) -> bool:
    """Returns whether the scenario's own config sets an option that differs in the other."""
    stated = [name for name in own.parameters if own.document.get(name.lower())]
    return any(own.program.options[name] != other.program.options.get(name) for name in stated)


def station_names(own: Config, other: Config) -> dict[str, str]:
    """Maps the scenario's stations to the pair's, in order. It is empty if they share a name."""
    written = own.program.stations
    actual = other.program.stations
    return {} if set(written) & set(actual) else dict(zip(written, actual, strict=False))


def renamed(node: Node, names: dict[str, str]) -> Node:
    """Returns a copy of a step with its stations renamed, also in the names of points."""
    if isinstance(node, Mapping):
        pairs = [(renamed(key, names).scalar(), renamed(v, names)) for key, v in node.pairs]
        return Mapping(pairs, node.position)
    if isinstance(node, Sequence):
        return Sequence([renamed(item, names) for item in node.items], node.position)
    text = node.scalar().text
    for old, new in names.items():
        if text == old or text.startswith(f"{old}."):
            return Scalar(new + text[len(old) :], node.position)
        if text.startswith(f"{WORLD}.{old}."):
            return Scalar(text.replace(f".{old}.", f".{new}.", 1), node.position)
    return node
