"""`blockpost commission`: from a config to one folder of records."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from ...adapters.system.stop_requests import interrupt_on_signals
from ...runtime.config.loader import Config, load_config
from ...runtime.messages import tr
from ...runtime.messages.errors import Position, mistake, shorten
from ...workbench.records.record import ProofSummary, Record
from ...workbench.scenarios.files import load_plan
from ..shared import status
from ..shared.live import DEFAULT_TOLERANCE, require_wiring, say
from ..shared.offline_check import check_config
from ..shared.options import ConfigArgument, LanguageOption, WiringOption, duration_ms
from ..shared.record_folder import RecordFolder
from ..shared.testing import STATUSES, FailedOption, ResumeOption, live_session, yes_or_no

HELP = tr(
    "Test a PLC with the config's plan, and write the records.\n\n"
    "It checks the config, probes the devices, proves the logic, and plays the plan. "
    "The exit statuses are those of 'test'."
)


def command(
    config: ConfigArgument,
    out: Annotated[
        Path | None,
        typer.Option(
            "--out",
            "-o",
            metavar="DIR",
            help=tr("The folder for the records. The default is a new one, named by the time."),
        ),
    ] = None,
    simulate: Annotated[
        bool,
        typer.Option(
            "--simulate", help=tr("Test a stand-in PLC on this computer, and no equipment.")
        ),
    ] = False,
    yes: Annotated[
        bool, typer.Option("--yes", "-y", help=tr("Do not ask before writing."))
    ] = False,
    manual: Annotated[
        bool, typer.Option("--manual", help=tr("Also ask you for the manual tests."))
    ] = False,
    resume: ResumeOption = False,
    failed: FailedOption = False,
    wiring: WiringOption = None,
    tolerance: Annotated[
        str, typer.Option(metavar=DEFAULT_TOLERANCE, help=tr("How late the PLC's outputs may be."))
    ] = DEFAULT_TOLERANCE,
    proofs: Annotated[bool, typer.Option(help=tr("Prove the logic."))] = True,
    timeout: Annotated[
        str, typer.Option(metavar="5min", help=tr("The time limit for the proofs."))
    ] = "5min",
    lang: LanguageOption = None,
    force: Annotated[
        bool, typer.Option("--force", help=tr("Replace the records in a folder that has some."))
    ] = False,
) -> None:
    if simulate and manual:
        raise typer.BadParameter(tr("a stand-in PLC has no bench."), param_hint="--manual")
    timeout_s = duration_ms(timeout, "--timeout") / 1000
    record = Record("field", duration_ms(tolerance, "--tolerance"), stand_in=simulate)
    check_config(config, wiring)
    loaded = load_config(config, wiring=wiring)
    tested = _with_stand_in(loaded) if simulate else loaded
    plan = load_plan(tested)
    require_wiring(tested)
    folder = RecordFolder(out, loaded, record.started, force, goes_on=resume or failed)
    record.note_files(plan)
    session = live_session(plan, record, manual=manual, resume=resume, failed=failed)
    if not simulate:
        _probe(loaded)
    session.announce()
    _say_what_is_written(tested, folder, simulate)
    interrupt_on_signals()
    try:
        if not yes:
            _ask_to_go_on(simulate)
        record.proof = (
            _prove(config, timeout_s) if proofs else ProofSummary(tr("it was switched off"))
        )
    except (KeyboardInterrupt, SystemExit):  # a proof turns a request to stop into an exit
        say("\n" + tr("Nothing was tested or written."))
        raise typer.Exit(status.UNDECIDED) from None
    folder.start()
    say(record.proof.headline)
    interrupt_on_signals()
    session.run()
    say(tr("The record to print and sign is {file}.", file=folder.finish(record)))
    say(record.summary)
    raise typer.Exit(STATUSES[record.status])


def _with_stand_in(config: Config) -> Config:
    """A config with no wiring gets the one that `new --io modbus` writes."""
    from ...workbench.authoring.starter_wiring import bench_device, ready_wiring
    from ...workbench.commissioning.stand_in import on_this_computer

    wiring = config.wiring
    if not wiring.wires:
        wiring = ready_wiring(config.program, bench_device("modbus", None, None))
    return replace(config, wiring=on_this_computer(wiring))


def _probe(config: Config) -> None:
    """Reads every wire, and writes nothing."""
    from ...workbench.live.connection import BenchConnection, NotDoneError
    from ...workbench.live.point_check import device_lines

    far = config.wiring.far_side()
    with BenchConnection(config.program, far.choose(read=far.wires)) as connection:
        try:
            connection.reach()
        except NotDoneError:
            say("\n".join(device_lines(connection)))
            say(tr("Nothing was tested or written. To try without equipment, give --simulate."))
            raise typer.Exit(status.UNDECIDED) from None
        for line in device_lines(connection):
            say(line)


def _say_what_is_written(config: Config, folder: RecordFolder, simulate: bool) -> None:
    from ...workbench.live.rigs import field_wiring, written_ranges

    wiring = field_wiring(config.wiring)
    if simulate:
        say(tr("It will write to a stand-in PLC on this computer, and to no equipment."))
    else:
        say(tr("It will operate the PLC, whose outputs will change. It writes these inputs:"))
        for device in wiring.devices:
            if ranges := written_ranges(wiring, device):
                addresses = shorten(", ".join(ranges), 400)
                say(f"  {device.name} ({device.protocol} {device.endpoint}): {addresses}")
    say(tr("It will write the records to {folder}.", folder=folder.path))


def _ask_to_go_on(simulate: bool) -> None:
    answer = yes_or_no(tr("Go on?"))
    if answer is None and not simulate:
        message = tr("nobody answered, so nothing was written. To go on unasked, give this flag.")
        raise mistake(Position("--yes"), message)
    if answer is None:
        say(tr("Nobody answered. A simulation touches no equipment, so it goes on."))
    if answer is False:
        say(tr("Nothing was tested or written."))
        raise typer.Exit(status.UNDECIDED)


def _prove(config: str, timeout_s: float) -> ProofSummary:
    from ...workbench.proof.checker import CheckerError, find_abc
    from ...workbench.proof.subjects import load_subject, load_world_subject
    from ...workbench.records.proof_summary import prove_for_record
    from ..shared.proving import proving, world_that_fits

    try:
        find_abc()
    except CheckerError:
        return ProofSummary(tr("the model checker is not installed"))
    say(tr("Proving the logic."))
    subject = load_subject(config)
    in_world, fits = world_that_fits(lambda: load_world_subject(config, subject))
    with proving() as progress:
        progress.doing = tr("the proofs")
        subjects = [subject, in_world] if in_world else [subject]
        return prove_for_record(subjects, timeout_s, progress.show, world_fits=fits)
