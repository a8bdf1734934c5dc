from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from ...runtime.config.loader import Config, load_config
from ...runtime.messages.errors import InputError
from ..shared.options import LanguageOption
from ..shared.output import ForceOption, OutOption, write_new


def command(
    file: Annotated[Path, typer.Argument(metavar="LIST", help="An I/O list, as CSV or xlsx.")],
    config: Annotated[
        str, typer.Option(metavar="CONFIG", help="The config whose points the list wires.")
    ],
    out: OutOption = None,
    force: ForceOption = False,
    lang: LanguageOption = None,
) -> None:
    """Make a wiring file from an I/O list. To get a list to fill in: blockpost export io CONFIG"""
    from ...workbench.iolist.importer import import_list

    loaded = _load(config)
    if out and out.resolve() in (each.resolve() for each in (file, loaded.path, *loaded.files)):
        raise typer.BadParameter("the wiring needs a file of its own.", param_hint="--out")
    imported = import_list(file, loaded)
    write_new(out, imported.text, force)
    for warning in imported.warnings:
        print(warning, file=sys.stderr)
    if out:
        devices = ", ".join(device.name for device in imported.wiring.devices)
        print(f"Wrote {out}: {len(imported.wiring.wires)} wires on {devices}.")
        if not (loaded.wiring.file and loaded.wiring.file.resolve() == out.resolve()):
            print("Use it with --wiring, or as 'wiring:' in place of the config's devices and io.")


def _load(config: str) -> Config:
    """The wiring that the list is to replace may be missing or broken."""
    try:
        return load_config(config)
    except InputError:
        return load_config(config, wiring={"format": 1})
