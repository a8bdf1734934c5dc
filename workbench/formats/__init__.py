"""File formats that several parts of the workbench read or write.

    sheets      CSV and xlsx files, as rows of cells
    yaml_text   values, comments and devices, as lines of YAML

It may use `runtime`, and no other part of the workbench.
"""
