"""What the commands that run the model checker share."""

from __future__ import annotations

import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, TypeVar

import typer

from ...adapters.system.stop_requests import on_ending
from ...runtime.messages import sentences, tr
from ...runtime.messages.errors import TooBigError
from . import status
from .progress import Progress

T = TypeVar("T")
_OBJECTS_PER_COLLECTION = 200_000  # collections of a large circuit took a tenth of the time
ProofScanOption = Annotated[
    str | None, typer.Option(metavar="200ms", help=tr("Prove at another, coarser scan period."))
]


@contextmanager
def proving() -> Iterator[Progress]:
    """Gives a progress line, and reports a failure of the model checker with exit status 3.

    It also turns a request to stop into an ordinary exit, so that the search can end its processes.
    """
    from ...workbench.proof.checker import CheckerError

    on_ending(lambda caught: sys.exit(128 + caught))
    progress = Progress()
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    try:
        yield progress
    except CheckerError as error:
        progress.clear()
        print(error, file=sys.stderr)
        raise typer.Exit(status.UNDECIDED) from None
    finally:
        gc.set_threshold(*thresholds)
        progress.clear()


def world_that_fits(load: Callable[[], T | None]) -> tuple[T | None, bool]:
    """Loads a world, and tells whether it is within the size limits. If not, it says so."""
    try:
        return load(), True
    except TooBigError as error:
        notice = tr("The world is too large, so it is left out.")
        print(sentences(notice, error.problems[-1].message), file=sys.stderr)
        return None, False
