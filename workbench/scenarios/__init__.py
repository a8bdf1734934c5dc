"""Scenarios: lists of steps that test a config. They are read here, and played on a `Bench`.

    files          finds and reads scenario files; start reading here
    scenario       one scenario, and its keys
    selection      finds a scenario by its number or name
    other_config   fits a scenario to the config that `--config` gives
    steps          the kinds of step, and how each is read
    player         plays the steps in simulated time
    sentences      the steps in words, for a record
    trace          the changes of all points during a run
    diagnosis      the message of a failed step

To add a kind of step, give it a class, keys and a reader in `steps`, and a case in
`player.perform` and in `sentences`. Then say in `live.obstacles` whether a live test can do it.

It uses `plans`, `bench`, `explain`, `adapters.field` and `runtime`.
"""
