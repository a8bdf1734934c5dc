"""Finds the file that a name or a path stands for: the user's own, or a shipped one."""

from __future__ import annotations

import os
from pathlib import Path

from ..language.outline import Outline
from ..messages.errors import Position, Problems, choices, mistake, shorten
from ..reading.document import Node
from ..reading.text import plain
from ..reading.yaml_reader import read_document

SHIPPED = Path(__file__).resolve().parents[2] / "configs"


def shipped(*folders: str) -> dict[str, Path]:
    """Shipped files by name. The folders are systems, blocks and examples."""
    found: dict[str, Path] = {}
    for folder in folders:
        for path in sorted((SHIPPED / folder).rglob("*.yaml"), key=lambda path: path.name):
            found[path.stem] = path
    return found


def find_config(name: str, base: Path, where: Position | None = None) -> Path:
    """A file from `base`, or else a shipped example."""
    examples = shipped("examples")
    if os.path.isfile(path := relative_to(base, name)):
        return path
    if plain(name) in examples:
        return examples[plain(name)]
    if os.path.exists(path) and not os.path.isdir(path):
        return path
    nearby = (
        [str(Path(name).with_name(each.name)) for each in _yaml_files(path.parent)]
        if path.name and name.strip("./\\")
        else []
    )
    advice = choices(name, [*examples, *nearby])
    subject = f"'{shorten(name)}' is" if where else "this is"
    raise mistake(
        where or Position(name), f"{subject} neither a file nor a shipped example.{advice}"
    )


def relative_to(base: Path, name: str) -> Path:
    """A path written in a file may have come from Windows."""
    return base / name.strip().replace("\\", "/")


def _yaml_files(folder: Path) -> list[Path]:
    return sorted(folder.glob("*.y*ml")) if os.path.isdir(folder) else []


class Library:
    """Opens each logic file once."""

    def __init__(self, problems: Problems) -> None:
        self._problems = problems
        self._shipped = shipped("blocks", "systems")
        self._by_name: dict[tuple[str, Path], Outline] = {}
        self.outlines: dict[Path, Outline] = {}

    def open(self, node: Node, beside: Path) -> Outline:
        """A bare name is a shipped system or block. A path counts from the file that holds it."""
        name = node.scalar().text
        if (name, beside) not in self._by_name:
            path = self._shipped.get(plain(name)) or relative_to(beside.parent, name)
            if not os.path.isfile(path):
                advice = choices(
                    name, [*self._shipped, *(each.name for each in _yaml_files(beside.parent))]
                )
                raise node.error(
                    f"'{shorten(name)}' is neither a shipped system or block nor a file.{advice}"
                )
            if path.resolve() not in self.outlines:
                document = read_document(path)
                if document.get("system"):
                    raise node.error(
                        f"{name} is a station-pair file, but a logic file is needed here."
                    )
                self.outlines[path.resolve()] = Outline(path, document, self._problems)
            self._by_name[name, beside] = self.outlines[path.resolve()]
        return self._by_name[name, beside]
