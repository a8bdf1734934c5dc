"""The text that `blockpost shadow` prints before and after the comparison."""

from __future__ import annotations

from collections.abc import Iterator

from ...runtime.messages import sentences, tr, tr_count
from ...runtime.messages.errors import shorten
from ...runtime.model.program import Role
from ...runtime.reading.durations import format_duration
from .shadow import Shadow

_NAMES_WIDTH = 300


def introduction(shadow: Shadow) -> Iterator[str]:
    """Yields what is compared, how our logic starts, and what could make the result wrong."""
    cold = shadow.start == "cold"
    yield sentences(
        tr(
            "Comparing {count} outputs, with a tolerance of {tolerance}.",
            count=len(shadow.outputs),
            tolerance=format_duration(shadow.tolerance_ms),
        ),
        tr("Our logic starts cold.") if cold else tr("Our logic starts ready."),
        tr("Nothing is written."),
    )
    inputs = (point for point in shadow.engine.program.points if point.role is Role.INPUT)
    wired = {point.slot for point in shadow.inputs}
    unwired = [point.name for point in inputs if point.slot not in wired]
    if unwired:
        yield tr("Not wired, so assumed to stay at rest: {names}", names=_names(unwired))
    if shadow.unlike_at_start:
        names = _names(shadow.unlike_at_start)
        if cold:
            doubt = tr("The PLC does not look cold: see {names}.", names=names)
        else:
            doubt = tr("The PLC does not look ready: see {names}.", names=names)
        advice = tr("If a train or a procedure is in progress, start again when it is at rest.")
        yield sentences(doubt, advice)


def summary(shadow: Shadow) -> Iterator[str]:
    """Yields how much was compared, and last the disagreements."""
    if shadow.blind_ms:
        yield tr(
            "For {duration} nothing was compared: a device was lost, or this computer fell behind.",
            duration=format_duration(shadow.blind_ms),
        )
    yield tr(
        "In {duration}, {changed} of the {total} outputs changed.",
        duration=format_duration(shadow.engine.time_ms),
        changed=len(shadow.moved),
        total=len(shadow.outputs),
    )
    if shadow.disagreed:
        yield tr_count(
            "{count} disagreement: {names}",
            "{count} disagreements: {names}",
            len(shadow.disagreed),
            names=", ".join(dict.fromkeys(shadow.disagreed)),
        )
    else:
        yield tr("0 disagreements")


def _names(names: list[str]) -> str:
    return shorten(", ".join(names), _NAMES_WIDTH)
