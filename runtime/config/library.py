"""Finds the file that a name or a path means: the user's own, or a shipped one."""

from __future__ import annotations

import os
from pathlib import Path

from ..language.outline import Outline, WorldOutline, world_mark
from ..messages import tr
from ..messages.errors import Position, Problems, choices, mistake, shorten
from ..reading.document import Mapping, Node
from ..reading.text import plain
from ..reading.yaml_reader import read_document

SHIPPED = Path(__file__).resolve().parents[2] / "configs"


def shipped(*folders: str) -> dict[str, Path]:
    """Returns the shipped files by name. The folders are those in `configs`."""
    found: dict[str, Path] = {}
    for folder in folders:
        for path in sorted((SHIPPED / folder).rglob("*.yaml"), key=lambda path: path.name):
            found[path.stem] = path
    return found


def find_config(name: str, base: Path, where: Position | None = None) -> Path:
    """Finds a file from the folder `base`, or else a shipped example."""
    examples = shipped("examples")
    path = relative_to(base, name)
    if os.path.isfile(path):
        return path
    if plain(name) in examples:
        return examples[plain(name)]
    if os.path.exists(path) and not os.path.isdir(path):
        return path  # such as a pipe
    candidates = list(examples)
    if path.name and name.strip("./\\"):
        candidates += [str(Path(name).with_name(each.name)) for each in _yaml_files(path.parent)]
    if where:
        message = tr("'{name}' is neither a file nor a shipped example.", name=shorten(name))
    else:
        message = tr("this is neither a file nor a shipped example.")
    raise mistake(where or Position(name), message + choices(name, candidates))


def relative_to(base: Path, name: str) -> Path:
    """Joins `base` and a path from a file, which may have the backslashes of Windows."""
    return base / name.strip().replace("\\", "/")


def _yaml_files(folder: Path) -> list[Path]:
    return sorted(folder.glob("*.y*ml")) if os.path.isdir(folder) else []


def refuse_world_file(document: Mapping) -> None:
    """Raises InputError if the file is a world, which means nothing without its logic."""
    if mark := world_mark(document):
        raise mark.error(
            tr(
                "'{key}:' makes this a world file, which cannot be used alone. Name it under "
                "'world:' in a logic file, and give that file or its station-pair file.",
                key=mark.text,
            )
        )


class Library:
    """Opens each logic file once. With `worlds`, it opens world files instead."""

    def __init__(self, problems: Problems, *, worlds: bool = False) -> None:
        self._problems = problems
        self._shipped = shipped("blocks", "worlds" if worlds else "systems")
        self._worlds = worlds
        self._by_name: dict[tuple[str, Path], Outline] = {}
        self.outlines: dict[Path, Outline] = {}

    def open(self, node: Node, beside: Path) -> Outline:
        """Opens a shipped system or block by its name, or a path from the file `beside`."""
        key = (node.scalar().text, beside)
        if key not in self._by_name:
            self._by_name[key] = self._outline(self._find(node, beside), node)
        return self._by_name[key]

    def _find(self, node: Node, beside: Path) -> Path:
        name = node.scalar().text
        path = self._shipped.get(plain(name)) or relative_to(beside.parent, name)
        if not os.path.isfile(path):
            nearby = [each.name for each in _yaml_files(beside.parent)]
            if self._worlds:
                message = tr("'{name}' is neither a shipped world nor a file.", name=shorten(name))
                known = [*shipped("worlds"), *nearby]
            else:
                message = tr(
                    "'{name}' is neither a shipped system or block nor a file.", name=shorten(name)
                )
                known = [*self._shipped, *nearby]
            raise node.error(message + choices(name, known))
        return path

    def _outline(self, path: Path, named_by: Node) -> Outline:
        real_path = path.resolve()
        if real_path not in self.outlines:
            document = read_document(path)
            if document.get("system"):
                raise named_by.error(
                    tr(
                        "{name} is a station-pair file, but a logic file is needed here.",
                        name=named_by.scalar().text,
                    )
                )
            if not self._worlds:
                refuse_world_file(document)
            reader = WorldOutline if self._worlds else Outline
            self.outlines[real_path] = reader(path, document, self._problems)
        return self.outlines[real_path]
