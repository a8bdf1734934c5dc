"""The connection between a runtime and its panels. The panel's screen is in `tui`.

- `protocol`: the messages, and the proof that each side knows the secret. Start reading here.
- `server`: the runtime's end.
- `client`: the panel's end.

This package may use `runtime` and `adapters.system`.
"""
