"""Connects the runtime to the outside world. The adapters may use only the runtime.

    devices/     field devices, with one folder for each protocol
    link/        the link to the other station
    panel/       the connection between a runtime and its panels
    field/       the simulated field: trains, equipment and faults
    system/      the operating system: process signals, private files and the console
    service.py   puts a running runtime together from these parts

The first four do not use each other.
"""
