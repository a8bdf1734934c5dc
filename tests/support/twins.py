"""What the logic reads in a scenario, to compare a dangerous run with its twin."""

from blockpost.workbench import Bench
from blockpost.workbench.scenarios.player import perform


def inputs_read(scenario, until=lambda bench: False):
    """Returns each change of the logic's inputs with its time, for as long as `until` is false."""
    program = scenario.config.program
    driven = scenario.config.world.driven if scenario.config.world else ()
    names = [
        name
        for name, point in program.named.items()
        if point.slot in driven or (point.is_input and not name.startswith("world."))
    ]
    bench = Bench(program, start=scenario.start)
    changes = [(0, [bench[name] for name in names])]

    def sample():
        values = [bench[name] for name in names]
        if values != changes[-1][1] and not until(bench):
            changes.append((bench.time_ms, values))

    bench.after_scan.append(sample)
    for step in scenario.steps:
        perform(bench, step.action)
    assert len(changes) > 1
    return changes


def has_fault(scenario):
    """Tells whether a scenario in a world has a fault at any time."""
    bench = Bench(scenario.config.program, start=scenario.start)
    seen = []
    bench.after_scan.append(lambda: seen.append(bench["world.fault_active"]))
    for step in scenario.steps:
        perform(bench, step.action)
    return any(seen)
