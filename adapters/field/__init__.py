"""The simulated field: trains, a simulated interlocking, simulated operators, and faults.

    simulator      the whole field, and its theory of operation; start reading here
    moment         the time and the state that all parts share during one `advance`
    paths          the tracks, signals, routes and counting heads that a train meets
    line, station  find the paths of a program: between two stations, or through one
    trains         a train's options and its movement
    interlocking   sets and releases routes
    operators     press the buttons of a semi-automatic block
    equipment      detection and faults; add a kind of fault to `FAULT_KINDS`

It may use `runtime.messages`, `runtime.reading`, `runtime.model` and `runtime.scan`. It uses no
other adapter, and no clock, socket, file or thread.
"""
