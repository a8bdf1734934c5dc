"""`blockpost import`: makes a wiring file from an I/O list."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from ...runtime.messages import tr, tr_count
from ..shared.options import LanguageOption
from ..shared.output import ForceOption, OutOption, write_new

HELP = tr(
    "Make a wiring file from an I/O list.\n\nTo get a list to fill in: blockpost export io CONFIG"
)


def command(
    file: Annotated[Path, typer.Argument(metavar="LIST", help=tr("An I/O list, as CSV or xlsx."))],
    config: Annotated[
        str, typer.Option(metavar="CONFIG", help=tr("The config whose points the list wires."))
    ],
    out: OutOption = None,
    force: ForceOption = False,
    lang: LanguageOption = None,
) -> None:
    from ...workbench.iolist.importer import import_list, load_for_import

    loaded = load_for_import(config)
    if out and out.resolve() in (each.resolve() for each in (file, loaded.path, *loaded.files)):
        raise typer.BadParameter(tr("the wiring needs a file of its own."), param_hint="--out")
    imported = import_list(file, loaded)
    write_new(out, imported.text, force)
    for warning in imported.warnings:
        print(warning, file=sys.stderr)
    if out:
        devices = ", ".join(device.name for device in imported.wiring.devices)
        print(
            tr_count(
                "Wrote {file}: {count} wire on {devices}.",
                "Wrote {file}: {count} wires on {devices}.",
                len(imported.wiring.wires),
                file=out,
                devices=devices,
            )
        )
        if not (loaded.wiring.file and loaded.wiring.file.resolve() == out.resolve()):
            print(
                tr("Use it with --wiring, or as 'wiring:' in place of the config's devices and io.")
            )
