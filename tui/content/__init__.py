"""What there is to show, before anything is drawn.

    scene          `Scene`, which is all that a view receives. Start here.
    plan           the places of a program, their controls and indications, and their keys
    track_layout   the order of the tracks and signals in the track diagram
    history        the events that the panel has seen
    hints          what the operator can do next

It uses `labels`, `sources`, `runtime` and `adapters`.
"""
