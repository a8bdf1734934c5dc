"""Where the panel gets what it shows: a simulation, a running runtime, or a recording.

    base         `Source`, which every kind of source implements. Start here.
    simulation   a config on a simulated field
    script       saves what was done in a simulation as a scenario
    attached     a running `blockpost run`
    recordings   a run in a journal, or a scenario, to step through
    opening      chooses the kind of source for a name or a file

It uses `runtime`, `adapters` and `workbench`, and no other part of the panel.
"""
