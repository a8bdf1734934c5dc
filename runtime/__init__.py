"""From YAML to a checked program, and from that program to scans in real time.

The packages, in the order of the work. Each may use only the ones above it in this list.

    messages   what we say to people, in English and Chinese
    reading    bytes to a tree of text with positions
    model      the program, which every tool reads
    language   a tree to a program
    scan       a program with its state; no clock, socket, file or thread
    config     a station-pair file to a config: program, settings and wiring
    control    what a panel sees, and what it may do
    journal    what is stored: events, checkpoints and retained coils
    realtime   the loop that scans on time, and the gate for its outputs

The runtime uses no other layer of blockpost.
"""
