from __future__ import annotations

from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.config.loader import load_config
from ..shared import status
from ..shared.options import ConfigArgument, LanguageOption

if TYPE_CHECKING:
    from ...workbench.authoring.diff import Difference

_ONE_LINE = 60


def command(
    old: ConfigArgument,
    new: Annotated[str, typer.Argument(metavar="OTHER", help="The config to compare it with.")],
    wiring: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A wiring file for the first config.")
    ] = None,
    other_wiring: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A wiring file for the other.")
    ] = None,
    lang: LanguageOption = None,
) -> None:
    """Compare two configs by meaning: options, timings, wiring and rungs.

    Exit status 1 means that they differ.
    """
    from ...workbench.authoring.diff import compare

    differences = compare(load_config(old, wiring=wiring), load_config(new, wiring=other_wiring))
    for section, found in groupby(differences, lambda difference: difference.section):
        print(f"{section}:")
        for difference in found:
            _show(difference)
    count = len(differences)
    print(f"{count or 'No'} difference{'' if count == 1 else 's'}.")
    raise typer.Exit(status.FAILED if differences else status.GOOD)


def _show(difference: Difference) -> None:
    _, name, old, new = difference
    if (
        all(len(fact.text) <= _ONE_LINE for fact in (old, new) if fact)
        and difference.section != "rungs"
    ):
        print(f"  {name}: {old.text if old else '(none)'} -> {new.text if new else '(none)'}")
        return
    print(f"  {name}:")
    for sign, fact in (("-", old), ("+", new)):
        if fact:
            where = f"  ({fact.position.file}:{fact.position.line})" if fact.position else ""
            print(f"    {sign} {fact.text}{where}")
