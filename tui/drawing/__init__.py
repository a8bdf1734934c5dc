"""The canvas, and the things that views draw on it.

    canvas          `Canvas`, a grid of cells, and ways to arrange canvases. Start here.
    palette         the colours
    symbols         lamps, signals and arrows
    controls        buttons and switches
    track_diagram   tracks, signals, codes and trains
    circuit         one rung, as contacts and wires
    table           rows and columns that can be searched

It uses `labels`, `content`, `runtime`, `adapters` and `workbench`. It does not use Textual.
"""
