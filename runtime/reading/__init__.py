"""Reads a file: from bytes to text, and from text to a tree in which every value has a position.

    text          decodes bytes, and finds characters that only look like punctuation
    yaml_reader   builds the tree from YAML text, within the size limits (start here)
    yaml_errors   explains a YAML syntax error
    document      the nodes of the tree, and the ways to ask one for a value
    source_map    finds a character of a quoted or folded scalar in the file
    literals      truth values and numbers as people type them
    durations     durations as people type them

It may use `messages`, and PyYAML.
"""
