"""Values as YAML text, for the configs and scenarios that are written line by line."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path

import yaml

from ...runtime.config.library import shipped
from ...runtime.config.wiring.devices import device_fields
from ...runtime.config.wiring.io_map import Device
from ...runtime.model.values import BOOL

_PLAIN = re.compile(r"[\w/.](?:[\w/.=+ -]*[\w/.+-])?")
_AS_ITSELF = re.compile(r"true|false|-?(0|[1-9][0-9]*)(\.[0-9]*[1-9])?")


def flow(value: object) -> str:
    """Writes a value on one line. Text that a YAML reader could misread, such as NO, is quoted."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{flow(key)}: {flow(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(flow, value)) + "]"
    text = BOOL.format(value) if isinstance(value, bool) else str(value)
    return text if _reads_as_typed(text) else json.dumps(text, ensure_ascii=False)


@lru_cache(maxsize=4096)  # a plan repeats a few names many times
def _reads_as_typed(text: str) -> bool:
    if _AS_ITSELF.fullmatch(text):
        return True
    if not _PLAIN.fullmatch(text):
        return False
    listed = yaml.compose(f"[{text}]", yaml.SafeLoader)
    return bool(listed and listed.value[0].tag == "tag:yaml.org,2002:str")


def config_reference(config: Path, folder: Path) -> str:
    """Returns the name or path by which a scenario in the folder refers to the config.

    The path is relative within one project, so that the project can move.
    """
    folder = folder.resolve()
    config = config.resolve()
    if shipped("examples").get(config.stem) == config:
        return config.stem
    for project in (config.parent, Path.cwd().resolve()):
        if folder.is_relative_to(project) and config.is_relative_to(project):
            return Path(os.path.relpath(config, folder)).as_posix()
    return config.as_posix()


def commented(code: str, comment: str, column: int = 40) -> str:
    """Adds a comment to a line, at the given column if the code leaves room."""
    from rich.cells import cell_len

    if not comment:
        return code
    padding = " " * max(2, column - cell_len(code))
    return f"{code}{padding}# {comment}"


def comment_lines(text: str) -> list[str]:
    """Makes a comment of each line of the text, so that no part of it is read as YAML."""
    return [f"# {line}" for line in text.splitlines()]


def devices_section(devices: Iterable[Device]) -> Iterator[str]:
    yield "devices:"
    for device in devices:
        yield f"  {flow(device.name)}: {flow(device_fields(device))}"
