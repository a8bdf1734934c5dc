"""A whole test plan against a PLC: its time, its progress, and the diagnosis of its failures.

    session        plays the tests in order, and says how far it is; start reading here
    estimate       how long each test takes
    saved_run      the stored results, from which a run resumes
    stand_in       a PLC on this computer, for `commission --simulate`
    culprit        finds the one wiring fault that explains the failures
    findings       its result in words
    wire_faults    the faults that it tries; add a kind here
    rerun          runs the logic again on the recorded inputs, with one fault

It may use `live`, `records`, `scenarios`, `bench`, `explain`, `adapters.devices` and `runtime`.
"""
