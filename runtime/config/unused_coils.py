"""Warns of coils that no rung reads and no device is given."""

from __future__ import annotations

from ..messages import tr
from ..messages.errors import Problems
from ..model.expressions import contacts
from ..model.program import Program, Role
from .library import SHIPPED


def warn_of_unused(program: Program, wired: set[int], problems: Problems) -> None:
    """Warns of each unused coil, except in shipped files, which users cannot change.

    A repeated rung is in use if any of its copies is.
    """
    read = wired | {
        ref.slot for rung in program.rungs for ref in contacts(rung.expr) if ref.slot != rung.slot
    }
    coils = [point for point in program.points if point.role in (Role.COIL, Role.OBSERVER)]
    used = {point.position for point in coils if point.slot in read or point.is_output}
    for point in coils:
        if point.position not in used and not point.position.file.startswith(str(SHIPPED)):
            message = tr(
                "the coil {name} is unused: nothing reads it and it is not wired. "
                "If it is an output, give it a 'kind:', such as lamp.",
                name=point.local_name,
            )
            problems.warn(point.position, message)
