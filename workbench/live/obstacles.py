"""Which steps can be done on a bench, and why the others cannot."""

from __future__ import annotations

from ...runtime.model.program import Role
from ..scenarios import steps
from .rigs import FieldRig, Rig

_INSIDE_THE_PLC = {
    steps.Force: "nothing can be forced inside the PLC",
    steps.Unforce: "nothing can be forced inside the PLC",
    steps.SetLink: "the link is the PLC's own, and cannot be cut or mended from here",
    steps.PowerCycle: "the PLC's power cannot be cut from here",
}


def obstacle(action: steps.Action, rig: Rig, manual: bool) -> str:
    """Empty if the step can be done. With `manual`, somebody works the bench's own inputs."""
    remote = isinstance(rig, FieldRig)
    if remote and type(action) in _INSIDE_THE_PLC:
        return _INSIDE_THE_PLC[type(action)]
    wires = rig.connection.wiring.by_slot
    for point in steps.worked_inputs(action, rig.program):
        if point.slot in rig.benchs_own:
            by_hand = isinstance(action, steps.Press | steps.Set)
            if not (manual and by_hand):
                target = next(wire.target for wire in wires[point.slot] if wire.incoming)
                cure = ". To work it by hand, give --manual" if by_hand else ""
                return f"{point.name} comes from {target}, which cannot be written{cure}"
        elif remote and point.slot not in rig.driven:
            return f"{point.name} is not wired"
        elif point.role is Role.SYSTEM and point.slot in rig.connection.port.slots:
            return f"{point.name} follows the real health of the devices"
    for point, raw in action.values if isinstance(action, steps.Set) else ():
        bits = {wire.equals for wire in wires.get(point.slot, ()) if wire.incoming}
        if bits and not bits & {None, raw} and raw != point.safe:
            return f"no wire carries {point.name} == {point.type.format(raw)}"
    return ""
