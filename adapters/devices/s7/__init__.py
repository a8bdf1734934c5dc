"""S7, as client and as server, built on python-snap7.

- `client`: `S7Client`, which puts the wired addresses into requests. Start here.
- `session`: the client's connection, and the checks on each reply.
- `advice`: the text of the client's errors.
- `server`, `tcp_server`: the simulated PLC of `blockpost field`, and its connections.
- `messages`: the parts of the format that both sides need.
- `inner`: the only module that uses inner names of python-snap7.

The package may use `devices.shared`, `runtime` and python-snap7.
"""
