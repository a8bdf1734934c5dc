"""The shipped YAML. It uses no Python, and its files refer to each other by name, not by path.

    systems/     the four block systems
    blocks/      the logic blocks that the systems use, in one folder for each subject
    worlds/      the railway around each system, for the proofs, and in parts/ what they use
    examples/    station-pair files
    scenarios/   the tests of each system

Each file in `systems/` and `blocks/` needs a name of its own, whichever folder holds it.
A world has the name of its system or block, and a part needs a name of its own.
"""
