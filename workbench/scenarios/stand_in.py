"""`--config`: another config in place of the one that a scenario was written for."""

from __future__ import annotations

from pathlib import Path

from ...runtime.config.library import find_config
from ...runtime.config.loader import BENCH_KEYS, Config
from ...runtime.reading.document import Mapping, Node, Scalar, Sequence
from ...runtime.reading.yaml_reader import read_document


def system_file(name: str) -> Path | None:
    """The path, if it names a system rather than a pair or a logic file that runs by itself."""
    path = find_config(name, Path())
    document = read_document(path)
    is_system = document.get("scope") and not any(map(document.get, ("system", *BENCH_KEYS)))
    return path.resolve() if is_system else None


def with_system(pair: Mapping, system: Path) -> Mapping:
    """The same stations and options, on other logic."""
    own = pair.get("system")
    pairs = [(k, Scalar(str(system), v.position) if v is own else v) for k, v in pair.pairs]
    return Mapping(pairs, pair.position)


def needs_other_options(own: Config, stand_in: Config) -> bool:
    stated = [name for name in own.parameters if own.document.get(name.lower())]
    return any(own.program.options[name] != stand_in.program.options.get(name) for name in stated)


def station_names(own: Config, stand_in: Config) -> dict[str, str]:
    """The scenario's stations stand for the pair's, in order, unless the pair has those names."""
    written, actual = own.program.stations, stand_in.program.stations
    return {} if set(written) & set(actual) else dict(zip(written, actual, strict=False))


def renamed(node: Node, names: dict[str, str]) -> Node:
    if isinstance(node, Mapping):
        pairs = [(renamed(key, names).scalar(), renamed(v, names)) for key, v in node.pairs]
        return Mapping(pairs, node.position)
    if isinstance(node, Sequence):
        return Sequence([renamed(item, names) for item in node.items], node.position)
    text = node.scalar().text
    for old, new in names.items():
        if text == old or text.startswith(f"{old}."):
            return Scalar(new + text[len(old) :], node.position)
    return node
