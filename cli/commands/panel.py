from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from ...runtime.messages import current_lang
from ..shared import status
from ..shared.options import LanguageOption
from ..shared.state import StateArgument, StateOption, state_folder

if TYPE_CHECKING:
    from ...tui.sources.base import Source


def command(
    name: StateArgument = None,
    state: StateOption = None,
    station: Annotated[
        str | None, typer.Option(metavar="S", help="Work this station only.")
    ] = None,
    view_only: Annotated[
        bool, typer.Option("--view-only", help="Show everything, and work nothing.")
    ] = False,
    journal: Annotated[
        bool, typer.Option("--journal", help="Step through the journal instead of attaching.")
    ] = False,
    lang: LanguageOption = None,
) -> None:
    """Attach the panel to a running `blockpost run`. q quits."""
    from ...adapters.panel.client import PanelClient
    from ...tui.sources.attached import Attached
    from ...tui.sources.opening import open_journal

    language, folder = current_lang(), state_folder(name, state, station)
    if journal:
        return show(open_journal(folder), language)
    try:
        client = PanelClient(folder, station=station, view_only=view_only)
    except ConnectionError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(status.UNDECIDED) from None
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--station") from None
    return show(Attached(client), language)


def show(source: Source, language: str) -> None:
    if not (sys.stdin and sys.stdin.isatty()):
        source.close()
        print("The panel needs a terminal, and standard input is not one.", file=sys.stderr)
        raise typer.Exit(status.BAD_INPUT)
    from ...tui.app import Panel

    panel = Panel(source, language)
    try:
        panel.run()
    finally:
        panel.source.close()
    raise typer.Exit(panel.return_code or status.GOOD)
