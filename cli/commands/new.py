"""`blockpost new`: writes a first station-pair file."""

from __future__ import annotations

import os
import stat
import sys
from contextlib import suppress
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ...runtime.config.pair_file import read_name
from ...runtime.messages import tr
from ...runtime.messages.errors import Position
from ...runtime.reading.document import Node, Scalar
from ...runtime.reading.yaml_reader import parse_documents
from ..shared.options import LanguageOption
from ..shared.output import ForceOption, OutOption, check_writable, write_new

HELP = tr("Write a short, commented station-pair file for any system.")


class BenchProtocol(StrEnum):
    MODBUS = "modbus"
    S7 = "s7"


def command(
    system: Annotated[
        str, typer.Argument(metavar="SYSTEM", help=tr("A shipped system, or your own logic file."))
    ],
    out: OutOption = None,
    stations: Annotated[str, typer.Option(metavar="A,B", help=tr("The stations' names."))] = "",
    name: Annotated[
        str | None,
        typer.Option(metavar="TEXT", help=tr("The pair's name. The default is a new one.")),
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="OPTION=VALUE",
            help=tr("One of the system's options. May be repeated."),
        ),
    ] = None,
    io: Annotated[
        BenchProtocol | None,
        typer.Option(case_sensitive=False, help=tr("Add wiring for every input and output.")),
    ] = None,
    host: Annotated[
        str | None, typer.Option(metavar="127.0.0.1", help=tr("The device's host, for --io."))
    ] = None,
    port: Annotated[
        int | None, typer.Option(metavar="N", help=tr("The device's port, for --io."))
    ] = None,
    wiring: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help=tr("Write the wiring into a file of its own.")),
    ] = None,
    lang: LanguageOption = None,
    force: ForceOption = False,
) -> None:
    from ...workbench.authoring import starter, starter_wiring

    if not io and (host or port is not None or wiring):
        raise typer.BadParameter(tr("--host, --port and --wiring need it."), param_hint="--io")
    if out and wiring and out.resolve() == wiring.resolve():
        raise typer.BadParameter(tr("it names the same file as --out."), param_hint="--wiring")
    folder = out.parent if out else Path()
    names = stations.replace("，", ",").replace("、", ",").replace(",", " ").split()
    pair = starter.start_pair(system, names, dict(map(_setting, settings or ())))
    if name is None:
        words = [out.stem] if out and not names else names
        name = starter.suggest_name(pair, words, _destination(out))
    text = starter.pair_text(
        pair, system, folder, read_name(Scalar(name, Position("--name"), True))
    )
    check_writable(out, force)
    if io:
        program = pair.config.program
        wires = starter_wiring.ready_wiring(program, starter_wiring.bench_device(io, host, port))
        if wiring:
            write_new(wiring, starter_wiring.wiring_file_text(wires, program.stations), force)
            text += starter.wiring_reference(wiring, folder)
        else:
            text += starter_wiring.wiring_text(wires)
    write_new(out, text, force)
    if out and wiring:
        print(
            tr("Wrote {file} and {wiring}. Try it: blockpost demo {file}", file=out, wiring=wiring)
        )
    elif out:
        print(tr("Wrote {file}. Try it: blockpost demo {file}", file=out))


def _destination(out: Path | None) -> str:
    """Returns a text that tells apart the files that the result may go to, also by `> FILE`."""
    if out:
        return str(out.resolve())
    with suppress(OSError):
        output = os.fstat(sys.stdout.fileno())
        if stat.S_ISREG(output.st_mode):
            return f"{Path.cwd()} {output.st_ino}"
    return str(Path.cwd())


def _setting(text: str) -> tuple[str, Node]:
    """Reads one `--set`. A value with commas is a list, even without brackets."""
    name, equals, value = (part.strip() for part in text.partition("="))
    if not (name and equals and value):
        raise typer.BadParameter(
            tr("write '{text}' like aspects=3 or sections=S1,S2.", text=text), param_hint="--set"
        )
    value = value.replace("，", ",")
    if "," in value and value[0] not in "[{\"'":
        value = f"[{value}]"
    documents = parse_documents(value, f"--set {name}")
    return name, documents[0] if documents else Scalar(value, Position("--set"))
