from __future__ import annotations

import sys

from ...runtime.config.loader import load_config
from ...runtime.model.program import Role
from ...runtime.reading.durations import format_duration
from ..shared.options import ConfigArgument, LanguageOption, WiringOption


def command(
    config: ConfigArgument, wiring: WiringOption = None, lang: LanguageOption = None
) -> None:
    """Find every mistake that can be found offline."""
    loaded = load_config(config, wiring=wiring)
    for warning in loaded.warnings:
        print(warning, file=sys.stderr)
    program = loaded.program
    roles = [point.role for point in program.points]
    invariants = {each.name for each in program.properties_of("invariant")}
    print(
        f"{config}: ok. Inputs: {roles.count(Role.INPUT)}, rungs: {roles.count(Role.COIL)}, "
        f"invariants: {len(invariants)}, "
        f"scan: {format_duration(program.period_ms)}, warnings: {len(loaded.warnings)}."
    )
