"""Finds and reads the principles of a system: the files of its folder in `configs/plans`."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from ...runtime.config.library import SHIPPED
from ...runtime.config.loader import Config
from ...runtime.messages import tr
from ...runtime.messages.errors import Problems
from ...runtime.reading.document import Node, Scalar
from ...runtime.reading.yaml_reader import read_document

PLANS = SHIPPED / "plans"
_COMMON = "common"
_KEYS = ("format", "fits", "use", "spent", "definitions", "procedures", "prepare", "tests")
_HEADING = re.compile(r"(\w+)(?:\((.*)\))?")


class Template(NamedTuple):
    """A definition or a procedure."""

    arguments: tuple[str, ...]
    body: Node


@dataclass
class Principles:
    fits: list[str] = field(default_factory=list)  # the options by which a copy is recognised
    spent: list[str] = field(default_factory=list)  # rungs that do not matter for the ready state
    definitions: dict[str, Template] = field(default_factory=dict)
    procedures: dict[str, Template] = field(default_factory=dict)
    prepare: list[Node] = field(default_factory=list)
    tests: list[Node] = field(default_factory=list)


def principles_for(config: Config) -> Principles | None:
    """Returns the principles of the config's system, which may be a user's copy of one."""
    systems = sorted(folder.name for folder in PLANS.iterdir() if folder.is_dir())
    for system in sorted(systems, key=lambda name: name != config.program.system):
        principles = _principles(system)
        if principles.fits and config.parameters.keys() >= set(principles.fits):
            return principles
    return None


@cache
def _principles(system: str) -> Principles:
    problems = Problems()
    files = [
        read_document(path).fields(problems, _KEYS)
        for path in sorted((PLANS / system).glob("*.yaml"))
    ]

    def listed(key: str) -> list[Node]:
        return [item for fields in files if key in fields for item in fields[key].listed()]

    found = Principles(
        fits=[each.name() for each in listed("fits")],
        spent=[each.name() for each in listed("spent")],
        prepare=listed("prepare"),
        tests=listed("tests"),
    )
    for other in [_COMMON, *(each.name() for each in listed("use"))]:
        if other != system:
            found.definitions |= _principles(other).definitions
            found.procedures |= _principles(other).procedures
    found.definitions |= _templates(listed("definitions"))
    found.procedures |= _templates(listed("procedures"))
    problems.raise_errors()
    return found


def _templates(parts: list[Node]) -> dict[str, Template]:
    found: dict[str, Template] = {}
    for key, body in (pair for part in parts for pair in part.mapping().pairs):
        name, arguments = _heading(key)
        if name in found:
            raise key.error(tr("{name} is listed twice.", name=name))
        found[name] = Template(arguments, body)
    return found


def _heading(key: Scalar) -> tuple[str, tuple[str, ...]]:
    heading = _HEADING.fullmatch(key.text)
    if heading is None:
        raise key.error(tr("'{text}' cannot be a name.", text=key.text))
    return heading[1], tuple(re.findall(r"\w+", heading[2] or ""))
