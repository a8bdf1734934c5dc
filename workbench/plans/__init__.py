"""The generator of test plans: it applies a system's principles to the site data of one config.

    generator    turns the principles into scenarios; start reading here
    principles   finds and reads the files in `configs/plans`
    calculator   the value of an expression, and the functions
    site         the options of a config as the values that expressions use
    writer       a plan as scenario files

Nothing here reads a rung or a constant of the logic, or runs a scan. So no expected value can come
from the logic that it checks. docs/plan-language.md describes the files.

It uses `formats` and `runtime`.
"""
