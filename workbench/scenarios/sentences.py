"""The steps of a scenario as sentences, for a record and for the person at a bench."""

from __future__ import annotations

from collections.abc import Iterable

from ...adapters.field.equipment import FAULT_KINDS, Fault
from ...adapters.field.trains import TrainPlan
from ...runtime.messages import sentences, tr, tr_as
from ...runtime.model.program import DEVICE_OK, IO_OK, Point, Role
from ..bench import PRESS_MS
from ..explain.labels import joined_phrases
from ..explain.wording import point_words, time_words, value_words
from . import steps


def listed(names: Iterable[str]) -> str:
    return tr_as("between names", ", ").join(names)


def states_words(states: Iterable[tuple[Point, str]]) -> str:
    """Says which value each point has. The values are already words."""
    return joined_phrases(
        tr_as("point and value", "{point}: {value}", point=point_words(point), value=value)
        for point, value in states
    )


def choices_words(point: Point, raws: Iterable[int]) -> str:
    return tr_as("between values", " or ").join(value_words(point, raw) for raw in raws)


def action_sentence(action: steps.Action) -> str:
    """Says what is done in a step."""
    match action:
        case steps.Press():
            return _press_sentence(action)
        case steps.Set():
            return _set_sentence(action.values)
        case steps.Force():
            return tr("Force {states}.", states=_values_words(action.values))
        case steps.Unforce():
            names = listed(map(point_words, action.points))
            return tr("Remove the force from {points}.", points=names)
        case steps.Wait():
            return tr("Wait {time}.", time=time_words(action.duration_ms))
        case steps.SetLink(connected=True):
            return tr("Restore the link between the stations.")
        case steps.SetLink():
            return tr("Cut the link between the stations.")
        case steps.PowerCycle(stations=() | ("all",)):
            return tr("Cut all the power, and restore it.")
        case steps.PowerCycle():
            return tr("Cut the power at {places}, and restore it.", places=listed(action.stations))
        case steps.SendTrain():
            return _train_sentence(action.plan)
        case steps.WaitForTrains():
            return tr("Wait until every train has arrived.")
        case steps.Inject():
            return tr("Start this fault: {faults}.", faults=_faults_words(action.faults))
        case steps.Clear(faults=()):
            return tr("End every fault.")
        case steps.Clear():
            return tr("End this fault: {faults}.", faults=_faults_words(action.faults))
    return tr("Observe.")


def cold_start_sentence() -> str:
    return tr("Start the controller with no stored state.")


def _press_sentence(press: steps.Press) -> str:
    names = listed(map(point_words, press.points))
    if press.unless:
        states = states_words((p, choices_words(p, raws)) for p, raws in press.unless.values)
        return tr("Press {buttons}, unless {states}.", buttons=names, states=states)
    if press.hold_ms == PRESS_MS:
        return tr("Press {buttons}.", buttons=names)
    return tr("Hold {buttons} for {time}.", buttons=names, time=time_words(press.hold_ms))


def _values_words(values: Iterable[tuple[Point, int]]) -> str:
    return states_words((point, value_words(point, raw)) for point, raw in values)


def _set_sentence(values: tuple[tuple[Point, int], ...]) -> str:
    parts = []
    others = []
    for point, raw in values:
        if point.role is not Role.SYSTEM or point.local_name not in (IO_OK, DEVICE_OK):
            others.append((point, raw))
        elif raw:
            parts.append(tr("Connect the inputs of {place} again.", place=point.scope))
        else:
            parts.append(tr("Disconnect the inputs of {place}.", place=point.scope))
    if others:
        parts.append(tr("Set {states}.", states=_values_words(others)))
    return sentences(*parts)


def _faults_words(faults: Iterable[Fault]) -> str:
    return states_words((fault.point, FAULT_KINDS[fault.kind].label) for fault in faults)


def _train_sentence(plan: TrainPlan) -> str:
    parts = [
        tr(
            "Send a train from {origin}: {speed} km/h, {length} m, {axles} axles.",
            origin=plan.origin,
            speed=plan.speed,
            length=plan.length,
            axles=plan.axles,
        )
    ]
    if not plan.obeys:
        parts.append(tr("It passes red signals."))
    return sentences(*parts)
