"""Writes a plan into a folder, for `plan` and `commission`."""

from __future__ import annotations

from pathlib import Path

from ...runtime.config.loader import Config
from ...runtime.messages import tr
from ...runtime.messages.errors import Position, mistake
from ...workbench.formats.yaml_text import config_reference
from ...workbench.plans.generator import generate
from ...workbench.plans.writer import is_plan_file, plan_files
from .output import check_writable, write_new


def write_plan(config: Config, folder: Path, force: bool) -> None:
    """With `force`, it removes an earlier plan, whose tests would otherwise be played too."""
    if folder.exists() and not folder.is_dir():
        raise mistake(Position(str(folder)), tr("this is a file. Give the name of a folder."))
    files = plan_files(generate(config), config_reference(config.path, folder))
    earlier = [path for path in folder.glob("*.yaml") if is_plan_file(path)]
    if earlier and not force:
        message = tr("this folder has a plan already. Choose another name, or give --force.")
        raise mistake(Position(str(folder)), message)
    for name in files:
        check_writable(folder / name, force)
    for name, text in files.items():
        write_new(folder / name, text, force)
    for path in earlier:
        if path.name not in files:
            path.unlink()
