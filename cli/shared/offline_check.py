"""The work of `blockpost check`, in a module that does not import Typer.

Editors run the check on every save, and Typer takes longer to start than the check takes.
"""

from __future__ import annotations

import sys
from pathlib import Path

from ...runtime.config.loader import load_config
from ...runtime.config.wiring.checks import lacking_inputs
from ...runtime.config.world_loader import check_own_worlds
from ...runtime.messages import tr
from ...runtime.model.program import Role
from ...runtime.reading.durations import format_duration


def check_config(config: str, wiring: Path | None = None) -> None:
    """Prints the warnings and a summary. Raises InputError if the config has a mistake."""
    loaded = load_config(config, wiring=wiring)
    check_own_worlds(loaded, wiring)
    warnings = loaded.warnings + lacking_inputs(loaded.wiring, loaded.program)
    for warning in warnings:
        print(warning, file=sys.stderr)
    program = loaded.program
    roles = [point.role for point in program.points]
    invariants = {each.name for each in program.properties_of("invariant")}
    summary = tr(
        "ok. Inputs: {inputs}, rungs: {rungs}, invariants: {invariants}, scan: {scan}, "
        "warnings: {warnings}.",
        inputs=roles.count(Role.INPUT),
        rungs=roles.count(Role.COIL),
        invariants=len(invariants),
        scan=format_duration(program.period_ms),
        warnings=len(warnings),
    )
    print(f"{config}: {summary}")
