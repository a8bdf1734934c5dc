from __future__ import annotations

from textwrap import indent
from typing import Annotated

import typer

from ..workbench.player import FAILED, PASSED, SKIPPED, Result, play
from ..workbench.scenario import load_scenarios
from . import status


def command(
    scenarios: Annotated[
        list[str],
        typer.Argument(metavar="SCENARIO...", help="Files, folders, or a shipped system's name."),
    ],
    config: Annotated[
        str | None, typer.Option(metavar="CONFIG", help="Replaces each scenario's own config.")
    ] = None,
) -> None:
    """Play scenarios."""
    results = []
    for scenario in load_scenarios(scenarios, config):
        results.append(play(scenario))
        _show(results[-1])
    passed, failed, skipped = (
        sum(result.status == each for result in results) for each in (PASSED, FAILED, SKIPPED)
    )
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    raise typer.Exit(status.FAILED if failed else status.GOOD)


def _show(result: Result) -> None:
    print(f"{result.status.upper():8}{result.scenario.name}")
    for assumption in dict.fromkeys(result.suspended.values()):
        names = "; ".join(name for name, why in result.suspended.items() if why == assumption)
        print(f"        suspended, as the run broke '{assumption}': {names}")
    if result.failure:
        print(indent(result.failure, "  "))
