"""`blockpost check`: finds the mistakes in a config, without connecting to a device."""

from __future__ import annotations

import sys

from ...runtime.config.loader import load_config
from ...runtime.messages import tr
from ...runtime.model.program import Role
from ...runtime.reading.durations import format_duration
from ..shared.options import ConfigArgument, LanguageOption, WiringOption

HELP = tr("Find every mistake that can be found offline.")


def command(
    config: ConfigArgument, wiring: WiringOption = None, lang: LanguageOption = None
) -> None:
    loaded = load_config(config, wiring=wiring)
    for warning in loaded.warnings:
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
        warnings=len(loaded.warnings),
    )
    print(f"{config}: {summary}")
