"""Loads a config. It flows one way: from text to a tree, to a program, and to a `Config`.

    loader         `load_config`, which runs the steps in order (start here)
    library        finds shipped and users' files by name, and opens each logic file once
    pair_file      reads the tree of a station-pair file into plain data (add a key here)
    settings       the keys `link:`, `watchdog:` and `journal:`
    wiring/        the keys `devices:` and `io:`, and wiring files
    unused_coils   warns of coils that nothing reads

It may use `language`, `model`, `reading` and `messages`.
"""
