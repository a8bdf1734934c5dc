"""`blockpost io`: checks the wiring point by point."""

from __future__ import annotations

import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...adapters.system.stop_requests import interrupt_on_signals
from ...runtime.config.loader import load_config
from ...runtime.config.wiring.io_map import Wire, Wiring
from ...runtime.messages import sentences, tr
from ...runtime.model.program import Program
from ...runtime.reading.text import plain
from ..shared import status
from ..shared.live import ForOption, require_wiring, say
from ..shared.options import ConfigArgument, LanguageOption, WiringOption, duration_ms
from ..shared.output import check_writable, write_record

if TYPE_CHECKING:
    from ...adapters.devices.shared.tracing import Trace, Transfer
    from ...workbench.live.point_record import PointRecord

HELP = tr(
    "Check the wiring point by point.\n\n"
    "It tests the connection to each device, and shows each point's value. "
    "Nothing is written to a device without --walk."
)
# The same answers are taken in every language.
_ANSWERS = {"y": True, "yes": True, "是": True, "n": False, "no": False, "否": False}


def command(
    config: ConfigArgument,
    wiring: WiringOption = None,
    points: Annotated[
        list[str] | None,
        typer.Option(
            "--point", metavar="NAME", help=tr("Only this point, or 'A.*'. May be repeated.")
        ),
    ] = None,
    watch: Annotated[
        bool, typer.Option("--watch", help=tr("Continue, and show each change."))
    ] = False,
    duration: ForOption = None,
    walk: Annotated[
        bool,
        typer.Option(
            "--walk", help=tr("WRITES: drive each output in turn, and back to its safe value.")
        ),
    ] = False,
    hold: Annotated[
        str | None,
        typer.Option(
            metavar="1s", help=tr("Walk without questions, and hold each value this long.")
        ),
    ] = None,
    record_file: Annotated[
        Path | None,
        typer.Option(
            "--record", metavar="FILE", help=tr("Add what was seen to this CSV or xlsx file.")
        ),
    ] = None,
    traced: Annotated[
        bool, typer.Option("--trace", help=tr("Print each frame in hex, with its time."))
    ] = False,
    lang: LanguageOption = None,
) -> None:
    from ...workbench.formats.sheets import sheet_bytes
    from ...workbench.live import point_check
    from ...workbench.live.connection import CONNECT_S, BenchConnection
    from ...workbench.live.point_record import PointRecord

    watch = watch or duration is not None
    if (walk and watch) or (hold and not walk):
        raise typer.BadParameter(tr("use --watch with --for, or else --walk with --hold."))
    if walk and not hold and not sys.stdin.isatty():
        raise typer.BadParameter(
            tr("there is no terminal on which to ask. Give --hold."), param_hint="--walk"
        )
    limit_ms = None if duration is None else duration_ms(duration, "--for")
    hold_ms = None if hold is None else duration_ms(hold, "--hold")
    loaded = load_config(config, wiring=wiring)
    require_wiring(loaded)
    program = loaded.program
    try:
        chosen, wires = point_check.choose_wires(program, loaded.wiring, points or [])
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--point") from None
    if walk and all(wire.incoming for wire in wires):
        raise typer.BadParameter(tr("none of these points is a wired output."), param_hint="--walk")
    record = PointRecord(loaded.wiring.wires, record_file, program.name)
    check_writable(record_file, force=True)
    sheet_bytes(record.rows()[:2], record_file)  # a suffix that cannot be written fails now

    def print_transfer(transfer: Transfer) -> None:
        with suppress(OSError):  # a closed pipe must not count as a failure of the device
            say(point_check.transfer_line(transfer))

    trace = print_transfer if traced else None
    watched = point_check.watching(chosen)
    outcome = status.UNDECIDED
    walk_now = False  # it stays false after Ctrl-C
    interrupt_on_signals()
    with suppress(KeyboardInterrupt), BenchConnection(program, watched, trace) as connection:
        working = connection.port.wait(CONNECT_S)
        for line in point_check.device_lines(connection):
            say(line)
        outcome = status.GOOD if working else status.UNDECIDED
        for line in point_check.survey(connection, wires, record):
            say(line)
        if watch:
            advice = "" if duration else tr("Operate each input, and end with Ctrl-C.")
            say(sentences(tr("Watching."), advice))
            for line in point_check.watch(connection, wires, record, limit_ms):
                say(line)
                if connection.troubles():
                    outcome = status.UNDECIDED
        walk_now = walk and outcome == status.GOOD
    if walk_now:
        outcome = _walk(program, chosen, wires, record, hold_ms, trace)
    elif walk:
        outcome = status.UNDECIDED
    if record_file:
        write_record(record_file, sheet_bytes(record.rows(), record_file))
    if watch or walk or record_file:
        for line in point_check.progress_lines(record, wires):
            say(line)
    raise typer.Exit(outcome)


def _walk(
    program: Program,
    wiring: Wiring,
    wires: list[Wire],
    record: PointRecord,
    hold_ms: int | None,
    trace: Trace | None,
) -> int:
    """Walks the outputs, prints how the walk ended, and returns the exit status."""
    from ...workbench.live.connection import BenchConnection, NotDoneError
    from ...workbench.live.walk import Walk, outputs_of, walking

    points = outputs_of(wires)
    say(
        tr("Walking {count} outputs. Whatever else drives them must be stopped.", count=len(points))
    )
    try:
        with BenchConnection(program, walking(wiring, points), trace) as connection:
            wrong = Walk(connection, record, say, _ask, hold_ms).run(points)
    except NotDoneError as error:
        say(sentences(str(error), tr("An output may have been left on: check the bench.")))
        return status.UNDECIDED
    except (KeyboardInterrupt, EOFError):
        say(tr("The walk was interrupted, and the safe values were sent."))
        return status.UNDECIDED
    if wrong:
        say(tr("Wrong: {names}", names=", ".join(wrong)))
        return status.FAILED
    say(tr("Every output is back at its safe value."))
    return status.GOOD


def _ask(question: str) -> bool:
    """Asks until the answer is yes or no. `typer.confirm` would refuse others in English only."""
    while True:
        # On a terminal, `input` would write its prompt to standard error, which may be redirected.
        print(f"{question} [y/n]: ", end="", flush=True)
        answer = plain(input())
        if answer in _ANSWERS:
            return _ANSWERS[answer]
        say(tr("Type y or n."))
