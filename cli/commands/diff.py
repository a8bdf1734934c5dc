"""`blockpost diff`: compares two configs by meaning."""

from __future__ import annotations

from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.config.loader import load_config
from ...runtime.messages import tr, tr_as, tr_count
from ..shared import status
from ..shared.options import ConfigArgument, LanguageOption

if TYPE_CHECKING:
    from ...workbench.authoring.diff import Difference

HELP = tr(
    "Compare two configs by meaning.\n\n"
    "It compares options, timings, wiring and rungs. Exit status 1 means that they differ."
)
_ONE_LINE = 60


def command(
    old: ConfigArgument,
    new: Annotated[str, typer.Argument(metavar="OTHER", help=tr("The config to compare it with."))],
    wiring: Annotated[
        Path | None, typer.Option(metavar="FILE", help=tr("A wiring file for the first config."))
    ] = None,
    other_wiring: Annotated[
        Path | None, typer.Option(metavar="FILE", help=tr("A wiring file for the other config."))
    ] = None,
    lang: LanguageOption = None,
) -> None:
    from ...workbench.authoring.diff import compare, section_heading

    configs = load_config(old, wiring=wiring), load_config(new, wiring=other_wiring)
    differences = compare(*configs)
    first, second = (config.program.name for config in configs)
    if first and second and first != second:
        message = tr("These are two pairs: {first} and {second}.", first=first, second=second)
        typer.echo(message, err=True)
    for section, found in groupby(differences, lambda difference: difference.subject.section):
        print(section_heading(section))
        for difference in found:
            _show(difference)
    if differences:
        print(tr_count("{count} difference.", "{count} differences.", len(differences)))
    else:
        print(tr("No differences."))
    raise typer.Exit(status.FAILED if differences else status.GOOD)


def _show(difference: Difference) -> None:
    subject, old, new = difference
    is_short = all(len(fact.text) <= _ONE_LINE for fact in (old, new) if fact)
    if is_short and subject.section != "rungs":
        absent = tr_as("diff", "(none)")
        print(f"  {subject.title}: {old.text if old else absent} -> {new.text if new else absent}")
        return
    print(f"  {subject.title}:")
    for sign, fact in (("-", old), ("+", new)):
        if fact:
            where = f"  ({fact.position.file}:{fact.position.line})" if fact.position else ""
            print(f"    {sign} {fact.text}{where}")
