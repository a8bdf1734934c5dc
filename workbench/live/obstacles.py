"""Says which steps cannot be done on a bench, and why."""

from __future__ import annotations

from ...runtime.messages import tr, tr_later
from ...runtime.model.program import Point, Role
from ..scenarios import steps
from ..scenarios.scenario import Scenario
from .rigs import FieldRig, Rig

_INSIDE_THE_PLC = {
    steps.Force: tr_later("nothing can be forced inside the PLC"),
    steps.Unforce: tr_later("nothing can be forced inside the PLC"),
    steps.SetLink: tr_later("the link is the PLC's own, and cannot be cut or restored from here"),
    steps.PowerCycle: tr_later("the PLC's power cannot be cut from here"),
}


def manual_part(action: steps.Action, role: str) -> steps.Action | None:
    """Returns the part of a step that needs the power, the link or a cable of the equipment."""
    if isinstance(action, steps.Set):
        values = tuple(each for each in action.values if each[0].role is Role.SYSTEM)
        return steps.Set(values) if values else None
    inside_the_plc = role == "field" and isinstance(action, steps.SetLink | steps.PowerCycle)
    return action if inside_the_plc else None


def is_manual(scenario: Scenario, role: str) -> bool:
    """Returns True for a test that a live run in this role lists apart."""
    needs_hands = any(manual_part(step.action, role) for step in scenario.steps)
    return scenario.manual and (role == "field" or needs_hands)


def obstacle(action: steps.Action, rig: Rig, manual: bool) -> str:
    """Returns the reason why an action cannot be done, or an empty string if it can.

    With `manual`, a person operates the inputs that only the bench can set.
    """
    plc_runs_logic = isinstance(rig, FieldRig)
    if plc_runs_logic and type(action) in _INSIDE_THE_PLC:
        return tr(_INSIDE_THE_PLC[type(action)])
    for point in steps.operated_inputs(action, rig.program):
        if point in rig.lacking and isinstance(action, steps.SendTrain):
            continue
        if point.slot in rig.set_by_bench:
            possible_by_hand = isinstance(action, steps.Press | steps.Set)
            if not (manual and possible_by_hand):
                return _not_writable(point, rig, possible_by_hand)
        elif plc_runs_logic and point.slot not in rig.driven:
            return tr("{point} is not wired", point=point.name)
        elif point.role is Role.SYSTEM and point.slot in rig.connection.port.slots:
            return tr("{point} follows the real health of the devices", point=point.name)
    if plc_runs_logic and isinstance(action, steps.Press) and action.unless:
        for point, _ in action.unless.values:
            if point.slot not in rig.connection.wiring.by_slot:
                return tr("{point} is not wired", point=point.name)
    if isinstance(action, steps.Set):
        for point, raw in action.values:
            if _has_no_wire_for(point, raw, rig):
                value = point.type.format(raw)
                return tr("no wire carries {point} == {value}", point=point.name, value=value)
    return ""


def _not_writable(point: Point, rig: Rig, possible_by_hand: bool) -> str:
    wires = rig.connection.wiring.by_slot[point.slot]
    target = next(wire.target for wire in wires if wire.incoming)
    if possible_by_hand:
        return tr(
            "{point} comes from {address}, which cannot be written. "
            "To operate it by hand, give --manual",
            point=point.name,
            address=target,
        )
    return tr(
        "{point} comes from {address}, which cannot be written", point=point.name, address=target
    )


def _has_no_wire_for(point: Point, raw: int, rig: Rig) -> bool:
    """Returns True if the input is wired as one bit for each value, and this value has no bit.

    The safe value needs no bit, because the input has that value when no bit is set.
    """
    wires = rig.connection.wiring.by_slot.get(point.slot, ())
    values = {wire.equals for wire in wires if wire.incoming}  # None: a wire for the whole value
    return bool(values) and None not in values and raw not in values and raw != point.safe
