"""The process of `blockpost field`: the simulated field, served as the config's own devices.

    service        starts and ends the process; start reading here
    served_field   an engine that exchanges I/O with the controller in place of running rungs
    keyboard       reads standard input in a thread
    typed_steps    performs a typed line and answers it; add a command here
    reporter       prints each change

Scripts wait for four marks: `The field is ready`, `done:`, `failed:` and `refused:`. Each starts
its line in English in every language, so a translation must keep it.

It may use runtime, adapters, `workbench.bench` and `workbench.scenarios`.
"""
