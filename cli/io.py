from __future__ import annotations

import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..runtime.config import load_config
from ..runtime.errors import shorten
from ..runtime.program import Point, Program
from ..runtime.wiring.model import Wire, Wiring
from . import status
from .live import ForOption, interrupt_on_signals, require_wiring, say
from .options import ConfigArgument, LanguageOption, WiringOption, choose_language, duration_ms
from .output import check_writable, write_new

if TYPE_CHECKING:
    from ..workbench.live.checkout import Walk
    from ..workbench.live.connection import Connection
    from ..workbench.live.point_record import PointRecord


def command(
    config: ConfigArgument,
    wiring: WiringOption = None,
    points: Annotated[
        list[str] | None,
        typer.Option("--point", metavar="NAME", help="Only this point, or 'A.*'. May be repeated."),
    ] = None,
    watch: Annotated[bool, typer.Option("--watch", help="Go on, and show each change.")] = False,
    duration: ForOption = None,
    walk: Annotated[
        bool, typer.Option("--walk", help="WRITES: drive each output in turn, and back to safe.")
    ] = False,
    hold: Annotated[
        str | None, typer.Option(metavar="1s", help="Walk unasked, holding each value this long.")
    ] = None,
    record_file: Annotated[
        Path | None,
        typer.Option(
            "--record", metavar="FILE", help="Add what was seen to this CSV or xlsx file."
        ),
    ] = None,
    lang: LanguageOption = None,
) -> None:
    """Check the wiring point by point: probe each device, and show each point's value.

    Nothing is written to a device without --walk.
    """
    from ..workbench.iolist.sheets import sheet_bytes
    from ..workbench.live import checkout
    from ..workbench.live.connection import Connection
    from ..workbench.live.point_record import PointRecord

    watch = watch or duration is not None
    if (walk and watch) or (hold and not walk):
        raise typer.BadParameter("use --watch with --for, or else --walk with --hold.")
    if walk and not hold and not sys.stdin.isatty():
        raise typer.BadParameter("there is nobody to ask. Give --hold.", param_hint="--walk")
    limit_ms = None if duration is None else duration_ms(duration, "--for")
    hold_ms = None if hold is None else duration_ms(hold, "--hold")
    language, loaded = choose_language(lang), load_config(config, wiring=wiring)
    require_wiring(loaded)
    program = loaded.program
    chosen, wires = _choose(program, loaded.wiring, points or [])
    if walk and all(wire.incoming for wire in wires):
        raise typer.BadParameter("none of these points is a wired output.", param_hint="--walk")
    record = PointRecord(loaded.wiring.wires, record_file)
    check_writable(record_file, force=True)
    sheet_bytes(record.rows()[:2], record_file)  # a suffix that cannot be written fails now

    def save() -> None:
        if record_file:
            write_new(record_file, sheet_bytes(record.rows(), record_file), force=True)

    interrupt_on_signals()
    outcome = status.UNDECIDED
    try:
        with suppress(KeyboardInterrupt):
            with Connection(program, checkout.watching(chosen)) as connection:
                outcome = _probe(connection)
                _list(connection, wires, record, language)
                if watch:
                    say(
                        "Watching. Work each input, and end with Ctrl-C."
                        if not duration
                        else "Watching."
                    )
                    for line in checkout.watch(connection, wires, record, limit_ms):
                        say(line)
                        outcome = status.UNDECIDED if connection.troubles() else outcome
            if walk and outcome == status.GOOD:
                outcome = status.UNDECIDED
                outcome = _walk(program, chosen, wires, record, hold_ms)
    finally:
        save()
    if watch or walk or record_file:
        lacking = [wire.key for wire in record.lacking(wires)]
        say(f"Seen in both states: {len(wires) - len(lacking)} of {len(wires)}.")
        if lacking:
            say(f"Not yet: {shorten(', '.join(lacking), 1000)}")
    raise typer.Exit(outcome)


def _choose(program: Program, wiring: Wiring, patterns: list[str]) -> tuple[Wiring, list[Wire]]:
    """The wires of the chosen points, and the devices that they need."""
    from ..workbench.records.waves import choose_points

    try:
        slots = {point.slot for point in choose_points(program, patterns)}
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--point") from None
    wires = [wire for wire in wiring.wires if wire.point.slot in slots]
    if not wires:
        raise typer.BadParameter("none of these points is wired.", param_hint="--point")
    needed = {wire.device for wire in wires}
    return wiring.only(d for d in wiring.devices if d.name in needed or not patterns), wires


def _probe(connection: Connection) -> int:
    from ..workbench.live.connection import CONNECT_S

    working = connection.port.wait(CONNECT_S)
    for each in connection.port.status():
        device = connection.wiring.device(each.name)
        well = "listening" if device.is_server else "answers"
        verdict = well if each.healthy else each.detail
        say(f"{each.name} ({device.protocol} {device.endpoint}): {verdict}")
    return status.GOOD if working else status.UNDECIDED


def _list(connection: Connection, wires: list[Wire], record: PointRecord, language: str) -> None:
    from rich.cells import cell_len

    from ..workbench.iolist.columns import label_of
    from ..workbench.live.point_record import level_text

    levels = {(w.device, w.address): level for w, level in connection.port.levels().items()}
    rows = []
    for wire in wires:
        if (level := levels.get((wire.device, wire.address))) is not None:
            record.see(wire, level)
            value = level_text(wire, level)
            rows.append(
                (
                    wire.key,
                    "in" if wire.incoming else "out",
                    wire.target,
                    value,
                    label_of(wire.point, language),
                )
            )
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        say(
            "  ".join(
                cell + " " * (width - cell_len(cell))
                for cell, width in zip(row, widths, strict=True)
            ).rstrip()
        )


def _walk(
    program: Program, wiring: Wiring, wires: list[Wire], record: PointRecord, hold_ms: int | None
) -> int:
    from ..workbench.live.checkout import Walk, walking
    from ..workbench.live.connection import Connection, NotDoneError

    points = list({wire.point.slot: wire.point for wire in wires if not wire.incoming}.values())
    say(f"Walking {len(points)} outputs. Whatever else drives them must be stopped.")
    faults = 0
    with Connection(program, walking(wiring, points)) as connection:
        try:
            connection.reach()
            for point in points:
                faults += not _try_output(Walk(connection, record), point, record, hold_ms)
        except NotDoneError as error:
            say(f"{error} An output may have been left on: check the bench.")
            return status.UNDECIDED
    say(f"Every output is back at its safe value. Wrong: {faults}.")
    return status.FAILED if faults else status.GOOD


def _try_output(walk: Walk, point: Point, record: PointRecord, hold_ms: int | None) -> bool:
    from ..workbench.live.checkout import trial_values

    wires, faults, answers = walk.wires_of(point), [], []
    for raw in trial_values(point, wires):
        value = point.type.format(raw)
        targets = ", ".join(wire.target for wire in wires if wire.equals in (None, raw))
        if hold_ms is None and not _ask(
            f"Drive {point.name} to {value} ({targets})?", default=True
        ):
            continue
        faults.append(walk.drive(point, raw))
        say(faults[-1] or f"{point.name}: {value} ({targets})")
        if hold_ms is None:
            answers.append(_ask("Did that, and only that, happen at the bench?", default=None))
        else:
            time.sleep(hold_ms / 1000)
        faults.append(walk.drive(point, point.safe))
        if faults[-1]:
            say(faults[-1])
    for wire in wires if answers else ():
        record.confirm(wire, all(answers))
    return all(answers) and not any(faults)


def _ask(question: str, default: bool | None) -> bool:
    try:
        return typer.confirm(question, default=default)
    except typer.Abort:
        raise KeyboardInterrupt from None
