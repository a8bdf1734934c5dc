"""The scan: runs a program's rungs on its state, one scan at a time.

- `engine`: a program with its state. It scans, forces, and skips idle scans. Start reading here.
- `evaluator`: the plain reference that says what each expression and timer means.
- `compiler`: the same meaning as generated Python, which is much faster.
- `invariants`: checks the invariants and assumptions after each scan.

A new kind of expression or timer goes into both `evaluator` and `compiler`.
This package uses only `model`. It uses no clock, socket, file or thread.
"""
