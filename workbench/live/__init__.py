"""Work in real time on a bench or a PLC: the point-to-point check, live tests and shadow mode.

Shared by all three:
    connection     the open devices, and waiting in real time; start reading here
    readings       the value that a point's wires show
`blockpost io`:
    point_check    chooses, lists and watches wires, and writes nothing
    walk           drives each output in turn
    point_record   the stored record of what was seen
`blockpost test --live`:
    tester         starts each scenario, and skips what cannot be done
    play           performs the steps
    obstacles      says which steps cannot be done, and why; check a new kind of step here
    expectations   checks an `expect` on the wires of a PLC
    rest           says whether a PLC needs a reset before the next test
    evidence       keeps what the wires showed, for the diagnosis
    rigs           the engines that scan in real time, one for each role
`blockpost shadow`:
    shadow         runs our logic beside a PLC, and compares the outputs
    shadow_report  the text before and after the comparison

It may use runtime, `adapters.devices`, and from the workbench: `bench`, `scenarios`, `plans`,
`records`, `explain`, `formats` and `iolist`.
"""
