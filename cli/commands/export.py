from __future__ import annotations

import io
import json
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TextIO

import typer

from ...runtime.config.loader import load_config
from ...runtime.messages import current_lang
from ...runtime.model.program import Point
from ..shared.options import ConfigArgument, LanguageOption, WiringOption
from ..shared.output import ForceOption, OutOption, check_writable, write_new, writing
from ..shared.state import RunOption

if TYPE_CHECKING:
    from ...workbench.records.waves import Waves

command = typer.Typer(
    help="Write Structured Text, an I/O list, waveforms, or the JSON Schema.", no_args_is_help=True
)


@command.command("st")
def structured_text(
    config: ConfigArgument,
    station: Annotated[
        str | None, typer.Option(metavar="S", help="Only this station, for a PLC of its own.")
    ] = None,
    out: OutOption = None,
    force: ForceOption = False,
    lang: LanguageOption = None,
) -> None:
    """IEC 61131-3 Structured Text that behaves as our scan does."""
    from ...workbench.structured_text import export_st

    program = load_config(config).program
    try:
        text = export_st(program, station)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--station") from None
    write_new(out, text, force)


@command.command("io")
def io_list(
    config: ConfigArgument,
    wiring: WiringOption = None,
    out: OutOption = None,
    lang: LanguageOption = None,
    force: ForceOption = False,
) -> None:
    """The I/O list, as CSV, or as xlsx if the file is named so."""
    from ...workbench.formats.sheets import sheet_bytes
    from ...workbench.iolist.exporter import list_rows

    loaded = load_config(config, wiring=wiring)
    for warning in loaded.warnings:
        print(warning, file=sys.stderr)
    write_new(out, sheet_bytes(list_rows(loaded, current_lang()), out), force)


@command.command("schema")
def schema(out: OutOption = None, force: ForceOption = False, lang: LanguageOption = None) -> None:
    """A JSON Schema of pair, logic, wiring and scenario files, for editors."""
    from ...workbench.authoring.json_schema import json_schema

    write_new(out, json.dumps(json_schema(), indent=1) + "\n", force)


def waves(
    context: typer.Context,
    source: Annotated[
        str,
        typer.Argument(
            metavar="SOURCE", help="Scenarios, as for 'test'; or a state folder or journal."
        ),
    ],
    name: Annotated[
        str | None,
        typer.Option(metavar="TEXT", help="Which scenario: its number, or part of its name."),
    ] = None,
    config: Annotated[
        str | None, typer.Option(metavar="CONFIG", help="Replaces the scenario's own config.")
    ] = None,
    run: RunOption = None,
    points: Annotated[
        list[str] | None,
        typer.Option("--point", metavar="NAME", help="Only this point, or 'A.*'. May be repeated."),
    ] = None,
    out: OutOption = None,
    force: ForceOption = False,
    lang: LanguageOption = None,
) -> None:
    from ...runtime.journal.location import is_journal
    from ...workbench.records.waves import choose_points, write_csv, write_vcd

    check_writable(out, force)
    from_journal = is_journal(Path(source))
    if (name or config) if from_journal else run is not None:
        raise typer.BadParameter("--name and --config are for scenarios, and --run for a journal.")
    write: Callable[[Waves, Sequence[Point], TextIO], None]
    write = write_vcd if context.info_name == "vcd" else write_csv
    with _journal(Path(source), run) if from_journal else _scenario(source, name, config) as found:
        try:
            chosen = choose_points(found.program, points or ())
        except ValueError as error:
            raise typer.BadParameter(str(error), param_hint="--point") from None
        with writing(out, force) as file:
            text = io.TextIOWrapper(file, encoding="utf-8", newline="")
            try:
                write(found, chosen, text)
            finally:
                text.detach()


command.command("vcd", help="A scenario or a journal as VCD, for a waveform viewer.")(waves)
command.command("csv", help="A scenario or a journal as CSV, with a row for each change.")(waves)


@contextmanager
def _journal(path: Path, number: int | None) -> Iterator[Waves]:
    from ...runtime.journal.reader import Journal
    from ...workbench.records.waves import journal_waves

    with Journal(path) as journal:
        run, runs = journal.run(number), len(journal.runs())
        if number is None and runs > 1:
            print(
                f"This is run {run.number}, the last of {runs}. For another, give --run.",
                file=sys.stderr,
            )
        yield journal_waves(journal, run)


@contextmanager
def _scenario(source: str, name: str | None, config: str | None) -> Iterator[Waves]:
    from ...workbench.records.waves import trace_waves
    from ...workbench.scenarios.files import load_scenarios
    from ...workbench.scenarios.player import play

    numbered = dict(enumerate(load_scenarios([source], config), 1))
    exact = {n: each for n, each in numbered.items() if name in (str(n), each.name, each.zh)}
    matching = exact or {
        n: each
        for n, each in numbered.items()
        if (name or "").casefold() in f"{each.name}\n{each.zh}".casefold()
    }
    if len(matching) != 1:
        listed = "".join(f"\n  {n}. {each.name}" for n, each in (matching or numbered).items())
        raise typer.BadParameter(f"choose one of these scenarios.{listed}", param_hint="--name")
    [scenario] = matching.values()
    result = play(scenario)
    if result.failure:
        print(f"The export ends where the scenario fails.\n{result.failure}", file=sys.stderr)
    yield trace_waves(result.trace)
