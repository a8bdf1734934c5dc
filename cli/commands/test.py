"""`blockpost test`: plays scenarios, in simulated time or against a bench."""

from __future__ import annotations

from collections.abc import Mapping
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ...adapters.system.stop_requests import interrupt_on_signals
from ...runtime.messages import tr, tr_count
from ...runtime.messages.errors import mistake
from ...workbench.records.record import (
    JUNIT_MARK,
    REPORT_MARK,
    Record,
    is_earlier_record,
    result_text,
)
from ...workbench.scenarios.files import load_scenarios
from ...workbench.scenarios.player import play
from ...workbench.scenarios.scenario import Scenario
from ..shared.live import DEFAULT_TOLERANCE, require_wiring, say
from ..shared.options import LanguageOption, WiringOption, duration_ms
from ..shared.output import ForceOption, check_writable, write_record
from ..shared.testing import STATUSES, FailedOption, ResumeOption, live_session

HELP = tr(
    "Play a config's test plan, or scenarios, in simulated time or against a bench.\n\n"
    "Exit status 3 means that nothing failed, but a step was skipped or a device was not reached."
)


class LiveRole(StrEnum):
    CONTROLLER = "controller"
    FIELD = "field"


def command(
    scenarios: Annotated[
        list[str],
        typer.Argument(
            metavar="CONFIG|SCENARIO...",
            help=tr("A station-pair file, scenario files, folders, or a shipped system's name."),
        ),
    ],
    config: Annotated[
        str | None, typer.Option(metavar="CONFIG", help=tr("Replaces each scenario's own config."))
    ] = None,
    wiring: WiringOption = None,
    live: Annotated[
        bool, typer.Option("--live", help=tr("Play in real time, against the wired devices."))
    ] = False,
    role: Annotated[
        LiveRole | None,
        typer.Option(
            case_sensitive=False,
            help=tr(
                "blockpost's role in a live test. controller (the default): it runs the logic. "
                "field: the PLC does, and blockpost drives its inputs and checks its outputs."
            ),
        ),
    ] = None,
    prepare: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help=tr("With --role field: a scenario that resets the PLC before each scenario."),
        ),
    ] = None,
    tolerance: Annotated[
        str | None,
        typer.Option(
            metavar=DEFAULT_TOLERANCE,
            help=tr("With --role field: how late the PLC's outputs may be."),
        ),
    ] = None,
    manual: Annotated[
        bool,
        typer.Option(
            "--manual", help=tr("With --live: ask you for what cannot be done over the wires.")
        ),
    ] = False,
    resume: ResumeOption = False,
    failed: FailedOption = False,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help=tr("Write JUnit XML."))] = None,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE.html", help=tr("Write a report to print and sign."))
    ] = None,
    lang: LanguageOption = None,
    force: ForceOption = False,
) -> None:
    for_live = {"--role": role, "--manual": manual, "--resume": resume, "--failed": failed}
    _check_live_flags(live, role, for_live, prepare, tolerance)
    if junit and report and junit.resolve() == report.resolve():
        raise typer.BadParameter(tr("it names the same file as --junit."), param_hint="--report")
    loaded = _load(scenarios, config, wiring)
    if live:
        loaded = _for_a_bench(loaded)
    # An earlier record is the only file that is replaced without --force.
    check_writable(junit, force or is_earlier_record(junit, JUNIT_MARK))
    check_writable(report, force or is_earlier_record(report, REPORT_MARK))
    record = Record()
    if live:
        record.role = (role or LiveRole.CONTROLLER).value
    if role is LiveRole.FIELD:
        record.tolerance_ms = duration_ms(tolerance or DEFAULT_TOLERANCE, "--tolerance")
    if prepare:
        record.preparation = _for_a_bench(load_scenarios([prepare], config, wiring))
    if report:
        record.note_files(loaded)
    if live:
        for scenario in loaded:
            require_wiring(scenario.config)
        session = live_session(loaded, record, manual=manual, resume=resume, failed=failed)
        session.announce()
        interrupt_on_signals()
        session.run()
    else:
        for scenario in loaded:
            record.results.append(play(scenario))
            say(result_text(record.results[-1]))
    _write_records(record, junit, report)
    say(record.summary)
    raise typer.Exit(STATUSES[record.status])


def _check_live_flags(
    live: bool,
    role: LiveRole | None,
    for_live: Mapping[str, object],
    prepare: Path | None,
    tolerance: str | None,
) -> None:
    for flag, given in for_live.items():
        if given and not live:
            raise typer.BadParameter(tr("it needs --live."), param_hint=flag)
    if role is not LiveRole.FIELD and (prepare or tolerance):
        flag = "--prepare" if prepare else "--tolerance"
        raise typer.BadParameter(tr("it needs --live --role field."), param_hint=flag)


def _load(paths: list[str], config: str | None, wiring: Path | None) -> list[Scenario]:
    """Loads the scenarios, and prints how many shipped ones do not fit the config."""
    left_out: list[str] = []
    scenarios = load_scenarios(paths, config, wiring, left_out)
    if left_out:
        say(
            tr_count(
                "Left out: {count} shipped scenario that is written for other options.",
                "Left out: {count} shipped scenarios that are written for other options.",
                len(left_out),
            )
        )
    return scenarios


def _for_a_bench(scenarios: list[Scenario]) -> list[Scenario]:
    """Leaves out the shipped scenarios that run in a world, and refuses any other such scenario."""
    in_world = [each for each in scenarios if each.config.world]
    playable = [each for each in scenarios if not each.config.world]
    for scenario in in_world:
        if not playable or not scenario.is_shipped:
            raise mistake(
                scenario.position,
                tr(
                    "this scenario has 'world: true', so its inputs come from a model and not "
                    "from a bench. Play it without --live."
                ),
            )
    if in_world:
        say(
            tr_count(
                "Left out: {count} shipped scenario that runs in a world.",
                "Left out: {count} shipped scenarios that run in a world.",
                len(in_world),
            )
        )
    return playable


def _write_records(record: Record, junit: Path | None, report: Path | None) -> None:
    if junit:
        from ...workbench.records.junit import junit_xml

        write_record(junit, junit_xml(record))
    if report:
        from ...workbench.records.report import report_html

        write_record(report, report_html(record))
