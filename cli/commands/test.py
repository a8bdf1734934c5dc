from __future__ import annotations

from contextlib import closing
from enum import StrEnum
from pathlib import Path
from textwrap import indent
from typing import Annotated

import typer

from ...adapters.system.stop_requests import interrupt_on_signals
from ...runtime.messages import current_lang
from ...workbench.records.record import Record, skips, suspensions
from ...workbench.scenarios.files import Scenario, load_scenarios
from ...workbench.scenarios.player import FAILED, PASSED, SKIPPED, Result, play
from ..shared import status
from ..shared.live import DEFAULT_TOLERANCE, require_wiring, say
from ..shared.options import LanguageOption, WiringOption, duration_ms
from ..shared.output import ForceOption, check_writable, write_record

_STATUSES = {PASSED: status.GOOD, FAILED: status.FAILED, SKIPPED: status.UNDECIDED}
# How an earlier record of ours begins. Only that is replaced without --force.
_JUNIT_MARK = b'<testsuites name="blockpost"'
_REPORT_MARK = b'<meta name="generator" content="blockpost">'


class LiveRole(StrEnum):
    CONTROLLER = "controller"
    FIELD = "field"


def command(
    scenarios: Annotated[
        list[str],
        typer.Argument(metavar="SCENARIO...", help="Files, folders, or a shipped system's name."),
    ],
    config: Annotated[
        str | None, typer.Option(metavar="CONFIG", help="Replaces each scenario's own config.")
    ] = None,
    wiring: WiringOption = None,
    live: Annotated[
        bool, typer.Option("--live", help="Play in real time, against the wired devices.")
    ] = False,
    role: Annotated[
        LiveRole | None,
        typer.Option(
            case_sensitive=False,
            help="blockpost's part in a live test. controller (the default): it runs the logic. "
            "field: the PLC does, and blockpost drives its inputs and checks its outputs.",
        ),
    ] = None,
    prepare: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="As the field: a scenario that resets the PLC before each."
        ),
    ] = None,
    tolerance: Annotated[
        str | None,
        typer.Option(
            metavar=DEFAULT_TOLERANCE, help="As the field: how late the PLC's outputs may be."
        ),
    ] = None,
    manual: Annotated[
        bool, typer.Option("--manual", help="Live: ask you to work the bench's inputs by hand.")
    ] = False,
    junit: Annotated[Path | None, typer.Option(metavar="FILE", help="Write JUnit XML.")] = None,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE.html", help="Write a report to print and sign.")
    ] = None,
    lang: LanguageOption = None,
    force: ForceOption = False,
) -> None:
    """Play scenarios, on simulated time or against a bench.

    Exit status 3 means that nothing failed, but a step was skipped or a device was not reached.
    """
    if not live and (role or manual):
        raise typer.BadParameter("it needs --live.", param_hint="--role" if role else "--manual")
    if role is not LiveRole.FIELD and (prepare or tolerance):
        flag = "--prepare" if prepare else "--tolerance"
        raise typer.BadParameter("it needs --live --role field.", param_hint=flag)
    if junit and report and junit.resolve() == report.resolve():
        raise typer.BadParameter("it names the same file as --junit.", param_hint="--report")
    left_out: list[str] = []
    language, loaded = current_lang(), load_scenarios(scenarios, config, wiring, left_out)
    if left_out:
        say(f"Left out: {len(left_out)} shipped scenarios that are written for other options.")
    check_writable(junit, force or _begins_with(junit, _JUNIT_MARK))
    check_writable(report, force or _begins_with(report, _REPORT_MARK))
    record = Record(role=(role or LiveRole.CONTROLLER).value if live else "")
    if role is LiveRole.FIELD:
        record.tolerance_ms = duration_ms(tolerance or DEFAULT_TOLERANCE, "--tolerance")
    record.preparation = load_scenarios([prepare], config, wiring) if prepare else []
    if report:
        record.note_files(loaded)
    if live:
        _play_live(record, loaded, manual)
    else:
        for scenario in loaded:
            _add(record, play(scenario))
    _write_records(record, junit, report, language)
    say(record.summary)
    raise typer.Exit(_STATUSES[record.status])


def _begins_with(path: Path | None, mark: bytes) -> bool:
    if path is None or not path.is_file():
        return False
    with path.open("rb") as file:
        return mark in file.read(300)


def _play_live(record: Record, scenarios: list[Scenario], manual: bool) -> None:
    from ...workbench.live.tester import Tester

    for scenario in scenarios:
        require_wiring(scenario.config)
    interrupt_on_signals()
    ask = (lambda request: say(f"At the bench, {request}.")) if manual else None
    with closing(Tester(record.role, record.tolerance_ms, record.preparation, ask)) as tester:
        while len(record.results) < len(scenarios):
            try:
                _add(record, tester.play(scenarios[len(record.results)]))
            except KeyboardInterrupt:  # between two scenarios
                tester.interrupted = True


def _add(record: Record, result: Result) -> None:
    record.results.append(result)
    say(f"{result.status.upper():8}{result.scenario.name}")
    for line in skips(result) + suspensions(result):
        say(indent(line, " " * 8))
    if result.failure:
        say(indent(result.failure, "  "))


def _write_records(record: Record, junit: Path | None, report: Path | None, language: str) -> None:
    if junit:
        from ...workbench.records.junit import junit_xml

        write_record(junit, junit_xml(record))
    if report:
        from ...workbench.records.report import report_html

        write_record(report, report_html(record, language))
