"""The program: the typed, flat form of the logic that every other part of blockpost reads.

    program        points, rungs and properties, and what one scan does (start here)
    expressions    the nodes of a rung's expression
    values         the three types of point, and how their values are parsed and shown
    program_json   a program as JSON, and the hash of its logic

It may use `reading` and `messages`.
"""
