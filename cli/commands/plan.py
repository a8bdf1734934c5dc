"""`blockpost plan`: writes the test plan of a config as scenario files."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from ...runtime.config.loader import load_config
from ...runtime.messages import tr, tr_as, tr_count
from ...workbench.scenarios.files import load_plan
from ..shared.live import say
from ..shared.options import ConfigArgument, LanguageOption, WiringOption
from ..shared.output import ForceOption
from ..shared.plan_folder import write_plan

HELP = tr(
    "List the test plan (试验大纲) of a config, or write it as scenarios.\n\n"
    "The expected values come from the standard and from the site data. 'test DIR' plays the files."
)


def command(
    config: ConfigArgument,
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="DIR", help=tr("Write one file for each test here.")),
    ] = None,
    wiring: WiringOption = None,
    lang: LanguageOption = None,
    force: ForceOption = False,
) -> None:
    loaded = load_config(config, wiring=wiring)
    plan = load_plan(loaded)
    if out:
        write_plan(loaded, out, force)
        say(
            tr_count(
                "{count} test is in {folder}.",
                "{count} tests are in {folder}.",
                len(plan),
                folder=out,
            )
        )
        return
    for number, test in enumerate(plan, 1):
        mark = tr_as("kind of test", "(manual)") if test.manual else ""
        say(f"{number:3}  {test.label}{' ' + mark if mark else ''}  [{'; '.join(test.clauses)}]")
