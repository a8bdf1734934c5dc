"""`blockpost panel`: the panel, on a running runtime or on its journal."""

from __future__ import annotations

import sys
from typing import Annotated

import typer

from ...runtime.messages import tr
from ..shared import status
from ..shared.options import LanguageOption
from ..shared.state import StateArgument, StateOption, state_folder
from ..shared.terminal_panel import show_panel

HELP = tr("Attach the panel to a running 'blockpost run'.\n\nPress q to quit.")


def command(
    name: StateArgument = None,
    state: StateOption = None,
    station: Annotated[
        str | None, typer.Option(metavar="S", help=tr("Operate this station only."))
    ] = None,
    view_only: Annotated[
        bool, typer.Option("--view-only", help=tr("Show everything, and operate nothing."))
    ] = False,
    journal: Annotated[
        bool, typer.Option("--journal", help=tr("Step through the journal instead of attaching."))
    ] = False,
    lang: LanguageOption = None,
) -> None:
    from ...adapters.panel.client import PanelClient
    from ...tui.sources.attached import Attached
    from ...tui.sources.opening import open_journal

    folder = state_folder(name, state, station)
    if journal:
        show_panel(open_journal(folder))
    try:
        client = PanelClient(folder, station=station, view_only=view_only)
    except ConnectionError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(status.UNDECIDED) from None
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--station") from None
    show_panel(Attached(client))
