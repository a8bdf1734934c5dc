from __future__ import annotations

import os
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ...runtime.config.library import shipped
from ...runtime.config.wiring.devices import device_fields, read_device
from ...runtime.messages import current_lang
from ...runtime.messages.errors import Position, Problems
from ...runtime.reading.document import Node, Scalar, from_python
from ...runtime.reading.text import plain
from ...runtime.reading.yaml_reader import parse_documents
from ..shared.options import LanguageOption
from ..shared.output import ForceOption, OutOption, check_writable, write_new


class Protocol(StrEnum):
    MODBUS = "modbus"
    S7 = "s7"


def command(
    system: Annotated[
        str, typer.Argument(metavar="SYSTEM", help="A shipped system, or your own logic file.")
    ],
    out: OutOption = None,
    stations: Annotated[str, typer.Option(metavar="A,B", help="The stations' names.")] = "",
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="OPTION=VALUE", help="One of its options. May be repeated."),
    ] = None,
    io: Annotated[
        Protocol | None, typer.Option(case_sensitive=False, help="Add a ready I/O map.")
    ] = None,
    host: Annotated[str | None, typer.Option(metavar="127.0.0.1", help="Of the device.")] = None,
    port: Annotated[int | None, typer.Option(metavar="N", help="Of the device.")] = None,
    wiring: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the I/O map into a file of its own.")
    ] = None,
    lang: LanguageOption = None,
    force: ForceOption = False,
) -> None:
    """Start a station pair: a short, commented file for any system."""
    from ...workbench.authoring import starter
    from ...workbench.formats.yaml_text import flow

    if not io and (host or port is not None or wiring):
        raise typer.BadParameter("--host, --port and --wiring need it.", param_hint="--io")
    if out and wiring and out.resolve() == wiring.resolve():
        raise typer.BadParameter("it names the same file as --out.", param_hint="--wiring")
    language, folder = current_lang(), out.parent if out else Path()
    names = stations.replace("，", ",").replace("、", ",").replace(",", " ").split()
    pair = starter.start_pair(system, names, dict(map(_setting, settings or ())))
    is_shipped = plain(system) in shipped("systems", "blocks")
    text = starter.pair_text(
        pair, plain(system) if is_shipped else _seen_from(folder, system), language
    )
    check_writable(out, force)
    if io:
        usual, problems = starter.BENCHES[io], Problems()
        fields = device_fields(
            replace(usual, host=host or usual.host, port=usual.port if port is None else port)
        )
        where = Position("blockpost new")
        device = read_device(Scalar(usual.name, where), from_python(fields, where), problems)
        problems.raise_errors()
        program = pair.config.program
        wires = starter.ready_wiring(program, device)
        if wiring:
            write_new(wiring, starter.wiring_text(wires, language, program.stations), force)
            text += f"\nwiring: {flow(_seen_from(folder, wiring))}\n"
        else:
            text += starter.wiring_text(wires, language)
    write_new(out, text, force)
    if out:
        print(f"Wrote {out}{f' and {wiring}' if wiring else ''}. Try it: blockpost demo {out}")


def _setting(text: str) -> tuple[str, Node]:
    name, equals, value = (part.strip() for part in text.partition("="))
    if not (name and equals and value):
        raise typer.BadParameter(
            f"write '{text}' like aspects=3 or sections=S1,S2.", param_hint="--set"
        )
    if "," in (value := value.replace("，", ",")) and value[0] not in "[{\"'":
        value = f"[{value}]"
    documents = parse_documents(value, f"--set {name}")
    return name, documents[0] if documents else Scalar(value, Position("--set"))


def _seen_from(folder: Path, file: str | Path) -> str:
    try:
        return Path(os.path.relpath(os.path.realpath(file), folder.resolve())).as_posix()
    except ValueError:  # on another Windows drive
        return Path(file).resolve().as_posix()
