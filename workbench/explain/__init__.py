"""The logic in words, for the panel, the commands and the messages of failed tests.

    reasons    why a point has its value; start reading here
    spelling   an expression, written in the logic language again
    labels     the names of properties in the reader's language

It uses `runtime`, and no other part of the workbench.
"""
