from __future__ import annotations

import sys
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...adapters.system.stop_requests import interrupt_on_signals
from ...runtime.config.loader import load_config
from ...runtime.config.wiring.io_map import Wire, Wiring
from ...runtime.messages import current_lang
from ...runtime.messages.errors import shorten
from ...runtime.model.program import Program
from ..shared import status
from ..shared.live import ForOption, require_wiring, say
from ..shared.options import (
    ConfigArgument,
    LanguageOption,
    WiringOption,
    duration_ms,
)
from ..shared.output import check_writable, write_record

if TYPE_CHECKING:
    from ...adapters.devices.shared.tracing import Trace, Transfer
    from ...workbench.live.connection import BenchConnection
    from ...workbench.live.point_record import PointRecord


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
    traced: Annotated[
        bool, typer.Option("--trace", help="Print each frame in hex, with its time.")
    ] = False,
    lang: LanguageOption = None,
) -> None:
    """Check the wiring point by point: probe each device, and show each point's value.

    Nothing is written to a device without --walk.
    """
    from ...workbench.formats.sheets import sheet_bytes
    from ...workbench.live import point_check
    from ...workbench.live.connection import BenchConnection
    from ...workbench.live.point_record import PointRecord

    watch = watch or duration is not None
    if (walk and watch) or (hold and not walk):
        raise typer.BadParameter("use --watch with --for, or else --walk with --hold.")
    if walk and not hold and not sys.stdin.isatty():
        raise typer.BadParameter("there is nobody to ask. Give --hold.", param_hint="--walk")
    limit_ms = None if duration is None else duration_ms(duration, "--for")
    hold_ms = None if hold is None else duration_ms(hold, "--hold")
    language, loaded = current_lang(), load_config(config, wiring=wiring)
    require_wiring(loaded)
    program = loaded.program
    chosen, wires = _choose(program, loaded.wiring, points or [])
    if walk and all(wire.incoming for wire in wires):
        raise typer.BadParameter("none of these points is a wired output.", param_hint="--walk")
    record = PointRecord(loaded.wiring.wires, record_file)
    check_writable(record_file, force=True)
    sheet_bytes(record.rows()[:2], record_file)  # a suffix that cannot be written fails now
    interrupt_on_signals()
    outcome, walk_now = status.UNDECIDED, False
    trace, watched = _print_transfer if traced else None, point_check.watching(chosen)
    with suppress(KeyboardInterrupt), BenchConnection(program, watched, trace) as connection:
        outcome = _probe(connection)
        for line in point_check.survey(connection, wires, record, language):
            say(line)
        if watch:
            say("Watching." if duration else "Watching. Work each input, and end with Ctrl-C.")
            for line in point_check.watch(connection, wires, record, limit_ms):
                say(line)
                outcome = status.UNDECIDED if connection.troubles() else outcome
        walk_now = walk and outcome == status.GOOD
    if walk_now:
        outcome = _walk(program, chosen, wires, record, hold_ms, trace)
    elif walk:
        outcome = status.UNDECIDED
    if record_file:
        write_record(record_file, sheet_bytes(record.rows(), record_file))
    if watch or walk or record_file:
        lacking = [wire.key for wire in record.lacking(wires)]
        say(f"Seen in both states: {len(wires) - len(lacking)} of {len(wires)}.")
        if lacking:
            say(f"Not yet: {shorten(', '.join(lacking), 1000)}")
    raise typer.Exit(outcome)


def _choose(program: Program, wiring: Wiring, patterns: list[str]) -> tuple[Wiring, list[Wire]]:
    """The wires of the chosen points, and the devices that they need."""
    from ...workbench.records.waves import choose_points

    try:
        slots = {point.slot for point in choose_points(program, patterns)}
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--point") from None
    wires = [wire for wire in wiring.wires if wire.point.slot in slots]
    if not wires:
        raise typer.BadParameter("none of these points is wired.", param_hint="--point")
    needed = {wire.device for wire in wires}
    return wiring.only(d for d in wiring.devices if d.name in needed or not patterns), wires


def _print_transfer(transfer: Transfer) -> None:
    when = datetime.fromtimestamp(transfer.time).time().isoformat("milliseconds")
    direction = "sent    " if transfer.sent else "received"
    with suppress(OSError):  # a closed pipe is no fault of the device
        say(f"{when}  {transfer.device}  {direction}  {transfer.data.hex(' ')}")


def _probe(connection: BenchConnection) -> int:
    from ...workbench.live.connection import CONNECT_S

    working = connection.port.wait(CONNECT_S)
    for each in connection.port.status():
        device = connection.wiring.device(each.name)
        well = "listening" if device.is_server else "answers"
        verdict = well if each.healthy else each.detail
        say(f"{each.name} ({device.protocol} {device.endpoint}): {verdict}")
    return status.GOOD if working else status.UNDECIDED


def _walk(
    program: Program,
    wiring: Wiring,
    wires: list[Wire],
    record: PointRecord,
    hold_ms: int | None,
    trace: Trace | None,
) -> int:
    from ...workbench.live.connection import BenchConnection, NotDoneError
    from ...workbench.live.walk import Walk, walking

    points = list({wire.point.slot: wire.point for wire in wires if not wire.incoming}.values())
    say(f"Walking {len(points)} outputs. Whatever else drives them must be stopped.")
    try:
        with BenchConnection(program, walking(wiring, points), trace) as connection:
            connection.reach()
            walk = Walk(connection, record, say, _ask, hold_ms)
            wrong = [point.name for point in points if not walk.try_output(point)]
    except NotDoneError as error:
        say(f"{error} An output may have been left on: check the bench.")
        return status.UNDECIDED
    except (KeyboardInterrupt, typer.Abort):
        say("The walk was cut short, and the safe values were sent.")
        return status.UNDECIDED
    say(f"Wrong: {', '.join(wrong)}" if wrong else "Every output is back at its safe value.")
    return status.FAILED if wrong else status.GOOD


def _ask(question: str) -> bool:
    return typer.confirm(question, default=None)
